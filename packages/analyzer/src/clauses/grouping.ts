// The rules for what may stand beside an aggregate.
import { isAggregate } from '../expressions/calls.js'
import { type Context, quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { child, descendants, nameOf, subtrees, type Tree, unwrap, walk } from '../syntax/tree.js'

const isSubquery = ({ type }: Tree): boolean => /^(exists|count|collect)Expression$/.test(type)

/** Undefined if it calls a function that is not known. */
export function hasAggregate(expression: Tree, context: Context): boolean | undefined {
  const answers = new Set<boolean | undefined>()
  walk(expression, (part) => {
    context.query.budget.spend(0.25)
    answers.add(isAggregate(part, context))
    return !isSubquery(part)
  })
  return answers.has(true) || (answers.has(undefined) ? undefined : false)
}

/** The use of a variable, or of one of its keys. */
interface Reference {
  readonly variable: Tree
  readonly name: string
  readonly key: string | undefined
}

const hasOwnVariables = (tree: Tree): boolean =>
  isSubquery(tree) ||
  /^(listComprehension|listItemsPredicate|(all)?[rR]educeExpression|pattern[CE]\w+|shortestPathExpression)$/.test(
    tree.type,
  )

/** Leaves out what is inside an aggregate, or inside an expression that can declare variables. */
function references(expression: Tree, context: Context): Reference[] {
  const found = new Map<Tree, Reference>()
  walk(expression, (part) => {
    const [first, postFix] = part.type === 'expression2' ? subtrees(part) : [part]
    const variable = unwrap(first as Tree)
    if (variable.type === 'variable' && !found.has(variable)) {
      const key = child(child(postFix, 'property'), 'propertyKeyName')
      found.set(variable, { variable, name: nameOf(variable), key: key && nameOf(key) })
    }
    return !hasOwnVariables(part) && isAggregate(part, context) === false
  })
  return [...found.values()]
}

/** Whether an expression surely uses a variable that can differ from row to row. */
export function variesByRow(expression: Tree, scope: Scope): boolean {
  return references(expression, scope.context).some(({ name }) => !scope.state.imported.has(name))
}

/** Reports the variables in `expression` that are neither in `allowed` nor part of one of the `keys`. */
export function checkGrouped(
  expression: Tree,
  keys: readonly Tree[],
  allowed: (name: string) => boolean,
  describe: (name: string) => string,
  scope: Scope,
): void {
  const { context } = scope
  const suspects = references(expression, context).filter(({ name }) => scope.variables.has(name) && !allowed(name))
  if (suspects.length === 0) return
  context.query.budget.spend(keys.reduce((sum, key) => sum + (key.end - key.start) / 4, suspects.length * keys.length))
  const grouped = keys.flatMap((key) => references(key, context))
  // A key that declares variables is not looked into, so all of its variables pass.
  const nested = keys
    .filter((key) => !/^(variable|expression2)$/.test(unwrap(key).type))
    .flatMap((key) => descendants(key, 'variable'))
    .map(nameOf)
  for (const { variable, name, key } of suspects) {
    if (nested.includes(name) || grouped.some((it) => it.name === name && (it.key === undefined || it.key === key)))
      continue
    context.invalid(variable, describe(quoted(name)))
  }
}
