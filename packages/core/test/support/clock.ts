import { onTestFinished, vi } from 'vitest'

/** Time stands still for the rest of the test, and moves only by `pass`. */
export function useClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] })
  onTestFinished(() => void vi.useRealTimers())
}

export const pass = (milliseconds: number) => vi.advanceTimersByTimeAsync(milliseconds)

/** Shows how a promise stands, without waiting for it. */
export function track(promise) {
  const seen: { state: string; value?: unknown } = { state: 'pending' }
  Promise.resolve(promise).then(
    (value) => Object.assign(seen, { state: 'resolved', value }),
    (value) => Object.assign(seen, { state: 'rejected', value }),
  )
  return seen
}
