import { DateTime, LocalDateTime } from '@cypherwire/core'

// Before Bolt 5, a datetime counted its seconds on the wall clock of its zone, not in UTC.

export function addSeconds(seconds: number | bigint, offset: number): number | bigint {
  return typeof seconds === 'number' && Number.isSafeInteger(seconds + offset)
    ? seconds + offset
    : BigInt(seconds) + BigInt(offset)
}

/** Where the clocks go back and a time comes twice, this is the first of the two, as on the server. */
export function fromWallClock(seconds: number | bigint, nanosecond: number, timeZone: string): DateTime {
  const { year, month, day, hour, minute, second } = LocalDateTime.fromEpochSeconds(seconds, nanosecond)
  return DateTime.from({ year, month, day, hour, minute, second, nanosecond, timeZone })
}
