// Cypher's own functions, of versions 5 and 25.
import type { Graph } from '../graph/graph.js'
import { entityIn, entityKinds, typeOfEntity } from '../graph/graph.js'
import * as T from '../types/type.js'

export interface Call {
  readonly graph: Graph
  /** For an aggregate: whether it has at least one row. */
  readonly isGrouped: boolean
}

type Result = (first: T.Type, all: readonly T.Type[], call: Call) => T.Type

export interface BuiltInFunction {
  readonly name: string
  /** The kinds that each argument may have. */
  readonly takes: readonly number[]
  readonly minArguments: number
  /** Whether it gives null if an argument is null, which `result` then need not say. */
  readonly isStrict: boolean
  readonly isAggregate: boolean
  readonly result: Result
}

const { BOOLEAN, STRING, INTEGER, SAFE_INTEGER, FLOAT, NUMBER, SEQUENCE, MAP, ENTITY, NULL, DURATION } = T
const ANY = T.ALL & ~NULL
const functions = new Map<string, BuiltInFunction>()

type Traits = Partial<Pick<BuiltInFunction, 'minArguments' | 'isStrict' | 'isAggregate'>>

function define(names: string, takes: number[], gives: number | Result, traits: Traits = {}): void {
  const result = typeof gives === 'number' ? () => T.of(gives) : gives
  const defaults = { minArguments: takes.length, isStrict: true, isAggregate: false }
  for (const name of names.split(' '))
    functions.set(name.toLowerCase(), { name, takes, result, ...defaults, ...traits })
}

export const builtInFunction = (name: string): BuiltInFunction | undefined => functions.get(name.toLowerCase())
export const builtInFunctionNames = (): string[] => [...functions.values()].map(({ name }) => name)

const listOf =
  (kinds: number): Result =>
  () =>
    T.listOf(T.of(kinds))
const sameList: Result = (list) => T.listOf(T.itemOf(list))
const oneItem: Result = (list) => T.orNull(T.itemOf(list))
const numbersIn = (type: T.Type): T.Type => T.of(type.kinds & NUMBER)

// Numbers
define('e pi rand', [], FLOAT)
define('acos asin atan cos cosh cot coth sin sinh tan tanh haversin degrees radians', [NUMBER], FLOAT)
define('ceil ceiling floor exp ln log log10 sqrt', [NUMBER], FLOAT)
define('atan2', [NUMBER, NUMBER], FLOAT)
define('round', [NUMBER, NUMBER, STRING], FLOAT, { minArguments: 1 })
define('abs', [NUMBER], numbersIn)
define('sign', [NUMBER], SAFE_INTEGER)
define('isNaN', [NUMBER], BOOLEAN)

// Strings
define('toLower toUpper lower upper normalize', [STRING], STRING)
define('trim', [STRING, STRING, STRING], STRING, { minArguments: 1 })
define('btrim ltrim rtrim', [STRING, STRING], STRING, { minArguments: 1 })
define('left right', [STRING, INTEGER], STRING)
define('substring', [STRING, INTEGER, INTEGER], STRING, { minArguments: 2 })
define('replace', [STRING, STRING, STRING, INTEGER], STRING, { minArguments: 3 })
define('split', [STRING, STRING | T.LIST], (_, [, separator = T.anything]) =>
  T.nullIfAny(T.listOf(T.of(STRING)), [T.elementOf(separator)]))
define('char_length character_length', [STRING], SAFE_INTEGER)
define('string.indexOf', [STRING, STRING], SAFE_INTEGER)
define('string.join', [T.LIST, STRING], (list) => T.nullIfAny(T.of(STRING), [T.elementOf(list)]))
define('string.regexReplace', [STRING, STRING, STRING], STRING)
define('format', [T.INSTANT | DURATION, STRING], STRING, { minArguments: 1 })
define('randomUUID', [], STRING)

