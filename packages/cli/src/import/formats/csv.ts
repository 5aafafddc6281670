import type { ImportFlags } from '../flags.js'
import { LineError, reasonColumn, type Source } from '../source.js'
import { type CsvLayout, detectLayout, isBlank, withoutLines } from './csv-layout.js'
import { type CsvRecord, CsvSplitter, isOftenUnquoted, lineBreaks } from './csv-splitter.js'

/** Left over from a file that was copied out of Markdown. The opening one counts as a title. */
const closingFence = '```'
const sampleLength = 64 * 1024
export const headerAdvice =
  'If the header is elsewhere, or the delimiter is another, say so with --header-line or --delimiter'

/** `start` is what was already taken from `text`. Empty rows are skipped. */
export async function openCsv(
  start: string,
  text: AsyncGenerator<string>,
  flags: ImportFlags,
  wanted: readonly string[],
  note: (message: string) => void,
): Promise<Source> {
  const sample = { text: start, isWhole: false }
  const isEnough = (): boolean => withoutLines(sample.text, (flags.headerLine ?? 1) + 1) !== ''
  while (!sample.isWhole && (sample.text.length < sampleLength || !isEnough())) {
    const { done, value } = await text.next()
    if (done) sample.isWhole = true
    else sample.text += value
  }
  const layout = detectLayout(sample, flags, wanted)
  const { delimiter, headerLine, quote } = layout
  const splitter = new CsvSplitter(layout, headerLine)
  // What stands above the header need not be valid CSV, so the splitter never sees it.
  const [header, ...first] = splitter.split(withoutLines(sample.text, headerLine - 1), sample.isWhole)
  if (!header || isBlank(header.cells)) throw new LineError(headerLine, 'the file has no header')
  if (header.fault) throw new LineError(headerLine, header.fault)
  const names = header.cells.map((cell) => cell.trim())
  note(`Header on line ${headerLine}, split at ${JSON.stringify(delimiter)}: ${names.filter(Boolean).join(', ')}`)

  const check = new RowCheck(names, layout, flags.quote !== undefined, note)
  async function* chunks(): AsyncGenerator<CsvRecord[]> {
    yield check.rowsAmong(first)
    for await (const piece of text) yield check.rowsAmong(splitter.split(piece, false))
    yield check.rowsAmong(splitter.split('', true))
    check.finish()
  }
  const asCell = (reason: string): string =>
    quote ? quote + reason.replaceAll(quote, quote + quote) + quote : reason.replaceAll(delimiter, ' ')
  // The reason comes first, since a row may have been rejected for its number of cells.
  return {
    format: 'csv',
    names,
    headerLine,
    delimiter,
    chunks: chunks(),
    rejectsHeader: `${reasonColumn}${delimiter}${layout.padded ? ' ' : ''}${header.text}\n`,
    rejectedLine: (row, reason) => `${asCell(reason.replace(lineBreaks, ' '))}${delimiter}${row}\n`,
  }
}

/** Finds the records that do not have the shape of a row. */
class RowCheck {
  readonly #width: number
  readonly #unnamed: readonly number[]
  /** pandas and R write row numbers in a first column that has no name. */
  readonly #mayHaveRowNumbers: boolean
  #last: CsvRecord | undefined
  #toldOfLongCell = false

  constructor(
    private readonly names: readonly string[],
    private readonly layout: CsvLayout,
    private readonly isQuoteGiven: boolean,
    private readonly note: (message: string) => void,
  ) {
    this.#width = names.findLastIndex(Boolean) + 1
    this.#unnamed = names.flatMap((name, index) => (name ? [] : [index]))
    this.#mayHaveRowNumbers = names.lastIndexOf('', this.#width - 1) === 0
  }

  rowsAmong(records: readonly CsvRecord[]): CsvRecord[] {
    const rows = records.filter(({ cells, text }) => !isBlank(cells) && text !== closingFence)
    for (const row of rows) {
      if (row.lines > 1 && !this.isQuoteGiven) this.#checkForStrayQuotes(row)
      row.fault ??= row.text.includes('\0') ? 'a cell holds a NUL character' : this.#faultOf(row.cells)
    }
    this.#last = rows.at(-1) ?? this.#last
    return rows
  }

  finish(): void {
    const [caption = '', ...others] = this.#last?.cells.filter((cell) => cell.trim() !== '') ?? []
    if (this.#mayHaveRowNumbers && this.#last?.cells[0])
      this.note('Column 1 has row numbers and no name, and is left out')
    if (/^\s*((grand )?totals?|sum|summe|gesamt):?\s*$/i.test(caption) && others.every((cell) => /\d/.test(cell))) {
      this.note(`Line ${this.#last?.line} looks like a row of totals. If it is one, remove it: it counts as data`)
    }
  }

  #faultOf(cells: readonly string[]): string | undefined {
    const { names } = this
    const { headerLine } = this.layout
    if (cells.length < this.#width || (cells.length > names.length && !isBlank(cells.slice(names.length)))) {
      return `${cells.length} cells, but the header on line ${headerLine} has ${this.#width}. ${headerAdvice}`
    }
    for (const index of this.#unnamed) {
      const cell = cells[index]?.trim()
      if (cell && !(index === 0 && this.#mayHaveRowNumbers && /^\d+$/.test(cell))) {
        return `column ${index + 1} has no name on line ${headerLine}. ${headerAdvice}`
      }
    }
    const isHeader =
      this.#width > 1 &&
      cells[0]?.trim() === names[0] &&
      names.every((name, index) => name === (cells[index] ?? '').trim())
    return isHeader ? 'the header comes again' : undefined
  }

  /** Two stray quotes make one valid cell of all the rows between them. */
  #checkForStrayQuotes({ text, line, lines }: CsvRecord): void {
    const { delimiter } = this.layout
    const widths = text.split(lineBreaks).flatMap((one) => (one === '' ? [] : [one.split(delimiter).length]))
    if (this.#width === 1 || widths.some((width) => width < this.#width || width > this.names.length)) return
    const doubt = `a quoted cell runs to line ${line + lines - 1}, but each of its lines also looks like a row`
    const advice = 'If quotes are ordinary text in this file, add --quote none'
    if (isOftenUnquoted(delimiter)) throw new LineError(line, `${doubt}. ${advice}; if it is one cell, --quote '"'`)
    if (!this.#toldOfLongCell) this.note(`Line ${line}: ${doubt}. It is read as one cell. ${advice}`)
    this.#toldOfLongCell = true
  }
}
