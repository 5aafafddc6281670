import type { CallSite } from '../api/call-site.js'
import type { TransactionState } from '../api/contracts.js'
import { type CypherwireError, ProtocolError, UsageError } from '../api/errors.js'
import type { Summary } from '../api/summary.js'
import { outcomeUnknown } from '../execute/failures.js'
import type { EndOfQuery, Observer } from '../execute/observer.js'
import { timing } from '../options/timing.js'
import type { Value } from '../values/value.js'
import type { Cancellation } from '../wire/cancellation.js'
import { isBufferFull } from '../wire/heap.js'
import type { Batch, Cursor } from '../wire/transport.js'
import { Condition, settlesWithin } from '../wire/waiting.js'
import { RowQueue } from './row-queue.js'

export interface StreamOptions {
  readonly site: CallSite
  /** The most rows to keep when they must leave the wire unread. */
  readonly maxRows: number
  /** An abort also holds for rows that have already arrived, unless they were committed. */
  readonly cancellation?: Cancellation | undefined
  /** Set where the statement has no effects to keep, so that a reader who leaves may cancel it. */
  readonly stopsWhenLeft?: boolean
  /** The write that the statement is part of. Once both have ended well, its rows are committed. */
  readonly write?: { readonly state: TransactionState } | undefined
  /** Set outside a transaction, where nothing else would bring an unread failure to light. */
  readonly unreadFailures?: Observer | undefined
  readonly onEnd?: EndOfQuery
}

/** While `held`, rows are kept from the reader until the statement finishes, and are dropped if it fails. */
type StreamState =
  | { readonly name: 'running' | 'held' }
  | { readonly name: 'finished'; readonly summary: Summary }
  | { readonly name: 'failed'; readonly error: unknown; readonly dismissReport: (() => void) | undefined }

/** `fetch` and `peek` claim nothing, so under them it stays `none`. A `list` keeps every row itself. */
type Reader = 'none' | 'loop' | 'list' | 'gone'

/**
 * How rows leave the wire. `paced` is backpressure. An `unattended` result has had no reader for a while, and is
 * buffered until one comes or the buffer is full. A `buffered` one has made way for other work. An `overflowed` one had
 * to do so with a full buffer, and the rest of it is discarded.
 */
type Flow = 'paced' | 'unattended' | 'buffered' | 'overflowed'

type Limit = 'rows' | 'bytes'

/** The reason with which a read is cancelled when its reader leaves. No caller ever sees it. */
export const readerLeft = new Error('The reader left the loop')

const running: StreamState = { name: 'running' }
const held: StreamState = { name: 'held' }
const oneBatch = { all: false }
const everything = { all: true }

/** One statement's rows, on their way from a cursor to the one reader. */
export class ResultStream {
  columns: readonly string[] | undefined
  /** Replaced when a failed attempt is forgotten. */
  rows = new RowQueue()
  /** Set once a row is in the caller's hands, after which the statement cannot be rerun. */
  delivered = false

  readonly #options: StreamOptions
  /** Present only where there is a signal or a timeout to look at before each row. */
  readonly #limits: Cancellation | undefined
  readonly #forReader = new Condition()
  readonly #forWire = new Condition()
  #state = running
  #reader: Reader = 'none'
  #flow: Flow = 'paced'
  #passedLimit: Limit = 'rows'
  #cursor: Cursor | undefined
  #wantsRows = false
  #pendingFetches = 0
  #pendingColumns = 0

  constructor(options: StreamOptions) {
    this.#options = options
    this.#limits = options.cancellation?.hasLimits ? options.cancellation : undefined
  }

  get site(): CallSite {
    return this.#options.site
  }

