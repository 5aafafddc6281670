import {
  type Batch,
  type Cursor,
  ProtocolError,
  type ServerInfo,
  type Statement,
  type Summary,
  type Value,
  type ValueMap,
} from '@cypherwire/core'
import { clock, type Floats, ResultFloats } from '@cypherwire/core/internal'
import type { Reply, RowSink } from '../connection/channel.js'
import type { Connection } from '../connection/connection.js'
import { type Extra, fetchFields, Tag } from '../protocol/messages.js'
import { asTexts } from '../protocol/metadata.js'
import { checkStatement } from '../protocol/statement-checks.js'
import type { RowsFound } from '../protocol/statuses.js'
import { readSummary } from '../protocol/summary.js'
import type { CursorOwner, PendingResult } from './cursor-owner.js'
import { firstFetchSize, nextFetchSize } from './fetch-size.js'

// Reading stops while this much waits for the reader. The rest stays with the operating system and the server.
const bufferBytes = 256 * 1024
const everything = -1

interface Settlers<T> {
  resolve(value: T): void
  reject(error: unknown): void
}

/** One statement's result. It is itself the reply to each of its PULLs. */
export class BoltCursor implements Cursor, Reply, RowSink, PendingResult {
  readonly rows: RowSink = this
  readonly statement: Statement
  skipsRows = false
  readonly #owner: CursorOwner
  #connection: Connection | undefined
  #header: ValueMap | undefined
  #columns: readonly string[] = []
  #buffer: Value[][] = []
  #bufferedBytes = 0
  readonly #floats = new ResultFloats()
  #found: RowsFound = 'none'

  #batchRows = 0
  #batchBytes = 0
  #batchStart = 0
  #fetchSize: number
  /** The server has more rows, and has not been asked for them. */
  #hasMore = false
  #wantsAll = false

  #summary: Summary | undefined
  #failure: { error: unknown } | undefined
  #reader: Settlers<Batch> | undefined
  #columnReaders: Settlers<readonly string[]>[] | undefined

  constructor(owner: CursorOwner, statement: Statement) {
    this.#owner = owner
    this.statement = statement
    const { fetchSize = firstFetchSize } = statement
    this.#fetchSize = Number.isFinite(fetchSize) ? fetchSize : everything
  }

  get database(): string | undefined {
    return this.#owner.database
  }

  get server(): ServerInfo | undefined {
    return this.#owner.server
  }

  get isFull(): boolean {
    return this.#bufferedBytes >= bufferBytes && !this.#owner.isStopping
  }

  get isSettled(): boolean {
    return this.#summary !== undefined || this.#failure !== undefined
  }

  read(options?: { all: boolean }): Promise<Batch> {
    if (options?.all) this.#wantsAll = true
    return new Promise((resolve, reject) => {
      this.#reader = { resolve, reject }
      this.#deliver()
    })
  }

  async discard(): Promise<Summary> {
    this.skipsRows = true
    this.#dropRows()
    const last = this.read()
    this.#proceed()
    return (await last).summary as Summary
  }

  cancel(): Promise<void> {
    return this.isSettled ? this.#owner.stopped() : this.#owner.stop()
  }

