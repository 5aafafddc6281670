import { DateTime, Duration, LocalDate, LocalDateTime, LocalTime, OffsetTime, Point } from 'cypherwire'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { open, primaryTargets } from '../support/servers.js'
import { containing, env, setUp } from './support.js'

const [bolt] = primaryTargets

const whole = (min: number, max: number) => fc.integer({ min, max })
const coordinate = fc.double({ min: -90, max: 90, noNaN: true })
const clock = [whole(0, 23), whole(0, 59), whole(0, 59), whole(0, 999_999_999)] as const
const day = [whole(-9999, 12_000), whole(1, 12), whole(1, 28)] as const
const zone = fc.constantFrom(0, 19_800, -3600, 'Europe/Berlin')
const untagged = [
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.oneof(fc.double(), fc.integer(), fc.constantFrom(Number.NaN, Infinity, -0, 1e21)),
  fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('NaN', '2024-02-29', '5', '', 'NULL', '{"$type":1,}')),
  fc.boolean(),
]
const tagged = [
  fc.tuple(...day).map((parts) => new LocalDate(...parts)),
  fc.tuple(...clock).map((parts) => new LocalTime(...parts)),
  fc.tuple(...clock, fc.constantFrom(0, -3600)).map((parts) => new OffsetTime(...parts)),
  fc.tuple(...day, ...clock).map((parts) => new LocalDateTime(...parts)),
  fc.tuple(whole(0, 2e9), clock[3], zone).map((parts) => new DateTime(...parts)),
  fc.tuple(whole(-99, 99), whole(-99, 99), whole(-1e6, 1e6), clock[3]).map((parts) => new Duration(...parts)),
  fc.tuple(coordinate, coordinate).map((parts) => new Point(4326, ...parts)),
  fc.tuple(coordinate, coordinate, coordinate).map((parts) => new Point(9157, ...parts)),
]

test.for([
  ['numbers and text by default', untagged, []],
  ['temporal and spatial values with --typed', [...untagged, ...tagged], ['--typed']],
])('import reads back from the NDJSON of query: %s', async ([, kinds, flags]) => {
  const value = fc.oneof(...kinds, ...kinds.map((kind) => fc.array(kind, { maxLength: 3 })))
  const properties = fc.dictionary(fc.constantFrom('a', 'A', '$type', '_value', 'b:int'), value, {
    noNullPrototype: true,
  })
  const rows = fc.sample(properties, { seed: 16, numRuns: 120 }).map((row, id) => ({ ...row, id: BigInt(id) }))
  const source = setUp(bolt)
  const db = open(bolt, { integers: 'bigint' })
  await db.write(`UNWIND $rows AS row CREATE (n:${source.label}) SET n = row`, { rows })
  const columns = 'n.id AS id, n.a AS a, n.A AS A, n.`$type` AS `$type`, n._value AS _value, n.`b:int` AS `b:int`'
  const exported = (text: string) =>
    source.run(['query', `MATCH (n:${source.label}) RETURN ${text}`, '-f', 'ndjson', ...flags])
  const storedUnder = (label: string) => db.read(`MATCH (n:${label}) RETURN properties(n) ORDER BY n.id`).values()

  const { stdout } = await exported(`${columns} ORDER BY id`)
  for (const target of primaryTargets) {
    const { run, label } = setUp(target)
    // There, each row with other types than the last needs a statement of its own, which the server must plan.
    const count = target.wire === 'transactional' ? 20 : rows.length
    const input = stdout.split('\n', count).join('\n')
    expect(await run(['import', '-', '-l', label], { input }), target.name).toMatchObject({ code: 0 })
    expect(await storedUnder(label), target.name).toStrictEqual((await storedUnder(source.label)).slice(0, count))
  }
  const { run, label } = setUp(bolt)
  const nested = await exported('[{inner: properties(n)}, null] AS list')
  await run(['import', '-', '-q', `CREATE (n:${label}) SET n = row.list[0].inner`], { input: nested.stdout })
  expect(await storedUnder(label)).toStrictEqual(await storedUnder(source.label))
})

