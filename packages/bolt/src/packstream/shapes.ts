import type { Value, ValueMap } from '@cypherwire/core'
import { buildByLoop, type RowBuilder, rowBuilder } from '@cypherwire/core/internal'
import { KnownText } from './known-text.js'
import { noView } from './platform.js'

/** Maps with more entries than this are dictionaries rather than records, and are not worth remembering. */
export const MAX_SHAPE_SIZE = 64
const MAX_NAME_BYTES = 128
const MAX_SHAPES = 8192
/** Compiling costs about as much as building this many maps without it. */
const USES_BEFORE_COMPILING = 64

/** The roots for names that are not keys. They follow those of the maps. */
export enum Names {
  labels = 65,
  type,
  zone,
}

const roots: (Shape | undefined)[] = Array.from({ length: Names.zone + 1 })
let shapeCount = 0

/**
 * A sequence of map keys or other names, as a node in a tree that all connections share. Rows mostly repeat them, so
 * each shape remembers what followed it last, and the decoder only has to confirm that guess against the bytes.
 */
export class Shape extends KnownText {
  likelyNext: Shape | undefined = undefined
  readonly #parent: Shape | undefined
  #children: Map<string, Shape> | undefined = undefined
  #builder: RowBuilder | undefined = undefined
  #uses = 0

  /** `name` is the last of the sequence, and lies between `start` and `end`, marker included. */
  constructor(parent: Shape | undefined, name: string, view: DataView, start: number, end: number) {
    super(name, view, start, end)
    this.#parent = parent
  }

  extend(name: string, view: DataView, start: number, end: number): Shape {
    // Never guessed and never kept, so it needs no bytes.
    if (end - start > MAX_NAME_BYTES) return new Shape(this, name, view, start, start)
    let child = this.#children?.get(name)
    if (child === undefined) {
      if (++shapeCount > MAX_SHAPES) {
        roots.fill(undefined)
        shapeCount = 0
      }
      child = new Shape(this, name, view, start, end)
      this.#children ??= new Map()
      this.#children.set(name, child)
    }
    this.likelyNext = child
    return child
  }

  build(values: Value[]): ValueMap {
    if (this.#builder !== undefined) return this.#builder(values)
    const keys = new Array<string>(values.length)
    for (let shape: Shape = this, index = values.length; shape.#parent; shape = shape.#parent)
      keys[--index] = shape.text
    if (++this.#uses === USES_BEFORE_COMPILING) this.#builder = rowBuilder(keys)
    return buildByLoop(keys, values)
  }
}

/** The empty shape. Each size of map and each of `Names` has its own, which makes the first guess a better one. */
export function rootShape(kind: number): Shape {
  let root = roots[kind]
  if (root === undefined) {
    root = new Shape(undefined, '', noView, 0, 0)
    roots[kind] = root
  }
  return root
}
