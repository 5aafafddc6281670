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

export function sentenceOf({ message, nearest }: Pick<Finding, 'message' | 'nearest'>): string {
  return nearest === undefined ? message : `${message} Did you mean ${JSON.stringify(nearest)}?`
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`
}
