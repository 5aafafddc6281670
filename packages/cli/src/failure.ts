import { ConnectionError, CypherwireError, OutcomeUnknownError, ProtocolError, UsageError } from 'cypherwire'
import { BulkError } from 'cypherwire/bulk'
import { oneLine } from './output/cell.js'

export const exitCodes = {
  ok: 0,
  failed: 1,
  usage: 2,
  unreachable: 3,
  unknownOutcome: 4,
  rowsRejected: 5,
  interrupted: 130,
} as const

/** A fault in a file, or a failure that a command has put in its own words. */
export class CommandError extends Error {}

/** An import ran to its end, and set some rows aside. */
export class RowsRejected extends CommandError {}

export function messageOf(error: unknown): string {
  if (error instanceof CypherwireError && !error.code.startsWith('Cypherwire.')) {
    // A syntax error has lines of its own, which point into the query. Others may quote stored values.
    const pointsIntoQuery = /\n *\^\s*$/.test(error.message)
    return `${pointsIntoQuery ? error.message.replaceAll('\r\n', '\n') : oneLine(error.message)} (${error.code})`
  }
  // Node reports a host with several addresses as an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return error.errors.map(messageOf).join('; ')
  return error instanceof Error ? error.message : String(error)
}

export function isRefusedLogin(error: unknown): boolean {
  return error instanceof CypherwireError && /\.Security\.(?!Forbidden)/.test(error.standardCode ?? error.code)
}

export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE'
}

export function exitCodeOf(error: unknown, interrupted: boolean): number {
  if (error instanceof RowsRejected) return exitCodes.rowsRejected
  const causes: unknown[] = []
  for (let cause = error; cause instanceof Error; cause = cause.cause) causes.push(cause)
  if (causes.some((cause) => cause instanceof OutcomeUnknownError)) return exitCodes.unknownOutcome
  if (causes.some((cause) => cause instanceof BulkError && cause.unknownRows.length > 0))
    return exitCodes.unknownOutcome
  // Ctrl-C is how `stub` ends, so there it must not hide the verdict.
  if (error instanceof CypherwireError && error.code === 'Cypherwire.ScriptMismatch') return exitCodes.failed
  if (interrupted) return exitCodes.interrupted
  if (
    causes.some((cause) => cause instanceof ConnectionError || cause instanceof ProtocolError || isRefusedLogin(cause))
  ) {
    return exitCodes.unreachable
  }
  return error instanceof UsageError ? exitCodes.usage : exitCodes.failed
}
