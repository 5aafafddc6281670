import { driverError } from '../errors.js'
import { mark } from '../marker.js'
import { checkNumeric, checkText } from './checks.js'
import { fromBigInt, type Integer, type NumberOrInteger, toBigInt } from './integer.js'
import { fractionText } from './iso-text.js'

const billion = 1_000_000_000n

const amount = (unit: string): string => String.raw`(?:([+-]?\d+(?:[.,]\d+)?)${unit})?`
const pattern = new RegExp(
  `^([+-])?P(?=.*\\d)${[...'YMWD'].map(amount).join('')}(?:T${[...'HMS'].map(amount).join('')})?$`,
  'i',
)

/** A Cypher duration: months, days, seconds and nanoseconds, kept apart. */
export class Duration<T extends NumberOrInteger = Integer> {
  readonly months: T
  readonly days: T
  readonly seconds: T
  /** From 0 to 999,999,999: whole seconds are carried into `seconds`. */
  readonly nanoseconds: T

  constructor(months: T, days: T, seconds: T, nanoseconds: T) {
    this.months = checkNumeric(months, 'months')
    this.days = checkNumeric(days, 'days')
    const total =
      toBigInt(checkNumeric(seconds, 'seconds')) * billion + toBigInt(checkNumeric(nanoseconds, 'nanoseconds'))
    const fraction = ((total % billion) + billion) % billion
    this.seconds = inFormOf(seconds, (total - fraction) / billion)
    this.nanoseconds = inFormOf(nanoseconds, fraction)
    Object.freeze(this)
  }

  static fromString(text: string): Duration {
    const match = pattern.exec(checkText(text, 'The text'))
    if (!match) throw driverError(`'${text}' is not a Duration in ISO 8601 form`)
    const part = (index: number): bigint => billionths(match[index] ?? '0') * (match[1] === '-' ? -1n : 1n)
    const months = part(2) * 12n + part(3)
    const days = part(4) * 7n + part(5)
    const nanoseconds = part(6) * 3600n + part(7) * 60n + part(8)
    if (months % billion !== 0n || days % billion !== 0n) {
      throw driverError(`The Duration '${text}' does not come to whole months and days`)
    }
    return new Duration(
      fromBigInt(months / billion),
      fromBigInt(days / billion),
      fromBigInt(nanoseconds / billion),
      fromBigInt(nanoseconds % billion),
    )
  }

  toString(): string {
    const months = toBigInt(this.months)
    const total = toBigInt(this.seconds) * billion + toBigInt(this.nanoseconds)
    const seconds = total / billion
    const dateText = unitText(months / 12n, 'Y') + unitText(months % 12n, 'M') + unitText(toBigInt(this.days), 'D')
    const timeText =
      unitText(seconds / 3600n, 'H') + unitText((seconds / 60n) % 60n, 'M') + secondsText(total % (60n * billion))
    return dateText === '' && timeText === '' ? 'PT0S' : `P${dateText}T${timeText}`
  }
}

/** Whether a value is a `Duration`. */
export const isDuration = mark(Duration, 'Duration') as <T extends NumberOrInteger = Integer>(
  value: unknown,
) => value is Duration<T>

function inFormOf<T extends NumberOrInteger>(model: T, value: bigint): T {
  return (typeof model === 'number' ? Number(value) : typeof model === 'bigint' ? value : fromBigInt(value)) as T
}

function billionths(decimal: string): bigint {
  const [units, fraction = ''] = decimal.split(/[.,]/)
  return BigInt(units + fraction.padEnd(9, '0').slice(0, 9))
}

function unitText(count: bigint, unit: string): string {
  return count === 0n ? '' : `${count}${unit}`
}

function secondsText(nanoseconds: bigint): string {
  if (nanoseconds < 0n) return `-${secondsText(-nanoseconds)}`
  return nanoseconds === 0n ? '' : `${nanoseconds / billion}${fractionText(nanoseconds % billion)}S`
}
