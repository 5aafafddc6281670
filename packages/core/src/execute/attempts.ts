import type { Outcome } from '../api/errors.js'
import type { RetryOptions } from '../options/call-options.js'
import { retryAfter } from './backoff.js'
import type { Call } from './call.js'
import { outcomeUnknown } from './failures.js'
import type { Work } from './scope.js'

export interface FailedAttempt {
  /** What the caller gets, if this attempt is the last. */
  readonly error: unknown
  readonly outcome: Outcome
  /** The failure that makes another attempt worthwhile. The loop decides whether one is safe. */
  readonly retryFor?: Error | undefined
  /** The attempt has learnt what became of the earlier ones. */
  readonly endsDoubt?: boolean
}

export type Attempt<T> = { readonly value: T } | FailedAttempt

/** All that differs between the kinds of call. */
export interface RetriedWork<T> extends Work {
  /** The worst outcome after which running the work again is safe. */
  readonly rerunsAfter: Outcome
  /** For a caller who sets no limit. */
  readonly maxAttempts: number
  /** Counts from 1, and never rejects. */
  attempt(number: number): Promise<Attempt<T>>
  /** Forgets what a failed attempt gave. Answers false if the caller has already seen some of it. */
  prepareRerun(): boolean
}

const risk: Readonly<Record<Outcome, number>> = { 'not-run': 0, 'rolled-back': 1, unknown: 2 }

/** The one attempt loop: waits for the call's turn, tries until the work succeeds or must stop, and ends the call. */
export async function runAttempts<T>(call: Call, work: RetriedWork<T>): Promise<T> {
  try {
    const turn = call.start(work)
    if (turn) await turn
    call.cancellation.throwIfCancelled()
    const first = await work.attempt(1)
    return 'value' in first ? first.value : await rerun(call, work, first)
  } catch (error) {
    throw call.site.stamp(error)
  } finally {
    call.finish()
  }
}

async function rerun<T>(call: Call, work: RetriedWork<T>, first: FailedAttempt): Promise<T> {
  const { cancellation } = call
  const { observer, retry } = call.scope.runtime
  const options = mergeRetryOptions(retry, call.options.retry) || { maxAttempts: 1 }
  let latest = first
  // Once an attempt may have committed, no later failure can say that nothing did.
  let doubt: FailedAttempt | undefined

  const note = (attempt: FailedAttempt): unknown => {
    latest = attempt
    if (attempt.endsDoubt) doubt = undefined
    if (attempt.outcome === 'unknown' && call.mode === 'write') doubt = attempt
    return call.site.stamp(attempt.error)
  }
  const attemptAgain = async (number: number): Promise<T> => {
    const attempt = await work.attempt(number)
    if ('value' in attempt) return attempt.value
    throw note(attempt)
  }
  try {
    return await retryAfter(note(first), attemptAgain, {
      ...options,
      maxAttempts: options.maxAttempts ?? work.maxAttempts,
      cancellation,
      retryFor() {
        const { retryFor, outcome } = latest
        return retryFor && risk[outcome] <= risk[work.rerunsAfter] && work.prepareRerun() ? retryFor : undefined
      },
      onRetry(event) {
        observer.counts.retries++
        observer.emit('retry', event)
        if (options.onRetry) observer.notify(options.onRetry, event)
      },
    })
  } catch (error) {
    if (doubt) throw cancellation.isCancelled ? outcomeUnknown(cancellation.reason) : doubt.error
    throw error
  }
}

/** A call's own options override the driver's one by one. */
function mergeRetryOptions(
  driver: RetryOptions | false | undefined,
  call: RetryOptions | false | undefined,
): RetryOptions | false {
  if (call === undefined) return driver ?? {}
  return call && { ...driver, ...Object.fromEntries(Object.entries(call).filter(([, value]) => value !== undefined)) }
}
