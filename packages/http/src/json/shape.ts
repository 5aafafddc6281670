import { ProtocolError } from '@cypherwire/core'

// A few checks for the parts of a reply that are not rows. A schema library would add a tenth to a browser bundle.

/** Gives the value with its type known, or throws a `Mismatch`. */
export type Shape<T> = (json: unknown) => T

class Mismatch {
  readonly path: (string | number)[] = []
}

function mismatch(): never {
  throw new Mismatch()
}

function at<T>(key: string | number, shape: Shape<T>, json: unknown): T {
  try {
    return shape(json)
  } catch (error) {
    if (error instanceof Mismatch) error.path.unshift(key)
    throw error
  }
}

export const anything: Shape<unknown> = (json) => json
export const text: Shape<string> = (json) => (typeof json === 'string' ? json : mismatch())
export const number: Shape<number> = (json) => (typeof json === 'number' ? json : mismatch())

/** Servers write both null and nothing for what is absent. */
export function maybe<T>(shape: Shape<T>): Shape<T | undefined> {
  return (json) => (json === null || json === undefined ? undefined : shape(json))
}

export function list<T>(item: Shape<T>): Shape<T[]> {
  return (json) => (Array.isArray(json) ? json.map((each, index) => at(index, item, each)) : mismatch())
}

/** Other fields are dropped, and absent ones stay absent. */
export function record<T>(fields: { readonly [Name in keyof T]: Shape<T[Name]> }): Shape<T> {
  const entries = Object.entries<Shape<unknown>>(fields)
  return (json) => {
    if (typeof json !== 'object' || json === null || Array.isArray(json)) return mismatch()
    const found: Record<string, unknown> = {}
    for (const [name, shape] of entries) {
      const value = at(name, shape, (json as Record<string, unknown>)[name])
      if (value !== undefined) found[name] = value
    }
    return found as T
  }
}

export const texts = list(text)

/** `what` names the part of the reply in the error. */
export function checked<T>(shape: Shape<T>, json: unknown, what: string): T {
  try {
    return shape(json)
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error
    const place = error.path.length > 0 ? ` at ${error.path.join('.')}` : ''
    throw new ProtocolError(`The reply is malformed: its ${what} cannot be read${place}`)
  }
}
