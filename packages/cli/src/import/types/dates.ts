import { DateTime, LocalDate, LocalDateTime, LocalTime, OffsetTime } from 'cypherwire'
import type { DateFormat } from '../flags.js'
import { attempt, type Reading, Unreadable } from './reading.js'

/** What a cell says, before its type takes the parts that it needs. */
interface Moment {
  readonly date: LocalDate
  readonly clock: Clock
}

interface Clock {
  readonly time: LocalTime
  /** As ISO 8601 writes it: an offset, a name in brackets, both, or nothing. */
  readonly zone: string
}

const notDate = new Unreadable('Write it like 2024-02-29, 29.02.2024 or 29 Feb 2024')
const notTime = new Unreadable('Write the time like 13:45, 13:45:30.25 or 1:45 PM, and a zone like Z or +01:00')
const noSuchDay = 'There is no such day'
const midnight: Clock = { time: new LocalTime(0, 0, 0, 0), zone: '' }
const months = 'january february march april may june july august september october november december'.split(' ')
const clockPattern =
  /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt)?\s*(?:([+-])(\d\d?)(?::?(\d\d)(:\d\d)?)?)?\s*(?:\[(.+)\]|([a-z]+\/[\w/+-]+)|\(.+\))?$/i
/** ISO 8601 without separators, the output of `date` and Java, and web servers' logs, each with its usual form. */
const otherLayouts: readonly [RegExp, string][] = [
  [/^(\d{8})T(\d\d)(\d\d)(\d\d)/i, '$1T$2:$3:$4'],
  [/^(\d{8})T(\d\d)(\d\d)/i, '$1T$2:$3'],
  [/^([a-z]{3} [a-z]{3} +\d\d?) (\d\d:\d\d.*) (\d{4})$/i, '$1 $3 $2'],
  [/^\[?(\d\d\/[a-z]{3}\/\d{4}):([^\]]*)\]?$/i, '$1 $2'],
]
/** For each way of counting: the nanoseconds in its unit, and how many units 1970 is after its start. */
const counts = {
  excel: [86_400_000_000_000n, 25_569n],
  unix: [1_000_000_000n, 0n],
  'unix-ms': [1_000_000n, 0n],
} as const

