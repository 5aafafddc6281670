import { ProtocolError } from '@cypherwire/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { dialectOfVersion, pack, Structure, unpack } from '../../src/packstream/index.js'
import { anyValue, feedInPieces, framed, pieceSizes, RECORD, recordingReader } from './support.js'

const seeds = fc.sample(anyValue, { seed: 3, numRuns: 500 }).map((value) => pack(new Structure(RECORD, [[value]])))
const legacySeeds = [new Structure(0x66, [8100, 42, 'Europe/Paris']), new Structure(0x46, [2n ** 62n, 42, 3600])].map(
  (value) => pack(new Structure(RECORD, [[value]]), { dialect: dialectOfVersion(4, 4) }),
)
const seed = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...seeds) },
  { weight: 1, arbitrary: fc.constantFrom(...legacySeeds) },
)
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255), fc.constantFrom('set', 'set', 'insert', 'delete', 'cut')), {
  minLength: 1,
  maxLength: 3,
})

function damage(original: Uint8Array, changes: [number, number, string][]) {
  const bytes = [...original]
  for (const [place, byte, kind] of changes) {
    const at = place % (bytes.length + 1)
    if (kind === 'cut') bytes.length = at
    else bytes.splice(at, kind === 'insert' ? 0 : 1, ...(kind === 'delete' ? [] : [byte]))
  }
  return Uint8Array.from(bytes)
}

/** Runs the inputs, and proves that both outcomes were reached and that no failure came from a bug beneath a wrapper. */
function fuzz<Input>(inputs: fc.Arbitrary<Input>, read: (input: Input) => void) {
  const outcomes = new Set()
  const property = fc.property(inputs, (input) => {
    try {
      read(input)
      outcomes.add('read')
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error
      if (error.cause instanceof TypeError || error.cause instanceof RangeError) throw error.cause
      outcomes.add('refused')
    }
  })
  fc.assert(property, { seed: 4, numRuns: 10_000 })
  expect(outcomes).toEqual(new Set(['read', 'refused']))
}

test('damaged values give only a ProtocolError', () => {
  fuzz(fc.tuple(seed, edits, fc.constantFrom('auto' as const, 'bigint' as const)), ([bytes, changes, integers]) => {
    recordingReader({ integers }).reader.feed(framed(damage(bytes, changes)))
  })
})

test('damaged framing gives only a ProtocolError', () => {
  fuzz(fc.tuple(seed, seed, edits, pieceSizes), ([first, second, changes, sizes]) => {
    const bytes = damage(Buffer.concat([framed(first), framed(second)]), changes)
    feedInPieces(recordingReader({ maxMessageBytes: 30_000 }).reader, bytes, sizes)
  })
})

test('random bytes give only a ProtocolError', () => {
  fuzz(fc.uint8Array({ maxLength: 24 }), (bytes) => unpack(bytes))
})
