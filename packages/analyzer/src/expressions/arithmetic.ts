import type { Scope } from '../infer/scope.js'
import { subtrees, type Token, type Tree } from '../syntax/tree.js'
import { describeType } from '../types/notation.js'
import * as T from '../types/type.js'

/** A chain of binary operators of one precedence. */
export function evaluateArithmetic(tree: Tree, scope: Scope): T.Type {
  const [first, ...rest] = subtrees(tree) as [Tree, ...Tree[]]
  let left = scope.evaluate(first)
  for (const [index, operand] of rest.entries()) {
    const operator = tree.children[2 * index + 1] as Token
    const right = scope.evaluate(operand)
    scope.expect(left, partnerOf(right, operator, scope))
    scope.expect(right, partnerOf(left, operator, scope))
    let result = apply(left, operator, right)
    if (result.kinds === 0 && T.can(left, ~T.NULL) && T.can(right, ~T.NULL)) {
      const message = `"${operator.text}" cannot be applied to ${describeType(left)} and ${describeType(right)}.`
      scope.context.error('type-mismatch', { start: first.start, end: operand.end }, message)
      result = T.anything
    }
    left = T.nullIfAny(withSourcesOf(result, [left, right]), [left, right])
  }
  return left
}

/** With a float for one operand the result is a float. A literal is left out, since the other operand may be one. */
function withSourcesOf(result: T.Type, operands: readonly T.Type[]): T.Type {
  if (operands.some((operand) => T.is(operand.declared?.type ?? operand, T.FLOAT)) || T.is(result, T.FLOAT))
    return result
  const numberSources = [...new Set(operands.flatMap(T.numberSourcesOf))].filter((source) => 'storeAsFloat' in source)
  return { ...result, numberSources }
}

export function evaluateSign(tree: Tree, scope: Scope): T.Type {
  const operand = subtrees(tree)[0] as Tree
  const type = scope.evaluate(operand)
  scope.expect(type, T.of(T.NUMBER))
  return scope.context.require(type, T.NUMBER | T.DURATION, operand)
    ? T.passingOn(T.of(type.kinds & (T.NUMBER | T.DURATION | T.NULL)), [type])
    : T.anything
}

/** The type of a parameter that is combined with a value. */
function partnerOf(value: T.Type, operator: Token, scope: Scope): T.Type {
  const other = value.declared?.type ?? value
  const isSum = operator.type === 'PLUS' || operator.type === 'MINUS'
  if (T.is(other, T.NUMBER)) {
    const stored = scope.state.storing?.type
    return T.of(stored && T.is(stored, T.INTEGER) && isSum ? T.INTEGER : T.NUMBER)
  }
  if (T.is(other, T.STRING)) return T.of(operator.type === 'PLUS' ? T.STRING | T.NUMBER : T.STRING)
  if (T.is(other, T.INSTANT)) return T.of(T.DURATION)
  if (T.is(other, T.DURATION)) return T.of(isSum ? T.INSTANT | T.DURATION : T.NUMBER)
  if (!T.is(other, T.LIST) || !value.declared) return T.anything
  return operator.type === 'PLUS' ? T.union(T.notNull(other), T.elementOf(other)) : T.notNull(other)
}

/** The result for operands that are not null. */
function apply(left: T.Type, operator: Token, right: T.Type): T.Type {
  const both = (a: number, b: number): boolean => T.can(left, a) && T.can(right, b)
  const eitherWay = (a: number, b: number): boolean => both(a, b) || both(b, a)
  const { type } = operator
  if (type === 'POW') return T.of(both(T.NUMBER, T.NUMBER) ? T.FLOAT : 0)

  let kinds = 0
  if (type !== 'DOUBLEBAR') {
    if (eitherWay(T.FLOAT, T.NUMBER)) kinds |= T.FLOAT
    // Dividing makes nothing larger.
    const isSmall = (operand: T.Type): boolean => !T.can(operand, T.LARGE_INTEGER)
    const staysSmall = type === 'DIVIDE' ? isSmall(left) : type === 'PERCENT' && (isSmall(left) || isSmall(right))
    if (both(T.INTEGER, T.INTEGER)) kinds |= staysSmall ? T.SAFE_INTEGER : T.INTEGER
  }
  if (type === 'TIMES' ? eitherWay(T.DURATION, T.NUMBER) : type === 'DIVIDE' && both(T.DURATION, T.NUMBER))
    kinds |= T.DURATION
  if ((type === 'PLUS' || type === 'MINUS') && T.can(right, T.DURATION)) kinds |= left.kinds & (T.INSTANT | T.DURATION)
  if (type === 'PLUS' && T.can(left, T.DURATION)) kinds |= right.kinds & T.INSTANT
  if (type !== 'PLUS' && type !== 'DOUBLEBAR') return T.of(kinds)

  const isList = (operand: T.Type): boolean => T.is(operand, T.SEQUENCE)
  if (eitherWay(T.UNKNOWN, ~T.NULL) && !isList(left) && !isList(right)) {
    const isText = type === 'DOUBLEBAR' && (T.is(left, T.STRING) || T.is(right, T.STRING))
    return isText ? T.union(T.of(T.STRING), T.of(T.LIST)) : T.anything
  }
  if (eitherWay(T.STRING, ~(T.SEQUENCE | T.NULL))) kinds |= T.STRING
  if (!eitherWay(T.SEQUENCE, ~T.NULL)) return T.of(kinds)
  return T.union(T.of(kinds), T.listOf(T.union(T.itemOf(left), T.itemOf(right))))
}
