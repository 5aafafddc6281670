/** Escapes, classes and the marks of special groups, none of which holds a choice. */
const atoms = /\\[pPx]\{[^}]{0,40}\}|\\.|\[(?:\\.|[^\]\\[])*\]|(?<=\()\?(?:<[=!]|[:=!>]|[a-zA-Z-]+:?)/gs
const tokens = /(?:[*+?]|\{(\d+)(,\d*)?\})[?+]?|./gs

interface Group {
  ways: number
  alternatives: number
  hasChoice: boolean
}

/**
 * About the most steps that a backtracking engine takes to match a regular expression against a text. Each `*` or `+`
 * picks a place in the text, each `?` or `|` one of its ways, and a repeated group with a choice in it picks again and
 * again.
 */
export function regexSteps(pattern: string, textLength: number): number {
  // Quoting and free spacing change how the rest is read.
  if (/\\Q|\(\?[a-z]*x/i.test(pattern)) return Infinity
  const newGroup = (): Group => ({ ways: 1, alternatives: 1, hasChoice: false })
  const enclosing: Group[] = []
  let group = newGroup()
  let closed: Group | undefined
  let [places, steps] = [0, 1]
  for (const [token, least, range] of pattern.replace(atoms, 'x').matchAll(tokens)) {
    const isUnbounded = /^[*+]/.test(token) || range === ','
    if (closed?.hasChoice && (isUnbounded || least !== undefined)) return Infinity
    closed = undefined
    if (token === '(') {
      enclosing.push(group)
      group = newGroup()
    } else if (token === ')' && enclosing.length > 0) {
      closed = group
      group = enclosing.pop() as Group
      group.ways *= closed.ways * closed.alternatives
    } else if (token === '|') group.alternatives++
    else if (token.startsWith('?')) group.ways *= 2
    // The ways to choose so many places in order.
    else if (isUnbounded) steps *= Math.max(1, textLength / ++places)
    else if (range) group.ways *= Math.max(1, Number(range.slice(1)) - Number(least) + 1)
    group.hasChoice ||= isUnbounded || group.ways * group.alternatives > 1 || closed?.hasChoice === true
  }
  return [...enclosing, group].reduce((product, { ways, alternatives }) => product * ways * alternatives, steps)
}
