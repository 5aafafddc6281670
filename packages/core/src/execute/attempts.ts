import type { CypherwireError, Outcome } from '../api/errors.js'
import type { RetryOptions } from '../options/call-options.js'
import { longestTimer } from '../options/check.js'
import { defaultTimes } from '../options/timing.js'
import { clock } from '../wire/clock.js'
import { sleep } from '../wire/waiting.js'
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
  const { cancellation } = call
  // Once an attempt may have committed, no later failure can say that nothing did.
  let doubt: FailedAttempt | undefined
  let backoff: Backoff | undefined
  try {
    const turn = call.start(work)
    if (turn) await turn
    for (let number = 1; ; number++) {
      cancellation.throwIfCancelled()
      const attempt = await work.attempt(number)
      if ('value' in attempt) return attempt.value

      const { error, outcome, retryFor } = attempt
      call.site.stamp(error)
      if (attempt.endsDoubt) doubt = undefined
      if (outcome === 'unknown' && call.mode === 'write') doubt = attempt
      if (cancellation.isCancelled || !retryFor || risk[outcome] > risk[work.rerunsAfter]) throw error
      if (!work.prepareRerun()) throw error
      backoff ??= new Backoff(call, work.maxAttempts)
      if (!(await backoff.wait(number, retryFor))) throw error
    }
  } catch (error) {
    if (!doubt) throw call.site.stamp(error)
    throw cancellation.isCancelled ? call.site.stamp(outcomeUnknown(cancellation.reason)) : doubt.error
  } finally {
    call.finish()
  }
}

/** The waits between attempts. It is made at the first failure, so work that succeeds pays nothing for it. */
class Backoff {
  readonly #call: Call
  readonly #options: RetryOptions
  readonly #maxAttempts: number
  readonly #giveUpAt: number
  /** One for the whole call, so that callers who failed together stay apart even at the longest wait. */
  readonly #jitter = 1 + Math.random()

  constructor(call: Call, maxAttempts: number) {
    const options = mergeRetryOptions(call.scope.runtime.retry, call.options.retry) || { maxAttempts: 1 }
    this.#call = call
    this.#options = options
    this.#maxAttempts = options.maxAttempts ?? maxAttempts
    this.#giveUpAt = clock.now() + (options.maxTime ?? defaultTimes.retry.maxTime)
  }

  /** Resolves false, and at once, if there is to be no other attempt. */
  async wait(attempt: number, error: Error): Promise<boolean> {
    const { initialDelay = defaultTimes.retry.initialDelay, maxDelay = defaultTimes.retry.maxDelay } = this.#options
    const left = this.#giveUpAt - clock.now()
    const asked = retryAfterOf(error) ?? retryAfterOf(error.cause) ?? 0
    if (attempt >= this.#maxAttempts || left <= asked) return false

    const own = Math.min(Math.max(1, initialDelay * this.#jitter) * 2 ** (attempt - 1), (maxDelay * this.#jitter) / 2)
    const event = { error, attempt, delay: Math.round(Math.min(Math.max(own, asked), left, longestTimer)) }
    const { observer } = this.#call.scope.runtime
    observer.counts.retries++
    observer.emit('retry', event)
    if (this.#options.onRetry) observer.notify(this.#options.onRetry, event)
    await sleep(event.delay, this.#call.cancellation)
    return true
  }
}

function retryAfterOf(error: unknown): number | undefined {
  return (error as CypherwireError | undefined)?.retryAfter
}

/** A call's own options override the driver's one by one. */
function mergeRetryOptions(
  driver: RetryOptions | false | undefined,
  call: RetryOptions | false | undefined,
): RetryOptions | false {
  if (call === undefined) return driver ?? {}
  return call && { ...driver, ...Object.fromEntries(Object.entries(call).filter(([, value]) => value !== undefined)) }
}
