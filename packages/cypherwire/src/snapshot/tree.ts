import { UsageError } from '@cypherwire/core'
import { allFloats, byPosition, floatsOf, isPlainObject, markFloats, noFloats, setOwn } from '@cypherwire/core/internal'
import { storedClasses } from './classes.js'
import { arrayOfBytes, bytesOfArray, isArrayName } from './typed-arrays.js'

/**
 * What is handed to msgpackr: scalars, and arrays that start with a tag. Its own maps and extensions do not serve,
 * since it renames a `__proto__` key, drops the sign of -0, and shares extensions with every other user in the process.
 */
export type Tree = null | boolean | number | bigint | string | Uint8Array | Tree[]

const tags = { list: 0, map: 1, negativeZero: 2, undefined: 3, typedArray: 4, date: 5, floats: 6 }
const classByTag = new Map<unknown, (typeof storedClasses)[number]>(storedClasses.map((stored) => [stored.tag, stored]))
const maxDepth = 1000

export class Flattener {
  /** Each distinct list of keys is stored once, and maps refer to it by its index. */
  readonly keyLists: string[][] = []
  readonly #indexByKeys = new Map<string, number>()
  /** A map most often has the keys of the last one at its depth. */
  readonly #lastIndexAtDepth: number[] = []
  readonly #ancestors: object[] = []

  flatten(value: unknown): Tree {
    switch (typeof value) {
      case 'string':
        return checkText(value)
      case 'number':
        return Object.is(value, -0) ? [tags.negativeZero] : value
      case 'boolean':
        return value
      case 'bigint':
        return BigInt.asIntN(64, value) === value ? value : refuse('an integer past 64 bits')
      case 'undefined':
        return [tags.undefined]
      case 'object': {
        if (value === null) return null
        if (this.#ancestors.includes(value)) refuse('a value that holds itself')
        if (this.#ancestors.push(value) > maxDepth) refuse(`more than ${maxDepth} levels of nesting`)
        const tree = this.#flattenObject(value)
        this.#ancestors.pop()
        return tree
      }
      default:
        return refuse(`a ${typeof value}`)
    }
  }

  #flattenObject(value: object): Tree {
    if (Array.isArray(value)) return withFloats(this.#append([tags.list], value), value, value)
    if (isPlainObject(value)) {
      const keys = Object.keys(value)
      const values = Object.values(value)
      return withFloats(this.#append([tags.map, this.#indexOf(keys)], values), value, values, keys)
    }
    for (const { tag, type, fields } of storedClasses) {
      if (!(value instanceof type)) continue
      const values = fields.map((field) => (value as Record<string, unknown>)[field])
      while (values.length > 0 && values.at(-1) === undefined) values.pop()
      return this.#append([tag], values)
    }

    const name = Object.prototype.toString.call(value).slice('[object '.length, -1)
    if (isArrayName(name)) return [tags.typedArray, name, bytesOfArray(name, value as ArrayBufferView)]
    if (name === 'Date') return [tags.date, (value as Date).getTime()]
    if (name === 'Result' || name === 'Promise') return refuse(`a ${name}: await it first`)
    return refuse(`an instance of ${value.constructor?.name ?? name}`)
  }

  #append(tree: Tree[], values: readonly unknown[]): Tree {
    for (const value of values) tree.push(this.flatten(value))
    return tree
  }

  #indexOf(keys: string[]): number {
    const depth = this.#ancestors.length
    let index = this.#lastIndexAtDepth[depth]
    const last = index === undefined ? undefined : this.keyLists[index]
    if (last?.length === keys.length && last.every((key, at) => key === keys[at])) return index as number

    const joined = JSON.stringify(keys)
    index = this.#indexByKeys.get(joined) ?? this.keyLists.push(keys.map(checkText)) - 1
    this.#indexByKeys.set(joined, index)
    this.#lastIndexAtDepth[depth] = index
    return index
  }
}

/** Wraps the tree of a list or map that has floats, with their positions. A list that is marked whole needs none. */
function withFloats(tree: Tree, holder: object, values: readonly unknown[], keys?: readonly string[]): Tree {
  const floats = floatsOf(holder)
  if (!floats) return tree
  const wrapped: Tree[] = [tags.floats, tree]
  if (floats.isWhole) return wrapped
  for (let at = 0; at < values.length; at++) if (floats.has(keys?.[at] ?? at)) wrapped.push(at)
  return wrapped.length > 2 ? wrapped : tree
}

function restoreFloats([, inner, ...positions]: Tree[], keyLists: readonly string[][]): object {
  const [tag, keyIndex] = inner as Tree[]
  if (tag !== tags.list && tag !== tags.map) throw new Error('Only a list or a map has floats')
  const holder = restore(inner, keyLists) as object
  if (positions.length === 0) return markFloats(holder, allFloats)
  const keys = tag === tags.map ? keyLists[keyIndex as number] : undefined
  const floats = (positions as number[]).reduce((found, at) => found.with(keys?.[at] ?? at), noFloats)
  return markFloats(holder, Array.isArray(holder) ? byPosition(floats, holder.length) : floats)
}

export function restore(tree: Tree | undefined, keyLists: readonly string[][]): unknown {
  if (!Array.isArray(tree)) {
    if (tree === null || (typeof tree !== 'object' && tree !== undefined)) return tree
    throw new Error('A value has no tag')
  }
  const tag = tree[0]
  if (tag === tags.map) {
    const keys = keyLists[tree[1] as number]
    if (keys?.length !== tree.length - 2) throw new Error('A map does not match its keys')
    const map: Record<string, unknown> = {}
    for (let at = 0; at < keys.length; at++) setOwn(map, keys[at] as string, restore(tree[at + 2], keyLists))
    return map
  }
  if (tag === tags.floats) return restoreFloats(tree, keyLists)
  if (tag === tags.negativeZero) return -0
  if (tag === tags.undefined) return undefined
  if (tag === tags.date && typeof tree[1] === 'number') return new Date(tree[1])
  if (tag === tags.typedArray && isArrayName(tree[1]) && ArrayBuffer.isView(tree[2]))
    return arrayOfBytes(tree[1], tree[2])

  const values = tree.slice(1).map((item) => restore(item, keyLists))
  if (tag === tags.list) return values
  const stored = classByTag.get(tag)
  if (!stored) throw new Error('A value has an unknown tag')
  if (values.length > stored.fields.length || stored.fits?.(values) === false)
    throw new Error('A value has the wrong fields')
  return new stored.type(...(values as never[]))
}

function checkText(text: string): string {
  return text.isWellFormed() ? text : refuse('a string with half of a surrogate pair')
}

function refuse(what: string): never {
  throw new UsageError(`A snapshot cannot hold ${what}`)
}
