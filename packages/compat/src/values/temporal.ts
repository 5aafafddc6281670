import { DateTime as NativeDateTime } from 'cypherwire'
import { driverError } from '../errors.js'
import { mark } from '../marker.js'
import { checkField, checkNumeric, checkText } from './checks.js'
import type { Integer, NumberOrInteger } from './integer.js'
import { dateText, offsetText, readDate, readOffset, readTime, splitText, timeText } from './iso-text.js'
import {
  inLocalZone,
  inUtc,
  localDateOf,
  localTimeOf,
  offsetSecondsOf,
  type StandardDate,
  utcDateOf,
} from './standard-date.js'

/** A Cypher date: a day, with no time and no zone. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: programs import and print the class under this name
export class Date<T extends NumberOrInteger = Integer> {
  readonly year: T
  readonly month: T
  readonly day: T

  constructor(year: T, month: T, day: T) {
    this.year = checkField(year, 'year')
    this.month = checkField(month, 'month')
    this.day = checkField(day, 'day')
    Object.freeze(this)
  }

  /** @deprecated Use `fromStandardDateLocal`, which does the same, or `fromStandardDateUTC`. */
  static fromStandardDate(date: StandardDate): Date<number> {
    return Date.fromStandardDateLocal(date)
  }

  static fromStandardDateLocal(date: StandardDate): Date<number> {
    return new Date(...localDateOf(date))
  }

  static fromStandardDateUTC(date: StandardDate): Date<number> {
    return new Date(...utcDateOf(date))
  }

  static fromString(text: string): Date {
    return new Date(...readDate(splitText('Date', text)))
  }

  /** Midnight in UTC. */
  toStandardDate(): StandardDate {
    return inUtc(this)
  }

  toString(): string {
    return dateText(this)
  }
}

/** A time of day, with no zone. */
export class LocalTime<T extends NumberOrInteger = Integer> {
  readonly hour: T
  readonly minute: T
  readonly second: T
  readonly nanosecond: T

  constructor(hour: T, minute: T, second: T, nanosecond: T) {
    this.hour = checkField(hour, 'hour')
    this.minute = checkField(minute, 'minute')
    this.second = checkField(second, 'second')
    this.nanosecond = checkField(nanosecond, 'nanosecond')
    Object.freeze(this)
  }

  static fromStandardDate(date: StandardDate, nanosecond?: NumberOrInteger): LocalTime<number> {
    return new LocalTime(...localTimeOf(date, nanosecond))
  }

  static fromString(text: string): LocalTime {
    return new LocalTime(...readTime(splitText('LocalTime', text)))
  }

  toString(): string {
    return timeText(this)
  }
}

/** A time of day, with an offset from UTC. */
export class Time<T extends NumberOrInteger = Integer> {
  readonly hour: T
  readonly minute: T
  readonly second: T
  readonly nanosecond: T
  readonly timeZoneOffsetSeconds: T

  constructor(hour: T, minute: T, second: T, nanosecond: T, timeZoneOffsetSeconds: T) {
    this.hour = checkField(hour, 'hour')
    this.minute = checkField(minute, 'minute')
    this.second = checkField(second, 'second')
    this.nanosecond = checkField(nanosecond, 'nanosecond')
    this.timeZoneOffsetSeconds = checkNumeric(timeZoneOffsetSeconds, 'timeZoneOffsetSeconds')
    Object.freeze(this)
  }

  static fromStandardDate(date: StandardDate, nanosecond?: NumberOrInteger): Time<number> {
    return new Time(...localTimeOf(date, nanosecond), offsetSecondsOf(date))
  }

  static fromString(text: string): Time {
    const parts = splitText('Time', text)
    return new Time(...readTime(parts), readOffset(parts))
  }

  toString(): string {
    return timeText(this) + offsetText(this.timeZoneOffsetSeconds)
  }
}

/** A date and a time of day, with no zone. */
export class LocalDateTime<T extends NumberOrInteger = Integer> {
  readonly year: T
  readonly month: T
  readonly day: T
  readonly hour: T
  readonly minute: T
  readonly second: T
  readonly nanosecond: T

  constructor(year: T, month: T, day: T, hour: T, minute: T, second: T, nanosecond: T) {
    this.year = checkField(year, 'year')
    this.month = checkField(month, 'month')
    this.day = checkField(day, 'day')
    this.hour = checkField(hour, 'hour')
    this.minute = checkField(minute, 'minute')
    this.second = checkField(second, 'second')
    this.nanosecond = checkField(nanosecond, 'nanosecond')
    Object.freeze(this)
  }

