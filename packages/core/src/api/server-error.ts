import type { ValueMap } from '../values/value.js'
import { ClientError, DatabaseError, type Outcome, type ServerError, TransientError } from './errors.js'

/** A failure as any wire reports it. */
export interface ServerFailure {
  code?: string | undefined
  message: string
  gqlStatus?: string | undefined
  gqlDescription?: string | undefined
  diagnostics?: ValueMap | undefined
  cause?: ServerFailure | undefined
}

// Servers before 5.0 call these transient, though somebody stopped the transaction on purpose.
const renamedCodes = new Map([
  ['Neo.TransientError.Transaction.Terminated', 'Neo.ClientError.Transaction.Terminated'],
  ['Neo.TransientError.Transaction.LockClientStopped', 'Neo.ClientError.Transaction.LockClientStopped'],
])

const retryableClientCodes = new Set([
  'Neo.ClientError.Cluster.NotALeader',
  'Neo.ClientError.General.ForbiddenOnReadOnlyDatabase',
  'Neo.ClientError.Security.AuthorizationExpired',
])

// Memgraph 2.11 calls a write conflict a client error.
const memgraphConflict = 'Cannot resolve conflicting transactions'

/** Builds the error for a server's failure. Its class comes from the code's second segment, whoever the vendor is. */
export function serverError(failure: ServerFailure, outcome?: Outcome): ServerError {
  const sentCode = failure.code ?? 'Neo.DatabaseError.General.UnknownError'
  const code = renamedCodes.get(sentCode) ?? sentCode
  const kind = code.split('.')[1]
  const ErrorClass = kind === 'ClientError' ? ClientError : kind === 'TransientError' ? TransientError : DatabaseError
  const retryable =
    kind === 'TransientError' ||
    retryableClientCodes.has(code) ||
    (code.startsWith('Memgraph.') && failure.message.includes(memgraphConflict))
  const cause = failure.cause && serverError({ ...failure.cause, code: failure.cause.code ?? code })

  const error = new ErrorClass(failure.message + adviceFor(code, failure.message), { code, retryable, outcome, cause })
  Object.defineProperty(error, 'serverMessage', { value: failure.message })
  if (failure.gqlStatus !== undefined) error.gqlStatus = failure.gqlStatus
  if (failure.gqlDescription !== undefined) error.gqlDescription = failure.gqlDescription
  if (failure.diagnostics !== undefined) error.diagnostics = failure.diagnostics
  if (kind === 'ClientError') Object.assign(error, violatedConstraint(code, failure.message))
  return error
}

function adviceFor(code: string, message: string): string {
  if (code.endsWith('.CredentialsExpired')) return '\nThe password must be changed first: call changePassword().'
  if (!code.endsWith('.SyntaxError')) return ''
  const name = oldStyleParameter(message)
  return name === undefined ? '' : `\nParameters are written $${name}, not {${name}}.`
}

/** Looks at the quoted line of a syntax error, for a `{name}` under or just before the caret. */
function oldStyleParameter(message: string): string | undefined {
  const [line = '', caretLine = ''] = message.trimEnd().split(/\r?\n/).slice(-2)
  const caret = caretLine.indexOf('^')
  for (const match of line.matchAll(/\{\s*([\p{L}\p{N}_]+)\s*\}/gu)) {
    if (caret >= match.index - 1 && caret <= match.index + match[0].length) return match[1]
  }
  return undefined
}

/** No server sends these as fields, so they are read from the message. */
function violatedConstraint(code: string, message: string): { label: string; properties: string[] } | undefined {
  if (code.startsWith('Memgraph.')) {
    const [, label, properties] = /constraint violation on :(.+?)\((.+)\)/.exec(message) ?? []
    return label && properties ? { label, properties: properties.split(/,\s*/) } : undefined
  }
  if (!code.endsWith('.ConstraintValidationFailed')) return undefined
  // Values are dropped first: a string value may itself look like a property.
  const withoutValues = message.replace(/= '.*?'(?=, `|$)/gs, '= _')
  // The server does not escape a backtick in a name, so only the words after the label show where it ends.
  const [, label, rest] = /with (?:label|type) `(.+?)` (?:[a-z]+ )+propert(.*)/s.exec(withoutValues) ?? []
  if (label === undefined || rest === undefined) return undefined
  return { label, properties: Array.from(rest.matchAll(/`(.+?)`/g), (match) => match[1] as string) }
}
