import type { WaitOptions } from './options/call-options.js'

/** How long an abort waits to hear from the server what became of the work. */
export const abortGrace = 1500

// One listener for each signal, however many calls share it: Node warns of a leak past ten.
const watchers = new WeakMap<AbortSignal, { readonly deadlines: Set<Deadline>; readonly listener: () => void }>()

/** A call's signal and timeout as one thing. It costs next to nothing for a call that has neither. */
export class Deadline {
  /** Whether the caller gave a signal or a timeout. */
  readonly isSet: boolean
  reason: unknown
  #aborted = false
  #listeners: Set<() => void> | undefined
  #controller: AbortController | undefined
  readonly #callerSignal: AbortSignal | undefined
  readonly #timeout: number
  readonly #expiry: number = Number.POSITIVE_INFINITY
  readonly #timer: ReturnType<typeof setTimeout> | undefined

  constructor({ signal, timeout = Number.POSITIVE_INFINITY }: WaitOptions) {
    this.#callerSignal = signal
    this.#timeout = timeout
    this.isSet = signal !== undefined || timeout !== Number.POSITIVE_INFINITY
    if (signal?.aborted) {
      this.abort(signal.reason)
      return
    }
    if (signal) watch(signal, this)
    if (timeout !== Number.POSITIVE_INFINITY) {
      this.#expiry = performance.now() + timeout
      this.#timer = setTimeout(() => this.#expire(), timeout)
    }
  }

  get aborted(): boolean {
    return this.#aborted
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#aborted) this.#controller.abort(this.reason)
    return this.#controller.signal
  }

  /** Like `aborted`, but it still works after `release`, and while the event loop is too busy to fire a timer. */
  poll(): boolean {
    if (this.#callerSignal?.aborted) this.abort(this.#callerSignal.reason)
    else if (this.#timer !== undefined && performance.now() >= this.#expiry) this.#expire()
    return this.#aborted
  }

  /** Gives a function that removes the listener. An abort that has already happened is the caller's to check. */
  onAbort(listener: () => void): () => void {
    this.#listeners ??= new Set()
    this.#listeners.add(listener)
    return () => this.#listeners?.delete(listener)
  }

  abort(reason: unknown): void {
    if (this.#aborted) return
    this.#aborted = true
    this.reason = reason
    this.release()
    for (const listener of this.#listeners ?? []) listener()
    this.#controller?.abort(reason)
  }

  /** Settles like `work`, or rejects with the reason as soon as there is an abort. */
  race<T>(work: T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#aborted) reject(this.reason)
      const stop = this.onAbort(() => reject(this.reason))
      Promise.resolve(work).then(resolve, reject).then(stop)
    })
  }

  release(): void {
    clearTimeout(this.#timer)
    if (this.#callerSignal) unwatch(this.#callerSignal, this)
  }

  #expire(): void {
    this.abort(new DOMException(`The call timed out after ${this.#timeout} ms`, 'TimeoutError'))
  }
}

function watch(signal: AbortSignal, deadline: Deadline): void {
  if (watchers.get(signal)?.deadlines.add(deadline)) return
  const deadlines = new Set([deadline])
  const listener = (): void => {
    for (const watching of deadlines) watching.abort(signal.reason)
  }
  watchers.set(signal, { deadlines, listener })
  signal.addEventListener('abort', listener)
}

/** Node never collects a signal from `AbortSignal.any` while it has a listener, so the last call takes it away. */
function unwatch(signal: AbortSignal, deadline: Deadline): void {
  const watcher = watchers.get(signal)
  if (!watcher?.deadlines.delete(deadline) || watcher.deadlines.size > 0) return
  watchers.delete(signal)
  signal.removeEventListener('abort', watcher.listener)
}

/** Waits for clean-up work, but not for a server that has gone silent. */
export function withinGrace(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, abortGrace)
    const done = (): void => {
      clearTimeout(timer)
      resolve()
    }
    work.then(done, done)
  })
}
