import { messageOf, settlesWithin } from '@cypherwire/core/internal'
import {
  AlreadyAppliedError,
  ClientError,
  type Counters,
  CypherwireError,
  type Executor,
  type ManagedOptions,
  type ManagedTransaction,
} from '../index.js'
import { ConcurrencyLimit } from './concurrency.js'
import { Ledger, type Rejection, RowsTaken, type StoredBatch } from './ledger.js'
import { addCounters, BulkError, type BulkProgress } from './progress.js'
import { outside, overlaps, type RowRange, withRange } from './ranges.js'

/** What differs between `bulkWrite`, `import` and `restore`. */
export interface Load<Row> {
  /** Under a name, each row is stored once, whatever other runs have done or are doing. */
  readonly name?: string | undefined
  readonly concurrency?: number | undefined
  /** In place of `concurrency`: batches run side by side, and commit in order. For a load with no name, whose rows read nothing. */
  readonly pipelines?: boolean | undefined
  readonly skip?: readonly RowRange[] | undefined
  /** For each transaction. */
  readonly options?: Omit<ManagedOptions, 'once'> | undefined
  /** Writes any consecutive rows of a batch. It may be run again. */
  write(tx: ManagedTransaction, rows: readonly Row[]): Promise<Written>
  /** Stored with a named batch, and compared by the runs that pass over it. */
  fingerprint?(rows: readonly Row[], range: RowRange): string | undefined
  /** The error for a source that is not the one stored under the name. `length` is given if it ends too early. */
  otherSource?(stored: RowRange, length?: number): Error
  /** For a failure that stored nothing: whether to look for the rows that cause it, reject them and go on. */
  rejectsRows?(error: unknown, rows: readonly Row[]): Promise<boolean>
  /** Called before any row is read. `isChecked` is false if some stored rows have no fingerprint. */
  onStart?(progress: BulkProgress, isChecked: boolean): unknown
  /** Called for each committed batch, whichever run committed it. If it fails, the load stops. */
  onBatch?(batch: SettledBatch<Row>, progress: BulkProgress): unknown
}

export interface Written {
  readonly counters: readonly Counters[]
  readonly rejections?: readonly Rejection[]
}

export interface SettledBatch<Row> extends StoredBatch {
  readonly rows: readonly Row[]
  readonly isOfOtherRun: boolean
}

interface Batch<Row> {
  readonly start: number
  readonly rows: readonly Row[]
}

/** What a pipelined batch needs from the one before it. */
interface Turn {
  /** False if it must be written again. */
  readonly committed: Promise<boolean>
  readonly settled: Promise<void>
}

/** One batch can be encoded, one written and one committed at the same time. */
const pipelineDepth = 3
/** An earlier batch may be waiting for a later one's lock, in a deadlock that the server cannot see. */
const longestWaitForTurn = 1000

type Database = Pick<Executor, 'write'>

/**
 * Writes each batch in one retried transaction. Rows are known by their position, so the batches may be cut anywhere,
 * and differently in each run. Every failure is a `BulkError`.
 */
export function runLoad<Row>(
  db: Database,
  batches: AsyncIterator<readonly Row[]>,
  load: Load<Row>,
): Promise<BulkProgress> {
  return new Loader(db, load).run(batches)
}

class Loader<Row> {
  readonly #ledger: Ledger | undefined
  readonly #limit: ConcurrencyLimit
  readonly #skip: readonly RowRange[]
  /** The rows of other runs' batches, until a whole batch has been read. */
  readonly #passed = new Map<StoredBatch, { rows: Row[]; missing: number }>()
  #committed: readonly RowRange[]
  #unknown: readonly RowRange[] = []
  #rows = 0
  #counters: BulkProgress['counters'] = {}
  #failure: { readonly error: unknown } | undefined
  #wake = (): void => {}
  #lastTurn: Turn | undefined
  /** A pipelined batch has failed, and so would any that waited for its turn behind it. */
  #mustDrain = false

  constructor(
    private readonly db: Database,
    private readonly load: Load<Row>,
  ) {
    this.#ledger = load.name === undefined ? undefined : new Ledger(db, load.name, load.options ?? {})
    this.#limit = new ConcurrencyLimit(load.pipelines ? pipelineDepth : (load.concurrency ?? 1))
    this.#skip = (load.skip ?? []).reduce(withRange, [])
    this.#committed = this.#skip
  }

  get #progress(): BulkProgress {
    const committedRows = (this.#ledger?.ranges ?? []).reduce(withRange, [...this.#committed])
    return { rows: this.#rows, committedRows, counters: this.#counters }
  }

  readonly #stop = (error: unknown): void => {
    this.#failure ??= { error }
    this.#wake()
  }

