import { runInNewContext } from 'node:vm'
import {
  DateTime,
  Duration,
  float,
  LocalDate,
  Node,
  Path,
  Point,
  ProtocolError,
  Relationship,
  Unsupported,
  UsageError,
  Uuid,
  Vector,
} from '@cypherwire/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { dialectOfVersion, type Packable, pack, Structure, unpack } from '../../src/packstream/index.js'
import { anyValue, bytesOf, hexOf } from './support.js'

const bolt44 = { dialect: dialectOfVersion(4, 4) }

describe('exact bytes', () => {
  test.each<[Packable, string]>([
    [null, 'c0'],
    [true, 'c3'],
    [false, 'c2'],
    [0, '00'],
    [127, '7f'],
    [-16, 'f0'],
    [-17, 'c8ef'],
    [-128, 'c880'],
    [128, 'c90080'],
    [-129, 'c9ff7f'],
    [32767, 'c97fff'],
    [32768, 'ca00008000'],
    [-32769, 'caffff7fff'],
    [-(2 ** 31), 'ca80000000'],
    [2 ** 31, 'cb0000000080000000'],
    [-(2 ** 31) - 1, 'cbffffffff7fffffff'],
    [2 ** 53 - 1, 'cb001fffffffffffff'],
    [1 - 2 ** 53, 'cbffe0000000000001'],
    [2n ** 53n, 'cb0020000000000000'],
    [-(2n ** 53n), 'cbffe0000000000000'],
    [-(2n ** 63n), 'cb8000000000000000'],
    [1.5, 'c13ff8000000000000'],
    [-0, 'c18000000000000000'],
    [2 ** 53, 'c14340000000000000'],
    ['', '80'],
    ['ä', '82c3a4'],
    ['ä'.repeat(8), `d010${'c3a4'.repeat(8)}`],
    ['\ufeffa', '84efbbbf61'],
    [Uint8Array.of(1, 2), 'cc020102'],
    [[1, 'a'], '92018161'],
    [{ a: 1 }, 'a1816101'],
    [new LocalDate(1970, 1, 3), 'b14402'],
    [new DateTime(4500, 42, 3600), 'b349c911942ac90e10'],
    [new Duration(1, 2, 3, 4), 'b44501020304'],
    [new Point(7203, 1, 2), 'b358c91c23c13ff0000000000000c14000000000000000'],
    [new Vector(Int16Array.of(1, -2)), 'b256cc01c9cc040001fffe'],
    [new Vector(Float32Array.of(1)), 'b256cc01c6cc043f800000'],
    [new Vector(Float64Array.of(9, 1.5).subarray(1)), 'b256cc01c1cc083ff8000000000000'],
    [new Uuid('550e8400-e29b-41d4-a716-446655440000'), 'e0550e8400e29b41d4a716446655440000'],
    [new Unsupported('UUID', '6.1'), 'b43f84555549440601a0'],
    [new Structure(0x01, [1]), 'b10101'],
  ])('%o', (value, hex) => {
    expect(hexOf(pack(value))).toBe(hex)
    expect(unpack(bytesOf(hex))).toStrictEqual(value)
  })

  test.each([15, 16, 255, 256, 65_535, 65_536])('sizes of %i take the shortest header', (size) => {
    const header = size < 16 ? 1 : size < 256 ? 2 : size < 65_536 ? 3 : 5
    const map = Object.fromEntries(Array.from({ length: size }, (_, at) => [`k${at}`.padEnd(7), 0]))
    const umlauts = 'ä'.repeat(size >> 1) + 'a'.repeat(size % 2)
    for (const [value, each] of [
      ['a'.repeat(size), 1],
      [umlauts, 1],
      [Array(size).fill(0), 1],
      [map, 9],
    ] as const) {
      const bytes = pack(value)
      expect(bytes.length).toBe(header + size * each)
      expect(JSON.stringify(unpack(bytes))).toBe(JSON.stringify(value))
    }
  })
})

test('every value survives a round trip', () => {
  fc.assert(
    fc.property(anyValue, (value) => void expect(unpack(pack(value))).toStrictEqual(value)),
    { seed: 1, numRuns: 1000 },
  )
})

describe('text', () => {
  test('is exact at every short length, and around the length at which the decoder changes', () => {
    for (const length of [...Array(40).keys(), 1020, 1021, 1022, 1023, 1024, 5000]) {
      const ascii = Array.from({ length }, (_, at) => String.fromCharCode(33 + (at % 90))).join('')
      const texts = [ascii, `\ufeff${ascii}`, `${ascii}é`, `${ascii}😀`, ascii]
      expect(unpack(pack(texts))).toEqual(texts)
    }
  })

  test.each([3, 3000])('of %i bytes gets U+FFFD in place of a byte that is not UTF-8', (length) => {
    const bytes = pack('a'.repeat(length))
    bytes[bytes.length - 1] = 0xff
    expect(unpack(bytes)).toBe(`${'a'.repeat(length - 1)}\ufffd`)
  })
})

