import { expect } from 'vitest'

/** For `vi.waitFor`, which takes several assertions and also works in concurrent tests. */
export const patiently = { timeout: 20_000, interval: 25 }

/** Polls `probe` until the matcher holds. */
export function eventually<T>(probe: () => T, interval = patiently.interval) {
  return expect.poll(probe, { ...patiently, interval })
}
