import { ClientError, ConnectionError, CypherwireError, serverError } from '@cypherwire/core'
import { clock, codeOf, connectFailed, isError, notRun, runtimeName, tlsFailed } from '@cypherwire/core/internal'
import type { Head, Outgoing } from './connection.js'

/** Where `fetch` does TLS, the option `tls.ca` is no way out. */
const trustAdvice: Partial<Record<typeof runtimeName, string>> = {
  Deno: 'To trust this server on Deno, name the file of its authority in DENO_CERT.',
  Bun: 'To trust this server on Bun, name the file of its authority in NODE_EXTRA_CA_CERTS.',
}

/** Why a connection could not be made. The driver's own errors pass through. */
export function connectError(address: string, error: unknown): CypherwireError {
  if (error instanceof CypherwireError) return error
  const cause = rootCause(error)
  return (
    tlsFailed(address, cause, 'If the server has TLS off, use http://.', trustAdvice[runtimeName]) ??
    connectFailed(address, cause.message || codeOf(cause), cause)
  )
}

export function connectionLost(address: string, request: Outgoing, error: unknown): CypherwireError {
  if (error instanceof CypherwireError) return error
  const cause = rootCause(error)
  // Under TLS 1.3 a refusal of the client's certificate comes after the handshake, with no request read.
  const refusal = /ALERT_.*(CERTIFICATE|UNKNOWN_CA)/.test(codeOf(cause)) && connectError(address, cause)
  if (refusal) return notRun(refusal)
  const message = `The connection to ${address} was lost during ${describe(request)}: ${cause.message}`
  return new ConnectionError(message, { code: 'Cypherwire.ConnectionLost', outcome: 'unknown', cause })
}

/** For a reply that is not the database's. Its body is never quoted, since a proxy may echo the request. */
export function foreignReply(address: string, request: Outgoing, head: Head): CypherwireError {
  const { status, headers } = head
  const type = headers['content-type']?.split(';')[0]
  const answer = `${address} answered ${describe(request)} with status ${status}${type ? ` (${type})` : ''}`
  if (status === 401) return serverError({ code: 'Neo.ClientError.Security.Unauthorized', message: answer }, 'not-run')
  const isRedirect = status >= 300 && status < 400
  const target = headers.location?.replace(/\/\/[^/]*@|[?#].*/g, (part) => (part.startsWith('//') ? '//' : ''))
  const detail = isRedirect
    ? `, a redirect${target ? ` to ${target}` : ''} that the driver does not follow. Connect to the final URL.`
    : `, which is not a reply of the database${status === 431 ? headersTooLarge : ''}`
  // A gateway sends any of the 5xx, 503 too, after the database has had the request. 303 says that it was carried out.
  const refused = status >= 300 && status < 500 && status !== 303
  return new ConnectionError(answer + detail, {
    code: 'Cypherwire.HttpStatus',
    status,
    retryable: status >= 500 || status === 408 || status === 429,
    outcome: refused ? 'not-run' : 'unknown',
    retryAfter: retryAfterOf(head),
  })
}

const headersTooLarge =
  '. The headers are too large. On the transactional endpoint they hold a bookmark for each concurrent write: lower ' +
  'pool.maxSize, or raise the limit on headers.'

/** A transaction that is gone before its time was lost, as in a restart, and running it again can succeed. */
export function transactionGone(expiresAt: Date | undefined, cause?: Error): ClientError {
  const isEarly = clock.wallTime() < (expiresAt?.getTime() ?? 0)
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
 * reply. A request that finds its transaction busy, or a commit that finds it gone, may so be such a repeat.
 */
export function doubtedIfRepeat(error: unknown, isCommit: boolean): unknown {
  const signs = isCommit ? /\.Transaction(Expired|AccessedConcurrently)$/ : /\.TransactionAccessedConcurrently$/
  if (!(error instanceof CypherwireError && signs.test(error.code))) return error
  const message = 'The request found its transaction ended or in use, and the HTTP client may have sent it twice'
  return new ConnectionError(message, {
    code: 'Cypherwire.ConnectionLost',
    outcome: 'unknown',
    cause: error.cause ?? error,
  })
}

/** In milliseconds. The header is a number of seconds, or a date by the clock of whoever sent it. */
export function retryAfterOf({ headers }: Head): number | undefined {
  const asked = headers['retry-after']?.trim()
  if (!asked) return undefined
  const now = Date.parse(headers.date ?? '') || clock.wallTime()
  const wait = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - now
  return wait > 0 ? wait : undefined
}

export function describe({ method, path }: Outgoing): string {
  return `${method} ${path.replace(/[;?].*/s, '')}`
}

/** Deno gives no code, but its messages say when the failure came while connecting. These are Node's codes for them. */
const denoCodes: readonly [RegExp, string][] = [
  [/invalid peer certificate: (NotValidForName|certificate not valid for name)/, 'ERR_TLS_CERT_ALTNAME_INVALID'],
  [/invalid peer certificate: (UnknownIssuer|.*CaUsedAsEndEntity)/, 'CERT_UNTRUSTED'],
  [/invalid peer certificate/, 'CERT_REJECTED'],
  [/corrupt message/, 'EPROTO'],
  [/dns error/, 'ENOTFOUND'],
  [/Connection refused/, 'ECONNREFUSED'],
]

// These come only from an attempt to connect. A browser gives no reason at all.
const connectCodes =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT|ConnectionRefused)$|CERT|^UNABLE_TO_|WRONG_VERSION_NUMBER/

/** Whether a failure of `fetch`, or of the user's dispatcher, shows that no byte of the request left. */
export function failedToConnect(error: unknown): boolean {
  const cause = rootCause(error)
  const isHandshake = codeOf(cause) === 'EPROTO' && /TLS handshake/.test(cause.message)
  return (
    isHandshake || cause.message.includes('client error (Connect)') || connectCodes.test(codeOf(error) || codeOf(cause))
  )
}

/** `fetch` wraps every failure in a `TypeError` that says nothing. */
function rootCause(error: unknown): Error {
  if (!isError(error)) return new Error(String((error as Error | undefined)?.message ?? error))
  const cause = error.name === 'TypeError' && isError(error.cause) ? error.cause : error
  const [, detail] = /client error \(Connect\): (.*)/s.exec(cause.message) ?? []
  const code = detail && denoCodes.find(([pattern]) => pattern.test(detail))?.[1]
  return code ? Object.assign(new Error(cause.message, { cause }), { code, reason: detail }) : cause
}
