import { entriesOf, isMap, isPlainObject } from '@cypherwire/core/internal'
import { type Cypher, cypher } from '../index.js'

/** Schema commands take few parameters, so they are built as text, from escaped names only. */
export function quote(name: string): string {
  return cypher.name(name).text
}

export function propertiesOf(variable: string, keys: readonly string[]): string {
  return keys.map((key) => `${variable}.${quote(key)}`).join(', ')
}

/** Whether `entriesOf` gives all that the value holds. It may come from another realm. */
export function isMapOrPlain(value: unknown): boolean {
  return isMap(value) || isPlainObject(value)
}

/** A parameter for each value, because MERGE takes no map, and one wire carries temporal values only unnested. */
export function mapLiteral(...sources: (object | undefined)[]): Cypher {
  const entries = [...new Map(sources.flatMap(entriesOf))].filter(([, value]) => value !== undefined)
  return cypher`{${cypher.join(entries.map(([key, value]) => cypher`${cypher.name(key)}: ${value}`))}}`
}
