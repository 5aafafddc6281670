// For servers that would store a write sent in read mode. There a read runs in a transaction that ends in ROLLBACK.
import { dialectOf, type ServerError, type Statement, type Summary, serverError } from '@cypherwire/core'
import { classifyStatement, dialects, tokenize } from '@cypherwire/core/internal'

/** The error that Neo4j gives. */
export function writeInReadMode(): ServerError {
  const message = 'Writing in read access mode not allowed: use write()'
  return serverError({ code: 'Neo.ClientError.Statement.AccessMode', message })
}

/** A schema command or a batched write may be stored whatever becomes of its transaction, so it must not be sent. */
export function survivesRollback(text: string): boolean {
  return (
    ['CREATE', 'DROP', 'ALTER'].includes(firstWord(text)) ||
    classifyStatement(text, dialects.neo4j).commitsBy === 'batches'
  )
}

/** A listing cannot write, and Memgraph takes some only outside a transaction. */
export function isListing(text: string): boolean {
  return firstWord(text) === 'SHOW'
}

/** The counters are not enough, since a procedure's writes are not counted. */
export function hasWritten({ text }: Statement, { counters, type, plan, profile, server }: Summary): boolean {
  if (counters.containsUpdates || counters.containsSystemUpdates) return true
  const wasOnlyExplained = plan !== undefined && profile === undefined
  if (type === undefined || type === 'r' || wasOnlyExplained) return false
  // Old servers take every `dbms` procedure for a write, though later ones run them in read mode.
  return (type === 'w' || dialectOf(server).exactQueryTypes) && !/\bCALL\s+dbms\./i.test(text)
}

function firstWord(text: string): string {
  for (const { kind, name = '' } of tokenize(text)) {
    if (kind !== 'space' && kind !== 'comment') return name.toUpperCase()
  }
  return ''
}
