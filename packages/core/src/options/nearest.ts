import { distance } from 'fastest-levenshtein'

/** Sharing whole words counts as this share of wrong letters: likelier than a slip in four letters, but not in five. */
const sharedWordsCost = 0.22
/** The same for a name that only starts or ends another, as `user` does `username`. */
const affixCost = 0.5

/**
 * The candidate that `name` most likely stands for: one that it misspells, or a longer or shorter name with the same
 * words, as `unitPrice` is for `price`. Case and underscores count for nothing.
 */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined
  const [wanted, wantedWords] = [plain(name), wordsOf(name)]
  const mostEdits = Math.floor((wanted.length + 1) / 3)
  let best: { candidate: string; cost: number; edits: number } | undefined
  for (const candidate of candidates) {
    const edits = editsBetween(wanted, plain(candidate))
    const costs = [
      ...(edits <= mostEdits ? [edits / Math.max(wanted.length, 1)] : []),
      ...(shareWords(wantedWords, wordsOf(candidate)) ? [sharedWordsCost] : []),
      ...(isAffix(wanted, plain(candidate)) || isAffix(plain(candidate), wanted) ? [affixCost] : []),
    ]
    if (costs.length === 0) continue
    const cost = Math.min(...costs)
    if (!best || cost < best.cost || (cost === best.cost && edits < best.edits)) best = { candidate, cost, edits }
  }
  return best?.candidate
}

/** A sentence that offers the known name nearest to a mistyped one, or all of them when none is near. */
export function suggestion(typed: string, known: readonly string[]): string {
  const nearest = nearestName(typed, known)
  return nearest === undefined ? `Choose from: ${known.join(', ')}.` : `Did you mean '${nearest}'?`
}

const plain = (name: string): string => name.toLowerCase().replaceAll('_', '')

/** Splits camelCase, snake_case and dotted names. A single letter is no word. */
function wordsOf(name: string): string[] {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase()
  return words.match(/[\p{L}\p{N}]{2,}/gu) ?? []
}

/** Whether one name has all the words of the other. */
function shareWords(a: readonly string[], b: readonly string[]): boolean {
  const [fewer, more] = a.length < b.length ? [a, b] : [b, a]
  return fewer.length > 0 && fewer.every((word) => more.includes(word))
}

const isAffix = (part: string, whole: string): boolean =>
  part.length > 3 && (whole.startsWith(part) || whole.endsWith(part))

/** Two swapped letters are one edit. */
function editsBetween(a: string, b: string): number {
  const letters = (text: string): string => [...text].sort().join('')
  const edits = distance(a, b)
  return edits === 2 && letters(a) === letters(b) ? 1 : edits
}
