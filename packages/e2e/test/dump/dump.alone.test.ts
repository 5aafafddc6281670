import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  ClientError,
  ConnectionError,
  cypher,
  DateTime,
  type Driver,
  Duration,
  LocalDate,
  LocalDateTime,
  LocalTime,
  OffsetTime,
  Point,
} from 'cypherwire'
import { copy, dump, restore } from 'cypherwire/dump'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cli } from '../../../cli/test/terminal.js'
import { boltTargets, open, primary, targetOf } from '../support/servers.js'
import { contentsOf, emptied, fixture, folder, nothing, wipe } from './support.js'

const bolt = targetOf(primary, 'bolt')
const env = { NEO4J_URI: bolt.url, NEO4J_USERNAME: primary.username, NEO4J_PASSWORD: primary.password }

const upTo = (max: number, min = 0) => fc.integer({ min, max })
const date = [upTo(9999, -9999), upTo(12, 1), upTo(28, 1)] as const
const time = [upTo(23), upTo(59), upTo(59), upTo(999_999_999)] as const
const offset = upTo(64, -64).map((quarters) => quarters * 900)
const float = fc.oneof(fc.double(), fc.constantFrom(0, -0, 5, 2 ** 60, Number.NaN, Number.NEGATIVE_INFINITY))
const degrees = upTo(900, -900).map((tenths) => tenths / 10)
const zone = fc.oneof(offset, fc.constantFrom('UTC', 'Europe/Oslo', 'Asia/Kathmandu'))
const scalars = [
  fc.boolean(),
  fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  float,
  fc.string({ unit: 'binary' }),
  fc.tuple(...date).map((fields) => new LocalDate(...fields)),
  fc.tuple(...time).map((fields) => new LocalTime(...fields)),
  fc.tuple(...time, offset).map((fields) => new OffsetTime(...fields)),
  fc.tuple(...date, ...time).map((fields) => new LocalDateTime(...fields)),
  fc.tuple(upTo(2e9), upTo(999_999_999), zone).map((fields) => new DateTime(...fields)),
  fc.tuple(upTo(99, -99), upTo(99, -99), upTo(2e9, -2e9), upTo(999_999_999)).map((fields) => new Duration(...fields)),
  ...[7203, 4326].map((srid) => fc.tuple(degrees, degrees).map((place) => new Point(srid, ...place))),
  ...[9157, 4979].map((srid) => fc.tuple(degrees, degrees, degrees).map((place) => new Point(srid, ...place))),
]
const value = fc.oneof(...scalars, ...scalars.map((item) => fc.array(item, { maxLength: 4 })), fc.uint8Array())
const name = fc.constantFrom('A', 'b c', 'ö`:', '__proto__', '\\u0060')
const properties = fc.array(fc.tuple(name, value), { maxLength: 5 }).map(Object.fromEntries)
const size = { minLength: 150, maxLength: 150 }
const graph = fc.record({
  nodes: fc.array(fc.tuple(fc.constantFrom([], ['A'], ['b c', 'ö`:'], ['\\u0060']), properties), size),
  relationships: fc.array(fc.tuple(fc.constantFrom('A', 'ö`:'), properties, upTo(149), upTo(149)), size),
})

async function storeRandomGraph(db: Driver, seed: number): Promise<void> {
  const [{ nodes, relationships }] = fc.sample(graph, { seed, numRuns: 1 })
  await db.batch([
    ...nodes.map(([labels, given], k) => {
      const names = cypher.join(
        labels.map((label) => cypher`:${cypher.name(label)}`),
        cypher``,
      )
      return cypher`CREATE (n${names}) SET n = ${{ ...given, k: BigInt(k) }}`
    }),
    ...relationships.map(
      ([type, given, start, end], k) => cypher`MATCH (a {k: ${start}}), (b {k: ${end}})
        CREATE (a)-[r:${cypher.name(type)}]->(b) SET r = ${{ ...given, k: BigInt(k) }}`,
    ),
  ])
}

/** A driver whose sessions have other methods. */
function withSessions(db: Driver, methodsOf): Driver {
  const overriding = (target, methods) =>
    new Proxy(target, { get: (_, key) => methods[key] ?? target[key].bind(target) })
  return overriding(db, {
    session(options) {
      const session = db.session(options)
      return overriding(session, methodsOf(session))
    },
  })
}

/** A driver whose sessions call `before` ahead of each read. What that gives, if anything, is the read's result. */
function withReads(db: Driver, before): Driver {
  return withSessions(db, (session) => ({ read: (query, call) => before(session, query) ?? session.read(query, call) }))
}

