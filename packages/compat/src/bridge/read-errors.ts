import { ConnectionError, CypherwireError, OutcomeUnknownError, ProtocolError, ServerError } from 'cypherwire'
import { blankDiagnostics, error as codes, driverError, GQLError, generalStatus, Neo4jError } from '../errors.js'
import type { ValueReader } from './read-values.js'

const lostLeader = /\.(NotALeader|ForbiddenOnReadOnlyDatabase)$/

/** Turns the native driver's errors into `Neo4jError`s. Any other error is the program's own, and passes unchanged. */
export class ErrorReader {
  readonly #values: ValueReader
  readonly #routed: boolean
  /** A connect that times out has then used up `connectionAcquisitionTimeout`. */
  readonly #acquisitionLimitsConnect: boolean

  constructor(values: ValueReader, routed: boolean, acquisitionLimitsConnect: boolean) {
    this.#values = values
    this.#routed = routed
    this.#acquisitionLimitsConnect = acquisitionLimitsConnect
  }

  read(error: unknown): unknown {
    if (!(error instanceof CypherwireError)) return error
    if (error instanceof OutcomeUnknownError) return outcomeUnknown(error)
    if (error.code === 'Cypherwire.PoolTimeout' || (this.#acquisitionLimitsConnect && isConnectTimeout(error))) {
      // It has no code, so programs know it by these words. It is not retryable.
      return driverError(`Connection acquisition timed out. ${error.message}`, 'N/A', error)
    }
    const read =
      error instanceof ServerError
        ? new Neo4jError(error.serverMessage ?? error.message, this.#codeOf(error), ...this.#gqlDetails(error))
        : driverError(messageOf(error), this.#codeOf(error), error)
    read.retryable = read.retriable = error.retryable
    return read
  }

  #codeOf(error: CypherwireError): string {
    if (error instanceof ServerError) {
      return this.#routed && lostLeader.test(error.code) ? codes.SESSION_EXPIRED : error.code
    }
    if (error instanceof ProtocolError) return codes.PROTOCOL_ERROR
    if (!(error instanceof ConnectionError)) return 'N/A'
    return this.#routed && error.code !== 'Cypherwire.NoRouter' ? codes.SESSION_EXPIRED : codes.SERVICE_UNAVAILABLE
  }

  #gqlDetails(error: ServerError): [string, string, GQLError['diagnosticRecord'], Error | undefined] {
    const [status, description] = generalStatus(error.serverMessage)
    const { cause } = error
    return [
      error.gqlStatus ?? status,
      error.gqlDescription ?? description,
      { ...blankDiagnostics, ...this.#values.metadata(error.diagnostics ?? {}) },
      cause instanceof ServerError ? new GQLError(cause.serverMessage, ...this.#gqlDetails(cause)) : undefined,
    ]
  }
}

/** Whether an auto-commit statement gets its second attempt. After a timeout that would double the wait. */
export function isSafeToRerun(error: unknown): boolean {
  return error instanceof CypherwireError && error.retryable && error.outcome === 'not-run' && !isConnectTimeout(error)
}

function isConnectTimeout(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.some(isConnectTimeout)
  if (!(error instanceof CypherwireError)) return false
  return error.code === 'Cypherwire.ConnectTimeout' || isConnectTimeout(error.cause)
}

/** Programs know a server that cannot be reached by these first words. */
function messageOf({ code, message }: CypherwireError): string {
  return /^Cypherwire\.Connect(Failed|Timeout)$/.test(code) ? `Failed to connect to server. ${message}` : message
}

/** Keeps its native code, because programs rerun work on `ServiceUnavailable` and `SessionExpired`. */
function outcomeUnknown(error: OutcomeUnknownError): Neo4jError {
  const description = 'error: connection exception - transaction resolution unknown'
  return new Neo4jError(error.message, error.code, '08007', description, { ...blankDiagnostics }, error)
}