// Conversions. Text that cannot be read gives null, as does any other type for those that end in OrNull.
const converted = (result: number, sure: number, from: T.Type): T.Type => {
  const isSmall = result === INTEGER && !T.can(from, ~(SAFE_INTEGER | BOOLEAN | NULL))
  return T.of((isSmall ? SAFE_INTEGER : result) | (T.can(from, ~sure) ? NULL : 0))
}
const printable = NUMBER | BOOLEAN | STRING | T.INSTANT | DURATION | T.POINT
for (const [name, result, sure, takes] of [
  ['toInteger', INTEGER, NUMBER | BOOLEAN, NUMBER | BOOLEAN | STRING],
  ['toFloat', FLOAT, NUMBER, NUMBER | STRING],
  ['toBoolean', BOOLEAN, BOOLEAN | INTEGER, BOOLEAN | INTEGER | STRING],
  ['toString', STRING, printable, ANY],
] as const) {
  define(name, [takes], name === 'toString' ? STRING : (from) => converted(result, sure, from))
  define(`${name}OrNull`, [ANY], (from) => converted(result, sure & ~(result === INTEGER ? FLOAT : 0), from))
  define(`${name}List`, [SEQUENCE | T.VECTOR], (list) =>
    T.listOf(converted(result, sure & ~(result === INTEGER ? FLOAT : 0), T.itemOf(list))),
  )
}
define('valueType', [ANY], STRING, { isStrict: false })
define('nullIf', [ANY, ANY], (value) => T.orNull(value), { isStrict: false })

// Lists and maps
define('size', [STRING | SEQUENCE | T.VECTOR], SAFE_INTEGER)
define('cardinality', [MAP | SEQUENCE | T.PATH | ENTITY], SAFE_INTEGER)
define('isEmpty', [STRING | SEQUENCE | MAP | ENTITY], BOOLEAN)
define('head last coll.min coll.max', [SEQUENCE], oneItem)
define('tail coll.distinct coll.sort', [SEQUENCE], sameList)
define('coll.remove', [SEQUENCE, INTEGER], sameList)
define('coll.indexOf', [SEQUENCE, ANY], SAFE_INTEGER | NULL)
define('coll.insert', [SEQUENCE, INTEGER, ANY], (list, [, , item = T.anything]) =>
  T.listOf(T.union(T.itemOf(list), item)))
define(
  'coll.flatten',
  [SEQUENCE, INTEGER],
  (list, all) => {
    const items = T.itemOf(list)
    if (all.length > 1) return T.can(items, SEQUENCE) ? T.of(T.LIST) : T.listOf(items)
    return T.listOf(T.nullIfAny(T.itemOf(items), [items]))
  },
  { minArguments: 1 },
)
define('reverse', [STRING | SEQUENCE], (value) =>
  T.union(T.of(value.kinds & STRING), T.can(value, SEQUENCE) ? T.listOf(T.elementOf(value)) : T.nothing))
define(
  'range',
  [INTEGER, INTEGER, INTEGER],
  (_, all) => {
    const isSmall = all.slice(0, 2).every((bound) => !T.can(bound, ~(SAFE_INTEGER | NULL)))
    return T.listOf(T.of(isSmall ? SAFE_INTEGER : INTEGER))
  },
  { minArguments: 2 },
)
define('keys', [MAP | ENTITY], listOf(STRING))
define('properties', [MAP | ENTITY], (owner, _, { graph }) => propertiesOf(owner, graph))

/** The keys of a map, or the properties of a node or relationship, as a map. */
export function propertiesOf(owner: T.Type, graph: Graph): T.Type {
  const maps = entityKinds
    .filter((kind) => T.can(owner, kind))
    .map((kind) => graph.shape(kind, entityIn(owner, kind)))
    .map(({ entries, others }) => T.mapOf(entries, others))
  if (T.can(owner, MAP)) maps.push(owner.shape ? T.mapOf(owner.shape.entries, owner.shape.others) : T.of(MAP))
  return maps.length > 0 ? T.unionAll(maps) : T.of(MAP)
}

// The graph
define('id', [ENTITY], INTEGER)
define('elementId', [ENTITY], STRING)
define('labels', [T.NODE], listOf(STRING))
define('type', [T.RELATIONSHIP], STRING)
define('length path_length', [T.PATH], SAFE_INTEGER)
define('nodes', [T.PATH], ({ steps }) => T.listOf(T.only(steps ?? T.anything, T.NODE)))
define('relationships', [T.PATH], ({ steps }) => T.listOf(T.only(steps ?? T.anything, T.RELATIONSHIP)))
for (const [name, side] of [
  ['startNode', 'from'],
  ['endNode', 'to'],
] as const) {
  define(name, [T.RELATIONSHIP], ({ relationship }, _, { graph }) =>
    relationship ? typeOfEntity(T.NODE, graph.endOf(relationship, side)) : T.of(T.NODE),
  )
}
define('exists', [ANY], BOOLEAN | NULL, { isStrict: false })
define('property_exists', [ENTITY, STRING], BOOLEAN)
define('graph.names', [], listOf(STRING))
define('graph.propertiesByName', [STRING], MAP | NULL)
define('graph.byName graph.byElementId', [STRING], T.ALL)
define('db.nameFromElementId', [STRING], STRING | NULL)
define('file', [], STRING | NULL)
define('linenumber', [], SAFE_INTEGER | NULL)

