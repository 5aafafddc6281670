import type * as native from 'cypherwire'
import { isSafeToRerun } from '../bridge/read-errors.js'
import { driverError } from '../errors.js'
import { RecordStream, type Started } from '../result/record-stream.js'
import { checkTransactionConfig, type Statement, type TransactionConfig, toNativeQuery } from '../statement.js'
import type { BookmarkedSession, Turn } from './bookmarked-session.js'
import type { SessionContext } from './context.js'
import { withRetries } from './retries.js'
import { TransactionControl } from './transaction-control.js'

export type Mode = 'read' | 'write'

/** The state of one session: its open work, and the order of its calls. */
export class SessionControl {
  readonly #native: BookmarkedSession
  readonly #context: SessionContext
  readonly #mode: Mode
  readonly #closing = new AbortController()
  readonly #signal: AbortSignal
  #closed: Promise<void> | undefined
  #transaction: TransactionControl | undefined
  #latestStream: RecordStream | undefined
  #managing = false
  /** Brings the latest work to its end, which it reaches only after all earlier work. Never rejects. */
  #finishLatest: () => Promise<unknown> = async () => {}

  /** `signal` stops the work in place of `close`. */
  constructor(session: BookmarkedSession, context: SessionContext, mode: Mode, signal?: AbortSignal) {
    this.#native = session
    this.#context = context
    this.#mode = mode
    this.#signal = signal ?? this.#closing.signal
  }

  bookmarks(): string[] {
    return this.#native.bookmarks()
  }

  run(statement: Statement, config: TransactionConfig | undefined): RecordStream {
    const options: native.RunOptions = { ...this.#options(this.#mode, config), retry: false }
    let query: Statement
    try {
      if (this.#closed) throw driverError('Cannot run query in a closed session.')
      if (this.#isBusy) throw busyError('Queries cannot be run directly')
      query = toNativeQuery(statement, this.#context.writer)
    } catch (error) {
      return new RecordStream(statement, Promise.reject(error), this.#context)
    }
    const retries = !this.#context.disableAutoCommitRetries
    const started = this.#nextTurn().then(
      ({ session, shareBookmarks }): Started => ({
        result: session.run(query, options),
        rerun: (error) => (retries && isSafeToRerun(error) ? session.run(query, options) : undefined),
        afterSuccess: shareBookmarks,
        leavingCancels: this.#mode === 'read',
      }),
    )
    const stream = new RecordStream(statement, started, this.#context)
    this.#latestStream = stream
    this.#finishLatest = () => stream.keepAll()
    return stream
  }

  begin(config: TransactionConfig | undefined): TransactionControl {
    const options = this.#options(this.#mode, config)
    this.#checkCanBegin()
    return this.#begin(options)
  }

  /** Runs a transaction function. A wrong config is thrown, and anything else is a rejection. */
  execute<T>(
    mode: Mode,
    work: (transaction: TransactionControl) => T | Promise<T>,
    config: TransactionConfig | undefined,
  ): Promise<T> {
    return this.#manage({ ...this.#options(mode, config), keepAlive: true }, work)
  }

  close(): Promise<void> {
    this.#closed ??= this.#close()
    return this.#closed
  }

  get #isBusy(): boolean {
    return this.#managing || this.#transaction?.isOpen === true
  }

  async #close(): Promise<void> {
    const transaction = this.#transaction
    const isCommitting = transaction?.state === 'committed'
    if (isCommitting) await transaction.ended
    // Only when there is something to stop, since an abort builds an error and most sessions end idle.
    if (this.#isBusy || transaction?.hasRunningStatements || this.#latestStream?.isRunning) {
      const reason = driverError(
        'The session was closed, so its transaction was terminated',
        'Neo.ClientError.Transaction.Terminated',
      )
      this.#closing.abort(reason)
      transaction?.abandon(reason)
    }
    await this.#finishLatest()
    await this.#native.close()
  }

  async #manage<T>(options: native.BeginOptions, work: (transaction: TransactionControl) => T | Promise<T>) {
    this.#checkCanBegin()
    this.#managing = true
    try {
      return await withRetries(() => this.#begin(options), work, this.#context, this.#signal)
    } finally {
      this.#managing = false
    }
  }

  #begin(options: native.BeginOptions): TransactionControl {
    const transaction = new TransactionControl(this.#nextTurn(), options, this.#context)
    this.#transaction = transaction
    this.#finishLatest = () => transaction.ended
    return transaction
  }

  #options(mode: Mode, config: TransactionConfig | undefined): native.BeginOptions {
    const { timeout: serverTimeout, metadata } = checkTransactionConfig(config)
    return {
      serverTimeout,
      metadata: metadata && this.#context.writer.parameters(metadata),
      mode,
      signal: this.#signal,
    }
  }

  #nextTurn(): Promise<Turn> {
    return this.#finishLatest().then(() => this.#native.nextTurn())
  }

  #checkCanBegin(): void {
    if (this.#closed) throw driverError('Cannot begin a transaction on a closed session.')
    if (this.#isBusy) throw busyError('You cannot begin a transaction')
  }
}

/** It has no code, so programs know it by these words. */
function busyError(refusal: string): Error {
  const advice = 'either run from within the transaction or use a different session'
  return driverError(`${refusal} on a session with an open transaction; ${advice}.`)
}
