// Comparisons that the server runs without complaint, and that cannot do what was meant.
import type { Fix, Span } from '../api.js'
import { conversionFix } from '../fixes.js'
import type { Context } from '../infer/context.js'
import { has, type Syntax, type Tree, unwrap } from '../syntax/tree.js'
import * as T from '../types/type.js'

export function isNullLiteral(expression: Tree): boolean {
  const tree = unwrap(expression)
  return tree.type === 'literal' && has(tree, 'NULL')
}

export function checkNullComparison(
  context: Context,
  left: Tree,
  operator: Syntax,
  right: Tree,
  isChained: boolean,
): void {
  if (!isNullLiteral(left) && !isNullLiteral(right)) return
  const test = operator.type === 'EQ' ? 'IS NULL' : /NEQ$/.test(operator.type) ? 'IS NOT NULL' : undefined
  const span = { start: left.start, end: right.end }
  const subject = isNullLiteral(right) ? left : right
  const text = `${context.query.text.slice(subject.start, subject.end)} ${test}`
  // A test, unlike a comparison, cannot follow another without parentheses.
  const isFixable = test && !isChained && subject.type !== 'expression7'
  const fix = isFixable ? { title: `Change to ${test}`, isCertain: true, edits: [{ ...span, text }] } : undefined
  warnOfNull(context, span, test ? `Write ${test}.` : 'Test for it with IS NULL.', fix)
}

export function warnOfNull(context: Context, span: Span, advice: string, fix?: Fix): void {
  context.warn('null-comparison', span, `A comparison with null is never true. ${advice}`, fix)
}

const temporalFunctions = new Map([
  [T.DATE, 'date'],
  [T.LOCAL_TIME, 'localtime'],
  [T.ZONED_TIME, 'time'],
  [T.LOCAL_DATETIME, 'localdatetime'],
  [T.ZONED_DATETIME, 'datetime'],
  [T.DURATION, 'duration'],
])

/** Wraps a string in the function that makes it a value of the temporal type that it is compared with. */
export function temporalConversion(temporal: T.Type, operand: Tree): Fix | undefined {
  const name = temporalFunctions.get(temporal.kinds & ~T.NULL)
  const tree = unwrap(operand)
  return name && tree.type === 'stringLiteral' ? conversionFix(name, tree, false) : undefined
}
