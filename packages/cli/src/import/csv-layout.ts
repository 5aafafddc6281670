import type { Options } from 'csv-parse'
import { parse } from 'csv-parse/sync'

export interface CsvLayout {
  readonly delimiter: string
  /** The line of the header, from 1. */
  readonly headerLine: number
  /** The file has spaces after its delimiters, as typed by hand. */
  readonly padded: boolean
}

const delimiters = [',', ';', '\t', '|']

export const lineEnds: Options = { record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true }

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '')
}

/** Works out from the start of a file what the flags leave open. */
export function detectLayout(
  sample: string,
  given: { delimiter?: string | undefined; headerLine?: number | undefined },
): CsvLayout {
  const lines = sample.split(/\r\n?|\n/)
  // Excel's way to name the delimiter, on a line of its own.
  const announced = /^"?sep=(.)"?\s*$/i.exec(lines[0] ?? '')?.[1]
  const firstLine = given.headerLine ?? (announced ? 2 : 1)
  const body = lines.slice(firstLine - 1).join('\n')
  const delimiter = given.delimiter ?? announced ?? likeliestDelimiter(body)

  const records = recordsOf(body, delimiter)
  const isTitle = ({ cells }: SampleRecord): boolean => isBlank(cells.slice(1))
  // In a file of one column every line looks like a title, and the first is the header.
  const oneColumn = records.filter(isTitle).length * 2 > records.length && usualWidth(records) === 1
  const header = (given.headerLine || oneColumn ? undefined : records.find((record) => !isTitle(record))) ?? records[0]
  const padded =
    header !== undefined && header.cells.length > 1 && header.cells.slice(1).every((cell) => cell.startsWith(' '))
  return { delimiter, headerLine: firstLine + (header?.line ?? 1) - 1, padded }
}

interface SampleRecord {
  readonly cells: readonly string[]
  readonly line: number
}

function recordsOf(text: string, delimiter: string): SampleRecord[] {
  const records: SampleRecord[] = []
  let line = 1
  const collect = (cells: string[], { lines }: { lines: number }): null => {
    if (!isBlank(cells)) records.push({ cells, line })
    line = lines + 1
    return null
  }
  // The sample may end in the middle of a quoted cell.
  parse(text, { ...lineEnds, delimiter, relax_quotes: true, skip_records_with_error: true, on_record: collect })
  return records
}

/** The width of most records; of the later ones in a tie, since titles come first. */
function usualWidth(records: readonly SampleRecord[]): number {
  const counts = new Map<number, number>()
  let usual = 1
  for (const { cells } of records) {
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
    if ((counts.get(cells.length) ?? 0) >= (counts.get(usual) ?? 0)) usual = cells.length
  }
  return usual
}

/** The one that splits the most records into the same number of cells. A decimal comma fails this on the header. */
function likeliestDelimiter(text: string): string {
  const scored = delimiters.map((delimiter) => {
    const records = recordsOf(text, delimiter)
    const width = usualWidth(records)
    const fitting = width === 1 ? 0 : records.filter(({ cells }) => cells.length === width).length
    return { delimiter, fitting, width }
  })
  return scored.sort((a, b) => b.fitting - a.fitting || b.width - a.width)[0]?.delimiter ?? ','
}
