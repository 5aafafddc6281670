import {
  type BulkRow,
  callback,
  checkedOptions,
  entriesOf,
  group,
  option,
  type QueryText,
  text,
  writeChecks,
} from '@cypherwire/core/internal'
import { type ManagedOptions, type Queryable, UsageError } from '../index.js'
import { batchesOf } from './batches.js'
import { fingerprintOf } from './fingerprint.js'
import { runLoad } from './loader.js'
import type { BulkProgress } from './progress.js'
import { isRange, overlaps, type RowRange } from './ranges.js'

export { BulkError, type BulkProgress } from './progress.js'
export type { RowRange } from './ranges.js'

/** Options that are not listed here go to each batch's `write`, so `timeout` is for one batch. */
export interface BulkOptions extends Omit<ManagedOptions, 'once'> {
  /** Rows in each transaction. Default 1,000. */
  batchSize?: number | undefined
  /** The most batches in flight at once: fewer while they deadlock. Default 1, which also keeps their order. */
  concurrency?: number | undefined
  /** Rows to pass over: the `committedRows` of an earlier failure. */
  skip?: readonly RowRange[] | undefined
  /** A name for this load. Rows stored under it are passed over, and a source with other rows is refused. */
  once?: string | undefined
  /** Called after each commit. A promise is waited for. If it throws or rejects, the load stops. */
  onProgress?: ((progress: BulkProgress) => unknown) | undefined
}

const finiteCount = option('a whole number above 0', (value) => Number.isSafeInteger(value) && (value as number) > 0)
const bulkSchema = group({
  ...writeChecks,
  batchSize: finiteCount,
  concurrency: finiteCount,
  skip: option('an array of [start, end] ranges', (value) => Array.isArray(value) && value.every(isRange)),
  once: text,
  onProgress: callback,
})

/** Writes a source through a query that begins with `UNWIND $rows AS row`, one retried transaction for each batch. */
export async function bulkWrite<Text extends string = string>(
  db: Pick<Queryable, 'write'>,
  query: QueryText<Text> | { readonly text: QueryText<Text>; readonly parameters?: object | undefined },
  source: AsyncIterable<BulkRow<Text>> | Iterable<BulkRow<Text>>,
  given?: BulkOptions,
): Promise<BulkProgress> {
  const options: BulkOptions = checkedOptions(bulkSchema, given, 'bulkWrite()')
  const { batchSize = 1000, concurrency = 1, skip = [], once, onProgress, ...writeOptions } = options
  const { text, parameters } = typeof query === 'string' ? { text: query, parameters: undefined } : query
  checkLoad(text, source)

  try {
    return await runLoad(db, batchesOf(source, batchSize), {
      name: once,
      concurrency,
      skip,
      options: writeOptions,
      async write(tx, rows) {
        const { counters } = await tx
          .run({ text, parameters: { ...Object.fromEntries(entriesOf(parameters)), rows } })
          .consume()
        return { counters: [counters] }
      },
      // The caller vouches for the rows in `skip`, which may hold values that are made anew in each run.
      fingerprint: (rows, range) => (overlaps(range, skip) ? undefined : fingerprintOf(rows)),
      onBatch: ({ isOfOtherRun }, progress) => isOfOtherRun || onProgress?.(progress),
    })
  } catch (error) {
    // A stream that is waiting for data would hear that its reader has left only with its next row.
    ;(source as { destroy?(): void }).destroy?.()
    throw error
  }
}

function checkLoad(text: string, source: unknown): void {
  if (!/\$(rows\b|`rows`)/.test(text))
    throw new UsageError('The query must read its batch from $rows, as in UNWIND $rows AS row')
  if (typeof source !== 'object' || source === null || !(Symbol.iterator in source || Symbol.asyncIterator in source)) {
    throw new UsageError('The source must be an array, an iterable or a stream of rows')
  }
}
