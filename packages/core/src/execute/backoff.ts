import pRetry from 'p-retry'
import type { CypherwireError } from '../api/errors.js'
import type { RetryOptions } from '../options/call-options.js'
import { longestTimer } from '../options/check.js'
import { defaultTimes } from '../options/timing.js'
import { Cancellation } from '../wire/cancellation.js'
import { clock } from '../wire/clock.js'
import { sleep } from '../wire/waiting.js'

export interface RetryPolicy extends RetryOptions {
  /** Given what the latest attempt threw: the failure that another could get past, if it is safe to make one. */
  retryFor(error: unknown): Error | undefined
  /** Ends a wait between attempts, with its reason. An attempt that is running is left to its end. */
  readonly cancellation?: Cancellation | undefined
  /** The waits do not keep the process alive. */
  readonly unref?: boolean
}

/** Makes attempts, which count from 1, until one succeeds or the policy stops them. */
export async function retrying<T>(attempt: (number: number) => Promise<T>, policy: RetryPolicy): Promise<T> {
  try {
    return await attempt(1)
  } catch (error) {
    return retryAfter(error, attempt, policy)
  }
}

/** What p-retry sees of every failure, since it would replace one that is no `Error`, and never retry a `TypeError`. */
const attemptFailed = new Error('The attempt failed')

/** Goes on from the failure of the first attempt, so that work which succeeds pays nothing for retries. */
export async function retryAfter<T>(
  firstError: unknown,
  attempt: (number: number) => Promise<T>,
  policy: RetryPolicy,
): Promise<T> {
  const { initialDelay = defaultTimes.retry.initialDelay, maxDelay = defaultTimes.retry.maxDelay } = policy
  const { maxTime = defaultTimes.retry.maxTime, maxAttempts = Number.POSITIVE_INFINITY } = policy
  const { cancellation = new Cancellation(), unref = false } = policy
  // One for the whole call, so that callers who failed together stay apart even at the longest wait.
  const jitter = 1 + Math.random()
  const minTimeout = Math.min(Math.max(1, Math.round(initialDelay * jitter)), longestTimer)
  const maxTimeout = Math.min(Math.round((maxDelay * jitter) / 2), longestTimer)
  const giveUpAt = clock.now() + maxTime
  let lastError = firstError

  // p-retry rejects on an abort even after a success, so its signal follows the caller's only between attempts.
  const waiting = new AbortController()
  let stopWatching = (): void => {}

  const makeAttempt = async (number: number): Promise<T> => {
    stopWatching()
    if (number === 1) throw attemptFailed
    try {
      return await attempt(number)
    } catch (error) {
      lastError = error
      throw attemptFailed
    }
  }

  const shouldRetry = async ({ attemptNumber }: { attemptNumber: number }): Promise<boolean> => {
    const error = cancellation.isCancelled ? undefined : policy.retryFor(lastError)
    const left = giveUpAt - clock.now()
    const asked = retryAfterOf(error) ?? retryAfterOf(error?.cause) ?? 0
    if (!error || left <= asked) return false
    // p-retry does not say how long it will wait.
    const backoff = Math.min(minTimeout * 2 ** (attemptNumber - 1), maxTimeout, left)
    const delay = Math.min(Math.max(backoff, asked), longestTimer)
    policy.onRetry?.({ error, attempt: attemptNumber, delay: Math.round(delay) })
    stopWatching = cancellation.subscribe(() => waiting.abort())
    if (delay > backoff) await sleep(delay - backoff, cancellation)
    return true
  }

  const limits = { retries: maxAttempts - 1, maxRetryTime: maxTime, minTimeout, maxTimeout, unref }
  try {
    return await pRetry(makeAttempt, { ...limits, shouldRetry, signal: waiting.signal })
  } catch {
    throw waiting.signal.aborted ? cancellation.reason : lastError
  }
}

function retryAfterOf(error: unknown): number | undefined {
  return (error as CypherwireError | undefined)?.retryAfter
}
