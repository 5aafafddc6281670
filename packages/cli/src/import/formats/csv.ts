import Papa from 'papaparse'
import { lineBreaksIn } from '../../files.js'
import { type ImportFlags, noDelimiter } from '../flags.js'
import { headingsOf, isAdminHeading } from '../header.js'
import { LineError, reasonColumn, type Source, type SourceRecord } from '../source.js'
import {
  type CsvDialect,
  CsvRecords,
  type GridRecord,
  isOftenUnquoted,
  lineBreaks,
  quoteAdvice,
} from './csv-records.js'
import { Grid } from './grid.js'
import { checkedHeader, isBlank, isNamedByFlags, likelyHeader } from './layout.js'

interface Sample {
  readonly text: string
  readonly isWhole: boolean
}

const sampleLength = 64 * 1024

/** `start` is what was already taken from `text`. Empty rows are skipped. */
export async function openCsv(
  start: string,
  text: AsyncGenerator<string>,
  given: ImportFlags,
  note: (message: string) => void,
): Promise<Source> {
  // A file of rejected rows is read with the flags of the load that wrote it, but has a layout of its own.
  const { columns, headerLine, lastRow, ...others } = given
  const flags: ImportFlags = start.startsWith(reasonColumn) ? { ...others, lastRow: 'data' } : given
  const sample = await sampleOf(start, text, flags)
  const { dialect, records } = likeliestSplit(sample, given.columns !== undefined, flags)
  const { delimiter, quote } = dialect
  const header = checkedHeader(records, flags)
  const grid = new Grid(header, records.slice(header ? records.indexOf(header) + 1 : 0), flags, note)
  const { names } = grid
  const place = header && !flags.columns ? `Header on line ${header.line}` : 'Columns from --columns'
  const split = delimiter === noDelimiter ? '' : `, split at ${JSON.stringify(delimiter)}`
  note(`${place}${split}: ${names.filter(Boolean).join(', ')}`)

  // What stands above the rows need not be valid CSV, so it is not read again.
  const firstLine = header ? header.line + header.lines : (records[0]?.line ?? 1)
  const reader = new CsvRecords(dialect, firstLine)
  const [, ...later] = (header ?? records[0])?.text.split(delimiter) ?? []
  const isPadded = later.length > 0 && later.every((cell) => cell.startsWith(' '))
  // neo4j-admin stores `""`, and leaves out a cell with nothing in it.
  const keepsEmptyText = headingsOf(names, header?.line ?? firstLine, flags).some(isAdminHeading)

  function rowsIn(piece: string, isLast: boolean): SourceRecord[] {
    const rows = grid.rowsAmong(reader.split(piece, isLast), isLast)
    if (flags.quote === undefined)
      for (const row of rows) if (row.lines > 1) checkForStrayQuotes(row, names, delimiter, note)
    if (!isPadded && !keepsEmptyText) return rows
    return rows.map((row) => {
      const isQuoted = reader.quotedCells(row)
      const cells = row.cells.map((cell, index) =>
        isQuoted[index] ? cell : (isPadded ? cell.trim() : cell) || undefined,
      )
      return { ...row, cells }
    })
  }
  async function* chunks(): AsyncGenerator<SourceRecord[]> {
    yield rowsIn(withoutLines(sample.text, firstLine - 1), false)
    for await (const piece of text) yield rowsIn(piece, false)
    yield rowsIn('', true)
  }
  const asCell = (cell: string): string =>
    quote
      ? quote +
        (dialect.backslashEscapes ? cell.replaceAll('\\', '\\\\') : cell).replaceAll(quote, quote + quote) +
        quote
      : cell.replaceAll(delimiter, ' ')
  const headings = names.map((name, index) => (index === 0 && grid.firstRowNumber !== undefined ? 'row:IGNORE' : name))
  const rejectsHeader = Papa.unparse([[reasonColumn, ...headings]], { delimiter, quoteChar: quote ?? '\0' })
  // The reason comes first, since a row may have been rejected for its number of cells.
  return {
    format: 'csv',
    names,
    header: grid.header,
    headerLine: header?.line ?? firstLine,
    delimiter,
    keepsEmptyText,
    chunks: chunks(),
    rejectsHeader: `${isPadded ? rejectsHeader.replaceAll(delimiter, `${delimiter} `) : rejectsHeader}\n`,
    rejectedLine: (row, reason) => `${asCell(reason.replace(lineBreaks, ' '))}${delimiter}${row}\n`,
  }
}

