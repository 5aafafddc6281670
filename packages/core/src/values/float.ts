import { UsageError } from '../api/errors.js'
import { type Json, toJson } from './json.js'
import { brandTextValue } from './text-value.js'

/** A number that is sent as a float even when it is whole. Results never hold one. */
export class Float {
  readonly value: number

  constructor(value: number) {
    if (typeof value !== 'number') throw new UsageError('float() takes a number')
    this.value = value
  }

  /** A whole value ends in `.0`. */
  toString(): string {
    const text = Object.is(this.value, -0) ? '-0' : String(this.value)
    return /^-?\d+$/.test(text) ? `${text}.0` : text
  }

  toJSON(): Json {
    return toJson(this.value)
  }
}

brandTextValue(Float, 'Float')

/** Marks a parameter as a float: `float(1)` arrives as 1.0. */
export function float(value: number): Float {
  return new Float(value)
}
