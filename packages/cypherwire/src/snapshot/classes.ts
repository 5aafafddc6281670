import {
  DateTime,
  Duration,
  Float,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  Unsupported,
  Uuid,
  Vector,
} from '@cypherwire/core'

export interface StoredClass {
  readonly tag: number
  readonly type: new (...parameters: never[]) => object
  /** In the order of the constructor's parameters. */
  readonly fields: readonly string[]
  /** Checks the fields, where the constructor trusts its caller. */
  readonly fits?: (values: readonly unknown[]) => boolean
}

export const isTextList = (list: unknown): boolean =>
  Array.isArray(list) && list.every((item) => typeof item === 'string')
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value)
const isListOf = (type: StoredClass['type'], list: unknown): boolean =>
  Array.isArray(list) && list.every((item) => item instanceof type)

const date = ['year', 'month', 'day']
const time = ['hour', 'minute', 'second', 'nanosecond']
const ends = ['startNodeElementId', 'endNodeElementId']

/** Tags and the order of fields are part of the format: add to them, and never change them. */
export const storedClasses: readonly StoredClass[] = [
  {
    tag: 16,
    type: Node,
    fields: ['elementId', 'labels', 'properties', 'id'],
    fits: ([id, labels, properties]) => typeof id === 'string' && isTextList(labels) && isObject(properties),
  },
  {
    tag: 17,
    type: Relationship,
    fields: ['elementId', 'type', ...ends, 'properties', 'id', 'startNodeId', 'endNodeId'],
    fits: (values) => isTextList(values.slice(0, 4)) && isObject(values[4]),
  },
  {
    tag: 18,
    type: Path,
    fields: ['nodes', 'relationships'],
    fits: ([nodes, relationships]) => isListOf(Node, nodes) && isListOf(Relationship, relationships),
  },
  { tag: 19, type: DateTime, fields: ['epochSeconds', 'nanosecond', 'zone'] },
  { tag: 20, type: LocalDate, fields: date },
  { tag: 21, type: LocalTime, fields: time },
  { tag: 22, type: OffsetTime, fields: [...time, 'offsetSeconds'] },
  { tag: 23, type: LocalDateTime, fields: [...date, ...time] },
  { tag: 24, type: Duration, fields: ['months', 'days', 'seconds', 'nanoseconds'] },
  { tag: 25, type: Point, fields: ['srid', 'x', 'y', 'z'] },
  { tag: 26, type: Vector, fields: ['values'] },
  { tag: 27, type: Uuid, fields: ['value'] },
  { tag: 28, type: Unsupported, fields: ['name', 'minimumProtocolVersion', 'message'] },
  { tag: 29, type: Float, fields: ['value'] },
]