  columns(): Promise<readonly string[]> {
    if (this.#header) return Promise.resolve(this.#columns)
    if (this.#failure) return Promise.reject(this.#failure.error)
    return new Promise((resolve, reject) => {
      this.#columnReaders ??= []
      this.#columnReaders.push({ resolve, reject })
    })
  }

  /** Queues RUN and the first PULL. `whole` asks for every row, so that another request can follow in the same write. */
  queue(connection: Connection, extra: Extra, whole: boolean): void {
    const { text, parameters } = this.statement
    checkStatement(this.statement, connection.dialect)
    this.#connection = connection
    if (whole || !connection.capabilities.batches) this.#fetchSize = everything
    connection.channel.queue(Tag.run, [text, parameters, extra], {
      onSuccess: (header) => {
        connection.hasSentTimings ||= header.t_first !== undefined
        this.#onHeader(header)
      },
      onFailure: (failure) => this.#owner.onFailure(failure, 'run'),
      onIgnored: () => this.#owner.onIgnored(),
    })
    this.#queueFetch(connection)
  }

  finish(summary: Summary): void {
    this.#summary = summary
    this.#deliver()
  }

  /** Rows that came before a failure are still handed over, unless the reader has cancelled. */
  fail(error: unknown): void {
    if (this.isSettled) return
    this.#failure = { error }
    this.#hasMore = false
    if (this.#owner.wasCancelled) this.#dropRows()
    for (const reader of this.#columnReaders?.splice(0) ?? []) reader.reject(error)
    this.#deliver()
  }

  onRow(values: Value[], bytes: number, floats: Floats): void {
    if (this.#owner.hasFailed) return
    if (values.length !== this.#columns.length) {
      throw new ProtocolError(`The server sent a row of ${values.length} values for ${this.#columns.length} columns`)
    }
    if (this.#batchRows++ === 0) this.#batchStart = clock.now()
    this.#batchBytes += bytes
    this.#bufferedBytes += bytes
    // V8 gives up inlining `push` once it has met a new, empty array.
    this.#buffer[this.#buffer.length] = this.#floats.note(values, floats)
  }

  onSkippedRow(): void {
    this.#found = 'some'
  }

  onChunkEnd(): void {
    this.#deliver()
  }

  onSuccess(footer: ValueMap): void {
    if (this.#owner.hasFailed) return
    const connection = this.#connection as Connection
    connection.throwIfKilled(footer)
    if (this.#batchRows > 0) this.#found = 'some'
    if (footer.has_more === true) {
      this.#onBatchEnd()
      return
    }
    const found = this.#columns.length === 0 ? 'no columns' : this.#found
    this.#owner.onResultEnd(this, readSummary(this.#header ?? {}, footer, found, connection.server))
  }

  onFailure(failure: ValueMap): void {
    this.#owner.onFailure(failure, 'fetch')
  }

  onIgnored(): void {
    this.#owner.onIgnored()
  }

  #onHeader(header: ValueMap): void {
    this.#header = header
    this.#columns = asTexts(header.fields)
    this.#owner.onAccepted(header)
    for (const reader of this.#columnReaders?.splice(0) ?? []) reader.resolve(this.#columns)
  }

  #onBatchEnd(): void {
    if (this.#fetchSize === everything) throw new ProtocolError('The server held back rows when asked for all of them')
    if (this.statement.fetchSize === undefined) {
      const batch = { rows: this.#batchRows, bytes: this.#batchBytes, milliseconds: clock.now() - this.#batchStart }
      this.#fetchSize = nextFetchSize(batch, this.#wantsAll)
    }
    this.#batchRows = 0
    this.#batchBytes = 0
    this.#hasMore = true
    this.#owner.setFetching(false)
    if (this.#buffer.length === 0) this.#proceed()
    else this.#deliver()
  }

  #deliver(): void {
    const reader = this.#reader
    if (!reader) return
    const rows = this.#buffer
    const bytes = this.#bufferedBytes
    // While the work is being stopped, the reader waits to hear what came of it.
    if (this.#summary || (rows.length > 0 && (this.#failure || !this.#owner.isStopping))) {
      this.#reader = undefined
      this.#dropRows()
      reader.resolve({ columns: this.#columns, rows, bytes, floats: this.#floats, summary: this.#summary })
      this.#proceed()
    } else if (this.#failure) {
      this.#reader = undefined
      reader.reject(this.#failure.error)
    }
  }

  #dropRows(): void {
    this.#buffer = []
    this.#bufferedBytes = 0
  }

  /** The reader has taken all that came, so the next batch can travel while that is being used. */
  #proceed(): void {
    if (!this.#connection || this.isSettled) return
    const { channel } = this.#connection
    if (this.#hasMore && !this.#owner.isStopping) {
      this.#hasMore = false
      this.#queueFetch(this.#connection)
      channel.flush()
    }
    channel.updateFlow()
  }

  #queueFetch({ channel, capabilities }: Connection): void {
    if (this.skipsRows && this.#found === 'none') this.#found = 'unseen'
    if (this.skipsRows) this.#fetchSize = everything
    channel.queue(this.skipsRows ? Tag.discard : Tag.pull, fetchFields(this.#fetchSize, capabilities), this)
    this.#owner.setFetching(true)
  }
}
