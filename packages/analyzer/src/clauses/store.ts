// The values that `SET`, `CREATE` and `MERGE` store in properties.
import type { Span } from '../api.js'
import { refusePattern } from '../expressions/conditions.js'
import { propertiesOf } from '../expressions/functions.js'
import { mapEntries } from '../expressions/literals.js'
import { checkAssignment, checkProperty } from '../graph/checks.js'
import { entityIn, entityKinds } from '../graph/graph.js'
import { asSent } from '../infer/parameters.js'
import type { Scope } from '../infer/scope.js'
import { storedType } from '../schema/format.js'
import { nameOf, type Tree, unwrap } from '../syntax/tree.js'
import type { ParameterSlot } from '../types/model.js'
import * as T from '../types/type.js'

/** What reading a property gives once this value was stored in it. */
export const asStored = (value: T.Type): T.Type => T.nullIfAny(storedType(value), [value])

/** `merge` refuses null. `add` is `+=`, which leaves the other properties as they are. */
export type StoreMode = 'replace' | 'add' | 'merge'

export function storeValue(
  owner: T.Type,
  key: string,
  keySpan: Span,
  value: Tree,
  mode: StoreMode,
  scope: Scope,
): T.Type {
  const { context } = scope
  const declared = checkProperty(context, owner, key, keySpan)
  const storing = declared && mode === 'merge' ? { ...declared, type: T.notNull(declared.type) } : declared
  refusePattern(value, scope)
  const type = scope.with({ storing }).evaluate(value)
  if (storing) type.parameter?.storeIn(storing, value)
  if (mode === 'merge' && type.kinds === T.NULL)
    context.warn('type-mismatch', value, 'MERGE fails on a null property if a row reaches it.')
  else checkAssignment(context, declared, type, value)
  return mode === 'merge' ? T.notNull(asStored(type)) : asStored(type)
}

export interface StoredMap {
  /** An optional one may not be in the map. */
  readonly entries: ReadonlyMap<string, T.Entry>
  readonly hasOtherKeys: boolean
}

/** Evaluates a map whose keys are stored as the properties of `owner`. */
export function storeMap(owner: T.Type, expression: Tree, mode: StoreMode, scope: Scope): StoredMap {
  const { context } = scope
  const tree = unwrap(expression)
  const entries = new Map<string, T.Entry>()
  if (tree.type === 'map') {
    for (const { key, value } of mapEntries(tree)) {
      const earlier = entries.get(nameOf(key))?.type ?? T.nothing
      const type = storeValue(owner, nameOf(key), key, value, mode, scope)
      entries.set(nameOf(key), { type: T.union(earlier, type), optional: false })
    }
    return { entries, hasOtherKeys: false }
  }

  const map = scope.evaluate(tree)
  context.require(map, T.MAP | T.ENTITY, tree)
  if (map.parameter) return storeParameter(owner, map.parameter, tree, mode, scope)
  const { shape } = propertiesOf(map, context.graph)
  for (const [key, { type, optional }] of shape?.entries ?? []) {
    if (!optional) checkAssignment(context, checkProperty(context, owner, key, tree), type, tree)
    entries.set(key, { type: asStored(type), optional: optional || T.can(map, T.NULL) })
  }
  return { entries, hasOtherKeys: shape?.others !== 'none' }
}

function storeParameter(owner: T.Type, slot: ParameterSlot, span: Span, mode: StoreMode, scope: Scope): StoredMap {
  const { graph } = scope.context
  const kind = entityKinds.find((candidate) => T.is(owner, candidate))
  const entity = kind && entityIn(owner, kind)
  const keys = kind && graph.declaredKeys(kind, entity || undefined)
  slot.expect(T.of(T.MAP))
  if (!kind || !entity || !keys) slot.allowAnyKey()
  else
    for (const key of keys)
      slot.field(key).storeIn(graph.declared(kind, entity, key) as T.Declared, span, mode === 'add')

  const entries = new Map<string, T.Entry>()
  if (!keys || !T.is(slot.sent, T.MAP)) return { entries, hasOtherKeys: true }
  for (const [key, { entry }] of slot.fields) {
    entries.set(key, { type: asStored(asSent(entry.type)), optional: entry.optional || T.can(slot.sent, T.NULL) })
  }
  return { entries, hasOtherKeys: slot.isOpen || slot.fields.size === 0 }
}
