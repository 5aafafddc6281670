import { brand, messageOf as plainMessageOf } from '@cypherwire/core/internal'
import { CypherwireError } from '../index.js'

/** The migrations cannot go on. If a statement failed, `cause` is its error. */
export class MigrationError extends CypherwireError {
  override name = 'MigrationError'
  /** The file at fault, if one is. */
  readonly file: string | undefined
  readonly line: number | undefined

  constructor(message: string, details: { file?: string; line?: number | undefined; cause?: unknown } = {}) {
    super(message, { code: 'Cypherwire.Migration', cause: details.cause })
    this.file = details.file
    this.line = details.line
  }
}

brand(MigrationError, 'MigrationError')

export function placeOf(file: string, line?: number): string {
  return line === undefined ? file : `${file}:${line}`
}

/** An error whose message starts with its place. */
export function faultAt(file: string, line: number | undefined, message: string, cause?: unknown): MigrationError {
  return new MigrationError(`${placeOf(file, line)}: ${message}`, { file, line, cause })
}

/** Throws one error that lists all the problems, if there are any. */
export function refuse(problems: readonly MigrationError[]): void {
  const [first] = problems
  if (!first) return
  const { file, line, cause } = first
  throw new MigrationError(problems.map(({ message }) => message).join('\n'), { file, line, cause })
}

/** With the server's code, if there is one. */
export function messageOf(error: unknown): string {
  const isFromServer = error instanceof CypherwireError && !error.code.startsWith('Cypherwire.')
  return isFromServer ? `${error.message} (${error.code})` : plainMessageOf(error)
}
