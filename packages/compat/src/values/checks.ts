import { driverError } from '../errors.js'
import { Integer, isInt, type NumberOrInteger } from './integer.js'

export function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, but is ${kindOf(value)}`)
}

export function checkText(value: string, name: string): string {
  if (typeof value === 'string') return value
  throw wrongType(name, 'a string', value)
}

export function checkNumeric<T extends NumberOrInteger>(value: T, name: string): T {
  if (typeof value === 'number' || typeof value === 'bigint' || isInt(value)) return value
  throw wrongType(name, 'a number, a bigint or an Integer', value)
}

const ranges = {
  year: [-999_999_999, 999_999_999],
  month: [1, 12],
  day: [1, 31],
  hour: [0, 23],
  minute: [0, 59],
  second: [0, 59],
  nanosecond: [0, 999_999_999],
} as const

export function checkField<T extends NumberOrInteger>(value: T, name: keyof typeof ranges): T {
  const [least, most] = ranges[name]
  const number = Integer.toNumber(checkNumeric(value, name))
  if (number >= least && number <= most) return value
  throw driverError(`${name} must be from ${least} to ${most}, but is ${value}`)
}

export function checkStandardDate(date: Date): Date {
  // A date from another realm, such as a test runner's sandbox, fails `instanceof`.
  if (Object.prototype.toString.call(date) !== '[object Date]') throw wrongType('The date', 'a JavaScript Date', date)
  if (Number.isNaN(date.getTime())) throw new TypeError('The date is an invalid Date')
  return date
}

/** A temporal field as a whole number, whichever of the three integer forms it has. */
export function wholeNumber(value: NumberOrInteger): number {
  return Math.trunc(Integer.toNumber(value))
}
