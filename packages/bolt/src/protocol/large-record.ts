import type { Value, ValueMap } from '@cypherwire/core'
import { type FloatKeys, markFloats, markList, noFloats, setOwn } from '@cypherwire/core/internal'
import { asProtocolError, malformed, Truncated } from '../packstream/decode-errors.js'
import { type DecodeOptions, Decoder } from '../packstream/decoder.js'

/** A list or a map whose end has yet to arrive. */
interface OpenContainer {
  readonly items: Value[] | ValueMap
  left: number
  /** Where the floats are, in a map or the row. A list only counts them. */
  floats: FloatKeys
  floatCount: number
}

/**
 * Decodes one RECORD while it arrives. Decoding a huge row in one step, such as a `collect` of a whole table, would
 * hold the event loop for as long as that takes.
 */
export class LargeRecord {
  readonly #decoder: Decoder
  readonly #row: OpenContainer = { items: [], left: 0, floats: noFloats, floatCount: 0 }
  /** From the outermost, which is the row itself. */
  readonly #open: OpenContainer[] = []
  #position = 0
  /** A value that cannot be read in parts is tried again only when its bytes have doubled, to keep the time linear. */
  #nextTry = 0

  constructor(options: DecodeOptions) {
    this.#decoder = new Decoder(options, 'values')
  }

  get floats(): FloatKeys {
    return this.#row.floats
  }

  /** Decodes what it can of the message's first `size` bytes. */
  advance(bytes: Uint8Array, view: DataView, size: number): void {
    if (size < this.#nextTry) return
    try {
      this.#read(bytes, view, size)
    } catch (error) {
      if (!(error instanceof Truncated)) throw asProtocolError(error)
      this.#nextTry = 2 * size - this.#position
    }
  }

  /** Takes the whole message, and gives the row. */
  finish(bytes: Uint8Array, view: DataView, size: number): Value[] {
    try {
      this.#read(bytes, view, size)
      this.#decoder.expectEnd()
      return this.#row.items as Value[]
    } catch (error) {
      throw asProtocolError(error)
    }
  }

  #read(bytes: Uint8Array, view: DataView, size: number): void {
    const decoder = this.#decoder
    const open = this.#open
    decoder.resume(bytes, view, this.#position, size)
    if (this.#position === 0) {
      const fieldCount = decoder.structureSize()
      if (fieldCount !== 1) throw malformed(`a RECORD has ${fieldCount} fields instead of 1`)
      decoder.byte()
      this.#row.left = decoder.listSize()
      open.push(this.#row)
      this.#position = decoder.position
    }
    for (let container = open.at(-1); container; container = open.at(-1)) {
      if (container.left === 0) this.#close(container)
      else this.#readItem(container, open.length - 1)
    }
  }

  #close({ items, floats, floatCount }: OpenContainer): void {
    if (this.#open.pop() === this.#row) return
    if (Array.isArray(items)) markList(items, floatCount)
    else markFloats(items, floats)
  }

  /** Has no effect if it throws. */
  #readItem(container: OpenContainer, depth: number): void {
    const decoder = this.#decoder
    const { items } = container
    const key = Array.isArray(items) ? undefined : decoder.string()
    const isFloat = decoder.isAtFloat
    let value = decoder.valueIfWhole(depth)
    if (value === undefined) {
      const inner = decoder.openContainer(depth)
      this.#open.push({ ...inner, floats: noFloats, floatCount: 0 })
      value = inner.items
    }
    if (isFloat && (key !== undefined || container === this.#row)) {
      container.floats = container.floats.with(key ?? (items as Value[]).length)
    } else if (isFloat) container.floatCount++
    if (Array.isArray(items)) items.push(value)
    else setOwn(items, key as string, value)
    container.left--
    this.#position = decoder.position
  }
}
