import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { Temporal } from 'temporal-polyfill/full'
import { describe, expect, it, vi } from 'vitest'
import { UsageError } from '../../src/api/errors.js'
import {
  DateTime,
  Duration,
  float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  Unsupported,
  Vector,
} from '../../src/values/index.js'
import { prepareParameters } from '../../src/values/parameters.js'

const prepared = (value, integers = 'auto') => prepareParameters({ value }, integers).value

function refusal(parameters, root) {
  try {
    prepareParameters(parameters, 'auto', root)
  } catch (error) {
    expect(error).toBeInstanceOf(UsageError)
    return error.message
  }
  throw new Error('The parameters were accepted')
}

describe('accepted values', () => {
  it.each([
    ['a Date', new Date(-1), new DateTime(-1, 999_000_000, 0)],
    ['a Buffer', Buffer.from('ab'), Uint8Array.of(97, 98)],
    [
      'a Map',
      new Map([
        ['a', new Set([1])],
        ['b', undefined],
      ]),
      { a: [1] },
    ],
    ['an object without a prototype', Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
    ['an undefined property', { a: undefined, b: null }, { b: null }],
    ['floats', Float32Array.of(1, 0.5), Float64Array.of(1, 0.5)],
    ['integers', Int8Array.of(-1, 2), [-1, 2]],
    ['large integers', BigInt64Array.of(-(2n ** 63n)), [-(2n ** 63n)]],
    ['a PlainDate', Temporal.PlainDate.from('-000005-01-02'), new LocalDate(-5, 1, 2)],
    ['another calendar', Temporal.PlainDate.from('2024-02-29').withCalendar('buddhist'), new LocalDate(2024, 2, 29)],
    ['a PlainTime', Temporal.PlainTime.from('01:02:03.000000004'), new LocalTime(1, 2, 3, 4)],
    ['a PlainDateTime', Temporal.PlainDateTime.from('2024-02-29T01:02'), new LocalDateTime(2024, 2, 29, 1, 2)],
    ['an Instant', new Temporal.Instant(-1n), new DateTime(-1, 999_999_999, 0)],
    ['a ZonedDateTime', new Temporal.ZonedDateTime(1n, 'Europe/Oslo'), new DateTime(0, 1, 'Europe/Oslo')],
    ['a fixed offset', new Temporal.ZonedDateTime(0n, '-01:30'), new DateTime(0, 0, -5400)],
    ['a Duration', Temporal.Duration.from('-P1Y1WT1H0.5S'), new Duration(-12, -7, -3600, -5e8)],
  ])('converts %s', (_, value, expected) => {
    expect(prepared(value)).toStrictEqual(expected)
  })

  it('takes objects from another realm', () => {
    const foreign = runInNewContext('({ a: [new Date(0), new Map([["b", new Set([1])]]), Uint8Array.of(1)] })')
    expect(prepareParameters(foreign, 'auto')).toStrictEqual({
      a: [new DateTime(0, 0, 0), { b: [1] }, Uint8Array.of(1)],
    })
  })

  it('takes values from a second copy of the package', async () => {
    vi.resetModules()
    const other = await import('../../src/values/index.js')
    expect(other.LocalDate).not.toBe(LocalDate)
    expect(prepared(new other.LocalDate(2024, 1, 1))).toBeInstanceOf(LocalDate)
    expect(prepared(new other.Vector(Int8Array.of(1)))).toStrictEqual(new Vector(Int8Array.of(1)))
  })

  it('makes every number a float in bigint mode, but not those of an integer array', () => {
    expect(prepared([1, 1.5, 1n, Int32Array.of(1)], 'bigint')).toStrictEqual([float(1), 1.5, 1n, [1]])
    expect(prepared([1, float(1), -0])).toStrictEqual([1, float(1), -0])
  })

  it('keeps __proto__ and constructor as own keys', () => {
    for (const source of [
      JSON.parse('{"__proto__":{"a":1},"constructor":2}'),
      new Map([
        ['__proto__', { a: 1 }],
        ['constructor', 2],
      ]),
    ]) {
      const copy = prepareParameters(source, 'auto')
      expect(Object.entries(copy)).toEqual([
        ['__proto__', { a: 1 }],
        ['constructor', 2],
      ])
      expect(Object.getPrototypeOf(copy)).toBe(Object.prototype)
    }
  })

  it('copies, so that a later change has no effect', () => {
    const lists = [[1], Buffer.of(1), Float64Array.of(1), Int8Array.of(1)]
    const source = { lists: lists.slice(0, 3), vector: new Vector(lists[3]) }
    const copy = prepareParameters(source, 'auto')
    for (const list of lists) list[0] = 2
    expect([...copy.lists, copy.vector.values].map((list) => list[0])).toEqual([1, 1, 1, 1])
  })

  it('leaves any JSON value as it is', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => JSON.stringify(prepared(value)) === JSON.stringify(value)),
      { seed: 7 },
    )
  })

  it('does not take an object that is used twice for a cycle, at any depth', () => {
    const shared = { a: 1 }
    let value = [shared, shared]
    for (let depth = 0; depth < 20; depth++) value = [value, shared]
    expect(prepared(value)).toEqual(value)
  })
})

