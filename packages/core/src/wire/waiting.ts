import { Cancellation } from './cancellation.js'
import { clock } from './clock.js'

/**
 * Runs `work` under a limit of the driver's own. Its cancellation follows `parents`, and fires with `timeoutError` when
 * the time is up.
 */
export async function within<T>(
  milliseconds: number,
  timeoutError: () => Error,
  parents: Cancellation | readonly Cancellation[] | undefined,
  work: (cancellation: Cancellation) => Promise<T>,
): Promise<T> {
  const cancellation = new Cancellation()
  for (const parent of [parents ?? []].flat()) cancellation.follow(parent)
  const stopTimer = clock.afterRunning(milliseconds, () => cancellation.cancel(timeoutError()))
  try {
    return await work(cancellation)
  } finally {
    stopTimer()
    cancellation.release()
  }
}

/** Whether `work` settles in time, either way. It goes on if it does not. */
export function settlesWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const stopTimer = clock.afterRunning(milliseconds, () => resolve(false))
    const settled = (): void => {
      stopTimer()
      resolve(true)
    }
    work.then(settled, settled)
  })
}

/** Resolves when the time has passed or on a cancel, whichever comes first. */
export function sleep(milliseconds: number, cancellation: Cancellation, place?: 'background'): Promise<void> {
  return new Promise((resolve) => {
    let unsubscribe: (() => void) | undefined
    const wake = (): void => {
      stopTimer()
      unsubscribe?.()
      resolve()
    }
    const stopTimer = clock.after(milliseconds, wake, place)
    unsubscribe = cancellation.subscribe(wake)
  })
}

/** Lets any number of waiters sleep until some state has changed. It costs nothing while nobody waits. */
export class Condition {
  #changed: Promise<void> | undefined
  #wake: (() => void) | undefined

  wait(): Promise<void> {
    this.#changed ??= new Promise((resolve) => {
      this.#wake = resolve
    })
    return this.#changed
  }

  /** Answers whether anybody was waiting. */
  notify(): boolean {
    const wake = this.#wake
    if (!wake) return false
    this.#changed = this.#wake = undefined
    wake()
    return true
  }
}
