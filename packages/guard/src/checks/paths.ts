import { child, elementsOf, has, mostRepetitions, subtrees, type Tree } from '@cypherwire/analyzer/internal'
import type { Objection } from '../problems.js'

/** A search for shortest paths visits each node once, so it needs no bound. */
export function checkPathLengths(tree: Tree, most: number, isShortest = false): Objection[] {
  const seeksShortest =
    tree.type === 'shortestPathPattern' ||
    (tree.type === 'pattern' && has(child(tree, 'pathPatternPrefix'), 'SHORTEST')) ||
    (isShortest && tree.type !== 'expression')
  return subtrees(tree).flatMap((part): Objection[] => {
    if (part.type !== 'quantifier' && part.type !== 'pathLength') return checkPathLengths(part, most, seeksShortest)
    const hops =
      tree.type === 'parenthesizedPath' ? elementsOf(tree).filter(({ kind }) => kind === 'relationship').length : 1
    if (seeksShortest || mostRepetitions(part) * hops <= most) return []
    const example = Math.min(most, 3)
    const hint = `Give it an upper bound, as in ${part.type === 'quantifier' ? `{1,${example}}` : `*1..${example}`}, or use shortestPath().`
    return [{ code: 'too-costly', message: `A path may repeat over at most ${most} relationships.`, hint, span: part }]
  })
}
