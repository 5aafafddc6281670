import { inferSchema, parseSchema, printSchema } from '@cypherwire/analyzer'
import { escapeName } from '@cypherwire/core/internal'
import { schemaOf } from 'cypherwire/schema'
import { describe, expect, onTestFinished, test } from 'vitest'
import { project } from '../../../cli/test/typed/project.js'
import { env } from '../cli/support.js'
import {
  boltTargets,
  open,
  primary,
  primaryTargets,
  sample,
  type Target,
  targetOf,
  targets,
  uniqueLabel,
} from '../support/servers.js'

/** Labels for one test. Their nodes are written over Bolt, which alone can send every value. */
function setUp(target: Target, ...suffixes: string[]) {
  const db = open(targetOf(target.server, 'bolt'))
  const prefix = uniqueLabel()
  const names = suffixes.map((suffix) => prefix + suffix)
  onTestFinished(async () => {
    for (const name of names) await db.write(`MATCH (n:${escapeName(name)}) DETACH DELETE n`)
  })
  /** Other tests share the database, so only these labels are read. The schema passes through its file's text. */
  async function pulled(sample = 1000) {
    const include = ({ name }) => names.includes(name)
    const survey = await schemaOf(open(target, { integers: 'bigint' })).survey({ sample, include, declarations: false })
    const text = printSchema(inferSchema(survey))
    return { text: text.replaceAll(prefix, '').replace(/\s+/g, ' '), schema: parseSchema(text) }
  }
  return { db, names, pulled }
}

describe.each(sample(targets, 'transactional on 5', 'bolt on 4', 'query on 2026'))('the data over $name', (target) => {
  test('gives each property its type, and says which are always there', async () => {
    const { db, names, pulled } = setUp(target, 'A', 'B', 'R')
    const [A, B, R] = names
    await db.write(
      `CREATE (a:${A} {s: 'a', i: 1, f: 1.0, b: true, mixed: 1, ints: [1], floats: [1.0], empty: [], tags: [],
         bytes: $bytes, d: date(), t: time(), lt: localtime(), dt: datetime(), ldt: localdatetime(),
         dur: duration('P1D'), p: point({x: 1, y: 2})})
       CREATE (b:${A}:${B} {s: 'b', mixed: 'one', tags: ['x']})
       CREATE (a)-[:${R} {w: 0.5, k: 1}]->(b), (a)-[:${R} {w: 2.0}]->(a)`,
      { bytes: new Uint8Array([1]) },
    )
    const { text } = await pulled()
    expect(text).toContain(
      `// 2 nodes (:A => { b :: BOOLEAN, bytes :: ANY, d :: DATE, dt :: ZONED DATETIME, dur :: DURATION, empty :: LIST<ANY>,
       f :: FLOAT, floats :: LIST<FLOAT NOT NULL>, i :: INTEGER, ints :: LIST<INTEGER NOT NULL>, ldt :: LOCAL DATETIME,
       lt :: LOCAL TIME, mixed :: STRING NOT NULL | INTEGER NOT NULL, p :: POINT, s :: STRING NOT NULL, t :: ZONED TIME,
       tags :: LIST<STRING NOT NULL> NOT NULL }), // 1 node (:B => :A {`.replace(/\s+/g, ' '),
    )
    expect(text).toContain(
      '// 2 relationships (:A)-[:R => { k :: INTEGER, w :: FLOAT NOT NULL }]->(:A), (:A)-[:R =>]->(:B) }',
    )
  })
})

test.each([...boltTargets, ...primaryTargets.slice(1)])('a name stays text over $name', async (target) => {
  const awkward = '`) DETACH DELETE e //\n\\u0060 */ "é😀\''
  const { db, names, pulled } = setUp(target, awkward)
  const name = escapeName(names[0])
  await db.write(`CREATE (a:${name})-[r:${name}]->(a) SET a = $map, r = $map`, { map: { [awkward]: [1] } })
  const properties = [{ name: awkward, optional: false }]
  expect((await pulled()).schema).toMatchObject({
    nodes: [{ label: names[0], count: 1, properties }],
    relationships: [{ type: names[0], ends: [{ from: names[0], to: names[0] }], properties }],
  })
})

