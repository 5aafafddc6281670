import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { startNeo4j } from '@cypherwire/testing'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { primary, uniqueLabel } from '../support/servers.js'

const timeout = 120_000

// A server of its own: the introspector reads the whole database twice, and fails if another test deletes a
// relationship in between.
let server: Awaited<ReturnType<typeof startNeo4j>>
beforeAll(async () => {
  server = await startNeo4j({ version: primary.version })
}, 3 * timeout)
afterAll(() => server?.stop())

/** Runs a program of packages/compat-ecosystem on plain Node, and so on the built package, as users do. */
async function run(program: string, urlName: string, label = uniqueLabel()) {
  const { [urlName]: url, username, password } = server
  const path = fileURLToPath(new URL(`../../../compat-ecosystem/${program}.cjs`, import.meta.url))
  const env = { NEO4J_URI: url, NEO4J_USERNAME: username, NEO4J_PASSWORD: password, LABEL: label }
  const { stdout } = await promisify(execFile)(process.execPath, [path], { env, timeout })
  const { seen, ...loaded } = JSON.parse(stdout)
  expect(loaded).toEqual({ driverPackage: '@cypherwire/compat', oneCopy: true, officialModules: [] })
  return seen
}

const wires = [
  ['Bolt', 'boltUrl'],
  ['HTTP', 'httpUrl'],
]

test.each(wires)('@neo4j/graphql runs unmodified over %s', { timeout }, async (_, urlName) => {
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
  expect(await run('graphql', urlName)).toEqual({
    created: { data: { createFilms: { info: { nodesCreated: 2, relationshipsCreated: 1 } } } },
    inTransaction: { data: { createFilms: { info: { nodesCreated: 1 } } } },
    read: { data: { films: [film] } },
    counted: { data: { filmsConnection: { totalCount: 2 } } },
    // It hides the server's text, which quotes the value, only if the error is its own driver's Neo4jError.
    refusal: ['Constraint validation failed'],
  })
})

test.each(wires)('neogma runs unmodified over %s', { timeout }, async (_, urlName) => {
  expect(await run('neogma', urlName)).toEqual({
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

test('@neo4j/introspector runs unmodified', { timeout }, async () => {
  const label = 'Person'
  const { node, relationship } = await run('introspector', 'boltUrl', label)
  expect(node.properties.toSorted((a, b) => a.name.localeCompare(b.name))).toEqual([
    { name: 'born', types: ['Long'], mandatory: false },
    { name: 'name', types: ['String'], mandatory: true },
  ])
  expect(relationship).toMatchObject({
    paths: [{ fromTypeId: `:\`${label}\``, toTypeId: `:\`${label}\`` }],
    properties: [{ name: 'since', types: ['Date'] }],
  })
})
