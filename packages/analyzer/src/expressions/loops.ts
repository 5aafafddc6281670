// The expressions that bind a variable to each element of a list.
import type { Scope } from '../infer/scope.js'
import { after, children, nameOf, required, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { boolean, evaluateCondition, filter } from './conditions.js'

function enterLoop(tree: Tree, variable: Tree, scope: Scope): { list: T.Type; body: Scope } {
  const syntax = after(tree, 'IN') as Tree
  const list = scope.evaluate(syntax)
  scope.context.require(list, T.SEQUENCE, syntax)
  return { list, body: scope.with({ aggregation: undefined }).shadow(variable, scope.itemOf(list)) }
}

export function evaluateComprehension(tree: Tree, scope: Scope): T.Type {
  const variable = required(tree, 'variable')
  const { list, body } = enterLoop(tree, variable, scope)
  const kept = filter(after(tree, 'WHERE'), body)
  const result = after(tree, 'BAR')
  return T.nullIfAny(T.listOf(result ? kept.evaluate(result) : (kept.variables.get(nameOf(variable)) as T.Type)), [
    list,
  ])
}

/** `all`, `any`, `none` and `single`. */
export function evaluateQuantifier(tree: Tree, scope: Scope): T.Type {
  const { list, body } = enterLoop(tree, required(tree, 'variable'), scope)
  const condition = after(tree, 'WHERE')
  if (!condition) scope.context.invalid(tree, 'This needs a WHERE with a condition.')
  return T.nullIfAny(condition ? evaluateCondition(condition, body) : boolean(true), [list])
}

const roundsBeforeGivingUp = 4

/** `reduce`, and `allReduce`, which also has a condition. */
export function evaluateReduce(tree: Tree, scope: Scope): T.Type {
  const [accumulator, variable] = children(tree, 'variable') as [Tree, Tree]
  const [initial, , step, condition] = children(tree, 'expression') as [Tree, Tree, Tree, Tree?]
  let total = scope.evaluate(initial)
  const { list, body } = enterLoop(tree, variable, scope)
  const withTotal = (): Scope => {
    const isShadowed = nameOf(accumulator) === nameOf(variable)
    return body.shadow(accumulator, isShadowed ? T.anything : total)
  }
  const { findings } = scope.context
  const findingsBefore = findings.length
  for (let round = 1; ; round++) {
    // Only the last round, in which the accumulator has its whole type, can tell what is wrong.
    findings.length = findingsBefore
    const grown = { ...T.union(total, withTotal().evaluate(step)), parameter: undefined }
    const isStable = T.fingerprint(grown) === T.fingerprint(total) && !total.parameter
    scope.context.query.budget.spend(20 + 4 * (grown.size ?? 0))
    if (isStable) break
    total = round < roundsBeforeGivingUp ? grown : T.anything
  }
  return T.nullIfAny(condition ? evaluateCondition(condition, withTotal()) : total, [list])
}
