// The kinds of value, and the operations on types.
import { mergeEntities } from './entity.js'
import type { Entity, Entry, Shape, Type } from './model.js'

export type { Declared, Entry, Shape, Type } from './model.js'

export const NULL = 1 << 0
export const BOOLEAN = 1 << 1
export const STRING = 1 << 2
export const SAFE_INTEGER = 1 << 3
export const LARGE_INTEGER = 1 << 4
export const FLOAT = 1 << 5
export const BYTES = 1 << 6
export const DATE = 1 << 7
export const LOCAL_TIME = 1 << 8
export const ZONED_TIME = 1 << 9
export const LOCAL_DATETIME = 1 << 10
export const ZONED_DATETIME = 1 << 11
export const DURATION = 1 << 12
export const POINT = 1 << 13
export const VECTOR = 1 << 14
export const UUID = 1 << 15
export const LIST = 1 << 16
export const MAP = 1 << 17
export const NODE = 1 << 18
export const RELATIONSHIP = 1 << 19
export const PATH = 1 << 20
/** A type that a later server may add. Only a type about which nothing is known has it. */
export const UNKNOWN = 1 << 21

export const INTEGER = SAFE_INTEGER | LARGE_INTEGER
export const NUMBER = INTEGER | FLOAT
export const INSTANT = DATE | LOCAL_TIME | ZONED_TIME | LOCAL_DATETIME | ZONED_DATETIME
export const SEQUENCE = LIST | BYTES
export const ENTITY = NODE | RELATIONSHIP
export const ALL = (UNKNOWN << 1) - 1

export const anything: Type = { kinds: ALL }
export const nothing: Type = { kinds: 0 }

// `WITH [x, {x: x}] AS x`, repeated, doubles a type each time. Past these sizes its parts are forgotten.
const maxTypeSize = 2000
const maxTypeDepth = 12

function compose(parts: Type): Type {
  const inner = [...(parts.shape?.entries.values() ?? [])].map(({ type }) => type)
  if (parts.element) inner.push(parts.element)
  if (inner.length === 0) return parts
  const size = inner.reduce((sum, type) => sum + (type.size ?? 1), 1)
  const depth = inner.reduce((most, type) => Math.max(most, type.depth ?? 0), 0) + 1
  return size > maxTypeSize || depth > maxTypeDepth ? of(parts.kinds) : { ...parts, size, depth }
}

export const of = (kinds: number): Type => ({ kinds })
export const listOf = (element: Type): Type => compose({ kinds: LIST, element })
export const mapOf = (entries: Shape['entries'], others: Shape['others'] = 'none'): Type =>
  compose({ kinds: MAP, shape: { entries, others } })

export const can = (type: Type, kinds: number): boolean => (type.kinds & kinds) !== 0
/** Whether every value but null is of one of these kinds, and there is such a value. */
export const is = (type: Type, kinds: number): boolean => can(type, kinds) && !can(type, ~(kinds | NULL))
export const only = (type: Type, kinds: number): Type => ({ ...type, kinds: type.kinds & kinds })
export const notNull = (type: Type): Type => (can(type, NULL) ? only(type, ~NULL) : type)
/** The result is no longer just a parameter, whose own type may not allow null. */
export const orNull = (type: Type): Type =>
  can(type, NULL) && !type.parameter
    ? type
    : { ...type, kinds: type.kinds | NULL, parameter: undefined, numberSources: numberSourcesOf(type) }

export const numberSourcesOf = (type: Type): NonNullable<Type['numberSources']> =>
  type.parameter ? [type.parameter] : (type.numberSources ?? [])

/** For a result that holds the numbers of its inputs, or computes with them. */
export function passingOn(result: Type, inputs: readonly Type[]): Type {
  const numberSources = [...new Set(inputs.flatMap(numberSourcesOf))]
  return numberSources.length > 0 ? { ...result, numberSources } : result
}

/** For an operation that gives null when one of its inputs is null. */
export function nullIfAny(result: Type, inputs: readonly Type[]): Type {
  return inputs.some((input) => can(input, NULL)) ? orNull(result) : result
}

/** A byte array acts as a list of integers. */
export function elementOf(type: Type): Type {
  const element = can(type, LIST) ? (type.element ?? anything) : nothing
  return can(type, BYTES) ? union(element, of(SAFE_INTEGER)) : element
}

/** What a loop over the value gives. The server takes a value that is no list as a list of one. */
export function itemOf(type: Type): Type {
  if (can(type, UNKNOWN)) return anything
  const single = { ...only(type, ~(SEQUENCE | NULL)), declared: undefined, parameter: undefined }
  return union(elementOf(type), single)
}

