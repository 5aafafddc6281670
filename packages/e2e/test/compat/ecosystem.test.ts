import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { startNeo4j } from '@cypherwire/testing'
import ts from 'typescript'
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

test('@langchain/neo4j runs unmodified', { timeout }, async () => {
  const ada = { born: '1815' }
  expect(await run('langchain', 'boltUrl')).toEqual({
    rows: [{ n: ada, path: [[ada, {}, { on: { year: '1843', month: '9', day: '1' } }]].flat() }],
    refusal: 'Neo.ClientError.Procedure.ProcedureNotFound',
    messages: ['Hello', 'Hi'],
    nearest: ['ant', { n: 1 }],
  })
})

test('nest-neo4j runs unmodified', { timeout }, async () => {
  expect(await run('nest', 'boltUrl')).toEqual({
    inTransaction: 2,
    response: [{ n: { born: 1815, on: '1815-12-10' } }],
  })
})

test('neode runs unmodified', { timeout }, async () => {
  expect(await run('neode', 'boltUrl')).toEqual({
    names: ['Ada', 'Alan', 'Grace'],
    ada: { age: 37, home: { x: 1, y: 2 }, joined: 0 },
    knows: ['Alan'],
    failure: 'Neo.ClientError.Statement.ArithmeticError',
  })
})

test('cypher-query-builder runs unmodified', { timeout }, async () => {
  expect(await run('query-builder', 'boltUrl')).toEqual({
    adults: [{ name: 'Ada', age: 36 }],
    streamed: [{ age: 7 }, { age: 36 }],
    large: { n: '9007199254740993' },
    failure: 'Neo.ClientError.Statement.ArithmeticError',
  })
})

test('@auth/neo4j-adapter runs unmodified', { timeout }, async () => {
  expect(await run('auth-adapter', 'boltUrl')).toEqual({
    name: 'Ada',
    emailVerified: '1970-01-01T00:00:00.000Z',
    expires: '2100-01-01T00:00:00.000Z',
    afterDelete: null,
  })
})

test.each([
  ['nodenext', ts.ModuleKind.NodeNext],
  ['commonjs', ts.ModuleKind.CommonJS],
])('the types of cypher-query-builder and nest-neo4j compile against ours, under %s', { timeout }, (_, module) => {
  const file = fileURLToPath(new URL('../../../compat-ecosystem/typed-program.cts', import.meta.url))
  const options = { module, strict: true, esModuleInterop: true, types: [], lib: ['lib.es2022.d.ts'] }
  const program = ts.createProgram([file], { ...options, target: ts.ScriptTarget.ES2022 })
  const checked = program
    .getSourceFiles()
    .filter(({ fileName }) =>
      /typed-program|dist\/deep\/|typings\/(connection|transformer)|neo4j\.service/.test(fileName),
    )
  const errors = checked.flatMap((source) => program.getSemanticDiagnostics(source))
  expect(checked.length).toBeGreaterThan(4)
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([])
})
