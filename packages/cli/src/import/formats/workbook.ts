import { readFile } from 'node:fs/promises'
import { type CellAddress, type Range, read, utils, type WorkBook } from '@e965/xlsx'
import AdmZip from 'adm-zip'
import { CommandError, messageOf } from '../../failure.js'
import { batchesOf } from '../batches.js'
import type { ImportFlags } from '../flags.js'
import { fitting } from '../names.js'
import { DoubtfulCell, quoted, type Source, type SourceRecord } from '../source.js'
import type { GridRecord } from './csv-records.js'
import { Grid } from './grid.js'
import { jsonRejects } from './json.js'
import { checkedHeader, isBlank } from './layout.js'
import { cellReaderFor, narrowerFor, typeNameOf } from './sheet-cells.js'
import { checkFitsInMemory, recordMakerFor } from './typed-rows.js'

interface Sheet {
  /** The rows that have a value, by their numbers. All have one width. */
  readonly rows: ReadonlyMap<number, unknown[]>
  /** How many empty columns on the left are not in `rows`. */
  readonly margin: number
  readonly merges: readonly Range[]
}

/** The library keeps a sheet's cells in one object, and V8 all but stops at eight million keys. */
const mostMegabytes = 160

/** One sheet of an `.xlsx` file, which is read whole. A row's line is its number in the sheet. */
export async function openWorkbook(path: string, flags: ImportFlags, note: (message: string) => void): Promise<Source> {
  const workbook = await workbookAt(path)
  const sheetName = chosenSheet(workbook, path, flags.sheet, note)
  const sheet = sheetOf(workbook, sheetName)
  if (fillMergedRows(sheet)) note('A cell that is merged across rows is read in each of them')
  const records = asText(sheet).filter(({ line, cells }) => line >= (flags.headerLine ?? 1) && !isBlank(cells))
  const header = checkedHeader(records.slice(0, 1000), flags)
  const below = records.slice(header ? records.indexOf(header) + 1 : 0)
  const grid = new Grid(header, below, flags, note)
  const { names } = grid
  const unclear = mergesAcrossColumns(sheet, names)
  const rows = grid.rowsAmong(below, true).map(({ line, fault }) => ({
    line,
    fault: fault ?? unclear.get(line),
    values: sheet.rows.get(line) ?? [],
  }))
  const columns = names.map((name, index) => {
    const cells = rows.map(({ values, fault }) => (fault ? undefined : values[index]))
    const narrow = narrowerFor(cells)
    const first = narrow(cells.find((cell) => cell !== undefined && !(cell instanceof DoubtfulCell)))
    const isTyped = name && first !== undefined && !(first instanceof DoubtfulCell)
    return { narrow, caption: isTyped ? `${name} (${typeNameOf(first)})` : name }
  })
  const captions = columns.flatMap(({ caption }) => caption || [])
  note(`Sheet '${sheetName}'${header ? `, header in row ${header.line}` : ''}: ${captions.join(', ')}`)

  const recordOf = recordMakerFor(names, flags.maxRowLength)
  function* typedRecords(): Generator<SourceRecord> {
    for (const { line, fault, values } of rows) {
      const cells = values.map((value, index) => columns[index]?.narrow(value) ?? value)
      yield { ...recordOf(line, cells), fault }
    }
  }
  return {
    format: 'xlsx',
    names,
    header: grid.header,
    headerLine: header?.line ?? 1,
    keepsEmptyText: false,
    chunks: { [Symbol.asyncIterator]: () => batchesOf([typedRecords()], 1000) },
    ...jsonRejects,
  }
}

async function workbookAt(path: string): Promise<WorkBook> {
  try {
    const bytes = await readFile(path)
    const zip = new AdmZip(bytes)
    if (!zip.getEntry('xl/workbook.xml'))
      throw new CommandError(`${path} is a zip file, and no .xlsx workbook. Unpack it, or save it as .xlsx or CSV`)
    const size = zip.getEntries().reduce((sum, { name, header }) => sum + (name.endsWith('.xml') ? header.size : 0), 0)
    if (size > mostMegabytes * 2 ** 20)
      throw new CommandError(`${path}, unpacked, is larger than the limit of ${mostMegabytes} MB. Save it as CSV`)
    checkFitsInMemory(`${path}, unpacked,`, size, 'save it as CSV')
    // SheetJS checks neither checksums nor sizes, and reads what it can of a damaged sheet.
    if (!zip.test()) throw new Error('it is damaged')
    // With no stubs, a formula that has no result would be left out.
    const workbook = read(bytes, { sheetStubs: true, cellNF: true, cellHTML: false })
    const damaged = workbook.SheetNames.find((name) => !workbook.Sheets[name])
    if (damaged !== undefined) throw new Error(`the sheet ${quoted(damaged)} is damaged`)
    return workbook
  } catch (error) {
    throw error instanceof CommandError
      ? error
      : new CommandError(`Cannot read ${path} as a workbook: ${messageOf(error)}`)
  }
}

