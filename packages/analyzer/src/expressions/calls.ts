import type { Field } from '../api.js'
import { type Context, quoted } from '../infer/context.js'
import type { Scope } from '../infer/scope.js'
import { children, nameOf, required, subtrees, type Tree, unwrap } from '../syntax/tree.js'
import { fromPublic } from '../types/convert.js'
import * as T from '../types/type.js'
import { evaluateCondition, refusePattern } from './conditions.js'
import { builtInFunction, builtInFunctionNames } from './functions.js'

/** The functions that give the numbers of their first argument, or ones of the same kind. */
const keepsNumbers = new Set('abs sum min max collect head last tail reverse nullif'.split(' '))

const functionName = (call: Tree): string => nameOf(required(call, 'functionName'))

/** Undefined for a function that is not known, which may be one. */
export function isAggregate(tree: Tree, context: Context): boolean | undefined {
  if (tree.type !== 'functionInvocation') return tree.type === 'countStar'
  const name = functionName(tree).toLowerCase()
  if (name === 'coalesce') return false
  return builtInFunction(name)?.isAggregate ?? context.query.catalog?.functions.get(name)?.aggregating
}

/** The scope of an aggregate's arguments. */
export function enterAggregate(tree: Tree, scope: Scope): Scope {
  const { aggregation } = scope.state
  if (!aggregation) scope.context.invalid(tree, 'An aggregate cannot be used here.')
  return aggregation?.input ?? scope
}

export function evaluateCall(tree: Tree, outer: Scope): T.Type {
  const { context } = outer
  const name = functionName(tree)
  const lowerCase = name.toLowerCase()
  const inputs = children(tree, 'functionArgument').flatMap(subtrees)
  const scope = isAggregate(tree, context) ? enterAggregate(tree, outer) : outer
  if (lowerCase === 'coalesce') return evaluateCoalesce(tree, inputs, scope)
  if (lowerCase === 'exists' && inputs.length === 1) return evaluateExists(inputs[0] as Tree, scope)
  if (lowerCase === 'size' && inputs[0]) refusePattern(inputs[0], scope)

  const builtIn = builtInFunction(lowerCase === 'distance' && context.query.isBeforeNeo4j5 ? 'point.distance' : name)
  if (!builtIn) return evaluatePlugin(tree, inputs, scope)
  const types = inputs.map((input, index) => {
    const kinds = builtIn.takes[index] ?? T.ALL
    const type = scope.evaluateAs(input, kinds)
    if (kinds & T.MAP) type.parameter?.allowAnyKey()
    return type
  })
  if (!checkArgumentCount(tree, name, inputs.length, builtIn.minArguments, builtIn.takes.length, context)) {
    return T.anything
  }
  const call = { graph: context.graph, isGrouped: outer.state.aggregation?.isGrouped ?? false }
  let result = builtIn.result(types[0] ?? T.nothing, types, call)
  if (keepsNumbers.has(lowerCase)) result = T.passingOn(result, types.slice(0, 1))
  return builtIn.isStrict ? T.nullIfAny(result, types) : result
}

function evaluateCoalesce(tree: Tree, inputs: Tree[], scope: Scope): T.Type {
  if (!checkArgumentCount(tree, 'coalesce', inputs.length, 1, Infinity, scope.context)) return T.anything
  const types = inputs.map((input) => scope.evaluate(input))
  const known = T.unionAll(types.filter(({ parameter }) => !parameter).map((type) => type.declared?.type ?? type))
  for (const [index, { parameter }] of types.entries()) {
    const { storing } = scope.state
    parameter?.expect(storing && !T.areDisjoint(storing.type, known) ? storing.type : T.withAllNumbers(known))
    if (index < types.length - 1) parameter?.allowNull()
  }
  const last = types.findIndex((type) => !T.can(type, T.NULL))
  const result = T.unionAll(last < 0 ? types : types.slice(0, last + 1))
  return T.passingOn({ ...(last < 0 ? result : T.notNull(result)), parameter: undefined }, types)
}

function evaluateExists(input: Tree, scope: Scope): T.Type {
  if (unwrap(input).type === 'patternExpression') return evaluateCondition(input, scope)
  scope.evaluate(input)
  if (unwrap(input).type === 'expression2' && !scope.context.query.isBeforeNeo4j5) {
    scope.context.invalid(input, 'exists() takes only a pattern. For a property, write IS NOT NULL.')
  }
  return T.of(T.BOOLEAN | T.NULL)
}

function evaluatePlugin(tree: Tree, inputs: Tree[], scope: Scope): T.Type {
  const { context } = scope
  const { catalog } = context.query
  const name = functionName(tree)
  const signature = catalog?.functions.get(name.toLowerCase())
  checkArguments(tree, name, signature?.arguments, inputs, scope)
  if (signature) return fromPublic(signature.returns)
  // A plugin's function always has a namespace. A schema that lists no procedure was not pulled from a server.
  if (!name.includes('.') || (catalog && catalog.procedures.size + catalog.functions.size > 0)) {
    const plugins = [...(catalog?.functions.values() ?? [])].map((known) => known.name)
    const nearest = context.nearest(name, ['coalesce', ...builtInFunctionNames(), ...plugins])
    context.error('unknown-function', required(tree, 'functionName'), `There is no function ${quoted(name)}.`, nearest)
  }
  return T.anything
}

/** Evaluates the arguments of a procedure or of a plugin's function. */
export function checkArguments(
  tree: Tree,
  name: string,
  signature: readonly Field[] | undefined,
  inputs: Tree[],
  scope: Scope,
): void {
  for (const [index, input] of inputs.entries()) {
    const field = signature?.[index]
    const expected = field ? fromPublic(field.type) : T.anything
    const type = scope.evaluate(input)
    // The server turns an integer into a float, and a node or relationship into a map.
    const takes = T.can(expected, T.FLOAT) ? T.withAllNumbers(expected) : expected
    const coerced = (T.can(takes, T.MAP) ? T.ENTITY : 0) | (T.can(takes, T.LIST) ? T.BYTES | T.VECTOR : 0)
    scope.context.require(type, takes.kinds | coerced, input)
    type.parameter?.expect({ ...takes, element: takes.element && T.withAllNumbers(takes.element) })
    type.parameter?.allowAnyKey()
  }
  if (!signature) return
  const min = signature.filter(({ optional }) => !optional).length
  checkArgumentCount(tree, name, inputs.length, min, signature.length, scope.context)
}

function checkArgumentCount(
  tree: Tree,
  name: string,
  count: number,
  min: number,
  max: number,
  context: Context,
): boolean {
  if (count >= min && count <= max) return true
  const bound = count < min ? min : max
  const qualifier = min === max ? '' : count < min ? 'at least ' : 'at most '
  context.invalid(tree, `${quoted(name)} takes ${qualifier}${bound} argument${bound === 1 ? '' : 's'}, not ${count}.`)
  return false
}
