// From the driver's values to JSON that is fit for a prompt.
import { isBookkeepingLabel, setOwn, toJson } from '@cypherwire/core/internal'
import { Node, Path, Relationship, Vector } from 'cypherwire'
import type { Json, Limits } from './api.js'
import type { Kind } from './hidden.js'
import { shortened } from './problems.js'
import { historyTypes, type View } from './visible.js'

/** The answer holds a node or relationship that the checks should have kept out. */
export class HiddenEntity extends Error {}

export interface Caps extends Pick<Limits, 'maxTextLength' | 'maxVectorLength'> {
  readonly maxListLength: number
}

/** Enough to show what an embedding is. */
const keptOfVector = 4

/** Converts values, and notes what it cuts. */
export class Converter {
  readonly cuts = new Set<string>()
  readonly #view: View
  readonly #caps: Caps
  readonly #readsNames: boolean

  constructor(view: View, caps: Caps, readsNames: boolean) {
    this.#view = view
    this.#caps = caps
    this.#readsNames = readsNames
  }

  /** Undefined for the driver's own bookkeeping, and for a map or list of it. */
  convert(value: unknown): Json | undefined {
    if (typeof value === 'string') return this.#readsNames && this.#isOwnName(value) ? undefined : this.#text(value)
    if (Array.isArray(value)) return this.#list(value)
    if (value instanceof Vector) return this.#list(Array.from<number | bigint>(value.values), true)
    if (value instanceof Node) {
      const { elementId, labels } = value
      if (labels.some(isBookkeepingLabel)) return undefined
      return { elementId, labels: [...labels], properties: this.#properties('node', labels, value.properties) }
    }
    if (value instanceof Relationship) {
      const { elementId, type, startNodeElementId, endNodeElementId } = value
      if (historyTypes.includes(type) && !this.#view.names.relationship.has(type)) return undefined
      const properties = this.#properties('relationship', [type], value.properties)
      return { elementId, type, startNodeElementId, endNodeElementId, properties }
    }
    if (value instanceof Path)
      return this.#map(Object.entries({ nodes: value.nodes, relationships: value.relationships }))
    if (value instanceof Uint8Array) return this.#text(toJson(value.subarray(0, this.#caps.maxTextLength)) as string)
    const isMap =
      typeof value === 'object' && value !== null && typeof (value as { toJSON?: unknown }).toJSON !== 'function'
    return isMap ? this.#map(Object.entries(value)) : toJson(value)
  }

  #isOwnName(name: string): boolean {
    return isBookkeepingLabel(name) || this.#view.ownTypes.includes(name)
  }

  #properties(kind: Kind, labels: readonly string[], properties: object): Json {
    const { hidden } = this.#view
    if (labels.some((label) => hidden.names[kind].has(label))) throw new HiddenEntity()
    const keys = hidden.properties.filter((it) => it.kind === kind && labels.includes(it.owner)).map(({ key }) => key)
    // The server's order depends on when each key was first used, hidden data included.
    const entries = Object.entries(properties).sort(([a], [b]) => (a < b ? -1 : 1))
    return this.#map(entries.filter(([key]) => !keys.includes(key))) ?? {}
  }

  #map(entries: readonly [string, unknown][]): Json | undefined {
    const map = {}
    for (const [key, value] of entries) {
      const converted = this.convert(value)
      if (converted === undefined) return undefined
      setOwn(map, key, converted)
    }
    return map
  }

  #list(items: readonly unknown[], isVector = false): Json | undefined {
    const { maxVectorLength, maxListLength } = this.#caps
    const isEmbedding =
      items.length > maxVectorLength &&
      (isVector || (items.every((item) => typeof item === 'number') && !items.every(Number.isInteger)))
    const most = isEmbedding ? Math.min(keptOfVector, maxVectorLength) : maxListLength
    const kept: Json[] = []
    for (const [index, item] of items.entries()) {
      if (kept.length === most) {
        this.cuts.add(
          isEmbedding
            ? `Lists of more than ${maxVectorLength} fractions were shortened.`
            : 'Long lists were shortened.',
        )
        return [...kept, `… ${items.length - index} more`]
      }
      const converted = this.convert(item)
      if (converted !== undefined) kept.push(converted)
    }
    return kept.length === 0 && items.length > 0 ? undefined : kept
  }

  #text(text: string): string {
    const { maxTextLength } = this.#caps
    if (text.length <= maxTextLength) return text
    this.cuts.add(`Texts of more than ${maxTextLength} characters were shortened.`)
    // A slice would keep the whole of a long string in memory.
    return structuredClone(shortened(text, maxTextLength))
  }
}
