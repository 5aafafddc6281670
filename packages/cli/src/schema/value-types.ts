import { type CypherType, printType, type ScalarKind, unionOf } from '@cypherwire/analyzer'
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
} from 'cypherwire'

const classes: [abstract new (...parts: never[]) => object, ScalarKind][] = [
  [Uint8Array, 'bytes'],
  [LocalDate, 'date'],
  [LocalTime, 'localTime'],
  [OffsetTime, 'zonedTime'],
  [LocalDateTime, 'localDateTime'],
  [DateTime, 'zonedDateTime'],
  [Duration, 'duration'],
  [Point, 'point'],
  [Vector, 'vector'],
  [Uuid, 'uuid'],
]
const primitives: Record<string, CypherType> = {
  string: { kind: 'string' },
  boolean: { kind: 'boolean' },
  bigint: { kind: 'integer' },
  number: { kind: 'float' },
}

/** The type of a property's value, read with `integers: 'bigint'`. A stored list has elements of one type. */
export function typeOfProperty(value: Value): CypherType {
  if (Array.isArray(value))
    return { kind: 'list', element: value[0] === undefined ? unionOf([]) : typeOfProperty(value[0]) }
  return primitives[typeof value] ?? { kind: classes.find(([type]) => value instanceof type)?.[1] ?? 'any' }
}

/** Whether `declared` holds every value of `found`. */
export function holds(declared: CypherType, found: CypherType): boolean {
  return printType(unionOf([declared, found])) === printType(declared)
}

/** For people. Whether a property can be absent is said apart. */
export function typeName(type: CypherType): string {
  return printType(type).replaceAll(' NOT NULL', '')
}