  get #hasEnded(): boolean {
    return this.#state.name === 'finished' || this.#state.name === 'failed'
  }

  get #isCommitted(): boolean {
    return this.#state.name === 'finished' && this.#options.write?.state === 'committed'
  }

  // The wire's side

  /** Reads a cursor at the reader's pace. The first batch is fetched unasked. */
  async readFrom(cursor: Cursor): Promise<Summary> {
    this.#cursor = cursor
    if (this.#pendingColumns > 0) this.#askForColumns()
    for (let amount = oneBatch; ; ) {
      const batch = await cursor.read(amount)
      if (!batch?.rows) throw new ProtocolError('The transport ended a result without a summary')
      this.#push(batch)
      if (batch.summary) return batch.summary
      const demand = this.#demand() ?? (await this.#nextDemand())
      if (demand === 'discard') return cursor.discard()
      amount = demand === 'all' ? everything : oneBatch
    }
  }

  /** Something else needs the wire. */
  bufferRest(): void {
    if (this.#flow !== 'overflowed') this.#flow = 'buffered'
    this.#forWire.notify()
  }

  bufferRestIfUnread(): void {
    if (this.#reader === 'none') this.bufferRest()
  }

  hold(): void {
    if (this.#state === running) this.#state = held
    this.#forWire.notify()
  }

  /** Forgets the rows of a failed attempt. Answers false if the caller has already had one. */
  restart(): boolean {
    if (this.delivered) return false
    this.rows = new RowQueue()
    if (this.#flow === 'overflowed') this.#flow = 'buffered'
    return true
  }

  /** Gives a function that brings back this attempt's rows after a `restart`. */
  saveRows(): () => void {
    const { rows } = this
    const flow = this.#flow
    return () => {
      if (this.rows === rows) return
      this.rows = rows
      this.#flow = flow
    }
  }

  finish(summary: Summary): void {
    if (this.#hasEnded) return
    this.#end({ name: 'finished', summary })
    this.#options.onEnd?.(this.rows.received, summary)
  }

  fail(error: unknown): void {
    if (this.#hasEnded) return
    if (this.#state === held) this.rows.clear()
    this.site.stamp(error)
    const isUnread = this.#reader === 'none' && this.#pendingColumns === 0
    const dismissReport = isUnread ? this.#options.unreadFailures?.reportUnlessRead(error) : undefined
    this.#end({ name: 'failed', error, dismissReport })
    this.#options.onEnd?.(this.rows.received, undefined, { error })
  }

  // The reader's side

  claim(reader: 'loop' | 'list'): void {
    this.#attend()
    this.#reader = reader
    if (this.#state.name === 'failed') this.#state.dismissReport?.()
    this.#forWire.notify()
  }

  /** The next row if one is ready. This is the hot path. */
  shift(): Value[] | undefined {
    const row = this.peek()
    if (row !== undefined) this.rows.advance()
    return row
  }

  peek(): Value[] | undefined {
    return this.#state === held || this.#isAborted() ? undefined : this.rows.peek()
  }

  /** Waits until `peek` has a row. False at the end; a failure is thrown after the rows that came before it. */
  async more(): Promise<boolean> {
    while (this.peek() === undefined) {
      if (this.#hasEnded) {
        this.#throwFailure()
        if (this.#isAborted()) {
          const reason = this.#limits?.reason
          throw this.#options.write?.state === 'unknown' ? outcomeUnknown(reason) : reason
        }
        if (this.#flow === 'overflowed' && this.#reader !== 'gone') {
          throw this.aboutRows(overflow(this.rows.taken, this.#passedLimit))
        }
        return false
      }
      this.#wantsRows = true
      this.#forWire.notify()
      await this.#forReader.wait()
    }
    return true
  }

  /** One row, with its index, without claiming the result. */
  async fetch(action: 'take' | 'peek'): Promise<{ values: Value[]; index: number } | undefined> {
    this.#attend()
    this.#pendingFetches++
    try {
      do {
        const index = this.rows.taken
        const values = action === 'take' ? this.shift() : this.peek()
        if (!values) continue
        this.delivered = true
        return { values, index }
      } while (await this.more())
      return undefined
    } finally {
      if (--this.#pendingFetches === 0) this.#forReader.notify()
    }
  }

  async columnNames(): Promise<readonly string[]> {
    this.#pendingColumns++
    this.#askForColumns()
    while (!this.columns && !this.#hasEnded) await this.#forReader.wait()
    this.#pendingColumns--
    if (!this.columns) this.#throwFailure()
    return this.columns ?? []
  }

  /** Rows that somebody is waiting for are still handed over. */
  async consume(): Promise<Summary> {
    while (this.#pendingFetches > 0) await this.#forReader.wait()
    if (this.#reader === 'none') return this.skipRest()
    // The reader itself may be the one that waits for the summary.
    this.bufferRest()
    return this.#summary()
  }

  /** The reader wants no more rows. Resolves when the statement has ended, and throws its late error. */
  skipRest(): Promise<Summary> {
    this.#reader = 'gone'
    this.rows.clear()
    this.#forWire.notify()
    return this.#summary()
  }

  /** Like `skipRest`, but a statement that has no effects to keep is stopped, and its end is of no interest. */
  async leave(): Promise<void> {
    const { stopsWhenLeft, cancellation } = this.#options
    if (stopsWhenLeft && !this.#hasEnded) cancellation?.cancel(readerLeft)
    try {
      await this.skipRest()
    } catch (error) {
      if (!stopsWhenLeft) throw error
    }
  }

  /** Completes a new error about the rows, which must not be mistaken for a failed write. */
  aboutRows(error: CypherwireError): CypherwireError {
    if (this.#isCommitted) error.committed = true
    return this.site.stamp(error)
  }

  #push({ columns, rows, bytes = 0, floats }: Batch): void {
    if (this.#hasEnded) return
    this.columns = columns
    if (this.#reader === 'gone' || this.#flow === 'overflowed') this.rows.skip(rows.length)
    else if (rows.length > 0) {
      if (this.#reader !== 'list' && (this.#flow === 'buffered' || this.#state === held)) this.#keepWhatFits(rows)
      this.rows.floats = floats
      this.rows.push(rows, bytes)
      this.#wantsRows = false
    }
    this.#forReader.notify()
  }

  #keepWhatFits(rows: Value[][]): void {
    const limit = isBufferFull(this.rows.bytes) ? 'bytes' : 'rows'
    const room = limit === 'bytes' ? 0 : Math.max(0, this.#options.maxRows - this.rows.length)
    if (rows.length <= room) return
    this.#flow = 'overflowed'
    this.#passedLimit = limit
    rows.length = room
  }

  /** What the wire should do next. Nothing, while the reader has rows to get on with: that is the backpressure. */
  #demand(): 'batch' | 'all' | 'discard' | undefined {
    if (this.#hasEnded || this.#reader === 'gone' || this.#flow === 'overflowed') return 'discard'
    if (this.#flow === 'buffered' || this.#state === held || this.#reader === 'list') return 'all'
    if (this.#wantsRows) return 'batch'
    if (this.#flow !== 'unattended') return undefined
    return this.rows.length >= this.#options.maxRows || isBufferFull(this.rows.bytes) ? undefined : 'batch'
  }

  async #nextDemand(): Promise<'batch' | 'all' | 'discard'> {
    for (;;) {
      const { taken } = this.rows
      const changed = this.#forWire.wait()
      if (this.#reader !== 'none' || this.#flow === 'unattended') await changed
      else if (!(await settlesWithin(timing.readerWait, changed)) && this.rows.taken === taken)
        this.#flow = 'unattended'
      const demand = this.#demand()
      if (demand) return demand
    }
  }

  /** A failure reaches the reader through `readFrom`. */
  #askForColumns(): void {
    this.#cursor?.columns?.().then(
      (columns) => this.#push({ columns, rows: [] }),
      () => {},
    )
  }

  #attend(): void {
    if (this.#flow === 'unattended') {
      this.#flow = 'paced'
      this.#forWire.notify()
    }
    if (this.#reader === 'none') return
    if (this.#state.name === 'failed') throw this.#state.error
    throw new UsageError(
      'This result has already been read or consumed. Await it once, and keep the list, to read it again',
    )
  }

  async #summary(): Promise<Summary> {
    while (this.#state.name !== 'finished') {
      this.#throwFailure()
      await this.#forReader.wait()
    }
    return this.#state.summary
  }

  #isAborted(): boolean {
    if (this.#limits === undefined || this.#reader === 'gone' || this.#isCommitted) return false
    const isAllRead = this.#state.name === 'finished' && this.rows.length === 0
    return !isAllRead && this.#limits.poll()
  }

  #throwFailure(): void {
    if (this.#state.name !== 'failed') return
    this.#state.dismissReport?.()
    throw this.#state.error
  }

  #end(state: StreamState): void {
    this.#state = state
    this.#cursor = undefined
    this.#forWire.notify()
    this.#forReader.notify()
  }
}

function overflow(keptRows: number, limit: Limit): CypherwireError {
  const cure =
    limit === 'rows' ? 'raise maxBufferedRows' : "give the process a larger heap, which the buffer's size follows"
  return new UsageError(
    `The result had to leave the wire before it was read, and only its first ${keptRows} rows were kept. ` +
      `Read it before the next statement, or ${cure}`,
    { code: 'Cypherwire.BufferOverflow' },
  )
}
