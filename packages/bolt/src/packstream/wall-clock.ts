import { DateTime, LocalDateTime, Unsupported, UsageError } from '@cypherwire/core'

// Before Bolt 5, a datetime counted its seconds on the wall clock of its zone, not in UTC.

export function addSeconds(seconds: number | bigint, offset: number): number | bigint {
  return typeof seconds === 'number' && Number.isSafeInteger(seconds + offset)
    ? seconds + offset
    : BigInt(seconds) + BigInt(offset)
}

/**
 * Where the clocks go back and a time comes twice, this is the first of the two, as on the server. In a zone that this
 * runtime lacks the instant cannot be found, which must not cost the reader the rest of the result.
 */
export function fromWallClock(seconds: number | bigint, nanosecond: number, timeZone: string): DateTime | Unsupported {
  const clock = LocalDateTime.fromEpochSeconds(seconds, nanosecond)
  try {
    return DateTime.from({ ...clock, timeZone })
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    return new Unsupported('DateTime', '5.0', `${clock}[${timeZone}]: ${error.message}`)
  }
}
