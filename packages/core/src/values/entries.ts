import { floatsOf, keepFloat } from './float-marks.js'

/** Takes parameters or properties apart, from an object or a `Map`. Unlike a spread, it keeps a marked float a float. */
export function entriesOf(values: object | null | undefined): [string, unknown][] {
  if (isMap(values)) return [...values]
  const fields: object = Object(values)
  const floats = floatsOf(fields)
  return Object.entries(fields).map(([key, value]) => [key, keepFloat(value, floats, key)])
}

/** It may come from another realm. */
export function isMap(value: unknown): value is Map<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Map]'
}
