import { UsageError } from '../api/errors.js'
import { isPlainObject } from '../api/realms.js'
import { Place, shortList } from './bulk-layouts.js'
import { DateTime } from './date-time.js'
import { Duration } from './duration.js'
import { Float } from './float.js'
import { floatsOf, keepFloat } from './float-marks.js'
import { fromTemporal } from './from-temporal.js'
import { Node, Path, Relationship } from './graph.js'
import { fits64Bits } from './integer.js'
import { typedArrayName } from './json.js'
import { LocalDate } from './local-date.js'
import { LocalDateTime } from './local-date-time.js'
import { LocalTime } from './local-time.js'
import { OffsetTime } from './offset-time.js'
import { Point } from './point.js'
import { Unsupported } from './unsupported.js'
import { Uuid } from './uuid.js'
import type { IntegerMode, Value, WireMap, WireValue } from './value.js'
import { Vector } from './vector.js'

const maxDepth = 500
/** Ordinary data is shallower than this, and so never pays for the search for cycles. */
const cycleSearchDepth = 8
/** From this length, a list is worth compiled builders. */
const longList = 256
const readOnlyClasses = [DateTime, LocalDate, Float, LocalDateTime, Duration, Point, LocalTime, OffsetTime, Uuid]

/**
 * Checks parameters and copies them into the form that transports take. An error names the path from `root` to the
 * fault, and never a value.
 */
export function prepareParameters(parameters: object | undefined, integers: IntegerMode, root = '$'): WireMap {
  if (parameters === undefined || parameters === null) return {}
  if (typeof parameters !== 'object' || !(isPlainObject(parameters) || tagOf(parameters) === 'Map')) {
    const name = root === '$' ? 'Parameters' : root
    throw new UsageError(`${name} must be a plain object or a Map, not ${kindOf(parameters)}`)
  }
  try {
    return new Copier(integers).value(parameters, 0) as WireMap
  } catch (error) {
    throw error instanceof Refusal ? error.toUsageError(root) : error
  }
}

class Copier {
  readonly #numbersAreFloats: boolean
  /** Rows mostly repeat the keys of the row before, in the same order. */
  readonly #checkedKeys: string[] = []
  #deepAncestors: Set<object> | undefined

  constructor(integers: IntegerMode) {
    this.#numbersAreFloats = integers === 'bigint'
  }

  value(value: unknown, depth: number): WireValue {
    if (typeof value === 'string') {
      if (value.isWellFormed()) return value
      throw new Refusal('has half of a surrogate pair, which UTF-8 cannot carry')
    }
    if (typeof value === 'number') return this.#numbersAreFloats && Number.isInteger(value) ? new Float(value) : value
    if (typeof value === 'boolean' || value === null) return value
    if (typeof value === 'object') {
      return depth < cycleSearchDepth ? this.#object(value, depth + 1) : this.#deepObject(value, depth + 1)
    }
    if (typeof value === 'bigint') {
      if (fits64Bits(value)) return value
      throw new Refusal('is an integer that does not fit 64 bits')
    }
    throw new Refusal(
      value === undefined ? 'is undefined: a list takes null' : `is ${kindOf(value)}, which Cypher lacks`,
    )
  }

  #deepObject(value: object, depth: number): WireValue {
    this.#deepAncestors ??= new Set()
    if (depth > maxDepth || this.#deepAncestors.has(value)) throw new TooDeep()
    this.#deepAncestors.add(value)
    const copy = this.#object(value, depth)
    this.#deepAncestors.delete(value)
    return copy
  }

  #object(value: object, depth: number): WireValue {
    if (Array.isArray(value)) return this.#list(value, value, depth)
    if (isPlainObject(value)) return this.#fields(value, value, depth)
    for (const valueClass of readOnlyClasses) if (value instanceof valueClass) return value
    if (value instanceof Vector) return new Vector(value.values.slice())

