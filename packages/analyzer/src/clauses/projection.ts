// `WITH` and `RETURN`, and the `ORDER BY`, `SKIP` and `LIMIT` that can follow them.
import { filter, refusePattern } from '../expressions/conditions.js'
import { quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { child, children, has, nameOf, required, type Tree, unwrap } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { checkGrouped, checkOrderAggregates, hasAggregate, variesByRow } from './grouping.js'

export interface Projection {
  readonly columns: ReadonlyMap<string, T.Type>
  /** What the next clause sees. */
  readonly scope: Scope
}

/** `needsAliases` is false where a column may be named after its expression. */
export function project(clause: Tree, before: Scope, needsAliases: boolean): Projection {
  const { context } = before
  const body = required(clause, 'returnBody')
  const list = required(body, 'returnItems')
  const items = children(list, 'returnItem').map((item) => {
    const expression = required(item, 'expression')
    return { item, expression, aggregates: hasAggregate(expression, context) }
  })
  const { imported } = before.state
  const starred = has(list, 'TIMES') ? [...before.variables.keys()].filter((name) => !imported.has(name)).sort() : []
  if (has(list, 'TIMES') && clause.type === 'returnClause' && before.variables.size === 0 && items.length === 0) {
    context.invalid(list, 'RETURN * needs at least one variable.')
  }

  const groupBy = child(body, 'groupBy')
  const keys = items.filter(({ aggregates }) => aggregates === false).map(({ expression }) => expression)
  const isAggregating = items.some(({ aggregates }) => aggregates)
  // An aggregate makes a row out of none, for which no earlier condition on an imported variable has held.
  const input = keys.length < items.length || groupBy ? before.bindAll(imported) : before
  const isGrouped = !groupBy && (starred.length > 0 || keys.some((key) => variesByRow(key, before)))
  const itemScope = input.with({ aggregation: { input, isGrouped } })

  const columns = new Map(starred.map((name) => [name, input.variables.get(name) as T.Type]))
  const named = new Set<string>()
  const stillImported = new Map(imported)
  for (const { item, expression, aggregates } of items) {
    const inner = unwrap(expression)
    const alias = child(item, 'variable') ?? (inner.type === 'variable' ? inner : undefined)
    const implicit = inner.type === 'mapProjection' ? required(inner, 'variable') : undefined
    const source = alias ?? implicit
    const name = source ? nameOf(source) : context.query.text.slice(expression.start, expression.end)
    if (!source && needsAliases) context.invalid(item, 'This expression needs a name: add AS and a variable.')
    if (named.has(name)) context.invalid(alias ?? item, `There is already a column ${quoted(name)}.`)
    named.add(name)
    refusePattern(expression, before)
    columns.set(name, itemScope.evaluate(expression))
    if (inner.type !== 'variable' || nameOf(inner) !== name) stillImported.delete(name)
    if (aggregates && !groupBy) {
      const describe = (variable: string): string =>
        `${variable} stands beside an aggregate, so it must also be a column of its own.`
      checkGrouped(expression, keys, (it) => imported.has(it) || starred.includes(it), describe, before)
    }
  }

  let visible = input.bindAll(columns)
  for (const key of children(groupBy, 'expression')) visible.evaluate(key)
  const order = child(body, 'orderBy')
  const condition = child(child(clause, 'whereClause'), 'expression')
  if ((isAggregating || has(body, 'DISTINCT')) && !groupBy) {
    const describe = (variable: string): string =>
      `${variable} is out of reach after DISTINCT or an aggregate, unless it is a column.`
    const all = items.map(({ expression }) => expression)
    for (const part of [order, condition]) {
      if (part) checkGrouped(part, all, (name) => columns.has(name) || imported.has(name), describe, visible)
    }
  }
  // ORDER BY and WHERE may repeat an aggregate of the projection.
  const aggregation =
    keys.length < items.length || groupBy
      ? { input: visible.bindAll(shadowed(input, columns)), isGrouped: false }
      : undefined
  if (order && isAggregating && !groupBy)
    checkOrderAggregates(
      order,
      items.map(({ expression }) => expression),
      context,
    )
  orderAndSlice(body, visible.with({ aggregation }))
  visible = filter(condition, visible.with({ aggregation }))

  const narrowed = new Map([...columns.keys()].map((name) => [name, visible.variables.get(name) as T.Type]))
  return {
    columns: narrowed,
    scope: before.with({ variables: new Map([...stillImported, ...narrowed]), imported: stillImported }),
  }
}

/** In a repeated aggregate, a name that is both a variable and a column may mean either. */
function shadowed(input: Scope, columns: ReadonlyMap<string, T.Type>): [string, T.Type][] {
  return [...columns.keys()].filter((name) => input.variables.has(name)).map((name) => [name, T.anything])
}

export function orderAndSlice(tree: Tree, scope: Scope): Scope {
  const { context } = scope
  for (const item of children(child(tree, 'orderBy'), 'orderItem')) scope.evaluate(required(item, 'expression'))
  for (const part of [child(tree, 'skip'), child(tree, 'limit')]) {
    if (!part) continue
    const expression = required(part, 'expression')
    const word = nameOf(part.children[0] as Tree).toUpperCase()
    scope.with({ aggregation: undefined }).evaluateAs(expression, T.INTEGER)
    if (variesByRow(expression, scope)) context.invalid(expression, `${word} cannot use a variable.`)
    if (/^-0*[1-9]\d*$/.test(nameOf(expression))) context.invalid(expression, `${word} cannot be negative.`)
  }
  return scope
}
