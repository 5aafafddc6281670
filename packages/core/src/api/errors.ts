import { brand } from './brand.js'

/** What became of the work that an error ended. Only a transport can know; core decides what follows from it. */
export type Outcome = 'not-run' | 'rolled-back' | 'unknown'

/** The fields that an error is made with. */
export interface ErrorDetails {
  code?: string | undefined
  retryable?: boolean | undefined
  outcome?: Outcome | undefined
  retryAfter?: number | undefined
  cause?: unknown
}

/** The base of every error that the driver raises. */
export class CypherwireError extends Error {
  /** The server's code (`Neo.ClientError.…`), or one of the driver's own (`Cypherwire.…`). */
  code: string
  /** Neo4j's code for the same failure, where another server's `code` differs from it or says less. */
  declare standardCode?: string
  /** Whether the same work could succeed if tried again. It does not say that trying again is safe: `outcome` does. */
  retryable: boolean
  /** What became of the work. `not-run` and `rolled-back` promise that nothing was stored. */
  declare outcome?: Outcome
  /** The milliseconds that the server or a gateway asked to be left alone for, by `Retry-After`. */
  declare retryAfter?: number
  /** Set when the work was committed, and the error is only about its rows. */
  declare committed?: true
  /** The GQL status, on errors from a server that sends one. */
  declare gqlStatus?: string

  constructor(message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause })
    this.code = details.code ?? `Cypherwire.${this.name.replace(/Error$/, '')}`
    this.retryable = details.retryable ?? false
    if (details.outcome) this.outcome = details.outcome
    if (details.retryAfter !== undefined) this.retryAfter = details.retryAfter
  }

  /** For logs: the name, the message, every field and the cause. */
  toJSON(): Record<string, unknown> {
    return { ...headline(this), ...(this as object), cause: causeToJson(this.cause) }
  }
}

function headline({ name, message }: Error): { name: string; message: string } {
  return { name, message }
}

/** Another library's error may hold a whole request, with its login, so only its headline and code are kept. */
function causeToJson(cause: unknown): unknown {
  if (cause instanceof CypherwireError) return cause.toJSON()
  const isError = typeof (cause as Error | undefined)?.message === 'string'
  return isError ? { ...headline(cause as Error), code: (cause as { code?: unknown }).code } : undefined
}

/** The code by which to tell what kind of failure this is, whichever server it came from. */
export function standardCodeOf(error: CypherwireError): string {
  return error.standardCode ?? error.code
}

/** A failure that the server reported. */
export class ServerError extends CypherwireError {
  /** The server's message, without any advice that the driver added to `message`. */
  declare serverMessage: string
  declare gqlDescription?: string
  declare diagnostics?: Readonly<Record<string, unknown>>
}

/** The server refused the request: bad Cypher, a broken constraint, a missing right. */
export class ClientError extends ServerError {
  /** On a constraint violation: the label or relationship type that the constraint is on. */
  declare label?: string
  /** On a constraint violation: the names of the constrained properties. */
  declare properties?: readonly string[]
}

/** The server could not do the work now, as after a deadlock. */
export class TransientError extends ServerError {}

/** The server failed at work that it should have been able to do. */
export class DatabaseError extends ServerError {}

/** The server could not be reached, or the connection to it was lost. Retryable unless told otherwise. */
export class ConnectionError extends CypherwireError {
  /** The HTTP status, where something other than the database answered. */
  declare status?: number

  constructor(message: string, details: ErrorDetails & { status?: number } = {}) {
    super(message, { ...details, retryable: details.retryable ?? true })
    if (details.status !== undefined) this.status = details.status
  }
}

/** A commit may or may not have happened. `cause` says what hid the answer. */
export class OutcomeUnknownError extends CypherwireError {
  constructor(message: string, details: ErrorDetails = {}) {
    super(message, { ...details, outcome: 'unknown' })
  }
}

/** Another call has already committed a write with this `once` key. */
export class AlreadyAppliedError extends CypherwireError {
  readonly key: string

  constructor(key: string) {
    super('A write with this `once` key was already committed, so this one was not run', { outcome: 'not-run' })
    this.key = key
  }
}

/** The peer sent something that breaks the protocol, or passes a limit. */
export class ProtocolError extends CypherwireError {}

/** The program asked for something that cannot be done. */
export class UsageError extends CypherwireError {}

/** A row did not fit the schema given to `as`. */
export class ValidationError extends CypherwireError {
  /** The index of the row, from 0. */
  readonly row: number
  readonly column: string | undefined
  readonly issues: readonly ValidationIssue[]

  constructor(message: string, details: ErrorDetails & { row: number; issues: readonly ValidationIssue[] }) {
    super(message, details)
    this.row = details.row
    this.issues = details.issues
    const column = details.issues[0]?.path[0]
    this.column = column === undefined ? undefined : String(column)
  }
}

/** One thing that a schema found wrong, and the path to it in the row. */
export interface ValidationIssue {
  readonly message: string
  readonly path: readonly PropertyKey[]
}

const errorClasses = {
  CypherwireError,
  ServerError,
  ClientError,
  TransientError,
  DatabaseError,
  ConnectionError,
  OutcomeUnknownError,
  AlreadyAppliedError,
  ProtocolError,
  UsageError,
  ValidationError,
}

// Names are spelled out because a minifier renames classes.
for (const [name, errorClass] of Object.entries(errorClasses)) {
  Object.defineProperty(errorClass.prototype, 'name', { value: name, writable: true, configurable: true })
  brand(errorClass, name)
}
