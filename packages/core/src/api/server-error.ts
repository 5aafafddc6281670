import { maskPasswords } from '../cypher/mask.js'
import { dialectOfFailure } from '../wire/dialects/index.js'
import type { ServerDialect } from './dialect.js'
import { ClientError, DatabaseError, type Outcome, type ServerError, TransientError } from './errors.js'
import type { ServerFailure } from './server-failure.js'

export type { ServerFailure }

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

const classes = new Map<string | undefined, typeof ServerError>([
  ['ClientError', ClientError],
  ['TransientError', TransientError],
])

/**
 * Builds the error for a server's failure. Its class comes from the code's second segment, whoever the vendor is, and
 * where that names no cause, from the standard code.
 */
export function serverError(failure: ServerFailure, outcome?: Outcome, assumed?: ServerDialect): ServerError {
  const dialect = dialectOfFailure(failure, assumed)
  const sentCode = failure.code ?? 'Neo.DatabaseError.General.UnknownError'
  const code = renamedCodes.get(sentCode) ?? sentCode
  const standardCode = dialect.standardCode(failure) ?? code
  const standardClass = classes.get(standardCode.split('.')[1])
  const ErrorClass = classes.get(code.split('.')[1]) ?? standardClass ?? DatabaseError
  const retryable = standardClass === TransientError || retryableClientCodes.has(standardCode)
  const cause = failure.cause && serverError({ ...failure.cause, code: failure.cause.code ?? code }, undefined, dialect)
  const advice = dialect.advice?.(failure)

  // A syntax error quotes the line of the query.
  const message = failure.message.replace(/(?<=^").*(?="$)/gm, maskPasswords)

  const error = new ErrorClass(message + (advice ? `\n${advice}` : ''), { code, retryable, outcome, cause })
  Object.defineProperty(error, 'serverMessage', { value: message })
  if (standardCode !== code) error.standardCode = standardCode
  if (failure.gqlStatus !== undefined) error.gqlStatus = failure.gqlStatus
  if (failure.gqlDescription !== undefined) error.gqlDescription = failure.gqlDescription
  if (failure.diagnostics !== undefined) error.diagnostics = failure.diagnostics
  if (standardCode.endsWith('.ConstraintValidationFailed')) Object.assign(error, dialect.violatedConstraint(failure))
  return error
}
