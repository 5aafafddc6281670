// The schema as it would be without what is hidden. Every check, hint and description starts from this alone.
import { type Field, inferSchema, parseSchema, type Schema, withoutBookkeeping } from '@cypherwire/analyzer'
import { isBookkeepingLabel } from '@cypherwire/core/internal'
import type { Queryable } from 'cypherwire'
import { type SchemaOptions, type Survey, schemaOf } from 'cypherwire/schema'
import { type Hidden, hidesProperty, type Kind, type Names, resolveHidden } from './hidden.js'

export type Index = Survey['indexes'][number]

export interface View {
  readonly hidden: Hidden
  readonly schema: Schema
  /** The visible labels and types, with their visible properties. */
  readonly names: Names
  readonly indexes: readonly Index[]
  /** Without it, the server finds a label's nodes by testing all nodes. */
  readonly hasLabelIndex: boolean
  /** The relationship types that only the history of migrations has. */
  readonly ownTypes: readonly string[]
}

/** What a view is made from, hidden things included. */
export interface Evidence {
  readonly hidden: Hidden
  readonly survey: Survey
  /** A schema file, which takes the place of the survey's data. */
  readonly given: Schema | undefined
  /** All of the database's relationship types. */
  readonly types: readonly string[]
}

export const historyTypes = ['MIGRATED_TO', 'REPEATED']

export async function readEvidence(
  db: Queryable,
  hide: readonly string[],
  schemaText: string | undefined,
  options: SchemaOptions,
): Promise<Evidence> {
  const given = schemaText === undefined ? undefined : parseSchema(schemaText)
  const subjects: { kind: Kind; name: string | null }[] = []
  const survey = await schemaOf(db).survey({
    ...options,
    include(subject) {
      subjects.push(subject)
      return !given && !isBookkeepingLabel(subject.name)
    },
  })
  const known = namesOf(given ?? inferSchema(survey))
  // A schema file may be behind the database.
  for (const { kind, name } of subjects) if (name !== null && !known[kind].has(name)) known[kind].set(name, [])
  return { hidden: await resolveHidden(db, hide, known, options), survey, given, types: [...known.relationship.keys()] }
}

export function viewOf({ hidden, survey, given, types }: Evidence): View {
  const visibleSurvey = withoutHiddenData(survey, hidden)
  const schema = withoutHiddenNames(withoutBookkeeping(given ?? inferSchema(visibleSurvey)), hidden)
  const names = namesOf(schema)
  const indexes = visibleSurvey.indexes.filter((index) =>
    index.labelsOrTypes?.every((name) => names[kindOf(index)].has(name)),
  )
  const ownTypes = historyTypes.filter((type) => types.includes(type) && !names.relationship.has(type))
  const hasLabelIndex = survey.indexes.some((index) => index.type === 'LOOKUP' && kindOf(index) === 'node')
  return { hidden, schema, names, indexes, hasLabelIndex, ownTypes }
}

export const kindOf = ({ entityType }: Index): Kind => (entityType === 'NODE' ? 'node' : 'relationship')
export const isSearchable = ({ type }: Index): boolean => type === 'FULLTEXT' || type === 'VECTOR'

function namesOf({ nodes, relationships }: Schema): Record<Kind, Map<string, string[]>> {
  const keys = (properties: readonly Field[]): string[] => properties.map(({ name }) => name)
  // A schema file may name a label only as an end, or as implied.
  const mentioned = [
    ...nodes.flatMap(({ implies }) => implies),
    ...relationships.flatMap(({ ends }) => ends.flatMap(({ from, to }) => [from, to])),
  ]
  const labels = [...mentioned.map((label) => ({ label, properties: [] })), ...nodes]
  return {
    node: new Map(labels.flatMap(({ label, properties }) => (label === null ? [] : [[label, keys(properties)]]))),
    relationship: new Map(relationships.map(({ type, properties }) => [type, keys(properties)])),
  }
}

/** A relationship to a hidden node is hidden too, and so says nothing of its type's properties. */
function withoutHiddenData(survey: Survey, hidden: Hidden): Survey {
  const isVisible = (rule: Index): boolean => {
    const kind = kindOf(rule)
    if (kind === 'relationship' && isSearchable(rule) && hidden.names.node.size > 0) return false
    return (rule.labelsOrTypes ?? []).every(
      (name) =>
        !hidden.names[kind].has(name) && !rule.properties?.some((key) => hidesProperty(hidden, kind, name, key)),
    )
  }
  return {
    ...survey,
    subjects: survey.subjects.flatMap((subject) => {
      const groups = subject.groups.filter(
        ({ labels, endLabels }) => ![...labels, ...endLabels].some((label) => hidden.names.node.has(label)),
      )
      return groups.length > 0 ? { ...subject, groups } : []
    }),
    constraints: survey.constraints.filter(isVisible),
    indexes: survey.indexes.filter(isVisible),
  }
}

function withoutHiddenNames(schema: Schema, hidden: Hidden): Schema {
  const isVisible = (label: string | null): boolean => label === null || !hidden.names.node.has(label)
  const visible = (kind: Kind, label: string | null, properties: readonly Field[]): Field[] =>
    sorted(properties, ({ name }) => name).filter(
      ({ name }) => label === null || !hidesProperty(hidden, kind, label, name),
    )
  return {
    ...schema,
    nodes: sorted(schema.nodes, ({ label }) => label ?? '')
      .filter(({ label }) => isVisible(label))
      .map(({ label, implies, properties }) => ({
        label,
        implies: implies.filter(isVisible),
        properties: visible('node', label, properties),
      })),
    relationships: sorted(schema.relationships, ({ type }) => type).flatMap(({ type, ends: all, properties }) => {
      const ends = sorted(all, ({ from, to }) => `${from} ${to}`).filter(
        ({ from, to }) => isVisible(from) && isVisible(to),
      )
      if (hidden.names.relationship.has(type) || (ends.length === 0 && all.length > 0)) return []
      return { type, ends, properties: visible('relationship', type, properties) }
    }),
  }
}

/** The order in which the server lists things could tell of what is hidden. */
export function sorted<Item>(items: readonly Item[], key: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))))
}
