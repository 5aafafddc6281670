import { CommandError } from '../failure.js'
import { oneLine } from '../output/cell.js'

/** One row as the file has it. */
export interface SourceRecord {
  /** Where it starts, from 1. */
  readonly line: number
  /** Without its line end. For a workbook or Parquet, it is JSON. */
  readonly text: string
  readonly cells: readonly unknown[]
  /** The keys of a JSON object, one for each cell. A CSV row goes by the header. */
  readonly keys?: readonly string[]
  /** Why it is not a row. */
  readonly fault?: string | undefined
}

/** A cell of a workbook or of Parquet that has no sure value. Its row is faulty, unless a flag says how to read it. */
export class DoubtfulCell {
  constructor(
    readonly text: string,
    /** Follows the cell and its column in a sentence. */
    readonly problem: string,
    /** Its value under each `--type` that accepts it. */
    readonly values: Readonly<Record<string, unknown>> = {},
  ) {}
}

/** An open file. */
export interface Source {
  readonly format: 'csv' | 'json' | 'xlsx' | 'parquet'
  /** The columns, of which some may have no name; or the keys of the first JSON objects. */
  readonly names: readonly string[]
  /** The names as they were given. JSON has none. */
  readonly header: readonly string[] | null
  readonly headerLine: number
  /** Only CSV has one. */
  readonly delimiter?: string
  /** A cell of empty text is a value, and not a missing one. */
  readonly keepsEmptyText: boolean
  /** Those of a workbook or of Parquet can be read again. */
  readonly chunks: AsyncIterable<readonly SourceRecord[]>
  /** The first line of a file of rejected rows, if it needs one. */
  readonly rejectsHeader: string
  /** The line for a file of rejected rows, which `import` can read again. */
  rejectedLine(text: string, reason: string): string
}

/** Where a file of rejected rows has the reason. */
export const reasonColumn = 'rejected:IGNORE'

/** A fault at one line that ends the import, whatever `--rejects` says. The command adds the file's name. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    message: string,
    options?: ErrorOptions,
  ) {
    super(oneLine(message), options)
  }
}

/** A sheet has 16,384 at most. */
export const mostColumns = 20_000

export function tooLong(line: number, limit: string, advice = ''): LineError {
  return new LineError(line, `the row is longer than the limit of ${limit}. ${advice}--max-row-length raises it`)
}

export function wholeGraph(format: string): CommandError {
  return new CommandError(`The file is ${format}, which holds a graph and not a table. Load it with cypherwire restore`)
}

/** Text from a file, for a message. */
export function quoted(text: string): string {
  return `'${oneLine(text.length > 60 ? `${text.slice(0, 59)}…` : text)}'`
}
