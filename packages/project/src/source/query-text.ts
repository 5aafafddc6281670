import type { Span } from '@cypherwire/analyzer'
import type { TextFile } from '../files/text-files.js'
import { type Expression, endOf, startOf } from './scope.js'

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
   * - `spliced`: a hole, for a string that is only known when the program runs.
   * - `unknown`: a hole that is no risk, such as an escaped name or a fragment.
   */
  readonly kind: 'verbatim' | 'literal' | 'computed' | 'value' | 'valueOrFragment' | 'spliced' | 'unknown'
  readonly expression?: Expression
  /** Holes that have the same value have the same identity. */
  readonly identity?: string
  /** Whether a hole is filled from a request or the command line. */
  readonly isInput?: boolean
  /** Cypher that can mean all that the piece can, with `anyValue` for what varies. Row types are taken from this. */
  readonly general?: string
}

/** Stands for a parameter of its own in a piece's `general` text. */
export const anyValue = '$\0'

export const isValue = ({ kind }: Piece): boolean => kind === 'value' || kind === 'valueOrFragment'

export const isHole = ({ kind }: Piece): boolean => kind === 'spliced' || kind === 'unknown'

export const textOf = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('')

export function placeOfCode({ node, scope }: Expression): Place {
  return { file: scope.module.file, start: startOf(node), end: endOf(node) }
}

type PieceSpan = Span & { readonly piece: Piece }
const spansByText = new WeakMap<readonly Piece[], PieceSpan[]>()

/** Each piece with its span in the whole text. */
export function spansOf(pieces: readonly Piece[]): readonly PieceSpan[] {
  let end = 0
  const spans =
    spansByText.get(pieces) ??
    pieces.map((piece) => {
      end += piece.text.length
      return { piece, start: end - piece.text.length, end }
    })
  spansByText.set(pieces, spans)
  return spans
}

/** The piece that holds an offset of the whole text, and where in the text it starts. */
export function pieceAt(pieces: readonly Piece[], offset: number): { piece: Piece; start: number } {
  const spans = spansOf(pieces)
  return spans.findLast(({ start, end }) => start <= offset && end > start) ?? { piece: pieces[0] as Piece, start: 0 }
}

/** Whether each character of a piece has a known place in its file. A JSX attribute has escapes of another kind. */
export const isWritten = (piece: Piece): boolean =>
  piece.kind === 'verbatim' || (piece.kind === 'literal' && offsetsOf(piece).length === piece.text.length + 1)

/** Where a part of the text was written. One that spans several pieces is cut to the first. */
export function placeOf(pieces: readonly Piece[], span: Span): Place {
  const { piece, start } = pieceAt(pieces, span.start)
  if (!isWritten(piece)) return { file: piece.file, start: piece.start, end: piece.end }
  return placeIn(piece, { start: span.start - start, end: span.end - start })
}

/** Where a part of one piece's own text was written. */
export function placeIn(piece: Piece, span: Span): Place {
  const inFile = (offset: number): number => offsetsOf(piece)[offset] ?? piece.end
  return { file: piece.file, start: inFile(span.start), end: inFile(span.end) }
}

/** The offset in the text of an offset in a file, if the text is written there. It is the inverse of `placeOf`. */
export function offsetOf(pieces: readonly Piece[], path: string, offset: number): number | undefined {
  const found = spansOf(pieces).find(
    ({ piece }) => piece.file.path === path && piece.start <= offset && offset <= piece.end && isWritten(piece),
  )
  if (!found) return undefined
  const offsets = offsetsOf(found.piece)
  const start = offsets.findLast((one) => one <= offset)
  return found.start + (start === undefined ? 0 : offsets.indexOf(start))
}

const sourceUnit =
  /\\(?:u\{([\da-fA-F]+)\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|(\r\n|[\r\n\u2028\u2029])|[\s\S])|\r\n|[\s\S]/y

const offsetsByPiece = new WeakMap<Piece, number[]>()

/**
 * The offset in the file of each character of a written piece, and of its end. An escape and a Windows line break are
 * longer in the file than in the string, and a continued line is not in the string at all.
 */
function offsetsOf(piece: Piece): number[] {
  const known = offsetsByPiece.get(piece)
  if (known) return known
  const offsets: number[] = []
  for (let at = piece.start; at < piece.end; ) {
    sourceUnit.lastIndex = at
    const [unit = ' ', codePoint = '0', continuation] =
      (piece.kind === 'literal' && sourceUnit.exec(piece.file.text)) || []
    if (continuation === undefined) offsets.push(at)
    if (Number.parseInt(codePoint, 16) > 0xffff) offsets.push(at)
    at += unit.length
  }
  offsets.push(piece.end)
  offsetsByPiece.set(piece, offsets)
  return offsets
}
