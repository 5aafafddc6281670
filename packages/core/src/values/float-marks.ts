// JavaScript has one kind of number, so 5.0 reads as 5. A row, map or list that the driver hands out therefore carries a
// hidden mark that says which of its numbers are floats. It is a private field, which no comparison, log or copy sees.
import { Float } from './float.js'

/** Which keys of a map, or positions of an array, are floats for as long as they hold a number. */
export interface Floats {
  has(key: string | number): boolean
  /** The length of an array that is marked by position. At any other length, its items may have moved. */
  readonly length?: number
  readonly isWhole?: true
}

/** The mark of a list. It covers every position, so that the list can be sorted, shortened and added to. */
export const allFloats: Floats = { has: () => true, isWhole: true }

/** The mark of a row that is handed out as an array. */
export function byPosition(floats: Floats, length: number): Floats {
  return { has: (index) => floats.has(index), length }
}

/** A base class that returns its argument makes that object the `this` of its subclass. Extending null, it makes none of its own. */
class Adopter extends null {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: it is the one way to give a plain object a private field
    return target
  }
}

class OwnMark extends Adopter {
  #floats: Floats

  constructor(target: object, floats: Floats) {
    super(target)
    this.#floats = floats
  }

  static read(target: object): Floats | undefined {
    return #floats in target ? target.#floats : undefined
  }

  static replace(target: object, floats: Floats): void {
    ;(target as OwnMark).#floats = floats
  }
}

// A private field belongs to one class, so all copies of this package, as ESM or CommonJS, use that of the first.
const markKey = Symbol.for('cypherwire.FloatMark')
if (!(markKey in globalThis)) Reflect.defineProperty(globalThis, markKey, { value: OwnMark })
const Mark: typeof OwnMark = Reflect.get(globalThis, markKey) ?? OwnMark

/** Marks an object that has no mark yet, and returns it. */
export function markFloats<T extends object>(target: T, floats: Floats | undefined): T {
  if (floats !== undefined && floats !== noFloats) new Mark(target, floats)
  return target
}

/** Marks a row's array by position, in place of any mark that it has. `noFloats` is stored too. */
export function markRow<T extends readonly unknown[]>(row: T, floats: Floats): T {
  if (Mark.read(row)) Mark.replace(row, floats)
  else new Mark(row, floats)
  return row
}

/** Marks a list that holds `floatCount` floats, unless it also holds an integer. */
export function markList<T extends readonly unknown[]>(list: T, floatCount: number): T {
  if (floatCount === 0) return list
  const isMixed = floatCount < list.length && list.filter((item) => typeof item === 'number').length > floatCount
  return isMixed ? list : markFloats(list, allFloats)
}

export function floatsOf(holder: object): Floats | undefined {
  const floats = Mark.read(holder)
  return floats?.length === undefined || floats.length === (holder as unknown[]).length ? floats : undefined
}

/** `value` is what a marked object holds at `key`. A whole number that is a float there comes back as a `Float`. */
export function keepFloat<T>(value: T, floats: Floats | undefined, key: string | number): T | Float {
  return floats !== undefined && Number.isInteger(value) && floats.has(key) ? new Float(value as number) : value
}

/** Passes the mark of `source` on to a new object that has its keys or positions, and returns that. */
export function copyFloats<T extends object>(source: object, copy: T): T {
  return markFloats(copy, floatsOf(source))
}

const mostSharedMarks = 4096
const longestSharedKey = 128
let sharedMarks = 0

/** A set of keys, built one key at a time. Rows mostly repeat their floats, so the same keys give the same object. */
export class FloatKeys implements Floats {
  readonly #parent: FloatKeys | undefined
  readonly #key: string | number
  readonly #isShared: boolean
  #children: Map<string | number, FloatKeys> | undefined
  #latestChild: FloatKeys | undefined
  #keys: Set<string | number> | undefined

  constructor(parent: FloatKeys | undefined, key: string | number, isShared: boolean) {
    this.#parent = parent
    this.#key = key
    this.#isShared = isShared
  }

  with(key: string | number): FloatKeys {
    const latest = this.#latestChild
    return latest !== undefined && latest.#key === key ? latest : this.#child(key)
  }

  has(key: string | number): boolean {
    if (!this.#keys) {
      this.#keys = new Set()
      for (let link: FloatKeys = this; link.#parent; link = link.#parent) this.#keys.add(link.#key)
    }
    return this.#keys.has(key)
  }

  #child(key: string | number): FloatKeys {
    if (!this.#isShared || (typeof key === 'string' && key.length > longestSharedKey)) {
      return new FloatKeys(this, key, false)
    }
    let child = this.#children?.get(key)
    if (!child) {
      // Keys come from the server's data, so the tree starts afresh before it grows large.
      if (++sharedMarks > mostSharedMarks) {
        sharedMarks = 0
        noFloats.#children = noFloats.#latestChild = undefined
        return new FloatKeys(this, key, false)
      }
      child = new FloatKeys(this, key, true)
      this.#children ??= new Map()
      this.#children.set(key, child)
    }
    this.#latestChild = child
    return child
  }
}

export const noFloats = new FloatKeys(undefined, '', true)
