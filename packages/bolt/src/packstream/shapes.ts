import { setOwn, type Value, type ValueMap } from '@cypherwire/core'

/** Maps with more entries than this are dictionaries rather than records, and are not worth remembering. */
export const MAX_SHAPE_SIZE = 64
const MAX_KEY_BYTES = 128
const MAX_SHAPES = 8192
/** Compiling costs about as much as building this many maps without it. */
const USES_BEFORE_COMPILING = 64

type Builder = (values: Value[]) => ValueMap

let roots: (Shape | undefined)[] = []
let shapeCount = 0
let canCompile = true

/**
 * A sequence of map keys, as a node in a tree that all connections share. Rows mostly repeat their keys, so each shape
 * remembers which key followed it last, and the decoder only has to confirm that guess against the bytes.
 */
export class Shape {
  readonly parent: Shape | undefined
  readonly key: string
  /** The last key as it stands on the wire, marker included. */
  readonly encodedKey: readonly number[]
  likelyNext: Shape | undefined = undefined
  #children: Map<string, Shape> | undefined = undefined
  #builder: Builder | undefined = undefined
  #uses = 0

  constructor(parent: Shape | undefined, key: string, encodedKey: readonly number[]) {
    this.parent = parent
    this.key = key
    this.encodedKey = encodedKey
  }

  /** The shape that has one more key, whose encoding lies between `start` and `end`. */
  extend(key: string, bytes: Uint8Array, start: number, end: number): Shape {
    if (end - start > MAX_KEY_BYTES) return new Shape(this, key, [])
    let child = this.#children?.get(key)
    if (child === undefined) {
      if (++shapeCount > MAX_SHAPES) {
        roots = []
        shapeCount = 0
      }
      const encodedKey: number[] = []
      for (let index = start; index < end; index++) encodedKey.push(bytes[index] as number)
      child = new Shape(this, key, encodedKey)
      this.#children ??= new Map()
      this.#children.set(key, child)
    }
    this.likelyNext = child
    return child
  }

  build(values: Value[]): ValueMap {
    if (this.#builder !== undefined) return this.#builder(values)
    const keys = new Array<string>(values.length)
    for (let shape: Shape = this, index = values.length; shape.parent; shape = shape.parent) keys[--index] = shape.key
    if (++this.#uses === USES_BEFORE_COMPILING) this.#builder = compile(keys) ?? assign.bind(undefined, keys)
    return assign(keys, values)
  }
}

/** The empty shape. Each size of map has its own, which makes the first guess a better one. */
export function rootShape(size: number): Shape {
  let root = roots[size]
  if (root === undefined) {
    root = new Shape(undefined, '', [])
    roots[size] = root
  }
  return root
}

function assign(keys: readonly string[], values: Value[]): ValueMap {
  const map: ValueMap = {}
  for (let index = 0; index < keys.length; index++) setOwn(map, keys[index] as string, values[index] as Value)
  return map
}

/** An object literal is allocated in one step, at its final size. Keys enter the code only as JSON strings. */
function compile(keys: readonly string[]): Builder | undefined {
  if (!canCompile) return undefined
  // In a literal, only the computed form of `__proto__` makes an own property.
  const entries = keys.map((key, index) => `${key === '__proto__' ? '["__proto__"]' : JSON.stringify(key)}:v[${index}]`)
  try {
    return new Function('v', `return {${entries.join(',')}}`) as Builder
  } catch {
    canCompile = false
    return undefined
  }
}