/** Hidden sheets count only if one is asked for. */
function chosenSheet(
  workbook: WorkBook,
  path: string,
  wanted: string | undefined,
  note: (message: string) => void,
): string {
  const names = workbook.SheetNames.filter((name) => !cellsOf(workbook, name).next().done)
  if (names.length === 0) throw new CommandError(`${path} has no cells`)
  const hidden = names.filter((name) => workbook.Workbook?.Sheets?.find((sheet) => sheet.name === name)?.Hidden)
  const [name, other] = wanted === undefined ? names.filter((one) => !hidden.includes(one)) : fitting(wanted, names)
  if (name === undefined || other !== undefined)
    throw new CommandError(`Choose a sheet of ${path} with --sheet: ${names.map(quoted).join(', ')}`)
  if (wanted === undefined && hidden.length > 0)
    note(`Hidden sheets are left out, unless --sheet names one: ${hidden.map(quoted).join(', ')}`)
  return name
}

/** Those that have a value. */
function* cellsOf(workbook: WorkBook, name: string): Generator<[CellAddress, unknown]> {
  const sheet = workbook.Sheets[name] ?? {}
  const readCell = cellReaderFor(workbook)
  for (const address in sheet) {
    const value = address.startsWith('!') ? undefined : readCell(sheet[address])
    if (value !== undefined) yield [utils.decode_cell(address), value]
  }
}

function sheetOf(workbook: WorkBook, name: string): Sheet {
  const rows = new Map<number, unknown[]>()
  let margin = Number.POSITIVE_INFINITY
  let rightmost = { r: 0, c: -1 }
  for (const [address] of cellsOf(workbook, name)) {
    rows.set(address.r + 1, [])
    margin = Math.min(margin, address.c)
    if (address.c > rightmost.c) rightmost = address
  }
  const width = rightmost.c + 1 - margin
  const what = `The sheet ${quoted(name)}, with the empty cells out to ${utils.encode_cell(rightmost)},`
  checkFitsInMemory(what, rows.size * width * 4, 'clear the cells far to the right')
  for (const line of rows.keys()) rows.set(line, Array.from({ length: width }))
  for (const [{ r, c }, value] of cellsOf(workbook, name)) (rows.get(r + 1) as unknown[])[c - margin] = value
  return { rows, margin, merges: workbook.Sheets[name]?.['!merges'] ?? [] }
}

/** Only the first cell of a merged range has its value. Says whether any other row took it. */
function fillMergedRows({ rows, margin, merges }: Sheet): boolean {
  let isFilled = false
  for (const { s: first, e: last } of merges) {
    const value = rows.get(first.r + 1)?.[first.c - margin]
    for (let line = first.r + 2; value !== undefined && line <= last.r + 1; line++) {
      const values = rows.get(line)
      if (values) values[first.c - margin] = value
      isFilled ||= values !== undefined
    }
  }
  return isFilled
}

/** The faults, by line, of rows in which one value lies under several names. */
function mergesAcrossColumns({ rows, margin, merges }: Sheet, names: readonly string[]): Map<number, string> {
  const faults = new Map<number, string>()
  for (const range of merges) {
    const { s: first, e: last } = range
    const covered = names.slice(first.c - margin, last.c - margin + 1).filter(Boolean)
    if (covered.length < 2 || rows.get(first.r + 1)?.[first.c - margin] === undefined) continue
    const advice = 'Unmerge them, or set the row aside with --rejects FILE'
    const fault = `the cells ${utils.encode_range(range)} are merged across columns. ${advice}`
    for (let line = first.r + 1; line <= last.r + 1; line++) if (rows.has(line)) faults.set(line, fault)
  }
  return faults
}

function asText({ rows }: Sheet): GridRecord[] {
  return Array.from(rows, ([line, values]) => {
    const cells = values.map((value) => (value instanceof DoubtfulCell ? value.text : String(value ?? '')))
    return { line, lines: 1, text: cells[0] ?? '', cells, fault: undefined }
  })
}
