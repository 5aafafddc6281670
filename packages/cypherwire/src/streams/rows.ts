import { UsageError } from '@cypherwire/core'

/** A result, or any other source of rows. */
export type Rows<T = unknown> = AsyncIterable<T> | Iterable<T>

export type RowIterator<T> = AsyncIterator<T> | Iterator<T>

export function iteratorOf<T>(rows: Rows<T>): RowIterator<T> {
  if (typeof rows === 'object' && rows !== null) {
    if (Symbol.asyncIterator in rows) return rows[Symbol.asyncIterator]()
    if (Symbol.iterator in rows) return rows[Symbol.iterator]()
  }
  throw new UsageError('Expected a result, or an iterable of rows')
}

/** Ends a source because of `error`, which a failure of the ending must not hide. */
export async function leaveAfter(error: unknown, iterator: RowIterator<unknown>): Promise<never> {
  try {
    await iterator.return?.()
  } catch {}
  throw error
}
