import { distance } from 'fastest-levenshtein'

/** The candidate that `name` is most likely a misspelling of. Case and underscores count for nothing. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', '')
  const letters = (text: string): string => [...text].sort().join('')
  const wanted = plain(name)
  if (wanted.length > 100) return undefined
  let best: string | undefined
  let bestDistance = Math.floor((wanted.length + 1) / 3) + 1
  for (const candidate of candidates) {
    const other = plain(candidate)
    if (Math.abs(other.length - wanted.length) >= bestDistance) continue
    let edits = distance(wanted, other)
    // Two swapped letters are one slip.
    if (edits === 2 && letters(wanted) === letters(other)) edits = 1
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits]
  }
  return best
}
