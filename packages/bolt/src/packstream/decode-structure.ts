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
} from '@cypherwire/core'
import { malformed } from './decode-errors.js'
import { hex, StructureTag } from './markers.js'
import { Names, rootShape, type Shape } from './shapes.js'
import { Structure } from './structure.js'
import { vectorFromFields } from './vectors.js'
import { addSeconds, fromWallClock } from './wall-clock.js'

/** What to do with structures: refuse those that are not values, keep those as they are, or keep them all. */
export type StructurePolicy = 'values' | 'any' | 'raw'

/** What the fields of a structure are read from: the decoder. */
interface FieldReader {
  readonly structures: StructurePolicy
  readonly bigints: boolean
  byte(): number
  integer(): number | bigint
  float(): number
  string(): string
  elementId(): string
  nameAfter(shape: Shape): Shape
  borrowedBytes(): Uint8Array
  listSize(): number
  structureSize(): number
  map(depth: number): ValueMap
  fields(count: number, depth: number): Value[]
}

type Id = number | bigint

/** A relationship inside a path, which leaves its ends to the path's sequence. */
interface UnboundRelationship {
  readonly id: Id
  readonly type: string
  readonly properties: ValueMap
  readonly elementId: string
}

/** Reads the fields of a structure straight into its class. Tags and sizes tell the forms of all versions apart. */
export function readStructure(decoder: FieldReader, tag: number, size: number, depth: number): Value {
  if (decoder.structures === 'raw') return readPlain(decoder, tag, size, depth)
  switch (tag) {
    case StructureTag.node:
      return readNode(decoder, size, depth)
    case StructureTag.relationship:
      return readRelationship(decoder, size, depth)
    case StructureTag.path:
      expectSize('Path', size, 3)
      return readPath(decoder, depth)
    case StructureTag.date:
      expectSize('Date', size, 1)
      return LocalDate.fromEpochDay(readNumber(decoder))
    case StructureTag.localTime:
      expectSize('LocalTime', size, 1)
      return LocalTime.fromNanoOfDay(readNumber(decoder))
    case StructureTag.offsetTime:
      expectSize('Time', size, 2)
      return OffsetTime.fromNanoOfDay(readNumber(decoder), readNumber(decoder))
    case StructureTag.localDateTime:
      expectSize('LocalDateTime', size, 2)
      return LocalDateTime.fromEpochSeconds(decoder.integer(), readNumber(decoder))
    case StructureTag.offsetDateTime:
      expectSize('DateTime', size, 3)
      return new DateTime(decoder.integer(), readNumber(decoder), readNumber(decoder))
    case StructureTag.zonedDateTime:
      expectSize('DateTime', size, 3)
      return new DateTime(decoder.integer(), readNumber(decoder), readNamed(decoder, Names.zone))
    case StructureTag.legacyOffsetDateTime: {
      expectSize('DateTime', size, 3)
      const seconds = decoder.integer()
      const nanosecond = readNumber(decoder)
      const offset = readNumber(decoder)
      return new DateTime(addSeconds(seconds, -offset), nanosecond, offset)
    }
    case StructureTag.legacyZonedDateTime:
      expectSize('DateTime', size, 3)
      return fromWallClock(decoder.integer(), readNumber(decoder), readNamed(decoder, Names.zone))
    case StructureTag.duration:
      expectSize('Duration', size, 4)
      return new Duration(decoder.integer(), decoder.integer(), decoder.integer(), readNumber(decoder))
    case StructureTag.point2d:
      expectSize('Point', size, 3)
      return new Point(readNumber(decoder), decoder.float(), decoder.float())
    case StructureTag.point3d:
      expectSize('Point', size, 4)
      return new Point(readNumber(decoder), decoder.float(), decoder.float(), decoder.float())
    case StructureTag.vector:
      expectSize('Vector', size, 2)
      return vectorFromFields(decoder.borrowedBytes(), decoder.borrowedBytes())
    case StructureTag.unsupported:
      expectSize('UnsupportedType', size, 4)
      return readUnsupported(decoder, depth)
    default:
      if (decoder.structures === 'any') return readPlain(decoder, tag, size, depth)
      throw malformed(`no value has the structure tag ${hex(tag)}`)
  }
}

/** Only `unpack` asks for these, and its own type admits them. */
function readPlain(decoder: FieldReader, tag: number, size: number, depth: number): Value {
  return new Structure(tag, decoder.fields(size, depth)) as unknown as Value
}

