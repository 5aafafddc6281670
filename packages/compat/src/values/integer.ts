import { driverError } from '../errors.js'
import { mark } from '../marker.js'

export type Integerable = number | string | Integer | { low: number; high: number } | bigint
/** The forms that an integer can take, depending on the driver's options. */
export type NumberOrInteger = number | Integer | bigint

const wordSize = 2 ** 32

// Storing a bigint here and reading its halves back allocates nothing, unlike shifts and masks.
const whole = new BigInt64Array([1n])
const halves = new Int32Array(whole.buffer)
const lowHalf = halves.indexOf(1)
const highHalf = 1 - lowHalf

/** Keeps the lowest 64 bits, which is also how arithmetic overflows. */
export function fromBigInt(value: bigint): Integer {
  whole[0] = value
  return new Integer(halves[lowHalf], halves[highHalf])
}

/** A signed 64-bit integer, held as two signed 32-bit halves. */
export class Integer {
  declare low: number
  declare high: number

  static ZERO: Integer = new Integer(0, 0)
  static ONE: Integer = new Integer(1, 0)
  static NEG_ONE: Integer = new Integer(-1, -1)
  static MAX_VALUE: Integer = new Integer(-1, 2 ** 31 - 1)
  static MIN_VALUE: Integer = new Integer(0, -(2 ** 31))
  static MAX_SAFE_VALUE: Integer = new Integer(-1, 2 ** 21 - 1)
  static MIN_SAFE_VALUE: Integer = new Integer(1, -(2 ** 21))
  static __isInteger__ = true

  constructor(low?: number, high?: number) {
    this.low = low ?? 0
    this.high = high ?? 0
  }

  static isInteger(value: unknown): value is Integer {
    return hasMark(value)
  }

  /** From the lowest 32 bits of a number. */
  static fromInt(value: number): Integer {
    return new Integer(value | 0, value >> 31)
  }

  static fromBits(lowBits: number, highBits: number): Integer {
    return new Integer(lowBits, highBits)
  }

  /** Drops the fraction, and stops at the ends of the range. NaN and the infinities give zero. */
  static fromNumber(given: number): Integer {
    const value = +given
    if (!Number.isFinite(value)) return Integer.ZERO
    if (value >= 2 ** 63) return Integer.MAX_VALUE
    if (value <= -(2 ** 63)) return Integer.MIN_VALUE
    const truncated = Math.trunc(value)
    return new Integer(truncated | 0, Math.floor(truncated / wordSize) | 0)
  }

  /** Reads the leading digits. With `strictStringValidation`, anything after them is an error. */
  static fromString(text: string, base?: number, options: { strictStringValidation?: boolean } = {}): Integer {
    const radix = base ?? 10
    if (!(radix >= 2 && radix <= 36)) throw driverError(`A radix must be from 2 to 36, but is ${radix}`)
    const negative = text.startsWith('-')
    const unsigned = negative ? text.slice(1) : text
    const malformed = (): Error => driverError(`'${text}' is not an integer in radix ${radix}`)
    if (unsigned === '' || unsigned.includes('-')) throw malformed()

    let value = 0n
    for (const character of options.strictStringValidation ? unsigned : unsigned.replace(/^\s*\+?/, '')) {
      const digit = Number.parseInt(character, radix)
      if (Number.isNaN(digit)) {
        if (options.strictStringValidation) throw malformed()
        break
      }
      value = BigInt.asUintN(64, value * BigInt(radix) + BigInt(digit))
    }
    return fromBigInt(negative ? -value : value)
  }

  static fromValue(
    value: Integerable,
    options: { strictStringValidation?: boolean; ceilFloat?: boolean } = {},
  ): Integer {
    if (typeof value === 'number') return Integer.fromNumber(options.ceilFloat ? Math.ceil(value) : value)
    if (value instanceof Integer) return value
    if (typeof value === 'bigint') return fromBigInt(value)
    if (typeof value === 'string') return Integer.fromString(value, 10, options)
    if (value === null || value === undefined) throw new TypeError(`An Integer cannot be made from ${value}`)
    return new Integer(value.low, value.high)
  }

  static toNumber(value: Integerable): number {
    return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : int(value).toNumber()
  }

  static toString(value: Integerable, radix?: number): string {
    return int(value).toString(radix)
  }

  static inSafeRange(value: Integerable): boolean {
    return int(value).inSafeRange()
  }

  inSafeRange(): boolean {
    return Number.isSafeInteger(this.toNumber())
  }

  /** The lowest 32 bits. */
  toInt(): number {
    return this.low
  }

