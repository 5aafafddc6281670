import { ProtocolError } from '@cypherwire/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formats, read } from './bodies.js'
import { joltSamples, typedSamples } from './samples.js'

describe.each(formats)('$name', ({ name, Reader, body, string, float, integer, list }) => {
  const samples = name === 'Jolt' ? joltSamples : typedSamples
  const everything = body(samples.map(([text]) => text))
  const expected = samples.map(([, value]) => value)

  test.each([1, 2, 3, 7, 64, 100_000])('reads every type in pieces of %i bytes', (piece) => {
    const { values, reports, reader } = read(Reader, everything, { piece })
    expect(values).toStrictEqual(expected)
    expect(reports).toMatchObject([{ counters: { relationshipsDeleted: 2 } }])
    expect(reader.ending.bookmarks).toEqual(['b'])
    expect(reader.isComplete).toBe(true)
  })

  test('reads a body that something has indented', () => {
    const spaced = everything.replace(/"(?:[^"\\]|\\.)*"|[{}[\],:]/g, (token) => ` ${token}\n`)
    expect(read(Reader, spaced, { piece: 5 }).values).toStrictEqual(expected)
  })

  test('hands over a row with its last byte, and is complete only at the end', () => {
    const text = body([integer(1), integer(2)])
    const afterFirstRow = text.indexOf(integer(1)) + integer(1).length + ']}'.length
    expect(read(Reader, text.slice(0, afterFirstRow), { piece: 1 }).values).toEqual([1])
    for (let length = 0; length < text.trimEnd().length; length++) {
      expect(read(Reader, text.slice(0, length)).reader.isComplete).toBe(false)
    }
  })

  test('keeps every number exact, in both integer modes', () => {
    const decimals = fc.tuple(fc.bigInt(-(10n ** 18n), 10n ** 18n), fc.stringMatching(/^\d{1,25}$/))
    fc.assert(
      fc.property(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        decimals,
        fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
        (double, parts, whole) => {
          const decimal = parts.join('.')
          const text = body([float(double.toExponential().replace('e+', 'E')), float(decimal), integer(whole)])
          const floats = [double + 0, Number(decimal)]
          expect(read(Reader, text, { integers: 'bigint' }).values).toEqual([...floats, whole])
          expect(read(Reader, text).values[2]).toBe(Number.isSafeInteger(Number(whole)) ? Number(whole) : whole)
        },
      ),
      { seed: 1, numRuns: 500 },
    )
  })

  test('keeps any text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', maxLength: 80 }), fc.integer({ min: 1, max: 40 }), (text, piece) => {
        expect(read(Reader, body([string(text)]), { piece }).values).toEqual([text])
      }),
      { seed: 2, numRuns: 200 },
    )
  })

  test('tries a huge value in small pieces twice, and not once for each piece', () => {
    let steps = 0
    class Counting extends Reader {
      step() {
        steps++
        super.step()
      }
    }
    const items = Array.from({ length: 20_000 }, () => string('],"}:'))
    expect(read(Counting, body([list(items)]), { piece: 100 }).values[0]).toHaveLength(20_000)
    expect(steps).toBeLessThan(30)
  })

  test('stops at the limits, without waiting for the end of the value', () => {
    const nested = (depth) => body([Array.from({ length: depth }).reduce(list, integer(1))])
    expect(read(Reader, nested(8), { maxDepth: 8 }).values).toHaveLength(1)
    expect(() => read(Reader, nested(9), { maxDepth: 8 })).toThrow(/limits\.maxDepth/)
    expect(() => read(Reader, nested(50_000), { maxDepth: Number.POSITIVE_INFINITY })).toThrow(ProtocolError)
    const long = body([string('x'.repeat(5000))])
    expect(() => read(Reader, long, { maxMessageBytes: 1000 })).toThrow(/limits\.maxMessageBytes/)
    expect(() => read(Reader, long.slice(0, 2000), { maxMessageBytes: 1000, piece: 10 })).toThrow(/maxMessageBytes/)
  })

  test('refuses a row that does not fit its columns, and anything after the end', () => {
    expect(() => read(Reader, body([`${integer(1)},${integer(2)}`]))).toThrow(/does not fit its columns/)
    expect(() => read(Reader, `${body([])}{}`)).toThrow(ProtocolError)
  })

  test('gives only a ProtocolError for damaged bytes', () => {
    const original = new TextEncoder().encode(everything)
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode('"{}[],:\\-.0E\0')))
    const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(12), fc.array(byte, { maxLength: 3 })), {
      minLength: 1,
      maxLength: 3,
    })
    let refusals = 0
    fc.assert(
      fc.property(edits, fc.integer({ min: 1, max: 600 }), (changes, piece) => {
        const bytes = [...original]
        for (const [at, removed, added] of changes) bytes.splice(at, removed, ...added)
        try {
          read(Reader, Uint8Array.from(bytes), { piece })
        } catch (error) {
          if (!(error instanceof ProtocolError)) throw error
          refusals++
        }
      }),
      { seed: 3, numRuns: 2000 },
    )
    expect(refusals).toBeGreaterThan(1000)
  })
})

test('a failure after the rows is kept, in each framing', () => {
  const failure = { code: 'Neo.ClientError.X.Y', message: 'no' }
  const errors = JSON.stringify([failure])
  const bodies = [
    '{"header":{"fields":[]}}{"error":{"errors":[{"code":{"U":"Neo.ClientError.X.Y"},"message":{"U":"no"}}]}}{"info":{}}',
    `{"$event":"Header","_body":{"fields":[]}}{"$event":"Error","_body":${errors}}`,
    `{"data":{"fields":[],"values":[]},"errors":${errors}}`,
  ]
  for (const [index, { Reader }] of formats.entries()) {
    const { reader, reports } = read(Reader, bodies[index])
    expect(reader.ending.failure).toEqual(failure)
    expect(reports).toEqual([])
  }
})
