import { brand } from '../api/brand.js'
import { UsageError } from '../api/errors.js'
import { fieldsToJson, type JsonObject } from './json.js'
import type { Scalar } from './scalar.js'
import type { Unsupported } from './unsupported.js'

// These two are here because a node holds values, and is one.

/** Anything that a query can return. */
export type Value = Scalar | Node | Relationship | Path | Unsupported | Value[] | ValueMap

/** A Cypher map, as a plain object. */
export interface ValueMap {
  [key: string]: Value
}

/** A node as a query returned it. Changing it does not change the graph. */
export class Node<Properties = ValueMap> {
  readonly elementId: string
  readonly labels: readonly string[]
  readonly properties: Properties
  /** The old numeric id, where the wire gives it. */
  declare readonly id?: number | bigint

  constructor(elementId: string, labels: readonly string[], properties: Properties, id?: number | bigint) {
    this.elementId = elementId
    this.labels = labels
    this.properties = properties
    if (id !== undefined) this.id = id
  }

  toJSON(): JsonObject {
    return fieldsToJson(this)
  }
}

/** A relationship as a query returned it, with the ids of its two ends. */
export class Relationship<Properties = ValueMap> {
  readonly elementId: string
  readonly type: string
  readonly startNodeElementId: string
  readonly endNodeElementId: string
  readonly properties: Properties
  /** The old numeric ids, where the wire gives them. */
  declare readonly id?: number | bigint
  declare readonly startNodeId?: number | bigint
  declare readonly endNodeId?: number | bigint

  constructor(
    elementId: string,
    type: string,
    startNodeElementId: string,
    endNodeElementId: string,
    properties: Properties,
    id?: number | bigint,
    startNodeId?: number | bigint,
    endNodeId?: number | bigint,
  ) {
    this.elementId = elementId
    this.type = type
    this.startNodeElementId = startNodeElementId
    this.endNodeElementId = endNodeElementId
    this.properties = properties
    if (id !== undefined) this.id = id
    if (startNodeId !== undefined) this.startNodeId = startNodeId
    if (endNodeId !== undefined) this.endNodeId = endNodeId
  }

  toJSON(): JsonObject {
    return fieldsToJson(this)
  }
}

/** `relationships[i]` joins `nodes[i]` and `nodes[i + 1]`, and keeps its own direction, which may be against the path's. */
export class Path<NodeProperties = ValueMap, RelationshipProperties = ValueMap> {
  readonly nodes: readonly Node<NodeProperties>[]
  readonly relationships: readonly Relationship<RelationshipProperties>[]

  constructor(nodes: readonly Node<NodeProperties>[], relationships: readonly Relationship<RelationshipProperties>[]) {
    if (nodes.length !== relationships.length + 1) throw new UsageError('A Path has one node more than relationships')
    this.nodes = nodes
    this.relationships = relationships
  }

  get start(): Node<NodeProperties> {
    return this.nodes[0] as Node<NodeProperties>
  }

  get end(): Node<NodeProperties> {
    return this.nodes.at(-1) as Node<NodeProperties>
  }

  /** The number of relationships. */
  get length(): number {
    return this.relationships.length
  }

  toJSON(): JsonObject {
    return fieldsToJson(this)
  }
}

brand(Node, 'Node')
brand(Relationship, 'Relationship')
brand(Path, 'Path')
