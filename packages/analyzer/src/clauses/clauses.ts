import { filter } from '../expressions/conditions.js'
import { NotAnalyzed, quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { child, children, descendants, has, nameOf, required, subtrees, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { createClause, mergeClause } from './create.js'
import { evaluateNamed } from './early-sort.js'
import { matchClause, optional } from './match.js'
import { callClause } from './procedures.js'
import { orderAndSlice, project } from './projection.js'
import { deleteClause, updateClause } from './update.js'

type Handler = (tree: Tree, scope: Scope) => Scope

const unwind: Handler = (tree, scope) => {
  const item = scope.itemOf(scope.evaluate(required(tree, 'expression')))
  return scope.declare(required(tree, 'variable'), item)
}

const handlers: Partial<Record<Tree['type'], Handler>> = {
  matchClause,
  createClause,
  insertClause: createClause,
  mergeClause,
  setClause: updateClause,
  removeClause: updateClause,
  deleteClause,
  unwindClause: unwind,
  forListClause: unwind,
  orderBySkipLimitClause: orderAndSlice,
  useClause: (_, scope) => scope,
  finishClause: (_, scope) => scope,
  withClause: (tree, scope) => project(tree, scope, true).scope,
  callClause: (tree, scope) => callClause(tree, scope, false),
  filterClause: (tree, scope) => filter(required(tree, 'expression'), scope),
  letClause: (tree, scope) =>
    subtrees(tree).reduce((next, item) => {
      const variable = required(item, 'variable')
      return next.declare(variable, evaluateNamed(nameOf(variable), required(item, 'expression'), scope))
    }, scope),
  loadCSVClause(tree, scope) {
    scope.evaluateAs(required(tree, 'expression'), T.STRING)
    return scope.declare(
      required(tree, 'variable'),
      has(tree, 'HEADERS') ? T.of(T.MAP) : T.listOf(T.of(T.STRING | T.NULL)),
    )
  },
  foreachClause(tree, scope) {
    const [variable, list, ...body] = subtrees(tree) as [Tree, Tree, ...Tree[]]
    let inner = scope.with({ isRepeated: true }).shadow(variable, scope.itemOf(scope.evaluate(list)))
    for (const clause of body) {
      if (!isWriting(clause)) scope.context.invalid(clause, 'FOREACH can hold only clauses that write.')
      inner = clause.type === 'returnClause' ? inner : applyClause(clause, inner)
    }
    return scope
  },
  subqueryClause,
  composableCommandClauses(tree, scope) {
    // The columns of SHOW differ between versions of the server.
    const yielded = descendants(tree, 'yieldItem')
    if (yielded.length === 0) throw new NotAnalyzed(tree)
    return scope.bindAll(yielded.map((item) => [nameOf(subtrees(item).at(-1) as Tree), T.anything]))
  },
}

export const isWriting = ({ type }: Tree): boolean =>
  /^(create|insert|merge|set|remove|delete|foreach)Clause$/.test(type)

/** Gives the scope after any clause but `RETURN`. */
export function applyClause(tree: Tree, scope: Scope): Scope {
  const handler = handlers[tree.type]
  if (!handler) throw new NotAnalyzed(tree, 'This kind of clause is not analyzed.')
  return handler(tree, scope)
}

const statusKeys = {
  started: T.BOOLEAN,
  committed: T.BOOLEAN,
  transactionId: T.STRING | T.NULL,
  errorMessage: T.STRING | T.NULL,
}
const transactionStatus = T.mapOf(
  new Map(Object.entries(statusKeys).map(([key, kinds]) => [key, { type: T.of(kinds), optional: false }])),
  'undeclared',
)

function subqueryClause(tree: Tree, before: Scope): Scope {
  const { context } = before
  const imports = child(tree, 'subqueryScope')
  const imported = has(imports, 'TIMES')
    ? before.variables
    : new Map(children(imports, 'variable').map((variable) => [nameOf(variable), before.lookUp(variable)]))
  const query = required(tree, 'queryWithLocalDefinitions')
  const columns = before.subquery(imported).evaluateQuery(query, {
    role: 'call',
    outer: imports ? undefined : before,
  })
  for (const name of columns?.keys() ?? []) {
    if (before.variables.has(name))
      context.invalid(tree, `The subquery returns ${quoted(name)}, which is already declared outside it.`)
  }

  const batching = child(tree, 'subqueryInTransactionsParameters')
  if (batching) context.graph.effects.commitsInBatches = true
  const onError = child(batching, 'subqueryInTransactionsErrorParameters')
  // The rows of a batch that failed go on with null.
  const mayBeNull = has(tree, 'OPTIONAL') || has(onError, 'CONTINUE') || has(onError, 'BREAK')
  const scope = mayBeNull ? optional(before, before.bindAll(columns ?? [])) : before.bindAll(columns ?? [])
  for (const owner of [batching, child(batching, 'subqueryInTransactionsBatchParameters')]) {
    const count = child(owner, 'expression')
    if (count) before.evaluateAs(count, T.INTEGER)
  }
  const status = child(child(batching, 'subqueryInTransactionsReportParameters'), 'variable')
  return status ? scope.declare(status, transactionStatus) : scope
}