/** Whether the value can be null, or a list or map with a null somewhere in it. */
export function holdsNull(type: Type | undefined): boolean {
  if (!type || can(type, NULL)) return true
  if (can(type, LIST) && holdsNull(type.element)) return true
  if (!can(type, MAP)) return false
  return type.shape?.others !== 'none' || [...type.shape.entries.values()].some((entry) => holdsNull(entry.type))
}

/** The values of `a` that are of the kinds in `b`, as are the elements of its lists. */
export function intersect(a: Type, b: Type): Type {
  const result = only(a, b.kinds)
  if (!can(result, LIST) || !b.element) return result
  return compose({ ...result, element: intersect(a.element ?? anything, b.element) })
}

/** With both kinds of number wherever it has one, since they compare with each other. */
export const withAllNumbers = (type: Type): Type => withNumbersOf(type, anything)

/** Wherever it has a number, also the kinds of number that `other` has there. */
export function withNumbersOf(type: Type, other: Type): Type {
  const kinds = can(type, NUMBER) ? type.kinds | (other.kinds & NUMBER) : type.kinds
  return { ...type, kinds, element: type.element && withNumbersOf(type.element, elementOf(other)) }
}

/** Whether no value but null and the empty list is of both types, though each has others. */
export function areDisjoint(a: Type, b: Type): boolean {
  const kindsOf = (type: Type): number => (can(type, INTEGER) ? type.kinds | INTEGER : type.kinds) & ~NULL
  if (!kindsOf(a) || !kindsOf(b)) return false
  const shared = kindsOf(a) & kindsOf(b)
  return shared === LIST ? areDisjoint(elementOf(a), elementOf(b)) : shared === 0
}

export function union(a: Type, b: Type): Type {
  if (a === b || b.kinds === 0) return a
  if (a.kinds === 0) return b
  const kinds = a.kinds | b.kinds
  if (kinds & UNKNOWN || !(kinds & (LIST | MAP | ENTITY | PATH))) return of(kinds)
  const merged = <T>(
    kind: number,
    left: T | undefined,
    right: T | undefined,
    merge: (a: T, b: T) => T,
  ): T | undefined => {
    if (!can(a, kind)) return can(b, kind) ? right : undefined
    if (!can(b, kind)) return left
    return left && right && merge(left, right)
  }
  return compose({
    kinds,
    element: merged(LIST, a.element, b.element, union),
    shape: merged(MAP, a.shape, b.shape, mergeShapes),
    node: merged(NODE, a.node, b.node, unionEntities),
    relationship: merged(RELATIONSHIP, a.relationship, b.relationship, unionEntities),
    steps: merged(PATH, a.steps, b.steps, union),
  })
}

const unionEntities = (a: Entity, b: Entity): Entity => mergeEntities(a, b, union)

export const unionAll = (types: readonly Type[]): Type => types.reduce(union, nothing)

export function entryOf(shape: Shape | undefined, key: string): Entry {
  return shape?.entries.get(key) ?? { type: shape?.others === 'none' ? nothing : anything, optional: true }
}

function mergeShapes(a: Shape, b: Shape): Shape {
  const entries = new Map<string, Entry>()
  for (const key of new Set([...a.entries.keys(), ...b.entries.keys()])) {
    const [left, right] = [entryOf(a, key), entryOf(b, key)]
    entries.set(key, { type: union(left.type, right.type), optional: left.optional || right.optional })
  }
  return { entries, others: a.others === 'none' || b.others === 'any' ? b.others : a.others }
}

/** Equal for two types that hold the same values, which tells when a loop has stopped adding any. */
export function fingerprint(type: Type | undefined): string {
  if (!type) return '*'
  const parts: unknown[] = [type.kinds]
  if (can(type, LIST)) parts.push(fingerprint(type.element))
  if (can(type, MAP)) {
    parts.push(type.shape?.others)
    for (const [key, entry] of type.shape?.entries ?? []) parts.push(key, entry.optional, fingerprint(entry.type))
  }
  for (const entity of [type.node, type.relationship]) {
    if (!entity) continue
    parts.push(entity.origins.map(({ id }) => id).sort(), entity.labels)
    for (const [key, fact] of entity.facts) parts.push(key, fingerprint(fact))
  }
  if (can(type, PATH)) parts.push(fingerprint(type.steps))
  return `(${parts.join()})`
}