  static fromStandardDate(date: StandardDate, nanosecond?: NumberOrInteger): LocalDateTime<number> {
    return new LocalDateTime(...localDateOf(date), ...localTimeOf(date, nanosecond))
  }

  static fromString(text: string): LocalDateTime {
    const parts = splitText('LocalDateTime', text)
    return new LocalDateTime(...readDate(parts), ...readTime(parts))
  }

  /** This wall-clock time in the process's zone. */
  toStandardDate(): StandardDate {
    return inLocalZone(this)
  }

  toString(): string {
    return `${dateText(this)}T${timeText(this)}`
  }
}

/** A Cypher datetime, with an offset, a named zone or both. */
export class DateTime<T extends NumberOrInteger = Integer> {
  readonly year: T
  readonly month: T
  readonly day: T
  readonly hour: T
  readonly minute: T
  readonly second: T
  readonly nanosecond: T
  readonly timeZoneOffsetSeconds?: T
  readonly timeZoneId?: string

  constructor(
    year: T,
    month: T,
    day: T,
    hour: T,
    minute: T,
    second: T,
    nanosecond: T,
    timeZoneOffsetSeconds?: T,
    timeZoneId?: string | null,
  ) {
    this.year = checkField(year, 'year')
    this.month = checkField(month, 'month')
    this.day = checkField(day, 'day')
    this.hour = checkField(hour, 'hour')
    this.minute = checkField(minute, 'minute')
    this.second = checkField(second, 'second')
    this.nanosecond = checkField(nanosecond, 'nanosecond')
    const offset = timeZoneOffsetSeconds ?? undefined
    if (offset === undefined && !timeZoneId) throw driverError('A DateTime needs an offset, a time zone or both')
    this.timeZoneOffsetSeconds = offset === undefined ? undefined : checkNumeric(offset, 'timeZoneOffsetSeconds')
    this.timeZoneId = timeZoneId ? checkZone(timeZoneId) : undefined
    Object.freeze(this)
  }

  static fromStandardDate(date: StandardDate, nanosecond?: NumberOrInteger): DateTime<number> {
    return new DateTime(...localDateOf(date), ...localTimeOf(date, nanosecond), offsetSecondsOf(date))
  }

  static fromString(text: string): DateTime {
    const parts = splitText('DateTime', text)
    return new DateTime(
      ...readDate(parts),
      ...readTime(parts),
      parts.offset ? readOffset(parts) : undefined,
      parts.zone,
    )
  }

  toStandardDate(): StandardDate {
    if (this.timeZoneOffsetSeconds === undefined) throw new Error('A DateTime without an offset is not one instant')
    return inUtc(this, this, this.timeZoneOffsetSeconds)
  }

  toString(): string {
    const offset = this.timeZoneOffsetSeconds === undefined ? '' : offsetText(this.timeZoneOffsetSeconds)
    return `${dateText(this)}T${timeText(this)}${offset}${this.timeZoneId ? `[${this.timeZoneId}]` : ''}`
  }
}

/** Whether a value is a `Date`. */
export const isDate = mark(Date, 'Date') as <T extends NumberOrInteger = Integer>(value: unknown) => value is Date<T>
/** Whether a value is a `Time`. */
export const isTime = mark(Time, 'Time') as <T extends NumberOrInteger = Integer>(value: unknown) => value is Time<T>
/** Whether a value is a `LocalTime`. */
export const isLocalTime = mark(LocalTime, 'LocalTime') as <T extends NumberOrInteger = Integer>(
  value: unknown,
) => value is LocalTime<T>
/** Whether a value is a `LocalDateTime`. */
export const isLocalDateTime = mark(LocalDateTime, 'LocalDateTime') as <T extends NumberOrInteger = Integer>(
  value: unknown,
) => value is LocalDateTime<T>
/** Whether a value is a `DateTime`. */
export const isDateTime = mark(DateTime, 'DateTime') as <T extends NumberOrInteger = Integer>(
  value: unknown,
) => value is DateTime<T>

function checkZone(zone: string): string {
  checkText(zone, 'timeZoneId')
  try {
    // Asking for an offset is what makes the zone be looked up.
    void new NativeDateTime(0, 0, zone).offsetSeconds
    return zone
  } catch (cause) {
    throw driverError(`Time zone ID is expected to be a valid ZoneId but was: "${zone}"`, undefined, cause as Error)
  }
}
