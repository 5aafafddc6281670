import { CypherwireError, type Outcome, OutcomeUnknownError, ServerError, UsageError } from '../api/errors.js'
import { isError } from '../api/realms.js'
import { timing } from '../options/timing.js'
import type { Cancellation } from '../wire/cancellation.js'
import { outcomeOfFailedCommit, withOutcome } from '../wire/outcome.js'
import { settlesWithin } from '../wire/waiting.js'

/** What became of work that was due to commit. Where a transport did not say, only the outcome table can clear it. */
export function outcomeOf(error: unknown): Outcome {
  if (!(error instanceof CypherwireError)) return 'unknown'
  if (error.outcome) return error.outcome
  if (error instanceof UsageError) return 'not-run'
  return error instanceof ServerError ? outcomeOfFailedCommit(error.code, error.message) : 'unknown'
}

export function outcomeUnknown(cause: unknown): OutcomeUnknownError {
  if (cause instanceof OutcomeUnknownError) return cause
  const detail = isError(cause) ? `: ${cause.message}` : ''
  return new OutcomeUnknownError(`The write may or may not have been committed${detail}`, { cause })
}

/** For a failure that came after a statement which commits by itself. The server's error keeps its class. */
export function partlyStored(error: unknown): CypherwireError {
  if (!(error instanceof ServerError)) return outcomeUnknown(error)
  return error.outcome === 'unknown' ? error : withOutcome(error, 'unknown')
}

/** After such a statement, a refusal or the bare reason of an abort would say that nothing was stored. */
export function withoutPromiseOfRollback(error: unknown, mayBeAbort: boolean): unknown {
  if (error instanceof CypherwireError) return error.outcome === 'unknown' ? error : withOutcome(error, 'unknown')
  return mayBeAbort ? outcomeUnknown(error) : error
}

/** The failure itself, or what hid its outcome, if another attempt could get past it. */
export function retryableCause(failure: unknown): CypherwireError | undefined {
  const cause = failure instanceof OutcomeUnknownError ? failure.cause : failure
  return isRetryable(cause) ? cause : undefined
}

export function isRetryable(error: unknown): error is CypherwireError {
  return error instanceof CypherwireError && error.retryable
}

/**
 * Waits for work that may commit. A cancel does not end the wait, since the commit may win the race and only the server
 * can say. It calls `stop`, and leaves the server a short time to answer.
 */
export function awaitOutcome<T>(work: Promise<T>, cancellation: Cancellation, stop: () => void): Promise<T> {
  return new Promise((resolve, reject) => {
    const unsubscribe = cancellation.subscribe(async () => {
      stop()
      if (!(await settlesWithin(timing.abortGrace, work))) reject(new Error('The server did not answer the abort'))
    })
    work.then(resolve, reject).then(unsubscribe)
  })
}
