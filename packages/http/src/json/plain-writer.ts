import { Float, Point, Uuid, Vector, type WireMap, type WireValue } from '@cypherwire/core'
import { isPlainObject } from '@cypherwire/core/internal'
import { floatText } from './text.js'

/** Thrown for a value that JSON has no form for. It gathers its path on the way out, so good values build none. */
export class NotPlain {
  path = ''
  readonly kind: string

  constructor(kind: string) {
    this.kind = kind
  }
}

/** JSON in which the text of a number tells an integer from a float, as both HTTP APIs read it. */
export function writePlain(value: WireValue): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'number')
    return Number.isSafeInteger(value) && !Object.is(value, -0) ? `${value}` : writeFloat(value)
  if (typeof value !== 'object' || value === null) return `${value}`
  if (Array.isArray(value)) return writeList(value, writePlain)
  if (isPlainObject(value)) return `{${plainMembers(value)}}`
  if (value instanceof Float64Array) return writeList(Array.from(value), writeFloat)
  if (value instanceof Float) return writeFloat(value.value)
  if (value instanceof Uint8Array) throw new NotPlain('bytes')
  if (value instanceof Vector) throw new NotPlain('a Vector')
  if (value instanceof Uuid) throw new NotPlain('a Uuid')
  throw new NotPlain(`a ${value instanceof Point ? 'Point' : 'temporal value'} inside a list or map`)
}

/** The members of a JSON object, without its braces. */
export function plainMembers(map: WireMap): string {
  let json = ''
  let key = ''
  try {
    for (key of Object.keys(map))
      json += `${json === '' ? '' : ','}${JSON.stringify(key)}:${writePlain(map[key] as WireValue)}`
  } catch (error) {
    throw within(error, `.${key}`)
  }
  return json
}

function writeList<Item>(items: readonly Item[], writeItem: (item: Item) => string): string {
  // The runtime writes fractions, as in an embedding, just as they are wanted, and several times as fast.
  if (items.every(isFraction)) return JSON.stringify(items)
  let json = ''
  let index = 0
  try {
    for (; index < items.length; index++) json += (index === 0 ? '' : ',') + writeItem(items[index] as Item)
  } catch (error) {
    throw within(error, `[${index}]`)
  }
  return `[${json}]`
}

function isFraction(item: unknown): boolean {
  return typeof item === 'number' && Number.isFinite(item) && !Number.isInteger(item)
}

function writeFloat(value: number): string {
  if (Number.isFinite(value)) return floatText(value)
  if (Number.isNaN(value)) throw new NotPlain('NaN inside a list or map')
  // JSON has no infinity, but the server reads an overflow as one.
  return value > 0 ? '1e999' : '-1e999'
}

function within(error: unknown, step: string): unknown {
  if (error instanceof NotPlain) error.path = step + error.path
  return error
}
