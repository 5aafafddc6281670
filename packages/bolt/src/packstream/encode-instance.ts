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
import { isPlainObject } from '@cypherwire/core/internal'
import type { Dialect } from './dialect.js'
import { refusal } from './encode-errors.js'
import { Marker, StructureTag } from './markers.js'
import { type Packable, Structure } from './structure.js'
import { vectorFields } from './vectors.js'
import { addSeconds } from './wall-clock.js'

/** What an instance is written to: the encoder. */
interface FieldWriter {
  readonly dialect: Dialect
  byte(byte: number): void
  raw(bytes: Uint8Array): void
  number(value: number): void
  float(value: number): void
  floats(values: Float64Array): void
  byteArray(value: Uint8Array): void
  map(map: { readonly [key: string]: Packable | undefined }): void
  structure(tag: number, fields: readonly Packable[]): void
}

/** Writes any object but an array or an ordinary map. */
export function writeInstance(encoder: FieldWriter, value: object): void {
  if (value instanceof Float) encoder.float(value.value)
  else if (ArrayBuffer.isView(value)) writeTypedArray(encoder, value)
  else if (value instanceof Point) writePoint(encoder, value)
  else if (value instanceof Uuid) writeUuid(encoder, value)
  else if (isPlainObject(value)) encoder.map(value as Record<string, Packable>)
  else {
    const { tag, fields } = toStructure(value, encoder.dialect)
    encoder.structure(tag, fields)
  }
}

function toStructure(value: object, dialect: Dialect): Structure {
  if (value instanceof DateTime) return dateTimeStructure(value, dialect)
  if (value instanceof LocalDate) return new Structure(StructureTag.date, [value.toEpochDay()])
  if (value instanceof LocalDateTime)
    return new Structure(StructureTag.localDateTime, [value.toEpochSeconds(), value.nanosecond])
  if (value instanceof LocalTime) return new Structure(StructureTag.localTime, [value.toNanoOfDay()])
  if (value instanceof OffsetTime)
    return new Structure(StructureTag.offsetTime, [value.toNanoOfDay(), value.offsetSeconds])
  if (value instanceof Duration) {
    return new Structure(StructureTag.duration, [value.months, value.days, value.seconds, value.nanoseconds])
  }
  if (value instanceof Vector) {
    if (!dialect.vectors) throw tooOld('A Vector', '6.0')
    return new Structure(StructureTag.vector, vectorFields(value))
  }
  if (value instanceof Structure) return value
  if (value instanceof Node) return nodeStructure(value, dialect)
  if (value instanceof Relationship) return relationshipStructure(value, dialect)
  if (value instanceof Path) return pathStructure(value, dialect)
  if (value instanceof Unsupported) {
    if (!dialect.vectors) throw tooOld('An Unsupported value', '6.0')
    const [major = 0, minor = 0] = value.minimumProtocolVersion?.split('.').map(Number) ?? []
    return new Structure(StructureTag.unsupported, [value.name, major, minor, { message: value.message }])
  }
  throw refusal(`PackStream cannot carry an instance of ${value.constructor?.name || 'an unnamed class'}`)
}

function writeTypedArray(encoder: FieldWriter, value: ArrayBufferView): void {
  // The tag, unlike `instanceof`, holds across realms.
  const kind = (value as Uint8Array)[Symbol.toStringTag] as string
  if (kind === 'Uint8Array') encoder.byteArray(value as Uint8Array)
  else if (kind === 'Float64Array') encoder.floats(value as Float64Array)
  else throw refusal(`PackStream cannot carry an instance of ${kind}`)
}

function writePoint(encoder: FieldWriter, { srid, x, y, z }: Point): void {
  encoder.byte(Marker.structure | (z === undefined ? 3 : 4))
  encoder.byte(z === undefined ? StructureTag.point2d : StructureTag.point3d)
  encoder.number(srid)
  encoder.float(x)
  encoder.float(y)
  if (z !== undefined) encoder.float(z)
}

