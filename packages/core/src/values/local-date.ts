import {
  dateOfEpochDay,
  dateOfInstant,
  daysInMonth,
  epochDayOf,
  instantOfDate,
  maxYear,
  secondsOfEpochDay,
  secondsPerDay,
} from './calendar.js'
import { floorDiv, inRange } from './integer.js'
import { datePattern, formatDate, match, readDate } from './iso.js'
import { brandTextValue } from './text-value.js'
import { fromWallSeconds, toWallSeconds, type Zone } from './zone.js'

const pattern = new RegExp(`^${datePattern}$`)
const minEpochDay = epochDayOf({ year: -maxYear, month: 1, day: 1 })
const maxEpochDay = epochDayOf({ year: maxYear, month: 12, day: 31 })

/** Cypher's `DATE`: a day of the calendar, in no zone. Months count from 1. */
export class LocalDate {
  readonly year: number
  readonly month: number
  readonly day: number

  constructor(year: number, month: number, day: number) {
    this.year = inRange('year', year, -maxYear, maxYear)
    this.month = inRange('month', month, 1, 12)
    this.day = inRange('day', day, 1, daysInMonth(this.year, this.month))
  }

  static parse(text: string): LocalDate {
    return new LocalDate(...readDate(match(pattern, text, 'LocalDate', '2024-02-29'), 1))
  }

  /** Day 0 is 1970-01-01. */
  static fromEpochDay(epochDay: number | bigint): LocalDate {
    const { year, month, day } = dateOfEpochDay(inRange('epochDay', epochDay, minEpochDay, maxEpochDay))
    return new LocalDate(year, month, day)
  }

  /** The day that it is in `zone` (UTC by default) at that instant. */
  static fromDate(date: Date, zone: Zone = 0): LocalDate {
    const [seconds] = instantOfDate(date)
    return LocalDate.fromEpochDay(floorDiv(toWallSeconds(seconds, zone), secondsPerDay))
  }

  toEpochDay(): number {
    return epochDayOf(this)
  }

  /** The instant at which this day starts in `zone` (UTC by default). */
  toDate(zone: Zone = 0): Date {
    return dateOfInstant(fromWallSeconds(secondsOfEpochDay(epochDayOf(this), 0), zone), 0)
  }

  toString(): string {
    return formatDate(this)
  }

  toJSON(): string {
    return this.toString()
  }
}

brandTextValue(LocalDate, 'LocalDate')
