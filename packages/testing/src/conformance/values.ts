import assert from 'node:assert/strict'
import {
  cypher,
  DateTime,
  Duration,
  float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  stringify,
  Uuid,
  Vector,
} from 'cypherwire'
import type { Check } from './fixture.js'

const literals: readonly (readonly [string, unknown])[] = [
  ['null', null],
  ['true', true],
  ['-17', -17],
  ['2147483647', 2147483647],
  ['-2147483649', -2147483649],
  ['9007199254740991', Number.MAX_SAFE_INTEGER],
  ['9007199254740993', 9007199254740993n],
  ['-9223372036854775807 - 1', -(2n ** 63n)],
  ['1.5', 1.5],
  ['1.0E300', 1e300],
  ['-1.0 * 0.0', -0],
  ['0.0 / 0.0', Number.NaN],
  ['-1.0 / 0.0', Number.NEGATIVE_INFINITY],
  ["''", ''],
  ["'NaN'", 'NaN'],
  ["'Grüße, 世界 🌍\\n\\\"\\\\'", 'Grüße, 世界 🌍\n"\\'],
  ["[1, [2.5, 'x', null], {}]", [1, [2.5, 'x', null], {}]],
  ["{Z: '1'}", { Z: '1' }],
  ["{`$type`: 'Integer', _value: '1'}", { $type: 'Integer', _value: '1' }],
  ["{`{}`: {T: '2020-01-01'}}", { '{}': { T: '2020-01-01' } }],
  ["date('2020-02-29')", new LocalDate(2020, 2, 29)],
  ['date({year: -5, month: 1, day: 2})', new LocalDate(-5, 1, 2)],
  ['date({year: 12345, month: 1, day: 1})', new LocalDate(12345, 1, 1)],
  ["localtime('12:00:01.000000001')", new LocalTime(12, 0, 1, 1)],
  ["time('01:00-03:30')", new OffsetTime(1, 0, 0, 0, -12600)],
  ["localdatetime('1969-12-31T23:59:59.5')", new LocalDateTime(1969, 12, 31, 23, 59, 59, 500_000_000)],
  ["datetime('2020-12-15T12:02:03.123456789+05:45')", DateTime.parse('2020-12-15T12:02:03.123456789+05:45')],
  ["datetime('2023-05-30T00:59[America/New_York]')", DateTime.parse('2023-05-30T00:59:00-04:00[America/New_York]')],
  ['duration({months: -14, days: 3, seconds: -3661, nanoseconds: 5})', new Duration(-14, 3, -3661, 5)],
  ['point({x: 1, y: -2.5})', new Point(7203, 1, -2.5)],
  ['point({longitude: 12.5, latitude: 56, height: 1.0E-20})', new Point(4979, 12.5, 56, 1e-20)],
]

