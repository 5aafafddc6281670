import type { Dialect } from './dialect.js'
import { refusal } from './encode-errors.js'
import { writeInstance } from './encode-instance.js'
import { Marker } from './markers.js'
import { allocate, encodeUtf8, noBytes, noView, rangeOf, viewOf } from './platform.js'
import type { Packable } from './structure.js'

const FIRST_CAPACITY = 2048
/** Up to here a buffer grows fourfold, since each move costs a copy into new pages, and unwritten room costs little. */
const FAST_GROWTH_BYTES = 16 * 1024 * 1024
/** Up to this length, a loop over ASCII is cheaper than a call into the runtime. */
const SHORT_TEXT = 48
const LONGEST_HEADER = 5

/** Appends values to a buffer that grows as needed. `bytes` and `view` are replaced when it does. */
export class Encoder {
  dialect: Dialect
  bytes = noBytes
  view = noView
  position = 0

  constructor(dialect: Dialect) {
    this.dialect = dialect
  }

  value(value: Packable | undefined): void {
    if (typeof value === 'string') this.string(value)
    else if (typeof value === 'number') this.number(value)
    else if (typeof value === 'boolean') this.byte(value ? Marker.true : Marker.false)
    else if (value === null) this.byte(Marker.null)
    else if (typeof value === 'object') this.#object(value)
    else if (typeof value === 'bigint') this.#bigint(value)
    else throw refusal(`PackStream cannot carry ${value === undefined ? 'undefined' : `a ${typeof value}`}`)
  }

  structure(tag: number, fields: readonly Packable[]): void {
    if (tag !== (tag & 0x7f)) throw refusal(`A structure's tag must be from 0 to 127, not ${tag}`)
    if (fields.length > 15) throw refusal(`A structure has at most 15 fields, not ${fields.length}`)
    this.byte(Marker.structure | fields.length)
    this.byte(tag)
    for (let index = 0; index < fields.length; index++) this.value(fields[index])
  }

