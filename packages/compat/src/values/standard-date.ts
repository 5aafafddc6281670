import { checkNumeric, checkStandardDate, wholeNumber } from './checks.js'
import type { NumberOrInteger } from './integer.js'
import type { DateFields, TimeFields } from './iso-text.js'

/** JavaScript's own `Date`, for the files in which that name means Cypher's. */
export type StandardDate = Date

export function localDateOf(date: Date): [year: number, month: number, day: number] {
  return [checkStandardDate(date).getFullYear(), date.getMonth() + 1, date.getDate()]
}

export function utcDateOf(date: Date): [year: number, month: number, day: number] {
  return [checkStandardDate(date).getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]
}

export function localTimeOf(
  date: Date,
  extraNanoseconds?: NumberOrInteger,
): [hour: number, minute: number, second: number, nanosecond: number] {
  const extra = wholeNumber(checkNumeric(extraNanoseconds ?? 0, 'nanosecond'))
  return [
    checkStandardDate(date).getHours(),
    date.getMinutes(),
    date.getSeconds(),
    date.getMilliseconds() * 1e6 + extra,
  ]
}

/** Measured, because `getTimezoneOffset` drops the seconds that offsets had before standard time. */
export function offsetSecondsOf(date: Date): number {
  const [year, month, day] = localDateOf(date)
  const [hour, minute, second, nanosecond] = localTimeOf(date)
  return (inUtc({ year, month, day }, { hour, minute, second, nanosecond }).getTime() - date.getTime()) / 1000
}

const midnight: TimeFields = { hour: 0, minute: 0, second: 0, nanosecond: 0 }

/** Uses setters, because the constructor and `Date.UTC` move the years 0 to 99 into the 1900s. */
export function inUtc(date: DateFields, time = midnight, offsetSeconds: NumberOrInteger = 0): Date {
  const result = new Date(0)
  result.setUTCFullYear(wholeNumber(date.year), wholeNumber(date.month) - 1, wholeNumber(date.day))
  result.setUTCHours(
    wholeNumber(time.hour),
    wholeNumber(time.minute),
    wholeNumber(time.second) - wholeNumber(offsetSeconds),
    Math.floor(wholeNumber(time.nanosecond) / 1e6),
  )
  return result
}

export function inLocalZone(dateTime: DateFields & TimeFields): Date {
  const wallClock = inUtc(dateTime, dateTime)
  // ISO text without its Z is read in the process's zone.
  return Number.isNaN(wallClock.getTime()) ? wallClock : new Date(wallClock.toISOString().slice(0, -1))
}
