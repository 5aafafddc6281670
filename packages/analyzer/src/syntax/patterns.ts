import * as T from '../types/type.js'
import { has, type Token, type Tree } from './tree.js'

export const kindOf = (element: Tree): number =>
  /^(insertN|n)odePattern$/.test(element.type) ? T.NODE : T.RELATIONSHIP

export function directionOf(relationship: Tree): 'left' | 'right' | 'both' {
  const [left, right] = [has(relationship, 'leftArrow'), has(relationship, 'rightArrow')]
  return left === right ? 'both' : left ? 'left' : 'right'
}

/** Whether a `quantifier` or a `pathLength` allows no repetitions at all. */
export function allowsNone(repetition: Tree): boolean {
  const [first, second] = repetition.children as [Token, Token?]
  if (second?.type === 'UNSIGNED_DECIMAL_INTEGER') return second.text === '0'
  return repetition.type === 'quantifier' && first.type !== 'PLUS'
}
