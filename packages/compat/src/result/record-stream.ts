import type * as native from 'cypherwire'
import type { ErrorReader } from '../bridge/read-errors.js'
import type { ValueReader } from '../bridge/read-values.js'
import { driverError } from '../errors.js'
import type { Statement } from '../statement.js'
import { positionsOf, Record } from './record.js'
import { ResultSummary } from './summary.js'

export interface Readers {
  readonly values: ValueReader
  readonly errors: ErrorReader
}

/** A native result in a box, since a promise of the result itself would wait for all of its rows. */
export interface Started {
  readonly result: native.Result
  /** Awaited before the statement counts as finished. */
  readonly afterSuccess?: () => Promise<void>
  /** Set where the native driver cancels a statement whose reader leaves, and so gets no summary for it. */
  readonly leavingCancels?: boolean
}

/** With one batch waiting the stream reads on, so that a short result reaches its end without a reader. */
const batchesAhead = 2

/** Pulls the rows of one statement a little ahead of its reader, and makes records of them. */
export class RecordStream {
  /** Settles when the statement has ended, well or badly. Never rejects. */
  readonly ended: Promise<void>
  summary: ResultSummary | undefined
  failure: { readonly error: unknown } | undefined
  /** Whether the program has been told of `failure`. */
  reported = false

  readonly #readers: Readers
  readonly #origin = new Error()
  readonly #batches: Record[][] = []
  #keys: string[] | undefined
  #source: { result: native.Result; batches: AsyncIterator<native.Value[][]> } | undefined
  #unpaced = false
  #discarded = false
  #leavingCancels = false
  #needsSummary = false
  #wake: (() => void) | undefined
  #changed: Promise<void> | undefined

  constructor(statement: Statement, started: Promise<Started>, readers: Readers, onFailure?: () => void) {
    this.#readers = readers
    this.ended = this.#pump(statement, started)
      .catch((error) => {
        this.failure = { error: this.#readError(error) }
        onFailure?.()
      })
      .finally(() => this.#signal())
  }

  get isOpen(): boolean {
    return !this.summary && !this.failure
  }

  async keys(): Promise<string[]> {
    while (!this.#keys && this.isOpen) await this.#change()
    return this.#keys ?? this.#throwFailure()
  }

  /** The next records, or nothing after the last. A failure is thrown after the records that came before it. */
  async nextBatch(): Promise<Record[] | undefined> {
    while (this.#batches.length === 0 && this.isOpen) await this.#change()
    const batch = this.#batches.shift()
    this.#signal()
    if (batch) return batch
    if (this.failure) this.#throwFailure()
    if (this.#discarded) throw consumedError()
    return undefined
  }

  async outcome(): Promise<ResultSummary> {
    await this.ended
    return this.summary ?? this.#throwFailure()
  }

  /** Fetches the rest without waiting for a reader. */
  keepAll(): Promise<void> {
    this.#unpaced = true
    this.#applyDemand()
    return this.ended
  }

  /** Skips the rows that have not arrived, and keeps the statement's effects. */
  discard(): void {
    this.#discarded ||= this.isOpen
    this.#applyDemand()
  }

  /** Discards without cancelling, so that the server's summary arrives. */
  skipToSummary(): void {
    this.#needsSummary = true
    this.discard()
  }

  /** Resolves when the stream has ended, or has read as far ahead as it goes unasked. */
  async readAhead(): Promise<void> {
    while (this.isOpen && this.#batches.length < batchesAhead) await this.#change()
  }

  async #pump({ text, parameters }: Statement, started: Promise<Started>): Promise<void> {
    const { values } = this.#readers
    const { result, afterSuccess, leavingCancels = false } = await started
    const batches = result.arrays().batches()[Symbol.asyncIterator]()
    this.#source = { result, batches }
    this.#leavingCancels = leavingCancels
    this.#applyDemand()
    const keys = [...(await result.columns())]
    const positions = positionsOf(keys)
    this.#keys = keys
    this.#signal()

    let hadRows = false
    try {
      for (let next = await batches.next(); !next.done; next = await batches.next()) {
        hadRows = true
        if (this.#discarded) continue
        this.#batches.push(next.value.map((row) => new Record(keys, values.list(row), positions)))
        this.#signal()
        while (this.#batches.length >= batchesAhead && !this.#unpaced && !this.#discarded) await this.#change()
      }
    } catch (error) {
      // A value that could not be read must not leave the statement holding its connection.
      await batches.return?.().catch(() => {})
      throw error
    }

    const summary = await result.consume()
    await afterSuccess?.()
    const yielded = keys.length === 0 ? 'no columns' : hadRows || this.#discarded ? 'rows' : 'no rows'
    this.summary = new ResultSummary(text, parameters, { summary, yielded, values })
  }

  /** Either call's failure also reaches the pump, which reports it. */
  #applyDemand(): void {
    this.#signal()
    if (this.#needsSummary && this.#leavingCancels) return
    if (this.#discarded) this.#source?.batches.return?.().catch(() => {})
    else if (this.#unpaced) this.#source?.result.consume().catch(() => {})
  }

  #readError(error: unknown): unknown {
    const read = this.#readers.errors.read(error)
    if (read !== error && read instanceof Error) {
      read.stack = `${read.name}: ${read.message}\n${this.#origin.stack?.replace(/^Error.*\n/, '')}`
    }
    return read
  }

  #throwFailure(): never {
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
  return driverError('This result is already consumed')
}
