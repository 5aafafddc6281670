import {
  dateOfInstant,
  daysInMonth,
  epochDayOf,
  instantOfDate,
  maxYear,
  nanosPerSecond,
  secondOfDayOf,
  secondsOfEpochDay,
  wallClockOf,
} from './calendar.js'
import { inRange, int64 } from './integer.js'
import { datePattern, formatDate, formatTime, match, readDate, readTime, timePattern } from './iso.js'
import { brandTextValue } from './text-value.js'
import { fromWallSeconds, toWallSeconds, type Zone } from './zone.js'

const pattern = new RegExp(`^${datePattern}T${timePattern}$`)

/** Cypher's `LOCAL DATETIME`: a date and a time of day, in no zone. Months count from 1. */
export class LocalDateTime {
  readonly year: number
  readonly month: number
  readonly day: number
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly nanosecond: number

  constructor(year: number, month: number, day: number, hour = 0, minute = 0, second = 0, nanosecond = 0) {
    this.year = inRange('year', year, -maxYear, maxYear)
    this.month = inRange('month', month, 1, 12)
    this.day = inRange('day', day, 1, daysInMonth(this.year, this.month))
    this.hour = inRange('hour', hour, 0, 23)
    this.minute = inRange('minute', minute, 0, 59)
    this.second = inRange('second', second, 0, 59)
    this.nanosecond = inRange('nanosecond', nanosecond, 0, nanosPerSecond - 1)
  }

  static parse(text: string): LocalDateTime {
    const groups = match(pattern, text, 'LocalDateTime', '2024-02-29T13:45:30.25')
    return new LocalDateTime(...readDate(groups, 1), ...readTime(groups, 4))
  }

  /** Second 0 is 1970-01-01T00:00. */
  static fromEpochSeconds(seconds: number | bigint, nanosecond: number | bigint = 0): LocalDateTime {
    const { year, month, day, hour, minute, second } = wallClockOf(int64('seconds', seconds), 0)
    return new LocalDateTime(year, month, day, hour, minute, second, Number(nanosecond))
  }

  /** What the clocks of `zone` (UTC by default) show at that instant. */
  static fromDate(date: Date, zone: Zone = 0): LocalDateTime {
    const [seconds, nanosecond] = instantOfDate(date)
    return LocalDateTime.fromEpochSeconds(toWallSeconds(seconds, zone), nanosecond)
  }

  /** A `bigint` only past 2^53. */
  toEpochSeconds(): number | bigint {
    return secondsOfEpochDay(epochDayOf(this), secondOfDayOf(this))
  }

  /** The instant at which the clocks of `zone` (UTC by default) show this, rounded down to a millisecond. */
  toDate(zone: Zone = 0): Date {
    return dateOfInstant(fromWallSeconds(this.toEpochSeconds(), zone), this.nanosecond)
  }

  toString(): string {
    return `${formatDate(this)}T${formatTime(this)}`
  }

  toJSON(): string {
    return this.toString()
  }
}

brandTextValue(LocalDateTime, 'LocalDateTime')
