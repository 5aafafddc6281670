// The values that `SET`, `CREATE` and `MERGE` store in properties.
import type { Span } from '../api.js'
import { refusePattern } from '../expressions/conditions.js'
import { propertiesOf } from '../expressions/functions.js'
import { mapEntries } from '../expressions/literals.js'
import { checkAssignment, checkProperty } from '../graph/checks.js'
import { entityIn, entityKinds } from '../graph/graph.js'
import type { Context } from '../infer/context.js'
import { asSent } from '../infer/parameters.js'
import type { Scope } from '../infer/scope.js'
import { storedType } from '../schema/format.js'
import { child, nameOf, subtrees, type Tree, unwrap, walk } from '../syntax/tree.js'
import type { ParameterSlot } from '../types/model.js'
import * as T from '../types/type.js'
import { checkFloatWrite, isFloatProperty } from './floats.js'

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
  if (storing) {
    type.parameter?.storeIn(storing)
    checkFloatWrite(context, storing, type, value)
  }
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

/** Evaluates a map whose keys are stored as the properties of `owner`, which `variable` names. */
export function storeMap(
  owner: T.Type,
  expression: Tree,
  mode: StoreMode,
  scope: Scope,
  variable: Tree | undefined,
): StoredMap {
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
  if (map.parameter) {
    const later = variable && mode !== 'add' ? keysSetLater(variable, context) : new Set<string>()
    return storeParameter(owner, map.parameter, tree, (key) => mode === 'add' || later.has(key), scope)
  }
  const { shape } = propertiesOf(map, context.graph)
  for (const [key, { type, optional }] of shape?.entries ?? []) {
    if (!optional) {
      const declared = checkProperty(context, owner, key, tree)
      checkAssignment(context, declared, type, tree)
      if (declared) checkFloatWrite(context, declared, type, tree)
    }
    entries.set(key, { type: asStored(type), optional: optional || T.can(map, T.NULL) })
  }
  return { entries, hasOtherKeys: shape?.others !== 'none' }
}

/** The properties that the query is sure to set on a variable after this use of it. */
function keysSetLater(variable: Tree, { query }: Context): Set<string> {
  const keys = new Set<string>()
  const isVariable = (tree: Tree): boolean => unwrap(tree).type === 'variable' && nameOf(tree) === nameOf(variable)
  walk(query.tree, (part) => {
    query.budget.spend(0.25)
    if (part.end <= variable.end) return false
    const isConditional = /^(foreachClause|mergeAction|subqueryClause|singleQuery)$/.test(part.type)
    if (isConditional && part.start > variable.start) return false
    if (part.type !== 'setItem') return true
    const [target, value] = subtrees(part).map(unwrap) as [Tree, Tree?]
    const [owner, postFix] = subtrees(target)
    const key = target.type === 'expression2' ? child(child(postFix, 'property'), 'propertyKeyName') : undefined
    if (key && isVariable(owner as Tree)) keys.add(nameOf(key))
    if (isVariable(target) && value?.type === 'map') for (const entry of mapEntries(value)) keys.add(nameOf(entry.key))
    return false
  })
  return keys
}

function storeParameter(
  owner: T.Type,
  slot: ParameterSlot,
  span: Span,
  mayLack: (key: string) => boolean,
  scope: Scope,
): StoredMap {
  const { graph } = scope.context
  const kind = entityKinds.find((candidate) => T.is(owner, candidate))
  const entity = kind && entityIn(owner, kind)
  const keys = kind && graph.declaredKeys(kind, entity || undefined)
  slot.expect(T.of(T.MAP))
  if (!kind || !entity || !keys) slot.allowAnyKey()
  else {
    for (const key of keys) {
      const declared = graph.declared(kind, entity, key) as T.Declared
      slot.field(key).storeIn(declared, mayLack(key))
      if (isFloatProperty(declared)) slot.field(key).storeAsFloat(declared, span)
    }
  }

  const entries = new Map<string, T.Entry>()
  if (!keys || !T.is(slot.sent, T.MAP)) return { entries, hasOtherKeys: true }
  for (const [key, { entry }] of slot.fields) {
    entries.set(key, { type: asStored(asSent(entry.type)), optional: entry.optional || T.can(slot.sent, T.NULL) })
  }
  return { entries, hasOtherKeys: slot.isOpen || slot.fields.size === 0 }
}
