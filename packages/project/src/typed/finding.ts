import type { Finding } from '@cypherwire/analyzer'
import type { Place } from '../source/query-text.js'

/** A finding at its place in one of the project's files. */
export interface SourceFinding extends Place, Pick<Finding, 'severity' | 'message' | 'nearest'> {
  readonly code:
    | Finding['code']
    | 'spliced-value'
    | 'integer-in-float'
    | 'unreadable-file'
    | 'damaged-schema'
    | 'stale-types'
    | 'schema-mismatch'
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
