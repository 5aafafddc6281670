import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { DateTime, float, Node, Path, Point, Relationship, stringify, Uuid, Vector } from '../../src/values/index.js'
import { toInteger } from '../../src/values/integer.js'

const big = 9007199254740993n
const node = new Node('n', ['A'], { big, list: [5n] })

describe('stringify', () => {
  it('writes what JSON.stringify writes, for what that gets right', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        expect(stringify(value).replaceAll(/-0\.0(?!\d)/g, '0')).toBe(
          JSON.stringify(value).replaceAll(/-0\.0(?!\d)/g, '0'),
        )
      }),
      { seed: 7, numRuns: 300 },
    )
    const loose = { a: undefined, b: [undefined, () => 1], c: new Date(0), d: { toJSON: () => 1 } }
    expect(stringify(loose)).toBe(JSON.stringify(loose))
  })

  it.each([
    [[big, -0, Number.NaN, Number.NEGATIVE_INFINITY, float(1)], '[9007199254740993,-0.0,"NaN","-Infinity",1.0]'],
    [
      new Path([node], []),
      '{"nodes":[{"elementId":"n","labels":["A"],"properties":{"big":9007199254740993,"list":[5]}}],"relationships":[]}',
    ],
    [new Vector(BigInt64Array.of(big)), '{"type":"INT64","values":[9007199254740993]}'],
    [new Vector(Int8Array.of(-1)), '{"type":"INT8","values":[-1]}'],
    [new Point(7203, -0, 1), '{"srid":7203,"x":-0.0,"y":1}'],
    [[Buffer.from('ab'), Uint8Array.of(0, 255)], '["YWI=","AP8="]'],
    [new Map([['__proto__', new Set([1])]]), '{"__proto__":[1]}'],
    [{ toJSON: 1 }, '{"toJSON":1}'],
  ])('loses nothing of value %#', (value, text) => {
    expect(stringify(value)).toBe(text)
  })

  it('writes long bytes', () => {
    const bytes = Buffer.alloc(300_000, 'abc\xff', 'latin1')
    expect(stringify(bytes)).toBe(`"${bytes.toString('base64')}"`)
  })

  it('refuses a cycle', () => {
    const list = []
    list.push({ list })
    expect(() => stringify(list)).toThrow('holds itself')
  })
})

describe('JSON.stringify', () => {
  it('gives plain integers and ISO text at any depth', () => {
    const at = DateTime.parse('2024-01-02T03:04:05.123456789+01:00[Europe/Oslo]')
    const text = JSON.stringify({ rows: [new Node('n', [], { n: 50, at })] })
    expect(JSON.parse(text).rows[0].properties).toEqual({
      n: 50,
      at: '2024-01-02T03:04:05.123456789+01:00[Europe/Oslo]',
    })
  })

  it('gives an unsafe integer inside a value as a string', () => {
    const relationship = new Relationship('r', 'R', 'n', 'n', JSON.parse('{"__proto__":1}'), big)
    const json = JSON.parse(JSON.stringify(new Path([node, node], [relationship])))
    expect(json.nodes[1].properties).toEqual({ big: '9007199254740993', list: [5] })
    expect(json.relationships[0].id).toBe('9007199254740993')
    expect(Object.keys(json.relationships[0].properties)).toEqual(['__proto__'])
    expect(new Vector(BigInt64Array.of(1n, big)).toJSON().values).toEqual([1, '9007199254740993'])
  })
})

describe('other values', () => {
  it('turns a bigint into a number exactly as far as that is safe', () => {
    const edge = 2n ** 53n
    expect([edge - 1n, edge, 1n - edge, -edge].map(toInteger)).toEqual([2 ** 53 - 1, edge, 1 - 2 ** 53, -edge])
  })

  it('converts a UUID to bytes and back', () => {
    const uuid = new Uuid('00FF0102-0304-0506-0708-090A0B0C0D80')
    expect(Buffer.from(uuid.toBytes()).toString('hex')).toBe('00ff0102030405060708090a0b0c0d80')
    expect(Uuid.fromBytes(uuid.toBytes())).toStrictEqual(uuid)
  })

  it('knows the ends and the length of a path', () => {
    const end = new Node('m', [], {})
    const path = new Path([node, end], [new Relationship('r', 'R', 'm', 'n', {})])
    expect([path.start, path.end, path.length]).toEqual([node, end, 1])
  })

  it.each([
    [() => new Uuid('1234'), 'hexadecimal'],
    [() => Uuid.fromBytes(new Uint8Array(15)), '16 bytes'],
    [() => new Vector([1, 2]), 'Float32Array'],
    [() => new Point(7203, '1', 2), 'must be numbers'],
    [() => new Path([], []), 'one node more'],
    [() => float('1'), 'takes a number'],
  ])('refuses bad input %#', (build, message) => {
    expect(build).toThrow(message)
  })
})
