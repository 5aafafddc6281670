import { Point, type ValueMap } from '../../index.js'
import type { GraphSink } from '../graph.js'
import { IdSet, idOf } from '../id-set.js'

/** Something is wrong in the file. */
export class Fault extends Error {}

/** In characters. A file with an open quote or an endless line would otherwise fill memory. */
const longestRecord = 32_000_000

/** Passes on what a file holds, once it is sure that Neo4j can store it. */
export class CheckedGraph {
  readonly warnings = new Set<string>()
  readonly #nodes = new IdSet()
  /** A relationship may come before its ends. By their names in the file. */
  readonly #awaited = new Set<string>()
  #hasNodes = false
  #textSinceRecord = 0

  constructor(private readonly sink: GraphSink) {}

  countText(length: number): void {
    this.#textSinceRecord += length
    if (this.#textSinceRecord > longestRecord) {
      throw new Fault('a node or relationship is longer than the limit of 32 million characters. Is a quote left open?')
    }
  }

  addNode(name: string, labels: readonly string[], properties: ValueMap): void {
    const id = idOf(name)
    if (!this.#nodes.add(id)) throw new Fault(`two nodes have the id ${JSON.stringify(name)}`)
    this.#hasNodes = true
    this.#awaited.delete(name)
    this.#check(() => `the node ${JSON.stringify(name)}`, labels, properties)
    this.sink.addNode([id, labels, properties])
  }

  addRelationship(from: string, to: string, type: string, properties: ValueMap): void {
    const [start, end] = [idOf(from), idOf(to)]
    if (!this.#nodes.has(start)) this.#awaited.add(from)
    if (!this.#nodes.has(end)) this.#awaited.add(to)
    this.#check(() => `the relationship from ${JSON.stringify(from)} to ${JSON.stringify(to)}`, [type], properties)
    this.sink.addRelationship([start, end, type, properties])
  }

  checkWhole(): void {
    if (!this.#hasNodes) throw new Fault('it holds no node')
    const [first] = this.#awaited
    if (first === undefined) return
    throw new Fault(
      `relationships have ${this.#awaited.size} end(s) that are no node of the file, such as ${JSON.stringify(first)}`,
    )
  }

  #check(place: () => string, names: readonly string[], properties: ValueMap): void {
    this.#textSinceRecord = 0
    if ([...names, ...Object.keys(properties)].some((name) => name === '' || name.includes('\0'))) {
      throw new Fault(`${place()} has a label, type or key that is empty or holds NUL`)
    }
    for (const [key, value] of Object.entries(properties)) {
      const isStorable = Array.isArray(value)
        ? value.every((item) => isScalar(item) && typeof item === typeof value[0])
        : isScalar(value)
      if (!isStorable) throw new Fault(`${place()} has a value that Neo4j cannot store, in ${JSON.stringify(key)}`)
    }
  }
}

function isScalar(value: unknown): boolean {
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value
  if (typeof value === 'string') return value.isWellFormed()
  return typeof value !== 'object' || value instanceof Point
}
