import { ClientError, type Query, type Queryable, UsageError } from '../index.js'
import type { CallOptions } from './options.js'

/** Runs a statement and rolls it back. Gives the reason, if the server or the wire does not take it. */
export async function whyRefused(db: Queryable, query: Query, call: CallOptions): Promise<string | undefined> {
  const tx = db.begin(call)
  try {
    await tx.run(query).consume()
    return undefined
  } catch (error) {
    // A missing right or a read-only database says nothing about the statement.
    const isRefusal =
      error instanceof UsageError ||
      (error instanceof ClientError && !/\.(?:Security|Cluster)\.|ReadOnly/.test(error.code))
    if (!isRefusal) throw error
    return error.message.split('\n')[0]
  } finally {
    await tx.rollback()
  }
}
