import { bareArraysOf, copyStack } from '@cypherwire/core/internal'
import type * as native from 'cypherwire'
import type { ErrorReader } from '../bridge/read-errors.js'
import type { ValueReader } from '../bridge/read-values.js'
import { driverError } from '../errors.js'
import type { Statement } from '../statement.js'
import { positionsOf, Record } from './record.js'
import { ResultSummary } from './summary.js'

export interface StreamContext {
  readonly values: ValueReader
  readonly errors: ErrorReader
  readonly fetchSize: number | undefined
}

/** A native result in a box, since a promise of the result itself would wait for all of its rows. */
export interface Started {
  readonly result: native.Result
  /** Gives a second attempt, if the first failed in a way that allows one. */
  readonly rerun?: (error: unknown) => native.Result | undefined
  /** Awaited before the statement counts as finished. */
  readonly afterSuccess?: () => Promise<void>
  /** Set where the native driver cancels a statement whose reader leaves, and so gets no summary for it. */
  readonly leavingCancels?: boolean
}

/** One consumer's place among the batches. Each reader gets every record. */
export interface Reader {
  /** A `loop` may never ask for the rest. The others read to the end by themselves. */
  readonly kind: 'loop' | 'observer' | 'list'
  position: number
}

/** With one batch waiting the stream reads on, so that a short result reaches its end without a reader. */
const batchesAhead = 2
/** A result no longer than this keeps all its records, so a reader may come at any time. */
const keptForLateReaders = 1000
/** When the statement must end, this many unread records are kept, or the fetch size if that is larger. */
const keptUnread = 10_000

/** Pulls the rows of one statement a little ahead of its readers, and makes records of them. */
export class RecordStream {
  /** Settles when the statement has ended, well or badly. Never rejects. */
  readonly ended: Promise<void>
  summary: ResultSummary | undefined
  failure: { readonly error: unknown } | undefined
  /** Whether the program has been told of the summary or the failure. */
  reported = false

  readonly #context: StreamContext
  readonly #origin = new Error()
  readonly #readers = new Set<Reader>()
  readonly #batches: Record[][] = []
  #droppedBatches = 0
  #received = 0
  #keys: string[] | undefined
  #source: { result: native.Result; batches: AsyncIterator<native.Value[][]> } | undefined
  #unpaced = false
  /** Past `limit` records the rest is discarded, unless a reader still wants it. */
  #ending: { readonly limit: number; readonly waitsForLoops: boolean } | undefined
  #discarded = false
  #leavingCancels = false
  #wake: (() => void) | undefined
  #changed: Promise<void> | undefined

