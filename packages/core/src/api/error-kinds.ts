import { ClientError, ServerError, standardCodeOf, ValidationError } from './errors.js'

// Each of these gives the same answer on every server and wire, which codes and messages do not.

/** A write would have given a second node or relationship the same unique key. `label` and `properties` name it. */
export function isUniqueViolation(error: unknown): error is ClientError {
  const wording = /\) already exists with |conflicts with existing unique|unique constraint violation|^Duplicated key /
  return isConstraintViolation(error) && wording.test(error.message)
}

/** A write broke a rule of the data: a unique key, a required property, or deleting a node that has relationships. */
export function isConstraintViolation(error: unknown): error is ClientError {
  const codes = /\.(ConstraintValidationFailed|ConstraintViolation|ConstraintVerificationFailed)$/
  return error instanceof ClientError && codes.test(standardCodeOf(error))
}

/** The transaction lost to another, as in a deadlock. `read` and `write` give this only once their retries are spent. */
export function isWriteConflict(error: unknown): error is ServerError {
  return error instanceof ServerError && /\.Transaction\.(DeadlockDetected|Outdated)$/.test(standardCodeOf(error))
}

/** The server refused the login, or the user may not do this. */
export function isAccessDenied(error: unknown): error is ClientError {
  return error instanceof ClientError && standardCodeOf(error).includes('.Security.')
}

/** The call's `timeout` or `serverTimeout` passed, and nothing was stored. Otherwise it is an `OutcomeUnknownError`. */
export function isTimeout(error: unknown): error is Error {
  if (error instanceof ServerError)
    return error.outcome !== 'unknown' && standardCodeOf(error).includes('.TransactionTimedOut')
  return (error as Error | undefined)?.name === 'TimeoutError'
}

/** `single()` or `value()` found no row. */
export function isNoRows(error: unknown): error is ValidationError {
  return isRowCountError(error) && error.row === 0
}

/** `single()`, `value()` or `optional()` found more than one row. */
export function isTooManyRows(error: unknown): error is ValidationError {
  return isRowCountError(error) && error.row > 0
}

function isRowCountError(error: unknown): error is ValidationError {
  return error instanceof ValidationError && error.code === 'Cypherwire.RowCount'
}