  async run(batches: AsyncIterator<readonly Row[]>): Promise<BulkProgress> {
    const signal = this.load.options?.signal
    const onAbort = (): void => this.#stop(signal?.reason)
    signal?.addEventListener('abort', onAbort)
    if (signal?.aborted) onAbort()
    else await this.#start().catch(this.#stop)

    const inFlight = new Set<Promise<void>>()
    let position = 0
    while (!this.#failure) {
      // A failure must not wait for a source that has stalled.
      const rows = await new Promise<readonly Row[] | undefined>((resolve) => {
        this.#wake = () => resolve(undefined)
        batches.next().then(({ done, value }) => resolve(done ? undefined : value), this.#stop)
      })
      while (inFlight.size >= (this.#mustDrain ? 1 : this.#limit.inFlight)) await Promise.race(inFlight)
      this.#mustDrain = false
      if (!rows || this.#failure) break
      const batch = { start: position, rows }
      position += rows.length
      if (overlaps(rangeOf(batch), this.#progress.committedRows)) {
        // Alone, so that no later row is written before these prove to be the stored ones.
        await Promise.all(inFlight)
        await this.#settle(batch).catch(this.#stop)
        continue
      }
      const settling = this.load.pipelines ? this.#pipeline(batch) : this.#settle(batch).catch(this.#stop)
      const entry: Promise<void> = settling.finally(() => inFlight.delete(entry))
      inFlight.add(entry)
    }
    await Promise.all(inFlight)
    signal?.removeEventListener('abort', onAbort)

    const beyond = this.#ledger?.batchFrom(position)
    if (beyond && !this.#failure) this.#stop(this.#otherSource(beyond.range, position))
    if (!this.#failure) return this.#progress
    batches.return?.().catch(() => {})
    throw new BulkError(this.#failure.error, this.#progress.committedRows, this.#unknown)
  }

  async #start(): Promise<void> {
    await this.#ledger?.open()
    await this.load.onStart?.(this.#progress, this.#ledger?.hasFingerprints ?? true)
  }

  /** Passes over the rows that are stored or skipped, and writes the others. */
  async #settle(batch: Batch<Row>): Promise<void> {
    const [start, end] = rangeOf(batch)
    for (let at = start; at < end && !this.#failure; ) {
      const stored = this.#ledger?.batchFrom(at)
      const isStored = stored !== undefined && stored.range[0] <= at
      const upTo = Math.min(end, stored?.range[isStored ? 1 : 0] ?? end)
      const [open] = isStored ? [] : outside([at, upTo], this.#skip)
      if (isStored) await this.#passOver(partOf(batch, [at, upTo]), stored)
      else if (open) await this.#write(partOf(batch, open))
      at = open?.[1] ?? upTo
    }
  }

  async #passOver({ start, rows }: Batch<Row>, stored: StoredBatch): Promise<void> {
    const { range } = stored
    // Nothing can be checked or reported, and after pruning such a range can be of any size.
    if (!stored.fingerprint && stored.rejected === 0) return
    const passed = this.#passed.get(stored) ?? { rows: [], missing: range[1] - range[0] }
    this.#passed.set(stored, passed)
    for (const [index, row] of rows.entries()) passed.rows[start - range[0] + index] = row
    passed.missing -= rows.length
    if (passed.missing > 0) return
    this.#passed.delete(stored)
    const fingerprint = stored.fingerprint && this.load.fingerprint?.(passed.rows, range)
    if (fingerprint && fingerprint !== stored.fingerprint) throw this.#otherSource(range)
    await this.load.onBatch?.({ ...stored, rows: passed.rows, isOfOtherRun: true }, this.#progress)
  }

  /** With `refusal`, the batch is one row that the server has refused, and only that is stored. */
  async #write(batch: Batch<Row>, refusal?: string): Promise<void> {
    const work = async (tx: ManagedTransaction): Promise<Written> =>
      refusal === undefined
        ? this.#limit.inTurn(() => this.load.write(tx, batch.rows))
        : { counters: [], rejections: [[0, refusal]] }
    let written: Written
    try {
      written = await this.#commit(batch, work)
    } catch (error) {
      if (this.#mayBeStored(batch, error)) throw error
      if (await this.#isTaken(batch, error)) return this.#settle(batch)
      if (refusal !== undefined || !(await this.load.rejectsRows?.(error, batch.rows))) throw error
      return this.#bisect(batch, error)
    }
    await this.#report(batch, written)
  }

  /** The server does not say which row it refused, so the batch is halved until one is left. */
  async #bisect(batch: Batch<Row>, error: unknown): Promise<void> {
    if (batch.rows.length === 1) {
      const code = error instanceof ClientError ? ` (${error.code})` : ''
      return this.#write(batch, messageOf(error) + code)
    }
    const [start, end] = rangeOf(batch)
    const middle = start + (batch.rows.length >> 1)
    await this.#settle(partOf(batch, [start, middle]))
    await this.#settle(partOf(batch, [middle, end]))
  }

  /** One attempt, ahead of the earlier batch's commit. Whatever goes wrong is left to `#settle`, once that batch is done. */
  #pipeline(batch: Batch<Row>): Promise<void> {
    const earlier = this.#lastTurn
    const work = async (tx: ManagedTransaction): Promise<Written> => {
      const written = await this.load.write(tx, batch.rows)
      if (earlier && !((await settlesWithin(longestWaitForTurn, earlier.committed)) && (await earlier.committed)))
        throw new Error('An earlier batch must commit first')
      return written
    }
    const attempt = this.#commit(batch, work, { retry: false })
    const finish = async (): Promise<void> => {
      const written = await attempt.catch((error) => {
        if (this.#mayBeStored(batch, error)) throw error
        this.#mustDrain = true
      })
      await earlier?.settled
      await (written ? this.#report(batch, written) : this.#settle(batch))
    }
    const settled: Promise<void> = finish()
      .catch(this.#stop)
      .finally(() => {
        if (this.#lastTurn?.settled === settled) this.#lastTurn = undefined
      })
    this.#lastTurn = { committed: attempt.then(Boolean, () => false), settled }
    return settled
  }

  #commit(
    batch: Batch<Row>,
    work: (tx: ManagedTransaction) => Promise<Written>,
    options?: ManagedOptions,
  ): Promise<Written> {
    const range = rangeOf(batch)
    const transaction = async (tx: ManagedTransaction): Promise<Written> => {
      if (tx.attempt > 1) this.#limit.onRerun()
      const written = await work(tx)
      await this.#ledger?.record(tx, {
        ...accountOf(range, written),
        fingerprint: this.load.fingerprint?.(batch.rows, range),
      })
      return written
    }
    return this.db.write(transaction, { ...this.load.options, ...options, once: this.#ledger?.keyOf(range) })
  }

  async #report(batch: Batch<Row>, written: Written): Promise<void> {
    const account = accountOf(rangeOf(batch), written)
    this.#limit.onCommit()
    this.#ledger?.committed(account.range)
    this.#committed = withRange(this.#committed, account.range)
    this.#rows += batch.rows.length - account.rejected
    this.#counters = addCounters(this.#counters, written.counters)
    await this.load.onBatch?.({ ...account, rows: batch.rows, isOfOtherRun: false }, this.#progress)
  }

  #mayBeStored(batch: Batch<Row>, error: unknown): boolean {
    const isUnknown = error instanceof CypherwireError && error.outcome === 'unknown'
    if (isUnknown) this.#unknown = withRange(this.#unknown, rangeOf(batch))
    return isUnknown
  }

  /** Rows that another run has just stored can also make the work fail, as when they break a uniqueness constraint. */
  async #isTaken(batch: Batch<Row>, error: unknown): Promise<boolean> {
    const range = rangeOf(batch)
    const isKeyTaken = error instanceof AlreadyAppliedError
    if (!this.#ledger || !(isKeyTaken || error instanceof RowsTaken || error instanceof ClientError)) return false
    await this.#ledger.refresh(isKeyTaken ? [range] : [])
    return overlaps(range, this.#ledger.ranges)
  }

  #otherSource(stored: RowRange, length?: number): Error {
    const what = length === undefined ? 'other rows' : `more rows than these ${length}`
    const message = `The load '${this.load.name}' has stored ${what}. Give each source a name of its own`
    return this.load.otherSource?.(stored, length) ?? new CypherwireError(message, { code: 'Cypherwire.OtherSource' })
  }
}

function rangeOf({ start, rows }: Batch<unknown>): RowRange {
  return [start, start + rows.length]
}

function partOf<Row>({ start, rows }: Batch<Row>, [from, to]: RowRange): Batch<Row> {
  return { start: from, rows: rows.slice(from - start, to - start) }
}

function accountOf(range: RowRange, { rejections = [] }: Written): StoredBatch {
  return { range, rejected: rejections.length, rejections }
}
