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
  Uuid,
  Vector,
} from '@cypherwire/core'
import { toInteger } from '@cypherwire/core/internal'
import fc from 'fast-check'
import { MessageReader, type MessageReaderOptions, MessageWriter, type Packable } from '../../src/packstream/index.js'

export const RECORD = 0x71
export const SUCCESS = 0x70

export const bytesOf = (hex: string) => new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'))
export const hexOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex')

export function recordingReader(options?: MessageReaderOptions) {
  const seen: { tag: number | 'skipped'; values?: unknown[]; bytes: number }[] = []
  const reader = new MessageReader(
    {
      onRecord: (values, bytes) => seen.push({ tag: RECORD, values, bytes }),
      onMessage: (tag, values, bytes) => seen.push({ tag, values, bytes }),
      onSkippedRecord: (bytes) => seen.push({ tag: 'skipped', bytes }),
    },
    options,
  )
  return { reader, seen }
}

export function records(...rows: Packable[][]) {
  const writer = new MessageWriter()
  for (const row of rows) writer.write(RECORD, [row])
  return writer.take()
}

export function framed(payload: Uint8Array) {
  const writer = new MessageWriter()
  writer.writePayload(payload)
  return writer.take()
}

/** Feeds pieces of the given sizes, over and over, through one buffer that is overwritten after each. */
export function feedInPieces(reader: MessageReader, bytes: Uint8Array, sizes: number[]) {
  const socketBuffer = new Uint8Array(Math.max(...sizes) + 11).subarray(3)
  for (let position = 0, turn = 0; position < bytes.length; turn++) {
    const piece = bytes.subarray(position, position + (sizes[turn % sizes.length] as number))
    socketBuffer.set(piece)
    reader.feed(socketBuffer, piece.length)
    socketBuffer.fill(turn % 2 === 0 ? 0 : 0xee)
    position += piece.length
  }
}

const between = (min: number, max: number) => fc.integer({ min, max })
const int64 = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
const nanosecond = between(0, 999_999_999)
const nanoOfDay = between(0, 86_399_999_999_999)
const offset = between(-64_800, 64_800)
const epochSeconds = fc.bigInt({ min: -(3n * 10n ** 16n), max: 3n * 10n ** 16n })
const text = fc.oneof(
  fc.string({ maxLength: 70, size: 'max' }),
  fc.string({ unit: 'binary', maxLength: 90, size: 'max' }),
)
const key = fc.oneof(fc.constantFrom('a', 'ab', 'name', '__proto__', 'toString', '', '0', 'ключ'), text)
const id = between(0, 2 ** 40)

const scalar = fc.oneof(
  fc.constant(null),
  fc.boolean(),
  between(-200, 200),
  fc.integer(),
  fc.maxSafeInteger(),
  int64.map(toInteger),
  fc.double(),
  text,
  fc.uint8Array({ maxLength: 300 }),
  fc.array(fc.double(), { maxLength: 20 }),
  between(-1e9, 1e9).map((day) => LocalDate.fromEpochDay(day)),
  nanoOfDay.map((nanos) => LocalTime.fromNanoOfDay(nanos)),
  fc.tuple(nanoOfDay, offset).map((fields) => OffsetTime.fromNanoOfDay(...fields)),
  fc.tuple(epochSeconds, nanosecond).map((fields) => LocalDateTime.fromEpochSeconds(...fields)),
  fc
    .tuple(epochSeconds, nanosecond, fc.oneof(offset, fc.constantFrom('Europe/Oslo', 'Asia/Kathmandu')))
    .map((fields) => new DateTime(...fields)),
  fc.tuple(int64, int64, int64, nanosecond).map((fields) => new Duration(...fields)),
  fc.tuple(fc.double(), fc.double()).map((xy) => new Point(7203, ...xy)),
  fc.tuple(fc.double(), fc.double(), fc.double()).map((xyz) => new Point(9157, ...xyz)),
  fc
    .oneof(fc.int8Array(), fc.int16Array(), fc.int32Array(), fc.bigInt64Array(), fc.float32Array(), fc.float64Array())
    .map((values) => new Vector(values)),
  fc.uuid().map((uuid) => new Uuid(uuid)),
)

const mapOf = (values: fc.Arbitrary<unknown>, maxLength = 5) =>
  fc.array(fc.tuple(key, values), { maxLength, size: 'max' }).map((entries) => Object.fromEntries(entries) as never)

const properties = mapOf(scalar)
const node = fc
  .tuple(id, fc.array(text, { maxLength: 3 }), properties)
  .map(([id, labels, map]) => new Node(`4:db:${id}`, labels, map, id))

function relate(id: number, start: Node, end: Node) {
  return new Relationship(`5:db:${id}`, 'KNOWS', start.elementId, end.elementId, { id }, id, start.id, end.id)
}

/** A walk over a few nodes, so that it revisits some and has loops. */
const path = fc
  .tuple(
    fc.uniqueArray(node, { minLength: 3, maxLength: 3, selector: (each) => each.id }),
    fc.array(fc.tuple(between(0, 2), fc.boolean())),
  )
  .map(([pool, steps]) => {
    const nodes = [pool[0], ...steps.map(([place]) => pool[place])] as Node[]
    const relationships = steps.map(([, forwards], step) => {
      const [from, to] = nodes.slice(step) as [Node, Node]
      return forwards ? relate(step, from, to) : relate(step, to, from)
    })
    return new Path(nodes, relationships)
  })

export const anyValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { weight: 12, arbitrary: scalar },
    { weight: 2, arbitrary: fc.array(tie('value'), { maxLength: 6 }) },
    { weight: 2, arbitrary: mapOf(tie('value')) },
    { weight: 1, arbitrary: mapOf(fc.integer(), 140) },
    {
      weight: 1,
      arbitrary: fc.oneof(
        node,
        path,
        fc.tuple(id, node, node).map((parts) => relate(...parts)),
      ),
    },
  ),
})).value as fc.Arbitrary<Packable>

export const pieceSizes = fc.array(fc.oneof(between(1, 5), between(1, 2000)), { minLength: 1, maxLength: 8 })
