import { nanosPerSecond } from './calendar.js'
import { DateTime } from './date-time.js'
import { Duration } from './duration.js'
import { floorDiv, floorMod } from './integer.js'
import { readOffset } from './iso.js'
import { LocalDate } from './local-date.js'
import { LocalDateTime } from './local-date-time.js'
import { LocalTime } from './local-time.js'
import type { Zone } from './zone.js'

// Only what is read is declared, so that neither the runtime nor the compiler needs to have Temporal.
interface Plain {
  toString(options: { calendarName: 'never' }): string
}

interface Exact {
  readonly epochNanoseconds: bigint
  readonly timeZoneId: string
}

/** Converts a native or polyfilled `Temporal` object. Gives nothing for a type that Cypher has no match for. */
export function fromTemporal(
  value: object,
  tag: string,
): LocalDate | LocalTime | LocalDateTime | DateTime | Duration | undefined {
  switch (tag) {
    case 'Temporal.PlainDate':
      return LocalDate.parse(isoText(value as Plain))
    case 'Temporal.PlainTime':
      return LocalTime.parse(isoText(value as Plain))
    case 'Temporal.PlainDateTime':
      return LocalDateTime.parse(isoText(value as Plain))
    case 'Temporal.Duration':
      return Duration.parse(value.toString())
    case 'Temporal.Instant':
      return instantIn(value as Exact, 0)
    case 'Temporal.ZonedDateTime': {
      const id = (value as Exact).timeZoneId
      return instantIn(value as Exact, /^[+-]/.test(id) ? readOffset(id) : id)
    }
    default:
      return undefined
  }
}

/** The text is in the ISO calendar whatever the value's own, which its fields are not. */
function isoText(value: Plain): string {
  return value.toString({ calendarName: 'never' })
}

function instantIn({ epochNanoseconds }: Exact, zone: Zone): DateTime {
  return new DateTime(floorDiv(epochNanoseconds, nanosPerSecond), floorMod(epochNanoseconds, nanosPerSecond), zone)
}
