import { CypherwireError, type Outcome, OutcomeUnknownError, ServerError, UsageError } from './errors.js'
import { outcomeOfFailedCommit } from './server-error.js'

/** What became of work that was due to commit. Where a transport did not say, the safe answer is `unknown`. */
export function outcomeOf(error: unknown): Outcome {
  if (!(error instanceof CypherwireError)) return 'unknown'
  if (error.outcome) return error.outcome
  if (error instanceof UsageError) return 'not-run'
  return error instanceof ServerError ? outcomeOfFailedCommit(error.code) : 'unknown'
}

export function outcomeUnknown(cause: unknown): OutcomeUnknownError {
  if (cause instanceof OutcomeUnknownError) return cause
  const detail = cause instanceof Error ? `: ${cause.message}` : ''
  return new OutcomeUnknownError(`The write may or may not have been committed${detail}`, { cause })
}

export function isRetryable(error: unknown): error is CypherwireError {
  return error instanceof CypherwireError && error.retryable
}
