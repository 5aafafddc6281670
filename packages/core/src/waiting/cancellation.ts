import { CypherwireError, type Outcome } from '../errors.js'

/** Ends the waits of one piece of work. Every query has one, and an `AbortController` costs too much for that. */
export class Cancellation {
  reason: Error | undefined
  #listeners: Set<(reason: Error) => void> | undefined

  cancel(reason: Error): void {
    if (this.reason) return
    this.reason = reason
    for (const listener of this.#listeners ?? []) listener(reason)
    this.#listeners = undefined
  }

  /** Calls `listener` on a cancel, and at once if that has happened. Gives a function that removes it. */
  subscribe(listener: (reason: Error) => void): () => void {
    if (this.reason) listener(this.reason)
    else {
      this.#listeners ??= new Set()
      this.#listeners.add(listener)
    }
    return () => this.#listeners?.delete(listener)
  }

  /** Stops waiting for `promise` on a cancel. The work behind it goes on. */
  race<T>(promise: T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const unsubscribe = this.subscribe(reject)
      Promise.resolve(promise).then(resolve, reject).then(unsubscribe)
    })
  }
}

export function cancelled(outcome: Outcome): CypherwireError {
  return new CypherwireError('The work was cancelled', { code: 'Cypherwire.Cancelled', outcome })
}

/** Runs `work` with a cancellation that follows `parent`, and that also fires when the time is up. */
export async function within<T>(
  milliseconds: number,
  timeoutError: () => Error,
  parent: Cancellation | undefined,
  work: (cancellation: Cancellation) => Promise<T>,
): Promise<T> {
  const cancellation = new Cancellation()
  const unsubscribe = parent?.subscribe((reason) => cancellation.cancel(reason))
  let timer: ReturnType<typeof setTimeout> | undefined
  if (milliseconds !== Number.POSITIVE_INFINITY) {
    // Timers run before I/O, so after a busy spell the answer may be waiting unread. The second timer lets it in.
    timer = setTimeout(() => {
      timer = setTimeout(() => cancellation.cancel(timeoutError()), 0)
    }, milliseconds)
  }
  try {
    return await work(cancellation)
  } finally {
    clearTimeout(timer)
    unsubscribe?.()
  }
}

/**
 * Marks what ended a wait that came before anything was sent. An exception from the user's own code, such as an auth
 * provider, is wrapped: it could carry no outcome, and a write that never left would then count as in doubt.
 */
export function notRun(error: unknown): CypherwireError {
  if (error instanceof CypherwireError) return Object.assign(error, { outcome: 'not-run' })
  const detail = error instanceof Error ? `: ${error.message}` : ''
  return new CypherwireError(`A function given in the driver's options failed${detail}`, {
    code: 'Cypherwire.CallbackFailed',
    outcome: 'not-run',
    cause: error,
  })
}
