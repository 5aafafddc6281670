import { ProtocolError, UsageError, Vector } from '@cypherwire/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { dialectOfVersion, MessageReader, MessageWriter, pack, Structure } from '../../src/packstream/index.js'
import {
  anyValue,
  bytesOf,
  feedInPieces,
  framed,
  hexOf,
  pieceSizes,
  RECORD,
  recordingReader,
  records,
  SUCCESS,
} from './support.js'

describe('MessageWriter', () => {
  test('joins messages, and never touches what was taken', () => {
    const writer = new MessageWriter()
    writer.write(0x0f)
    writer.writePayload(new Uint8Array())
    writer.write(0x3f, [{ n: -1 }])
    const first = writer.take()
    writer.write(0x02)
    expect(hexOf(writer.take())).toBe('0002b0020000')
    expect(hexOf(first)).toBe('0002b00f0000' + '0000' + '0006b13fa1816eff0000')
    expect(writer.length).toBe(0)
  })

  test.each([65_534, 65_535, 65_536, 131_070, 131_071, 400_000])(
    'cuts a payload of %i bytes into full chunks',
    (size) => {
      const payload = Buffer.from(Uint8Array.from({ length: size }, (_, at) => at % 251))
      const expected = []
      for (let at = 0; at < size; at += 0xffff) {
        const chunk = payload.subarray(at, at + 0xffff)
        expected.push(Uint8Array.of(chunk.length >> 8, chunk.length), chunk)
      }
      expect(Buffer.concat([...expected, Uint8Array.of(0, 0)]).equals(framed(payload))).toBe(true)
    },
  )

  test('keeps nothing of a refused message, and can drop those before it', () => {
    const writer = new MessageWriter(dialectOfVersion(5, 8))
    writer.write(0x0f)
    const mark = writer.length
    writer.write(0x11, [{}])
    const beforeRun = writer.length
    const run = () => writer.write(0x10, ['x'.repeat(100_000), { v: new Vector(Int8Array.of(1)) }])
    expect(run).toThrow(expect.objectContaining({ name: 'UsageError', outcome: 'not-run' }))
    expect(writer.length).toBe(beforeRun)
    writer.truncate(mark)
    expect(() => writer.truncate(beforeRun)).toThrow(UsageError)
    expect(hexOf(writer.take())).toBe('0002b00f0000')
    writer.dialect = dialectOfVersion(6, 0)
    expect(run).not.toThrow()
  })
})

describe('MessageReader', () => {
  test('gives the same messages however they are chunked and split', () => {
    const message = fc.tuple(fc.boolean(), fc.array(anyValue, { maxLength: 4 }), fc.boolean())
    const property = fc.property(
      fc.array(message, { maxLength: 5 }),
      pieceSizes,
      pieceSizes,
      (messages, chunks, pieces) => {
        const wire: Uint8Array[] = []
        const expected = messages.map(([isRecord, values, noop]) => {
          const payload = pack(isRecord ? new Structure(RECORD, [values]) : new Structure(SUCCESS, values))
          for (let at = 0, turn = 0; at < payload.length; turn++) {
            const chunk = payload.subarray(at, at + (chunks[turn % chunks.length] as number))
            wire.push(Uint8Array.of(chunk.length >> 8, chunk.length), chunk)
            at += chunk.length
          }
          wire.push(new Uint8Array(noop ? 4 : 2))
          return { tag: isRecord ? RECORD : SUCCESS, values, bytes: payload.length }
        })
        const { reader, seen } = recordingReader()
        feedInPieces(reader, Buffer.concat(wire), pieces)
        expect(seen).toStrictEqual(expected)
        expect(reader.midMessage).toBe(false)
      },
    )
    fc.assert(property, { seed: 2, numRuns: 300 })
  })

  test('reads two messages split at every byte', () => {
    const rows = [[1, 'größe', { a: [1.5, 2.5] }], [Uint8Array.of(0, 0)]]
    const bytes = records(...rows)
    for (let cut = 1; cut < bytes.length; cut++) {
      const { reader, seen } = recordingReader()
      reader.feed(bytes, cut)
      expect(reader.midMessage).toBe(cut !== records(rows[0] as []).length)
      reader.feed(bytes.subarray(cut))
      expect(seen.map(({ values }) => values)).toEqual(rows)
    }
  })

  test('bytes and vectors own their memory', () => {
    const { reader, seen } = recordingReader()
    reader.feed(records([Uint8Array.of(1, 2, 3), new Vector(Int16Array.of(1))]))
    const [bytes, vector] = (seen[0]?.values ?? []) as [Uint8Array, Vector]
    expect([bytes.buffer.byteLength, vector.values.buffer.byteLength]).toEqual([3, 2])
  })

  test('the integer mode applies to rows only', () => {
    const { reader, seen } = recordingReader({ integers: 'bigint' })
    reader.feed(bytesOf('0004b1719101 0000 0006b170a1816e01 0000'))
    expect(seen.map(({ values }) => values)).toEqual([[1n], [{ n: 1 }]])
  })

  test('skipped rows are not decoded, and the sink can end the skipping', () => {
    const seen: unknown[] = []
    const reader = new MessageReader({
      onRecord: (values) => seen.push(values),
      onSkippedRecord: (bytes) => seen.push(bytes),
      onMessage: () => {
        reader.skipRecords = false
      },
    })
    reader.skipRecords = true
    reader.feed(bytesOf('0004b17191c4 0000 0003b170a0 0000 0004b1719107 0000'))
    expect(seen).toEqual([4, [7]])
  })

  test("the sink's own error passes through untouched", () => {
    const fail = () => {
      throw new RangeError('mine')
    }
    expect(() => new MessageReader({ onRecord: fail, onMessage: fail }).feed(records([1]))).toThrow(RangeError)
  })

  test.each([
    ['a message that is no structure', '0001 01 0000'],
    ['a message with no tag', '0001 b0 0000'],
    ['a RECORD of no list', '0003 b17101 0000'],
    ['a RECORD of two lists', '0004 b2719090 0000'],
    ['an unknown structure in a row', '0005 b17191b001 0000'],
    ['a value that runs into the next message', '0004 b1719183 0000 0004 b1719101 0000'],
  ])('%s is a ProtocolError', (_name, hex) => {
    expect(() => recordingReader().reader.feed(bytesOf(hex))).toThrow(ProtocolError)
  })

  test('the size limit is exact, and is enforced before the bytes arrive', () => {
    const bytes = records(['x'.repeat(95)])
    const { reader, seen } = recordingReader({ maxMessageBytes: 100 })
    reader.feed(bytes)
    feedInPieces(reader, bytes, [7])
    expect(seen.map((message) => message.bytes)).toEqual([100, 100])
    for (const length of [2, bytes.length]) {
      expect(() => recordingReader({ maxMessageBytes: 99 }).reader.feed(bytes, length)).toThrow(/maxMessageBytes/)
    }
  })

  test('a 100 MB value arrives whole in pieces of 1,400 bytes', () => {
    const text = '0123456789'.repeat(10_000_000)
    const { reader, seen } = recordingReader()
    feedInPieces(reader, records([text]), [1400])
    expect(seen[0]?.values?.[0] === text).toBe(true)
  })
})
