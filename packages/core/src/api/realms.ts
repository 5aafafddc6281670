// `instanceof` fails for a value from another realm: from `node:vm`, from an iframe, or under Jest from Node itself.

const hasTag = (value: unknown, tag: string): boolean => Object.prototype.toString.call(value) === `[object ${tag}]`

/** Whether a value is an error, from any realm. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || hasTag(value, 'Error') || hasTag(value, 'DOMException')
}

/** Whether a value is a `URL`, from any realm. */
export function isUrl(value: unknown): value is URL {
  return hasTag(value, 'URL')
}

/** Whether a value is a `Uint8Array`, from any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && hasTag(value, 'Uint8Array')
}

/** The text of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message : String(thrown)
}

/** Whether a value is an object literal or has no prototype. Any realm's `Object.prototype` is the end of its chain. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null
}
