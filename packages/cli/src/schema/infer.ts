import { type CypherType, type ElementSchema, type Field, type Schema, unionOf } from '@cypherwire/analyzer'
import type { Declaration } from './catalog.js'
import type { Database } from './live.js'
import type { Group, Survey } from './survey.js'

/** The narrowest schema that a database is known to fit. */
export function inferSchema({ surveys, declarations, procedures, functions }: Database): Schema {
  const declared = (survey: Pick<Survey, 'kind' | 'name'>): Declaration[] =>
    declarations.filter(({ kind, name }) => kind === survey.kind && name === survey.name)
  // A constraint on a label that has no nodes yet still tells of it.
  const all = surveys.filter(({ count }) => count > 0)
  for (const { kind, name } of declarations) {
    const isListed = all.some((survey) => survey.kind === kind && survey.name === name)
    if (!isListed) all.push({ kind, name, count: 0, sampled: undefined, groups: [] })
  }
  const element = (survey: Survey): ElementSchema => ({
    properties: propertiesOf(survey, declared(survey)),
    count: survey.count,
    ...(survey.sampled !== undefined && { sampled: survey.sampled }),
  })
  return {
    nodes: all.flatMap((survey) =>
      survey.kind === 'node' ? { label: survey.name, implies: impliedLabels(survey), ...element(survey) } : [],
    ),
    relationships: all.flatMap((survey) =>
      survey.kind === 'relationship' ? { type: survey.name, ends: endsOf(survey.groups), ...element(survey) } : [],
    ),
    procedures,
    functions,
  }
}

/** A sample cannot prove that every element has something. */
const wasReadWhole = ({ sampled, groups }: Survey): boolean => sampled === undefined && groups.length > 0

function propertiesOf(survey: Survey, declarations: readonly Declaration[]): Field[] {
  const { groups } = survey
  const names = [...groups.flatMap((group) => [...group.properties.keys()]), ...declarations.map((one) => one.property)]
  return [...new Set(names)].map((name) => {
    const rules = declarations.filter(({ property }) => property === name)
    const found = unionOf(groups.flatMap((group) => group.properties.get(name)?.type ?? []))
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

function impliedLabels(survey: Survey): string[] {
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
