import { UsageError } from '../api/errors.js'
import {
  type DateFields,
  dateOfInstant,
  instantOfDate,
  nanosPerSecond,
  type TimeFields,
  wallClockOf,
} from './calendar.js'
import { add, inRange, int64 } from './integer.js'
import {
  datePattern,
  formatDate,
  formatOffset,
  formatTime,
  match,
  offsetPattern,
  readDate,
  readOffset,
  readTime,
  timePattern,
} from './iso.js'
import { LocalDateTime } from './local-date-time.js'
import { brandTextValue } from './text-value.js'
import { checkOffset, checkZone, fromWallSeconds, isKnownZone, offsetAt, type Zone } from './zone.js'

const pattern = new RegExp(String.raw`^${datePattern}T${timePattern}(?!$)${offsetPattern}?(?:\[([^\]]+)\])?$`)

/** The calendar date and clock time of a temporal value. Months and days count from 1. */
export interface DateTimeFields {
  readonly year: number
  readonly month: number
  readonly day: number
  readonly hour?: number | undefined
  readonly minute?: number | undefined
  readonly second?: number | undefined
  readonly nanosecond?: number | undefined
  readonly timeZone?: string | undefined
  /** Beside `timeZone` it fixes the instant, which chooses between the two meanings of a repeated hour. */
  readonly offsetSeconds?: number | undefined
}

/** Cypher's `ZONED DATETIME`: an instant, and the zone in which it is shown. Months count from 1. */
export class DateTime {
  /** Seconds since 1970-01-01T00:00Z. A `bigint` only past 2^53. */
  readonly epochSeconds: number | bigint
  readonly nanosecond: number
  readonly zone: Zone

  constructor(epochSeconds: number | bigint, nanosecond: number | bigint, zone: Zone | bigint) {
    this.epochSeconds = int64('epochSeconds', epochSeconds)
    this.nanosecond = inRange('nanosecond', nanosecond, 0, nanosPerSecond - 1)
    this.zone = checkZone(zone)
  }

  /** Without an offset, a time that occurs twice means the earlier one, and a skipped time moves on past the gap. */
  static from(fields: DateTimeFields): DateTime {
    const { year, month, day, hour, minute, second, nanosecond, timeZone, offsetSeconds } = fields
    return inZone(new LocalDateTime(year, month, day, hour, minute, second, nanosecond), timeZone, offsetSeconds)
  }

  static parse(text: string): DateTime {
    const groups = match(pattern, text, 'DateTime', '2024-02-29T13:45:30.25+01:00, with [Europe/Oslo] if it has a zone')
    const local = new LocalDateTime(...readDate(groups, 1), ...readTime(groups, 4))
    return inZone(local, groups[9], groups[8] === undefined ? undefined : readOffset(groups[8]))
  }

  /** The same instant, shown in `zone` (UTC by default). */
  static fromDate(date: Date, zone: Zone = 0): DateTime {
    return new DateTime(...instantOfDate(date), zone)
  }

  /** The zone's name, unless the value has only an offset. */
  get timeZone(): string | undefined {
    return typeof this.zone === 'string' ? this.zone : undefined
  }

  /** Like the fields of the calendar and the clock, it throws for a zone that this runtime does not know. */
  get offsetSeconds(): number {
    return offsetAt(this.epochSeconds, this.zone)
  }

  get year(): number {
    return wallClock(this).year
  }

  get month(): number {
    return wallClock(this).month
  }

  get day(): number {
    return wallClock(this).day
  }

  get hour(): number {
    return wallClock(this).hour
  }

  get minute(): number {
    return wallClock(this).minute
  }

  get second(): number {
    return wallClock(this).second
  }

  /** The same instant, shown in another zone. */
  withZone(zone: Zone): DateTime {
    return new DateTime(this.epochSeconds, this.nanosecond, zone)
  }

  toLocalDateTime(): LocalDateTime {
    return LocalDateTime.fromEpochSeconds(add(this.epochSeconds, this.offsetSeconds), this.nanosecond)
  }

  /** The instant, rounded down to a millisecond. */
  toDate(): Date {
    return dateOfInstant(this.epochSeconds, this.nanosecond)
  }

  /** In a zone that this runtime does not know, it gives the time in UTC, and still the zone's name. */
  toString(): string {
    const offset = isKnownZone(this.zone) ? this.offsetSeconds : 0
    const clock = wallClock(this, offset)
    const name = typeof this.zone === 'string' ? `[${this.zone}]` : ''
    return `${formatDate(clock)}T${formatTime(clock)}${formatOffset(offset)}${name}`
  }

  toJSON(): string {
    return this.toString()
  }
}

brandTextValue(DateTime, 'DateTime')

function wallClock(value: DateTime, offset = value.offsetSeconds): DateFields & TimeFields {
  return wallClockOf(add(value.epochSeconds, offset), value.nanosecond)
}

function inZone(local: LocalDateTime, timeZone: string | undefined, offsetSeconds: number | undefined): DateTime {
  const wallSeconds = local.toEpochSeconds()
  if (offsetSeconds !== undefined) {
    return new DateTime(add(wallSeconds, -checkOffset(offsetSeconds)), local.nanosecond, timeZone ?? offsetSeconds)
  }
  if (timeZone === undefined) throw new UsageError('A DateTime needs a timeZone or an offsetSeconds')
  return new DateTime(fromWallSeconds(wallSeconds, timeZone), local.nanosecond, timeZone)
}
