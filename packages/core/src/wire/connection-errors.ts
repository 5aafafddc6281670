import { ConnectionError } from '../api/errors.js'

/** The error for a connection that could not be opened. */
export function connectFailed(address: string, detail: string, cause?: unknown): ConnectionError {
  return new ConnectionError(`Could not connect to ${address}: ${detail}`, {
    code: 'Cypherwire.ConnectFailed',
    cause,
  })
}

/** Trying again cannot help where TLS itself was refused, by either side. */
export function tlsFailed(
  address: string,
  cause: Error | undefined,
  ifTlsIsOff: string,
  ifUntrusted = 'To trust this server, give its authority as tls.ca.',
): ConnectionError | undefined {
  const code = codeOf(cause)
  const isOff = /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|^EPROTO$/.test(code)
  const isUntrusted = /SELF_SIGNED|^UNABLE_TO_|CERT_UNTRUSTED/.test(code)
  const advice = isOff ? ifTlsIsOff : isUntrusted ? ifUntrusted : tlsAdvice.find(([pattern]) => pattern.test(code))?.[1]
  if (advice === undefined) return undefined
  const reason = (cause as { reason?: string }).reason ?? cause?.message
  return new ConnectionError(`TLS with ${address} failed: ${reason}. ${advice}`.trimEnd(), {
    code: 'Cypherwire.TlsFailed',
    retryable: false,
    cause,
  })
}

/** The error for a connection that did not open within `connectTimeout`. */
export function connectTimedOut(address: string, timeout: number): ConnectionError {
  return new ConnectionError(`Could not connect to ${address}: no answer within ${timeout} ms (connectTimeout)`, {
    code: 'Cypherwire.ConnectTimeout',
  })
}

/** The error for work that comes after the driver was closed. */
export function poolClosed(address: string): ConnectionError {
  const message = `The connections to ${address} were closed by the driver`
  return new ConnectionError(message, { code: 'Cypherwire.Closed', retryable: false })
}

/** A refusal is an answer: a server that is full or stopping takes no new connection, but finishes its work. */
export function wentUnanswered(error: unknown): boolean {
  const unreachable = /^E(HOSTUNREACH|NETUNREACH|HOSTDOWN|NETDOWN|TIMEDOUT)$/.test(codeOf((error as Error)?.cause))
  return unreachable || codeOf(error) === 'Cypherwire.ConnectTimeout'
}

/** An error's `code`, or an empty string. */
export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? '')
}

const tlsAdvice: readonly [RegExp, string][] = [
  [/ALTNAME|HOSTNAME_MISMATCH/, 'Connect by a name in the certificate, or set tls.servername.'],
  [
    /ALERT_.*(CERTIFICATE|UNKNOWN_CA)/,
    'The server wants a client certificate that it trusts: see tls.clientCertificate.',
  ],
  [/^ERR_(SSL|TLS)_|CERT|^INVALID_(CA|PURPOSE)$/, ''],
]
