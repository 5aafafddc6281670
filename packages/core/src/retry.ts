import pRetry from 'p-retry'
import type { Deadline } from './deadline.js'
import type { Observer } from './observer.js'
import type { RetryOptions } from './options/call-options.js'

/** How an attempt ended. `retryFor` is the failure that makes another attempt both safe and worthwhile. */
export type Verdict<T> = { readonly value: T } | { readonly error: unknown; readonly retryFor?: Error | undefined }

export interface RetryContext {
  readonly policy: RetryOptions | false
  readonly deadline: Deadline
  readonly observer: Observer
}

/** A call's own options override the driver's one by one. */
export function mergePolicies(
  driver: RetryOptions | false | undefined,
  call: RetryOptions | false | undefined,
): RetryOptions | false {
  if (call === undefined) return driver ?? {}
  return call && { ...driver, ...Object.fromEntries(Object.entries(call).filter(([, value]) => value !== undefined)) }
}

/** Goes on from a first attempt, which callers make themselves so that work that succeeds pays nothing for retrying. */
export async function retryAfter<T>(
  first: Verdict<T>,
  attempt: (number: number) => Promise<Verdict<T>>,
  { policy, deadline, observer }: RetryContext,
): Promise<Verdict<T>> {
  if (policy === false || !('error' in first) || !first.retryFor) return first
  const { maxTime = 30_000, maxAttempts = Number.POSITIVE_INFINITY, initialDelay = 20, maxDelay = 2000 } = policy
  // One jitter for the whole call: p-retry's own vanishes at the cap, just when many callers are waiting together.
  const jitter = 1 + Math.random()
  const minTimeout = Math.max(1, initialDelay * jitter)
  const maxTimeout = (maxDelay * jitter) / 2
  const giveUpAt = performance.now() + maxTime

  let verdict: Verdict<T> = first
  let settled = false
  const step = async (number: number): Promise<void> => {
    if (number > 1) verdict = await attempt(number)
    if ('error' in verdict && verdict.retryFor) throw verdict.retryFor
    settled = true
  }
  const announce = ({ error, attemptNumber }: { error: Error; attemptNumber: number }): boolean => {
    const delay = Math.round(Math.min(minTimeout * 2 ** (attemptNumber - 1), maxTimeout, giveUpAt - performance.now()))
    const event = { error, attempt: attemptNumber, delay: Math.max(0, delay) }
    observer.counts.retries++
    observer.emit('retry', event)
    if (policy.onRetry) observer.notify(policy.onRetry, event)
    return !deadline.aborted
  }

  try {
    await pRetry(step, {
      retries: maxAttempts - 1,
      minTimeout,
      maxTimeout,
      maxRetryTime: maxTime,
      signal: deadline.signal,
      shouldRetry: announce,
    })
  } catch {
    // An attempt that settled has the last word: a confirmed commit outranks an abort.
    if (deadline.aborted && !settled) return { error: deadline.reason }
  }
  return verdict
}
