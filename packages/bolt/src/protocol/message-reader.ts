import { ProtocolError, type Value } from '@cypherwire/core'
import { type Floats, messageLimit } from '@cypherwire/core/internal'
import { asProtocolError, malformed } from '../packstream/decode-errors.js'
import { type DecodeOptions, Decoder } from '../packstream/decoder.js'
import { allocate, noBytes, noView, rangeOf, viewOf } from '../packstream/platform.js'
import { LargeRecord } from './large-record.js'

/** Receives whole messages. `bytes` is the size of the payload, without its chunk headers. */
export interface MessageSink {
  /** A RECORD. The array is the sink's to keep, and `floats` has the positions of its floats. */
  onRecord(values: Value[], bytes: number, floats: Floats): void
  /** Any other message. Its integers are numbers wherever that is exact, whatever the integer mode. */
  onMessage(tag: number, fields: Value[], bytes: number): void
  onSkippedRecord?(bytes: number): void
}

/** How a `MessageReader` reads values, and the largest message that it accepts. */
export interface MessageReaderOptions extends DecodeOptions {
  /** By default a quarter of the heap, up to 256 MiB. */
  maxMessageBytes?: number | undefined
}

const RECORD = 0x71
const MAX_CHUNK = 0xffff
/** A RECORD of more than this is decoded while it arrives. */
const LARGE_RECORD_BYTES = 256 * 1024
const FIRST_CAPACITY = 1024
/** A buffer that has grown past this is dropped after its message, so that an idle connection stays small. */
const MAX_KEPT_BYTES = 128 * 1024

/** Turns the bytes of a socket, split anywhere, into messages. It reads the values of every Bolt version. */
export class MessageReader {
  /** While set, RECORDs are dropped without being decoded. The sink may change it. */
  skipRecords = false
  readonly #sink: MessageSink
  readonly #decoder: Decoder
  readonly #options: DecodeOptions
  readonly #bigints: boolean
  readonly #maxMessageBytes: number | undefined
  /** Where a message is put together when it does not arrive as one whole chunk. */
  #held = noBytes
  #heldView = noView
  #heldSize = 0
  /** What the current chunk still lacks. At 0, a chunk header comes next. */
  #chunkLeft = 0
  /** The first byte of a chunk header whose second has not come, or -1. */
  #halfHeader = -1
  #largeRecord: LargeRecord | undefined

  constructor(sink: MessageSink, options: MessageReaderOptions = {}) {
    this.#sink = sink
    this.#options = options
    this.#decoder = new Decoder(options, 'values')
    this.#bigints = options.integers === 'bigint'
    this.#maxMessageBytes = options.maxMessageBytes
  }

  /** Whether part of a message has arrived and the rest has not. */
  get midMessage(): boolean {
    return this.#heldSize > 0 || this.#chunkLeft > 0 || this.#halfHeader >= 0
  }

  /**
   * Calls the sink for each message that the first `length` bytes complete, and keeps no reference to them. Throws a
   * `ProtocolError` for bad bytes or a passed limit. After any throw the stream has lost its place, and must be closed.
   */
  feed(bytes: Uint8Array, length: number = bytes.length): void {
    const view = viewOf(bytes)
    let position = 0
    while (position < length) {
      if (!this.midMessage) position = this.#readInPlace(bytes, view, position, length)
      if (position < length) position = this.#assemble(bytes, position, length)
    }
    this.#decoder.open(noBytes, noView, 0, 0)
    if (this.#heldSize > LARGE_RECORD_BYTES && this.#held[1] === RECORD && !this.skipRecords) {
      this.#largeRecord ??= new LargeRecord(this.#options)
      this.#largeRecord.advance(this.#held, this.#heldView, this.#heldSize)
    }
  }

  /** Decodes messages where they lie, for as long as each is one whole chunk. Gives where it stopped. */
  #readInPlace(bytes: Uint8Array, view: DataView, start: number, length: number): number {
    const limit = this.#maxMessageBytes ?? MAX_CHUNK
    let position = start
    while (position + 4 < length) {
      const size = view.getUint16(position)
      const end = position + 2 + size
      if (size === 0 || size > limit || end + 2 > length || view.getUint16(end) !== 0) break
      this.#deliver(bytes, view, position + 2, end)
      position = end + 2
    }
    return position
  }

  /** Takes one step through anything else: a byte of a chunk header, or as much of a chunk as is here. */
  #assemble(bytes: Uint8Array, position: number, length: number): number {
    if (this.#chunkLeft > 0) {
      const end = Math.min(position + this.#chunkLeft, length)
      this.#hold(rangeOf(bytes, position, end))
      this.#chunkLeft -= end - position
      return end
    }
    const byte = bytes[position] as number
    if (this.#halfHeader < 0) {
      this.#halfHeader = byte
      return position + 1
    }
    this.#chunkLeft = (this.#halfHeader << 8) | byte
    this.#halfHeader = -1
    const size = this.#heldSize + this.#chunkLeft
    const limit = messageLimit(this.#maxMessageBytes, size)
    if (size > limit) {
      throw new ProtocolError(`A message is larger than ${limit} bytes; \`limits.maxMessageBytes\` sets that limit`)
    }
    // An empty chunk ends a message. With no message before it, it is a NOOP.
    if (this.#chunkLeft === 0 && this.#heldSize > 0) this.#deliverHeld()
    return position + 1
  }

  #hold(piece: Uint8Array): void {
    const needed = this.#heldSize + piece.length
    if (needed > this.#held.length) {
      const limit = messageLimit(this.#maxMessageBytes, needed * 2)
      const grown = allocate(Math.min(Math.max(needed * 2, FIRST_CAPACITY), limit))
      grown.set(rangeOf(this.#held, 0, this.#heldSize))
      this.#held = grown
      this.#heldView = viewOf(grown)
    }
    this.#held.set(piece, this.#heldSize)
    this.#heldSize = needed
  }

  #deliverHeld(): void {
    const bytes = this.#held
    const view = this.#heldView
    const size = this.#heldSize
    const largeRecord = this.#largeRecord
    this.#largeRecord = undefined
    this.#heldSize = 0
    if (bytes.length > MAX_KEPT_BYTES) {
      this.#held = noBytes
      this.#heldView = noView
    }
    if (largeRecord && !this.skipRecords)
      this.#sink.onRecord(largeRecord.finish(bytes, view, size), size, largeRecord.floats)
    else this.#deliver(bytes, view, 0, size)
  }

  #deliver(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    const size = end - start
    const isRecord = size > 1 && bytes[start + 1] === RECORD
    if (isRecord && this.skipRecords) {
      this.#sink.onSkippedRecord?.(size)
      return
    }
    this.#decoder.open(bytes, view, start, end)
    const values = this.#decode(isRecord)
    if (isRecord) this.#sink.onRecord(values, size, this.#decoder.rowFloats)
    else this.#sink.onMessage(bytes[start + 1] as number, values, size)
  }

  /** The values of a RECORD, or the fields of any other message. */
  #decode(isRecord: boolean): Value[] {
    const decoder = this.#decoder
    decoder.bigints = isRecord && this.#bigints
    try {
      const fieldCount = decoder.structureSize()
      decoder.byte()
      if (isRecord && fieldCount !== 1) throw malformed(`a RECORD has ${fieldCount} fields instead of 1`)
      const values = isRecord ? decoder.row() : decoder.fields(fieldCount, 0)
      decoder.expectEnd()
      return values
    } catch (error) {
      throw asProtocolError(error)
    }
  }
}
