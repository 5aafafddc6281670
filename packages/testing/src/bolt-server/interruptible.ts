import { BoltFailure } from './failure.js'

/** Waits for `work`, or fails as a terminated transaction does as soon as `signal` aborts. */
export function interruptible<T>(work: T | PromiseLike<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(terminated())
    if (signal.aborted) stop()
    signal.addEventListener('abort', stop, { once: true })
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', stop))
  })
}

export function terminated(): BoltFailure {
  return new BoltFailure('Neo.ClientError.Transaction.Terminated', 'The transaction has been terminated')
}
