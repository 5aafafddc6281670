// A hole is a part of a text that only the running program knows. A placeholder lets the rest be checked.
import type { Analysis } from '@cypherwire/analyzer'
import { type Token, tokenize } from '@cypherwire/core/internal'
import { isHole, isWritten, type Piece, placeOf, spansOf, textOf } from '../source/query-text.js'

/**
 * - `quoted`: inside a string.
 * - `operand`: where a value goes, as after `=` or `LIMIT`.
 * - `name`: all or part of a label, a type, a key or a variable.
 * - `clause`: after something complete, where a clause or a sort direction may follow.
 */
export type HolePosition = 'quoted' | 'operand' | 'name' | 'comment' | 'clause' | 'other'

const beforeValue = /^(?:IN|CONTAINS|UNWIND|SKIP|OFFSET|LIMIT)$/i
const beforeExpression =
  /^(?:MATCH|MERGE|CREATE|WHERE|AND|OR|XOR|NOT|RETURN|WITH|DISTINCT|BY|SET|REMOVE|DELETE|AS|CASE|WHEN|THEN|ELSE|CALL|YIELD|INDEX|CONSTRAINT|DATABASE|USER|ROLE|USE|FROM|TO|ON|REQUIRE|ASSERT|OF)$/i

/** Where each hole stands, by its index among the pieces. */
export function positionsOf(pieces: readonly Piece[]): Map<number, HolePosition> {
  const marked = pieces.map((piece) => (isHole(piece) ? { ...piece, text: '_' } : piece))
  const text = textOf(marked)
  const holes = spansOf(marked).flatMap(({ piece, start }, index) => (isHole(piece) ? [{ start, index }] : []))
  const positions = new Map<number, HolePosition>()
  /** The tokens before the current one, and the brackets that are open there. */
  const words: string[] = []
  const brackets: string[] = []

  function positionIn({ kind, start, end }: Token): HolePosition {
    if (kind === 'string' || kind === 'comment') return kind === 'string' ? 'quoted' : kind
    const [third, second, last = ''] = [words.at(-3), words.at(-2), words.at(-1)]
    if (kind !== 'name' || end - start > 1 || last === '.' || text[end] === '.') return 'name'
    if (last === ':') return brackets.at(-1) === '{' && (third === '{' || third === ',') ? 'operand' : 'name'
    const compares = /^[=<~]$/.test(last) || (last === '>' && second !== '-')
    if (compares || beforeValue.test(last) || /^(?:STARTS|ENDS) WITH$/i.test(`${second} ${last}`)) return 'operand'
    if (last === '[' && /^IN$/i.test(second ?? '')) return 'operand'
    if (text[end] === ':' || (last === '(' && text[end] === ')')) return 'name'
    const isComplete = last === '' || /^[\w$'"`)\]}]/.test(last)
    return isComplete && (second === '.' || !beforeExpression.test(last)) ? 'clause' : 'other'
  }

  for (const token of tokenize(text)) {
    for (let hole = holes[positions.size]; hole && hole.start < token.end; hole = holes[positions.size]) {
      positions.set(hole.index, positionIn(token))
    }
    if (token.kind === 'space' || token.kind === 'comment') continue
    const word = text.slice(token.start, token.end)
    words.push(word)
    if (/^[([{]$/.test(word)) brackets.push(word)
    else if (/^[)\]}]$/.test(word)) brackets.pop()
  }
  return positions
}

/** `{name}`, `{0}` and `{}` mark what a program replaces later. Neo4j 3 also wrote its parameters so. */
export function withMarksAsHoles(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece) => {
    if (!piece.text.includes('{') || !isWritten(piece)) return piece
    let end = 0
    const alone = [piece]
    return piece.text.split(/(\{ ?\w* ?\})/).map((text, index): Piece => {
      end += text.length
      const place = placeOf(alone, { start: end - text.length, end })
      return index % 2 === 0 ? { ...piece, ...place, text } : { ...place, kind: 'unknown', text: '' }
    })
  })
}

/** What a hole may stand for, with `#` for a name of its own. */
const placeholders = [
  '#',
  '',
  '(#)',
  '#.# = 1',
  '#: 1',
  '1',
  "'#'",
  '[#]',
  '= #',
  '--',
  'MATCH (#)',
  'MATCH (#) WHERE',
  'MATCH (#) WHERE #',
  'WHERE #',
  'RETURN #',
  '# AS #',
  '#()',
]
const maxAttempts = 150
/** How many holes before a syntax error may be its cause. */
const suspects = 3
/** How many characters past a wrong placeholder the parser may get. */
const reach = 120

/** Starts from the likeliest placeholder for each hole, and changes one where that gets the parser further. */
export function fillHoles(
  original: readonly Piece[],
  positions: ReadonlyMap<number, HolePosition>,
  analyze: (text: string) => Analysis,
): readonly Piece[] {
  const names = new Map<unknown, string>()
  const withPlaceholder = (piece: Piece, placeholder: string): Piece => {
    const identity = piece.identity ?? piece.start
    if (!names.has(identity)) names.set(identity, `_${names.size}_`)
    return { ...piece, text: placeholder.replaceAll('#', names.get(identity) as string) }
  }
  let attempts = 0
  const attempt = (pieces: readonly Piece[]) => {
    attempts++
    const text = textOf(pieces)
    const errorAt = analyze(text).findings.find(({ code }) => code === 'syntax')?.start
    return { pieces, errorAt, unparsed: errorAt === undefined ? -1 : text.length - errorAt }
  }
  function improve({ pieces, errorAt = 0, unparsed }: ReturnType<typeof attempt>) {
    const before = spansOf(pieces).flatMap(({ piece, start }, index) =>
      isHole(piece) && start <= errorAt ? [index] : [],
    )
    for (const index of before.slice(-suspects).reverse()) {
      if (positions.get(index) === 'quoted' || positions.get(index) === 'comment') continue
      const rest = textOf(pieces.slice(index + 1)).length
      if (rest - unparsed > reach && unparsed > 0) break
      for (const placeholder of placeholders) {
        if (attempts >= maxAttempts) return undefined
        const next = attempt(pieces.with(index, withPlaceholder(original[index] as Piece, placeholder)))
        // A shorter placeholder is no progress: the parser must get past the hole.
        if (next.unparsed < Math.min(unparsed, rest)) return next
      }
    }
    return undefined
  }

  let best = attempt(
    original.map((piece, index) =>
      isHole(piece) ? withPlaceholder(piece, positions.get(index) === 'clause' ? '' : '#') : piece,
    ),
  )
  while (best.errorAt !== undefined) {
    const next = improve(best)
    if (!next) break
    best = next
  }
  return best.pieces
}
