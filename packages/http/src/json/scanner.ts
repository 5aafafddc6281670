import { ProtocolError } from '@cypherwire/core'
import { readName, readText, toInteger, ValueCounter } from '@cypherwire/core/internal'

export const QUOTE = 0x22
export const COMMA = 0x2c
export const MINUS = 0x2d
export const COLON = 0x3a
export const OPEN_LIST = 0x5b
export const BACKSLASH = 0x5c
export const CLOSE_LIST = 0x5d
export const OPEN_MAP = 0x7b
export const CLOSE_MAP = 0x7d
const SPACE = 0x20
const PLUS = 0x2b
const DOT = 0x2e
const ZERO = 0x30
const NINE = 0x39
const LETTER_E = 0x65
const LOWER_CASE = 0x20

/** Thrown when the bytes end inside a value. It is not an `Error`, because it is routine and a stack trace is dear. */
export const INCOMPLETE = Symbol('incomplete')

/** Zero bytes that must follow `end`. They match nothing in JSON, so no loop has to check its bounds. */
export const PADDING = 4

/** Fixed text of four bytes or more, as pairs of an offset and the 32-bit word expected there. The last pair overlaps. */
export interface Literal {
  readonly length: number
  readonly words: Int32Array
}

export function literal(text: string): Literal {
  const view = new DataView(new TextEncoder().encode(text).buffer)
  const words: number[] = []
  for (let at = 0; at < text.length; at += 4) {
    const offset = Math.min(at, text.length - 4)
    words.push(offset, view.getInt32(offset, true))
  }
  return { length: text.length, words: Int32Array.from(words) }
}

