import { UsageError } from '../api/errors.js'

const maxSafe = BigInt(Number.MAX_SAFE_INTEGER)
const minSafe = -maxSafe

/** A `number` when that is exact, else the `bigint` itself. */
export function toInteger(value: bigint): number | bigint {
  return value >= minSafe && value <= maxSafe ? Number(value) : value
}

export function fits64Bits(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value
}

/** Checks a whole number within safe bounds. Adding 0 turns -0 into 0, which deep equality would tell apart. */
export function inRange(name: string, value: number | bigint, min: number, max: number): number {
  const number = typeof value === 'bigint' ? Number(value) : value
  if (Number.isInteger(number) && number >= min && number <= max) return number + 0
  throw new UsageError(`${name} must be a whole number from ${min} to ${max}`)
}

/** Checks a 64-bit integer, and gives its one canonical form. */
export function int64(name: string, value: number | bigint): number | bigint {
  if (Number.isSafeInteger(value)) return (value as number) + 0
  if (typeof value === 'bigint' && fits64Bits(value)) return toInteger(value)
  throw new UsageError(`${name} must be a safe whole number, or a bigint that fits 64 bits`)
}

/** Adds without losing a digit. */
export function add(a: number | bigint, b: number): number | bigint {
  if (typeof a === 'number' && Number.isSafeInteger(a + b)) return a + b
  return toInteger(BigInt(a) + BigInt(b))
}

/** The remainder of a division that rounds down: never negative. */
export function floorMod(value: number | bigint, divisor: number): number {
  const remainder = typeof value === 'number' ? value % divisor : Number(value % BigInt(divisor))
  return remainder < 0 ? remainder + divisor : remainder + 0
}

/** Division that rounds down, for a quotient that is a safe number. */
export function floorDiv(value: number | bigint, divisor: number): number {
  const multiple = add(value, -floorMod(value, divisor))
  return typeof multiple === 'number' ? multiple / divisor : Number(multiple / BigInt(divisor))
}
