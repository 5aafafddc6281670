import { type Dialect, latestDialect } from '../packstream/dialect.js'
import { asRefusal, refusal } from '../packstream/encode-errors.js'
import { Encoder } from '../packstream/encoder.js'
import { copyForSocket, rangeOf } from '../packstream/platform.js'
import type { Packable } from '../packstream/structure.js'

const MAX_CHUNK = 0xffff
/** A buffer that has grown past this is given away with its bytes, so that an idle connection stays small. */
const MAX_KEPT_BYTES = 128 * 1024

/** Collects chunked messages for one write to a socket. */
export class MessageWriter {
  readonly #encoder: Encoder

  constructor(dialect: Dialect = latestDialect) {
    this.#encoder = new Encoder(dialect)
  }

  get dialect(): Dialect {
    return this.#encoder.dialect
  }

  set dialect(dialect: Dialect) {
    this.#encoder.dialect = dialect
  }

  /** The number of bytes waiting to be taken. */
  get length(): number {
    return this.#encoder.position
  }

  /** Appends a message. If a field cannot be carried, this throws a `UsageError` and keeps nothing of the message. */
  write(tag: number, fields: readonly Packable[] = []): void {
    const start = this.#openMessage()
    try {
      this.#encoder.structure(tag, fields)
      this.#closeMessage(start)
    } catch (error) {
      this.#encoder.position = start
      throw asRefusal(error)
    }
  }

  /** Appends a message that is already encoded. An empty one is a NOOP. */
  writePayload(payload: Uint8Array): void {
    const start = this.#openMessage()
    this.#encoder.raw(payload)
    this.#closeMessage(start)
  }

  /** Drops the messages written since `length` was read. */
  truncate(length: number): void {
    if (!Number.isInteger(length) || length < 0 || length > this.length) {
      throw refusal(`Cannot truncate ${this.length} bytes to ${length}`)
    }
    this.#encoder.position = length
  }

  /** Gives all that was written, and starts afresh. The writer never touches those bytes again. */
  take(): Uint8Array {
    const encoder = this.#encoder
    const { bytes, position } = encoder
    if (bytes.length > MAX_KEPT_BYTES) {
      encoder.release()
      return rangeOf(bytes, 0, position)
    }
    encoder.position = 0
    return copyForSocket(bytes, position)
  }

  #openMessage(): number {
    const encoder = this.#encoder
    encoder.reserve(2)
    encoder.position += 2
    return encoder.position - 2
  }

  /** The payload was written in one piece. Its chunks are moved apart, last first, to make room for their headers. */
  #closeMessage(start: number): void {
    const encoder = this.#encoder
    const size = encoder.position - start - 2
    const chunks = Math.ceil(size / MAX_CHUNK)
    encoder.reserve(chunks * 2)
    const { bytes, view } = encoder
    for (let chunk = chunks - 1; chunk >= 0; chunk--) {
      const from = start + 2 + chunk * MAX_CHUNK
      const length = Math.min(MAX_CHUNK, size - chunk * MAX_CHUNK)
      if (chunk > 0) bytes.copyWithin(from + chunk * 2, from, from + length)
      view.setUint16(from + chunk * 2 - 2, length)
    }
    encoder.position += chunks * 2
    view.setUint16(encoder.position - 2, 0)
  }
}
