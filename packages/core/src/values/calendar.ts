import { UsageError } from '../api/errors.js'
import { floorDiv, floorMod, inRange, toInteger } from './integer.js'

export const secondsPerDay = 86_400
export const nanosPerSecond = 1_000_000_000
export const maxYear = 999_999_999
/** The Gregorian calendar, weekdays included, repeats every 400 years. */
export const daysPer400Years = 146_097

// The arithmetic counts from 1 March of year 0, which puts each leap day at the end of its year.
const daysBeforeEpoch = 719_468

export interface DateFields {
  readonly year: number
  readonly month: number
  readonly day: number
}

export interface TimeFields {
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly nanosecond: number
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

function daysBeforeYear(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400)
}

/** From March on, every five months have 153 days. */
function daysBeforeMonth(monthsSinceMarch: number): number {
  return Math.floor((153 * monthsSinceMarch + 2) / 5)
}

export function epochDayOf({ year, month, day }: DateFields): number {
  return daysBeforeYear(month > 2 ? year : year - 1) + daysBeforeMonth((month + 9) % 12) + day - 1 - daysBeforeEpoch
}

export function dateOfEpochDay(epochDay: number): DateFields {
  const days = epochDay + daysBeforeEpoch
  // The mean length of a year gives an estimate that is right, or one too high.
  let year = Math.floor((days + 2) / 365.2425)
  if (daysBeforeYear(year) > days) year--
  const dayOfYear = days - daysBeforeYear(year)
  const monthsSinceMarch = Math.floor((5 * dayOfYear + 2) / 153)
  const month = ((monthsSinceMarch + 2) % 12) + 1
  return { year: month > 2 ? year : year + 1, month, day: dayOfYear - daysBeforeMonth(monthsSinceMarch) + 1 }
}

export function secondOfDayOf({ hour, minute, second }: TimeFields): number {
  return hour * 3600 + minute * 60 + second
}

export function nanoOfDayOf(time: TimeFields): number {
  return secondOfDayOf(time) * nanosPerSecond + time.nanosecond
}

export function timeOfNanoOfDay(nanoOfDay: number | bigint): TimeFields {
  const nanos = inRange('nanoOfDay', nanoOfDay, 0, secondsPerDay * nanosPerSecond - 1)
  const seconds = Math.floor(nanos / nanosPerSecond)
  return {
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    nanosecond: nanos - seconds * nanosPerSecond,
  }
}

export function secondsOfEpochDay(epochDay: number, secondOfDay: number): number | bigint {
  const midnight = epochDay * secondsPerDay
  if (Math.abs(midnight) < Number.MAX_SAFE_INTEGER - secondsPerDay) return midnight + secondOfDay
  return toInteger(BigInt(epochDay) * BigInt(secondsPerDay) + BigInt(secondOfDay))
}

/** What a clock shows `seconds` after it showed the start of 1970. */
export function wallClockOf(seconds: number | bigint, nanosecond: number): DateFields & TimeFields {
  const { year, month, day } = dateOfEpochDay(floorDiv(seconds, secondsPerDay))
  const secondOfDay = floorMod(seconds, secondsPerDay)
  const hour = Math.floor(secondOfDay / 3600)
  return { year, month, day, hour, minute: Math.floor(secondOfDay / 60) % 60, second: secondOfDay % 60, nanosecond }
}

/** Splits a `Date`, from any realm, into epoch seconds and nanoseconds. */
export function instantOfDate(date: Date): [seconds: number, nanosecond: number] {
  const millis = typeof date?.getTime === 'function' ? date.getTime() : Number.NaN
  if (Number.isNaN(millis)) throw new UsageError('Expected a valid Date')
  return [floorDiv(millis, 1000), floorMod(millis, 1000) * 1_000_000]
}

export function dateOfInstant(seconds: number | bigint, nanosecond: number): Date {
  const date = new Date(Number(seconds) * 1000 + Math.floor(nanosecond / 1_000_000))
  if (Number.isNaN(date.getTime())) throw new UsageError('A Date can only hold the years from -271821 to 275760')
  return date
}
