// How clauses make up a query: in a row, and through `UNION`, `WHEN` and `NEXT`.
import { filter } from '../expressions/conditions.js'
import { NotAnalyzed, quoted } from '../infer/context.js'
import type { Columns, Placement, Scope } from '../infer/scope.js'
import { child, children, descendants, has, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { applyClause, isWriting } from './clauses.js'
import { callClause } from './procedures.js'
import { project } from './projection.js'

/** For a `queryWithLocalDefinitions`. */
export function inferQuery(tree: Tree, start: Scope, placement: Placement): Columns {
  const definition = child(tree, 'localDefinition')
  if (definition) throw new NotAnalyzed(definition, 'A query that defines procedures or functions is not analyzed.')
  const parts = subtrees(required(tree, 'nextStatement'))
  let columns: Columns
  for (const [index, part] of parts.entries()) {
    let scope = index === 0 ? start : start.with({ variables: new Map([...start.state.imported, ...(columns ?? [])]) })
    // The branches may run once for each incoming row, and so see each other's writes.
    if (part.type === 'when' || (index > 0 && part.children.length > 1)) {
      advance(part, scope)
      scope = scope.with({ isRepeated: true })
    }
    const isLast = index === parts.length - 1
    const own: Placement = { role: isLast ? placement.role : 'call', outer: index === 0 ? placement.outer : undefined }
    const isAlone = parts.length === 1 && part.children.length === 1
    // The rows of one branch pass through the clauses that follow before the next branch starts to read.
    const { graph } = scope.context
    const { readsLate } = graph
    graph.readsLate ||= own.role === 'call' && subtrees(part).length > 1
    columns = part.type === 'when' ? inferWhen(part, scope, own) : inferUnion(part, scope, own, isAlone)
    graph.readsLate = readsLate
  }
  return columns
}

const returnsAll = (query: Tree): boolean =>
  descendants(query, 'returnClause').some((clause) => has(child(child(clause, 'returnBody'), 'returnItems'), 'TIMES'))

function advance(tree: Tree, scope: Scope): void {
  if (!scope.state.isRepeated) scope.context.graph.time = tree.start
}

function inferWhen(tree: Tree, scope: Scope, placement: Placement): Columns {
  const inner = scope.subquery(scope.variables)
  const branches = subtrees(tree).map((branch) => {
    const query = required(branch, 'singleQuery')
    // Which of the incoming variables this returns is not documented.
    if (returnsAll(query) && scope.variables.size > scope.state.imported.size) throw new NotAnalyzed(query)
    return { query, columns: inferSingle(query, filter(child(branch, 'expression'), inner), placement, false) }
  })
  return combine(branches, scope)
}

function inferUnion(tree: Tree, scope: Scope, placement: Placement, isAlone: boolean): Columns {
  const count = (type: string): number => tree.children.filter((part) => part.type === type).length
  if (count('ALL') > 0 && count('ALL') < count('UNION'))
    scope.context.invalid(tree, 'UNION and UNION ALL cannot be mixed.')
  const branches = subtrees(tree).map((query) => ({ query, columns: inferSingle(query, scope, placement, isAlone) }))
  return combine(branches, scope)
}

function combine(branches: { query: Tree; columns: Columns }[], scope: Scope): Columns {
  const [first, ...rest] = branches
  if (rest.length === 0) return first?.columns
  const names = [...(first?.columns?.keys() ?? [])]
  for (const { query, columns = new Map() } of rest) {
    const odd =
      names.find((name) => !columns.has(name)) ?? [...columns.keys()].find((name) => !first?.columns?.has(name))
    if (odd !== undefined)
      scope.context.invalid(
        subtrees(query).at(-1) as Tree,
        `All branches must return the same columns, but not all have ${quoted(odd)}.`,
      )
  }
  const typeOf = (name: string): T.Type => T.unionAll(branches.map(({ columns }) => columns?.get(name) ?? T.anything))
  return first?.columns && new Map(names.map((name) => [name, typeOf(name)]))
}

function inferSingle(tree: Tree, start: Scope, placement: Placement, isAlone: boolean): Columns {
  const { context } = start
  const braced = child(tree, 'queryWithLocalDefinitions')
  if (braced) return inferQuery(braced, start, placement)

  const clauses = subtrees(tree).filter(({ type }) => type !== 'useClause')
  const [first] = clauses
  if (placement.role === 'statement' && isAlone && clauses.length === 1 && first?.type === 'callClause') {
    return callClause(first, start, true).variables
  }
  // After SHOW, `*` keeps the order of YIELD, and elsewhere it sorts.
  if (has(tree, 'composableCommandClauses') && returnsAll(tree)) throw new NotAnalyzed(tree)
  let scope = start
  let columns: Columns
  for (const [index, clause] of clauses.entries()) {
    advance(clause, scope)
    const isLast = index === clauses.length - 1
    if (!isLast && (clause.type === 'returnClause' || clause.type === 'finishClause')) {
      context.invalid(clause, `${nameOf(clause.children[0] as Tree).toUpperCase()} can only be the last clause.`)
    }
    if (index === 0 && clause.type === 'withClause' && placement.outer) scope = scope.bindAll(placement.outer.variables)
    if (clause.type === 'returnClause')
      ({ columns, scope } = project(clause, scope, placement.role === 'call' && !context.query.isBeforeNeo4j5))
    else scope = applyClause(clause, scope)
  }

  const last = clauses.at(-1)
  if (last?.type === 'composableCommandClauses') return scope.variables
  if (last && placement.role !== 'test' && !canEnd(last)) {
    context.invalid(last, 'A query must end with RETURN, FINISH or a clause that writes.')
  }
  return columns
}

function canEnd(clause: Tree): boolean {
  if (clause.type === 'callClause') return !has(clause, 'YIELD')
  if (clause.type !== 'subqueryClause') return isWriting(clause) || /^(return|finish)Clause$/.test(clause.type)
  const lastPart = subtrees(required(required(clause, 'queryWithLocalDefinitions'), 'nextStatement')).at(-1)
  return !children(lastPart, 'singleQuery').some((query) => has(query, 'returnClause'))
}
