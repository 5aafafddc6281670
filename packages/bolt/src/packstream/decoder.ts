import { float, type IntegerMode, ProtocolError, Uuid, type Value, type ValueMap } from '@cypherwire/core'
import {
  allFloats,
  type FloatKeys,
  markFloats,
  markList,
  networkDefaults,
  noFloats,
  readName,
  readText,
  setOwn,
  ValueCounter,
} from '@cypherwire/core/internal'
import { malformed, Truncated, truncated, unexpected } from './decode-errors.js'
import { readStructure, type StructurePolicy } from './decode-structure.js'
import { readElementId } from './element-ids.js'
import { Marker } from './markers.js'
import { noBytes, noView, rangeOf } from './platform.js'
import { MAX_SHAPE_SIZE, rootShape, type Shape } from './shapes.js'

export interface DecodeOptions {
  /** Default `auto`. */
  integers?: IntegerMode | undefined
  /** The deepest nesting of lists, maps and structures. Default 512. */
  maxDepth?: number | undefined
  /** The most values in one message, with each list, map or other object counted as 8 more. By default it follows the heap's size. */
  maxValues?: number | undefined
  /** Gives a whole float as a `Float`, so that writing it back does not turn it into an integer. */
  keepFloats?: boolean | undefined
}

/** A longer list grows as its items arrive, so that nested lists cannot each claim the rest of the message. */
const MAX_PREALLOCATED = 4096
/** An array that grows much past this ends the process in V8, with no exception to catch. */
const MAX_ITEMS = 2 ** 26

/** A cursor over the bytes of one message. Nothing that it gives refers to those bytes. */
export class Decoder {
  bigints: boolean
  /** The positions of the floats among the values that `row` last gave. */
  rowFloats: FloatKeys = noFloats
  readonly structures: StructurePolicy
  readonly #maxDepth: number
  readonly #keepFloats: boolean
  readonly #counter: ValueCounter
  #bytes = noBytes
  #view = noView
  #position = 0
  #end = 0

  constructor(options: DecodeOptions, structures: StructurePolicy) {
    this.bigints = options.integers === 'bigint'
    this.structures = structures
    this.#maxDepth = options.maxDepth ?? networkDefaults.maxDepth
    this.#counter = new ValueCounter(options.maxValues)
    this.#keepFloats = options.keepFloats ?? false
  }

  get position(): number {
    return this.#position
  }

  get isAtFloat(): boolean {
    return this.#bytes[this.#position] === Marker.float
  }

  /** Starts on a new message. */
  open(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.resume(bytes, view, start, end)
    this.#counter.reset()
  }

  /** Goes on with a message of which more has arrived. */
  resume(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#bytes = bytes
    this.#view = view
    this.#position = start
    this.#end = end
  }

