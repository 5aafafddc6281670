import type { CypherType, ElementSchema, Field, Schema } from '../api.js'
import { unionOf } from '../types/convert.js'
import { parseType } from '../types/notation.js'
import type { Described, Group, Rule, SubjectSurvey, Survey } from './survey.js'

/** A property that a constraint or an index names. */
interface Declaration {
  readonly kind: 'node' | 'relationship'
  readonly name: string
  readonly property: string
  readonly required: boolean
  readonly type: CypherType | undefined
}

/** The narrowest schema that a database is known to fit, from `schemaOf(db).survey()`. */
export function inferSchema(database: Survey): Schema {
  const { neo4jVersion, subjects, constraints, indexes, procedures, functions } = database
  const declarations = [...constraints, ...indexes].flatMap(declarationsOf)
  const declared = (survey: SubjectSurvey): Declaration[] =>
    declarations.filter(({ kind, name }) => kind === survey.kind && name === survey.name)
  // A constraint on a label that has no nodes yet still tells of it.
  const all = subjects.filter(({ count }) => count > 0)
  for (const { kind, name } of declarations) {
    const isListed = all.some((survey) => survey.kind === kind && survey.name === name)
    if (!isListed) all.push({ kind, name, count: 0, sampled: undefined, groups: [] })
  }
  const element = (survey: SubjectSurvey): ElementSchema => ({
    properties: propertiesOf(survey, declared(survey)),
    count: survey.count,
    ...(survey.sampled !== undefined && { sampled: survey.sampled }),
  })
  return {
    ...(neo4jVersion && { neo4jVersion }),
    nodes: all.flatMap((survey) =>
      survey.kind === 'node' ? { label: survey.name, implies: impliedLabels(survey), ...element(survey) } : [],
    ),
    relationships: all.flatMap((survey) =>
      survey.kind === 'relationship' ? { type: survey.name, ends: endsOf(survey.groups), ...element(survey) } : [],
    ),
    procedures: procedures.map(({ name, mode, argumentDescription, returnDescription }) => ({
      name,
      arguments: argumentDescription.map(fieldOf),
      columns: returnDescription.map(fieldOf),
      writes: mode === 'WRITE' || mode === 'SCHEMA',
    })),
    functions: functions.map(({ name, aggregating, argumentDescription, returnDescription }) => ({
      name,
      arguments: argumentDescription.map(fieldOf),
      returns: parseType(returnDescription),
      aggregating,
    })),
  }
}

function declarationsOf({ type, entityType, labelsOrTypes, properties, propertyType }: Rule): Declaration[] {
  // A full-text index over several labels does not say which of them has which property.
  const [name, ...others] = labelsOrTypes ?? []
  if (name === undefined || others.length > 0) return []
  return (properties ?? []).map((property) => ({
    kind: entityType === 'NODE' ? 'node' : 'relationship',
    name,
    property,
    required: /(?:_KEY|_PROPERTY_EXISTENCE)$/.test(type),
    type: propertyType ? parseType(propertyType) : undefined,
  }))
}

function fieldOf({ name, type, default: fallback }: Described): Field {
  return { name, type: parseType(type), optional: fallback !== undefined }
}

/** A sample cannot prove that every element has something. */
const wasReadWhole = ({ sampled, groups }: SubjectSurvey): boolean => sampled === undefined && groups.length > 0

function propertiesOf(survey: SubjectSurvey, declarations: readonly Declaration[]): Field[] {
  const { groups } = survey
  // An index or a uniqueness constraint outlives a property that was renamed, whose readers must then be found.
  const live = declarations.filter(({ property, type }) => type || !survey.unusedProperties?.includes(property))
  const names = [...groups.flatMap((group) => [...group.properties.keys()]), ...live.map((one) => one.property)]
  return [...new Set(names)].map((name) => {
    const rules = declarations.filter(({ property }) => property === name)
    const typeNames = new Set(groups.flatMap((group) => [...(group.properties.get(name)?.types ?? [])]))
    const found = unionOf([...typeNames].map(parseType))
    const isOnAll = wasReadWhole(survey) && groups.every((group) => group.properties.get(name)?.count === group.count)
    return {
      name,
      type: rules.find(({ type }) => type)?.type ?? widened(found),
      optional: !isOnAll && !rules.some(({ required }) => required),
    }
  })
}

/** No value, or only empty lists, say nothing of what may be stored. */
function widened(type: CypherType): CypherType {
  if (type.kind === 'list') return { kind: 'list', element: widened(type.element) }
  if (type.kind !== 'union') return type
  return type.members.length === 0 ? { kind: 'any' } : unionOf(type.members.map(widened))
}

function impliedLabels(survey: SubjectSurvey): string[] {
  if (!wasReadWhole(survey)) return []
  const { name, groups } = survey
  return (groups[0] as Group).labels.filter(
    (label) => label !== name && groups.every(({ labels }) => labels.includes(label)),
  )
}

/** Every pair of a start's label and an end's, since a query may name a node by any of its labels. */
function endsOf(groups: readonly Group[]): { from: string | null; to: string | null }[] {
  const orNone = (labels: readonly string[]): readonly (string | null)[] => (labels.length > 0 ? labels : [null])
  const pairs = groups.flatMap(({ labels, endLabels }) =>
    orNone(labels).flatMap((from) => orNone(endLabels).map((to) => ({ from, to }))),
  )
  return [...new Map(pairs.map((pair) => [JSON.stringify(pair), pair])).values()]
}
