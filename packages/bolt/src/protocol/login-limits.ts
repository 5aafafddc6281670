import type { Packable } from '../packstream/structure.js'

// Neo4j decodes each message as it arrives. Until the login has passed, it hangs up on one that is larger than these.
export const mostBytesBeforeLogin = 8192
const mostItems = 64
const mostLevels = 4

/** Whether the fields of a message are simple enough to be sent behind the login. */
export function fitsBeforeLogin(fields: readonly Packable[]): boolean {
  return fits(fields, 1)
}

/** A value of one of the driver's classes has at least as many fields as its structure, so it is taken for a map. */
function fits(value: unknown, level: number): boolean {
  if (typeof value === 'string') return value.length < mostBytesBeforeLogin
  if (typeof value !== 'object' || value === null) return true
  if (level >= mostLevels || ArrayBuffer.isView(value)) return false
  // The server counts a map's keys and values alike.
  const [items, weight] = Array.isArray(value) ? [value, 1] : [Object.values(value), 2]
  return items.length * weight < mostItems && items.every((item) => fits(item, level + 1))
}
