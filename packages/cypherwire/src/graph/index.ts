import { Node, Relationship, UsageError, type ValueMap } from '@cypherwire/core'
import { copyFloats } from '@cypherwire/core/internal'

/** Each node and relationship once, in the order in which they first appear. */
export interface Graph {
  readonly nodes: Node[]
  /** Those that have both ends among `nodes`, which is what a drawing needs. */
  readonly relationships: Relationship[]
  /** Those of which the query did not return both ends. */
  readonly dangling: Relationship[]
}

/** The plain form that d3-force and similar libraries take, and may change as they like. */
export interface NodeLinkGraph {
  nodes: { id: string; labels: string[]; properties: ValueMap }[]
  links: { id: string; source: string; target: string; type: string; properties: ValueMap }[]
}

/** Gathers the nodes and relationships of a result, from any depth of its lists, maps and paths. Rows are not kept. */
export async function toGraph(rows: AsyncIterable<unknown> | Iterable<unknown>): Promise<Graph> {
  if (typeof rows !== 'object' || rows === null || !(Symbol.asyncIterator in rows || Symbol.iterator in rows)) {
    throw new UsageError('toGraph() takes a result, or an iterable of rows')
  }
  const nodes = new Map<string, Node>()
  const relationships = new Map<string, Relationship>()

  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return
    if (value instanceof Node) {
      if (!nodes.has(value.elementId)) nodes.set(value.elementId, value)
    } else if (value instanceof Relationship) {
      if (!relationships.has(value.elementId)) relationships.set(value.elementId, value)
    } else {
      for (const inner of Object.values(value)) visit(inner)
    }
  }
  for await (const row of rows) visit(row)

  const graph: Graph = { nodes: [...nodes.values()], relationships: [], dangling: [] }
  for (const relationship of relationships.values()) {
    const hasEnds = nodes.has(relationship.startNodeElementId) && nodes.has(relationship.endNodeElementId)
    graph[hasEnds ? 'relationships' : 'dangling'].push(relationship)
  }
  return graph
}

/** Turns a graph into the `{ nodes, links }` form that drawing libraries such as D3 take. */
export function toNodeLink(graph: Graph): NodeLinkGraph {
  return {
    nodes: graph.nodes.map(({ elementId, labels, properties }) => ({
      id: elementId,
      labels: [...labels],
      properties: copyFloats(properties, { ...properties }),
    })),
    links: graph.relationships.map(({ elementId, startNodeElementId, endNodeElementId, type, properties }) => ({
      id: elementId,
      source: startNodeElementId,
      target: endNodeElementId,
      type,
      properties: copyFloats(properties, { ...properties }),
    })),
  }
}
