import {
  ClientError,
  ConnectionError,
  CypherwireError,
  codeOf,
  connectFailed,
  type Outcome,
  serverError,
  tlsFailed,
} from '@cypherwire/core'
import type { Head, Outgoing } from './client/connection.js'

/** Why a connection could not be made. The driver's own errors pass through. */
export function connectError(address: string, error: unknown): CypherwireError {
  if (error instanceof CypherwireError) return error
  const cause = rootCause(error)
  return (
    tlsFailed(address, cause, 'If the server has TLS off, use http://.') ??
    connectFailed(address, cause.message || codeOf(cause), cause)
  )
}

export function connectionLost(address: string, request: Outgoing, error: unknown): CypherwireError {
  if (error instanceof CypherwireError) return error
  const cause = rootCause(error)
  // Under TLS 1.3 a refusal of the client's certificate comes after the handshake, with no request read.
  const refusal = /ALERT_.*(CERTIFICATE|UNKNOWN_CA)/.test(codeOf(cause)) && connectError(address, cause)
  if (refusal) return withOutcome(refusal, 'not-run')
  const message = `The connection to ${address} was lost during ${describe(request)}: ${cause.message}`
  return new ConnectionError(message, { code: 'Cypherwire.ConnectionLost', outcome: 'unknown', cause })
}

/** For a reply that is not the database's. Its body is never quoted, since a proxy may echo the request. */
export function foreignReply(address: string, request: Outgoing, { status, headers }: Head): CypherwireError {
  const type = headers['content-type']?.split(';')[0]
  const answer = `${address} answered ${describe(request)} with status ${status}${type ? ` (${type})` : ''}`
  if (status === 401) return serverError({ code: 'Neo.ClientError.Security.Unauthorized', message: answer }, 'not-run')
  const isRedirect = status >= 300 && status < 400
  const target = headers.location?.replace(/\/\/[^/]*@|[?#].*/g, (part) => (part.startsWith('//') ? '//' : ''))
  const detail = isRedirect
    ? `, a redirect${target ? ` to ${target}` : ''} that the driver does not follow. Connect to the final URL.`
    : ', which is not a reply of the database'
  // A gateway sends any of the 5xx, 503 too, after the database has had the request. 303 says that it was carried out.
  const refused = status >= 300 && status < 500 && status !== 303
  return new ConnectionError(answer + detail, {
    code: 'Cypherwire.HttpStatus',
    status,
    retryable: status >= 500 || status === 408 || status === 429,
    outcome: refused ? 'not-run' : 'unknown',
  })
}

/** A transaction that is gone before its time was lost, as in a restart, and running it again can succeed. */
export function transactionGone(expiresAt: Date | undefined, cause?: Error): ClientError {
  const isEarly = Date.now() < (expiresAt?.getTime() ?? 0)
  const message = isEarly
    ? 'The server has lost the transaction, as in a restart, and nothing of it was committed'
    : 'The transaction expired while idle, and nothing of it was committed. Call renew(), or use the option keepAlive.'
  return new ClientError(message, {
    code: 'Cypherwire.TransactionExpired',
    retryable: isEarly,
    outcome: 'rolled-back',
    cause,
  })
}

/**
 * A browser, like other clients that keep their own sockets, sends a request again when its connection closes before the
 * reply. A commit that finds its transaction gone or busy may so be the repeat of one that was stored.
 */
export function doubtedIfRepeat(error: unknown): unknown {
  const signs = /\.(TransactionExpired|TransactionAccessedConcurrently)$/
  if (!(error instanceof CypherwireError && signs.test(error.code))) return error
  const message = 'The commit found its transaction ended or in use, and the HTTP client may have sent it twice'
  return new ConnectionError(message, {
    code: 'Cypherwire.ConnectionLost',
    outcome: 'unknown',
    cause: error.cause ?? error,
  })
}

export function driverClosed(address: string): ConnectionError {
  const message = `The connections to ${address} were closed by the driver`
  return new ConnectionError(message, { code: 'Cypherwire.Closed', retryable: false })
}

/**
 * One reason may end several pieces of work, each with its own outcome, so the error is copied. What the user's own
 * code threw stays as it is.
 */
export function withOutcome<T>(error: T, outcome: Outcome): T {
  if (!(error instanceof CypherwireError) || error.outcome === outcome) return error
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error))
  for (const key of Reflect.ownKeys(error)) {
    const { enumerable } = Object.getOwnPropertyDescriptor(error, key) ?? {}
    Object.defineProperty(copy, key, { value: Reflect.get(error, key), enumerable, writable: true, configurable: true })
  }
  return Object.assign(copy, { outcome })
}

export function describe({ method, path }: Outgoing): string {
  return `${method} ${path.replace(/[;?].*/s, '')}`
}

/** `fetch` wraps every failure in a `TypeError` that says nothing. */
function rootCause(error: unknown): Error {
  if (!(error instanceof Error)) return new Error(String((error as Error | undefined)?.message ?? error))
  return error instanceof TypeError && error.cause instanceof Error ? error.cause : error
}
