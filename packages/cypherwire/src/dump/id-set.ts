import type { NodeId } from './graph.js'

const pageBits = 1024

/** A set that takes about one bit for each id, where ids are whole numbers and close together, as a database's are. */
export class IdSet {
  readonly #pages = new Map<number, Uint8Array>()
  readonly #others = new Set<NodeId>()

  has(id: NodeId): boolean {
    if (!isPaged(id)) return this.#others.has(id)
    const bit = id % pageBits
    return ((this.#pages.get(id - bit)?.[bit >> 3] ?? 0) & (1 << (bit & 7))) !== 0
  }

  /** Tells whether the id is new. */
  add(id: NodeId): boolean {
    if (this.has(id)) return false
    if (!isPaged(id)) return Boolean(this.#others.add(id))
    const bit = id % pageBits
    const page = this.#pages.get(id - bit) ?? new Uint8Array(pageBits / 8)
    page[bit >> 3] = (page[bit >> 3] as number) | (1 << (bit & 7))
    this.#pages.set(id - bit, page)
    return true
  }
}

function isPaged(id: NodeId): id is number {
  return typeof id === 'number' && id >= 0
}

/** A number where the text is one, since that is cheaper to hold and to look up. GraphML's `n12` gets a range of its own. */
export function idOf(text: string): NodeId {
  if (!/^n?(?:0|[1-9]\d{0,14})$/.test(text)) return text
  return text[0] === 'n' ? 1e15 + Number(text.slice(1)) : Number(text)
}
