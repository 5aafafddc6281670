import type * as native from 'cypherwire'
import { BookmarkedSession, type Turn } from './bridge/bookmarked-session.js'
import { sessionOptions } from './bridge/options.js'
import type { SessionConfig, SessionMode } from './config.js'
import { driverError } from './errors.js'
import type { Loose } from './loose.js'
import { type ManagedContext, manage, type TransactionWork } from './managed-transaction.js'
import type { Rules } from './mapping/mapping.js'
import type { RecordShape } from './result/record.js'
import { type Readers, RecordStream, type Started } from './result/record-stream.js'
import { Result } from './result/result.js'
import {
  type Query,
  type Statement,
  type TransactionConfig,
  toNativeQuery,
  toStatement,
  transactionOptions,
} from './statement.js'
import { TransactionControl, TransactionPromise } from './transaction.js'

type Mode = 'read' | 'write'

export function nativeMode(mode: SessionMode | undefined, name: string): Mode {
  if (mode === 'READ') return 'read'
  if ((mode ?? 'WRITE') === 'WRITE') return 'write'
  throw driverError(`${name} must be 'READ' or 'WRITE', but is '${mode}'`)
}

/** Work that runs in call order, and sees its own writes. It holds a connection only while work is open. */
export class Session {
  readonly #native: BookmarkedSession
  readonly #readers: Readers
  readonly #context: ManagedContext
  readonly #mode: Mode
  readonly #autoCommitRetry: native.RetryOptions | false
  readonly #closing = new AbortController()
  readonly #signal: AbortSignal
  #closed: Promise<void> | undefined
  #transaction: TransactionControl | undefined
  #latestStream: RecordStream | undefined
  #managing = false
  /** Brings the latest work to its end, which it reaches only after all earlier work. Never rejects. */
  #finishLatest: () => Promise<unknown> = async () => {}

  constructor(db: native.Driver, context: ManagedContext, config: SessionConfig, signal?: AbortSignal) {
    this.#context = context
    this.#readers = context.readers
    this.#mode = nativeMode(config.defaultAccessMode, 'defaultAccessMode')
    this.#autoCommitRetry = config.disableAutoCommitRetries ? false : { maxAttempts: 2 }
    this.#signal = signal ?? this.#closing.signal
    this.#native = new BookmarkedSession(db, sessionOptions(config), config.bookmarkManager ?? undefined)
  }

  /** One auto-commit statement. */
  run<R extends RecordShape = RecordShape>(
    query: Query,
    parameters?: Loose,
    transactionConfig?: TransactionConfig,
    parameterRules?: Rules,
  ): Result<R> {
    const statement = toStatement(query, parameters, parameterRules)
    const options = { ...this.#options(transactionConfig), mode: this.#mode, retry: this.#autoCommitRetry }
    let nativeQuery: Statement
    try {
      this.#checkFree('run a query')
      nativeQuery = toNativeQuery(statement)
    } catch (error) {
      return new Result(new RecordStream(statement, Promise.reject(error), this.#readers))
    }
    const started = this.#nextTurn().then(
      ({ session, shareBookmarks }): Started => ({
        result: session.run(nativeQuery, options),
        afterSuccess: shareBookmarks,
        leavingCancels: this.#mode === 'read',
      }),
    )
    const stream = new RecordStream(statement, started, this.#readers)
    this.#latestStream = stream
    this.#finishLatest = () => stream.keepAll()
    return new Result(stream)
  }

  beginTransaction(transactionConfig?: TransactionConfig): TransactionPromise {
    this.#checkFree('begin a transaction')
    const options = { ...this.#options(transactionConfig), mode: this.#mode }
    const transaction = new TransactionControl(this.#nextTurn(), options, this.#readers)
    this.#transaction = transaction
    this.#finishLatest = () => transaction.ended
    return new TransactionPromise(transaction)
  }

  /** A read transaction that is rerun on a transient failure. */
  executeRead<T>(work: TransactionWork<T>, transactionConfig?: TransactionConfig): Promise<T> {
    return this.#execute('read', work, transactionConfig)
  }

  /** A write transaction that is rerun on a transient failure, but never after a commit that may have happened. */
  executeWrite<T>(work: TransactionWork<T>, transactionConfig?: TransactionConfig): Promise<T> {
    return this.#execute('write', work, transactionConfig)
  }

  /** @deprecated The name in neo4j-driver 5 for `executeRead`. */
  readTransaction<T>(work: TransactionWork<T>, transactionConfig?: TransactionConfig): Promise<T> {
    return this.executeRead(work, transactionConfig)
  }

  /** @deprecated The name in neo4j-driver 5 for `executeWrite`. */
  writeTransaction<T>(work: TransactionWork<T>, transactionConfig?: TransactionConfig): Promise<T> {
    return this.executeWrite(work, transactionConfig)
  }

  lastBookmarks(): string[] {
    return this.#native.bookmarks()
  }

  /** Stops running work and rolls back an open transaction. A commit that was asked for is finished. */
  close(): Promise<void> {
    this.#closed ??= this.#close()
    return this.#closed
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  async #close(): Promise<void> {
    const transaction = this.#transaction
    if (transaction?.isOpen === false) await transaction.ended
    // Only when there is something to stop, since an abort builds an error and most sessions end idle.
    if (this.#managing || transaction?.isOpen || this.#latestStream?.isOpen) {
      this.#closing.abort(driverError('The session was closed', 'Neo.ClientError.Transaction.Terminated'))
    }
    if (transaction?.isOpen) await transaction.rollback()
    // A transaction function may itself be waiting for this call.
    if (!this.#managing) await this.#finishLatest()
    await this.#native.close()
  }

  async #execute<T>(mode: Mode, work: TransactionWork<T>, config: TransactionConfig | undefined): Promise<T> {
    this.#checkFree('begin a transaction')
    const options = this.#options(config)
    const turn = this.#nextTurn()
    this.#managing = true
    try {
      const { session, shareBookmarks } = await turn
      const value = await manage((attempt) => session[mode](attempt, options), work, this.#context)
      await shareBookmarks()
      return value
    } catch (error) {
      throw this.#readers.errors.read(error)
    } finally {
      this.#managing = false
    }
  }

  #options(config: TransactionConfig | undefined): native.BeginOptions {
    return { ...transactionOptions(config), signal: this.#signal }
  }

  #nextTurn(): Promise<Turn> {
    return this.#finishLatest().then(() => this.#native.nextTurn())
  }

  #checkFree(action: string): void {
    if (this.#closed) throw driverError(`Cannot ${action} on a closed session`)
    if (this.#managing || this.#transaction?.isOpen) {
      throw driverError(`Cannot ${action} on a session with an open transaction: use that one, or another session`)
    }
  }
}
