import { driverError } from '../errors.js'
import { checkText, wholeNumber } from './checks.js'
import { type Integer, int, type NumberOrInteger } from './integer.js'

export type DateFields = Readonly<Record<'year' | 'month' | 'day', NumberOrInteger>>
export type TimeFields = Readonly<Record<'hour' | 'minute' | 'second' | 'nanosecond', NumberOrInteger>>

function pad(value: NumberOrInteger, width = 2): string {
  return String(wholeNumber(value)).padStart(width, '0')
}

export function dateText(date: DateFields): string {
  const year = wholeNumber(date.year)
  const yearText = year >= 0 && year <= 9999 ? pad(year, 4) : `${year < 0 ? '-' : '+'}${pad(Math.abs(year), 6)}`
  return `${yearText}-${pad(date.month)}-${pad(date.day)}`
}

export function timeText(time: TimeFields): string {
  return `${pad(time.hour)}:${pad(time.minute)}:${pad(time.second)}${fractionText(time.nanosecond)}`
}

export function fractionText(nanoseconds: NumberOrInteger): string {
  return wholeNumber(nanoseconds) === 0 ? '' : `.${pad(nanoseconds, 9)}`
}

export function offsetText(offsetSeconds: NumberOrInteger): string {
  const offset = wholeNumber(offsetSeconds)
  if (offset === 0) return 'Z'
  const size = Math.abs(offset)
  const seconds = size % 60 === 0 ? '' : `:${pad(size % 60)}`
  return `${offset < 0 ? '-' : '+'}${pad(size / 3600)}:${pad((size / 60) % 60)}${seconds}`
}

const date = String.raw`(?<year>\d{4}|[+-]\d{4,9})-(?<month>\d\d)-(?<day>\d\d)`
const time = String.raw`(?<hour>\d\d)(?::?(?<minute>\d\d)(?::?(?<second>\d\d))?)?(?:[.,](?<fraction>\d+))?`
const offset = String.raw`(?<offset>Z|[+-]\d\d(?::?\d\d){0,2})`

const patterns = {
  Date: new RegExp(`^${date}$`),
  LocalTime: new RegExp(`^T?${time}$`, 'i'),
  Time: new RegExp(`^T?${time}${offset}$`, 'i'),
  LocalDateTime: new RegExp(`^${date}T${time}$`, 'i'),
  DateTime: new RegExp(String.raw`^${date}T${time}${offset}?(?:\[(?<zone>[^\]]+)\])?$`, 'i'),
}

type Parts = Partial<Record<string, string>>

export function splitText(kind: keyof typeof patterns, text: string): Parts {
  const parts = patterns[kind].exec(checkText(text, 'The text'))?.groups
  if (!parts) throw driverError(`'${text}' is not a ${kind} in ISO 8601 form`)
  return parts
}

export function readDate(parts: Parts): [year: Integer, month: Integer, day: Integer] {
  return [int(Number(parts.year)), int(Number(parts.month)), int(Number(parts.day))]
}

export function readTime(parts: Parts): [hour: Integer, minute: Integer, second: Integer, nanosecond: Integer] {
  // The fraction belongs to the last unit given: 01:02.5 is 01:02:30.
  const unitSeconds = parts.second ? 1 : parts.minute ? 60 : 3600
  const extra = Math.round(Number(`0.${parts.fraction ?? 0}`) * unitSeconds * 1e9)
  const nanoseconds = Math.min(extra, unitSeconds * 1e9 - 1)
  const seconds = Math.floor(nanoseconds / 1e9)
  return [
    int(Number(parts.hour)),
    int(Number(parts.minute ?? seconds / 60)),
    int(Number(parts.second ?? seconds % 60)),
    int(nanoseconds % 1e9),
  ]
}

export function readOffset({ offset = 'Z' }: Parts): Integer {
  const [hours = 0, minutes = 0, seconds = 0] = (offset.match(/\d\d/g) ?? []).map(Number)
  return int((offset.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds))
}