    const tag = typedArrayName(value) ?? tagOf(value)
    switch (tag) {
      case 'Date':
        if (Number.isNaN((value as Date).getTime())) throw new Refusal('is an invalid Date')
        return DateTime.fromDate(value as Date)
      case 'Map':
        return this.#fields(fieldsOfMap(value as Map<unknown, unknown>), value, depth)
      case 'Set':
      case 'BigInt64Array':
      case 'BigUint64Array':
        return this.#list([...(value as Iterable<unknown>)], value, depth)
      case 'Uint8Array':
        return new Uint8Array(value as Uint8Array)
      case 'Float16Array':
      case 'Float32Array':
      case 'Float64Array':
        return new Float64Array(value as Float64Array)
      case 'Int8Array':
      case 'Int16Array':
      case 'Int32Array':
      case 'Uint8ClampedArray':
      case 'Uint16Array':
      case 'Uint32Array':
        return Array.from(value as Int32Array)
      default:
        return fromTemporal(value, tag) ?? refuseObject(value)
    }
  }

  #list(items: readonly unknown[], source: object, depth: number, place?: Place): WireValue[] {
    const { length } = items
    const copy: WireValue[] = (place && shortList(length)) ?? new Array<WireValue>(length)
    const itemsPlace = place?.inner(0) ?? (length >= longList ? new Place() : undefined)
    const floats = floatsOf(items)
    let index = 0
    try {
      for (; index < length; index++) {
        const item = keepFloat(items[index], floats, index)
        copy[index] =
          itemsPlace && typeof item === 'object' ? this.#inBulk(item, depth, itemsPlace) : this.value(item, depth)
      }
    } catch (error) {
      throw within(error, source, index)
    }
    return copy
  }

  /**
   * For an object at any depth inside a long list. Its copy is made by a literal, because V8 learns to put what a literal
   * makes straight into its old generation, where it moves each clone twice.
   */
  #inBulk(value: object | null, depth: number, place: Place): WireValue {
    if (value === null || depth >= cycleSearchDepth) return this.value(value, depth)
    if (Array.isArray(value)) return this.#list(value, value, depth + 1, place)
    const layout = isPlainObject(value) ? place.read(value) : undefined
    if (!layout) return this.value(value, depth)
    const { keys, values } = layout
    const floats = floatsOf(value)
    let index = 0
    try {
      for (; index < keys.length; index++) {
        const field = keepFloat(values[index], floats, keys[index] as string)
        values[index] =
          typeof field === 'object' ? this.#inBulk(field, depth + 1, place.inner(index)) : this.value(field, depth + 1)
      }
    } catch (error) {
      throw within(error, value, keys[index] as string)
    }
    return layout.build(values as Value[]) as WireMap
  }

  #fields(fields: Record<string, unknown>, source: object, depth: number): WireMap {
    // Cloning is far cheaper than adding keys one by one, and it makes `__proto__` an own key that is safe to assign.
    const copy = { ...fields }
    const floats = floatsOf(fields)
    let position = 0
    for (const key in copy) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 makes this form free inside for-in, but not Object.hasOwn
      if (!Object.prototype.hasOwnProperty.call(copy, key)) continue
      const field = copy[key]
      if (field === undefined) {
        delete copy[key]
        continue
      }
      try {
        if (key !== this.#checkedKeys[position]) this.#checkedKeys[position] = checkKey(key)
        position++
        const prepared = this.value(keepFloat(field, floats, key), depth)
        if (prepared !== field) copy[key] = prepared
      } catch (error) {
        throw within(error, source, key)
      }
    }
    return copy as WireMap
  }
}

interface PathStep {
  readonly container: object
  readonly key: string | number
}

/** Gathers its path as it is thrown outwards, so that good input pays nothing for paths. */
class Refusal {
  readonly steps: PathStep[] = []
  readonly reason: string

  constructor(reason: string) {
    this.reason = reason
  }

  toUsageError(root: string): UsageError {
    return refusalError(root, this.steps, this.reason)
  }
}

class TooDeep extends Refusal {
  constructor() {
    super(`is nested more than ${maxDepth} levels deep`)
  }

  override toUsageError(root: string): UsageError {
    const containers = this.steps.map((step) => step.container)
    const repeat = containers.findIndex((container, index) => containers.indexOf(container) < index)
    if (repeat < 0 && this.steps.length >= maxDepth) return refusalError(root, this.steps.slice(0, 1), this.reason)
    return refusalError(root, repeat < 0 ? this.steps : this.steps.slice(0, repeat), 'holds itself')
  }
}

function within(error: unknown, container: object, key: string | number): unknown {
  if (error instanceof Refusal) error.steps.unshift({ container, key })
  return error
}

function refusalError(root: string, steps: readonly PathStep[], reason: string): UsageError {
  let path = root
  for (const { key } of steps) {
    if (typeof key === 'string' && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(key)) path += path === '$' ? key : `.${key}`
    else path += `[${JSON.stringify(key)}]`
  }
  return new UsageError(`${root === '$' ? 'Parameter ' : ''}${path} ${reason}`, { outcome: 'not-run' })
}

function checkKey(key: string): string {
  if (key.isWellFormed()) return key
  throw new Refusal('has half of a surrogate pair in its name')
}

function fieldsOfMap(map: Map<unknown, unknown>): Record<string, unknown> {
  for (const key of map.keys())
    if (typeof key !== 'string') throw new Refusal('is a Map with a key that is not a string')
  return Object.fromEntries(map)
}

function refuseObject(value: object): never {
  if (value instanceof Node || value instanceof Relationship || value instanceof Path) {
    throw new Refusal('is part of a graph, which cannot be sent: pass an elementId or the properties')
  }
  if (value instanceof Unsupported) throw new Refusal('stands in for a value that the server could not send')
  throw new Refusal(`is ${kindOf(value)}, which Cypher lacks: pass a plain object or one of the driver's values`)
}

function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}

function kindOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return `a ${typeof value}`
  const tag = tagOf(value)
  return `an instance of ${(tag === 'Object' && value.constructor?.name) || tag}`
}
