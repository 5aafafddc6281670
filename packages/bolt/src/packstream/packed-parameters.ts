import { Float, type IntegerMode, type WireMap, type WireValue } from '@cypherwire/core'
import { latestDialect } from './dialect.js'
import { Encoder } from './encoder.js'
import { unpack } from './pack.js'
import { rangeOf } from './platform.js'
import { type Packable, Packed } from './structure.js'

/** Below this, a copy dies young and costs next to nothing. */
const LONG_LIST = 256
/** Anything deeper may hold itself, and is left to the copy, which can say where. */
const DEEPEST = 32
const { hasOwnProperty: hasOwn } = Object.prototype

const packedForms = new WeakMap<WireMap, { readonly packed: Packed; readonly names: readonly string[] }>()

/**
 * Encodes long lists of plain data as the call is made, which spares copying them first. Gives nothing for other
 * parameters: values whose encoding depends on the server, and faults that need explaining, take the usual way.
 */
export function packParameters(given: object, integers: IntegerMode): WireMap | undefined {
  if (integers !== 'auto' || Object.getPrototypeOf(given) !== Object.prototype || !hasLongList(given)) return undefined
  const encoder = new Encoder(latestDialect)
  try {
    if (!writeMap(encoder, given as Record<string, unknown>, 0)) return undefined
  } catch {
    return undefined
  }
  const names = Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : [name]))
  return standIn(rangeOf(encoder.bytes, 0, encoder.position), names)
}

/** A transport that wraps Bolt may read or change the parameters. They then become an ordinary map, from the bytes. */
function standIn(bytes: Uint8Array, names: readonly string[]): WireMap {
  const parameters: Record<string, WireValue> = {}
  let values: Record<string, WireValue> | undefined
  const decoded = (): Record<string, WireValue> => {
    packedForms.delete(parameters)
    values ??= unpack(bytes, { keepFloats: true }) as Record<string, WireValue>
    return values
  }
  for (const name of names) {
    Object.defineProperty(parameters, name, {
      enumerable: true,
      configurable: true,
      get: () => decoded()[name],
      set(value: WireValue) {
        decoded()[name] = value
      },
    })
  }
  packedForms.set(parameters, { packed: new Packed(bytes), names })
  return parameters
}

/** The parameters as they go into a RUN. */
export function forRun(parameters: WireMap): Packable {
  const form = packedForms.get(parameters)
  if (!form) return parameters
  const names = Object.keys(parameters)
  const isUnchanged = names.length === form.names.length && names.every((name, at) => name === form.names[at])
  // The encoder takes a `Packed` too, but the public type does not offer that.
  return isUnchanged ? (form.packed as unknown as Packable) : parameters
}

function hasLongList(given: object): boolean {
  for (const name in given) {
    const value = (given as Record<string, unknown>)[name]
    if (Array.isArray(value) && value.length >= LONG_LIST) return true
  }
  return false
}

/** Each of these answers whether the value was plain data. */
function write(encoder: Encoder, value: unknown, depth: number): boolean {
  if (typeof value === 'string') encoder.string(value)
  else if (typeof value === 'number') encoder.number(value)
  else if (typeof value !== 'object' || value === null) encoder.value(value as boolean | bigint | null)
  else if (depth > DEEPEST) return false
  else if (Array.isArray(value)) return writeList(encoder, value, depth + 1)
  else if (Object.getPrototypeOf(value) === Object.prototype) {
    return writeMap(encoder, value as Record<string, unknown>, depth + 1)
  } else if (value instanceof Float) encoder.float(value.value)
  else return false
  return true
}

function writeList(encoder: Encoder, items: readonly unknown[], depth: number): boolean {
  const { length } = items
  encoder.listHeader(length)
  for (let index = 0; index < length; index++) if (!write(encoder, items[index], depth)) return false
  return true
}

function writeMap(encoder: Encoder, map: Record<string, unknown>, depth: number): boolean {
  const header = encoder.openMap()
  let count = 0
  for (const key in map) {
    if (!hasOwn.call(map, key)) continue
    const value = map[key]
    if (value === undefined) continue
    encoder.string(key)
    if (!write(encoder, value, depth)) return false
    count++
  }
  encoder.closeMap(header, count)
  return true
}
