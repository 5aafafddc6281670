/** One row as the file has it. */
export interface SourceRecord {
  /** Where it starts, from 1. */
  readonly line: number
  /** Without its line end. */
  readonly text: string
  readonly cells: readonly unknown[]
  /** The keys of a JSON object, one for each cell. A CSV row goes by the header. */
  readonly keys?: readonly string[]
  /** Why it is not a row. */
  readonly fault?: string | undefined
}

/** An open file. */
export interface Source {
  readonly format: 'csv' | 'json'
  /** A CSV header, in which a name may be empty; or the keys of the first JSON objects. */
  readonly names: readonly string[]
  readonly headerLine: number
  /** Only CSV has one. */
  readonly delimiter?: string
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
    super(message, options)
  }
}

/** Text from a file, for a message. */
export function quoted(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 59)}…` : text}'`
}
