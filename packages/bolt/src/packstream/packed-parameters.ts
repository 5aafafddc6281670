import { Float, type IntegerMode, type WireMap } from '@cypherwire/core'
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

const packedForms = new WeakMap<WireMap, Packed>()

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
  const bytes = rangeOf(encoder.bytes, 0, encoder.position)

  // A transport that wraps Bolt may look at the parameters, and then gets them back from the bytes.
  let decoded: WireMap | undefined
  const parameters: WireMap = {}
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue
    const get = (): unknown => {
      decoded ??= unpack(bytes, { keepFloats: true }) as WireMap
      return decoded[name]
    }
    Object.defineProperty(parameters, name, { enumerable: true, get })
  }
  packedForms.set(parameters, new Packed(bytes))
  return parameters
}

/** The parameters as they go into a RUN. */
export function forRun(parameters: WireMap): Packable {
  // The encoder takes a `Packed` too, but the public type does not offer that.
  return (packedForms.get(parameters) as Packable | undefined) ?? parameters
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
