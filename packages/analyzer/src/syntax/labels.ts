import { has, nameOf, subtrees, type Tree, walk } from './tree.js'

const maxAlternatives = 32

/** Whatever fits a label expression has all the labels of one of these lists. */
export function labelAlternatives(tree: Tree | undefined): string[][] {
  if (!tree || tree.type === 'dynamicAnyAllExpression' || has(tree, 'PERCENT') || has(tree, 'EXCLAMATION_MARK')) {
    return [[]]
  }
  if (tree.type === 'symbolicNameString') return [[nameOf(tree)]]
  const parts = subtrees(tree).map(labelAlternatives)
  if (tree.type === 'labelExpression4') return parts.flat().length > maxAlternatives ? [[]] : parts.flat()
  return parts.reduce((all, part) =>
    all.length * part.length > maxAlternatives || (all[0] as string[]).length > maxAlternatives
      ? all
      : all.flatMap((left) => part.map((right) => [...left, ...right])),
  )
}

export interface LabelParts {
  readonly names: Tree[]
  /** The expressions of computed labels. */
  readonly computed: Tree[]
  /** Whether it has `|`, `!` or `%`, with which nothing can be created. */
  readonly hasChoice: boolean
}

export function labelParts(tree: Tree | undefined): LabelParts {
  const parts = { names: [] as Tree[], computed: [] as Tree[], hasChoice: false }
  if (!tree) return parts
  walk(tree, (part) => {
    if (part.type === 'symbolicNameString') parts.names.push(part)
    if (part.type === 'expression') parts.computed.push(part)
    else parts.hasChoice ||= has(part, 'BAR') || has(part, 'EXCLAMATION_MARK') || has(part, 'PERCENT')
    return part.type !== 'expression'
  })
  return parts
}
