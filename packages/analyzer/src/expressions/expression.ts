import { NotAnalyzed } from '../infer/context.js'
import { labelsTestedBy } from '../infer/narrow.js'
import type { Scope } from '../infer/scope.js'
import { children, descendants, has, nameOf, required, subtrees, type Tree, unwrap } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { evaluateMapProjection, evaluatePostFix, readKey } from './access.js'
import { evaluateArithmetic, evaluateSign } from './arithmetic.js'
import { enterAggregate, evaluateCall } from './calls.js'
import { evaluateCase, evaluateSimpleCase } from './case.js'
import { boolean, evaluateComparisons, evaluateLogic, evaluateTest } from './conditions.js'
import { evaluateList, evaluateMap, evaluateNumber, evaluateString } from './literals.js'
import { evaluateComprehension, evaluateQuantifier, evaluateReduce } from './loops.js'
import { evaluatePattern, evaluatePatternComprehension, evaluateShortestPath, evaluateSubquery } from './subqueries.js'

type Evaluator = (tree: Tree, scope: Scope) => T.Type

/** For a function with syntax of its own, which gives null if an argument is null. */
const strict =
  (result: number, ...takes: number[]): Evaluator =>
  (tree, scope) => {
    const inputs = children(tree, 'expression')
    return T.nullIfAny(
      T.of(result),
      inputs.map((input, index) => scope.evaluateAs(input, takes[index] as number)),
    )
  }

// The grammar numbers its levels of precedence: expression11 is XOR, and expression2 is a value with `.key` or `[…]`.
const evaluators: Partial<Record<Tree['type'], Evaluator>> = {
  expression: evaluateLogic,
  expression11: evaluateLogic,
  expression10: evaluateLogic,
  expression9: evaluateLogic,
  expression8: evaluateComparisons,
  expression7(tree, scope) {
    const [subject, test, second] = subtrees(tree) as [Tree, Tree, Tree?]
    const result = evaluateTest(scope.evaluate(subject), subject, test, scope)
    if (!second) return result
    if (!labelsTestedBy(test)) scope.context.error('syntax', second, 'A test of a test needs parentheses.')
    return evaluateTest(result, subject, second, scope)
  },
  expression6: evaluateArithmetic,
  expression5: evaluateArithmetic,
  expression4: evaluateArithmetic,
  expression3: evaluateSign,
  expression2(tree, scope) {
    const [owner, ...postFixes] = subtrees(tree) as [Tree, ...Tree[]]
    return postFixes.reduce(
      (type, postFix) => evaluatePostFix(type, { start: owner.start, end: postFix.start }, postFix, scope),
      scope.evaluate(owner),
    )
  },
  variable: (tree, scope) => scope.lookUp(tree),
  parameter: (tree, scope) => scope.context.query.parameters.slot(nameOf(required(tree, 'parameterName')), tree).value,
  literal: (tree) => T.of(has(tree, 'NULL') ? T.NULL : has(tree, 'TRUE') || has(tree, 'FALSE') ? T.BOOLEAN : T.FLOAT),
  numberLiteral: evaluateNumber,
  stringLiteral: evaluateString,
  interpolatedStringLiteral: (tree, scope) =>
    T.nullIfAny(
      T.of(T.STRING),
      descendants(tree, 'expression').map((part) => scope.evaluate(part)),
    ),
  map: evaluateMap,
  listLiteral: evaluateList,
  mapProjection: evaluateMapProjection,
  caseExpression: evaluateCase,
  extendedCaseExpression: evaluateSimpleCase,
  listComprehension: evaluateComprehension,
  listItemsPredicate: evaluateQuantifier,
  reduceExpression: evaluateReduce,
  allReduceExpression(tree, scope) {
    const inner = subtrees(tree)[0] as Tree
    if (inner.type === 'allReduceExpressionValidArguments') return evaluateReduce(inner, scope)
    scope.context.invalid(tree, 'Write allReduce(total = initial, item IN list | step, condition).')
    return T.anything
  },
  existsExpression: evaluateSubquery,
  countExpression: evaluateSubquery,
  collectExpression: evaluateSubquery,
  patternComprehension: evaluatePatternComprehension,
  patternExpression: evaluatePattern,
  shortestPathExpression: evaluateShortestPath,
  functionInvocation: evaluateCall,
  countStar(tree, scope) {
    enterAggregate(tree, scope)
    return T.of(T.SAFE_INTEGER)
  },
  propertyExistsPredicate(tree, scope) {
    const [variable, key] = subtrees(tree) as [Tree, Tree]
    const owner = scope.lookUp(variable)
    readKey(owner, nameOf(key), key, scope)
    return boolean(T.can(owner, T.NULL))
  },
  normalizeFunction: strict(T.STRING, T.STRING),
  trimFunction: strict(T.STRING, T.STRING, T.STRING),
  vectorFunction: strict(T.VECTOR, T.STRING | T.SEQUENCE, T.INTEGER),
  vectorDistanceFunction: strict(T.FLOAT, T.VECTOR, T.VECTOR),
  vectorNormFunction: strict(T.FLOAT, T.VECTOR),
}

export function evaluateExpression(expression: Tree, scope: Scope): T.Type {
  const { budget, parameters, trace } = scope.context.query
  const tree = unwrap(expression)
  const evaluator = evaluators[tree.type]
  if (!evaluator) throw new NotAnalyzed(tree, 'This kind of expression is not analyzed.')
  const type = evaluator(tree, scope)
  trace?.expressions.set(tree, type)
  budget.spend(1 + (type.size ?? 0) / 4)
  const { parameter } = type
  if (!parameter || !scope.state.storing || !parameters.areSettled) return type
  // What is stored can rely on a parameter's type, since another value would break the schema.
  return { ...parameter.sent, parameter }
}
