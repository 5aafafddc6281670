import { type CellObject, SSF, type WorkBook } from '@e965/xlsx'
import { Duration, Float, LocalDate, LocalDateTime, LocalTime } from 'cypherwire'
import { DoubtfulCell } from '../source.js'

const millisInDay = 86_400_000
/** A date is a count of days, from 1899 or from 1904. These are the counts of 1970. */
const daysTo1970 = { from1899: 25_569, from1904: 24_107 }
const afterYear9999 = 2_958_466

/** Gives the value that a cell shows. A number may yet be an integer unless it is a `Float`, and every date has a time. */
export function cellReaderFor({ Workbook: settings }: WorkBook): (cell: CellObject) => unknown {
  // A program that cannot calculate stores 0 or nothing for each formula, and sets this for the next one.
  const awaitsCalculation = /^(1|true)$/.test(Object(settings).CalcPr?.fullCalcOnLoad)
  const isFrom1904 = settings?.WBProps?.date1904 === true
  return ({ t: type, v: value, w: shown = '', f: formula, z: format }) => {
    if (formula !== undefined && (type === 'z' || (!value && awaitsCalculation))) {
      return new DoubtfulCell(`=${formula}`, 'has no stored result, which saving the file in a spreadsheet would add')
    }
    if (type === 'e') return new DoubtfulCell(shown, 'is an error')
    if (type === 'z' || value === '') return undefined
    if (typeof value !== 'number') return value
    // The library names no format for the first cell that has one of East Asia's.
    if (format === undefined ? /[/:]/.test(shown) : SSF.is_date(format))
      return temporalOf(value, String(format), isFrom1904)
    // A postcode or an id, which is shown with its leading zeros.
    if (/^00[0\\ -]*$/.test(String(format)) && Number.isInteger(value) && Math.abs(value) < 1e15) return shown
    // A price or a share. A larger number may be an id that has lost digits.
    return /\.[0#?]|%/.test(withoutLiterals(String(format))) && Math.abs(value) < 1e15 ? new Float(value) : value
  }
}

const withoutLiterals = (format: string): string => format.replace(/\[.*?\]|".*?"|\\./g, ' ')

function temporalOf(days: number, format: string, isFrom1904: boolean): unknown {
  const millis = Math.round(days * millisInDay)
  if (!(Math.abs(days) < afterYear9999)) return new DoubtfulCell(String(days), 'is too large for its format as a date')
  if (/\[(h+|m+|s+)\]/i.test(format)) return Duration.parse(`PT${millis / 1000}S`)
  const showsDay = /\b(d+|y+)\b/i.test(withoutLiterals(format))
  if (!showsDay && millis >= 0 && millis < millisInDay) return LocalTime.fromNanoOfDay(millis * 1e6)
  const momentFrom = (start: number): LocalDateTime => LocalDateTime.fromDate(new Date(millis - start * millisInDay))
  if (isFrom1904) return momentFrom(daysTo1970.from1904)
  if (days < 0 || days >= 61) return momentFrom(daysTo1970.from1899)
  // Excel counts a 29 February 1900 that never was, and other spreadsheets do not.
  const inExcel = momentFrom(daysTo1970.from1899 - 1)
  const values = { date: dateOf(inExcel), localdatetime: inExcel }
  return new DoubtfulCell(String(values.date), 'is before March 1900, where spreadsheets differ by a day', values)
}

/** A sheet has one kind of number and one kind of date, so the whole column shows which type is meant. */
export function narrowerFor(column: readonly unknown[]): (value: unknown) => unknown {
  const isWhole = column.every((value) =>
    typeof value === 'number' ? Number.isInteger(value) : !(value instanceof Float),
  )
  const isDate = column.every(
    (value) => !(value instanceof LocalDateTime) || value.hour + value.minute + value.second + value.nanosecond === 0,
  )
  return (value) => {
    if (value instanceof Float) return value.value
    if (typeof value === 'number' && isWhole) return integerOf(value)
    return value instanceof LocalDateTime && isDate ? dateOf(value) : value
  }
}

const primitiveTypes: Readonly<Record<string, string>> = { bigint: 'integer', number: 'float' }
const temporalTypes = { date: LocalDate, localdatetime: LocalDateTime, localtime: LocalTime, duration: Duration }

/** The type of a narrowed value, as `--type` spells it. */
export function typeNameOf(value: unknown): string {
  const temporal = Object.entries(temporalTypes).find(([, valueClass]) => value instanceof valueClass)
  return temporal?.[0] ?? primitiveTypes[typeof value] ?? typeof value
}

/** A spreadsheet keeps 15 digits, and turns the later ones of a long id into zeros. */
function integerOf(value: number): unknown {
  const isSafe = Number.isSafeInteger(value)
  if (Math.abs(value) < 1e15 || (isSafe && value % 10 !== 0)) return BigInt(value)
  const problem = 'has more than the 15 digits that a spreadsheet keeps, so an id must be entered as text'
  return new DoubtfulCell(String(value), problem, { ...(isSafe && { integer: BigInt(value) }), float: value })
}

function dateOf({ year, month, day }: LocalDateTime): LocalDate {
  return new LocalDate(year, month, day)
}
