import { UsageError } from '../api/errors.js'
import { Float } from './float.js'
import { floatsOf, keepFloat } from './float-marks.js'
import { Node, Path, Relationship } from './graph.js'
import { hasToJson, toBase64, typedArrayName } from './json.js'
import { Point } from './point.js'
import { Vector } from './vector.js'

// Their toJSON has to give up some of what is kept here.
const classesOfFields = [Node, Relationship, Path, Point, Vector]

/**
 * JSON that loses nothing: a `bigint` is written with all its digits, a float from a result has its point, NaN and the
 * infinities become strings and bytes become base64. A `Map` is written as an object; a `Set` or a typed array as a list.
 */
export function stringify(value: unknown): string {
  return write(value, []) ?? 'null'
}

/** Gives nothing for what `JSON.stringify` leaves out. */
function write(value: unknown, ancestors: object[]): string | undefined {
  switch (typeof value) {
    case 'number':
      if (!Number.isFinite(value)) return `"${value}"`
      return Object.is(value, -0) ? '-0.0' : String(value)
    case 'bigint':
    case 'boolean':
      return String(value)
    case 'string':
      return quote(value)
    case 'object': {
      if (value === null) return 'null'
      if (ancestors.includes(value)) throw new UsageError('A value that holds itself cannot be written as JSON')
      ancestors.push(value)
      const text = writeObject(value, ancestors)
      ancestors.pop()
      return text
    }
    default:
      return undefined
  }
}

function writeObject(value: object, ancestors: object[]): string | undefined {
  if (Array.isArray(value)) return writeList(value, ancestors)
  if (Object.getPrototypeOf(value) === Object.prototype && !hasToJson(value)) return writeFields(value, ancestors)
  if (value instanceof Float && Number.isFinite(value.value)) return value.toString()
  if (classesOfFields.some((valueClass) => value instanceof valueClass)) return writeFields(value, ancestors)

  const arrayName = typedArrayName(value)
  if (arrayName === 'Uint8Array') return `"${toBase64(value as Uint8Array)}"`
  if (arrayName?.endsWith('Array')) return writeList(value as Iterable<unknown>, ancestors)
  if (hasToJson(value)) return write(value.toJSON(), ancestors)

  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag]
  if (tag === 'Set') return writeList(value as Set<unknown>, ancestors)
  return writeFields(tag === 'Map' ? Object.fromEntries(value as Map<string, unknown>) : value, ancestors)
}

function writeList(items: Iterable<unknown>, ancestors: object[]): string {
  const floats = floatsOf(items)
  let text = ''
  let index = 0
  for (const item of items) {
    text += (text === '' ? '' : ',') + (write(keepFloat(item, floats, index++), ancestors) ?? 'null')
  }
  return `[${text}]`
}

function writeFields(fields: object, ancestors: object[]): string {
  const floats = floatsOf(fields)
  let text = ''
  for (const key of Object.keys(fields)) {
    const field = write(keepFloat((fields as Record<string, unknown>)[key], floats, key), ancestors)
    if (field !== undefined) text += `${text === '' ? '' : ','}${quote(key)}:${field}`
  }
  return `{${text}}`
}

// Printable ASCII, but for the quote and the backslash.
const needsNoEscape = /^[ !#-[\]-~]*$/

function quote(text: string): string {
  return needsNoEscape.test(text) ? `"${text}"` : JSON.stringify(text)
}
