import { copyFloats } from '../values/float-marks.js'
import { Node, Path, Relationship } from '../values/index.js'
import { setOwn } from '../values/set-own.js'
import type { Value, ValueMap } from '../values/value.js'

/** Shrinks nodes and relationships to their properties, at any depth. A path becomes a list of those, in order. */
export function lean(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return copyFloats(value, value.map(lean))
  if (value instanceof Node || value instanceof Relationship) return value.properties as ValueMap
  if (value instanceof Path) {
    const steps = value.nodes.flatMap((node, index) => [node, value.relationships[index] ?? []].flat())
    return steps.map((step) => step.properties as ValueMap)
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return value
  const map: ValueMap = {}
  for (const [key, entry] of Object.entries(value)) setOwn(map, key, lean(entry))
  return copyFloats(value, map)
}
