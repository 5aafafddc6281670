import type { TransactionState } from '../api.js'
import type { Deadline } from '../deadline.js'
import { type CypherwireError, UsageError } from '../errors.js'
import type { EndOfQuery, Observer } from '../observer.js'
import type { Origin } from '../origin.js'
import type { Summary } from '../summary.js'
import type { Batch } from '../transport.js'
import type { Value } from '../values/value.js'

/** What the wire should do next: fetch one batch, fetch everything, or skip the rest. */
export type Demand = 'batch' | 'all' | 'discard'

/** How long a result keeps its connection waiting while nobody reads it. */
const readerlessWait = 3000

const noRows: Value[][] = []

/** The rows between the wire, which fills it as `demand` says, and the one reader that empties it. */
export class RowBuffer {
  columns: readonly string[] | undefined
  summary: Summary | undefined
  /** The write transaction in which the statement has finished. It keeps no list of its results, however long it runs. */
  transaction: { readonly state: TransactionState } | undefined
  /** Rows that the reader has taken since the last restart. */
  taken = 0
  restarts = 0
  /** Set once a row is in the caller's hands, after which the statement cannot be rerun. */
  delivered = false
  /** Checked before each row, since an abort also holds for rows that have already arrived. */
  deadline: Deadline | undefined
  onEnd: EndOfQuery | undefined
  /** Set outside a transaction, where nothing else would bring an unread failure to light. */
  unreadFailures: Observer | undefined
  /** Set where a reader that leaves may stop the statement. */
  cancel: (() => void) | undefined
  /** Set where the wire can name the columns ahead of the first batch. */
  askColumns: (() => void) | undefined

  #finishedCommitted = false
  #current = noRows
  #index = 0
  #queued: Value[][][] = []
  #received = 0
  #reader: 'stream' | 'collect' | 'gone' | undefined
  #hurried = false
  #readerless = false
  #held = false
  #overflowed = false
  #failure: { error: unknown } | undefined
  #dismissReport: (() => void) | undefined
  #watched = false
  #changed: Promise<void> | undefined
  #wakeReader: (() => void) | undefined
  #starving = false
  #wakeWire: ((demand: Demand) => void) | undefined
  #readerlessTimer: ReturnType<typeof setTimeout> | undefined

  constructor(
    readonly origin: Origin,
    readonly maxRows: number,
  ) {}

  get ended(): boolean {
    return this.summary !== undefined || this.#failure !== undefined
  }

  get committed(): boolean {
    return this.#finishedCommitted || this.transaction?.state === 'committed'
  }

