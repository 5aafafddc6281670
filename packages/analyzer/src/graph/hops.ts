// Whether the schema joins two nodes by a relationship.
import type { Entity } from '../types/model.js'
import * as T from '../types/type.js'
import type { Graph } from './graph.js'

export interface Hop {
  readonly from: Entity
  readonly relationship: Entity
  readonly to: Entity
  readonly isDirected: boolean
  /** Whether it stands for one or more relationships, so that its two ends need not belong to the same one. */
  readonly isRepeated: boolean
}

/** The labels at the two ends of a relationship. Null is any node. */
export interface Ends {
  readonly from: string | null
  readonly to: string | null
}

export interface HopFit {
  /** All that the schema has for the relationship. */
  readonly ends: readonly Ends[]
  /** Those of `ends` that join the nodes as they are written, and those that would with the arrow reversed. */
  readonly forward: readonly Ends[]
  readonly backward: readonly Ends[]
}

/** Undefined if the schema cannot tell. */
export function fitOf(graph: Graph, { from, relationship, to, isRepeated }: Hop): HopFit | undefined {
  const [ends, catalog] = [graph.endsOf(relationship), graph.catalog?.nodes]
  if (!ends || !catalog) return undefined
  type Admits = (label: string | null) => boolean
  const admits = (node: Entity): Admits => {
    const sets = graph.labelSets(T.NODE, node)
    if (!sets || sets.some((set) => set.length === 0)) return () => true
    const related = catalog.related(sets.flat())
    return (label) => label === null || related.includes(label)
  }
  const joining = (start: Admits, end: Admits): readonly Ends[] => {
    if (!isRepeated) return ends.filter((pair) => start(pair.from) && end(pair.to))
    return ends.some((pair) => start(pair.from)) && ends.some((pair) => end(pair.to)) ? ends : []
  }
  const [left, right] = [admits(from), admits(to)]
  return { ends, forward: joining(left, right), backward: joining(right, left) }
}

/** A path with no direction can turn at each node, so its ends prove nothing. */
export function isPossible({ forward, backward }: HopFit, { isDirected, isRepeated }: Hop): boolean {
  return forward.length > 0 || (!isDirected && (backward.length > 0 || isRepeated))
}
