import { ownError } from '../api/call-site.js'
import type { WaitOptions } from '../options/call-options.js'
import { clock } from './clock.js'
import { LinkedList } from './linked-list.js'

type CancelListener = (reason: Error) => void

const noLimits: WaitOptions = {}

/**
 * Ends the waits of one piece of work: when it is told to, when the caller's signal aborts or its timeout passes, or
 * when one that it follows is cancelled. Every query has one, and an `AbortController` costs too much for that.
 */
export class Cancellation {
  isCancelled = false
  /** A signal's reason is passed on as it is, even if it is no `Error`. */
  reason: Error | undefined
  /** Whether the caller gave a signal or a timeout. */
  readonly hasLimits: boolean
  readonly #limits: WaitOptions
  readonly #expiry: number | undefined
  #listeners: LinkedList<CancelListener> | undefined
  #cleanups: (() => void)[] | undefined
  #controller: AbortController | undefined

  /** One that has limits, or follows another, must be released when its work has ended. */
  constructor(limits: WaitOptions = noLimits) {
    const { signal, timeout = Number.POSITIVE_INFINITY } = limits
    this.#limits = limits
    this.hasLimits = signal !== undefined || timeout !== Number.POSITIVE_INFINITY
    if (signal?.aborted) this.cancel(ownError(signal.reason))
    else if (this.hasLimits) {
      this.#cleanups = [clock.after(timeout, () => this.#expire())]
      if (signal) this.#cleanups.push(watch(signal, this))
      if (timeout !== Number.POSITIVE_INFINITY) this.#expiry = clock.now() + timeout
    }
  }

  /** For code that takes an `AbortSignal`. It is made only when asked for. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.isCancelled) this.#controller.abort(this.reason)
    return this.#controller.signal
  }

  cancel(reason: Error): void {
    if (this.isCancelled) return
    this.isCancelled = true
    this.reason = reason
    this.release()
    for (let listener = this.#listeners?.shift(); listener; listener = this.#listeners?.shift()) listener(reason)
    this.#controller?.abort(reason)
  }

  /** Is cancelled along with `parent`, until it is released. */
  follow(parent: Cancellation): this {
    const unsubscribe = parent.subscribe((reason) => this.cancel(reason))
    this.#cleanups ??= []
    if (this.isCancelled) unsubscribe()
    else this.#cleanups.push(unsubscribe)
    return this
  }

  /** Calls `listener` on a cancel, and at once if that has happened. Gives a function that removes it. */
  subscribe(listener: CancelListener): () => void {
    if (this.isCancelled) {
      listener(this.reason as Error)
      return () => {}
    }
    this.#listeners ??= new LinkedList()
    const link = this.#listeners.add(listener)
    return () => link.remove()
  }

  /** Stops waiting for `promise` on a cancel. The work behind it goes on. */
  race<T>(promise: T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const unsubscribe = this.subscribe(reject)
      Promise.resolve(promise).then(resolve, reject).then(unsubscribe)
    })
  }

  throwIfCancelled(): void {
    if (this.isCancelled) throw this.reason
  }

  /** Looks at the limits now. That works after `release`, and while the event loop is too busy to fire a timer. */
  poll(): boolean {
    const { signal } = this.#limits
    if (signal?.aborted) this.cancel(ownError(signal.reason))
    else if (this.#expiry !== undefined && clock.now() >= this.#expiry) this.#expire()
    return this.isCancelled
  }

  /** Stops the timer, and lets go of the signal and of those that it follows. */
  release(): void {
    for (const cleanUp of this.#cleanups ?? []) cleanUp()
    this.#cleanups = undefined
  }

  #expire(): void {
    this.cancel(new DOMException(`The call timed out after ${this.#limits.timeout} ms`, 'TimeoutError'))
  }
}

// One listener for each signal, however many calls share it: Node warns of a leak past ten.
const watchers = new WeakMap<AbortSignal, { readonly all: LinkedList<Cancellation>; readonly listener: () => void }>()

function watch(signal: AbortSignal, cancellation: Cancellation): () => void {
  let watcher = watchers.get(signal)
  if (!watcher) {
    const all = new LinkedList<Cancellation>()
    const listener = (): void => {
      for (let each = all.shift(); each; each = all.shift()) each.cancel(ownError(signal.reason))
    }
    watcher = { all, listener }
    watchers.set(signal, watcher)
    signal.addEventListener('abort', listener)
  }
  const { all, listener } = watcher
  const link = all.add(cancellation)
  return () => {
    link.remove()
    if (!all.isEmpty) return
    // Node never collects a signal from `AbortSignal.any` while it has a listener.
    watchers.delete(signal)
    signal.removeEventListener('abort', listener)
  }
}