async function sampleOf(start: string, rest: AsyncGenerator<string>, flags: ImportFlags): Promise<Sample> {
  let text = start
  let lines = lineBreaksIn(start)
  while (
    text.length < sampleLength ||
    (lines <= (flags.headerLine ?? 1) + 1 && text.length <= flags.maxRowLength + 1)
  ) {
    const { done, value } = await rest.next()
    // A file that was copied out of Markdown has a fence around it.
    if (done)
      return {
        text: text.trimEnd().endsWith('```') ? text.replace(/^```\w*([\r\n].*[\r\n])```\s*$/s, '$1') : text,
        isWhole: true,
      }
    text += value
    lines += lineBreaksIn(value)
  }
  return { text, isWhole: false }
}

function withoutLines(text: string, count: number): string {
  const lineBreak = new RegExp(lineBreaks)
  for (let line = 0; line < count; line++) if (!lineBreak.test(text)) return ''
  return text.slice(lineBreak.lastIndex)
}

/** Splits the start of a file at the delimiter that gives the most records of one width. */
function likeliestSplit(
  sample: Sample,
  mayHaveSpaces: boolean,
  flags: ImportFlags,
): { dialect: CsvDialect; records: GridRecord[] } {
  // Excel's way to name the delimiter, on a line of its own.
  const announced = /^"?sep=(.)"?[ \t]*(?:[\r\n]|$)/i.exec(sample.text)?.[1]
  // With no header, only what is plainly a comment can be told from a row.
  const comments = flags.columns && /^(?:[#%](?: .*)?\r?\n)*/.exec(sample.text)?.[0]
  const firstLine = flags.headerLine || 1 + (announced ? 1 : lineBreaksIn(comments || ''))
  const body = withoutLines(sample.text, firstLine - 1)
  const known = flags.delimiter ?? announced
  const candidates = (known ? [known] : [',', ';', '\t', '|', ...(mayHaveSpaces ? [' '] : [])]).map((delimiter) => {
    const quote = flags.quote === 'none' ? undefined : (flags.quote ?? '"')
    const dialect = {
      delimiter,
      quote,
      backslashEscapes: flags.backslashEscapes === true,
      maxRowLength: flags.maxRowLength,
    }
    const records = new CsvRecords(dialect, firstLine)
      .split(body, sample.isWhole)
      .filter(({ cells, fault }) => fault || !isBlank(cells))
    const header = flags.headerLine ? records[0] : likelyHeader(records)
    const width = flags.columns?.length ?? header?.cells.length ?? 1
    const fitting = records.filter(({ cells, fault }) => !fault && cells.length === width)
    return { dialect, records, header, width, fit: width > 1 ? fitting.length / records.length || 0 : 0 }
  })
  const [first] = candidates as [(typeof candidates)[number]]
  const [best = first] = candidates
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.fit - a.fit || (a.header?.line ?? 0) - (b.header?.line ?? 0) || b.width - a.width)
  // A title above `a;b` and `c;d` is also a valid file of one column.
  const isNamed = ({ header }: typeof first): boolean => header !== undefined && isNamedByFlags(header, flags)
  return !flags.columns && isNamed(first) && !isNamed(best) ? first : best
}

/** Two stray quotes make one valid cell of all the rows between them. */
function checkForStrayQuotes(
  { text, line, lines }: GridRecord,
  names: readonly string[],
  delimiter: string,
  note: (message: string) => void,
): void {
  const width = names.findLastIndex(Boolean) + 1
  const widths = text.split(lineBreaks).flatMap((one) => (one === '' ? [] : [one.split(delimiter).length]))
  if (width === 1 || widths.some((found) => found < width || found > names.length)) return
  const doubt = `a quoted cell runs to line ${line + lines - 1}, but each of its lines also looks like a row`
  if (isOftenUnquoted(delimiter)) throw new LineError(line, `${doubt}. ${quoteAdvice}; if it is one cell, --quote '"'`)
  note(`A quoted cell has several lines, each of which also looks like a row. It is read as one cell. ${quoteAdvice}`)
}
