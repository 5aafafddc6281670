import {
  DateTime,
  Duration,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  Unsupported,
  type Value,
  type ValueMap,
} from 'cypherwire'
import { LosslessNumber } from 'lossless-json'
import { type Message, message } from './channel.js'
import { BackendError } from './registry.js'

// biome-ignore lint/suspicious/noExplicitAny: each type of value has fields of its own
export type Typed = Message<any>
export type TypedMap = Readonly<Record<string, Typed>>

const srids = { cartesian: [7203, 9157], wgs84: [4326, 4979] } as const

/** Drivers run with `integers: 'bigint'`, so a `number` is always a float. */
export function readValue({ name, data }: Typed): Value {
  switch (name) {
    case 'CypherNull':
      return null
    case 'CypherBool':
    case 'CypherString':
      return data.value
    case 'CypherInt':
      return BigInt(data.value)
    case 'CypherFloat':
      return Number(data.value)
    case 'CypherBytes':
      return Buffer.from(data.value.replaceAll(' ', ''), 'hex')
    case 'CypherList':
      return data.value.map(readValue)
    case 'CypherMap':
      return readMap(data.value)
    case 'CypherPoint': {
      const srid = srids[data.system as keyof typeof srids][data.z === null ? 0 : 1]
      return new Point(srid, Number(data.x), Number(data.y), data.z === null ? undefined : Number(data.z))
    }
    case 'CypherDate':
      return new LocalDate(data.year, data.month, data.day)
    case 'CypherTime':
      return data.utc_offset_s === null
        ? new LocalTime(data.hour, data.minute, data.second, data.nanosecond)
        : new OffsetTime(data.hour, data.minute, data.second, data.nanosecond, data.utc_offset_s)
    case 'CypherDateTime': {
      const { year, month, day, hour, minute, second, nanosecond, utc_offset_s: offset, timezone_id: zone } = data
      if (offset === null && zone === null) return new LocalDateTime(year, month, day, hour, minute, second, nanosecond)
      const place = { offsetSeconds: offset ?? undefined, timeZone: zone ?? undefined }
      return DateTime.from({ year, month, day, hour, minute, second, nanosecond, ...place })
    }
    case 'CypherDuration':
      return new Duration(data.months, data.days, data.seconds, data.nanoseconds)
    default:
      throw new BackendError(`The backend cannot read a ${name}`)
  }
}

export function readMap(map: TypedMap | null | undefined): ValueMap {
  return Object.fromEntries(Object.entries(map ?? {}).map(([key, value]) => [key, readValue(value)]))
}

export function writeValue(value: Value | undefined): Typed {
  if (value === null || value === undefined) return message('CypherNull', { value: null })
  if (typeof value === 'boolean') return message('CypherBool', { value })
  if (typeof value === 'string') return message('CypherString', { value })
  if (typeof value === 'bigint') return message('CypherInt', { value })
  if (typeof value === 'number') return message('CypherFloat', { value: writeFloat(value) })
  if (Array.isArray(value)) return message('CypherList', { value: value.map(writeValue) })
  if (value instanceof Uint8Array) {
    return message('CypherBytes', { value: Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join(' ') })
  }
  // TestKit has no type for a value that cannot be read, and expects an error for its row.
  if (value instanceof Unsupported) throw new TypeError(value.message)
  if (value instanceof Point) {
    const system = srids.wgs84.some((srid) => srid === Number(value.srid)) ? 'wgs84' : 'cartesian'
    const [x, y, z] = [value.x, value.y, value.z].map((part) => (part === undefined ? null : writeFloat(part)))
    return message('CypherPoint', { system, x, y, z })
  }
  return writeGraph(value) ?? writeTemporal(value) ?? message('CypherMap', { value: writeMap(value as ValueMap) })
}

export function writeMap(map: ValueMap): TypedMap {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, writeValue(value)]))
}

/** Outside rows, the driver gives integers as numbers in every mode. */
export function writeDiagnostics(diagnostics: ValueMap): TypedMap {
  const exact = (value: Value): Value => {
    if (Number.isSafeInteger(value)) return BigInt(value as number)
    if (Array.isArray(value)) return value.map(exact)
    if (value?.constructor !== Object) return value
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, exact(inner)]))
  }
  return writeMap(exact(diagnostics) as ValueMap)
}

/** The driver gives the server's own text where TestKit has an enumeration. */
export function enumerated(text: unknown, known: readonly string[]): string {
  return known.find((name) => name === text) ?? 'UNKNOWN'
}

/** Python would read a float that has no exponent or fraction as an integer. */
function writeFloat(value: number): LosslessNumber | string {
  if (Number.isFinite(value)) return new LosslessNumber(Object.is(value, -0) ? '-0.0' : value.toExponential())
  return value > 0 ? '+Infinity' : String(value)
}

function writeGraph(value: object): Typed | undefined {
  const fields = (named: Record<string, Value | readonly Value[] | undefined>): TypedMap => writeMap(named as ValueMap)
  if (value instanceof Node) {
    const { id, labels, properties, elementId } = value
    return message('CypherNode', fields({ id, labels, props: properties, elementId }))
  }
  if (value instanceof Relationship) {
    const { id, startNodeId, endNodeId, type, properties, elementId, startNodeElementId, endNodeElementId } = value
    const ids = { id, startNodeId, endNodeId, elementId, startNodeElementId, endNodeElementId }
    return message('CypherRelationship', fields({ ...ids, type, props: properties }))
  }
  if (!(value instanceof Path)) return undefined
  return message('CypherPath', fields({ nodes: value.nodes, relationships: value.relationships }))
}

function writeTemporal(value: object): Typed | undefined {
  const date = ({ year, month, day }: LocalDate | LocalDateTime | DateTime): object => ({ year, month, day })
  const time = (of: LocalTime | OffsetTime | LocalDateTime | DateTime): object => {
    return { hour: of.hour, minute: of.minute, second: of.second, nanosecond: of.nanosecond }
  }
  if (value instanceof LocalDate) return message('CypherDate', date(value))
  if (value instanceof LocalTime) return message('CypherTime', time(value))
  if (value instanceof OffsetTime) return message('CypherTime', { ...time(value), utc_offset_s: value.offsetSeconds })
  if (value instanceof LocalDateTime) return message('CypherDateTime', { ...date(value), ...time(value) })
  if (value instanceof DateTime) {
    const place = { utc_offset_s: value.offsetSeconds, timezone_id: value.timeZone }
    return message('CypherDateTime', { ...date(value), ...time(value), ...place })
  }
  if (!(value instanceof Duration)) return undefined
  const { months, days, seconds, nanoseconds } = value
  return message('CypherDuration', { months, days, seconds, nanoseconds })
}
