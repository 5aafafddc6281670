// Between the analyzer's own form of a type and the public one.
import type { CypherType, Fields, ScalarKind } from '../api.js'
import * as T from './type.js'

const scalarKinds: Record<ScalarKind, number> = {
  boolean: T.BOOLEAN,
  string: T.STRING,
  float: T.FLOAT,
  bytes: T.BYTES,
  date: T.DATE,
  localTime: T.LOCAL_TIME,
  zonedTime: T.ZONED_TIME,
  localDateTime: T.LOCAL_DATETIME,
  zonedDateTime: T.ZONED_DATETIME,
  duration: T.DURATION,
  point: T.POINT,
  vector: T.VECTOR,
  uuid: T.UUID,
}
const scalars = Object.entries(scalarKinds) as [ScalarKind, number][]
const kindsByName = {
  ...scalarKinds,
  any: T.ALL,
  null: T.NULL,
  node: T.NODE,
  relationship: T.RELATIONSHIP,
  path: T.PATH,
}

/** Of a node or relationship, only its kind is kept. */
export function fromPublic(type: CypherType): T.Type {
  switch (type.kind) {
    case 'integer':
      return T.of(type.safe ? T.SAFE_INTEGER : T.INTEGER)
    case 'list':
      return T.listOf(fromPublic(type.element))
    case 'map':
      return T.mapOf(
        new Map(type.fields.map((field) => [field.name, { type: fromPublic(field.type), optional: field.optional }])),
        type.open ? 'any' : 'none',
      )
    case 'union':
      return T.unionAll(type.members.map(fromPublic))
    default:
      return T.of(kindsByName[type.kind] ?? T.ALL)
  }
}

/** Gives the labels and properties that the node or relationship in a type has when the query ends. */
export type DescribeEntity = (type: T.Type, kind: number) => { labels: readonly string[]; shape: T.Shape | undefined }

export function toPublic(type: T.Type, describe?: DescribeEntity): CypherType {
  if (T.can(type, T.UNKNOWN)) return { kind: 'any' }
  const fieldsOf = (shape: T.Shape | undefined): Fields => ({
    fields: [...(shape?.entries ?? [])].map(([name, entry]) => ({
      name,
      type: toPublic(entry.type, describe),
      optional: entry.optional,
    })),
    open: !shape || shape.others === 'any',
  })
  const members: CypherType[] = []
  if (T.can(type, T.LARGE_INTEGER)) members.push({ kind: 'integer' })
  else if (T.can(type, T.SAFE_INTEGER)) members.push({ kind: 'integer', safe: true })
  for (const [kind, bit] of scalars) if (T.can(type, bit)) members.push({ kind })
  if (T.can(type, T.LIST)) members.push({ kind: 'list', element: toPublic(type.element ?? T.anything, describe) })
  if (T.can(type, T.MAP)) members.push({ kind: 'map', ...fieldsOf(type.shape) })
  if (T.can(type, T.NODE)) {
    const node = describe?.(type, T.NODE)
    members.push({ kind: 'node', labels: node?.labels ?? [], ...fieldsOf(node?.shape) })
  }
  if (T.can(type, T.RELATIONSHIP)) {
    const relationship = describe?.(type, T.RELATIONSHIP)
    members.push({ kind: 'relationship', types: relationship?.labels ?? [], ...fieldsOf(relationship?.shape) })
  }
  if (T.can(type, T.PATH)) members.push({ kind: 'path' })
  if (T.can(type, T.NULL)) members.push({ kind: 'null' })
  return members.length === 1 ? (members[0] as CypherType) : { kind: 'union', members }
}

/** The one type that holds the values of all of these. Nodes and relationships lose their labels and properties. */
export function unionOf(types: readonly CypherType[]): CypherType {
  return toPublic(T.unionAll(types.map(fromPublic)))
}
