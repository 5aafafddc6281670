import { prepareParameters, toInteger } from '@cypherwire/core/internal'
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

/**
 * What a server would return for a value: a `Date` as a `DateTime`, a `Map` as an object, a small `bigint` as a number,
 * and so on. It is a copy, so a program that changes its rows does not change the test's.
 */
export function asServerValue(given: unknown, column: string, integers: IntegerMode): Value {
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
    if (kind === 'Array' || kind === 'Set') return Array.from(value as Iterable<unknown>, inner)
    if (kind === 'Map' || (kind === 'Object' && isPlain(value as object))) {
      const entries = kind === 'Map' ? [...(value as Map<string, unknown>)] : Object.entries(value as object)
      return Object.fromEntries(entries.map(([key, item]) => [key, inner(item)])) as ValueMap
    }
    // The rest is what a server would make of the same value as a parameter.
    const sent = prepareParameters({ [column]: value }, integers, 'A fake row')[column]
    if (sent instanceof Float) return sent.value
    if (sent instanceof Float64Array) return Array.from(sent)
    if (Array.isArray(sent)) return sent.map((item) => inner(integers === 'bigint' ? BigInt(item) : item))
    return typeof sent === 'bigint' && integers === 'auto' ? toInteger(sent) : (sent as Value)
  }
  return convert(given, 0)
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}
