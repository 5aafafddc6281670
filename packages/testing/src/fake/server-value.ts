import {
  allFloats,
  floatsOf,
  isPlainObject,
  markFloats,
  markList,
  noFloats,
  prepareParameters,
  toInteger,
} from '@cypherwire/core/internal'
import {
  Float,
  type IntegerMode,
  Node,
  Path,
  Relationship,
  Unsupported,
  UsageError,
  type Value,
  type ValueMap,
} from 'cypherwire'

const deepest = 500

/** The values of a row in the order of its columns, with its floats marked as a transport marks them. */
export function asServerRow(row: Record<string, unknown>, columns: readonly string[], integers: IntegerMode): Value[] {
  let floats = noFloats
  const values = columns.map((column, index) => {
    const value = Object.hasOwn(row, column) ? row[column] : null
    if (isFloat(value, row, column, integers)) floats = floats.with(index)
    return asServerValue(value, column, integers)
  })
  return markFloats(values, floats)
}

/** Whether `value`, which `holder` has at `key`, would be sent as a float. */
function isFloat(value: unknown, holder: object, key: string | number, integers: IntegerMode): boolean {
  if (typeof value !== 'number') return value instanceof Float
  const isInteger = integers === 'auto' && Number.isSafeInteger(value) && !Object.is(value, -0)
  return !isInteger || floatsOf(holder)?.has(key) === true
}

/**
 * What a server would return for a value: a `Date` as a `DateTime`, a `Map` as an object, a small `bigint` as a number,
 * and so on. It is a copy, so a program that changes its rows does not change the test's.
 */
function asServerValue(given: unknown, column: string, integers: IntegerMode): Value {
  function convert(value: unknown, depth: number): Value {
    if (depth > deepest) throw new UsageError(`The column '${column}' of a fake answer holds itself`)
    const inner = (item: unknown): Value => convert(item, depth + 1)
    if (value === undefined || value instanceof Unsupported) return value ?? null
    if (value instanceof Node || value instanceof Relationship) {
      // Of the same class, with whichever ids it was given.
      return Object.assign(Object.create(Object.getPrototypeOf(value)), value, { properties: inner(value.properties) })
    }
    if (value instanceof Path) {
      return new Path(value.nodes.map(inner) as Node[], value.relationships.map(inner) as Relationship[])
    }
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1)
    const holds = (item: unknown, key: string | number): boolean => isFloat(item, value as object, key, integers)
    if (kind === 'Array' || kind === 'Set') {
      const items = [...(value as Iterable<unknown>)]
      return markList(items.map(inner), items.filter(holds).length)
    }
    if (kind === 'Map' || (kind === 'Object' && isPlainObject(value))) {
      const entries = kind === 'Map' ? [...(value as Map<string, unknown>)] : Object.entries(value as object)
      const floats = entries.reduce((found, [key, item]) => (holds(item, key) ? found.with(key) : found), noFloats)
      return markFloats(Object.fromEntries(entries.map(([key, item]) => [key, inner(item)])) as ValueMap, floats)
    }
    // The rest is what a server would make of the same value as a parameter.
    const sent = prepareParameters({ [column]: value }, integers, 'A fake row')[column]
    if (sent instanceof Float) return sent.value
    if (sent instanceof Float64Array) return markFloats(Array.from(sent), allFloats)
    if (Array.isArray(sent)) return sent.map((item) => inner(integers === 'bigint' ? BigInt(item) : item))
    return typeof sent === 'bigint' && integers === 'auto' ? toInteger(sent) : (sent as Value)
  }
  return convert(given, 0)
}
