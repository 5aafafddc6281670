import { type RowBuilder, rowBuilder } from './row-builder.js'

const mostKeys = 64
const mostLayouts = 4

/** One sequence of keys, with the literal that builds such a map. */
interface Layout {
  readonly keys: readonly string[]
  /** Those of the map that was read last. */
  readonly values: unknown[]
  readonly build: RowBuilder
}

/** A place in the items of a long list, such as the item itself or its second field. Maps there mostly look alike. */
export class Place {
  readonly #layouts: Layout[] = []
  readonly #inner: Place[] = []

  inner(index: number): Place {
    this.#inner[index] ??= new Place()
    return this.#inner[index]
  }

  /** Gives the layout of a map, holding its values. Nothing for a map that is unlike the first few here. */
  read(map: Record<string, unknown>): Layout | undefined {
    const layouts = this.#layouts
    for (let index = 0; index < layouts.length; index++)
      if (readFields(map, layouts[index] as Layout)) return layouts[index]
    if (layouts.length === mostLayouts) return undefined
    const keys = Object.keys(map).filter((key) => map[key] !== undefined)
    if (keys.length > mostKeys || !keys.every((key) => key.isWellFormed())) return undefined
    const layout = { keys, values: keys.map(() => null), build: rowBuilder(keys) }
    layouts.push(layout)
    return readFields(map, layout) ? layout : undefined
  }
}

/** Answers false unless the fields of the map that are not undefined have exactly these keys, in this order. */
function readFields(map: Record<string, unknown>, { keys, values }: Layout): boolean {
  let count = 0
  for (const key in map) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 makes this form free inside for-in, but not Object.hasOwn
    if (!Object.prototype.hasOwnProperty.call(map, key)) continue
    const value = map[key]
    if (value === undefined) continue
    if (key !== keys[count]) return false
    values[count++] = value
  }
  return count === keys.length
}

/** A list to be filled, made by a literal. Nothing for a long one. */
export function shortList(length: number, _: null = null): null[] | undefined {
  switch (length) {
    case 0:
      return []
    case 1:
      return [_]
    case 2:
      return [_, _]
    case 3:
      return [_, _, _]
    case 4:
      return [_, _, _, _]
    case 5:
      return [_, _, _, _, _]
    case 6:
      return [_, _, _, _, _, _]
    case 7:
      return [_, _, _, _, _, _, _]
    case 8:
      return [_, _, _, _, _, _, _, _]
    default:
      return undefined
  }
}
