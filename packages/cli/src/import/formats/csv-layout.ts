import type { ImportFlags } from '../flags.js'
import { looseName } from '../names.js'
import { LineError } from '../source.js'
import { type CsvDialect, type CsvRecord, CsvSplitter, lineBreaks } from './csv-splitter.js'

export interface CsvLayout extends CsvDialect {
  /** From 1. */
  readonly headerLine: number
}

/** The start of a file, split at one delimiter. */
interface Candidate {
  readonly delimiter: string
  readonly records: readonly CsvRecord[]
  readonly header: CsvRecord | undefined
  /** The share of the records that have the header's width, or 0 if that is one cell. */
  readonly fit: number
}

const delimiters = [',', ';', '\t', '|']

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '')
}

export function withoutLines(text: string, count: number): string {
  const lineBreak = new RegExp(lineBreaks)
  for (let line = 0; line < count; line++) if (!lineBreak.test(text)) return ''
  return text.slice(lineBreak.lastIndex)
}

/** Works out from the start of a file what the flags leave open. `wanted` are the columns that the flags name. */
export function detectLayout(
  sample: { readonly text: string; readonly isWhole: boolean },
  flags: ImportFlags,
  wanted: readonly string[],
): CsvLayout {
  // Excel's way to name the delimiter, on a line of its own.
  const announced = /^"?sep=(.)"?[ \t]*(?:[\r\n]|$)/i.exec(sample.text)?.[1]
  const firstLine = flags.headerLine ?? (announced ? 2 : 1)
  const body = withoutLines(sample.text, firstLine - 1)
  const quote = flags.quote === 'none' ? undefined : (flags.quote ?? '"')
  const known = flags.delimiter ?? announced
  const candidates = (known ? [known] : delimiters).map((delimiter): Candidate => {
    const splitter = new CsvSplitter({ delimiter, quote, padded: false }, firstLine)
    const records = splitter.split(body, sample.isWhole).filter(({ cells }) => !isBlank(cells))
    const header = flags.headerLine ? records[0] : headerOf(records)
    const width = header?.cells.length ?? 1
    const fitting = records.filter(({ cells, fault }) => !fault && cells.length === width)
    return { delimiter, records, header, fit: width > 1 ? fitting.length / records.length : 0 }
  })
  const likeliest = candidates.toSorted(byLikelihood)[0] as Candidate
  const { delimiter, header } = known ? likeliest : unlessOneColumn(likeliest, candidates[0] as Candidate, wanted)
  const names = header?.text.split(delimiter).slice(1) ?? []
  const padded = names.length > 0 && names.every((name) => name.startsWith(' '))
  return { delimiter, quote, padded, headerLine: header?.line ?? firstLine }
}

function byLikelihood(a: Candidate, b: Candidate): number {
  const width = ({ header }: Candidate): number => header?.cells.length ?? 0
  if (a.fit === 0 && b.fit === 0) return 0
  return b.fit - a.fit || (a.header?.line ?? 0) - (b.header?.line ?? 0) || width(b) - width(a)
}

/** The first record that is no title or comment, if a table follows it. In a file of one column, all look like titles. */
function headerOf(records: readonly CsvRecord[]): CsvRecord | undefined {
  const lastWidth = records.at(-1)?.cells.length
  const isTitle = ({ cells, text }: CsvRecord): boolean =>
    isBlank(cells.slice(1)) || (text.startsWith('# ') && cells.length !== lastWidth)
  const at = records.findIndex((record) => !isTitle(record))
  const below = records.slice(at + 1)
  const isTable = at !== -1 && below.filter(({ cells }) => cells.length > 1).length * 2 > below.length
  return isTable || isSetApart(records, records[at]) ? records[at] : records[0]
}

/** What stands above the header is comments, or ends in an empty line. */
function isSetApart(records: readonly CsvRecord[], header: CsvRecord | undefined): boolean {
  const above = header && records[records.indexOf(header) - 1]
  return above !== undefined && (above.text.startsWith('#') || above.line + above.lines < (header as CsvRecord).line)
}

/** A title above `a;b` and `c;d` is also a valid CSV file of one column. */
function unlessOneColumn(table: Candidate, commas: Candidate, wanted: readonly string[]): Candidate {
  const { header, records, delimiter } = table
  const isOneColumn = commas.records.every(({ cells, fault }) => !fault && cells.length === 1)
  if (!isOneColumn || !header || header === records[0] || isSetApart(records, header)) return table
  const hasWanted = (candidate: Candidate): boolean =>
    candidate.header?.cells.some((name) => wanted.map(looseName).includes(looseName(name))) ?? false
  const named = [table, commas].find(hasWanted)
  if (named) return named
  throw new LineError(
    header.line,
    `this may be a header below a title, split at ${JSON.stringify(delimiter)}: then add --header-line ${header.line}. ` +
      `If the file has one column, add --header-line ${records[0]?.line}`,
  )
}
