export interface SourceRow {
  readonly fields: Record<string, unknown>
  /** Where the row starts in the file, from 1. */
  readonly line: number
}

/** A fault at one line of the file. The command adds the file's name. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message)
  }
}
