import * as native from 'cypherwire'
import type { Loose, LooseMap } from '../loose.js'
import { Duration } from '../values/duration.js'
import { Node, Path, PathSegment, Relationship } from '../values/graph.js'
import { exactOrInfinite, fromBigInt, Integer, type NumberOrInteger } from '../values/integer.js'
import type { DateFields, TimeFields } from '../values/iso-text.js'
import { Point } from '../values/point.js'
import { Date as CypherDate, DateTime, LocalDateTime, LocalTime, Time } from '../values/temporal.js'
import { UnsupportedType } from '../values/unsupported-type.js'
import { UUID } from '../values/uuid.js'
import { Vector } from '../values/vector.js'

type Whole = NumberOrInteger
export type IntegerForm = 'Integer' | 'number' | 'bigint'

const integerMakers: Record<IntegerForm, (value: bigint | number) => Whole> = {
  Integer: (value) => (typeof value === 'bigint' ? fromBigInt(value) : Integer.fromNumber(value)),
  number: (value) => exactOrInfinite(Number(value)),
  bigint: BigInt,
}

const floatKeys = new Set(['EstimatedRows', 'PageCacheHitRatio'])

/**
 * Turns the values of a native driver in `nativeMode` into neo4j-driver's. Lists and maps are changed in place, since
 * nothing else holds them; reading one twice does no harm.
 */
export class ValueReader {
  readonly integer: (value: bigint | number) => Whole
  /** Only `bigint` keeps 1 and 1.0 apart. Where both become numbers, `auto` spares making a bigint of each. */
  readonly nativeMode: native.IntegerMode

  constructor(form: IntegerForm) {
    this.nativeMode = form === 'number' ? 'auto' : 'bigint'
    this.integer = integerMakers[form]
  }

  value(value: unknown): unknown {
    if (typeof value === 'bigint') return this.integer(value)
    return typeof value === 'object' && value !== null ? this.#object(value) : value
  }

  list(list: unknown[]): unknown[] {
    for (let index = 0; index < list.length; index++) {
      const item = list[index]
      if (typeof item === 'bigint' || typeof item === 'object') list[index] = this.value(item)
    }
    return list
  }

  map(map: LooseMap): LooseMap {
    // Unlike `Object.keys`, this makes no list for each map.
    for (const key in map) {
      const item = map[key]
      if ((typeof item === 'bigint' || typeof item === 'object') && Object.hasOwn(map, key)) map[key] = this.value(item)
    }
    return map
  }

  /** A copy of a plan's arguments or a diagnostic record. The native driver gives their integers as numbers. */
  metadata(map: LooseMap): LooseMap {
    const read = (value: Loose): unknown => {
      if (Number.isInteger(value)) return this.integer(value)
      if (Array.isArray(value)) return value.map(read)
      return value && Object.getPrototypeOf(value) === Object.prototype ? this.metadata(value) : this.value(value)
    }
    return Object.fromEntries(
      Object.entries(map).map(([key, value]) => [key, floatKeys.has(key) ? value : read(value)]),
    )
  }

  /** Goes by prototype, which is much cheaper than a row of `instanceof` tests on branded classes. */
  #object(value: Loose): unknown {
    if (Array.isArray(value)) return this.list(value)
    switch (Object.getPrototypeOf(value)) {
      case Object.prototype:
        return this.map(value)
      case native.Node.prototype:
        return this.#node(value)
      case native.Relationship.prototype:
        return this.#relationship(value)
      case native.Path.prototype:
        return this.#path(value)
      case native.DateTime.prototype:
        return this.#dateTime(value)
      case native.LocalDate.prototype:
        return new CypherDate(...this.#date(value))
      case native.LocalDateTime.prototype:
        return new LocalDateTime(...this.#date(value), ...this.#time(value))
      case native.LocalTime.prototype:
        return new LocalTime(...this.#time(value))
      case native.OffsetTime.prototype:
        return new Time(...this.#time(value), this.integer(value.offsetSeconds))
      case native.Duration.prototype:
        return this.#duration(value)
      case native.Point.prototype:
        return new Point(this.integer(value.srid), value.x, value.y, value.z)
      case native.Vector.prototype:
        return new Vector(value.values)
      case native.Uuid.prototype:
        return new UUID(value.toBytes())
      case native.Unsupported.prototype:
        return unsupportedType(value)
      default:
        return value instanceof Uint8Array ? new Int8Array(value) : value
    }
  }

  #node({ id, elementId, labels, properties }: native.Node): Node<Whole> {
    return new Node(this.#identity(id, elementId), labels as string[], this.map(properties), elementId)
  }

  #relationship(relationship: native.Relationship): Relationship<Whole> {
    const { elementId, startNodeElementId, endNodeElementId } = relationship
    return new Relationship(
      this.#identity(relationship.id, elementId),
      this.#identity(relationship.startNodeId, startNodeElementId),
      this.#identity(relationship.endNodeId, endNodeElementId),
      relationship.type,
      this.map(relationship.properties),
      elementId,
      startNodeElementId,
      endNodeElementId,
    )
  }

  /** The Query API sends no numeric ids, but Neo4j ends each element id with one. */
  #identity(id: number | bigint | undefined, elementId: string): Whole {
    return this.integer(id ?? BigInt(/\d+$/.exec(elementId)?.[0] ?? -1))
  }

  #path(path: native.Path): Path<Whole> {
    const nodes = path.nodes.map((node) => this.#node(node))
    const nodeAt = (index: number): Node<Whole> => nodes[index] as Node<Whole>
    const segments = path.relationships.map(
      (relationship, index) => new PathSegment(nodeAt(index), this.#relationship(relationship), nodeAt(index + 1)),
    )
    return new Path(nodeAt(0), nodeAt(segments.length), segments)
  }

  #dateTime(value: native.DateTime): DateTime<Whole> {
    const clock = value.toLocalDateTime()
    return new DateTime(...this.#date(clock), ...this.#time(clock), this.integer(value.offsetSeconds), value.timeZone)
  }

  #duration({ months, days, seconds, nanoseconds }: native.Duration): Duration<Whole> {
    return new Duration(this.integer(months), this.integer(days), this.integer(seconds), this.integer(nanoseconds))
  }

  #date({ year, month, day }: Record<keyof DateFields, number>): [Whole, Whole, Whole] {
    return [this.integer(year), this.integer(month), this.integer(day)]
  }

  #time({ hour, minute, second, nanosecond }: Record<keyof TimeFields, number>): [Whole, Whole, Whole, Whole] {
    return [this.integer(hour), this.integer(minute), this.integer(second), this.integer(nanosecond)]
  }
}

function unsupportedType({ name, minimumProtocolVersion = '', message }: native.Unsupported): UnsupportedType {
  const [major = 0, minor = 0] = minimumProtocolVersion.split('.').map(Number)
  return new UnsupportedType(name, major, minor, message)
}
