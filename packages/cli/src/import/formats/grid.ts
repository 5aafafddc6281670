import { nulAdvice } from '../../files.js'
import type { ImportFlags } from '../flags.js'
import { LineError } from '../source.js'
import type { GridRecord } from './csv-records.js'
import { isBlank } from './layout.js'

export const headerAdvice =
  'If the header is elsewhere, or the delimiter is another, say so with --header-line or --delimiter'

const totalsCaption = /^((grand |sub-?)?total[est]?|totaal|sum|summe|gesamt(summe)?|итого|合计|总计|合計)\s*:?$/i
/** Files with a row of totals are made by hand, and short. */
const mostSummedRows = 10_000

/** The columns of a CSV file or a sheet. It finds the records that do not have the shape of a row. */
export class Grid {
  /** As the header or `--columns` gives them. */
  readonly header: readonly string[]
  readonly names: readonly string[]
  /** pandas and R write row numbers in a first column that has no name. This is the first of them. */
  readonly firstRowNumber: number | undefined
  readonly #width: number
  readonly #unnamed: readonly number[]
  readonly #widthAdvice: string
  readonly #sums: number[] = []
  #count = 0
  /** A row that may be one of totals waits to show whether it is the last. */
  #held: GridRecord | undefined

  constructor(
    private readonly heading: GridRecord | undefined,
    /** The first rows. */
    sample: readonly GridRecord[],
    private readonly flags: ImportFlags,
    private readonly note: (message: string) => void,
  ) {
    const line = heading?.line ?? flags.headerLine ?? 1
    if (!heading && !flags.columns) throw new LineError(line, 'the file has no header. --columns gives the names')
    if (heading?.text.includes('\0')) throw new LineError(line, `the file is not text. ${nulAdvice}`)
    if (heading?.fault && !flags.columns) throw new LineError(line, heading.fault)
    const names = [...(flags.columns ?? heading?.cells.map((cell) => cell.trim()) ?? [])]
    this.header = [...names]
    this.#width = names.findLastIndex(Boolean) + 1
    if (names[0] === '' && sample.some(({ cells }) => cells[0]?.trim())) {
      const from = heading?.text.startsWith('""') && sample[0]?.cells[0] === '1' ? 1 : 0
      if (sample.every(({ cells, fault }, index) => fault || cells[0] === String(from + index)))
        this.firstRowNumber = from
      else names[0] = names.some((name) => /^:?id\b/i.test(name)) ? 'column1' : 'id'
      note(
        names[0]
          ? `Column 1 has no name, and is imported as '${names[0]}'`
          : 'Column 1 has row numbers and no name, and is left out',
      )
    }
    this.names = names
    this.#unnamed = names.flatMap((name, index) =>
      name || (index === 0 && this.firstRowNumber !== undefined) ? [] : [index],
    )
    const fitting = sample.filter(({ cells }) => this.#hasWidth(cells))
    const mend = 'A cell that holds the delimiter must be in quotes: mend the line, or set it aside with --rejects FILE'
    if (this.#width === 1) this.#widthAdvice = 'If the file has one column, add --delimiter none'
    else this.#widthAdvice = fitting.length * 2 >= sample.length ? mend : headerAdvice
  }

  /** Leaves out blank records, and gives each faulty one its fault. */
  rowsAmong(records: readonly GridRecord[], isLast: boolean): GridRecord[] {
    const rows = records.filter(({ cells, fault }) => fault || !isBlank(cells))
    if (this.#held) rows.unshift(this.#held)
    const last = rows.pop()
    for (const row of rows) this.#check(row)
    this.#held = undefined
    if (!last) return rows
    const { lastRow } = this.flags
    if (lastRow === 'totals' || (lastRow === undefined && this.#isLikeTotals(last))) {
      this.#held = last
      if (!isLast) return rows
      const advice = 'To leave it out, add --last-row totals; to load it, --last-row data'
      if (!lastRow) throw new LineError(last.line, `this looks like a row of totals. ${advice}`)
      this.note(`Line ${last.line} is left out as totals`)
      return rows
    }
    this.#check(last)
    rows.push(last)
    return rows
  }

  #check(row: GridRecord): void {
    const { cells, line, text } = row
    row.fault ??= text.includes('\0') ? 'a cell holds a NUL character' : this.#faultOf(cells)
    if (this.firstRowNumber !== undefined && !row.fault && cells[0] !== String(this.firstRowNumber + this.#count)) {
      const advice = `Name all columns with --columns, and add --header-line ${this.heading?.line}`
      throw new LineError(line, `column 1 has no name, and no longer counts the rows. ${advice}`)
    }
    if (++this.#count > mostSummedRows) return
    for (const [index, cell] of cells.entries()) this.#sums[index] = (this.#sums[index] ?? 0) + (amountIn(cell) || 0)
  }

  #hasWidth(cells: readonly string[]): boolean {
    const { length } = this.header
    return cells.length >= this.#width && (cells.length <= length || isBlank(cells.slice(length)))
  }

  #faultOf(cells: readonly string[]): string | undefined {
    const { header } = this
    if (!this.#hasWidth(cells)) {
      const named = this.flags.columns ? '--columns' : `the header on line ${this.heading?.line}`
      return `${cells.length} cells, but ${named} has ${this.#width}. ${this.#widthAdvice}`
    }
    for (const index of this.#unnamed) {
      if (!cells[index]?.trim()) continue
      return `column ${index + 1} has no name. Name all with --columns, and add --header-line ${this.heading?.line}`
    }
    const isHeader =
      this.heading &&
      this.#width > 1 &&
      cells[0]?.trim() === header[0] &&
      header.every((name, index) => name === (cells[index] ?? '').trim())
    return isHeader ? 'the header comes again' : undefined
  }

  /** It says so and has amounts, or it has the sum of a column where the other rows start with a name. */
  #isLikeTotals({ cells }: GridRecord): boolean {
    const amounts = cells.map(amountIn)
    const caption = cells.find((cell) => cell.trim() !== '')?.trim() ?? ''
    if (this.#count > 0 && totalsCaption.test(caption) && amounts.some(Number.isFinite)) return true
    const hasSum = amounts.some((amount, index) => amount && Math.abs((this.#sums[index] ?? 0) / amount - 1) < 1e-9)
    return hasSum && this.#count > 1 && (cells[0]?.trim() === '' || /total|^(sum|all)\b/i.test(caption))
  }
}

function amountIn(cell: string): number {
  return cell.length < 32 && /^\W*\d[\d\W]*$/.test(cell) ? Number(cell.replace(/[^\d.-]/g, '')) : Number.NaN
}
