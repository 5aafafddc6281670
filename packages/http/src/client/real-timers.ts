import * as timers from 'node:timers'

// Fake timers replace the globals and the members of this module, so they are taken as the driver loads.
const { clearImmediate, setImmediate } = timers

/** False under a test's fake timers, and in Jest's jsdom environment. A tracer's wrapper still gives Node's handles. */
export function globalTimersAreReal(): boolean {
  if (globalThis.setImmediate === setImmediate) return true
  const [real, other] = [setImmediate(() => {}), globalThis.setImmediate?.(() => {})]
  clearImmediate(real)
  globalThis.clearImmediate?.(other)
  return other instanceof real.constructor
}
