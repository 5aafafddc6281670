import { readFile } from 'node:fs/promises'
import { LocalDate, LocalDateTime, LocalTime } from 'cypherwire'
import { unzipSync } from 'fflate'
import readXlsxFile, { type Sheet } from 'read-excel-file/node'
import { writeRow } from '../../exact-json.js'
import { CommandError, messageOf } from '../../failure.js'
import type { ImportFlags } from '../flags.js'
import { fitting } from '../names.js'
import { checkFitsInMemory, quoted, type Source, type SourceRecord } from '../source.js'
import type { GridRecord } from './csv-records.js'
import { Grid } from './grid.js'
import { jsonRejects } from './json.js'
import { checkedHeader, isBlank } from './layout.js'

const day = 86_400_000
/** A time of day is stored as a date just after the start of the count, in 1899 or in 1904. */
const timeOnlyDays = [Date.UTC(1899, 11, 30) / day, Date.UTC(1904, 0, 1) / day]

/** One sheet of an `.xlsx` file, which is read whole. A row's line is its number in the sheet. */
export async function openWorkbook(path: string, flags: ImportFlags, note: (message: string) => void): Promise<Source> {
  const { sheet, data } = chosenSheet(await sheetsOf(path), path, flags.sheet)
  const records = data.flatMap((values, index): GridRecord[] => {
    const cells = values.map((value) => (value instanceof Date ? value.toISOString() : String(value ?? '')))
    const isRead = index + 1 >= (flags.headerLine ?? 1) && !isBlank(cells)
    return isRead ? [{ line: index + 1, lines: 1, text: cells[0] ?? '', cells, fault: undefined }] : []
  })
  const header = checkedHeader(records.slice(0, 1000), flags)
  const below = records.slice(header ? records.indexOf(header) + 1 : 0)
  const grid = new Grid(header, below, flags, note)
  const { names } = grid
  note(`Sheet '${sheet}'${header ? `, header in row ${header.line}` : ''}: ${names.filter(Boolean).join(', ')}`)
  const rows = grid.rowsAmong(below, true).map(({ line, fault }) => ({ line, fault, values: data[line - 1] ?? [] }))
  const readers = (data[0] ?? []).map((_, index) => {
    const column = rows.map(({ values }) => values[index] ?? undefined).filter((value) => value !== undefined)
    if (column.some((value) => typeof value !== typeof column[0])) {
      note(`Column '${names[index]}' has cells of several types. Each keeps its own, unless --type gives one`)
    }
    return readerFor(column)
  })

  function recordOf({ line, fault, values }: (typeof rows)[number]): SourceRecord {
    const cells = values.map((value, index) => readers[index]?.(value))
    const entries = cells.flatMap((cell, index) =>
      cell === undefined ? [] : [[names[index] || `column${index + 1}`, cell]],
    )
    return { line, fault, cells, text: writeRow(Object.fromEntries(entries), true) }
  }
  const chunks = {
    async *[Symbol.asyncIterator]() {
      for (let at = 0; at < rows.length; at += 1000) yield rows.slice(at, at + 1000).map(recordOf)
    },
  }
  return {
    format: 'xlsx',
    names,
    header: grid.header,
    headerLine: header?.line ?? 1,
    keepsEmptyText: false,
    chunks,
    ...jsonRejects,
  }
}

async function sheetsOf(path: string): Promise<Sheet[]> {
  try {
    const bytes = await readFile(path)
    const sizes = new Map<string, number>()
    unzipSync(bytes, { filter: ({ name, originalSize }) => !sizes.set(name, name.endsWith('.xml') ? originalSize : 0) })
    if (!sizes.has('xl/workbook.xml'))
      throw new CommandError(`${path} is a zip file, and no .xlsx workbook. Unpack it, or save it as .xlsx or CSV`)
    checkFitsInMemory(
      `${path}, unpacked,`,
      [...sizes.values()].reduce((sum, size) => sum + size),
    )
    return await readXlsxFile(bytes, { trim: false })
  } catch (error) {
    throw error instanceof CommandError
      ? error
      : new CommandError(`Cannot read ${path} as a workbook: ${messageOf(error)}`)
  }
}

function chosenSheet(sheets: readonly Sheet[], path: string, wanted: string | undefined): Sheet {
  const filled = sheets.filter(({ data }) => data.length > 0)
  const names = filled.map(({ sheet }) => sheet)
  const [name, other] = wanted === undefined ? names : fitting(wanted, names)
  const chosen = filled.find(({ sheet }) => sheet === name)
  if (chosen && other === undefined) return chosen
  if (filled.length === 0) throw new CommandError(`${path} has no cells`)
  throw new CommandError(`Choose a sheet of ${path} with --sheet: ${names.map(quoted).join(', ')}`)
}

/** A sheet has one kind of number and one kind of date, so the whole column shows which type is meant. */
function readerFor(column: readonly unknown[]): (value: unknown) => unknown {
  const isWhole = column.every((value) => typeof value !== 'number' || Number.isSafeInteger(value))
  const moments = column.flatMap((value) => (value instanceof Date ? millisOf(value) : []))
  const isDate = moments.every((millis) => millis % day === 0)
  const isTime = timeOnlyDays.some((first) => moments.every((millis) => Math.floor(millis / day) === first))
  return (value) => {
    if (typeof value === 'number') return isWhole ? BigInt(value) : value
    if (!(value instanceof Date)) return value ?? undefined
    const millis = millisOf(value)
    if (isTime) return LocalTime.fromNanoOfDay((millis - Math.floor(millis / day) * day) * 1e6)
    return isDate ? LocalDate.fromEpochDay(millis / day) : LocalDateTime.fromDate(new Date(millis))
  }
}

/** A fraction of a day is not exact, and the reader rounds it down. */
function millisOf(date: Date): number {
  const millis = date.getTime()
  return (millis + 1) % 10 === 0 ? millis + 1 : millis
}
