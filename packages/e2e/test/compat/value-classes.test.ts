import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { agree, compat, official } from './both.js'

const check = (property) => fc.assert(property, { seed: 8, numRuns: 300 })
const between = (min, max) => fc.integer({ min, max })

const edges = [0n, 1n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n].flatMap((n) => [n - 1n, n, -n, 1n - n])
const int64 = fc.oneof(fc.constantFrom(...edges), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.integer().map(BigInt))
const integerable = fc.oneof(
  int64,
  int64.map(String),
  fc.double(),
  fc.record({ low: fc.integer(), high: fc.integer() }),
)

describe('Integer agrees with the official one', () => {
  test('on conversions', () => {
    const methods =
      'toInt toNumber toBigInt toNumberOrInfinity valueOf inSafeRange getHighBits getLowBits getNumBitsAbs isZero ' +
      'isNegative isPositive isOdd isEven negate not toString'
    check(
      fc.property(integerable, between(2, 36), (value, radix) => {
        agree(({ int, integer, Integer }) => [
          int(value),
          int(value, { ceilFloat: true }),
          methods.split(' ').map((name) => int(value)[name]()),
          [integer.toNumber(value), integer.toString(value), integer.inSafeRange(value)],
          Integer.fromString(int(value).toString(radix), radix),
          int(value).toString(radix),
          JSON.stringify(int(value)),
        ])
      }),
    )
  })

  test.each(
    'add subtract multiply div modulo and or xor compare equals notEquals lessThan lessThanOrEqual greaterThan greaterThanOrEqual'.split(
      ' ',
    ),
  )('on %s', (name) => check(fc.property(int64, integerable, (a, b) => agree(({ int }) => int(a)[name](b)))))

  test('on shifts', () => {
    // The official Integer is wrong for a shift by no bits, and for one to the right by 32 or more.
    check(
      fc.property(int64, between(1, 63), between(1, 31), (a, left, right) =>
        agree(({ int }) => [int(a).shiftLeft(left), int(a).shiftRight(right), int(a).shiftRight(int(right))]),
      ),
    )
  })

  test.each(['', '-', 'abc', '12x', '1.5', '+5', ' 5', '007', '-0', '1-2', '18446744073709551617'])('on %j', (text) => {
    agree(({ int }) => int(text))
    agree(({ int }) => int(text, { strictStringValidation: true }))
  })

  test('on its constants', () =>
    agree(({ Integer }) =>
      Object.entries(Integer)
        .filter(([key]) => /^[A-Z]/.test(key))
        .sort(),
    ))
})

describe('the temporal classes agree with the official ones', () => {
  afterEach(() => vi.unstubAllEnvs())

  const date = [fc.oneof(between(-20_000, 20_000), between(-999_999_999, 999_999_999)), between(1, 12), between(1, 31)]
  const time = [between(0, 23), between(0, 59), between(0, 59), fc.oneof(fc.constant(0), between(0, 999_999_999))]
  const offset = fc.oneof(fc.constant(0), between(-64_800, 64_800))
  const amount = fc.oneof(fc.constant(0), between(-100, 100), fc.integer())
  const fieldsOf = {
    Date: date,
    LocalTime: time,
    Time: [...time, offset],
    LocalDateTime: [...date, ...time],
    DateTime: [...date, ...time, offset, fc.constantFrom(undefined, 'Europe/Oslo', 'UTC')],
    Duration: [amount, amount, amount, amount],
  }
  const form = fc.constantFrom('number', 'bigint', 'Integer')
  const make = (neo4j, kind, fields, form) => {
    const convert = { number: Number, bigint: BigInt, Integer: (n) => neo4j.int(n) }[form]
    return new neo4j.types[kind](...fields.map((field) => (typeof field === 'number' ? convert(field) : field)))
  }

  test.each(Object.entries(fieldsOf))('on building, printing and parsing a %s', (kind, fields) => {
    check(
      fc.property(fc.tuple(...fields), form, (fields, form) => {
        agree((neo4j) => {
          const value = make(neo4j, kind, fields, form)
          return [value, String(value), Object.isFrozen(value)]
        })
        // The official parser loses a nanosecond now and then, and refuses some of its own texts.
        const value = make(compat, kind, fields, 'Integer')
        expect(compat.types[kind].fromString(String(value))).toStrictEqual(value)
      }),
    )
  })

  test.each(Object.entries(fieldsOf))('on a %s with a bad field', (kind, fields) => {
    const bad = fc.constantFrom(-1, 60, 1e10, '1', undefined)
    check(
      fc.property(fc.tuple(...fields), fc.nat(fields.length - 1), bad, (fields, index, bad) =>
        agree((neo4j) => make(neo4j, kind, fields.with(index, bad), 'number')),
      ),
    )
  })

  test.each(['UTC', 'America/New_York', 'Asia/Kathmandu'])('on JavaScript dates in %s', (zone) => {
    vi.stubEnv('TZ', zone)
    const instant = fc.date({ min: new Date('1930-01-01'), max: new Date('2200-01-01'), noInvalidDate: true })
    check(
      fc.property(instant, fc.option(between(0, 999_999), { nil: undefined }), (instant, nanosecond) =>
        agree(({ types }) => [
          types.Date.fromStandardDateUTC(instant),
          ['Date', 'LocalTime', 'Time', 'LocalDateTime', 'DateTime'].map((kind) => {
            const value = types[kind].fromStandardDate(instant, nanosecond)
            return [value, value.toStandardDate?.()]
          }),
        ]),
      ),
    )
  })

  test.each([
    ['Duration', ['P1Y2M3W4DT5H6M7.5S', 'PT1.5H', 'P1.5Y', 'P1.5D', 'P', 'PT0,5S', 'PT-0.5S', 'p1d', 'x']],
    ['Date', ['20200102', '2020-1-2', '2020-13-01', '2020-01-02T00:00']],
    ['LocalTime', ['01', '01:02', 'T01:02:03', '010203', '01:02.5', '01:02:03,1234567891', '01:02:03Z']],
    ['Time', ['01:02+01', '01:02:03-0130', '01:02:03']],
    ['LocalDateTime', ['2020-01-02T01:02', '2020-01-02', '2020-01-02 01:02:03']],
    ['DateTime', ['2020-01-02T01:02:03[Europe/Oslo]', '2020-01-02T01:02Z[No/Where]', '2020-01-02T01:02:03']],
  ])('on other texts for a %s', (kind, texts) => {
    for (const text of texts) agree(({ types }) => [text, types[kind].fromString(text)])
  })
})