const NULL = literal('null')
const TRUE = literal('true')
const FALSE = literal('false')
const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`))
const noBytes = new Uint8Array(PADDING)
const noView = new DataView(noBytes.buffer)

/** Reads JSON's tokens straight from bytes, which keeps every digit and the difference between `1` and `1.0`. */
export class Scanner {
  bytes: Uint8Array = noBytes
  view: DataView = noView
  at = 0
  end = 0
  readonly counter: ValueCounter
  readonly #maxDepth: number
  readonly #bigints: boolean
  #lastNumberWasFloat = false

  constructor(maxDepth: number, bigints: boolean, maxValues?: number) {
    this.counter = new ValueCounter(maxValues)
    this.#maxDepth = maxDepth
    this.#bigints = bigints
  }

  /** The next byte that is not white space, without taking it. It is 0 at the end. */
  peek(): number {
    let byte = this.bytes[this.at] as number
    while (byte <= SPACE && (byte === SPACE || byte === 0x0a || byte === 0x0d || byte === 0x09)) {
      byte = this.bytes[++this.at] as number
    }
    return byte
  }

  take(byte: number): boolean {
    if (this.peek() !== byte) return false
    this.at++
    return true
  }

  expect(byte: number): void {
    if (this.peek() !== byte) this.fail(`'${String.fromCharCode(byte)}'`)
    this.at++
  }

  /** Takes `text` if exactly that comes next. */
  match(text: Literal): boolean {
    const { at, view } = this
    const { words } = text
    if (at + text.length > this.end) return false
    for (let index = 0; index < words.length; index += 2) {
      if (view.getInt32(at + (words[index] as number), true) !== words[index + 1]) return false
    }
    this.at = at + text.length
    return true
  }

  /** After an item: whether another follows, or `close` does. */
  more(close: number): boolean {
    if (this.take(COMMA)) return true
    this.expect(close)
    return false
  }

  /** The depth of the items of a list or map that is itself at `depth`. */
  deeper(depth: number): number {
    if (depth < this.#maxDepth) return depth + 1
    throw new ProtocolError(`The reply is nested deeper than limits.maxDepth, which is ${this.#maxDepth}`)
  }

  /** Whether `value`, which has just been read, is a float. */
  isFloat(value: unknown): boolean {
    return typeof value === 'number' && (this.#lastNumberWasFloat || !Number.isFinite(value))
  }

  string(): string {
    return this.#string(false)
  }

  /** A string that is likely to repeat. */
  name(): string {
    return this.#string(true)
  }

  key(): string {
    const key = this.#string(true)
    this.expect(COLON)
    return key
  }

  /** `true`, `false` or `null`. */
  keyword(): boolean | null {
    this.peek()
    if (this.match(TRUE)) return true
    if (this.match(FALSE)) return false
    if (this.match(NULL)) return null
    if (this.end - this.at < FALSE.length) throw INCOMPLETE
    return this.fail('a value')
  }

  /** Digits without quotes, as an integer in the driver's integer mode. */
  integer(): number | bigint {
    const { bytes, at: start } = this
    this.#lastNumberWasFloat = false
    const first = bytes[start] === MINUS ? start + 1 : start
    let at = first
    let value = 0
    for (let byte = bytes[at] as number; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number) {
      value = value * 10 + (byte - ZERO)
    }
    this.at = at
    if (at === first || at - first > 19) this.fail('an integer')
    if (value > Number.MAX_SAFE_INTEGER) {
      const exact = BigInt(readText(bytes, start, at - start))
      return this.#bigints ? exact : toInteger(exact)
    }
    if (first !== start) value = 0 - value
    return this.#bigints ? BigInt(value) : value
  }

  /** A number without quotes. One with neither a point nor an exponent is an integer, if `mayBeInteger`. */
  number(mayBeInteger: boolean): number | bigint {
    const { bytes, at: start } = this
    this.#lastNumberWasFloat = true
    const first = bytes[start] === MINUS ? start + 1 : start
    let at = first
    let digits = 0
    let byte = bytes[at] as number
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number) digits = digits * 10 + (byte - ZERO)
    const point = at
    if (byte === DOT) {
      for (byte = bytes[++at] as number; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number) {
        digits = digits * 10 + (byte - ZERO)
      }
    }
    if (point === first || (byte | LOWER_CASE) === LETTER_E) return this.#unusualFloat()
    if (at === point && mayBeInteger) return this.integer()

    this.at = at
    const places = at === point ? 0 : at - point - 1
    // Both operands are exact within these bounds, so the one division rounds correctly.
    if (digits > Number.MAX_SAFE_INTEGER || places > 22) return Number(readText(bytes, start, at - start))
    const value = digits / (powersOfTen[places] as number)
    return first === start ? value : -value
  }

  /** Any one value, as `JSON.parse` reads it. For envelopes, never for rows. */
  json(): unknown {
    const { bytes } = this
    const first = this.peek()
    const start = this.at
    if (first === QUOTE) return this.string()
    if (first === MINUS || (first >= ZERO && first <= NINE)) {
      const value = this.number(false)
      if (this.at >= this.end) throw INCOMPLETE
      return value
    }
    if (first !== OPEN_MAP && first !== OPEN_LIST) return this.keyword()
    let depth = 0
    do {
      const byte = bytes[this.at] as number
      if (byte === 0) this.fail('a value')
      if (byte === QUOTE) this.#skipString(this.at + 1)
      else this.at++
      if (byte === OPEN_MAP || byte === OPEN_LIST) depth++
      else if (byte === CLOSE_MAP || byte === CLOSE_LIST) depth--
    } while (depth > 0)
    return JSON.parse(readText(bytes, start, this.at - start))
  }

  /** Never quotes the bytes, which may be a user's data. */
  fail(expected: string): never {
    if (this.at >= this.end) throw INCOMPLETE
    throw new ProtocolError(`The reply is malformed: expected ${expected}`)
  }

  #string(repeats: boolean): string {
    this.expect(QUOTE)
    const { bytes, at: start } = this
    let at = start
    let byte = bytes[at] as number
    while (byte > BACKSLASH || (byte !== QUOTE && byte !== BACKSLASH && byte >= SPACE)) byte = bytes[++at] as number
    if (byte === QUOTE) {
      this.at = at + 1
      return repeats ? readName(bytes, start, at - start) : readText(bytes, start, at - start)
    }
    this.#skipString(at)
    return JSON.parse(readText(bytes, start - 1, this.at - start + 1))
  }

  /** From inside a string to just past its closing quote. */
  #skipString(from: number): void {
    const { bytes } = this
    let at = from
    for (let byte = bytes[at] as number; byte !== QUOTE; byte = bytes[at] as number) {
      if (byte < SPACE) {
        this.at = at
        this.fail('the end of a string')
      }
      at += byte === BACKSLASH ? 2 : 1
    }
    this.at = at + 1
  }

  /** With an exponent, or `NaN`, or an infinity. */
  #unusualFloat(): number {
    const { bytes, at: start } = this
    while (isPartOfFloat(bytes[this.at] as number)) this.at++
    const text = readText(bytes, start, this.at - start)
    if (!/^(?:NaN|-?Infinity|-?\d+(?:\.\d+)?[eE][+-]?\d+)$/.test(text)) this.fail('a number')
    return Number(text)
  }
}

/** For JSON that is all there. The spaces keep a value at the very end from looking cut short. */
export function scannerOver(json: string, maxDepth: number): Scanner {
  const scanner = new Scanner(maxDepth, false)
  scanner.bytes = new TextEncoder().encode(`${json}${' '.repeat(8)}${'\0'.repeat(PADDING)}`)
  scanner.view = new DataView(scanner.bytes.buffer)
  scanner.end = scanner.bytes.length - PADDING
  return scanner
}

function isPartOfFloat(byte: number): boolean {
  const letter = byte | LOWER_CASE
  return (
    (byte >= ZERO && byte <= NINE) ||
    (letter >= 0x61 && letter <= 0x7a) ||
    byte === DOT ||
    byte === MINUS ||
    byte === PLUS
  )
}