// Each server is copied to the one before it in the list, which takes 4.4 to 2026.
test.for(boltTargets.map((source, index) => ({ source, target: boltTargets.at(index - 1), seed: index + 1 })))(
  'a random graph of every type, and its schema, go from $source.name to $target.name',
  async ({ source, target, seed }) => {
    const file = join(folder(), 'graph.dump')
    const from = await emptied(source)
    await storeRandomGraph(from, seed)
    const hasVectors = ![source, target].some(({ server }) => server.version.startsWith('4.'))
    await from.batch([
      'CREATE INDEX `a b` FOR (n:`b c`) ON (n.k, n.other)',
      'CREATE TEXT INDEX text FOR ()-[r:A]-() ON (r.name)',
      'CREATE POINT INDEX place FOR (n:A) ON (n.place)',
      "CREATE FULLTEXT INDEX words FOR (n:A|B) ON EACH [n.a, n.b] OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}}",
      ...(hasVectors
        ? ['CREATE VECTOR INDEX near FOR (n:A) ON (n.v) OPTIONS {indexConfig: {`vector.dimensions`: 3}}']
        : []),
    ])
    await from.run('CREATE CONSTRAINT one FOR (n:A) REQUIRE n.k IS UNIQUE')
    await from.run('CALL db.awaitIndexes()')
    const expected = await contentsOf(from)

    // The two drivers differ in their mode, by turns.
    const modes = seed % 2 ? ['auto', 'bigint'] : ['bigint', 'auto']
    const dumped = await dump(open(source, { integers: modes[0] }), file)
    expect(dumped).toMatchObject({ nodes: 150, relationships: 150, constraints: 1, warnings: [] })
    // A copy that is resumed knows its source by these bytes.
    await dump(from, `${file}2`)
    expect(readFileSync(`${file}2`).equals(readFileSync(file))).toBe(true)
    const to = await emptied(target)
    const isDowngrade = Number.parseInt(source.server.version, 10) > Number.parseInt(target.server.version, 10)
    const warnings = hasVectors && isDowngrade ? [expect.stringContaining('default tuning')] : []
    expect(await restore(open(target, { integers: modes[1] }), file)).toEqual({ ...dumped, warnings })
    expect(await contentsOf(to)).toEqual(expected)
  },
)

test('a dump of format 1 is restored, with its history and its once keys, and without its lock', async () => {
  const db = await emptied(bolt)
  await db.write(readFileSync(fixture('format-1.cypher'), 'utf8'))
  await db.write('MATCH (n:__Neo4jMigrationsLock) DELETE n')
  const { nodes, relationships } = await contentsOf(db)
  await wipe(db)

  expect(await cli(['restore', fixture('format-1.dump')], { env })).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('Nodes: 4, relationships: 1'),
  })
  expect(await contentsOf(db)).toMatchObject({ nodes, relationships, constraints: ['cypherwire_once'] })
  await expect(db.write('RETURN 1', {}, { once: 'order 7' })).rejects.toMatchObject({ name: 'AlreadyAppliedError' })
  await expect(restore(db, fixture('format-1.dump'))).rejects.toThrow('has data')
  await expect(restore(db, fixture('format-1.dump'), { add: true })).rejects.toThrow('migration history')
})

test('a file that is cut or changed anywhere is refused before the server is asked', async () => {
  const [whole, file] = [readFileSync(fixture('format-1.dump')), join(folder(), 'bad.dump')]
  for (let at = 0; at < whole.length; at += at < 12 ? 1 : 37) {
    const flipped = Buffer.from(whole)
    flipped[at] ^= 0x10
    for (const bytes of at < 4 ? [whole.subarray(0, at)] : [whole.subarray(0, at), flipped]) {
      writeFileSync(file, bytes)
      await expect(restore(undefined, file), `at ${at}`).rejects.toMatchObject({ code: 'Cypherwire.BadDump' })
    }
  }
})

test('a dump fails if the database changes, and leaves the last good file, unless that is accepted', async () => {
  const [db, directory] = [await emptied(bolt), folder()]
  const file = join(directory, 'graph.dump')
  await db.write('CREATE (:A {k: 1})-[:R]->(:A {k: 2})')
  await dump(db, file)
  const good = readFileSync(file)
  // Another client writes between the nodes and the relationships.
  const changing = withReads(db, (session, query) => {
    if (query.text.startsWith('MATCH (a)-[r]')) void session.write('MATCH (a {k: 1}) CREATE (a)-[:R]->(:Late)')
  })
  await expect(dump(changing, file)).rejects.toThrow(/changed during the dump.*--allow-changes/)
  expect([readdirSync(directory), readFileSync(file)]).toEqual([['graph.dump'], good])
  expect(await dump(changing, file, { allowChanges: true })).toMatchObject({
    relationships: 2,
    warnings: [expect.stringContaining('changed'), expect.stringMatching(/Relationships left out.*: 1$/)],
  })
})

