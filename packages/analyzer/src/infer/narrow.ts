// What follows for the variables in a condition once its outcome is known.
import { builtInFunction } from '../expressions/functions.js'
import { entityIn, entityKinds, withEntity, withFact } from '../graph/graph.js'
import { labelAlternatives } from '../syntax/labels.js'
import { child, children, has, nameOf, required, subtrees, type Tree, unwrap } from '../syntax/tree.js'
import { typeFromSyntax } from '../types/notation.js'
import * as T from '../types/type.js'
import type { Scope } from './scope.js'

/** `notTrue` is false or null, as for a `WHEN` that was passed over. */
type Outcome = 'true' | 'false' | 'notTrue'

export function assume(condition: Tree, outcome: Outcome, scope: Scope): Scope {
  scope.context.query.budget.spend(1)
  const tree = unwrap(condition)
  const parts = subtrees(tree)
  const first = parts[0] as Tree
  switch (tree.type) {
    case 'expression':
    case 'expression10': {
      const holdsForAll = (tree.type === 'expression10') === (outcome === 'true')
      if (holdsForAll) return parts.reduce((narrowed, part) => assume(part, outcome, narrowed), scope)
      return parts.map((part) => assume(part, outcome, scope)).reduce(either)
    }
    case 'expression9':
      if (tree.children.length % 2 === 1) return assume(first, outcome, scope)
      return outcome === 'notTrue' ? scope : assume(first, outcome === 'true' ? 'false' : 'true', scope)
    case 'expression8':
      if (outcome === 'notTrue' || (outcome === 'false' && parts.length > 2)) return scope
      return parts.reduce((narrowed, part) => assumeNotNull(part, narrowed), scope)
    case 'expression7':
      return parts.length > 2 ? scope : assumeTest(first, parts[1] as Tree, outcome, scope)
    case 'propertyExistsPredicate':
      return outcome === 'true' ? restrictKey(first, nameOf(parts[1] as Tree), notNull, scope) : scope
    case 'functionInvocation':
      // Before Neo4j 5, `exists(n.key)` stood for IS NOT NULL.
      if (nameOf(first).toLowerCase() === 'exists') {
        const argument = subtrees(child(tree, 'functionArgument') ?? tree)[0] as Tree
        return outcome === 'true' ? restrict(argument, notNull, scope) : scope
      }
      return outcome === 'notTrue' ? scope : assumeNotNull(tree, scope)
    default:
      return outcome === 'notTrue' ? scope : assumeNotNull(tree, scope)
  }
}

const notNull = T.notNull(T.anything)

function either(a: Scope, b: Scope): Scope {
  return a.bindAll([...a.variables].map(([name, type]) => [name, T.union(type, b.variables.get(name) ?? type)]))
}

function assumeTest(subject: Tree, test: Tree, outcome: Outcome, scope: Scope): Scope {
  const isNegated = has(test, 'NOT')
  if (has(test, 'NULL')) return (outcome === 'true') === isNegated ? assumeNotNull(subject, scope) : scope
  const type = child(test, 'type')
  if (type) {
    const tested = typeFromSyntax(type)
    if ((outcome === 'true') === isNegated) return T.can(tested, T.NULL) ? assumeNotNull(subject, scope) : scope
    // A byte array passes for a list of integers.
    return restrict(subject, T.can(tested, T.LIST) ? { ...tested, kinds: tested.kinds | T.BYTES } : tested, scope)
  }
  if (outcome !== 'true') return scope
  const narrowed = assumeNotNull(subject, scope)
  const labels = labelsTestedBy(test)
  const variable = unwrap(subject)
  let value = variable.type === 'variable' ? narrowed.variables.get(nameOf(variable)) : undefined
  if (!labels || isNegated || !value) return narrowed
  for (const kind of entityKinds) {
    const entity = entityIn(value, kind)
    if (entity) value = withEntity(value, kind, scope.context.graph.withLabels(kind, entity, labelAlternatives(labels)))
  }
  return narrowed.bind(nameOf(variable), value)
}

/** The label expression of a `comparisonExpression6`, if it is a test for labels. */
export function labelsTestedBy(test: Tree): Tree | undefined {
  const isOtherTest = has(test, 'type') || has(test, 'NORMALIZED')
  return (has(test, 'COLON') || has(test, 'IS')) && !isOtherTest ? subtrees(test)[0] : undefined
}

/** Operators and most functions give null for null, so what holds for their result holds for their inputs. */
function assumeNotNull(expression: Tree, scope: Scope): Scope {
  const tree = unwrap(expression)
  let inputs: Tree[] = []
  if (/^expression[3-6]$/.test(tree.type)) inputs = subtrees(tree)
  else if (tree.type === 'functionInvocation') {
    const isStrict = builtInFunction(nameOf(required(tree, 'functionName')))?.isStrict
    if (isStrict) inputs = children(tree, 'functionArgument').slice(0, 1).flatMap(subtrees)
  } else return restrict(tree, notNull, scope)
  return inputs.reduce((narrowed, input) => assumeNotNull(input, narrowed), scope)
}

function restrict(expression: Tree, allowed: T.Type, scope: Scope): Scope {
  const tree = unwrap(expression)
  if (tree.type === 'variable') {
    const type = scope.variables.get(nameOf(tree))
    return type ? scope.bind(nameOf(tree), T.intersect(type, allowed)) : scope
  }
  if (tree.type !== 'expression2') return scope
  const [owner, postFix, ...rest] = subtrees(tree) as [Tree, Tree]
  const key = child(child(postFix, 'property'), 'propertyKeyName')
  if (key && rest.length === 0) return restrictKey(unwrap(owner), nameOf(key), allowed, scope)
  return T.can(allowed, T.NULL) ? scope : restrict(owner, notNull, scope)
}

function restrictKey(variable: Tree, key: string, allowed: T.Type, scope: Scope): Scope {
  const owner = variable.type === 'variable' ? scope.variables.get(nameOf(variable)) : undefined
  if (!owner) return scope
  const { graph } = scope.context
  let type = withFact(owner, key, (kind, entity) => T.intersect(graph.read(kind, entity, key), allowed))
  const entry = type.shape?.entries.get(key)
  if (type.shape && entry) {
    const narrowed = { type: T.intersect(entry.type, allowed), optional: entry.optional && T.can(allowed, T.NULL) }
    type = { ...type, shape: { ...type.shape, entries: new Map(type.shape.entries).set(key, narrowed) } }
  }
  return scope.bind(nameOf(variable), T.can(allowed, T.NULL) ? type : T.notNull(type))
}
