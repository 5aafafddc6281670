import { UsageError } from '../api/errors.js'
import { isPlainObject } from '../api/realms.js'
import { Float } from './float.js'
import { allFloats, copyFloats, markFloats } from './float-marks.js'
import type { FloatList } from './sent-as.js'

type Numbers = readonly (number | null)[]

/** The keys that can hold a number or a list of numbers. */
type NumberKeys<Fields> = {
  [Key in keyof Fields]-?: [Extract<Fields[Key], number | Numbers>] extends [never] ? never : Key
}[keyof Fields]

type Converted<Type> = Type extends number ? Float : Type extends Numbers ? FloatList<Type[number] | number> : Type

type ConvertedAt<Fields, Keys> = { [Key in keyof Fields]: Key extends Keys ? Converted<Fields[Key]> : Fields[Key] }

/**
 * Like `float`, for many numbers. It copies a list of numbers, or an object or a list of objects with the numbers under
 * `keys`, so that they are sent as floats.
 *
 * ```ts
 * await db.write('CREATE (:Product $product)', { product: floats(product, 'price', 'weight') })
 * ```
 */
export function floats<List extends Numbers>(list: List): Converted<List>
export function floats<
  Given extends object,
  Keys extends NumberKeys<Given extends readonly (infer Item)[] ? Item : Given>,
>(
  objects: Given,
  ...keys: [Keys, ...Keys[]]
): Given extends readonly (infer Item)[] ? ConvertedAt<Item, Keys>[] : ConvertedAt<Given, Keys>
export function floats(value: object, ...keys: string[]): object {
  if (keys.length === 0 && isNumbers(value)) return floatList(value)
  if (keys.length === 0 || keys.some((key) => typeof key !== 'string')) {
    throw new UsageError("floats() takes a list of numbers, or objects and their keys, as in floats(row, 'price')")
  }
  return Array.isArray(value) ? value.map((item) => withFloats(item, keys)) : withFloats(value, keys)
}

function withFloats(object: unknown, keys: readonly string[]): object {
  if (!isPlainObject(object)) throw new UsageError('floats() takes the keys of a plain object, or of a list of them')
  const copy = copyFloats(object, { ...object })
  for (const key of keys) {
    const field = copy[key]
    if (typeof field === 'number') copy[key] = new Float(field)
    else if (isNumbers(field)) copy[key] = floatList(field)
  }
  return copy
}

function isNumbers(value: unknown): value is Numbers {
  return Array.isArray(value) && value.every((item) => typeof item === 'number' || item === null)
}

/** It is marked as the driver marks a list, so that it can take the place of one. */
const floatList = (numbers: Numbers): Numbers => markFloats([...numbers], allFloats)