  expectEnd(): void {
    if (this.#position !== this.#end) throw malformed(`${this.#end - this.#position} bytes follow the last value`)
  }

  /** Any value. `depth` counts the lists, maps and structures around it. */
  value(depth: number): Value {
    return this.#valueAfter(this.byte(), depth)
  }

  #valueAfter(marker: number, depth: number): Value {
    if (marker < Marker.tinyString) return this.bigints ? BigInt(marker) : marker
    if (marker < Marker.tinyList) return readText(this.#bytes, this.#skip(marker & 0x0f), marker & 0x0f)
    if (marker < Marker.tinyMap) return this.#list(marker & 0x0f, depth + 1)
    if (marker < Marker.structure) return this.#entries(marker & 0x0f, depth + 1)
    if (marker < Marker.null) {
      this.#checkDepth(depth + 1)
      this.#counter.addObject(marker & 0x0f)
      return readStructure(this, this.byte(), marker & 0x0f, depth + 1)
    }
    switch (marker) {
      case Marker.null:
        return null
      case Marker.float: {
        const value = this.#view.getFloat64(this.#skip(8))
        return this.#keepFloats && Number.isInteger(value) ? (float(value) as unknown as Value) : value
      }
      case Marker.false:
        return false
      case Marker.true:
        return true
      case Marker.string8:
      case Marker.string16:
      case Marker.string32: {
        const length = this.#size(marker - Marker.string8)
        return readText(this.#bytes, this.#skip(length), length)
      }
      case Marker.list8:
      case Marker.list16:
      case Marker.list32:
        return this.#list(this.#size(marker - Marker.list8), depth + 1)
      case Marker.map8:
      case Marker.map16:
      case Marker.map32:
        return this.#entries(this.#size(marker - Marker.map8), depth + 1)
      case Marker.bytes8:
      case Marker.bytes16:
      case Marker.bytes32:
        this.#counter.addObject(0)
        return this.#borrow(this.#size(marker - Marker.bytes8)).slice()
      case Marker.uuid:
        return Uuid.fromBytes(this.#borrow(16))
      default: {
        const value = this.#integerAfter(marker, 'a value')
        return this.bigints ? BigInt(value) : value
      }
    }
  }

  /** Gives nothing, and stays where it is, if the value's end has not arrived. */
  valueIfWhole(depth: number): Value | undefined {
    const start = this.#position
    const { count } = this.#counter
    try {
      return this.value(depth)
    } catch (error) {
      if (!(error instanceof Truncated)) throw error
      this.#position = start
      this.#counter.count = count
      return undefined
    }
  }

  /** Reads only the header of a list or a map whose end has not arrived. Any other such value is still truncated. */
  openContainer(depth: number): { items: Value[] | ValueMap; left: number } {
    const marker = this.byte()
    this.#position--
    const isList = (marker & 0xf0) === Marker.tinyList || (marker >= Marker.list8 && marker <= Marker.list32)
    const isMap = (marker & 0xf0) === Marker.tinyMap || (marker >= Marker.map8 && marker <= Marker.map32)
    if (!isList && !isMap) throw truncated()
    this.#checkDepth(depth + 1)
    const left = isList
      ? this.#header(Marker.tinyList, Marker.list8, 'a list')
      : this.#header(Marker.tinyMap, Marker.map8, 'a map')
    this.#count(left)
    return { items: isList ? [] : {}, left }
  }

  /** The `count` fields of a structure, each at `depth`. */
  fields(count: number, depth: number): Value[] {
    const items = new Array<Value>(count)
    for (let index = 0; index < count; index++) items[index] = this.value(depth)
    return items
  }

  /** The list of a RECORD. */
  row(): Value[] {
    const count = this.listSize()
    const values = new Array<Value>(count <= MAX_PREALLOCATED ? count : 0)
    let floats = noFloats
    for (let index = 0; index < count; index++) {
      const marker = this.byte()
      if (marker === Marker.float) floats = floats.with(index)
      values[index] = this.#valueAfter(marker, 0)
    }
    this.rowFloats = floats
    return values
  }

  byte(): number {
    if (this.#position >= this.#end) throw truncated()
    return this.#bytes[this.#position++] as number
  }

  /** A `number` when that is exact, whatever the integer mode. */
  integer(): number | bigint {
    const marker = this.byte()
    return marker < Marker.tinyString ? marker : this.#integerAfter(marker, 'an integer')
  }

  float(): number {
    const marker = this.byte()
    return marker === Marker.float
      ? this.#view.getFloat64(this.#skip(8))
      : Number(this.#integerAfter(marker, 'a float'))
  }

  string(): string {
    const length = this.#header(Marker.tinyString, Marker.string8, 'a string')
    return readText(this.#bytes, this.#skip(length), length)
  }

  elementId(): string {
    const length = this.#header(Marker.tinyString, Marker.string8, 'a string')
    return readElementId(this.#bytes, this.#view, this.#skip(length), length)
  }

  /** A string that is likely to be the one that followed `shape` last time. It is the `text` of the shape given. */
  nameAfter(shape: Shape): Shape {
    const start = this.#position
    const guess = shape.likelyNext
    if (!guess?.isAt(this.#view, start, this.#end)) return shape.extend(this.#name(), this.#view, start, this.#position)
    this.#position = start + guess.size
    return guess
  }

  /** A view of a byte array in the message, to be copied at once. */
  borrowedBytes(): Uint8Array {
    return this.#borrow(this.#header(-1, Marker.bytes8, 'bytes'))
  }

  /** The header of a list, whose items the caller reads. */
  listSize(): number {
    const count = this.#header(Marker.tinyList, Marker.list8, 'a list')
    this.#checkCount(count)
    return count
  }

  map(depth: number): ValueMap {
    return this.#entries(this.#header(Marker.tinyMap, Marker.map8, 'a map'), depth + 1)
  }

  /** The header of a structure, up to its tag. */
  structureSize(): number {
    const marker = this.byte()
    if ((marker & 0xf0) !== Marker.structure) throw unexpected(marker, 'a structure')
    return marker & 0x0f
  }

  /** A list of nothing but floats, such as an embedding, in an array that holds them unboxed. */
  #floats(count: number): number[] | undefined {
    const bytes = this.#bytes
    const view = this.#view
    const start = this.#position
    const end = start + count * 9
    if (end > this.#end || this.#keepFloats) return undefined
    if (bytes[end - 9] !== Marker.float) return undefined
    const floats = new Array<number>(count <= MAX_PREALLOCATED ? count : 0)
    for (let index = 0, position = start; index < count; index++, position += 9) {
      if (bytes[position] !== Marker.float) return undefined
      floats[index] = view.getFloat64(position + 1)
    }
    this.#position = end
    return markFloats(floats, allFloats)
  }

  #list(count: number, depth: number): Value[] {
    this.#checkDepth(depth)
    this.#checkCount(count)
    const floats = count > 1 && this.isAtFloat ? this.#floats(count) : undefined
    if (floats) return floats
    const items = new Array<Value>(count <= MAX_PREALLOCATED ? count : 0)
    let floatCount = 0
    for (let index = 0; index < count; index++) {
      const marker = this.byte()
      if (marker === Marker.float) floatCount++
      items[index] = this.#valueAfter(marker, depth)
    }
    return markList(items, floatCount)
  }

  #entries(count: number, depth: number): ValueMap {
    this.#checkDepth(depth)
    this.#checkCount(count)
    if (count === 0) return {}
    if (count > MAX_SHAPE_SIZE) return this.#dictionary(count, depth)
    const values = new Array<Value>(count)
    let shape = rootShape(count)
    let floats = noFloats
    for (let index = 0; index < count; index++) {
      shape = this.nameAfter(shape)
      const marker = this.byte()
      if (marker === Marker.float) floats = floats.with(shape.text)
      values[index] = this.#valueAfter(marker, depth)
    }
    return markFloats(shape.build(values), floats)
  }

  #dictionary(count: number, depth: number): ValueMap {
    const map: ValueMap = {}
    let floats = noFloats
    for (let index = 0; index < count; index++) {
      const key = this.#name()
      if (this.isAtFloat) floats = floats.with(key)
      setOwn(map, key, this.value(depth))
    }
    return markFloats(map, floats)
  }

  #name(): string {
    const length = this.#header(Marker.tinyString, Marker.string8, 'a string')
    return readName(this.#bytes, this.#skip(length), length)
  }

  #integerAfter(marker: number, expected: string): number | bigint {
    switch (marker) {
      case Marker.int8:
        return this.#view.getInt8(this.#skip(1))
      case Marker.int16:
        return this.#view.getInt16(this.#skip(2))
      case Marker.int32:
        return this.#view.getInt32(this.#skip(4))
      case Marker.int64: {
        const start = this.#skip(8)
        // Rounding cannot bring an unsafe sum back into the safe range.
        const value = this.#view.getInt32(start) * 2 ** 32 + this.#view.getUint32(start + 4)
        return Number.isSafeInteger(value) ? value : this.#view.getBigInt64(start)
      }
      default:
        if (marker >= 0xf0) return marker - 0x100
        if (marker < Marker.tinyString) return marker
        throw unexpected(marker, expected)
    }
  }

  #header(tiny: number, sized: number, expected: string): number {
    const marker = this.byte()
    if ((marker & 0xf0) === tiny) return marker & 0x0f
    if (marker < sized || marker > sized + 2) throw unexpected(marker, expected)
    return this.#size(marker - sized)
  }

  /** A size of 8, 16 or 32 bits, for a `width` of 0, 1 or 2. */
  #size(width: number): number {
    if (width === 0) return this.byte()
    return width === 1 ? this.#view.getUint16(this.#skip(2)) : this.#view.getUint32(this.#skip(4))
  }

  /** Steps over `length` bytes, and gives where they start. */
  #skip(length: number): number {
    const start = this.#position
    if (length > this.#end - start) throw truncated()
    this.#position = start + length
    return start
  }

  #borrow(length: number): Uint8Array {
    const start = this.#skip(length)
    return rangeOf(this.#bytes, start, start + length)
  }

  #checkCount(count: number): void {
    if (count > this.#end - this.#position) throw truncated()
    this.#count(count)
  }

  #count(count: number): void {
    if (count > MAX_ITEMS) throw new ProtocolError(`A list or map has ${count} items, and the limit is ${MAX_ITEMS}`)
    this.#counter.addObject(count)
  }

  #checkDepth(depth: number): void {
    if (depth > this.#maxDepth) {
      throw new ProtocolError(`A value is nested more than ${this.#maxDepth} deep; \`limits.maxDepth\` sets that limit`)
    }
  }
}