  /** The nearest number, which is exact only in the safe range. */
  toNumber(): number {
    return this.high * wordSize + (this.low >>> 0)
  }

  toNumberOrInfinity(): number {
    return exactOrInfinite(this.toNumber())
  }

  toBigInt(): bigint {
    halves[lowHalf] = this.low
    halves[highHalf] = this.high
    return whole[0] as bigint
  }

  toString(radix?: number): string {
    return this.toBigInt().toString(radix ?? 10)
  }

  valueOf(): bigint {
    return this.toBigInt()
  }

  getHighBits(): number {
    return this.high
  }

  getLowBits(): number {
    return this.low
  }

  getNumBitsAbs(): number {
    return this.toString(2).replace('-', '').length
  }

  isZero(): boolean {
    return this.low === 0 && this.high === 0
  }

  isNegative(): boolean {
    return this.high < 0
  }

  /** True for zero too. */
  isPositive(): boolean {
    return this.high >= 0
  }

  isOdd(): boolean {
    return (this.low & 1) === 1
  }

  isEven(): boolean {
    return !this.isOdd()
  }

  /** -1, 0 or 1. */
  compare(other: Integerable): number {
    const { low, high } = int(other)
    return Math.sign(this.high - high || (this.low >>> 0) - (low >>> 0))
  }

  equals(other: Integerable): boolean {
    return this.compare(other) === 0
  }

  notEquals(other: Integerable): boolean {
    return this.compare(other) !== 0
  }

  lessThan(other: Integerable): boolean {
    return this.compare(other) < 0
  }

  lessThanOrEqual(other: Integerable): boolean {
    return this.compare(other) <= 0
  }

  greaterThan(other: Integerable): boolean {
    return this.compare(other) > 0
  }

  greaterThanOrEqual(other: Integerable): boolean {
    return this.compare(other) >= 0
  }

  negate(): Integer {
    return fromBigInt(-this.toBigInt())
  }

  add(addend: Integerable): Integer {
    return fromBigInt(this.toBigInt() + toBigInt(addend))
  }

  subtract(subtrahend: Integerable): Integer {
    return fromBigInt(this.toBigInt() - toBigInt(subtrahend))
  }

  multiply(multiplier: Integerable): Integer {
    return fromBigInt(this.toBigInt() * toBigInt(multiplier))
  }

  /** Rounds towards zero. */
  div(divisor: Integerable): Integer {
    return fromBigInt(this.toBigInt() / toDivisor(divisor))
  }

  /** Has the sign of this integer. */
  modulo(divisor: Integerable): Integer {
    return fromBigInt(this.toBigInt() % toDivisor(divisor))
  }

  not(): Integer {
    return new Integer(~this.low, ~this.high)
  }

  and(other: Integerable): Integer {
    return fromBigInt(this.toBigInt() & toBigInt(other))
  }

  or(other: Integerable): Integer {
    return fromBigInt(this.toBigInt() | toBigInt(other))
  }

  xor(other: Integerable): Integer {
    return fromBigInt(this.toBigInt() ^ toBigInt(other))
  }

  shiftLeft(bits: number | Integer): Integer {
    return fromBigInt(this.toBigInt() << (toBigInt(bits) & 63n))
  }

  shiftRight(bits: number | Integer): Integer {
    return fromBigInt(this.toBigInt() >> (toBigInt(bits) & 63n))
  }
}

const hasMark = mark(Integer, 'Integer')

/** Makes an `Integer`, which is sent as a Cypher integer. A plain number is sent as a float. */
export function int(...given: Parameters<typeof Integer.fromValue>): Integer {
  // A function and not the method itself, which cannot be called with `new` as programs call neo4j-driver's.
  return Integer.fromValue(...given)
}
/** Whether a value is an `Integer`. */
export const isInt = Integer.isInteger
/** Converts an `Integer`, and tells whether a number can hold it exactly. */
export const integer = { toNumber: Integer.toNumber, toString: Integer.toString, inSafeRange: Integer.inSafeRange }

export function toBigInt(value: Integerable): bigint {
  return int(value).toBigInt()
}

/** A whole number past the safe range has lost digits, and becomes an infinity so that this shows. */
export function exactOrInfinite(value: number): number {
  return Number.isSafeInteger(value) ? value : value * Number.POSITIVE_INFINITY
}

function toDivisor(value: Integerable): bigint {
  const divisor = toBigInt(value)
  if (divisor === 0n) throw driverError('An Integer cannot be divided by zero')
  return divisor
}
