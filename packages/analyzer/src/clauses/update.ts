// `SET`, `REMOVE` and `DELETE`.
import { evaluateLabels } from '../expressions/conditions.js'
import { constantString } from '../expressions/literals.js'
import { checkAssignment, checkProperty } from '../graph/checks.js'
import { withFact } from '../graph/graph.js'
import type { Scope } from '../infer/scope.js'
import { labelParts } from '../syntax/labels.js'
import { child, children, has, nameOf, subtrees, type Tree, unwrap } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { asStored, storeMap, storeValue } from './store.js'

/** `SET` and `REMOVE`. */
export function updateClause(tree: Tree, before: Scope): Scope {
  let scope = before
  for (const item of subtrees(tree)) {
    const [target, operand] = subtrees(item) as [Tree, Tree?]
    // The server may evaluate all values before it stores one, so none of them relies on an earlier item.
    const hasLabels = operand && operand.type !== 'expression'
    if (hasLabels) scope = updateLabels(item, target, operand, scope)
    else if (operand && target.type === 'variable') scope = setProperties(item, target, operand, before, scope)
    else scope = updateProperty(item, unwrap(target), operand, before, scope)
  }
  return scope
}

function updateLabels(item: Tree, variable: Tree, labels: Tree, scope: Scope): Scope {
  const target = scope.evaluateAs(variable, T.NODE)
  evaluateLabels(labels, T.NODE, scope)
  const { names, computed } = labelParts(labels)
  const action = item.type === 'setItem' ? 'addLabel' : 'removeLabel'
  for (const label of [...names.map(nameOf), ...computed.map(() => undefined)]) {
    scope.context.graph.change(item.start, T.only(target, T.NODE), { action, label })
  }
  const { node } = target
  if (action === 'removeLabel' || !node) return scope
  return scope.bind(nameOf(variable), {
    ...target,
    node: { ...node, labels: [...new Set([...node.labels, ...names.map(nameOf)])] },
  })
}

function setProperties(item: Tree, variable: Tree, map: Tree, before: Scope, scope: Scope): Scope {
  const { graph } = scope.context
  const isAdding = has(item, 'PLUSEQUAL')
  const target = scope.evaluateAs(variable, T.ENTITY)
  const { entries, hasOtherKeys } = storeMap(target, map, isAdding ? 'add' : 'replace', before, variable)
  scope.context.query.budget.spend(entries.size ** 2 / 8)
  let updated = target
  for (const [key, entry] of entries) {
    const type = entry.optional && !isAdding ? T.orNull(entry.type) : entry.type
    graph.change(item.start, target, { action: 'set', key, type })
    if (!entry.optional || !isAdding) updated = withFact(updated, key, () => type)
  }
  if (hasOtherKeys || !isAdding) {
    const type = hasOtherKeys ? T.anything : T.of(T.NULL)
    graph.change(item.start, target, { action: 'setOthers', except: new Set(entries.keys()), type })
  }
  return scope.variables.has(nameOf(variable)) ? scope.bind(nameOf(variable), updated) : scope
}

/** Without a value, the property is removed. */
function updateProperty(item: Tree, target: Tree, value: Tree | undefined, before: Scope, scope: Scope): Scope {
  const { context } = scope
  const parts = subtrees(target)
  const last = parts.at(-1) as Tree
  if (target.type !== 'expression2' || has(last, 'DOTDOT')) {
    context.invalid(target, 'Expected a property, such as n.name, or a variable with labels.')
    return scope
  }
  const rest = parts.slice(0, -1)
  const ownerSyntax = rest.length === 1 ? unwrap(rest[0] as Tree) : { ...target, children: rest, end: last.start }
  const owner = scope.evaluate(ownerSyntax)
  context.require(owner, T.ENTITY, ownerSyntax)

  const computed = child(last, 'expression')
  const keySyntax = computed ?? (child(child(last, 'property'), 'propertyKeyName') as Tree)
  const key = computed ? constantString(computed) : nameOf(keySyntax)
  let type = T.of(T.NULL)
  if (key === undefined) {
    before.evaluateAs(keySyntax, T.STRING)
    if (value) type = asStored(before.evaluate(value))
    context.graph.change(item.start, owner, { action: 'setOthers', except: new Set(), type })
    return scope
  }
  if (value) type = storeValue(owner, key, keySyntax, value, 'replace', before)
  else checkAssignment(context, checkProperty(context, owner, key, keySyntax), type, target)
  context.graph.change(item.start, owner, { action: 'set', key, type })
  const name = ownerSyntax.type === 'variable' ? nameOf(ownerSyntax) : undefined
  return name !== undefined && scope.variables.has(name)
    ? scope.bind(
        name,
        withFact(owner, key, () => type),
      )
    : scope
}

export function deleteClause(tree: Tree, scope: Scope): Scope {
  const { context } = scope
  for (const expression of children(tree, 'expression')) {
    const value = scope.evaluate(expression)
    context.require(value, T.ENTITY | T.PATH | T.LIST, expression)
    const target = T.union(T.only(value, ~T.LIST), T.elementOf(value))
    const isUnknown = T.can(target, T.PATH | T.LIST)
    context.graph.change(expression.start, isUnknown ? T.anything : target, { action: 'delete' })
    if (has(tree, 'DETACH') && T.can(target, T.NODE)) {
      context.graph.change(expression.start, T.of(T.RELATIONSHIP), { action: 'delete' })
    }
  }
  return scope
}