export function readDate(text: string, reading: Reading): LocalDate | Unreadable {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return isoDay(text)
  const moment = readMoment(text, reading)
  if (moment instanceof Unreadable) return moment
  const { zone } = moment.clock
  if (zone && !isKnownZone(zone.replace(/^.+\[/, '['))) return new Unreadable('Its zone is not known')
  // pandas and databases write a date as its midnight.
  if (moment.clock === midnight || moment.clock.time.toNanoOfDay() === 0) return moment.date
  return new Unreadable('It has a time of day: use the type localdatetime or datetime')
}

export function readLocalDateTime(text: string, reading: Reading): LocalDateTime | Unreadable {
  const moment = readMoment(text, reading)
  if (moment instanceof Unreadable) return moment
  if (moment.clock.zone) return new Unreadable('It has a zone: use the type datetime')
  const { year, month, day } = moment.date
  const { hour, minute, second, nanosecond } = moment.clock.time
  return new LocalDateTime(year, month, day, hour, minute, second, nanosecond)
}

export function readDateTime(text: string, reading: Reading): DateTime | Unreadable {
  const moment = readMoment(text, reading)
  if (moment instanceof Unreadable) return moment
  const zone = moment.clock.zone || isoZone(reading.spelling.timezone)
  if (!zone) return new Unreadable('It has no zone: name one with --timezone, or use the type localdatetime')
  return attempt(() => DateTime.parse(`${moment.date}T${moment.clock.time}${zone}`), 'Its zone is not known')
}

export function readLocalTime(text: string): LocalTime | Unreadable {
  const clock = readClock(text)
  if (clock instanceof Unreadable) return clock
  return clock.zone ? new Unreadable('It has a zone: use the type time') : clock.time
}

/** A local time, if neither the cell nor the flags give an offset. */
export function readTime(text: string, reading: Reading): OffsetTime | LocalTime | Unreadable {
  const clock = readClock(text)
  if (clock instanceof Unreadable) return clock
  const given = isoZone(reading.spelling.timezone)
  // A named zone has no one offset without a date.
  const zone = clock.zone || (given.startsWith('[') ? '' : given)
  return zone ? attempt(() => OffsetTime.parse(`${clock.time}${zone}`), notTime.advice) : clock.time
}

export function isoZone(zone: string | undefined): string {
  if (zone === undefined) return ''
  return /^(z|utc)$/i.test(zone) ? 'Z' : /^[+-]/.test(zone) ? zone : `[${zone}]`
}

export function isKnownZone(zone: string): boolean {
  return !(attempt(() => DateTime.parse(`2000-01-01T00:00${zone}`), '') instanceof Unreadable)
}

function readMoment(text: string, reading: Reading): Moment | Unreadable {
  const format = reading.spelling.dateFormat
  if (format && format in counts && /^-?\d+([.,]\d+)?$/.test(text))
    return fromCount(text, format as keyof typeof counts)
  const usual = text.length > 10 ? otherLayouts.reduce((now, [layout, form]) => now.replace(layout, form), text) : ''
  const [, day = text, time] = /^(.*?\d)(?:T|,?\s+(?:at\s+)?)(\d\d?(?::|\s*[ap]\.?m).*)$/i.exec(usual) ?? []
  const clock = time === undefined ? midnight : readClock(time)
  if (clock instanceof Unreadable) return clock
  const date = readDay(day, reading)
  return date instanceof Unreadable ? date : { date, clock }
}

function fromCount(text: string, format: keyof typeof counts): Moment | Unreadable {
  const [unit, start] = counts[format]
  const [whole = '', fraction = ''] = text.split(/[.,]/)
  let nanos = (BigInt(whole + fraction) * unit) / 10n ** BigInt(fraction.length)
  if (format === 'excel') {
    // Excel counts a 29 February 1900 that never was, and other spreadsheets do not.
    if (Number(whole) < 61) return new Unreadable('Spreadsheets disagree about the days before March 1900')
    // A fraction of a day is not exact.
    nanos = ((nanos + 500_000n) / 1_000_000n) * 1_000_000n
  }
  nanos -= start * unit
  const [nanosInDay] = counts.excel
  const ofDay = ((nanos % nanosInDay) + nanosInDay) % nanosInDay
  const clock = { time: LocalTime.fromNanoOfDay(Number(ofDay)), zone: format === 'excel' ? '' : 'Z' }
  const date = attempt(() => LocalDate.fromEpochDay((nanos - ofDay) / nanosInDay), noSuchDay)
  if (date instanceof Unreadable) return date
  return date.year > 9999 ? new Unreadable('It is too large for that --date-format') : { date, clock }
}

function readDay(text: string, reading: Reading): LocalDate | Unreadable {
  const { dateFormat } = reading.spelling
  const yearFirst = /^(\d{4}|[+-]\d{4,9})(?:[-/.]|年)\s?(\d\d?)(?:[-/.]|月)\s?(\d\d?)[.日]?$/.exec(text)
  if (yearFirst) return dayOf(yearFirst[1], yearFirst[2], yearFirst[3], reading)
  if (/^\d+([.,]\d+)?$/.test(text)) return readDigits(text, reading)
  const [, first, separator, second, third] = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text) ?? []
  if (separator === undefined) return readNamedMonth(text, reading)
  if (dateFormat === 'ymd') return third?.length === 2 ? dayOf(first, second, third, reading) : notDate
  const dmy = dayOf(third, Number(second) > 12 ? undefined : second, first, reading)
  const mdy = dayOf(third, Number(first) > 12 ? undefined : first, second, reading)
  if (dateFormat === 'dmy' || dateFormat === 'mdy') return { dmy, mdy }[dateFormat]
  if (Number(first) === Number(second) || (dmy instanceof Unreadable && mdy instanceof Unreadable)) return dmy
  const order = reading.dateOrder(separator)
  if (dmy instanceof LocalDate && mdy instanceof LocalDate) return { dmy, mdy }[order.ask()]
  const only = dmy instanceof LocalDate ? 'dmy' : 'mdy'
  return order.prove(only) ? { dmy, mdy }[only] : new Unreadable('Its day and month are not in the order of the column')
}

