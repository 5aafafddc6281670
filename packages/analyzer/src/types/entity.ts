import type { Type } from './type.js'

/** A class of nodes or relationships that began alike. For a relationship, its type stands as its one label. */
export interface Origin {
  readonly id: string
  /** Labels that each had when the query began, or when the query created it. */
  readonly labels: readonly string[]
  /** Set for those that one pattern of the query creates. The others were stored before, and fit the schema. */
  readonly created?: Creation
}

/** What one pattern of the query creates. */
export interface Creation {
  /** A type that holds null means that the property can be absent. */
  readonly properties: Map<string, Type>
  /** The type of every other property. */
  others: Type
  readonly hasDynamicLabels: boolean
}

/** What is known about a node or a relationship. */
export interface Entity {
  /** It is from one of these. */
  readonly origins: readonly Origin[]
  /** Labels that it was seen to have. */
  readonly labels: readonly string[]
  /** What properties were seen or set to hold. A write anywhere in the query may still change them. */
  readonly facts: ReadonlyMap<string, Type>
}

export const noFacts: Entity['facts'] = new Map()

export function storedOrigin(labels: readonly string[]): Origin {
  const sorted = [...new Set(labels)].sort()
  return { id: JSON.stringify(sorted), labels: sorted }
}

// Label expressions multiply origins. Past this many, only the labels that they share are kept.
const maxStoredOrigins = 64

/** Without repeats, and without stored origins that are a special case of another. */
export function simplify(origins: readonly Origin[]): readonly Origin[] {
  if (origins.length < 2) return origins
  const distinct = [...new Map(origins.map((origin) => [origin.id, origin])).values()]
  const stored = distinct.filter(({ created }) => !created)
  if (stored.length > maxStoredOrigins) {
    const shared = stored.map(({ labels }) => labels).reduce(intersection)
    return [storedOrigin(shared), ...distinct.filter(({ created }) => created)]
  }
  const covers = (wide: Origin, narrow: Origin): boolean =>
    wide !== narrow && wide.labels.every((label) => narrow.labels.includes(label))
  return distinct.filter((origin) => origin.created || !stored.some((other) => covers(other, origin)))
}

export function mergeEntities(a: Entity, b: Entity, union: (a: Type, b: Type) => Type): Entity {
  if (a === b) return a
  const facts = new Map<string, Type>()
  for (const [key, fact] of a.facts) {
    const other = b.facts.get(key)
    if (other) facts.set(key, union(fact, other))
  }
  return {
    origins: a.origins === b.origins ? a.origins : simplify([...a.origins, ...b.origins]),
    labels: intersection(a.labels, b.labels),
    facts,
  }
}

function intersection(a: readonly string[], b: readonly string[]): readonly string[] {
  return a.filter((label) => b.includes(label))
}
