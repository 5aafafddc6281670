import { DateTime, Duration, LocalDate, LocalDateTime, LocalTime, OffsetTime, Point } from 'cypherwire'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { open, sample, targets } from '../support/servers.js'
import { capabilitiesOf } from './capabilities.js'

const nanosecond = fc.integer({ min: 0, max: 999_999_999 })
const clock = fc.tuple(fc.nat(23), fc.nat(59), fc.nat(59), nanosecond)
const offset = fc.integer({ min: -18 * 60, max: 18 * 60 }).map((minutes) => minutes * 60)
// From 1980, when every zone below had an offset of whole minutes that all zone databases agree on.
const instant = fc.integer({ min: 315_532_800, max: 2_000_000_000 })
const zone = fc.constantFrom('Europe/Berlin', 'America/New_York', 'Asia/Kolkata', 'Australia/Lord_Howe')
const coordinate = fc.double({ noNaN: true, noDefaultInfinity: true })
const text = fc.string({ unit: 'binary' })

const plain = fc.oneof(
  fc.constant(null),
  fc.boolean(),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.bigInt({ min: -200n, max: 200n }),
  fc.double({ noNaN: true }),
  fc.integer(),
  text,
)

const typed = fc.oneof(
  fc.constant(Number.NaN),
  fc.integer({ min: -2_000_000, max: 5_000_000 }).map((day) => LocalDate.fromEpochDay(day)),
  clock.map((fields) => new LocalTime(...fields)),
  fc.tuple(clock, offset).map(([fields, seconds]) => new OffsetTime(...fields, seconds)),
  fc.tuple(fc.integer({ min: -1e11, max: 1e12 }), nanosecond).map((at) => LocalDateTime.fromEpochSeconds(...at)),
  fc.tuple(instant, nanosecond, fc.oneof(offset, zone)).map((fields) => new DateTime(...fields)),
  fc.tuple(fc.integer(), fc.integer(), fc.integer(), nanosecond).map((fields) => new Duration(...fields)),
  fc.tuple(coordinate, coordinate).map(([x, y]) => new Point(7203, x, y)),
  fc.tuple(coordinate, coordinate, coordinate).map(([x, y, z]) => new Point(9157, x, y, z)),
)

// Keys that mean something to Jolt, to the Query API or to JavaScript.
const key = fc.oneof(text, fc.constantFrom('Z', 'R', 'T', '{}', '[]', '()', '#', '$type', '_value', '__proto__'))

function nested(leaf: fc.Arbitrary<unknown>) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      leaf,
      fc.array(tie('value'), { maxLength: 5 }),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 5 }).map((entries) => Object.fromEntries(entries)),
    ),
  })).value
}

// The conformance suite sends each kind of value to the others.
const chosen = sample(targets, 'bolt on 4', 'bolt on 2026', 'transactional on 5', 'query on 5')

test.for(chosen)('random values come back equal over $name', { timeout: 120_000 }, async (target) => {
  const db = open(target, { integers: 'bigint' })
  const nests = capabilitiesOf(target).nestedTypedParameters
  // One list, since the server plans the query anew for each combination of parameter types.
  const list = fc.array(nested(nests ? fc.oneof(plain, typed, fc.uint8Array()) : plain), { minLength: 3, maxLength: 6 })
  await fc.assert(
    fc.asyncProperty(typed, list, async (alone, values) => {
      const row = await db.read('RETURN $alone AS alone, $values AS values', { alone, values }).single()
      expect(row).toStrictEqual({ alone, values })
    }),
    { seed: 20_26, numRuns: 80 },
  )
})
