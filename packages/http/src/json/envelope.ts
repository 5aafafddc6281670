import { type Counters, type Notification, ProtocolError, type ServerFailure, type Value } from '@cypherwire/core'
import * as z from 'zod/mini'
import { type Scanner, scannerOver } from './scanner.js'
import type { ValueReader } from './value-reader.js'

/** Checks a part of a reply that is not a row. */
export function checked<T>(schema: z.ZodMiniType<T>, json: unknown, what: string): T {
  const { data, error } = z.safeParse(schema, json)
  if (!error) return data
  const path = error.issues[0]?.path.join('.')
  throw new ProtocolError(`The reply is malformed: its ${what} cannot be read${path ? ` at ${path}` : ''}`)
}

/** Servers write both null and nothing for what is absent. */
export function maybe<T>(schema: z.ZodMiniType<T>): z.ZodMiniType<T | undefined> {
  return z.pipe(
    z.nullish(schema),
    z.transform((value) => value ?? undefined),
  )
}

export const texts = z.array(z.string())

// Strict Jolt tags even the strings of an error.
export const joltText = z.pipe(
  z.transform((value) => (value as { U?: unknown } | null)?.U ?? value),
  z.string(),
)

export const failuresSchema: z.ZodMiniType<ServerFailure[]> = z.array(
  z.pipe(
    z.object({ code: joltText, message: maybe(joltText) }),
    z.transform(({ code, message }) => ({ code, message: message ?? code })),
  ),
)

export const notificationsSchema: z.ZodMiniType<Notification[]> = z.array(
  z.object({
    code: z.string(),
    title: z.string(),
    description: z.string(),
    severity: maybe(z.string()),
    category: maybe(z.string()),
    position: maybe(z.object({ line: z.number(), column: z.number(), offset: z.number() })),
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