describe('numbers', () => {
  test('Float and Float64Array are floats even when whole', () => {
    expect(hexOf(pack([float(1), Float64Array.of(1)]))).toBe('92c13ff000000000000091c13ff0000000000000')
  })

  test('keepFloats lets a whole float be written back as one', () => {
    const bytes = pack([float(1), float(2), 2.5])
    expect(pack(unpack(bytes, { keepFloats: true }))).toEqual(bytes)
  })

  test('bigint mode changes integers and ids, and leaves floats and temporal fields', () => {
    const bytes = pack([1, -1, 300, 2 ** 40, float(2), new Node('n', [], { a: 1 }, 7), new Duration(1, 2, 3, 4)])
    expect(unpack(bytes, { integers: 'bigint' })).toStrictEqual([
      1n,
      -1n,
      300n,
      2n ** 40n,
      2,
      new Node('n', [], { a: 1n }, 7n),
      new Duration(1, 2, 3, 4),
    ])
  })

  test('a list that only starts with floats is read item by item', () => {
    const lists = [[1.5, 2.5, 'twelve chars', 3.5], [1.5, 2 ** 40, 3.5], Array(5000).fill(0.5)]
    expect(unpack(pack(lists))).toEqual(lists)
  })
})

describe('maps', () => {
  const keys = ['__proto__', 'constructor', '"', '\\', '\u2028', '":0};throw 1;({"', '*/', '`', '1', 'k'.repeat(200)]

  test.each(keys)('the key %j stays an own key once its shape is compiled', (key) => {
    const bytes = pack(
      Object.fromEntries([
        [key, { x: 1 }],
        ['z', 2],
      ]),
    )
    for (let turn = 0; turn < 200; turn++) {
      const map = unpack(bytes) as object
      expect(Object.entries(map)).toEqual([
        [key, { x: 1 }],
        ['z', 2],
      ])
      expect(Object.getPrototypeOf(map)).toBe(Object.prototype)
    }
  })

  test('keys stay right while more shapes pass than the caches hold', () => {
    const maps = Array.from({ length: 20_000 }, (_, at) => ({
      [`k${at % 9001}`]: at,
      [`j${at % 3}`]: { [`k${at}`]: 0 },
    }))
    expect(JSON.stringify(unpack(pack(maps)))).toBe(JSON.stringify(maps))
  })

  test('the last of a repeated key wins, compiled or not', () => {
    for (let turn = 0; turn < 200; turn++) expect(unpack(bytesOf('a2 8161 01 8161 02'))).toEqual({ a: 2 })
  })

  test('undefined and inherited entries are left out', () => {
    const inherited = Object.assign(Object.create(Object.assign(Object.create(null), { c: 3 })), { a: 1, b: undefined })
    expect(hexOf(pack(inherited))).toBe('a1816101')
  })

  test('values from another realm are written', () => {
    expect(hexOf(pack(runInNewContext('({ a: [Uint8Array.of(1)] })')))).toBe('a1816191cc0101')
  })
})

test('a remembered element id, label or key never stands in for one that differs in a single byte', () => {
  const usual = '4:0b2a6c1e-1111-2222:17'
  const variants = Array.from(usual, (_, at) => [`${usual.slice(0, at)}x${usual.slice(at + 1)}`, usual.slice(0, at)])
  const texts = [...variants.flat(), `${usual}:1`, `${usual}é`, 'é'.repeat(20), 'a:'.repeat(70)]
  const nodes = texts.flatMap((text) => [usual, text]).map((text) => new Node(text, [text], { [text]: 1 }, 1))
  expect(unpack(pack(nodes))).toStrictEqual(nodes)
})

