// `WITH` and `RETURN`, and the `ORDER BY`, `SKIP` and `LIMIT` that can follow them.
import { filter, refusePattern } from '../expressions/conditions.js'
import { quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { child, children, has, nameOf, required, type Tree, unwrap } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { evaluateNamed } from './early-sort.js'
import { checkGrouped, hasAggregate, variesByRow } from './grouping.js'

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
  const mayAggregate = keys.length < items.length || groupBy !== undefined
  // An aggregate makes a row out of none, for which no earlier condition on an imported variable has held.
  const input = mayAggregate ? before.bindAll(imported) : before
  const isGrouped = !groupBy && (starred.length > 0 || keys.some((key) => variesByRow(key, before)))
  const itemScope = input.with({ aggregation: { input, isGrouped } })

  const columns = new Map(starred.map((name) => [name, input.variables.get(name) as T.Type]))
  const named = new Set<string>()
  const redefined: string[] = []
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
    // A column that replaces a variable of `*` moves to its own place.
    columns.delete(name)
    columns.set(name, aggregates ? itemScope.evaluate(expression) : evaluateNamed(name, expression, itemScope))
    if (alias && alias !== inner)
      context.query.trace?.variable(alias, columns.get(name) as T.Type, true, before.variables)
    if (before.variables.has(name) && (inner.type !== 'variable' || nameOf(inner) !== name)) redefined.push(name)
    if (aggregates && !groupBy && !context.query.isBeforeNeo4j5) {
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
    const all = items.filter(({ aggregates }) => !aggregates).map(({ expression }) => expression)
    for (const part of [order, condition]) {
      if (part) checkGrouped(part, all, (name) => columns.has(name) || imported.has(name), describe, visible)
    }
  }
  // ORDER BY may repeat an expression of the projection, in which a redefined name has its old meaning.
  const ordering = visible.bindAll(redefined.map((name) => [name, T.anything]))
  const aggregation = mayAggregate ? { input: ordering, isGrouped: false } : undefined
  orderAndSlice(body, ordering.with({ aggregation }))
  // So may WHERE, which therefore proves nothing about such a name.
  visible = filter(condition, visible.with({ aggregation })).bindAll(
    [...columns].filter(([name]) => redefined.includes(name)),
  )

  const stillImported = new Map([...imported].filter(([name]) => !redefined.includes(name)))
  const narrowed = new Map([...columns.keys()].map((name) => [name, visible.variables.get(name) as T.Type]))
  return {
    columns: narrowed,
    scope: before.with({ variables: new Map([...stillImported, ...narrowed]), imported: stillImported }),
  }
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