const samples = ({ types, int, vector, uuid, UnboundRelationship, UnsupportedType }) => {
  const node = new types.Node(int(1), ['A', 'B'], { n: int(1), text: 'x', big: 2n })
  const unbound = new UnboundRelationship(7, 'R', { a: 1 })
  const segment = new types.PathSegment(node, unbound.bindTo(node, new types.Node(2, [], {}, 'e')), node)
  return [
    ...[int(1), node, unbound, unbound.bind(1, 2), segment, new types.Path(node, node, [segment])],
    ...[new types.Point(int(7203), 1, 2.5), new types.Point(9157, 1, 2, 0), new UnsupportedType('T', 6, 1, 'm')],
    ...[Int8Array, Int16Array, Int32Array, Float32Array, Float64Array].map((kind) => vector(kind.of(1, 2.5))),
    ...[vector(BigInt64Array.of(1n)), uuid('550E8400e29b41d4a716446655440000')],
    ...[new types.Date(1, 2, 3), new types.LocalTime(1, 2, 3, 4), new types.Time(1, 2, 3, 4, 5)],
    ...[new types.LocalDateTime(1, 2, 3, 4, 5, 6, 7), new types.DateTime(1, 2, 3, 4, 5, 6, 7, 8)],
    new types.Duration(1, 2, 3, 4),
  ]
}

test('graph, spatial and vector values have the same fields and text', () => {
  agree((neo4j) => samples(neo4j).map((value) => [value, String(value)]))
})

test("each package's guards know the other's values", () => {
  const guards = Object.keys(official).filter((name) => /^is(?!Retr)/.test(name))
  const verdicts = (judge, maker) =>
    [...samples(maker), null, 1, {}].map((value) => guards.filter((name) => judge[name](value)))
  const expected = verdicts(official, official)
  expect(new Set(expected.flat())).toEqual(new Set(guards))
  expect(verdicts(compat, official)).toEqual(expected)
  expect(verdicts(official, compat)).toEqual(expected)
})

test('a Record behaves alike', () => {
  const record = (neo4j) => new neo4j.Record(['a', 'b'], [1, null])
  agree((neo4j) => {
    const row = record(neo4j)
    const visits = row.map((value, key, self) => [value, key, self === row])
    return [JSON.stringify(row), row.toObject(), [...row], [...row.values()], [...row.entries()], visits]
  })
  for (const key of ['a', 'b', 'c', 'toString', '0', 0, 1, 2, -1]) {
    agree((neo4j) => record(neo4j).has(key))
    agree((neo4j) => record(neo4j).get(key))
  }
})

test('logins and errors are built alike', () => {
  agree(({ auth }) => [
    ...[auth.basic('a', 'b'), auth.basic('a', 'b', 'r'), auth.bearer('t'), auth.kerberos('t'), auth.none()],
    ...[auth.custom('p', 'c', 'r', 's', { a: 1 }), auth.custom('p', '', '', 's', {})],
  ])
  for (const code of ['SessionExpired', 'ProtocolError', 'Neo.TransientError.A.B', 'Neo.ClientError.A.B']) {
    agree(({ Neo4jError, isRetryableError }) => {
      const error = new Neo4jError('m', code, '1', 'd', undefined, new Neo4jError('c', code, '2', 'd'))
      return [error, isRetryableError(error), error.findByGqlStatus('2')?.message, error.containsGqlCause('3')]
    })
  }
})
