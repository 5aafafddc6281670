// Neo4j may compute a later sort key inside an OPTIONAL MATCH. Where that finds nothing, the key is then null like the
// match's own variables, even `coalesce(n.rank, 0)`.
import type { Scope } from '../infer/scope.js'
import { variablesIn } from '../syntax/sort-keys.js'
import type { Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'

/** Evaluates an expression that gets a name, by which a later clause may sort. */
export function evaluateNamed(name: string, expression: Tree, scope: Scope): T.Type {
  const type = scope.evaluate(expression)
  const { hasOptionalMatch, query } = scope.context
  const { names, operands, end } = query.sortKeys
  if (!hasOptionalMatch || expression.start > end) return type
  const used = variablesIn(expression)
  if (!names.has(name) && !used.some((variable) => operands.has(variable))) return type
  return T.nullIfAny(
    type,
    used.flatMap((variable) => scope.variables.get(variable) ?? []),
  )
}
