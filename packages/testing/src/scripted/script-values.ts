import {
  DateTime,
  Duration,
  float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  UsageError,
  Uuid,
  type Value,
  type ValueMap,
  Vector,
} from '@cypherwire/core'
import { toInteger } from '@cypherwire/core/internal'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'

/** JSON, in which `{ $type, value }` stands for a type that JSON lacks. */
export type ScriptValue = null | boolean | number | string | readonly ScriptValue[] | ScriptMap

export interface ScriptMap {
  readonly [key: string]: ScriptValue
}

const isPlain = (input: unknown): input is ScriptMap =>
  typeof input === 'object' && input !== null && [Object.prototype, null].includes(Object.getPrototypeOf(input))

const plainMap = z.custom<ScriptMap>(isPlain, 'expected an object').transform((map) => decodeMap(map))
const integer = z
  .union([z.int(), z.string().regex(/^-?\d+$/)], 'expected digits in a string')
  .transform((digits) => BigInt(digits))
  .refine((value) => BigInt.asIntN(64, value) === value, 'it does not fit 64 bits')
const floating = z.union([z.number(), z.enum(['NaN', 'Infinity', '-Infinity'])]).transform(Number)

const node = z
  .strictObject({
    elementId: z.string(),
    labels: z.array(z.string()).default([]),
    properties: plainMap.default({}),
  })
  .transform(({ elementId, labels, properties }) => new Node(elementId, labels, properties, numericId(elementId)))

const relationship = z
  .strictObject({
    elementId: z.string(),
    type: z.string(),
    startNodeElementId: z.string(),
    endNodeElementId: z.string(),
    properties: plainMap.default({}),
  })
  .transform(({ elementId: id, type, startNodeElementId: start, endNodeElementId: end, properties }) => {
    return new Relationship(id, type, start, end, properties, numericId(id), numericId(start), numericId(end))
  })

const vectorArrays = {
  INT8: Int8Array,
  INT16: Int16Array,
  INT32: Int32Array,
  FLOAT32: Float32Array,
  FLOAT64: Float64Array,
} as const

const vector = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('INT8'), values: z.array(z.int().min(-128).max(127)) }),
  z.strictObject({ type: z.literal('INT16'), values: z.array(z.int().min(-32_768).max(32_767)) }),
  z.strictObject({ type: z.literal('INT32'), values: z.array(z.int32()) }),
  z.strictObject({ type: z.literal('INT64'), values: z.array(integer) }),
  z.strictObject({ type: z.enum(['FLOAT32', 'FLOAT64']), values: z.array(floating) }),
])

const parsed = (type: { parse(text: string): unknown }): z.ZodType => z.string().transform((text) => type.parse(text))

const types: Record<string, z.ZodType> = {
  Integer: integer.transform(toInteger),
  // As the server reads parameters: only a whole float needs telling from an integer.
  Float: floating.transform((value) => (Number.isSafeInteger(value) && !Object.is(value, -0) ? float(value) : value)),
  Bytes: z
    .hex()
    .regex(/^(..)*$/, 'expected two digits for each byte')
    .transform((hex) => Uint8Array.from(Buffer.from(hex, 'hex'))),
  Map: plainMap,
  LocalDate: parsed(LocalDate),
  LocalTime: parsed(LocalTime),
  OffsetTime: parsed(OffsetTime),
  LocalDateTime: parsed(LocalDateTime),
  DateTime: parsed(DateTime),
  Duration: parsed(Duration),
  Uuid: z.string().transform((text) => new Uuid(text)),
  Point: z
    .strictObject({ srid: z.int(), x: z.number(), y: z.number(), z: z.number().optional() })
    .transform((point) => new Point(point.srid, point.x, point.y, point.z)),
  Vector: vector.transform(
    ({ type, values }) =>
      new Vector(type === 'INT64' ? BigInt64Array.from(values) : new vectorArrays[type](values as number[])),
  ),
  Node: node,
  Relationship: relationship,
  Path: z
    .strictObject({ nodes: z.array(node).min(1), relationships: z.array(relationship) })
    .refine(
      ({ nodes, relationships }) => nodes.length === relationships.length + 1,
      'expected one relationship fewer than nodes',
    )
    .transform(({ nodes, relationships }) => new Path(nodes, relationships)),
}

const tagged = z.strictObject({ $type: z.enum(Object.keys(types)), value: z.unknown() })

/** Throws a `UsageError` for anything that is not a `ScriptValue`. */
export function decodeValue(input: unknown): Value {
  if (input === null || typeof input === 'boolean' || typeof input === 'string') return input
  if (typeof input === 'number') {
    if (Math.abs(input) <= Number.MAX_SAFE_INTEGER) return input
    throw new UsageError('JSON cannot hold this number exactly: write { "$type": "Integer", "value": "…" }, or "Float"')
  }
  if (Array.isArray(input)) return input.map(decodeValue)
  if (!isPlain(input)) throw new UsageError('expected JSON data; write other types as { "$type": …, "value": … }')
  if (!Object.hasOwn(input, '$type')) return decodeMap(input)
  const { $type, value } = checked(tagged, input, 'typed value')
  return checked(types[$type] as z.ZodType, value, $type) as Value
}

export function decodeMap(map: ScriptMap = {}): ValueMap {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, decodeValue(value)]))
}

/** Bolt sends a number beside each element id, and Neo4j's element ids end in that number. */
function numericId(elementId: string): number {
  return Number(/\d{1,15}$/.exec(elementId)?.[0] ?? -1)
}
