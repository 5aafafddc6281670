// The expressions that look into the graph.
import { match } from '../clauses/match.js'
import { quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { after, child, children, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { filter } from './conditions.js'

/** `EXISTS { }`, `COUNT { }` and `COLLECT { }`. */
export function evaluateSubquery(tree: Tree, scope: Scope): T.Type {
  const { context } = scope
  const inner = scope.subquery(scope.variables)
  const query = child(tree, 'queryWithLocalDefinitions')
  const isCollect = tree.type === 'collectExpression'
  const columns = query && inner.evaluateQuery(query, { role: isCollect ? 'collect' : 'test' })
  if (!query) {
    const matched = match(children(required(tree, 'patternList'), 'pattern'), inner)
    filter(child(child(tree, 'whereClause'), 'expression'), matched)
  }
  if (!isCollect) return T.of(tree.type === 'countExpression' ? T.SAFE_INTEGER : T.BOOLEAN)
  if (columns?.size === 1) return T.listOf(T.unionAll([...columns.values()]))
  context.invalid(tree, 'COLLECT { } must end with a RETURN of one column.')
  return T.of(T.LIST)
}

const elementVariables = (pattern: Tree): Tree[] => subtrees(pattern).flatMap((part) => child(part, 'variable') ?? [])

function nullIfUnbound(result: T.Type, pattern: Tree, scope: Scope): T.Type {
  return T.nullIfAny(
    result,
    elementVariables(pattern).flatMap((variable) => scope.variables.get(nameOf(variable)) ?? []),
  )
}

export function evaluatePatternComprehension(tree: Tree, scope: Scope): T.Type {
  const matched = filter(after(tree, 'WHERE'), match([tree], scope.with({ aggregation: undefined })))
  return nullIfUnbound(
    T.listOf(matched.evaluate(after(tree, 'BAR') as Tree)),
    required(tree, 'pathPatternNonEmpty'),
    scope,
  )
}

/** A pattern as a condition. Where the server lets it be a value, it may be a list of paths. */
export function evaluatePattern(tree: Tree, scope: Scope): T.Type {
  const pattern = required(tree, 'pathPatternNonEmpty')
  for (const variable of elementVariables(pattern)) {
    const name = nameOf(variable)
    if (scope.variables.has(name)) continue
    const message = `The variable ${quoted(name)} is not defined, and only a pattern in EXISTS { } can declare one.`
    scope.context.error('unknown-variable', variable, message, scope.context.nearest(name, scope.variables.keys()))
  }
  match([tree], scope.with({ aggregation: undefined }))
  return nullIfUnbound(T.union(T.of(T.BOOLEAN), T.listOf(T.of(T.PATH))), pattern, scope)
}

export function evaluateShortestPath(tree: Tree, scope: Scope): T.Type {
  match([tree], scope.with({ aggregation: undefined }))
  const isSingle = required(tree, 'shortestPathPattern').children[0]?.type === 'SHORTEST_PATH'
  return T.orNull(isSingle ? T.of(T.PATH) : T.listOf(T.of(T.PATH)))
}
