// The grammar is that of Cypher 5 and 25. Earlier servers take more, which must not be reported.
import type { Finding } from '../api.js'

/** Commands and numbers that Neo4j 5 removed. */
const removedIn5 =
  /\b(?:(?:CREATE|DROP|SHOW)\s+(?:OR\s+REPLACE\s+)?(?:\w+\s+){0,2}(?:INDEX(?:ES)?|CONSTRAINTS?)|USING\s+PERIODIC\s+COMMIT|CREATE\s+UNIQUE)\b/i
const oldNumber = /^0(?:\d+|X[\da-f]+)$/i

/** Whether a finding may only mean that the query is written for an older server. */
export function mayBeOldCypher({ code, start, end }: Finding, text: string, majorVersion: number): boolean {
  if (majorVersion < 4) return /^(?:syntax|invalid-query|unknown-function|unknown-variable)$/.test(code)
  return majorVersion < 5 && code === 'syntax' && (removedIn5.test(text) || oldNumber.test(text.slice(start, end)))
}
