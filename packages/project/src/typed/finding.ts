import type { Finding } from '@cypherwire/analyzer'
import type { QueryCall } from '../source/query.js'
import type { Piece, Place } from '../source/query-text.js'
import type { SourceFix } from './edits.js'

/** A finding at its place in one of the project's files. */
export interface SourceFinding extends Place, Pick<Finding, 'severity' | 'message' | 'nearest'> {
  readonly code:
    | Finding['code']
    | 'spliced-value'
    | 'integer-in-float'
    | 'outside-transaction'
    | 'query-name'
    | 'untyped-query'
    | 'unknown-query'
    | 'missing-index'
    | 'cartesian-product'
    | 'deprecated'
    | 'unplanned-query'
    | 'unreadable-file'
    | 'damaged-schema'
    | 'stale-types'
    | 'schema-mismatch'
  readonly fix?: SourceFix | undefined
  /** For `spliced-value`, whose own range is that of the expression. */
  readonly splice?: {
    /** Whether the value stands inside a Cypher string, where another value would, or anywhere else. */
    readonly position: 'quoted' | 'operand' | 'other'
    /** The pieces of the text, one of which is `hole`. */
    readonly pieces: readonly Piece[]
    readonly hole: Piece
    readonly call: QueryCall | undefined
  }
}

/** Equal for the same finding in two texts or calls. */
export const keyOf = ({ file, start, message }: SourceFinding): string => `${file.path}\0${start}\0${message}`

/** In order of place, and once each: several calls may share a query. */
export function sortedFindings(findings: readonly SourceFinding[]): SourceFinding[] {
  const distinct = new Map(findings.toReversed().map((one) => [keyOf(one), one]))
  return [...distinct.values()]
    .reverse()
    .sort((a, b) => (a.file.path === b.file.path ? a.start - b.start : a.file.path < b.file.path ? -1 : 1))
}

export function sentenceOf({ code, message, nearest }: Pick<SourceFinding, 'code' | 'message' | 'nearest'>): string {
  if (nearest === undefined) return message
  const name = JSON.stringify(nearest)
  // Either of the two names may be the misspelt one.
  return code === 'missing-parameter' ? `${message} The call gives ${name}.` : `${message} Did you mean ${name}?`
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`
}