  push({ columns, rows }: Batch): void {
    if (this.ended) return
    this.columns = columns
    if (this.#reader !== 'gone' && !this.#overflowed && rows.length > 0) {
      const room = this.maxRows - (this.#received - this.taken)
      const unpaced = this.#hurried || this.#readerless || this.#held
      this.#overflowed = unpaced && this.#reader !== 'collect' && rows.length > room
      if (this.#overflowed) rows.length = Math.max(0, room)
      if (rows.length > 0) this.#queued.push(rows)
      this.#starving = false
    }
    this.#received += rows.length
    this.#signalChange()
  }

  /** Stays pending for as long as the reader has rows to get on with. That is the backpressure. */
  demand(): Demand | Promise<Demand> {
    return (
      this.#currentDemand() ??
      new Promise((resolve) => {
        this.#wakeWire = resolve
        if (!this.#reader) this.#watchForReader()
      })
    )
  }

  /** Something else needs the wire, so the rest is buffered. */
  hurry(): void {
    this.#hurried = true
    this.#updateDemand()
  }

  hurryIfUnread(): void {
    if (!this.#reader) this.hurry()
  }

  /** Keeps rows from the reader until the statement finishes, and drops them if it fails. */
  hold(): void {
    this.#held = true
    this.#updateDemand()
  }

  /** Forgets the rows of a failed attempt. */
  restart(): void {
    this.#dropRows()
    this.#received = this.taken = 0
    this.#overflowed = false
    this.restarts++
  }

  finish(summary: Summary, committed: boolean): void {
    if (this.ended) return
    this.summary = summary
    this.#finishedCommitted = committed
    this.#end()
  }

  fail(error: unknown): void {
    if (this.ended) return
    this.#failure = { error: this.origin.stamp(error) }
    if (this.#held) this.#dropRows()
    if (!this.#reader && !this.#watched) this.#dismissReport = this.unreadFailures?.reportUnlessRead(error)
    this.#end()
  }

  /** A `collect` reader keeps every row itself, so that neither pacing nor the limit serves any purpose. */
  claim(reader: 'stream' | 'collect'): void {
    this.checkUnclaimed()
    this.#reader = reader
    this.#dismissReport?.()
    this.#updateDemand()
  }

  checkUnclaimed(): void {
    this.#readerless = false
    if (!this.#reader) return
    throw (
      this.#failure?.error ??
      new UsageError(
        'This result has already been read or consumed. Await it once, and keep the list, to read it again',
      )
    )
  }

  /** The next row if one is ready. This is the hot path. */
  shift(): Value[] | undefined {
    const row = this.peek()
    if (row !== undefined) {
      this.#index++
      this.taken++
    }
    return row
  }

  peek(): Value[] | undefined {
    if (this.#held || this.#isAborted()) return undefined
    if (this.#index < this.#current.length) return this.#current[this.#index]
    this.#current = this.#queued.shift() ?? noRows
    this.#index = 0
    return this.#current[0]
  }

  /** Waits until `peek` has a row. False at the end; a failure is thrown after the rows that came before it. */
  async more(): Promise<boolean> {
    while (this.peek() === undefined) {
      if (this.ended) {
        this.#throwFailure()
        if (this.deadline?.aborted && !this.committed) throw this.deadline.reason
        if (this.#overflowed && this.#reader !== 'gone') throw this.blame(overflowError(this.maxRows))
        return false
      }
      this.#starving = true
      this.#updateDemand()
      await this.#change()
    }
    return true
  }

  /** The reader wants no more rows. Resolves when the statement has ended, and throws its late error. */
  skipRest(): Promise<Summary> {
    this.#reader = 'gone'
    this.#dropRows()
    this.#updateDemand()
    return this.#outcome()
  }

  /** Like `skipRest`, but a statement that has no effects to keep is stopped, and its end is of no interest. */
  async leave(): Promise<void> {
    if (!this.ended) this.cancel?.()
    try {
      await this.skipRest()
    } catch (error) {
      if (!this.cancel) throw error
    }
  }

  consume(): Promise<Summary> {
    if (!this.#reader) return this.skipRest()
    // The reader itself may be the one that waits for the summary.
    this.hurry()
    return this.#outcome()
  }

  async columnNames(): Promise<readonly string[]> {
    this.#watched = true
    this.askColumns?.()
    try {
      while (!this.columns && !this.ended) await this.#change()
    } finally {
      this.#watched = false
    }
    if (!this.columns) this.#throwFailure()
    return this.columns ?? []
  }

  get wantsColumns(): boolean {
    return this.#watched
  }

  /** Completes an error about the rows, which must not be mistaken for a failed write. */
  blame(error: CypherwireError): CypherwireError {
    if (this.committed) error.committed = true
    return this.origin.stamp(error)
  }

  async #outcome(): Promise<Summary> {
    while (!this.ended) await this.#change()
    this.#throwFailure()
    return this.summary as Summary
  }

  #isAborted(): boolean {
    return this.deadline !== undefined && !this.committed && this.deadline.poll()
  }

  #throwFailure(): void {
    if (!this.#failure) return
    this.#dismissReport?.()
    throw this.#failure.error
  }

  #end(): void {
    this.#held = false
    this.#updateDemand()
    this.#signalChange()
    this.onEnd?.(this.#received, this.summary, this.#failure)
  }

  #dropRows(): void {
    this.#current = noRows
    this.#queued = []
  }

  #currentDemand(): Demand | undefined {
    if (this.ended || this.#reader === 'gone' || this.#overflowed) return 'discard'
    if (this.#hurried || this.#held || this.#reader === 'collect') return 'all'
    return this.#starving || (this.#readerless && !this.#reader) ? 'batch' : undefined
  }

  #updateDemand(): void {
    const demand = this.#wakeWire && this.#currentDemand()
    if (!demand) return
    clearTimeout(this.#readerlessTimer)
    this.#wakeWire?.(demand)
    this.#wakeWire = undefined
  }

  #watchForReader(): void {
    const takenBefore = this.taken
    this.#readerlessTimer = setTimeout(() => {
      if (this.#reader) return
      if (this.taken !== takenBefore) return this.#watchForReader()
      this.#readerless = true
      this.#updateDemand()
    }, readerlessWait)
  }

  #change(): Promise<void> {
    this.#changed ??= new Promise((resolve) => {
      this.#wakeReader = resolve
    })
    return this.#changed
  }

  #signalChange(): void {
    this.#wakeReader?.()
    this.#changed = this.#wakeReader = undefined
  }
}

function overflowError(maxRows: number): CypherwireError {
  return new UsageError(
    `The result had to leave the wire before it was read, and only its next ${maxRows} rows were kept. ` +
      'Read it before the next statement, or raise maxBufferedRows',
    { code: 'Cypherwire.BufferOverflow' },
  )
}