export const valueChecks: readonly Check[] = [
  {
    name: 'reads every kind of value exactly',
    async run({ db }) {
      const row = await db
        .read(`RETURN ${literals.map(([text], index) => `${text} AS c${index}`).join(', ')}`)
        .arrays()
        .single()
      assert.deepEqual(
        row,
        literals.map(([, value]) => value),
      )
    },
  },
  {
    name: 'sends every kind of value exactly, and keeps column names',
    async run({ db }) {
      const parameters = Object.fromEntries(literals.map(([, value], index) => [`v${index}`, value]))
      const row = await db
        .read(
          `RETURN ${Object.keys(parameters)
            .map((name) => `$${name}`)
            .join(', ')}`,
          parameters,
        )
        .single()
      assert.deepEqual(row, Object.fromEntries(Object.entries(parameters).map(([name, value]) => [`$${name}`, value])))
    },
  },
  {
    name: 'sends whole numbers as integers, unless told otherwise',
    async run({ db }) {
      const parameters = { n: 10, forced: float(10), typed: new Float32Array([10]) }
      const text = 'UNWIND range(1, 20) AS x RETURN $n / 4 AS a, $forced / 4 AS b, $typed[0] / 4 AS c LIMIT $n'
      assert.deepEqual(await db.read(text, parameters), new Array(10).fill({ a: 2, b: 2.5, c: 2.5 }))
    },
  },
  {
    name: "keeps integers and floats apart under integers: 'bigint'",
    async run(fixture) {
      const db = fixture.connect({ integers: 'bigint' })
      const row = await db.read('RETURN 1, 1.0, $int / 4, $float / 4', { int: 10n, float: 10 }).arrays().single()
      assert.deepEqual(row, [1n, 1, 2n, 2.5])
    },
  },
  {
    name: 'reads stored lists exactly',
    async run(fixture) {
      const db = fixture.connect({ integers: 'bigint' })
      const stored =
        "{ints: [1, 9007199254740993], floats: [1.0, 0.0/0.0, 1.0E300], texts: ['NaN'], flags: [true], none: []}"
      await db.write(`CREATE (:${fixture.label} ${stored})`)
      const expected = {
        ints: [1n, 9007199254740993n],
        floats: [1, Number.NaN, 1e300],
        texts: ['NaN'],
        flags: [true],
        none: [],
      }
      const row = await db.read(`MATCH (n:${fixture.label}) RETURN n, n.floats AS floats`, {}, { lean: true }).single()
      assert.deepEqual(row, { n: expected, floats: expected.floats })
    },
  },
  {
    name: 'takes a Date, a Map and a Set, and leaves out undefined',
    async run({ db }) {
      const date = new Date('2024-02-29T12:00:00.123Z')
      const parameters = {
        date,
        map: new Map([['a', 1]]),
        set: new Set([1, 2]),
        object: { kept: null, gone: undefined },
      }
      const row = await db.read('RETURN $date.epochMillis, $map, $set, keys($object)', parameters).arrays().single()
      assert.deepEqual(row, [date.getTime(), { a: 1 }, [1, 2], ['kept']])
    },
  },
  {
    name: 'carries bytes, or refuses them by name',
    async run(fixture) {
      const echo = fixture.db.read('RETURN $blob', { blob: Buffer.from([0, 255, 128]) }).value()
      if (fixture.can('byteParameters')) assert.deepEqual(await echo, new Uint8Array([0, 255, 128]))
      else await assert.rejects(echo, { name: 'UsageError', message: /blob/ })
    },
  },
  {
    name: 'carries nested temporal values and points, or refuses them by name',
    async run(fixture) {
      const nested = { days: [new LocalDate(2020, 1, 2)], place: new Point(7203, 1, 2) }
      const echo = fixture.db.read('RETURN $nested', { nested }).value()
      if (fixture.can('nestedTypedParameters')) assert.deepEqual(await echo, nested)
      else await assert.rejects(echo, { name: 'UsageError', message: /nested/ })
    },
  },
  {
    name: 'carries vectors and UUIDs, or refuses them by name',
    async run(fixture) {
      const vector = new Vector(new Float32Array([0.5, -2]))
      const id = new Uuid('550e8400-e29b-41d4-a716-446655440000')
      const echo = fixture.db
        .read('CYPHER 25 RETURN $vector, $id, vector([1, 2], 2, INTEGER8)', { vector, id })
        .arrays()
        .single()
      if (fixture.can('vectorsAndUuids')) assert.deepEqual(await echo, [vector, id, new Vector(new Int8Array([1, 2]))])
      else await assert.rejects(echo, { name: 'UsageError', message: /vector/i })
    },
  },
  {
    name: 'tells the two passes through a repeated hour apart, or refuses the second by name',
    async run(fixture) {
      const later = DateTime.parse('2021-10-31T02:30:00+01:00[Europe/Berlin]')
      if (fixture.can('utcDateTimes'))
        assert.deepEqual(await fixture.db.read(`RETURN datetime('${later}')`).value(), later)
      const echo = fixture.db.read('RETURN $later', { later }).value()
      if (fixture.can('repeatedHours')) assert.deepEqual(await echo, later)
      else await assert.rejects(echo, { name: 'UsageError', message: /repeated hour/ })
    },
  },
  {
    name: 'keeps the name of a zone with a fixed offset',
    needs: 'fixedZoneNames',
    async run({ db }) {
      const value = await db.read("RETURN datetime('2020-01-01T00:00[Etc/GMT+5]')").value<DateTime>()
      assert.equal(value.timeZone, 'Etc/GMT+5')
    },
  },
  {
    name: 'refuses a parameter that it cannot send, by its path, and sends nothing',
    async run(fixture) {
      const cycle: Record<string, unknown> = {}
      cycle.self = cycle
      for (const bad of [2n ** 64n + 5n, cycle, '\ud800', new Date(Number.NaN), () => 1]) {
        const result = fixture.db.run(`CREATE (:${fixture.label}) RETURN $outer`, { outer: { inner: [bad] } })
        await assert.rejects(result, { name: 'UsageError', message: /outer\.inner\[0\]/ })
      }
      assert.equal(await fixture.count(), 0)
    },
  },
  {
    name: 'treats __proto__ and constructor as ordinary keys',
    async run({ db }) {
      const map = JSON.parse('{"__proto__": {"polluted": true}, "constructor": 1}')
      const row = await db.read('RETURN $map AS __proto__, 2 AS constructor', { map }).single()
      assert.deepEqual(Object.entries(row), [
        ['__proto__', map],
        ['constructor', 2],
      ])
      assert.equal(Object.getPrototypeOf(row), Object.prototype)
      assert.equal('polluted' in {}, false)
    },
  },
  {
    name: 'writes rows as exact JSON',
    async run({ db }) {
      const text = "RETURN 50 AS n, [{at: datetime('2020-12-15T12:02:03.000000001[Europe/Stockholm]')}] AS deep"
      const json = '{"n":50,"deep":[{"at":"2020-12-15T12:02:03.000000001+01:00[Europe/Stockholm]"}]}'
      assert.equal(JSON.stringify(await db.read(text).single()), json)
      assert.equal(stringify(await db.read('RETURN 9007199254740993 AS n').single()), '{"n":9007199254740993}')
    },
  },
  {
    name: 'sends large parameters whole',
    async run({ db }) {
      const strings = Array.from({ length: 5000 }, (_, index) => `größe ${index}`)
      for (let round = 0; round < 3; round++)
        assert.deepEqual(await db.read('RETURN $strings', { strings }).value(), strings)
      const text = 'ü'.repeat(5_000_000)
      assert.ok((await db.read('RETURN $text', { text }).value()) === text, 'The 10 MB string came back changed')
    },
  },
  {
    name: 'takes any name through cypher.name or refuses it, and any value through the tag',
    async run(fixture) {
      for (const name of [
        'two words',
        'a`b',
        '`) DETACH DELETE n //',
        'a\\u0060b',
        'a\\\\u0060b',
        'back\\slash\\',
        '$p0',
        '名',
      ]) {
        const map = cypher`{${cypher.name(name)}: ${name}}`
        const echo = fixture.db.read(cypher`RETURN ${map} AS map`).value()
        if (fixture.can('escapedNames') || !name.includes('\\u')) assert.deepEqual(await echo, { [name]: name })
        else await assert.rejects(echo, { name: 'UsageError', message: /name/ })
      }
    },
  },
  {
    name: 'reads nodes, relationships and paths',
    async run(fixture) {
      const { db, label } = fixture
      const text = `CREATE p = (a:${label} {n: 1})-[r:TO {w: 2}]->(b:${label} {n: 2})<-[s:FROM]-(c:${label}) RETURN a, r, b, s, c, p`
      const { a, r, b, s, c, p } = await db.write(text).single()
      assert.ok(a instanceof Node && b instanceof Node && c instanceof Node && p instanceof Path)
      assert.ok(r instanceof Relationship && s instanceof Relationship)
      assert.deepEqual([a.labels, a.properties, r.type, r.properties], [[label], { n: 1 }, 'TO', { w: 2 }])
      assert.deepEqual([r.startNodeElementId, r.endNodeElementId], [a.elementId, b.elementId])
      assert.deepEqual([s.startNodeElementId, s.endNodeElementId], [c.elementId, b.elementId])
      assert.deepEqual(
        [p.nodes, p.relationships],
        [
          [a, b, c],
          [r, s],
        ],
      )
      const id = await db.read(`MATCH (a:${label} {n: 1}) RETURN id(a)`).value()
      assert.equal(a.id, fixture.can('numericIds') ? id : undefined)
    },
  },
]
