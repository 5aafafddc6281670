import { CypherwireError, type ValueMap } from '../index.js'

/** What a node is called in its source. It only joins relationships to their ends, and is not restored. */
export type NodeId = number | string

/** In properties, an integer is a `bigint` and a `number` is a float, whatever the drivers' `integers` modes. */
export type GraphNode = readonly [id: NodeId, labels: readonly string[], properties: ValueMap]
export type GraphRelationship = readonly [start: NodeId, end: NodeId, type: string, properties: ValueMap]

/** Takes a graph as it is read. */
export interface GraphSink {
  addNode(node: GraphNode): void
  addRelationship(relationship: GraphRelationship): void
  /** Waits until what has been added no longer fills memory. */
  drain(): Promise<void>
}

/** How much was dumped or restored. */
export interface GraphCounts {
  readonly nodes: number
  readonly relationships: number
  readonly indexes: number
  readonly constraints: number
}

/** What `dump`, `restore` or `copy` did. */
export interface DumpResult extends GraphCounts {
  /** Anything that is not as in the source. */
  readonly warnings: readonly string[]
}

export function refusal(message: string, cause?: unknown): CypherwireError {
  return new CypherwireError(message, { code: 'Cypherwire.Dump', cause })
}

/** The file is at fault, and nothing has been stored. */
export function badFile(message: string, cause?: unknown): CypherwireError {
  return new CypherwireError(message, { code: 'Cypherwire.BadDump', cause })
}
