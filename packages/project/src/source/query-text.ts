import type { Span } from '@cypherwire/analyzer'
import type { TextFile } from '../files/text-files.js'
import type { Expression } from './scope.js'

/** A part of a file. */
export interface Place extends Span {
  readonly file: TextFile
}

/** A piece of a query, and the code that gives it. */
export interface Piece extends Place {
  readonly text: string
  /**
   * - `verbatim`: the file holds the text as it is.
   * - `literal`: the file holds it with JavaScript's escapes.
   * - `computed`: the text follows from the code, as that of `cypher.name('a')` does.
   * - `value`: a parameter that the `cypher` tag makes.
   * - `valueOrFragment`: taken for such a parameter, though it may be a fragment.
   * - `spliced`: a string that is only known when the program runs.
   * - `unknown`: other text that is not known.
   */
  readonly kind: 'verbatim' | 'literal' | 'computed' | 'value' | 'valueOrFragment' | 'spliced' | 'unknown'
  readonly expression?: Expression
}

export const isValue = ({ kind }: Piece): boolean => kind === 'value' || kind === 'valueOrFragment'

export const textOf = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('')

export const isKnown = (pieces: readonly Piece[]): boolean =>
  pieces.every(({ kind }) => kind !== 'spliced' && kind !== 'unknown')

/** The piece that holds an offset of the whole text, and where in the text it starts. */
export function pieceAt(pieces: readonly Piece[], offset: number): { piece: Piece; start: number } {
  let found = { piece: pieces[0] as Piece, start: 0 }
  let start = 0
  for (const piece of pieces) {
    if (start > offset) break
    if (piece.text !== '') found = { piece, start }
    start += piece.text.length
  }
  return found
}

/** Where a part of the text was written. One that spans several pieces is cut to the first. */
export function placeOf(pieces: readonly Piece[], span: Span): Place {
  const { piece, start } = pieceAt(pieces, span.start)
  if (piece.kind !== 'literal' && piece.kind !== 'verbatim') return piece
  const inFile = (offset: number): number => {
    const within = Math.min(offset - start, piece.text.length)
    return piece.kind === 'verbatim' ? piece.start + within : offsetInLiteral(piece, within)
  }
  return { file: piece.file, start: inFile(span.start), end: inFile(span.end) }
}

const sourceUnit = /\\(?:u\{([\da-f]+)\}|u[\da-f]{4}|x[\da-f]{2}|(\r\n|[\r\n\u2028\u2029])|[\s\S])|\r\n|[\s\S]/iy

/** An escape and a Windows line break are longer in the file than in the string, and a continued line is not in it. */
function offsetInLiteral({ file, start, end }: Place, offset: number): number {
  let at = start
  for (let seen = 0; at < end; at = sourceUnit.lastIndex) {
    sourceUnit.lastIndex = at
    const [, codePoint, continuation] = sourceUnit.exec(file.text) as RegExpExecArray
    if (continuation === undefined) seen += codePoint && Number.parseInt(codePoint, 16) > 0xffff ? 2 : 1
    if (seen > offset) break
  }
  return at
}
