// Warnings about how a program builds and sends a query, which the text alone does not show.
import type { Analysis, FloatWrite } from '@cypherwire/analyzer'
import { conversionFix } from '@cypherwire/analyzer/internal'
import type { Query, QueryCall } from '../source/query.js'
import { isValue, type Piece, pieceAt, placeOf } from '../source/query-text.js'
import { fixInSource, type SourceFix } from './edits.js'
import type { SourceFinding } from './finding.js'
import type { HolePosition } from './holes.js'

/** A value always can be a parameter. A name or a fragment is the program's own, unless it plainly comes from a request. */
export function splicedValues(
  pieces: readonly Piece[],
  positions: ReadonlyMap<number, HolePosition>,
  call: QueryCall | undefined,
): SourceFinding[] {
  return [...positions].flatMap(([index, found]): SourceFinding[] => {
    const hole = pieces[index] as Piece
    const position = found === 'quoted' || found === 'operand' ? found : 'other'
    if (hole.kind !== 'spliced' || (position === 'other' && !hole.isInput)) return []
    const message =
      position === 'other'
        ? 'Input is spliced into the query text, where it can be read as Cypher. Check it against a list, or use cypher.name() or cypher.orderBy().'
        : 'A value is spliced into the query text, where it can be read as Cypher. Pass it as a parameter, or use the cypher tag.'
    const { file, start, end } = hole
    return [
      {
        file,
        start,
        end,
        code: 'spliced-value',
        severity: 'warning',
        message,
        splice: { position, pieces, hole, call },
      },
    ]
  })
}

/** `neo4j-driver` sends every `number` as a float. */
export function wholeFloats({ call }: Query, pieces: readonly Piece[], { parameters = [] }: Analysis): SourceFinding[] {
  const sent = call?.parameters
  if (!sent || call.isDropIn) return []
  const inserted = (name: string) =>
    pieces.find((piece) => isValue(piece) && piece.text.trim() === `$${name}`)?.expression
  return parameters.flatMap(({ name, floatWrites }) =>
    floatWrites
      .filter(({ path }) => !sent.isFloat(name, path, inserted(name)))
      .map((write) => ({
        ...placeOf(pieces, write),
        fix: floatFix(pieces, write),
        code: 'integer-in-float',
        severity: 'warning',
        message: `A whole number would be stored as an integer in the float property ${JSON.stringify(write.property)}. Use toFloat() in the query, or float() on the value.`,
      })),
  )
}

function floatFix(pieces: readonly Piece[], { conversion, ...span }: FloatWrite): SourceFix | undefined {
  // A tag's value is wrapped with its `${…}`.
  const { piece, start: pieceStart } = pieceAt(pieces, span.start)
  const whole = isValue(piece) ? { start: pieceStart, end: Math.max(span.end, pieceStart + piece.text.length) } : span
  return conversion && fixInSource(pieces, conversionFix(conversion, whole))
}

export function outsideTransaction({ call }: Query): SourceFinding[] {
  if (!call?.isInOwnTransaction) return []
  const message =
    "This runs outside the transaction around it: it is not rolled back with it, and may wait for its locks for ever. Use the function's own transaction."
  const end = Math.max(call.place.start + 1, call.textArgument.start - 1)
  return [{ ...call.place, end, code: 'outside-transaction', severity: 'warning', message }]
}
