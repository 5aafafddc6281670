// Values as a driver with `integers: 'bigint'` gives them, which tells an integer from a whole float.
import type { CypherType, Fields, ScalarKind } from '@cypherwire/analyzer'
import * as driver from 'cypherwire'

const classes = {
  bytes: Uint8Array,
  date: driver.LocalDate,
  localTime: driver.LocalTime,
  zonedTime: driver.OffsetTime,
  localDateTime: driver.LocalDateTime,
  zonedDateTime: driver.DateTime,
  duration: driver.Duration,
  point: driver.Point,
  vector: driver.Vector,
  uuid: driver.Uuid,
  node: driver.Node,
  relationship: driver.Relationship,
  path: driver.Path,
}

export function kindOf(value: unknown): CypherType['kind'] {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'list'
  if (typeof value === 'bigint') return 'integer'
  if (typeof value === 'number') return 'float'
  if (typeof value !== 'object') return typeof value as 'string' | 'boolean'
  return (Object.entries(classes).find(([, type]) => value instanceof type)?.[0] as ScalarKind | undefined) ?? 'map'
}

export function fits(value: unknown, type: CypherType): boolean {
  if (type.kind === 'any') return true
  if (type.kind === 'union') return type.members.some((member) => fits(value, member))
  if (kindOf(value) !== type.kind) return false
  switch (type.kind) {
    case 'integer':
      return !type.safe || Number.isSafeInteger(Number(value))
    case 'list':
      return (value as unknown[]).every((element) => fits(element, type.element))
    case 'map':
      return hasFields(value as object, type)
    case 'node': {
      const { labels, properties } = value as driver.Node
      return type.labels.every((label) => labels.includes(label)) && hasFields(properties, type)
    }
    case 'relationship': {
      const relationship = value as driver.Relationship
      return (
        (type.types.length === 0 || type.types.includes(relationship.type)) && hasFields(relationship.properties, type)
      )
    }
    default:
      return true
  }
}

function hasFields(values: object, { fields }: Fields): boolean {
  return fields.every(({ name, type, optional }) =>
    Object.hasOwn(values, name) ? fits((values as Record<string, unknown>)[name], type) : optional,
  )
}
