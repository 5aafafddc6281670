import { checkComparison } from '../graph/checks.js'
import { assume } from '../infer/narrow.js'
import type { Scope } from '../infer/scope.js'
import { after, children, required, type Syntax, subtrees, type Tree } from '../syntax/tree.js'
import * as T from '../types/type.js'
import { isNullLiteral, warnOfNull } from './comparisons.js'
import { compare, evaluateTest, filter } from './conditions.js'

export function evaluateCase(tree: Tree, scope: Scope): T.Type {
  const results: T.Type[] = []
  let rest = scope
  for (const alternative of children(tree, 'caseAlternative')) {
    const [condition, result] = subtrees(alternative) as [Tree, Tree]
    results.push(filter(condition, rest).evaluate(result))
    rest = assume(condition, 'notTrue', rest)
  }
  return withElse(tree, results, rest)
}

/** The form that tests one value: `CASE x WHEN 1 THEN …`. */
export function evaluateSimpleCase(tree: Tree, scope: Scope): T.Type {
  const subjectSyntax = required(tree, 'expression')
  const subject = scope.evaluate(subjectSyntax)
  const results = children(tree, 'extendedCaseAlternative').map((alternative) => {
    for (const when of children(alternative, 'extendedWhen')) {
      const [first, operand] = when.children as [Syntax, Tree?]
      if (operand) compare(subject, first, scope.evaluate(operand), when, scope)
      else if (first.type === 'comparisonExpression6') evaluateTest(subject, subjectSyntax, first, scope)
      else if (isNullLiteral(first as Tree)) warnOfNull(scope.context, when, 'Write CASE WHEN … IS NULL.')
      else checkComparison(scope.context, subject, scope.evaluate(first as Tree), when)
    }
    return scope.evaluate(required(alternative, 'expression'))
  })
  return withElse(tree, results, scope)
}

function withElse(tree: Tree, results: T.Type[], scope: Scope): T.Type {
  const otherwise = after(tree, 'ELSE')
  const all = [...results, otherwise ? scope.evaluate(otherwise) : T.of(T.NULL)]
  return T.passingOn({ ...T.unionAll(all), declared: undefined }, all)
}
