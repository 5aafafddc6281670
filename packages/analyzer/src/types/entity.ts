import type { Entity, Origin, Type } from './model.js'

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
