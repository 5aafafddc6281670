import type { ManagedOptions, Queryable } from '../index.js'
import type { RowRange } from './ranges.js'

/** Stored in users' databases, so it can never change. */
export function batchKey(load: string, [start, end]: RowRange): string {
  return `${load}/${start}-${end}`
}

/** The rows that earlier calls have committed under the name `load`, in order. */
export async function storedRanges(
  db: Pick<Queryable, 'write'>,
  load: string,
  options: Omit<ManagedOptions, 'once'>,
): Promise<RowRange[]> {
  const text = 'MATCH (k:CypherwireOnce) WHERE k.key STARTS WITH $prefix RETURN k.key'
  // In write mode, since another member of a cluster may not have the last batch yet.
  const keys = await db.write({ text, parameters: { prefix: `${load}/` } }, { ...options, idempotent: true }).values()
  const ranges = keys.flatMap((key): RowRange[] => {
    const [, start, end] = /^(\d+)-(\d+)$/.exec(String(key).slice(load.length + 1)) ?? []
    return start ? [[Number(start), Number(end)]] : []
  })
  return ranges.sort((a, b) => a[0] - b[0])
}
