import { classifyStatement } from '@cypherwire/core/internal'
import type { ManagedTransaction, Query, ServerDialect } from '../index.js'

/** A module's function was about to send a statement that commits by itself. Nothing of it has been stored. */
export class CommitsByItself extends Error {}

const methods = new Set<unknown>(['run', 'read', 'write', 'batch'])

/** Calls a module's function with the transaction, but stops it before any statement that a rollback would not undo. */
export async function callAtomically(
  call: (tx: unknown) => unknown,
  tx: ManagedTransaction,
  dialect: ServerDialect,
): Promise<void> {
  let stopped: CommitsByItself | undefined
  const check = <Given extends string | Query>(query: Given): Given => {
    const text = textOf(query)
    if (typeof text === 'string' && classifyStatement(text, dialect).commitsBy) stopped ??= new CommitsByItself()
    if (stopped) throw stopped
    return query
  }
  const watched: ManagedTransaction = new Proxy(tx, {
    get(_, key) {
      const member = Reflect.get(tx, key)
      if (!methods.has(key)) return member
      return (first: never, ...rest: unknown[]) => {
        if (typeof first === 'function') return member.call(tx, () => (first as typeof call)(watched), ...rest)
        return member.call(tx, key === 'batch' ? Array.from<string | Query>(first).map(check) : check(first), ...rest)
      }
    },
  })
  try {
    await call(watched)
  } catch (error) {
    if (!stopped) throw error
  }
  // The function may have caught it, or wrapped it.
  if (stopped) throw stopped
}

function textOf(query: string | Query): unknown {
  if (typeof query !== 'object' || query === null) return query
  return 'text' in query ? query.text : 'statement' in query ? query.statement : query.cypher
}
