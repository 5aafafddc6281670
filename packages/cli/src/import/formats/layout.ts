import type { ImportFlags } from '../flags.js'
import { columnsNamedBy } from '../header.js'
import { looseName } from '../names.js'
import { LineError, quoted, reasonColumn } from '../source.js'
import { isMissingMarker } from '../types/index.js'
import type { GridRecord } from './csv-records.js'

// Finds the header among the first records of a CSV file or a sheet. None of the records is blank.

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '')
}

/** The first record that is no title or comment, if a table follows it. In a file of one column, all look like titles. */
export function likelyHeader(records: readonly GridRecord[]): GridRecord | undefined {
  const lastWidth = records.at(-1)?.cells.length
  const isTitle = ({ cells, text }: GridRecord): boolean =>
    isBlank(cells.slice(1)) || (text.startsWith('# ') && cells.length !== lastWidth)
  const at = records.findIndex((record) => !isTitle(record))
  const below = records.slice(at + 1)
  const isTable = at !== -1 && below.filter(({ cells }) => cells.length > 1).length * 2 > below.length
  return isTable || isSetApart(records, at) ? records[at] : records[0]
}

export function isNamedByFlags({ cells }: GridRecord, flags: ImportFlags): boolean {
  const wanted = columnsNamedBy(flags).map(looseName)
  return cells.some((cell) => wanted.includes(looseName(cell)))
}

/** Throws if the header is a guess. With `--columns` it may be none, and the first record is then a row. */
export function checkedHeader(records: readonly GridRecord[], flags: ImportFlags): GridRecord | undefined {
  const [first] = records
  if (!first || flags.headerLine === 0) return undefined
  if (flags.headerLine !== undefined || first.cells[0] === reasonColumn) return first
  if (flags.columns) {
    const { columns } = flags
    const isSame = first.cells.every((cell, index) => looseName(cell) === looseName(columns[index] ?? ''))
    if (!isSame && (valueAmong(first, records.slice(1)) || !headsValues(first, records.slice(1)))) return undefined
    const advice = `To replace it, add --header-line ${first.line}. If it is a row, add --header-line 0`
    throw new LineError(first.line, `this looks like a header. ${advice}`)
  }
  const likely = likelyHeader(records) as GridRecord
  const header = isNamedByFlags(first, flags) && !isNamedByFlags(likely, flags) ? first : likely
  const at = records.indexOf(header)
  const rows = records.slice(at + 1)
  const isNamed = isNamedByFlags(header, flags)
  const value = isNamed ? undefined : valueAmong(header, rows)
  if (at > 0 && !isNamed && (value || !(isSetApart(records, at) || headsValues(header, rows)))) {
    throw new LineError(
      header.line,
      `this may be a header below a title: then add --header-line ${header.line}. If line ${first.line} is the header, ` +
        `add --header-line ${first.line}, with --delimiter none if the file has one column, or --columns to name them all`,
    )
  }
  if (value) {
    const advice = `If the file has no header, name its columns with --columns a,b,c. If this is one, add --header-line ${header.line}`
    throw new LineError(header.line, `${quoted(value)} looks like a value, and not like a column's name. ${advice}`)
  }
  if (!isNamed) checkForSpaces(header, rows)
  const [second, ...others] = rows
  if (second && !flags.type && isLikeUnits(second, others)) {
    throw new LineError(
      second.line,
      `this has no number where all later rows have one. If it is the header, add --header-line ${second.line}; if it ` +
        `has units, that and --columns. If it is a row, add --header-line ${header.line}`,
    )
  }
  return header
}

/** What stands above is comments, or ends in an empty line. `Smith, John` is no header even then. */
function isSetApart(records: readonly GridRecord[], at: number): boolean {
  const [above, header, below] = [records[at - 1], records[at], records[at + 1]]
  if (!above || !header || header.cells[1]?.startsWith(' ')) return false
  const hasGap = (upper: GridRecord, lower?: GridRecord): boolean => upper.line + upper.lines < (lower?.line ?? 0)
  return above.text.startsWith('#') || (hasGap(above, header) && !hasGap(header, below))
}

