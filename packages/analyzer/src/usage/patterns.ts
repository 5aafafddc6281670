import { child, has, subtrees, type Token, type Tree } from '../syntax/tree.js'

/** A node or relationship in a pattern. */
export interface PatternElement {
  readonly tree: Tree
  readonly kind: 'node' | 'relationship'
  /** Its variable is a list: it has a length, or a quantifier of its own or of its group. */
  readonly isRepeated: boolean
  /** For a relationship: whether it can stand for several, with nodes between them that the pattern does not show. */
  readonly skipsNodes: boolean
}

/** The most repetitions that a `quantifier` or a `pathLength` allows. */
export function mostRepetitions(repetition: Tree): number {
  const last = (repetition.children as Token[]).findLast(({ type }) => type !== 'RCURLY') as Token
  return last.type === 'UNSIGNED_DECIMAL_INTEGER' ? Number(last.text.replaceAll('_', '')) : Number.POSITIVE_INFINITY
}

/** The elements of the patterns in a tree, but not of those in its expressions. */
export function elementsOf(tree: Tree, isInGroup = false): PatternElement[] {
  return subtrees(tree).flatMap((part, index, parts): PatternElement[] => {
    if (part.type === 'expression') return []
    if (/^(insertN|n)odePattern$/.test(part.type)) {
      return [{ tree: part, kind: 'node', isRepeated: isInGroup, skipsNodes: false }]
    }
    if (!/^(insertR|r)elationshipPattern$/.test(part.type)) {
      return elementsOf(part, isInGroup || (part.type === 'parenthesizedPath' && has(part, 'quantifier')))
    }
    const next = parts[index + 1]
    const repetitions = [child(part, 'pathLength'), next?.type === 'quantifier' && next].filter((it) => !!it)
    const skipsNodes = repetitions.some((repetition) => mostRepetitions(repetition) > 1)
    return [{ tree: part, kind: 'relationship', isRepeated: isInGroup || repetitions.length > 0, skipsNodes }]
  })
}