function writeUuid(encoder: FieldWriter, value: Uuid): void {
  if (!encoder.dialect.uuids) throw tooOld('A Uuid', '6.1')
  encoder.byte(Marker.uuid)
  encoder.raw(value.toBytes())
}

function dateTimeStructure(value: DateTime, dialect: Dialect): Structure {
  const { epochSeconds, nanosecond, zone } = value
  const named = typeof zone === 'string'
  if (named && !dialect.repeatedHours && isSecondPass(value, zone)) {
    throw refusal(
      'A DateTime in the repeated hour of a named zone needs Bolt 5.0, and would arrive as another instant on this ' +
        'connection. Give it an offset in place of the zone',
    )
  }
  if (dialect.utcDateTimes) {
    return new Structure(named ? StructureTag.zonedDateTime : StructureTag.offsetDateTime, [
      epochSeconds,
      nanosecond,
      zone,
    ])
  }
  const wallClock = addSeconds(epochSeconds, value.offsetSeconds)
  return new Structure(named ? StructureTag.legacyZonedDateTime : StructureTag.legacyOffsetDateTime, [
    wallClock,
    nanosecond,
    zone,
  ])
}

function isSecondPass(value: DateTime, timeZone: string): boolean {
  return DateTime.from({ ...value.toLocalDateTime(), timeZone }).epochSeconds !== value.epochSeconds
}

function nodeStructure({ id, elementId, labels, properties }: Node, dialect: Dialect): Structure {
  const fields: Packable[] = [id ?? numericId(elementId, dialect), labels, properties]
  if (dialect.elementIds) fields.push(elementId)
  return new Structure(StructureTag.node, fields)
}

function relationshipStructure(value: Relationship, dialect: Dialect): Structure {
  const fields: Packable[] = [
    value.id ?? numericId(value.elementId, dialect),
    value.startNodeId ?? numericId(value.startNodeElementId, dialect),
    value.endNodeId ?? numericId(value.endNodeElementId, dialect),
    value.type,
    value.properties,
  ]
  if (dialect.elementIds) fields.push(value.elementId, value.startNodeElementId, value.endNodeElementId)
  return new Structure(StructureTag.relationship, fields)
}

function unboundStructure({ id, elementId, type, properties }: Relationship, dialect: Dialect): Structure {
  const fields: Packable[] = [id ?? numericId(elementId, dialect), type, properties]
  if (dialect.elementIds) fields.push(elementId)
  return new Structure(StructureTag.unboundRelationship, fields)
}

function pathStructure(path: Path, dialect: Dialect): Structure {
  const nodes = distinct(path.nodes)
  const relationships = distinct(path.relationships)
  const sequence = path.relationships.flatMap((relationship, step) => {
    const forwards = relationship.startNodeElementId === path.nodes[step]?.elementId
    const ordinal = (relationships.indices[step] as number) + 1
    return [forwards ? ordinal : -ordinal, nodes.indices[step + 1] as number]
  })
  return new Structure(StructureTag.path, [
    nodes.parts,
    relationships.parts.map((part) => unboundStructure(part, dialect)),
    sequence,
  ])
}

/** Each part once, and for each of `all` its place among those. */
function distinct<Part extends Node | Relationship>(all: readonly Part[]): { parts: Part[]; indices: number[] } {
  const parts: Part[] = []
  const places = new Map<string, number>()
  const indices = all.map((part) => {
    if (!places.has(part.elementId)) places.set(part.elementId, parts.push(part) - 1)
    return places.get(part.elementId) as number
  })
  return { parts, indices }
}

/** The wire always has a numeric id. Beside an element id, -1 stands for none. */
function numericId(elementId: string, dialect: Dialect): bigint | number {
  if (/^\d{1,18}$/.test(elementId)) return BigInt(elementId)
  if (!dialect.elementIds) throw tooOld('A node or relationship with no numeric id', '5.0')
  return -1
}

function tooOld(what: string, version: string): Error {
  return refusal(`${what} needs Bolt ${version} or later, and this connection speaks an older version`)
}
