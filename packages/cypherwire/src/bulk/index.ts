import { brand, messageOf } from '@cypherwire/core/internal'
import {
  AlreadyAppliedError,
  type Counters,
  CypherwireError,
  type ManagedOptions,
  OutcomeUnknownError,
  type Queryable,
  UsageError,
} from '../index.js'
import { batchesOf, type RowBatch } from './batches.js'
import { batchKey, storedRanges } from './once.js'
import { describeRanges, type RowRange, withRange } from './ranges.js'

export type { RowRange } from './ranges.js'

/** Options that are not listed here go to each batch's `write`, so `timeout` is for one batch. */
export interface BulkOptions extends Omit<ManagedOptions, 'once'> {
  /** Rows in each transaction. Default 1,000. */
  batchSize?: number | undefined
  /** Batches in flight at once. Default 1, which also keeps their order. */
  concurrency?: number | undefined
  /** Rows to pass over: the `committedRows` of an earlier failure. */
  skip?: readonly RowRange[] | undefined
  /** A name for this load, from which each batch gets a `once` key. Rows stored under the name are passed over. */
  once?: string | undefined
  /** Called after each commit. A promise is waited for. If it throws or rejects, the load stops. */
  onProgress?: ((progress: BulkProgress) => unknown) | undefined
}

/** How far a bulk write has got. */
export interface BulkProgress {
  /** Rows committed by this call. */
  readonly rows: number
  /** All committed rows, the skipped ones included. Store it to resume after a crash. */
  readonly committedRows: readonly RowRange[]
  readonly counters: Readonly<Partial<Record<CountName, number>>>
}

type CountName = Exclude<keyof Counters, `contains${string}`>

/** A load stopped early. Rows in neither `committedRows` nor `unknownRows` were not written. */
export class BulkError extends CypherwireError {
  override name = 'BulkError'
  /** Pass these as `skip` to resume. */
  readonly committedRows: readonly RowRange[]
  /** Rows whose commit got no answer. Resuming writes them again, unless `once` is set. */
  readonly unknownRows: readonly RowRange[]

  constructor(cause: unknown, committedRows: readonly RowRange[], unknownRows: readonly RowRange[]) {
    const done =
      committedRows.length > 0
        ? `Rows ${describeRanges(committedRows)} are committed`
        : 'No row is known to be committed'
    const doubt = unknownRows.length > 0 ? `; rows ${describeRanges(unknownRows)} may be` : ''
    super(`The load stopped. ${done}${doubt}. ${messageOf(cause)}`, {
      code: 'Cypherwire.Bulk',
      cause,
    })
    this.committedRows = committedRows
    this.unknownRows = unknownRows
  }
}
brand(BulkError, 'BulkError')

/** Writes a source through a query that begins with `UNWIND $rows AS row`, one retried transaction for each batch. */
export async function bulkWrite(
  db: Pick<Queryable, 'write'>,
  query: string | { readonly text: string; readonly parameters?: object | undefined },
  source: AsyncIterable<unknown> | Iterable<unknown>,
  options: BulkOptions = {},
): Promise<BulkProgress> {
  const { batchSize = 1000, concurrency = 1, skip = [], once, onProgress, ...writeOptions } = options
  const { text, parameters } = typeof query === 'string' ? { text: query, parameters: undefined } : query
  checkLoad(text, source, { batchSize, concurrency, skip, once })

  let progress: BulkProgress = { rows: 0, committedRows: skip.reduce(withRange, []), counters: {} }
  let unknown: RowRange[] = []
  let failure: { readonly error: unknown } | undefined
  let wake = (): void => {}
  const stop = (error: unknown): void => {
    failure ??= { error }
    wake()
  }

  async function write({ range, rows }: RowBatch): Promise<void> {
    const key = once && batchKey(once, range)
    let counters: Counters | undefined
    try {
      const result = db.write({ text, parameters: { ...parameters, rows } }, { ...writeOptions, once: key })
      counters = (await result.consume()).counters
    } catch (error) {
      if (error instanceof OutcomeUnknownError) unknown = withRange(unknown, range)
      if (!(error instanceof AlreadyAppliedError)) throw error
    }
    progress = {
      rows: progress.rows + (counters ? rows.length : 0),
      committedRows: withRange(progress.committedRows, range),
      counters: addCounters(progress.counters, counters),
    }
    await onProgress?.(progress)
  }

  const { signal } = writeOptions
  const onAbort = (): void => stop(signal?.reason)
  signal?.addEventListener('abort', onAbort)
  if (signal?.aborted) onAbort()

  // A key covers one range, so batches of another size would otherwise write the same rows again.
  if (once && !failure) {
    await storedRanges(db, once, writeOptions).then((stored) => {
      progress = { ...progress, committedRows: stored.reduce(withRange, progress.committedRows) }
    }, stop)
  }
  const batches = batchesOf(source, batchSize, progress.committedRows)
  const inFlight = new Set<Promise<void>>()
  while (!failure) {
    // A failure must not wait for a source that has stalled.
    const next = await new Promise<RowBatch | undefined>((resolve) => {
      wake = () => resolve(undefined)
      batches.next().then(({ value }) => resolve(value ?? undefined), stop)
    })
    if (inFlight.size >= concurrency) await Promise.race(inFlight)
    if (!next || failure) break
    const writing: Promise<void> = write(next)
      .catch(stop)
      .finally(() => inFlight.delete(writing))
    inFlight.add(writing)
  }
  await Promise.all(inFlight)
  signal?.removeEventListener('abort', onAbort)
  if (!failure) return progress

  batches.return().catch(() => {})
  // A stream that is waiting for data would hear of `return` only with its next row.
  ;(source as { destroy?(): void }).destroy?.()
  throw new BulkError(failure.error, progress.committedRows, unknown)
}

function addCounters(sum: BulkProgress['counters'], added: Counters | undefined): BulkProgress['counters'] {
  const total: Record<string, number> = { ...sum }
  for (const [name, count] of Object.entries(added ?? {}))
    if (typeof count === 'number') total[name] = (total[name] ?? 0) + count
  return total
}

function checkLoad(text: string, source: unknown, options: BulkOptions): void {
  if (!/\$(rows\b|`rows`)/.test(text))
    throw new UsageError('The query must read its batch from $rows, as in UNWIND $rows AS row')
  if (typeof source !== 'object' || source === null || !(Symbol.iterator in source || Symbol.asyncIterator in source)) {
    throw new UsageError('The source must be an array, an iterable or a stream of rows')
  }
  for (const name of ['batchSize', 'concurrency'] as const) {
    const value = options[name] as number
    if (!Number.isSafeInteger(value) || value < 1) throw new UsageError(`${name} must be a whole number above 0`)
  }
  const isRange = (range: unknown): boolean =>
    Array.isArray(range) &&
    range.length === 2 &&
    range.every(Number.isSafeInteger) &&
    range[0] >= 0 &&
    range[0] < range[1]
  if (!Array.isArray(options.skip) || !options.skip.every(isRange))
    throw new UsageError('skip must be an array of [start, end] ranges')
  if (options.once !== undefined && (typeof options.once !== 'string' || options.once === '')) {
    throw new UsageError('once must be a name for the load')
  }
}
