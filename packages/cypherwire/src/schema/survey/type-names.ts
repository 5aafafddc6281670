import {
  DateTime,
  Duration,
  LocalDate,
  LocalDateTime,
  LocalTime,
  OffsetTime,
  Point,
  Uuid,
  type Value,
  Vector,
} from '../../index.js'

const classes: [abstract new (...parts: never[]) => object, string][] = [
  [LocalDate, 'DATE'],
  [LocalTime, 'LOCAL TIME'],
  [OffsetTime, 'ZONED TIME'],
  [LocalDateTime, 'LOCAL DATETIME'],
  [DateTime, 'ZONED DATETIME'],
  [Duration, 'DURATION'],
  [Point, 'POINT'],
  [Vector, 'VECTOR'],
  [Uuid, 'UUID'],
]
const primitives: Record<string, string> = { string: 'STRING', boolean: 'BOOLEAN', bigint: 'INTEGER', number: 'FLOAT' }

/**
 * What `valueType()` would say of a property's value, except that a byte array is `ANY`. A stored list has elements of
 * one type. Unless the driver reads integers as `bigint`, a whole number is taken for an integer.
 */
export function typeNameOf(value: Value, hasBigInts: boolean): string {
  if (Array.isArray(value))
    return `LIST<${value[0] === undefined ? 'NOTHING' : typeNameOf(value[0], hasBigInts)}> NOT NULL`
  if (!hasBigInts && Number.isSafeInteger(value)) return 'INTEGER NOT NULL'
  return `${primitives[typeof value] ?? classes.find(([type]) => value instanceof type)?.[1] ?? 'ANY'} NOT NULL`
}
