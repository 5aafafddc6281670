import { child, descendants, nameOf, required, type Tree, walk } from './tree.js'

/** What a query sorts by. Names are not told apart by their scope, so there may be too many. */
export interface SortKeys {
  /** The variables of every `ORDER BY`, and those from which they were computed. */
  readonly names: ReadonlySet<string>
  /** The variables of keys that compute something, and so may repeat a column's expression. */
  readonly operands: ReadonlySet<string>
  /** Where the last `ORDER BY` ends, or 0. */
  readonly end: number
}

export const variablesIn = (tree: Tree): string[] => descendants(tree, 'variable').map(nameOf)

export function sortKeysOf(query: Tree, text: string): SortKeys {
  const keys = descendants(query, 'orderItem').map((item) => required(item, 'expression'))
  const names = new Set(keys.flatMap(variablesIn))
  const computed = keys.filter(({ start, end }) => !/^\w+(\.\w+)?$/.test(text.slice(start, end)))
  const items: Tree[] = []
  walk(query, (part) => {
    if (part.type === 'returnItem' || part.type === 'letItem') items.push(part)
    return keys.length > 0
  })
  for (const item of items.reverse()) {
    const alias = child(item, 'variable')
    if (alias && names.has(nameOf(alias))) for (const name of variablesIn(item)) names.add(name)
  }
  return { names, operands: new Set(computed.flatMap(variablesIn)), end: keys.at(-1)?.end ?? 0 }
}
