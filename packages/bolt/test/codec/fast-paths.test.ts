import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pack, Structure, unpack } from '../../src/packstream/index.js'
import { viewOf } from '../../src/packstream/platform.js'
import { LargeRecord } from '../../src/protocol/large-record.js'
import { anyValue, feedInPieces, RECORD, recordingReader, records } from './support.js'

function inParts(bytes: Uint8Array, step: number, options = {}) {
  const record = new LargeRecord(options)
  for (let size = 4; size < bytes.length; size += step)
    record.advance(bytes.slice(0, size), viewOf(bytes.slice(0, size)), size)
  return record.finish(bytes, viewOf(bytes), bytes.length)
}

test('a record that is decoded while it arrives equals one that is decoded whole', () => {
  fc.assert(
    fc.property(fc.array(anyValue, { maxLength: 4 }), fc.integer({ min: 1, max: 40 }), (row, step) => {
      expect(inParts(pack(new Structure(RECORD, [row])), step)).toStrictEqual(unpack(pack(row)))
    }),
    { seed: 17, numRuns: 150 },
  )
})

test('it keeps the limits exactly, and refuses a record that ends early or late', () => {
  const row = [[{ a: [1, 2, 3] }, { b: 'text' }]]
  const bytes = pack(new Structure(RECORD, [row]))
  // Five lists and maps, and eight values in them.
  expect(inParts(bytes, 1, { maxValues: 48, maxDepth: 3 })).toEqual(row)
  expect(() => inParts(bytes, 1, { maxValues: 47 })).toThrow('maxValues')
  expect(() => inParts(bytes, 1, { maxDepth: 2 })).toThrow('maxDepth')
  expect(() => inParts(bytes.slice(0, -1), 1)).toThrow('past the end')
  expect(() => inParts(Uint8Array.of(...bytes, 1), 1)).toThrow('follow the last value')
})

test('large records reach the sink in order with their neighbours', () => {
  const large = [{ maps: Array.from({ length: 30_000 }, (_, id) => ({ id, name: `name ${id}` })) }, 'x'.repeat(600_000)]
  const { reader, seen } = recordingReader()
  feedInPieces(reader, records([1], large, [2], large), [65_536, 1400])
  expect(JSON.stringify(seen.map(({ values }) => values))).toBe(JSON.stringify([[1], large, [2], large]))
})
