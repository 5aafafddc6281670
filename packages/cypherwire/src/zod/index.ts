import {
  DateTime,
  Duration,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  Uuid,
  type ValueMap,
  Vector,
} from '@cypherwire/core'
import * as z from 'zod'

/** A schema for the properties, or the shape of one. */
export type PropertiesSchema = z.core.$ZodType | z.core.$ZodShape

/** The type that a Zod schema, or a shape of them, gives to properties. */
export type PropertiesOf<Schema> = Schema extends z.core.$ZodType
  ? z.output<Schema>
  : Schema extends z.core.$ZodShape
    ? z.output<z.ZodObject<Schema>>
    : ValueMap

/** The schemas for the parts of a path. */
export interface PathSchemas<N, R> {
  /** Applied to every node. */
  node?: z.ZodType<Node<N>> | undefined
  /** Applied to every relationship. */
  relationship?: z.ZodType<Relationship<R>> | undefined
}

/** A `Node` that has all of `labels`. Its properties are replaced by what their schema gives. */
export function node<Schema extends PropertiesSchema | undefined = undefined>(
  properties?: Schema,
  { labels = [] }: { labels?: readonly string[] | undefined } = {},
): z.ZodType<Node<PropertiesOf<Schema>>> {
  const hasLabels = z.custom<string[]>().superRefine((actual, context) => {
    for (const label of labels) if (!actual.includes(label)) context.addIssue(`Expected the label ${label}`)
  })
  return instanceOf<Node>(Node, 'a node')
    .transform((value): unknown => ({ ...value }))
    .pipe(z.looseObject({ labels: hasLabels, properties: schemaOf(properties) }))
    .transform((fields) => {
      const { elementId, labels, properties, id } = fields as unknown as Node<PropertiesOf<Schema>>
      return new Node(elementId, labels, properties, id)
    })
}

/** A `Relationship`, of `type` if that is given. Its properties are replaced by what their schema gives. */
export function relationship<Schema extends PropertiesSchema | undefined = undefined>(
  properties?: Schema,
  { type }: { type?: string | undefined } = {},
): z.ZodType<Relationship<PropertiesOf<Schema>>> {
  return instanceOf<Relationship>(Relationship, 'a relationship')
    .transform((value): unknown => ({ ...value }))
    .pipe(z.looseObject({ type: type === undefined ? z.string() : z.literal(type), properties: schemaOf(properties) }))
    .transform((fields) => {
      const {
        elementId,
        type,
        startNodeElementId: start,
        endNodeElementId: end,
        properties,
        id,
        startNodeId,
        endNodeId,
      } = fields as unknown as Relationship<PropertiesOf<Schema>>
      return new Relationship(elementId, type, start, end, properties, id, startNodeId, endNodeId)
    })
}

/** Accepts a `Path`, and checks its nodes and relationships with the given schemas. */
export function path<N = ValueMap, R = ValueMap>(schemas: PathSchemas<N, R> = {}): z.ZodType<Path<N, R>> {
  const nodes = z.array(schemas.node ?? z.custom<Node<N>>())
  const relationships = z.array(schemas.relationship ?? z.custom<Relationship<R>>())
  return instanceOf<Path>(Path, 'a path')
    .transform((value): unknown => ({ ...value }))
    .pipe(z.object({ nodes, relationships }))
    .transform((fields) => new Path(fields.nodes, fields.relationships))
}

/** Accepts a `LocalDate`. */
export const localDate = (): z.ZodType<LocalDate> => instanceOf(LocalDate, 'a LocalDate')
/** Accepts a `LocalTime`. */
export const localTime = (): z.ZodType<LocalTime> => instanceOf(LocalTime, 'a LocalTime')
/** Accepts an `OffsetTime`. */
export const offsetTime = (): z.ZodType<OffsetTime> => instanceOf(OffsetTime, 'an OffsetTime')
/** Accepts a `LocalDateTime`. */
export const localDateTime = (): z.ZodType<LocalDateTime> => instanceOf(LocalDateTime, 'a LocalDateTime')
/** Accepts a `DateTime`. */
export const dateTime = (): z.ZodType<DateTime> => instanceOf(DateTime, 'a DateTime')
/** Accepts a `Duration`. */
export const duration = (): z.ZodType<Duration> => instanceOf(Duration, 'a Duration')
/** Accepts a `Point`. */
export const point = (): z.ZodType<Point> => instanceOf(Point, 'a Point')
/** Accepts a `Vector`. */
export const vector = (): z.ZodType<Vector> => instanceOf<Vector>(Vector, 'a Vector')
/** Accepts a `Uuid`. */
export const uuid = (): z.ZodType<Uuid> => instanceOf(Uuid, 'a Uuid')

/** Takes a `DateTime` and gives a `Date`. */
export function jsDate(): z.ZodType<Date> {
  return dateTime().transform((value, context) => {
    try {
      return value.toDate()
    } catch (error) {
      context.addIssue((error as Error).message)
      return z.NEVER
    }
  })
}

/** Takes an integer of any size, in either integer mode, and gives a `bigint`. */
export function bigInteger(): z.ZodType<bigint> {
  const isInteger = (value: unknown): boolean => typeof value === 'bigint' || Number.isSafeInteger(value)
  return z.custom<number | bigint>(isInteger, 'Expected an integer').transform((value) => BigInt(value))
}

function instanceOf<T>(valueClass: abstract new (...parameters: never[]) => T, name: string): z.ZodType<T> {
  return z.custom<T>((value) => value instanceof valueClass, `Expected ${name}`)
}

function schemaOf(properties: PropertiesSchema | undefined): z.core.$ZodType {
  if (properties === undefined) return z.unknown()
  return properties instanceof z.core.$ZodType ? properties : z.object(properties)
}
