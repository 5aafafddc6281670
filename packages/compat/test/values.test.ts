import * as native from 'cypherwire'
import { describe, expect, test, vi } from 'vitest'
import { ValueReader } from '../src/bridge/read-values.js'
import { ValueWriter } from '../src/bridge/write-values.js'
import neo4j, { Duration, Integer, int, LocalTime, rule } from '../src/index.js'

describe('where neo4j-driver gives a wrong value', () => {
  test('shifts are exact', () => {
    expect([int(2 ** 29).shiftRight(61), int(-(2 ** 40)).shiftRight(33)]).toEqual([int(0), int(-128)])
    expect([int(-5).shiftLeft(0), int(-5).shiftRight(64)]).toEqual([int(-5), int(-5)])
  })

  test('texts are parsed exactly', () => {
    expect(LocalTime.fromString('00:00:00.032568056').nanosecond).toEqual(int(32_568_056))
    expect(Duration.fromString('-P1DT0.5S')).toEqual(new Duration(int(0), int(-1), int(-1), int(500_000_000)))
    expect(int('123456789x1').toString()).toBe('123456789')
    expect(() => int('NaN', { strictStringValidation: true })).toThrow("'NaN' is not an integer")
  })

  test('asInteger always gives an Integer, and asNumber takes a bigint', () => {
    const rules = { a: rule.asInteger({ acceptNumber: true }), b: rule.asNumber({ isInteger: true }) }
    expect(new neo4j.Record(['a', 'b'], [1, 2n]).as(rules)).toStrictEqual({ a: int(1), b: 2 })
  })
})

test('arithmetic wraps at 64 bits', () => {
  expect(Integer.MAX_VALUE.add(1)).toEqual(Integer.MIN_VALUE)
  expect(Integer.MIN_VALUE.div(-1)).toEqual(Integer.MIN_VALUE)
})

describe('values that not every server can send', () => {
  const reader = new ValueReader('Integer')
  const id = '550e8400-e29b-41d4-a716-446655440000'

  test.each([
    [new native.Vector(Float32Array.of(1, 2.5)), neo4j.vector(Float32Array.of(1, 2.5))],
    [new native.Uuid(id), neo4j.uuid(id)],
    [Uint8Array.of(255, 1), Int8Array.of(-1, 1)],
  ])('%s goes both ways', (nativeValue, value) => {
    expect(reader.value(nativeValue)).toStrictEqual(value)
    expect(new ValueWriter('bigint').parameters({ value })).toStrictEqual({ value: nativeValue })
  })

  test('an unsupported type is read, and cannot be sent back', () => {
    const value = reader.value(new native.Unsupported('Quaternion', '6.2', 'too new'))
    expect(value).toStrictEqual(new neo4j.UnsupportedType('Quaternion', 6, 2, 'too new'))
    expect(() => new ValueWriter('bigint').parameters({ list: [value] })).toThrow('Parameter $list cannot be sent')
  })
})

test('a path that visits one node twice is read right', () => {
  const node = new native.Node('4:db:7', ['A'], { n: 1n })
  const path = new native.Path([node, node], [new native.Relationship('5:db:9', 'R', '4:db:7', '4:db:7', {})])
  const expected = new neo4j.Node(int(7), ['A'], { n: int(1) }, '4:db:7')
  expect(new ValueReader('Integer').value(path)).toMatchObject({ start: expected, end: expected, length: 1 })
})

test('parameters are copied at the call, and the originals left alone', () => {
  const parameters = { row: { id: int(1), tags: ['a'] } }
  const written = new ValueWriter('bigint').parameters(parameters)
  parameters.row.tags.push('b')
  expect(written).toEqual({ row: { id: 1n, tags: ['a'] } })
  expect(parameters.row.id).toEqual(int(1))
})

test('int can be called with new', () => {
  expect(new neo4j.int(7)).toEqual(int(7))
})

test('instanceof holds for every class of a summary, across two copies of the package', async () => {
  const exported = await import('../src/index.js')
  vi.resetModules()
  const copy = await import('../src/index.js')
  const summaryClasses = 'ResultSummary QueryStatistics ServerInfo ProtocolVersion Plan ProfiledPlan Notification'
  for (const name of [...summaryClasses.split(' '), 'GqlStatusObject', 'EagerResult']) {
    expect(copy[name]).not.toBe(exported[name])
    expect(Object.create(copy[name].prototype), name).toBeInstanceOf(exported[name])
  }
})