/** Cells of one kind look alike: all numbers, all dates in one spelling, all codes such as P001. */
function kindOf(cell = ''): string | undefined {
  const text = cell.trim()
  if (text === '' || isMissingMarker(text)) return undefined
  if (/^(https?:\/\/|[\w.+-]{1,64}@[\w-]+\.)/.test(text)) return 'address'
  if (text.length > 64) return 'text'
  if (/^(1[5-9]|20)\d\d$/.test(text)) return 'year'
  if (/^[-+(]?\p{Sc}?\.?\d[\d.,']*(e[+-]?\d+)?[%)]?$/iu.test(text)) return 'number'
  if (/^(true|false)$/i.test(text)) return 'boolean'
  if (/^[\da-f-]{24,}$/i.test(text)) return 'hexadecimal'
  if (!/\d/.test(text)) return 'text'
  return text.replace(/\d+|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/gi, '9')
}

/** The kind that most cells of a column have. */
function kindOfColumn(rows: readonly GridRecord[], index: number): string | undefined {
  const kinds = rows.slice(0, 100).flatMap(({ cells }) => kindOf(cells[index]) ?? [])
  return [...new Set(kinds)].find((kind) => kinds.filter((other) => other === kind).length * 2 > kinds.length)
}

/** A cell of a would-be header that is a number, or is like the cells below it. Years can head a wide table. */
function valueAmong({ cells }: GridRecord, rows: readonly GridRecord[]): string | undefined {
  const kinds = cells.map(kindOf)
  const hasYears = rows.length > 0 && kinds.filter((kind) => kind === 'year').length > 1
  return cells.find((_, index) => {
    const kind = kinds[index]
    if (kind === 'number' || (kind === 'year' && !hasYears)) return true
    return kind !== undefined && kind !== 'text' && kind === kindOfColumn(rows, index)
  })
}

/** Plain text above a column of numbers, dates or codes is its name. */
function headsValues({ cells }: GridRecord, rows: readonly GridRecord[]): boolean {
  return cells.some((cell, index) => kindOf(cell) === 'text' && (kindOfColumn(rows, index) ?? 'text') !== 'text')
}

/** It has text above each column of numbers, or nothing but dashes. */
function isLikeUnits({ cells }: GridRecord, rows: readonly GridRecord[]): boolean {
  const isNumber = (cell: string | undefined): boolean => /^(number|year)$/.test(kindOf(cell) ?? '')
  const aboveNumbers = cells.filter((_, index) => rows.length > 1 && rows.every((row) => isNumber(row.cells[index])))
  const hasNoValue = aboveNumbers.length > 0 && cells.length > 1 && cells.every((cell) => /^[\s\p{Pd}]*$/u.test(cell))
  return hasNoValue || (aboveNumbers.some((cell) => kindOf(cell) === 'text') && !aboveNumbers.some(isNumber))
}

/** An edge list split at spaces is also a valid file of one column. */
function checkForSpaces(header: GridRecord, rows: readonly GridRecord[]): void {
  if (header.cells.length > 1 || rows.length === 0) return
  const [words, ...others] = [header, ...rows].map((row) => ({ ...row, cells: row.text.trim().split(/ +/, 100) }))
  const table = others.filter(({ text }) => !text.startsWith('#'))
  const width = table[0]?.cells.length ?? 1
  if (!words || width === 1 || table.some(({ cells }) => cells.length !== width)) return
  const isComment = /^[#%]/.test(words.text)
  if (!isComment && words.cells.length !== width) return
  const recurs = table.some(({ cells }) => cells.some((word) => words.cells.includes(word)))
  if (!isComment && !recurs && !valueAmong(words, table) && !headsValues(words, table)) return
  throw new LineError(
    header.line,
    'the rows look split at spaces. If they are, add --delimiter space, or --columns a,b if there is no header. ' +
      `If the file has one column, add --header-line ${header.line}`,
  )
}