describe('Bolt 4.4', () => {
  test('a datetime counts wall-clock seconds, unless the utc patch is on', () => {
    const cases = [
      [new DateTime(4500, 42, 3600), 0x46, 0x49],
      [new DateTime(4500, 42, 'Europe/Paris'), 0x66, 0x69],
    ] as const
    for (const [value, legacyTag, utcTag] of cases) {
      expect(unpack(pack(value, bolt44), { raw: true })).toEqual(new Structure(legacyTag, [8100, 42, value.zone]))
      expect(unpack(pack(value, bolt44))).toStrictEqual(value)
      expect(pack(value, { dialect: dialectOfVersion(4, 4, { utcPatch: true }) })[1]).toBe(utcTag)
    }
  })

  test('the second pass through a repeated hour is refused rather than moved', () => {
    const first = DateTime.parse('2023-10-29T02:30:00+02:00[Europe/Paris]')
    expect(unpack(pack(first, bolt44))).toStrictEqual(first)
    expect(() => pack(DateTime.parse('2023-10-29T02:30:00+01:00[Europe/Paris]'), bolt44)).toThrow(/repeated hour/)
  })

  test('a datetime in a zone that the runtime lacks does not spoil the values around it', () => {
    const message = expect.stringMatching(/^1970-01-01T02:15.*Mars\/Olympus/)
    expect(unpack(pack([new Structure(0x66, [8100, 0, 'Mars/Olympus']), 1]))).toStrictEqual([
      new Unsupported('DateTime', '5.0', message),
      1,
    ])
  })

  test('element ids are the numeric ids as text', () => {
    const [a, b] = [new Node('4:x:1', ['A'], {}, 1), new Node('2', [], {})]
    const link = new Relationship('5:x:9', 'R', '2', '4:x:1', {}, 9, 2, 1)
    const expected = new Relationship('9', 'R', '2', '1', {}, 9, 2, 1)
    expect(unpack(pack([link, new Path([a, b], [link])], bolt44))).toStrictEqual([
      expected,
      new Path([new Node('1', ['A'], {}, 1), new Node('2', [], {}, 2)], [expected]),
    ])
  })
})

describe('refusals', () => {
  const cycle: unknown[] = []
  cycle.push(cycle)

  test.each<[string, unknown, RegExp, number?, number?]>([
    ['a Vector on 5.8', new Vector(Int8Array.of(1)), /Vector needs Bolt 6\.0/, 5, 8],
    ['a Uuid on 6.0', Uuid.fromBytes(new Uint8Array(16)), /Uuid needs Bolt 6\.1/, 6, 0],
    ['Unsupported on 5.8', new Unsupported('X'), /Unsupported value needs Bolt 6\.0/, 5, 8],
    ['an element id alone on 4.4', new Node('4:x:1', [], {}), /no numeric id/, 4, 4],
    ['undefined in a list', [undefined], /undefined/],
    ['a function', () => 1, /function/],
    ['a Date', new Date(), /Date/],
    ['an Int32Array', Int32Array.of(1), /Int32Array/],
    ['2^63', 2n ** 63n, /64 bits/],
    ['a lone surrogate', 'a\ud800', /surrogate/],
    ['a cycle', cycle, /holds itself/],
    ['16 fields', new Structure(1, Array(16).fill(0)), /at most 15/],
    ['a tag of 128', new Structure(128, []), /0 to 127/],
  ])('%s', (_name, value, message, major = 6, minor = 1) => {
    const attempt = () => pack(value as Packable, { dialect: dialectOfVersion(major, minor) })
    expect(attempt).toThrow(UsageError)
    expect(attempt).toThrow(message)
  })
})

test.each([
  ['nothing', '', /past the end/],
  ['a reserved marker', 'c4', /marker 0xc4/],
  ['bytes after the value', '0101', /1 bytes follow/],
  ['a 4 GB string', 'd2ffffffff', /past the end/],
  ['4 GB of bytes', 'ceffffffff', /past the end/],
  ['a list of 4 billion', 'd6ffffffff', /past the end/],
  ['a map of 4 billion', 'daffffffff', /past the end/],
  ['a key that is no string', 'a10101', /expected a string/],
  ['a Node of two fields', 'b24e0190', /Node has 2 fields/],
  ['a Path with no nodes', 'b350909090', /no nodes/],
  ['a Path that steps outside itself', 'b350 91b34e0190a0 90 920100', /does not hold/],
  ['a time before midnight', 'b174ff', /could not be decoded/],
  ['half a Vector element', 'b256cc01c9cc0100', /inside an element/],
  ['513 nested lists', `${'91'.repeat(513)}01`, /maxDepth/],
  ['513 nested structures', `${'b101'.repeat(513)}01`, /maxDepth/],
])('%s is a ProtocolError', (_name, hex, message) => {
  expect(() => unpack(bytesOf(hex))).toThrow(ProtocolError)
  expect(() => unpack(bytesOf(hex))).toThrow(message)
})

test('nesting is allowed up to the limit, and a limit beyond the stack still gives our error', () => {
  expect(unpack(bytesOf(`${'91'.repeat(512)}01`))).toHaveLength(1)
  expect(() => unpack(bytesOf(`${'91'.repeat(200_000)}01`), { maxDepth: 1e6 })).toThrow(ProtocolError)
})