describe('a long list of maps', () => {
  const key = fc.constantFrom('a', 'b', '0', '__proto__', 'constructor', '"}', '\ud800')
  const field = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(undefined, 1n, new Date(0), '\ud800', () => {}),
  )
  const map = fc.array(fc.tuple(key, field), { maxLength: 3 }).map(Object.fromEntries)
  const item = fc.oneof({ arbitrary: map, weight: 5 }, fc.constantFrom(null, [], 1, new Map([['a', 1]])))
  const outcome = (list, integers, place) => {
    try {
      const copy = prepared(list, integers)[place]
      return [copy, Object.keys(copy ?? {})]
    } catch (error) {
      return error.message.replace(/^(Parameter \$value)\[\d+\]/, '$1')
    }
  }

  it('gives each item, or refuses it, as a short list does', () => {
    fc.assert(
      fc.property(map, item, fc.boolean(), fc.constantFrom('auto', 'bigint'), (like, other, isAlike, integers) => {
        const first = Object.fromEntries(Object.keys(like).map((name) => [name.toWellFormed(), 1]))
        const last = isAlike ? like : other
        expect(outcome([...Array(300).fill(first), last], integers, 300)).toEqual(outcome([last], integers, 0))
      }),
      { seed: 1, numRuns: 1000 },
    )
  })

  it('is a copy, down to what its maps hold', () => {
    const rows = Array.from({ length: 300 }, (_, id) => ({ id, tags: ['a'] }))
    const copy = prepared(rows)
    rows[299].id = 0
    rows[299].tags.push('b')
    expect(copy.slice(298)).toEqual([298, 299].map((id) => ({ id, tags: ['a'] })))
  })

  it('names the place of a fault, and finds a map that holds the list', () => {
    const rows = Array.from({ length: 300 }, (_, id) => ({ id }))
    rows[299].id = Symbol()
    expect(refusal({ rows })).toContain('$rows[299].id is a symbol')
    rows[299].id = rows
    expect(refusal({ rows })).toContain('$rows[299].id holds itself')
  })
})

describe('refused values', () => {
  it.each([
    [2n ** 64n + 5n, 'does not fit 64 bits'],
    [2n ** 63n, 'does not fit 64 bits'],
    ['secret\ud800', 'surrogate'],
    [new Date(Number.NaN), 'invalid Date'],
    [() => 'secret', 'a function'],
    [Symbol('secret'), 'a symbol'],
    [/secret/, 'RegExp'],
    [Promise.resolve(), 'Promise'],
    [new (class Account {})(), 'Account'],
    [new Map([[1, 'secret']]), 'key that is not a string'],
    [new Node('secret', [], {}), 'pass an elementId'],
    [new Unsupported('QUATERNION'), 'could not send'],
    [new Temporal.PlainYearMonth(2024, 1), 'Temporal.PlainYearMonth'],
  ])('names the path and the cause, and not the value: %#', (bad, cause) => {
    const message = refusal({ rows: [{}, { 'first name': { bad } }] })
    expect(message).toContain('Parameter $rows[1]["first name"].bad ')
    expect(message).toContain(cause)
    expect(message).not.toMatch(/secret|\d{10}/)
  })

  it('refuses holes, bad keys and unsigned integers past 63 bits', () => {
    expect(refusal({ list: new Array(1) })).toContain('$list[0] is undefined')
    expect(refusal({ '\ud800': 1 })).toContain('in its name')
    expect(refusal({ list: BigUint64Array.of(1n, 2n ** 63n) })).toContain('$list[1] is an integer')
  })

  it('names the place where a cycle of any length closes', () => {
    for (const length of [1, 2, 7, 8, 9, 30]) {
      const first = {}
      let last = first
      for (let link = 1; link < length; link++) last = last.next = {}
      last.next = first
      expect(refusal({ first })).toBe(`Parameter $first${'.next'.repeat(length)} holds itself`)
    }
    const map = new Map()
    expect(refusal({ map: map.set('set', new Set([map])) })).toBe('Parameter $map.set[0] holds itself')
  })

  it('refuses nesting that would overflow the stack', () => {
    let deep = []
    for (let depth = 0; depth < 50_000; depth++) deep = [deep]
    expect(refusal({ deep })).toBe('Parameter $deep is nested more than 500 levels deep')
  })

  it('wants a map at the root, and uses the name given to it', () => {
    expect(prepareParameters(undefined, 'auto')).toEqual({})
    expect(refusal([1])).toBe('Parameters must be a plain object or a Map, not an instance of Array')
    expect(refusal({ app: Symbol() }, 'metadata')).toMatch(/^metadata\.app is a symbol/)
  })
})

it('a long list is copied whole at every depth, whatever its items look like', () => {
  const itemOf = (i) => ({ [`key${i % 7}`]: i, tags: Array(i % 11).fill('a'), owner: i % 2 ? { ids: [[i]] } : null })
  const rows = Array.from({ length: 300 }, (_, i) => itemOf(i))
  const copy = prepareParameters({ rows }, 'auto')
  for (const { tags, owner } of rows) {
    tags.push('later')
    owner?.ids[0].pop()
  }
  expect(copy).toStrictEqual({ rows: rows.map((_, i) => itemOf(i)) })
  rows[299].owner.ids[0] = [undefined]
  expect(() => prepareParameters({ rows }, 'auto')).toThrow('$rows[299].owner.ids[0][0] is undefined')
})
