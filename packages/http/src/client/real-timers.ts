import * as timers from 'node:timers'

// Fake timers replace the globals and the members of this module, so they are taken as the driver loads.
export const { clearImmediate, clearTimeout, setImmediate, setTimeout } = timers

export function queueMicrotask(callback: () => void): void {
  void Promise.resolve().then(callback)
}

/** Waits that end even while a user's tests have stopped the clock. */
export const pauses = {
  nextTurn: (): Promise<void> => new Promise((resolve) => setImmediate(resolve)),
  sleep: (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds)),
}

export type Pauses = typeof pauses
