import type { Loose } from './loose.js'
import { mark } from './marker.js'

export type ErrorClassification = 'DATABASE_ERROR' | 'CLIENT_ERROR' | 'TRANSIENT_ERROR' | 'UNKNOWN'

export interface DiagnosticRecord {
  OPERATION: string
  OPERATION_CODE: string
  CURRENT_SCHEMA: string
  _severity?: string
  _classification?: string
  _position?: Record<'offset' | 'line' | 'column', Loose>
  _status_parameters?: Record<string, unknown>
  _idempotent?: boolean
  [key: string]: unknown
}

/** The codes of the errors that no server sent. */
export const error: { SERVICE_UNAVAILABLE: string; SESSION_EXPIRED: string; PROTOCOL_ERROR: string } = {
  SERVICE_UNAVAILABLE: 'ServiceUnavailable',
  SESSION_EXPIRED: 'SessionExpired',
  PROTOCOL_ERROR: 'ProtocolError',
}

/** What GQL puts in a diagnostic record that says nothing else. */
export const blankDiagnostics: DiagnosticRecord = { OPERATION: '', OPERATION_CODE: '0', CURRENT_SCHEMA: '/' }

const classifications: readonly unknown[] = ['DATABASE_ERROR', 'CLIENT_ERROR', 'TRANSIENT_ERROR']

/** A failure with a GQL status. The causes of a server's error are of this class. */
export class GQLError extends Error {
  override cause?: Error
  gqlStatus: string
  gqlStatusDescription: string
  diagnosticRecord: DiagnosticRecord | undefined
  classification: ErrorClassification
  rawClassification?: string

  constructor(
    message: string,
    gqlStatus: string,
    gqlStatusDescription: string,
    diagnosticRecord?: DiagnosticRecord,
    cause?: Error,
  ) {
    super(message)
    const classification = diagnosticRecord?._classification
    this.name = 'GQLError'
    this.cause = cause
    this.gqlStatus = gqlStatus
    this.gqlStatusDescription = gqlStatusDescription
    this.diagnosticRecord = diagnosticRecord
    this.classification = classifications.includes(classification) ? (classification as ErrorClassification) : 'UNKNOWN'
    this.rawClassification = classification
  }

  containsGqlCause(gqlStatus: string): boolean {
    return this.findByGqlStatus(gqlStatus) !== undefined
  }

  /** This error or the nearest of its causes that has the status. */
  findByGqlStatus(gqlStatus: string): GQLError | Neo4jError | undefined {
    if (this.gqlStatus === gqlStatus) return this
    return this.cause instanceof GQLError ? this.cause.findByGqlStatus(gqlStatus) : undefined
  }

  get diagnosticRecordAsJsonString(): string {
    return toJson(this.diagnosticRecord)
  }
}

/** A failure of the server or the driver, with the `code` that neo4j-driver would give it. */
export class Neo4jError extends GQLError {
  code: string
  /** @deprecated Use `retryable`. */
  retriable: boolean
  retryable: boolean

  constructor(
    message: string,
    code: string,
    gqlStatus: string,
    gqlStatusDescription: string,
    diagnosticRecord?: DiagnosticRecord,
    cause?: Error,
  ) {
    super(message, gqlStatus, gqlStatusDescription, diagnosticRecord, cause)
    this.name = 'Neo4jError'
    this.code = code
    this.retryable = /^(ServiceUnavailable|SessionExpired)$|TransientError|\.Security\.AuthorizationExpired$/.test(code)
    this.retriable = this.retryable
  }

  /** @deprecated Use `isRetryable`. */
  static isRetriable(error?: Loose): boolean {
    return Neo4jError.isRetryable(error)
  }

  static isRetryable(error?: Loose): boolean {
    return error instanceof Neo4jError && error.retryable
  }
}

mark(GQLError, 'GQLError')
mark(Neo4jError, 'Neo4jError')

/** @deprecated Use `isRetryableError`. */
export const isRetriableError = Neo4jError.isRetriable
/** Whether a transaction function is run again after this error. */
export const isRetryableError = Neo4jError.isRetryable

/** GQL's status for a failure that has none of its own. */
export function generalStatus(message: string): [status: string, description: string] {
  return ['50N42', `error: general processing exception - unexpected error. ${message}`]
}

export function driverError(message: string, code = 'N/A', cause?: Error): Neo4jError {
  return new Neo4jError(message, code, ...generalStatus(message), { ...blankDiagnostics }, cause)
}

/** JSON that does not throw on a bigint. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? `${part}n` : part))
}
