import { UsageError } from '../api/errors.js'
import type { DateFields, TimeFields } from './calendar.js'

// Sources of regular expressions. They capture 3, 4 and 1 groups.
export const datePattern = String.raw`(\d{4}|[+-]\d{4,9})-(\d\d)-(\d\d)`
export const timePattern = String.raw`(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?`
export const offsetPattern = String.raw`(Z|[+-]\d\d(?::[0-5]\d(?::[0-5]\d)?|[0-5]\d)?)`

export type Groups = readonly (string | undefined)[]

/** The error leaves the text out, since that may be a user's data. */
export function match(pattern: RegExp, text: string, type: string, example: string): Groups {
  const groups = typeof text === 'string' ? pattern.exec(text) : null
  if (groups === null) throw new UsageError(`A ${type} is written like ${example}`)
  return groups
}

export function readDate(groups: Groups, at: number): [year: number, month: number, day: number] {
  return [Number(groups[at]), Number(groups[at + 1]), Number(groups[at + 2])]
}

export function readTime(groups: Groups, at: number): [hour: number, minute: number, second: number, nanos: number] {
  return [Number(groups[at]), Number(groups[at + 1]), Number(groups[at + 2] ?? 0), readFraction(groups[at + 3])]
}

export function readFraction(digits: string | undefined): number {
  return digits === undefined ? 0 : Number(digits.padEnd(9, '0'))
}

export function readOffset(text: string): number {
  if (text === 'Z') return 0
  const digits = text.replaceAll(':', '')
  const seconds = Number(digits.slice(1, 3)) * 3600 + Number(digits.slice(3, 5)) * 60 + Number(digits.slice(5, 7))
  return text[0] === '+' ? seconds : 0 - seconds
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`
}

export function formatDate({ year, month, day }: DateFields): string {
  const sign = year < 0 ? '-' : year > 9999 ? '+' : ''
  return `${sign}${String(Math.abs(year)).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`
}

export function formatTime({ hour, minute, second, nanosecond }: TimeFields): string {
  return `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}${formatFraction(nanosecond)}`
}

export function formatFraction(nanosecond: number): string {
  return nanosecond === 0 ? '' : `.${String(nanosecond).padStart(9, '0').replace(/0+$/, '')}`
}

export function formatOffset(offsetSeconds: number): string {
  if (offsetSeconds === 0) return 'Z'
  const size = Math.abs(offsetSeconds)
  const hoursAndMinutes = `${twoDigits(Math.floor(size / 3600))}:${twoDigits(Math.floor(size / 60) % 60)}`
  return `${offsetSeconds < 0 ? '-' : '+'}${hoursAndMinutes}${size % 60 === 0 ? '' : `:${twoDigits(size % 60)}`}`
}
