import { toJson } from '../errors.js'
import type { LooseMap } from '../loose.js'
import { type GenericConstructor, mapObject, type Rules } from '../mapping/mapping.js'
import { mark } from '../marker.js'
import type { Integer, NumberOrInteger } from './integer.js'

/** Fields are declared and then assigned, which is cheaper for each row than defining them. */
abstract class Entity<T extends NumberOrInteger, P extends LooseMap> {
  declare identity: T
  declare properties: P
  declare elementId: string

  /** The properties as an object of the program's own, checked and converted by rules. */
  as<Mapped extends {} = object>(rules: Rules): Mapped
  as<Mapped extends {} = object>(type: GenericConstructor<Mapped>, rules?: Rules): Mapped
  as<Mapped extends {}>(target: GenericConstructor<Mapped> | Rules, rules?: Rules): Mapped {
    const get = (key: string): unknown => (Object.hasOwn(this.properties, key) ? this.properties[key] : undefined)
    return mapObject({ has: () => true, get }, target, rules)
  }
}

/** A node as a query returned it. */
export class Node<
  T extends NumberOrInteger = Integer,
  P extends LooseMap = LooseMap,
  Label extends string = string,
> extends Entity<T, P> {
  declare labels: Label[]

  constructor(identity: T, labels: Label[], properties: P, elementId?: string) {
    super()
    this.identity = identity
    this.labels = labels
    this.properties = properties
    this.elementId = elementId ?? identity.toString()
  }

  override toString(): string {
    return `(${[this.elementId, ...this.labels].join(':')}${propertiesText(this.properties)})`
  }
}

/** A relationship as a query returned it, with the ids of its two ends. */
export class Relationship<
  T extends NumberOrInteger = Integer,
  P extends LooseMap = LooseMap,
  Type extends string = string,
> extends Entity<T, P> {
  declare start: T
  declare end: T
  declare type: Type
  declare startNodeElementId: string
  declare endNodeElementId: string

  constructor(
    identity: T,
    start: T,
    end: T,
    type: Type,
    properties: P,
    elementId?: string,
    startNodeElementId?: string,
    endNodeElementId?: string,
  ) {
    super()
    this.identity = identity
    this.start = start
    this.end = end
    this.type = type
    this.properties = properties
    this.elementId = elementId ?? identity.toString()
    this.startNodeElementId = startNodeElementId ?? start.toString()
    this.endNodeElementId = endNodeElementId ?? end.toString()
  }

  override toString(): string {
    return `(${this.startNodeElementId})-[:${this.type}${propertiesText(this.properties)}]->(${this.endNodeElementId})`
  }
}

/** A relationship without its ends. No query returns one. */
export class UnboundRelationship<
  T extends NumberOrInteger = Integer,
  P extends LooseMap = LooseMap,
  Type extends string = string,
> extends Entity<T, P> {
  declare type: Type

  constructor(identity: T, type: Type, properties: LooseMap, elementId?: string) {
    super()
    this.identity = identity
    this.type = type
    this.properties = properties as P
    this.elementId = elementId ?? identity.toString()
  }

  /** @deprecated Use `bindTo`. */
  bind(start: T, end: T): Relationship<T> {
    return new Relationship(this.identity, start, end, this.type, this.properties, this.elementId)
  }

  bindTo(start: Node<T>, end: Node<T>): Relationship<T> {
    const relationship = this.bind(start.identity, end.identity)
    relationship.startNodeElementId = start.elementId
    relationship.endNodeElementId = end.elementId
    return relationship
  }

  override toString(): string {
    return `-[:${this.type}${propertiesText(this.properties)}]->`
  }
}

/** One step of a path. `start` and `end` follow the path, which may run against the relationship. */
export class PathSegment<T extends NumberOrInteger = Integer> {
  start: Node<T>
  relationship: Relationship<T>
  end: Node<T>

  constructor(start: Node<T>, relationship: Relationship<T>, end: Node<T>) {
    this.start = start
    this.relationship = relationship
    this.end = end
  }
}

/** A path, as segments that each hold a relationship and its two nodes. */
export class Path<T extends NumberOrInteger = Integer> {
  start: Node<T>
  end: Node<T>
  segments: PathSegment<T>[]
  length: number

  constructor(start: Node<T>, end: Node<T>, segments: PathSegment<T>[]) {
    this.start = start
    this.end = end
    this.segments = segments
    this.length = segments.length
  }
}

/** Whether a value is a `Node`. */
export const isNode = mark(Node, 'Node') as <
  T extends NumberOrInteger = Integer,
  P extends LooseMap = LooseMap,
  Label extends string = string,
>(
  value: unknown,
) => value is Node<T, P, Label>

/** Whether a value is a `Relationship`. */
export const isRelationship = mark(Relationship, 'Relationship') as <
  T extends NumberOrInteger = Integer,
  P extends LooseMap = LooseMap,
  Type extends string = string,
>(
  value: unknown,
) => value is Relationship<T, P, Type>

/** Whether a value is an `UnboundRelationship`. */
export const isUnboundRelationship = mark(UnboundRelationship, 'UnboundRelationship') as <
  T extends NumberOrInteger = Integer,
  P extends LooseMap = LooseMap,
  Type extends string = string,
>(
  value: unknown,
) => value is UnboundRelationship<T, P, Type>

/** Whether a value is a `PathSegment`. */
export const isPathSegment = mark(PathSegment, 'PathSegment') as <T extends NumberOrInteger = Integer>(
  value: unknown,
) => value is PathSegment<T>

/** Whether a value is a `Path`. */
export const isPath = mark(Path, 'Path') as <T extends NumberOrInteger = Integer>(value: unknown) => value is Path<T>

function propertiesText(properties: LooseMap): string {
  const entries = Object.entries(properties).map(([key, value]) => `${key}:${toJson(value)}`)
  return entries.length === 0 ? '' : ` {${entries.join(',')}}`
}