test.for([
  new ClientError('Read-only', { code: 'Neo.ClientError.General.ForbiddenOnReadOnlyDatabase' }),
  new ConnectionError('No writer', { code: 'Cypherwire.NoWriter' }),
])('a dump that may not write names the way out, which works: $code', async (error) => {
  const [db, file] = [await emptied(bolt), join(folder(), 'graph.dump')]
  // A single server takes the empty write even when it is read-only, so only a stub can refuse it here.
  const readOnly = withSessions(db, () => ({ write: () => Promise.reject(error) }))
  await expect(dump(readOnly, file)).rejects.toThrow(/read-only.*if nobody is writing, pass --allow-changes/)
  expect((await dump(readOnly, file, { allowChanges: true })).warnings).toEqual([expect.stringContaining('may have')])
})

test('a restore that is stopped at any stage goes on, also beside another, and leaves nothing of its own', async () => {
  const [db, file] = [await emptied(bolt), join(folder(), 'graph.dump')]
  await db.write('UNWIND range(1, 10001) AS k CREATE (n:A {k: k})-[:R {k: k}]->(n)')
  await db.run('CREATE INDEX a FOR (n:A) ON (n.k)')
  await dump(db, file)
  await wipe(db)
  for (const stop of ['nodes', 'relationships', 'cleaning']) {
    const controller = new AbortController()
    const onProgress = ({ stage }) => stage === stop && controller.abort(new Error('Enough'))
    const run = () => restore(db, file, { signal: controller.signal, onProgress })
    await Promise.all(
      (stop === 'relationships' ? [run(), run()] : [run()]).map((one) => expect(one).rejects.toThrow('Enough')),
    )
  }
  await expect(dump(db, `${file}2`)).rejects.toThrow('unfinished')
  await restore(db, file)
  const found = 'MATCH (n) OPTIONAL MATCH (n)-[r]->(n) RETURN labels(n), keys(n), count(*), sum(r.k)'
  expect(await db.read(found).arrays()).toEqual([[['A'], ['k'], 10_001n, 50_015_001n]])
  expect(await db.read("SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name").values()).toEqual(['a'])

  // The driver must notice that the constraint behind `once` went with the helpers.
  await db.write('RETURN 1', {}, { once: 'later' })
  expect(await db.read('SHOW CONSTRAINTS YIELD name').values()).toEqual(['cypherwire_once'])
})

test('an unfinished restore keeps another dump out, and needs its own dump only until all is stored', async () => {
  const db = await emptied(bolt)
  await db.write('CREATE (:A {k: 1})-[:R]->(:A {k: 2})')
  const [first, second] = [join(folder(), 'first.dump'), join(folder(), 'second.dump')]
  await dump(db, first)
  await db.write('CREATE (:A {k: 3})')
  await dump(db, second)
  const stopAt = (stop) => {
    const controller = new AbortController()
    const onProgress = ({ stage }) => stage === stop && controller.abort(new Error('Enough'))
    return expect(restore(db, first, { add: true, signal: controller.signal, onProgress })).rejects.toThrow('Enough')
  }
  await stopAt('nodes')
  await expect(restore(db, second, { add: true })).rejects.toThrow(/another dump.*unfinished.*take it out/)
  await stopAt('cleaning')
  await expect(restore(db, second, { add: true })).rejects.toThrow(/another dump.*is now finished/)
  expect(await db.read('MATCH (n) RETURN labels(n), keys(n), count(*)').arrays()).toEqual([[['A'], ['k'], 5n]])
})