/** The usual cell, read without cutting it up. */
function isoDay(text: string): LocalDate | Unreadable {
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48
  return attempt(() => new LocalDate(pair(0) * 100 + pair(2), pair(5), pair(8)), noSuchDay)
}

function readDigits(text: string, reading: Reading): LocalDate | Unreadable {
  const layouts: Partial<Record<DateFormat, RegExp>> = {
    dmy: /^(?<day>\d\d)(?<month>\d\d)(?<year>\d{4})$/,
    mdy: /^(?<month>\d\d)(?<day>\d\d)(?<year>\d{4})$/,
  }
  const parts =
    /^(?<year>[12]\d{3})(?<month>0\d|1[0-2])(?<day>\d\d)$/.exec(text) ??
    layouts[reading.spelling.dateFormat ?? 'ymd']?.exec(text)
  if (parts?.groups) return dayOf(parts.groups.year, parts.groups.month, parts.groups.day, reading)
  return new Unreadable('If it is a count of days or seconds, add --date-format excel, unix or unix-ms')
}

function readNamedMonth(text: string, reading: Reading): LocalDate | Unreadable {
  const parts: string[] =
    text
      .toLowerCase()
      .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)\b( of\b)?/g, '')
      .match(/\d+|[^\d\s,./-]+/g) ?? []
  const name = parts.find((part) => /^[a-z]{3,}$/.test(part))
  const month = months.findIndex((whole) => name && whole.startsWith(name)) + 1
  const [first = '', second = ''] = parts.filter((part) => /^\d+$/.test(part))
  if (parts.length !== 3 || month === 0 || second === '') return notDate
  const isYearFirst = first.length === 4 || (second.length === 2 && reading.spelling.dateFormat === 'ymd')
  return isYearFirst ? dayOf(first, month, second, reading) : dayOf(second, month, first, reading)
}

function dayOf(
  year: string | undefined,
  month: string | number | undefined,
  day: string | undefined,
  reading: Reading,
): LocalDate | Unreadable {
  let fullYear = Number(year)
  if (year?.length === 2) {
    if (!reading.spelling.dateFormat) {
      return new Unreadable('Its year has two digits. To read it as 1969 to 2068, add --date-format dmy, mdy or ymd')
    }
    reading.remarks.add('has years of two digits, which are read as 1969 to 2068')
    fullYear += fullYear < 69 ? 2000 : 1900
  } else if (year === undefined || year.length < 4) return notDate
  if (month === undefined) return new Unreadable(noSuchDay)
  return attempt(() => new LocalDate(fullYear, Number(month), Number(day)), noSuchDay)
}

function readClock(text: string): Clock | Unreadable {
  const [
    ,
    hour,
    minute,
    second = 0,
    fraction = '',
    half,
    utc,
    sign,
    hours = '',
    minutes = '00',
    seconds = '',
    ...names
  ] = clockPattern.exec(text) ?? []
  if (hour === undefined || (half ? Number(hour) > 12 : minute === undefined)) return notTime
  const ofDay = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  const nanosecond = Number(fraction.padEnd(9, '0'))
  const time = attempt(() => new LocalTime(ofDay, Number(minute ?? 0), Number(second), nanosecond), notTime.advice)
  if (time instanceof Unreadable) return time
  const offset = sign ? `${sign}${hours.padStart(2, '0')}:${minutes}${seconds}` : utc ? 'Z' : ''
  const name = names.find(Boolean)
  // A remark in round brackets may only repeat the offset, as JavaScript writes it.
  if (!offset && text.endsWith(')')) return notTime
  return { time, zone: name ? `${offset}[${name}]` : offset }
}
