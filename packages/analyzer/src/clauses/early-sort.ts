// Where a query or subquery opens with OPTIONAL MATCH, Neo4j 5.26 and 2026 may compute a later sort key inside that
// match. If nothing is found, the key is then null like the match's own variables, even `coalesce(n.rank, 0)`.
import type { Scope } from '../infer/scope.js'
import { descendants, has, nameOf, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'

/** A subquery's first `WITH` may only import. */
export function opensWithOptionalMatch([first, second]: readonly Tree[]): boolean {
  const opening = first?.type === 'withClause' ? second : first
  return opening?.type === 'matchClause' && has(opening, 'OPTIONAL')
}

/** Evaluates an expression that gets a name, by which a later clause may sort. */
export function evaluateNamed(expression: Tree, scope: Scope): T.Type {
  const type = scope.evaluate(expression)
  const { hasOpeningOptionalMatch, query } = scope.context
  if (!hasOpeningOptionalMatch || expression.start > query.lastSortOffset) return type
  const used = descendants(expression, 'variable').flatMap((variable) => scope.variables.get(nameOf(variable)) ?? [])
  return T.nullIfAny(type, used)
}
