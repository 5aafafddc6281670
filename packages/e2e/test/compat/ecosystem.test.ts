import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { startNeo4j } from '@cypherwire/testing'
import { expect, onTestFinished, test } from 'vitest'
import { primary } from '../support/servers.js'
import { scratchLabel } from './both.js'

const timeout = 120_000

type Login = Pick<typeof primary, 'username' | 'password'>

/** Runs a program of packages/compat-ecosystem on plain Node, and so on the built package, as users do. */
async function run(program: string, url: string, label = scratchLabel(), { username, password }: Login = primary) {
  const path = fileURLToPath(new URL(`../../../compat-ecosystem/${program}.cjs`, import.meta.url))
  const env = { NEO4J_URI: url, NEO4J_USERNAME: username, NEO4J_PASSWORD: password, LABEL: label }
  const { stdout } = await promisify(execFile)(process.execPath, [path], { env, timeout })
  const { seen, ...loaded } = JSON.parse(stdout)
  expect(loaded).toEqual({ driverPackage: '@cypherwire/compat', oneCopy: true, officialModules: [] })
  return seen
}

const wires = [
  ['Bolt', primary.boltUrl],
  ['HTTP', primary.httpUrl],
]

test.each(wires)('@neo4j/graphql runs unmodified over %s', { timeout }, async (_, url) => {
  const film = {
    title: 'One',
    year: 1999,
    rating: 8,
    gross: '9007199254740993',
    released: '1999-03-31',
    length: 'PT2H16M',
    opens: '19:30:00+01:00',
    doors: '19:00:00',
    premiere: '1999-03-24T20:00:00',
    shotAt: { longitude: 151.2, srid: 4326 },
    sequels: [{ title: 'Two' }],
  }
  expect(await run('graphql', url)).toEqual({
    created: { data: { createFilms: { info: { nodesCreated: 2, relationshipsCreated: 1 } } } },
    inTransaction: { data: { createFilms: { info: { nodesCreated: 1 } } } },
    read: { data: { films: [film] } },
    counted: { data: { filmsConnection: { totalCount: 2 } } },
    // It hides the server's text, which quotes the value, only if the error is its own driver's Neo4jError.
    refusal: ['Constraint validation failed'],
  })
})

test.each(wires)('neogma runs unmodified over %s', { timeout }, async (_, url) => {
  expect(await run('neogma', url)).toEqual({
    ownDriverIsOurs: true,
    related: 1,
    failure: 'changed my mind',
    deleted: 1,
    people: [
      { name: 'Ada', age: 37 },
      { name: 'Alan', age: 41 },
    ],
    known: ['Alan'],
    day: '2020-01-02',
  })
})

test('@neo4j/introspector runs unmodified', { timeout: 3 * timeout }, async () => {
  // It reads the whole database in two passes, and fails if another test deletes a relationship between them.
  const server = await startNeo4j({ version: primary.version })
  onTestFinished(() => server.stop())
  const label = 'Person'
  const { node, relationship } = await run('introspector', server.boltUrl, label, server)
  expect(node.properties.toSorted((a, b) => a.name.localeCompare(b.name))).toEqual([
    { name: 'born', types: ['Long'], mandatory: false },
    { name: 'name', types: ['String'], mandatory: true },
  ])
  expect(relationship).toMatchObject({
    paths: [{ fromTypeId: `:\`${label}\``, toTypeId: `:\`${label}\`` }],
    properties: [{ name: 'since', types: ['Date'] }],
  })
})
