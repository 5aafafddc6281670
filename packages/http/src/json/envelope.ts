import type { Counters, Notification, ServerFailure, Value } from '@cypherwire/core'
import { type Scanner, scannerOver } from './scanner.js'
import { list, maybe, number, record, type Shape, text } from './shape.js'
import type { ValueReader } from './value-reader.js'

// Strict Jolt tags even the strings of an error.
export const joltText: Shape<string> = (json) => text((json as { U?: unknown } | null)?.U ?? json)

const failure = record({ code: joltText, message: maybe(joltText) })

export const failuresSchema: Shape<ServerFailure[]> = list((json) => {
  const { code, message = code } = failure(json)
  return { code, message }
})

export const notificationsSchema: Shape<Notification[]> = list(
  record({
    code: text,
    title: text,
    description: text,
    severity: maybe(text),
    category: maybe(text),
    position: maybe(record({ line: number, column: number, offset: number })),
  }),
)

const joltCounterNames: Record<keyof Counters, string> = {
  nodesCreated: 'nodes_created',
  nodesDeleted: 'nodes_deleted',
  relationshipsCreated: 'relationships_created',
  relationshipsDeleted: 'relationship_deleted',
  propertiesSet: 'properties_set',
  labelsAdded: 'labels_added',
  labelsRemoved: 'labels_removed',
  indexesAdded: 'indexes_added',
  indexesRemoved: 'indexes_removed',
  constraintsAdded: 'constraints_added',
  constraintsRemoved: 'constraints_removed',
  systemUpdates: 'system_updates',
  containsUpdates: 'contains_updates',
  containsSystemUpdates: 'contains_system_updates',
}
const counterNames = Object.entries(joltCounterNames)

export function toCounters(json: unknown, naming: 'jolt' | 'query'): Partial<Counters> | undefined {
  if (typeof json !== 'object' || json === null) return undefined
  const counters: Record<string, unknown> = {}
  for (const [name, joltName] of counterNames) {
    const count = (json as Record<string, unknown>)[naming === 'jolt' ? joltName : name]
    if (typeof count === (name.startsWith('contains') ? 'boolean' : 'number')) counters[name] = count
  }
  return counters
}

/** Decodes a value that came inside an envelope, as a plan's arguments do. Its numbers are still text, so exact. */
export function embeddedValue(json: unknown, Reader: new (scanner: Scanner) => ValueReader, maxDepth: number): Value {
  return new Reader(scannerOver(JSON.stringify(json), maxDepth)).read(0)
}