test("a user's map that looks like a tag stays a map", async () => {
  const { run } = setUp(bolt)
  const query = "RETURN {`$type`: 'Date', _value: '2024-02-29'} AS map, {__proto__: 1} AS odd"
  const { stdout: input } = await run(['query', query, '-f', 'ndjson'])
  // One line of maps could also be a JSON file that has a row under each key.
  expect((await run(['import', '-', '--format', 'ndjson', '--dry-run'], { input })).stdout).toBe(input)
  expect(JSON.parse(input).map.$type).toBe('Map')
})

test('CSV says when it changed a cell, and can write exact text and plain offsets', async () => {
  const { run } = setUp(bolt)
  const query = ['query', "RETURN '@ada' AS a, -1 AS n, datetime('2024-07-01T12:00[Europe/Berlin]') AS at", '-f', 'csv']
  expect(await run(query)).toMatchObject({
    stdout: "a,n,at\r\n'@ada,-1,2024-07-01T12:00:00+02:00[Europe/Berlin]\r\n",
    stderr: expect.stringMatching(/formula: 1\. .*--no-escape-formulas/),
  })
  expect(await run([...query, '--no-escape-formulas', '--offsets'])).toMatchObject({
    stdout: 'a,n,at\r\n@ada,-1,2024-07-01T12:00:00+02:00\r\n',
    stderr: '',
  })
})

test('draws nodes and relationships, with their text escaped', async () => {
  const { run, label } = setUp(bolt)
  const create = `CREATE p = (:${label} {name: $name})-[:\`A|"B\`]->(:${label}) RETURN p, [p] AS again`
  const drawn = async (format: string) =>
    (await run(['query', create, '-p', 'name="]; <b>\\N&\nx', '-f', format])).stdout.replaceAll(label, 'L')
  expect(await drawn('mermaid')).toBe(`flowchart LR
  n0("#58;L<br>#34;#93;#59; #60;b#62;#92;N#38; x")
  n1("#58;L")
  n0 -->|"A#124;#34;B"| n1
`)
  expect(await drawn('dot')).toBe(String.raw`digraph {
  n0 [label=":L\n\"]; <b>\\N&amp; x"];
  n1 [label=":L"];
  n0 -> n1 [label="A|\"B"];
}
`)
  expect((await run(['query', 'RETURN 1', '-f', 'dot'])).stderr).toContain('no nodes or relationships')
})

test('a drawing names a node by its name or its key, or as --caption says', async () => {
  const { run, label } = setUp(bolt)
  const create = `CREATE (a:${label} {address: 'Street', companyName: 'Acme', contactName: 'Ada'}),
    (b:${label} {address: 'Road', ${label}ID: 'X1'}) RETURN a, b`
  const captions = async (...flags: string[]) =>
    (await run(['query', create, '-f', 'mermaid', ...flags])).stdout.match(/(?<=<br>)\w+/g)
  expect(await captions()).toEqual(['Acme', 'X1'])
  expect(await captions('--caption', `${label}.contactName`, '--caption', 'address')).toEqual(['Ada', 'Road'])
})

test('a table fits the terminal, unless --full is given', async () => {
  const { run } = setUp(bolt)
  const query = [
    'query',
    'RETURN 7 AS id, $text AS text, [x IN range(1, 768) | x / 2.0] AS embedding',
    '-p',
    `text=${'long '.repeat(50)}`,
  ]
  const narrow = { env: { ...env, COLUMNS: '70' } }
  const { stdout, stderr } = await run(query, narrow)
  expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThanOrEqual(70)
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/7 +│ long .*… │ \[0\.5, 1\.0, … 768 numbers\]/),
    containing('--full'),
  ])
  expect((await run([...query, '--full'], narrow)).stdout).toContain('383.5, 384.0]')
})