function readNode(decoder: FieldReader, size: number, depth: number): Node {
  if (size !== 3) expectSize('Node', size, 4)
  const id = readId(decoder)
  const labels = readLabels(decoder)
  const properties = decoder.map(depth)
  return new Node(size === 4 ? decoder.elementId() : String(id), labels, properties, id)
}

function readLabels(decoder: FieldReader): string[] {
  const count = decoder.listSize()
  // The usual case, in an array with no spare room.
  if (count === 1) return [readNamed(decoder, Names.labels)]
  const labels: string[] = []
  let shape = rootShape(Names.labels)
  for (let index = 0; index < count; index++) {
    shape = decoder.nameAfter(shape)
    labels.push(shape.text)
  }
  return labels
}

function readRelationship(decoder: FieldReader, size: number, depth: number): Relationship {
  if (size !== 5) expectSize('Relationship', size, 8)
  const id = readId(decoder)
  const startId = readId(decoder)
  const endId = readId(decoder)
  const type = readNamed(decoder, Names.type)
  const properties = decoder.map(depth)
  const elementId = size === 8 ? decoder.elementId() : String(id)
  const start = size === 8 ? decoder.elementId() : String(startId)
  const end = size === 8 ? decoder.elementId() : String(endId)
  return new Relationship(elementId, type, start, end, properties, id, startId, endId)
}

function readUnbound(decoder: FieldReader, size: number, depth: number): UnboundRelationship {
  if (size !== 3) expectSize('UnboundRelationship', size, 4)
  const id = readId(decoder)
  const type = readNamed(decoder, Names.type)
  const properties = decoder.map(depth)
  return { id, type, properties, elementId: size === 4 ? decoder.elementId() : String(id) }
}

/**
 * A path lists its distinct nodes and relationships, and then walks from the first node in pairs: a relationship,
 * counted from 1 and negative when crossed backwards, and the node that it leads to, counted from 0.
 */
function readPath(decoder: FieldReader, depth: number): Path {
  const distinctNodes = readAll(decoder, StructureTag.node, readNode, depth)
  const unbound = readAll(decoder, StructureTag.unboundRelationship, readUnbound, depth)
  const indices = decoder.listSize()
  let previous = distinctNodes[0]
  if (previous === undefined) throw malformed('a Path has no nodes')
  if (indices % 2 !== 0) throw malformed('a Path ends with a relationship')

  const nodes = [previous]
  const relationships: Relationship[] = []
  for (let index = 0; index < indices; index += 2) {
    const step = readNumber(decoder)
    const link = unbound[Math.abs(step) - 1]
    const next = distinctNodes[readNumber(decoder)]
    if (link === undefined || next === undefined) throw malformed('a Path refers to a part that it does not hold')
    const start = step > 0 ? previous : next
    const end = step > 0 ? next : previous
    relationships.push(
      new Relationship(
        link.elementId,
        link.type,
        start.elementId,
        end.elementId,
        link.properties,
        link.id,
        start.id,
        end.id,
      ),
    )
    nodes.push(next)
    previous = next
  }
  return new Path(nodes, relationships)
}

function readAll<Part>(
  decoder: FieldReader,
  tag: number,
  read: (decoder: FieldReader, size: number, depth: number) => Part,
  depth: number,
): Part[] {
  const parts: Part[] = []
  for (let left = decoder.listSize(); left > 0; left--) {
    const size = decoder.structureSize()
    if (decoder.byte() !== tag) throw malformed('a Path holds something other than nodes and relationships')
    parts.push(read(decoder, size, depth))
  }
  return parts
}

function readUnsupported(decoder: FieldReader, depth: number): Unsupported {
  const name = decoder.string()
  const version = `${readNumber(decoder)}.${readNumber(decoder)}`
  const { message } = decoder.map(depth)
  return new Unsupported(name, version, typeof message === 'string' ? message : undefined)
}

function readNamed(decoder: FieldReader, kind: Names): string {
  return decoder.nameAfter(rootShape(kind)).text
}

function readId(decoder: FieldReader): Id {
  const id = decoder.integer()
  return decoder.bigints ? BigInt(id) : id
}

function readNumber(decoder: FieldReader): number {
  const value = decoder.integer()
  if (typeof value === 'bigint') throw malformed('a field of a structure is out of range')
  return value
}

function expectSize(name: string, size: number, expected: number): void {
  if (size !== expected) throw malformed(`a ${name} has ${size} fields instead of ${expected}`)
}
