import { Readable } from 'node:stream'
import { CsvError, type Options, parse } from 'csv-parse'
import { type CsvLayout, detectLayout, isBlank, lineEnds } from './csv-layout.js'
import { LineError, type SourceRow } from './source.js'

export interface CsvOptions {
  readonly delimiter?: string | undefined
  readonly headerLine?: number | undefined
  onHeader(columns: readonly string[], layout: CsvLayout): void
}

const sampleLength = 64 * 1024
const headerAdvice = 'If the header is elsewhere, or the delimiter is another, say so with --header-line or --delimiter'

/** Rows of text cells. An empty cell is left out, and an empty row skipped. */
export async function* readCsv(text: AsyncGenerator<string>, options: CsvOptions): AsyncGenerator<SourceRow> {
  let sample = ''
  while (sample.length < sampleLength) {
    const { done, value } = await text.next()
    if (done) break
    sample += value
  }
  if (/^\s*\[?\s*\{\s*"/.test(sample)) throw new LineError(1, 'this looks like JSON: add --format ndjson')
  const layout = detectLayout(sample, options)
  let columns: string[] | undefined
  for await (const { cells, line } of recordsOf(sample, text, layout)) {
    if (isBlank(cells)) continue
    if (columns) yield { fields: fieldsOf(cells, columns, line, layout), line }
    else {
      columns = columnsOf(cells, line)
      options.onHeader(columns.filter(Boolean), layout)
    }
  }
  if (!columns) throw new LineError(layout.headerLine, 'the file has no header')
}

async function* recordsOf(
  sample: string,
  rest: AsyncIterable<string>,
  layout: CsvLayout,
): AsyncGenerator<{ cells: string[]; line: number }> {
  // What stands above the header need not be valid CSV, so the parser never sees it.
  const above = new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n?|\\n|$)){${layout.headerLine - 1}}`)
  const source = Readable.from(
    (async function* () {
      yield sample.replace(above, '')
      yield* rest
    })(),
  )
  // Counted as records are parsed, which is ahead of their being read. The parser's own count takes a CRLF inside
  // quotes for two lines.
  let line = layout.headerLine
  const withLine = (cells: string[]): { cells: string[]; line: number } => {
    const record = { cells, line }
    line += 1 + cells.reduce((breaks, cell) => breaks + (cell.match(/\r\n?|\n/g)?.length ?? 0), 0)
    return record
  }
  const options = { ...lineEnds, delimiter: layout.delimiter, trim: layout.padded, on_record: withLine }
  const parser = source.pipe(parse(options as unknown as Options))
  source.on('error', (error) => parser.destroy(error))
  try {
    yield* parser
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const unclosed = error.code === 'CSV_QUOTE_NOT_CLOSED'
    const problem = unclosed
      ? 'a quote opens and never closes'
      : 'a quote stands inside a cell: quote the whole cell, and double it'
    throw new LineError(line, problem)
  } finally {
    source.destroy()
  }
}

function columnsOf(cells: readonly string[], line: number): string[] {
  const columns = cells.map((cell) => cell.trim())
  const repeated = columns.find((name, index) => name !== '' && columns.indexOf(name) !== index)
  if (repeated) throw new LineError(line, `the header names '${repeated}' twice. ${headerAdvice}`)
  return columns
}

function fieldsOf(
  cells: readonly string[],
  columns: readonly string[],
  line: number,
  layout: CsvLayout,
): Record<string, string> {
  const named = columns.findLastIndex(Boolean) + 1
  const unnamed = cells.findIndex((cell, index) => !columns[index] && cell.trim() !== '')
  if (cells.length < named || unnamed >= columns.length) {
    throw new LineError(
      line,
      `${cells.length} cells, but the header on line ${layout.headerLine} has ${named}. ${headerAdvice}`,
    )
  }
  if (unnamed !== -1)
    throw new LineError(line, `column ${unnamed + 1} has no name on line ${layout.headerLine}. ${headerAdvice}`)
  if (named > 1 && columns.every((name, index) => name === (cells[index] ?? '').trim()))
    throw new LineError(line, 'the header comes again')
  return Object.fromEntries(columns.flatMap((name, index) => (name && cells[index] ? [[name, cells[index]]] : [])))
}