// Time
for (const [name, aliases, kind] of [
  ['date', '', T.DATE],
  ['time', ' zoned_time', T.ZONED_TIME],
  ['localtime', ' local_time', T.LOCAL_TIME],
  ['datetime', ' zoned_datetime', T.ZONED_DATETIME],
  ['localdatetime', ' local_datetime', T.LOCAL_DATETIME],
] as const) {
  define(name + aliases, [STRING | MAP | ENTITY | T.INSTANT, STRING], kind, { minArguments: 0 })
  define(`${name}.realtime ${name}.statement ${name}.transaction`, [ANY], kind, { minArguments: 0 })
  define(`${name}.truncate`, [STRING, ANY, MAP | ENTITY], kind, { minArguments: 1 })
}
define('datetime.fromepoch', [NUMBER, NUMBER], T.ZONED_DATETIME)
define('datetime.fromepochmillis', [NUMBER], T.ZONED_DATETIME)
define('duration', [STRING | MAP | ENTITY | DURATION, STRING], DURATION, { minArguments: 1 })
define('duration.between duration_between duration.inMonths duration.inDays duration.inSeconds', [
  T.INSTANT,
  T.INSTANT,
], DURATION)
define('timestamp', [], SAFE_INTEGER)

// Points, vectors and UUIDs. Two points of different reference systems give null.
define('point', [MAP | ENTITY], (map) => T.of(T.holdsNull(map) || T.can(map, ENTITY) ? T.POINT | NULL : T.POINT))
define('point.distance', [T.POINT, T.POINT], FLOAT | NULL)
define('point.withinBBox', [T.POINT, T.POINT, T.POINT], BOOLEAN | NULL)
define('vector.similarity.cosine vector.similarity.euclidean', [SEQUENCE | T.VECTOR, SEQUENCE | T.VECTOR], FLOAT)
define('vector_dimension_count', [T.VECTOR], SAFE_INTEGER)
define('uuid', [STRING | INTEGER, INTEGER], T.UUID, { minArguments: 0 })
define('uuid.leastSignificantBits uuid.mostSignificantBits', [T.UUID], INTEGER)

// Aggregates. They pass over null, so a group may have no value even though it has a row.
const aggregate = { isAggregate: true, isStrict: false }
const mayBeEmpty = (value: T.Type, { isGrouped }: Call): boolean => !isGrouped || T.can(value, NULL)
const nullIfEmpty =
  (gives: (value: T.Type) => T.Type): Result =>
  (value, _, call) =>
    mayBeEmpty(value, call) ? T.orNull(gives(value)) : gives(value)

define('count', [ANY], SAFE_INTEGER, aggregate)
define('collect collect_list', [ANY], (value) => T.listOf(T.notNull(value)), aggregate)
define(
  'min max',
  [ANY],
  nullIfEmpty((value) => value),
  aggregate,
)
define(
  'avg',
  [NUMBER | DURATION],
  nullIfEmpty((value) => T.of((T.can(value, NUMBER) ? FLOAT : 0) | (value.kinds & DURATION))),
  aggregate,
)
define(
  'sum',
  [NUMBER | DURATION],
  (value, _, call) => {
    // The sum of nothing is the integer 0, and a sum that overflows goes on as a float.
    const ofIntegers = T.can(value, T.LARGE_INTEGER) ? NUMBER : T.can(value, INTEGER) ? INTEGER : 0
    return T.of(ofIntegers | (value.kinds & (FLOAT | DURATION)) | (mayBeEmpty(value, call) ? SAFE_INTEGER : 0))
  },
  aggregate,
)
define(
  'stDev stDevP stdev_samp stdev_pop',
  [NUMBER],
  nullIfEmpty(() => T.of(FLOAT)),
  aggregate,
)
define('percentileDisc percentile_disc', [NUMBER, NUMBER], nullIfEmpty(numbersIn), aggregate)
define(
  'percentileCont percentile_cont',
  [NUMBER, NUMBER],
  nullIfEmpty((value) => T.of((value.kinds & NUMBER) | FLOAT)),
  aggregate,
)
