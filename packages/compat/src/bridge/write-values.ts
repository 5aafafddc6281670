import * as native from 'cypherwire'
import { driverError, error } from '../errors.js'
import type { LooseMap } from '../loose.js'
import { wholeNumber } from '../values/checks.js'
import { isDuration } from '../values/duration.js'
import { isNode, isPath, isRelationship } from '../values/graph.js'
import { isInt, toBigInt } from '../values/integer.js'
import type { DateFields, TimeFields } from '../values/iso-text.js'
import { isPoint } from '../values/point.js'
import { type DateTime, isDate, isDateTime, isLocalDateTime, isLocalTime, isTime } from '../values/temporal.js'
import { isUnsupportedType } from '../values/unsupported-type.js'
import { isUUID } from '../values/uuid.js'
import { isVector } from '../values/vector.js'

const maxDepth = 500

/** Turns neo4j-driver's values into the native driver's, which then refuses what Cypher lacks. */
export class ValueWriter {
  /** Every number is a float, but in this mode the native driver sends a whole one as an integer unless told. */
  readonly #marksFloats: boolean

  constructor(nativeMode: native.IntegerMode) {
    this.#marksFloats = nativeMode === 'auto'
  }

  /** Gives a copy. */
  parameters(parameters: LooseMap): LooseMap {
    return Object.fromEntries(
      Object.entries(parameters).map(([name, value]) => {
        try {
          return [name, this.#value(value, 0)]
        } catch (cause) {
          const message = `Parameter $${name} cannot be sent: ${(cause as Error).message}`
          throw driverError(message, error.PROTOCOL_ERROR, cause as Error)
        }
      }),
    )
  }

  #value(value: unknown, depth: number): unknown {
    if (typeof value === 'string') return value.toWellFormed()
    if (typeof value === 'number') return this.#marksFloats && Number.isInteger(value) ? native.float(value) : value
    if (typeof value !== 'object' || value === null) return value
    if (depth > maxDepth) throw new Error(`it holds itself, or is nested more than ${maxDepth} levels deep`)
    if (isInt(value)) return toBigInt(value)
    if (Array.isArray(value)) return this.#list(value, depth)
    if (value instanceof String) return value.toWellFormed()
    return writeTyped(value) ?? (isIterable(value) ? this.#list(value, depth) : this.#map(value, depth))
  }

  #list(items: Iterable<unknown>, depth: number): unknown[] {
    const list: unknown[] = []
    for (const item of items) list.push(this.#value(item, depth + 1) ?? null)
    return list
  }

  /** An instance of any other class goes as the map of its own fields. */
  #map(object: LooseMap, depth: number): LooseMap {
    const map = { ...object }
    for (const key of Object.keys(map)) map[key] = this.#value(map[key], depth + 1)
    return map
  }
}

function writeTyped(value: unknown): object | undefined {
  if (isDateTime(value)) return writeDateTime(value)
  if (isDate(value)) return new native.LocalDate(...date(value))
  if (isLocalDateTime(value)) return new native.LocalDateTime(...date(value), ...time(value))
  if (isTime(value)) return new native.OffsetTime(...time(value), wholeNumber(value.timeZoneOffsetSeconds))
  if (isLocalTime(value)) return new native.LocalTime(...time(value))
  if (isDuration(value)) {
    const { months, days, seconds, nanoseconds } = value
    return new native.Duration(toBigInt(months), toBigInt(days), toBigInt(seconds), toBigInt(nanoseconds))
  }
  if (isPoint(value)) return new native.Point(wholeNumber(value.srid), value.x, value.y, value.z ?? undefined)
  if (isVector(value)) return new native.Vector(value._typedArray.slice())
  if (isUUID(value)) return native.Uuid.fromBytes(value._typedArray)
  if (isNode(value) || isRelationship(value) || isPath(value)) {
    throw new Error('it has part of a graph in it. Pass an elementId or the properties')
  }
  if (isUnsupportedType(value)) throw new Error('it stands in for a value that the server could not send')

  const tag = Object.prototype.toString.call(value)
  if (tag === '[object Int8Array]') return new Uint8Array(value as Int8Array)
  return tag === '[object Date]' ? native.DateTime.fromDate(value as Date) : undefined
}

function writeDateTime(value: DateTime): native.DateTime {
  const { timeZoneId: timeZone, timeZoneOffsetSeconds: offset } = value
  const offsetSeconds = offset === undefined || offset === null ? undefined : wholeNumber(offset)
  const clock = new native.LocalDateTime(...date(value), ...time(value))
  return native.DateTime.from({ ...clock, timeZone: timeZone ?? undefined, offsetSeconds })
}

function date({ year, month, day }: DateFields): [number, number, number] {
  return [wholeNumber(year), wholeNumber(month), wholeNumber(day)]
}

function time({ hour, minute, second, nanosecond }: TimeFields): [number, number, number, number] {
  return [wholeNumber(hour), wholeNumber(minute), wholeNumber(second), wholeNumber(nanosecond)]
}

function isIterable(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value
}