  number(value: number): void {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) {
      this.float(value)
      return
    }
    this.reserve(9)
    const { bytes, view, position } = this
    if (value >= -0x10 && value < 0x80) {
      bytes[position] = value
      this.position = position + 1
    } else if (value >= -0x80 && value < 0x80) {
      bytes[position] = Marker.int8
      bytes[position + 1] = value
      this.position = position + 2
    } else if (value >= -0x8000 && value < 0x8000) {
      bytes[position] = Marker.int16
      view.setInt16(position + 1, value)
      this.position = position + 3
    } else if (value === (value | 0)) {
      bytes[position] = Marker.int32
      view.setInt32(position + 1, value)
      this.position = position + 5
    } else {
      bytes[position] = Marker.int64
      view.setInt32(position + 1, Math.floor(value / 2 ** 32))
      view.setUint32(position + 5, value >>> 0)
      this.position = position + 9
    }
  }

  float(value: number): void {
    this.reserve(9)
    this.bytes[this.position] = Marker.float
    this.view.setFloat64(this.position + 1, value)
    this.position += 9
  }

  floats(values: Float64Array): void {
    this.#header(Marker.tinyList, Marker.list8, values.length)
    this.reserve(values.length * 9)
    for (let index = 0; index < values.length; index++) this.float(values[index] as number)
  }

  string(text: string): void {
    const length = text.length
    this.reserve(LONGEST_HEADER + length * 3)
    const header = this.position
    // The size is right for ASCII, and is corrected for anything else.
    this.#header(Marker.tinyString, Marker.string8, length)
    const { bytes, position: start } = this
    if (length <= SHORT_TEXT) {
      let bits = 0
      for (let index = 0; index < length; index++) {
        const code = text.charCodeAt(index)
        bytes[start + index] = code
        bits |= code
      }
      if (bits < 0x80) {
        this.position = start + length
        return
      }
    }
    const size = encodeUtf8(text, bytes, start)
    this.position = start + size
    if (size === length) return
    if (!text.isWellFormed()) throw refusal('A string holds half of a surrogate pair, which UTF-8 cannot carry')
    this.#correctHeader(header, start, Marker.tinyString, Marker.string8, size)
  }

  byteArray(value: Uint8Array): void {
    this.reserve(LONGEST_HEADER)
    this.#sizedHeader(Marker.bytes8, value.length)
    this.raw(value)
  }

  map(map: { readonly [key: string]: Packable | undefined }): void {
    const header = this.position
    this.byte(Marker.tinyMap)
    let count = 0
    // V8 runs this form of loop off the object's layout, with no array of keys and no lookups.
    for (const key in map) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: only this spelling is free there
      if (!Object.prototype.hasOwnProperty.call(map, key)) continue
      const value = map[key]
      if (value === undefined) continue
      this.string(key)
      this.value(value)
      count++
    }
    if (count < 0x10) this.bytes[header] = Marker.tinyMap | count
    else this.#correctHeader(header, header + 1, Marker.tinyMap, Marker.map8, count)
  }

  byte(byte: number): void {
    this.reserve(1)
    this.bytes[this.position++] = byte
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.bytes.set(bytes, this.position)
    this.position += bytes.length
  }

  /** Makes room for `size` more bytes. */
  reserve(size: number): void {
    if (this.position + size > this.bytes.length) this.#grow(this.position + size)
  }

  /** Lets go of the buffer. */
  release(): void {
    this.bytes = noBytes
    this.view = noView
    this.position = 0
  }

  #grow(needed: number): void {
    const { length } = this.bytes
    const bytes = allocate(Math.max(needed, length * (length < FAST_GROWTH_BYTES ? 4 : 2), FIRST_CAPACITY))
    bytes.set(rangeOf(this.bytes, 0, this.position))
    this.bytes = bytes
    this.view = viewOf(bytes)
  }

  #object(value: object): void {
    if (Array.isArray(value)) {
      this.#header(Marker.tinyList, Marker.list8, value.length)
      for (let index = 0; index < value.length; index++) this.value(value[index])
    } else if (Object.getPrototypeOf(value) === Object.prototype) {
      this.map(value as Record<string, Packable>)
    } else {
      writeInstance(this, value)
    }
  }

  #bigint(value: bigint): void {
    if (Number.isSafeInteger(Number(value))) {
      this.number(Number(value))
      return
    }
    if (BigInt.asIntN(64, value) !== value) throw refusal('PackStream cannot carry an integer of more than 64 bits')
    this.reserve(9)
    this.bytes[this.position] = Marker.int64
    this.view.setBigInt64(this.position + 1, value)
    this.position += 9
  }

  #header(tiny: number, sized: number, size: number): void {
    this.reserve(LONGEST_HEADER)
    if (size < 0x10) this.bytes[this.position++] = tiny | size
    else this.#sizedHeader(sized, size)
  }

  #sizedHeader(marker: number, size: number): void {
    const { bytes, view, position } = this
    if (size < 0x100) {
      bytes[position] = marker
      bytes[position + 1] = size
      this.position = position + 2
    } else if (size < 0x10000) {
      bytes[position] = marker + 1
      view.setUint16(position + 1, size)
      this.position = position + 3
    } else {
      bytes[position] = marker + 2
      view.setUint32(position + 1, size)
      this.position = position + 5
    }
  }

  /** Rewrites a header once the size is known, and moves the body, which ends at `position`, if it needs more room. */
  #correctHeader(header: number, body: number, tiny: number, sized: number, size: number): void {
    const shift = header + (size < 0x10 ? 1 : size < 0x100 ? 2 : size < 0x10000 ? 3 : 5) - body
    const end = this.position
    this.reserve(LONGEST_HEADER)
    if (shift > 0) this.bytes.copyWithin(body + shift, body, end)
    this.position = header
    this.#header(tiny, sized, size)
    this.position = end + shift
  }
}
