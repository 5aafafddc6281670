// Turns changes to the text of a query into changes to the source that it is written in.
import type { Edit, Fix } from '@cypherwire/analyzer'
import { unicodeEscapes } from '@cypherwire/core/internal'
import { scriptFile } from '../files/listing.js'
import { isWritten, type Piece, type Place, placeIn, spansOf } from '../source/query-text.js'

/** Puts `text` in place of a part of a file. */
export interface SourceEdit extends Place {
  readonly text: string
}

export interface SourceFix extends Omit<Fix, 'edits'> {
  readonly edits: readonly SourceEdit[]
}

/** Undefined if one of the edits does not lie within a single string of the source. */
export function editsInSource(pieces: readonly Piece[], edits: readonly Edit[]): SourceEdit[] | undefined {
  const written = spansOf(pieces).filter(({ piece }) => isWritten(piece))
  const placed = edits.map((edit): SourceEdit | undefined => {
    const holder = written.find(({ start, end }) => start <= edit.start && edit.end <= end)
    if (!holder) return undefined
    const place = placeIn(holder.piece, { start: edit.start - holder.start, end: edit.end - holder.start })
    return { ...place, text: escapedFor(holder.piece, edit.text) }
  })
  return placed.every((edit) => edit !== undefined) ? placed : undefined
}

export function fixInSource(pieces: readonly Piece[], fix: Fix | undefined): SourceFix | undefined {
  const edits = fix && editsInSource(pieces, fix.edits)
  return edits && { ...fix, edits }
}

/** Cypher as it must be written within a piece, so that no name can end the string or run as code. */
function escapedFor({ kind, file, start }: Piece, cypher: string): string {
  if (scriptFile.test(file.path)) return cypher
  // JavaScript and Cypher read these alike, so they hold in every kind of string. They also keep a component's script whole.
  const escaped = (text: string): string => text.replace(/['"]|\$(?=\{)|<(?=\/)/g, unicodeEscapes)
  // `String.raw` keeps every backslash.
  if (kind === 'verbatim') return escaped(cypher).replaceAll('`', unicodeEscapes)
  const isInQuotes = /['"]/.test(file.text[start - 1] ?? '')
  return escaped(cypher.replace(isInQuotes ? /\\/g : /[\\`]/g, '\\$&'))
}
