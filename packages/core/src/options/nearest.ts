/** A sentence that offers the known name nearest to a mistyped one, or all of them when none is near. */
export function suggestion(typed: string, known: readonly string[]): string {
  const wanted = typed.toLowerCase()
  let best: string | undefined
  let bestDistance = Math.max(2, wanted.length / 2) + 0.5
  for (const name of known) {
    const candidate = name.toLowerCase()
    const overlaps = wanted.length > 2 && (candidate.includes(wanted) || wanted.includes(candidate))
    const distance = Math.min(editDistance(wanted, candidate), overlaps ? 2.25 : Number.POSITIVE_INFINITY)
    if (distance < bestDistance) [best, bestDistance] = [name, distance]
  }
  return best === undefined ? `Choose from: ${known.join(', ')}.` : `Did you mean '${best}'?`
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index)
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1]
    for (let column = 0; column < to.length; column++) {
      const replace = (previous[column] as number) + (from[row] === to[column] ? 0 : 1)
      current.push(Math.min(replace, (previous[column + 1] as number) + 1, (current[column] as number) + 1))
    }
    previous = current
  }
  return previous[to.length] as number
}
