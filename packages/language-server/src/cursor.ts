import type { Schema, Span } from '@cypherwire/analyzer'
import {
  isHole,
  isValue,
  offsetOf,
  type Piece,
  type Place,
  placeOf,
  type Reading,
  type ReportedQuery,
  type Workspace,
} from '@cypherwire/project'

/** A place in one text of a query. */
export interface QueryCursor {
  readonly query: ReportedQuery
  readonly reading: Reading
  /** In the reading's text. */
  readonly offset: number
  readonly schema: Schema | undefined
  /** Where a part of that text is written. */
  placeOf(span: Span): Place
}

/** The names that stand in a text for what only the running program knows: `_0_` for a hole, and `p0` for a tag's value. */
export function madeUpNames(pieces: readonly Piece[]): Set<string> {
  return new Set(
    pieces
      .filter((piece) => isHole(piece) || isValue(piece))
      .flatMap(({ text }) => text.match(/\w+/g) ?? [])
      .filter((name) => /\d/.test(name)),
  )
}

/** The query that is written at an offset of a file, if any. */
export function cursorAt(workspace: Workspace, path: string, offsetInFile: number): QueryCursor | undefined {
  const schema = workspace.projectOf(path)?.schemaFor(path)
  const cursors = workspace.queriesIn(path).flatMap((query) =>
    query.readings.flatMap((reading): QueryCursor[] => {
      const offset = offsetOf(reading.pieces, path, offsetInFile)
      return offset === undefined
        ? []
        : [{ query, reading, offset, schema, placeOf: (span) => placeOf(reading.pieces, span) }]
    }),
  )
  // A fragment is also part of the query that takes it in, which knows its variables. A call knows its parameters.
  const knowledge = ({ query, reading }: QueryCursor): number =>
    2 * reading.text.length + Number(query.call !== undefined)
  return cursors.reduce((best, next) => (best && knowledge(best) >= knowledge(next) ? best : next), cursors[0])
}