  constructor(statement: Statement, started: Promise<Started>, context: StreamContext, onEnd?: () => void) {
    this.#context = context
    this.ended = this.#pump(statement, started)
      .catch((error) => {
        this.failure = { error: this.#readError(error) }
      })
      .then(() => {
        onEnd?.()
        this.#signal()
      })
  }

  get isRunning(): boolean {
    return !this.summary && !this.failure
  }

  async keys(): Promise<string[]> {
    while (!this.#keys && this.isRunning) await this.#change()
    return this.#keys ?? this.#throwFailure()
  }

  async outcome(): Promise<ResultSummary> {
    await this.ended
    this.reported = true
    return this.summary ?? this.#throwFailure()
  }

  /** A reader that starts at the first record. */
  attach(kind: Reader['kind']): Reader {
    const reader = { kind, position: 0 }
    if (this.#droppedBatches > 0) return reader
    this.#readers.add(reader)
    if (kind === 'list') void this.keepAll()
    return reader
  }

  /** When the last reader leaves, the rows that have not arrived are skipped. The statement's effects are kept. */
  detach(reader: Reader): void {
    if (this.#readers.delete(reader) && this.#readers.size === 0) this.#discard()
    this.#signal()
  }

  /** The next records, or nothing after the last. A failure is thrown after the records that came before it. */
  async nextBatch(reader: Reader): Promise<Record[] | undefined> {
    while (reader.position === this.#batchCount && this.isRunning) await this.#change()
    const batch = this.#batches[reader.position - this.#droppedBatches]
    if (batch) {
      reader.position++
      this.#signal()
      return batch
    }
    if (this.failure) return this.#throwFailure()
    if (this.#discarded || reader.position < this.#droppedBatches) throw consumedError()
    return undefined
  }

  /** Fetches the rest without waiting for a reader. */
  keepAll(): Promise<void> {
    this.#unpaced = true
    this.#applyDemand()
    return this.ended
  }

  /** Takes the statement to its end. A loop may be waiting for that in its body, so it gets the rest buffered. */
  finishForSummary(): void {
    this.#finish(true)
  }

  /** Takes the statement to its end, in flat memory even if a loop over it was abandoned. */
  finishForTransaction(): Promise<void> {
    this.#finish(false)
    return this.ended
  }

  get #batchCount(): number {
    return this.#droppedBatches + this.#batches.length
  }

  /** The first batch that somebody may still read. */
  get #slowestPosition(): number {
    if (this.#readers.size === 0) return this.#droppedBatches
    let slowest = this.#batchCount
    for (const { position } of this.#readers) slowest = Math.min(slowest, position)
    return slowest
  }

  get #isFarEnoughAhead(): boolean {
    if (this.#unpaced || this.#ending || this.#discarded) return false
    return this.#batchCount - this.#slowestPosition >= batchesAhead
  }

  get #wantsMore(): boolean {
    const ending = this.#ending
    if (!ending || this.#received < ending.limit) return true
    return [...this.#readers].some(({ kind }) => kind !== 'loop' || ending.waitsForLoops)
  }

  async #pump({ text, parameters }: Statement, started: Promise<Started>): Promise<void> {
    const { values } = this.#context
    const { result: first, rerun, afterSuccess, leavingCancels = false } = await started
    this.#leavingCancels = leavingCancels
    const { result, batches, keys } = await this.#open(first).catch((error) => {
      const second = rerun?.(error)
      return second ? this.#open(second) : Promise.reject(error)
    })
    const positions = positionsOf(keys)
    this.#keys = keys
    this.#signal()

    try {
      for (let next = await batches.next(); !next.done; next = await batches.next()) {
        if (!this.#wantsMore) this.#discard()
        if (this.#discarded) continue
        const rows: unknown[] = next.value
        for (let index = 0; index < rows.length; index++) {
          rows[index] = new Record(keys, values.list(rows[index] as unknown[]), positions)
        }
        this.#push(rows as Record[])
        while (this.#isFarEnoughAhead) await this.#change()
      }
    } catch (error) {
      // A value that could not be read must not leave the statement holding its connection.
      await batches.return?.().catch(() => {})
      throw error
    }

    const summary = await result.consume()
    await afterSuccess?.()
    const yielded = keys.length === 0 ? 'no columns' : this.#received > 0 || this.#discarded ? 'rows' : 'no rows'
    this.summary = new ResultSummary(text, parameters, { summary, yielded, values })
  }

  async #open(result: native.Result) {
    const batches = bareArraysOf(result).batches()[Symbol.asyncIterator]()
    this.#source = { result, batches }
    this.#applyDemand()
    return { result, batches, keys: [...(await result.columns())] }
  }

  #push(batch: Record[]): void {
    this.#received += batch.length
    if (this.#received > keptForLateReaders) {
      this.#droppedBatches += this.#batches.splice(0, this.#slowestPosition - this.#droppedBatches).length
    }
    this.#batches.push(batch)
    this.#signal()
  }

  #finish(waitsForLoops: boolean): void {
    const limit = this.#ending?.limit ?? this.#received + Math.max(keptUnread, this.#context.fetchSize ?? 0)
    this.#ending = { limit, waitsForLoops }
    this.#signal()
  }

  #discard(): void {
    if (this.#discarded || !this.isRunning) return
    this.#discarded = true
    this.#applyDemand()
  }

  /** Either call's failure also reaches the pump, which reports it. */
  #applyDemand(): void {
    this.#signal()
    // A cancelled statement has no summary from the server, so one whose summary is wanted is read to its end.
    const leaves = this.#discarded && !(this.#ending && this.#leavingCancels)
    if (leaves) this.#source?.batches.return?.().catch(() => {})
    else if (this.#unpaced) this.#source?.result.consume().catch(() => {})
  }

  #readError(error: unknown): unknown {
    const read = this.#context.errors.read(error)
    if (read !== error && read instanceof Error) copyStack(this.#origin, read)
    return read
  }

  /** After `ended`, so that the statement's transaction knows of the failure before the program does. */
  async #throwFailure(): Promise<never> {
    await this.ended
    this.reported = true
    throw this.failure?.error
  }

  #change(): Promise<void> {
    this.#changed ??= new Promise((resolve) => {
      this.#wake = resolve
    })
    return this.#changed
  }

  #signal(): void {
    this.#wake?.()
    this.#changed = this.#wake = undefined
  }
}

export function consumedError(): Error {
  return driverError('Result is already consumed')
}
