import { type Comparison, checkComparison, checkEquality, checkLabel } from '../graph/checks.js'
import { NotAnalyzed } from '../infer/context.js'
import { assume, labelsTestedBy } from '../infer/narrow.js'
import type { Scope } from '../infer/scope.js'
import { labelParts } from '../syntax/labels.js'
import { has, type Syntax, subtrees, type Tree, unwrap } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { checkNullComparison, temporalConversion } from './comparisons.js'

export const boolean = (mayBeNull: boolean): T.Type => T.of(mayBeNull ? T.BOOLEAN | T.NULL : T.BOOLEAN)

/** Evaluates an expression that is used as true or false, as a pattern or a list can be. */
export function evaluateCondition(tree: Tree, scope: Scope): T.Type {
  return boolean(T.can(evaluateOperand(tree, scope), T.NULL))
}

function evaluateOperand(tree: Tree, scope: Scope): T.Type {
  const type = scope.evaluate(tree)
  if (unwrap(tree).type === 'patternExpression') return boolean(T.can(type, T.NULL))
  scope.expect(type, T.of(T.BOOLEAN))
  if (!T.can(type, T.SEQUENCE)) scope.context.require(type, T.BOOLEAN, tree)
  return type
}

/** Evaluates a condition, and gives the scope of the rows that pass it. */
export function filter(condition: Tree | undefined, scope: Scope): Scope {
  if (!condition) return scope
  evaluateCondition(condition, scope)
  return assume(condition, 'true', scope)
}

export function refusePattern(tree: Tree, scope: Scope): void {
  if (unwrap(tree).type !== 'patternExpression' || scope.context.query.isBeforeNeo4j5) return
  scope.context.invalid(tree, 'A pattern is not a value. Use EXISTS { }, COUNT { } or a pattern comprehension.')
}

/** `AND`, `OR`, `XOR` and `NOT`. The server reduces `x AND true`, `NOT NOT x` and their like to `x`, whatever it holds. */
export function evaluateLogic(tree: Tree, scope: Scope): T.Type {
  const { graph, query } = scope.context
  const operands = subtrees(tree).map((operand) => {
    const type = evaluateOperand(operand, scope)
    if (!type.parameter) return type
    // Its type is known only once all of its uses have been seen.
    graph.effects.hasGrown ||= !query.parameters.areSettled
    return type.parameter.sent
  })
  return T.unionAll([T.of(T.BOOLEAN), ...operands])
}

export function evaluateComparisons(tree: Tree, scope: Scope): T.Type {
  const operands = subtrees(tree)
  const types = operands.map((operand) => scope.evaluate(operand))
  const results = operands.slice(1).map((right, index) => {
    const [left, operator] = [operands[index] as Tree, tree.children[2 * index + 1] as Syntax]
    const [leftType, rightType] = [types[index] as T.Type, types[index + 1] as T.Type]
    checkNullComparison(scope.context, left, operator, right, operands.length > 2)
    const fix = temporalConversion(leftType, right) ?? temporalConversion(rightType, left)
    return compare(leftType, operator, rightType, { start: left.start, end: right.end, fix }, scope)
  })
  return T.unionAll(results)
}

const orderedKinds = [
  T.NUMBER,
  T.STRING,
  T.BOOLEAN,
  T.DATE,
  T.LOCAL_TIME,
  T.ZONED_TIME,
  T.LOCAL_DATETIME,
  T.ZONED_DATETIME,
]

export function compare(left: T.Type, operator: Syntax, right: T.Type, span: Comparison, scope: Scope): T.Type {
  const isEquality = /EQ$/.test(operator.type)
  // `>=` and `<=` together can be an equality.
  if (isEquality || operator.type === 'GE' || operator.type === 'LE') checkEquality(scope.context, left, right, span)
  else checkComparison(scope.context, left, right, span)
  if (operator.type === 'INVALID_NEQ') scope.context.error('syntax', operator, 'Cypher has no operator "!=".', '<>')
  if (isEquality) return boolean(T.holdsNull(left) || T.holdsNull(right))
  // Values of different types have no order.
  return boolean(!orderedKinds.some((kinds) => !T.can(left, ~kinds) && !T.can(right, ~kinds)))
}

/** A `comparisonExpression6`: `IN`, `IS NULL`, a test of a string, of a type or of labels. */
export function evaluateTest(subject: T.Type, subjectSyntax: Tree, test: Tree, scope: Scope): T.Type {
  const { context } = scope
  if (has(test, 'NULL')) subject.parameter?.allowNull()
  if (has(test, 'NULL') || has(test, 'type')) return boolean(false)
  if (has(test, 'NORMALIZED')) return boolean(T.can(subject, ~T.STRING))
  const labels = labelsTestedBy(test)
  if (labels) {
    if (/^expression[3-6]$/.test(subjectSyntax.type)) {
      throw new NotAnalyzed(test, 'Cypher 5 and 25 apply this label test to different operands. Add parentheses.')
    }
    context.require(subject, T.ENTITY, subjectSyntax)
    evaluateLabels(labels, subject.kinds & T.ENTITY, scope)
    return boolean(T.can(subject, ~T.ENTITY) || labelParts(labels).computed.length > 0)
  }

  const operand = subtrees(test)[0] as Tree
  const other = scope.evaluate(operand)
  const span = { start: subjectSyntax.start, end: test.end }
  if (has(test, 'IN')) {
    context.require(other, T.SEQUENCE, operand)
    const written = unwrap(operand).type === 'listLiteral' ? subtrees(unwrap(operand)) : []
    const { declared } = other
    if (written.length > 0 && written.every((item) => unwrap(item).type === 'parameter')) {
      for (const item of written) checkEquality(context, subject, scope.evaluate(item), item)
    } else if (declared) {
      const element = { ...T.elementOf(other), declared: { ...declared, type: T.elementOf(declared.type) } }
      checkEquality(context, subject, element, span)
    } else checkEquality(context, subject, scope.itemOf(other), span)
    return boolean(T.holdsNull(subject) || T.holdsNull(other))
  }
  for (const side of [subject, other]) checkComparison(context, side, T.of(T.STRING), span)
  return boolean(T.can(subject, ~T.STRING) || T.can(other, ~T.STRING))
}

/** Checks the names in a label expression, and evaluates the labels that it computes. */
export function evaluateLabels(labels: Tree | undefined, kinds: number, scope: Scope): void {
  const { names, computed } = labelParts(labels)
  for (const name of names) checkLabel(scope.context, kinds, name)
  for (const expression of computed) scope.evaluateAs(expression, T.STRING | T.LIST)
}