test('a query gives a subgraph with the ends of its relationships, which can be added and taken out again', async () => {
  const db = await emptied(bolt)
  await db.write(
    'CREATE (:A {k: 1})-[:R {k: 1}]->(:A {k: 2})-[:R {k: 2}]->(:B {k: 3})-[:R {k: 3}]->(:B {k: 4}), (:B {k: 5})',
  )
  const query = 'MATCH p = ({k: 1})-->()MATCH ()-[r {k: 2}]->() UNWIND [1, 2] AS twice RETURN p, {nested: [r]} AS map'
  const toEnv = { ...env, NEO4J_TO_PASSWORD: primary.password }
  const copying = ['copy', '--to', bolt.url, '--query', query]
  expect(await cli([...copying, '--add'], { env })).toMatchObject({ code: 3 })
  expect(await cli(copying, { env: toEnv })).toMatchObject({ code: 1, stderr: expect.stringContaining('--add') })
  expect(await cli([...copying, '--add'], { env: toEnv })).toMatchObject({ code: 0 })
  const before = await contentsOf(db)
  expect([before.nodes.map(({ properties }) => Number(properties.k)), before.relationships.length]).toEqual([
    [1, 1, 2, 2, 3, 3, 4, 5],
    5,
  ])
  await expect(copy(db, db, { query: 'MATCH (n) RETURN n.k', add: true })).rejects.toThrow('returns no node')

  await db.write('MATCH (n:B {k: 5}) SET n:Single', {}, { once: 'known to both' })
  await db.run('CREATE CONSTRAINT single FOR (n:Single) REQUIRE n.k IS UNIQUE')
  const { message } = await copy(db, db, { add: true }).catch((error) => error)
  expect(message).toContain('already exists')
  await db.run(/take it out with: (.*)/.exec(message)[1])
  expect(await dump(db, join(folder(), 'graph.dump'))).toMatchObject({ nodes: 9 })
  expect(await db.read("MATCH (n {key: 'known to both'}) RETURN labels(n)").values()).toEqual([['CypherwireOnce']])
})

test('over HTTP, what the wire cannot carry is refused by name, and the rest is exact', async () => {
  const [db, file] = [await emptied(bolt), join(folder(), 'graph.dump')]
  const [transactional, query] = [open(targetOf(primary, 'transactional')), open(targetOf(primary, 'query'))]
  await db.write(
    'CREATE (:A {k: 1, f: 5.0, big: 9007199254740993, list: [1.0]})-[:R {i: 4294967296, z: -0.0}]->({k: 2})',
  )
  const expected = await contentsOf(db)
  for (const [from, to] of [
    [transactional, query],
    [query, transactional],
  ]) {
    await dump(from, file)
    await wipe(db)
    await restore(to, file)
    expect(await contentsOf(db)).toEqual(expected)
  }

  await db.write("MATCH (n:A) SET n.at = datetime({timezone: 'UTC'})")
  await expect(dump(query, file)).rejects.toThrow(/property at .* Dump over Bolt/)
  await dump(transactional, file)
  await wipe(db)
  await expect(restore(transactional, file)).rejects.toThrow('values of the type DateTime')
  expect(await contentsOf(db)).toEqual(nothing)
})

test('a constraint of Enterprise is refused before anything is stored, or left out if asked', async () => {
  const [db, file] = [await emptied(bolt), join(folder(), 'graph.dump')]
  await db.write('CREATE (:A {k: 1})')
  // Community cannot list one.
  const key = { name: 'id', type: 'NODE_KEY', entityType: 'NODE', labelsOrTypes: ['A'], properties: ['k'] }
  const enterprise = withReads(db, (_, query) => (query.text === 'SHOW constraint YIELD *' ? [key] : undefined))
  await dump(enterprise, file)
  await wipe(db)
  await expect(restore(db, file)).rejects.toThrow(/constraint id: it needs Enterprise.*--skip-unsupported/)
  expect(await contentsOf(db)).toEqual(nothing)
  expect(await restore(db, file, { skipUnsupported: true })).toMatchObject({
    nodes: 1,
    warnings: [expect.stringContaining('id')],
  })
})

test("APOC's own exports are restored", async () => {
  const [db, directory] = [await emptied(bolt), folder()]
  await db.write(`CREATE (:A:\`b c\` {k: 1, text: 'a "b",\\n<c>', price: 5.0, big: 9007199254740993, tags: ['x', 'y'], ok: true})
    -[:R {k: 1, weight: 2.0}]->({k: 2})`)
  const expected = await contentsOf(db)
  const exports = { json: '', graphml: ', useTypes: true', csv: '' }
  for (const [format, more] of Object.entries(exports)) {
    const data = await db
      .run(`CALL apoc.export.${format}.all(null, {stream: true${more}}) YIELD data RETURN data`)
      .values()
    writeFileSync(join(directory, format), data.join(''))
  }
  for (const format of ['json', 'graphml']) {
    await wipe(db)
    await restore(db, join(directory, format))
    expect(await contentsOf(db), format).toEqual(expected)
  }
  await wipe(db)
  expect(await restore(db, join(directory, 'csv'))).toMatchObject({
    nodes: 2,
    warnings: [expect.stringContaining('are text')],
  })
  expect((await contentsOf(db)).relationships).toEqual([
    { start: '1', end: '2', type: 'R', properties: { k: '1', weight: '2.0' } },
  ])
})