test('a sample reaches the newest nodes, is the same each time, and proves nothing', async () => {
  const { db, names, pulled } = setUp(targetOf(primary, 'bolt'), 'A', 'B')
  const [A, B] = names
  await db.write(`UNWIND range(1, 2000) AS id CREATE (:${A}:${B} {id: id, late: CASE WHEN id > 1700 THEN true END})`)
  const { text } = await pulled(200)
  const [, sampled] = /2000 nodes, (\d+) sampled \(:A => \{ id :: INTEGER, late :: BOOLEAN \}/.exec(text) ?? []
  expect(Number(sampled)).toBeGreaterThan(100)
  expect(Number(sampled)).toBeLessThan(300)
  expect((await pulled(200)).text).toBe(text)
})

test.each(boltTargets)('a property that only a stale index names is left out over $name', async (target) => {
  const { db, names } = setUp(target, 'A', 'Empty')
  const [A, Empty] = names
  for (const [label, key] of [
    [A, 'old'],
    [A, 'rare'],
    [Empty, 'planned'],
  ]) {
    await db.write(`CREATE INDEX ${label}${key} FOR (n:${label}) ON (n.${key})`)
    onTestFinished(async () => void (await db.write(`DROP INDEX ${label}${key}`)))
  }
  await db.write(`UNWIND range(1, 300) AS id CREATE (:${A} {renamed: id, rare: CASE id WHEN 7 THEN true END})`)
  for (const sample of [1000, 30]) {
    const survey = await schemaOf(db).survey({ sample, include: ({ name }) => names.includes(name) })
    const { nodes, neo4jVersion } = inferSchema(survey)
    const keysOf = (name) => nodes.find(({ label }) => label === name).properties.map((property) => property.name)
    expect([keysOf(A).sort(), keysOf(Empty)]).toEqual([['rare', 'renamed'], ['planned']])
    expect(neo4jVersion).toBe(target.server.version.replace(/\.\d+$/, ''))
  }
})

const whole = [targetOf(primary, 'query'), ...boltTargets.slice(1)]
test.each(whole)('pull, types and check --live work together over $name', { timeout: 180_000 }, async (target) => {
  const { db, names } = setUp(target, 'A', 'Empty', 'R')
  const [A, Empty, R] = names
  // On 4.4 a new constraint would fail the open writes of other tests.
  const [rule, on] = target.server.version.startsWith('4.')
    ? ['INDEX', 'ON (n.code)']
    : ['CONSTRAINT', 'REQUIRE n.code IS UNIQUE']
  await db.write(`CREATE ${rule} ${Empty} FOR (n:${Empty}) ${on}`)
  onTestFinished(async () => void (await db.write(`DROP ${rule} ${Empty}`)))
  await db.write(`CREATE (a:${A} {name: 'a', size: 1})-[:${R}]->(a)`)
  const { run, read } = project({
    'neo4j/schema.cypher': undefined,
    'a.ts': `db.read('MATCH (a:${A}) RETURN a.name AS name'); db.read('MATCH (e:${Empty}) RETURN e.code')`,
  })
  const live = (...args: string[]) =>
    run([...args, '--url', target.url, '--sample', '100'], { env: { ...env, NEO4J_PASSWORD: target.server.password } })

  expect(await live('schema', 'pull')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('Reading labels and types'),
  })
  const { procedures } = parseSchema(read('neo4j/schema.cypher'))
  expect(procedures.find(({ name }) => name === 'db.createLabel')).toMatchObject({ writes: true })
  expect(procedures.find(({ name }) => name === 'db.index.fulltext.queryNodes')).toMatchObject({
    arguments: [{ optional: false }, { optional: false }, { optional: true }],
    columns: [{ name: 'node' }, { name: 'score' }],
  })
  expect((await run(['types'])).stderr).toContain('0 errors and 0 warnings in 2 queries')
  expect(read('cypherwire-queries.d.ts')).toContain('row: { name: string }')

  await db.write(`MATCH (a:${A}) CREATE (a)-[:${R}]->(:${Empty}), (:${A} {size: 'large', colour: 'red'})`)
  const { code, stdout } = await live('check', '--live', '--format', 'json')
  const lines = read('neo4j/schema.cypher').split('\n')
  const found = JSON.parse(stdout)
    .findings.filter(({ message }) => names.some((name) => message.includes(name)))
    .map(({ line, message }) => `${lines[line - 1].trim()} ${message}`.replaceAll(A.slice(0, -1), ''))
  expect(found).toEqual([
    '(:A => { The database has 1 node (:A) with colour :: STRING, which the schema file does not list.',
    'name :: STRING NOT NULL, The database has 1 node (:A) without name.',
    'size :: INTEGER NOT NULL The database has nodes (:A) whose size is STRING | INTEGER, and not INTEGER.',
    'code :: ANY No node (:Empty) has code. If it was renamed, remove it here, and its readers are found.',
    expect.stringContaining(
      'The database has 1 relationship [:R] from (:A) to (:Empty), which the schema file does not list.',
    ),
  ])
  expect(code).toBe(1)
})
