import {
  type CypherwireError,
  type ServerFailure,
  type ServerInfo,
  type Statement,
  type Summary,
  serverError,
  type TxOptions,
  UsageError,
  type ValueMap,
} from '@cypherwire/core'
import {
  amended,
  Cancellation,
  cancelled,
  decideOutcome,
  type FailureFacts,
  type FailureReply,
  type ServerDialect,
  withOutcome,
} from '@cypherwire/core/internal'
import type { Connection, Holder } from '../connection/connection.js'
import type { BoltLease, ConnectionSource } from '../connection/source.js'
import { type Extra, readFailure, transactionExtra } from '../protocol/messages.js'
import { asText } from '../protocol/metadata.js'
import type { CursorOwner, Pending, PendingResult, RequestName } from './cursor-owner.js'
import { hasWritten, survivesRollback, writeInReadMode } from './read-mode.js'
import { type Payload, repeatSafety } from './repeat-safety.js'

type Queueing = (connection: Connection) => void

/**
 * What auto-commit and explicit transactions share: their time on a connection, from the claim to the release. Whatever
 * ends one early, the server is stopped and the connection is back in its pool or closed before the callers hear.
 */
export abstract class LeasingTransaction implements CursorOwner, Holder {
  database: string | undefined
  server: ServerInfo | undefined
  isStopping = false
  wasCancelled = false
  protected readonly options: TxOptions
  protected readonly pending = new Set<Pending>()
  /** Whether a request that commits has left, and is unanswered. */
  protected mayCommit = false
  /** Whether read mode is left to the driver, which then ends the transaction with ROLLBACK and never with COMMIT. */
  protected guardsReadMode = false
  readonly #source: ConnectionSource
  readonly #cancellation = new Cancellation()
  #lease: BoltLease | undefined
  #sendsAwaitingLease: Queueing[] | undefined
  #databaseToName: string | undefined
  /** A write and its commit were sent early, on a connection that has not been heard from. */
  #isInDoubt = false
  #hasSent = false
  #failure: CypherwireError | undefined
  #stopping: Promise<void> | undefined
  #hasEnded = false

  constructor(source: ConnectionSource, options: TxOptions) {
    this.#source = source
    this.options = options
  }

  get hasFailed(): boolean {
    return this.#failure !== undefined
  }

  get #sent(): FailureFacts['sent'] {
    return this.mayCommit || this.#isInDoubt ? 'commit' : this.#hasSent ? 'statements' : 'nothing'
  }

  abstract setFetching(isFetching: boolean): void

  abstract onResultEnd(cursor: PendingResult, summary: Summary): void

  /** Which request of the outcome table a failed request was. */
  protected abstract requestOf(request: RequestName, failure: ServerFailure, dialect: ServerDialect): FailureReply['to']

  /** Ends the transaction on the server, or cuts the connection. Never rejects. */
  protected abstract interrupt(connection: Connection): Promise<unknown>

  /** Forgets what was queued early, since it is to be sent on another connection. */
  protected forgetEarlyWork(): void {}

  onAccepted(metadata: ValueMap): void {
    const lease = this.#lease
    if (!lease?.resolved || lease.database !== undefined || this.database !== undefined) return
    this.database = asText(metadata.db)
    if (this.database !== undefined) lease.resolved(this.database)
  }

  onFailure(metadata: ValueMap, request: RequestName): void {
    if (this.#failure || !this.#lease) return
    const failure = readFailure(metadata)
    const { dialect } = this.#lease.connection
    const reply = { to: this.requestOf(request, failure, dialect), failure, dialect }
    const outcome = this.#isInDoubt ? 'unknown' : decideOutcome({ sent: this.#sent, reply })
    this.mayCommit = false
    const isOurStop = this.wasCancelled && /\.(Terminated|LockClientStopped)$/.test(failure.code ?? '')
    this.#abort(isOurStop ? cancelled(outcome) : serverError(failure, outcome, dialect))
  }

  onIgnored(): void {
    this.mayCommit = false
    if (!this.isStopping && this.#lease) this.fail(this.#lease.connection.ignoredError())
  }

  onConnectionLost(error: CypherwireError): void {
    if (!this.isStopping) this.fail(error)
  }

  stop(): Promise<void> {
    if (this.#hasEnded) return Promise.resolve()
    this.wasCancelled ||= !this.#failure
    this.#cancellation.cancel(cancelled('not-run'))
    return this.#startStopping()
  }

  stopped(): Promise<void> {
    return this.#stopping ?? Promise.resolve()
  }

  /** Has `queue` add its requests once there is a connection, and sends them in one write. */
  protected send(purpose: string, waiters: readonly Pending[], queue: Queueing, payload?: Payload): void {
    if (this.#hasEnded) {
      const error = this.#failure ?? this.#endedError()
      for (const waiter of waiters) waiter.fail(error)
      return
    }
    for (const waiter of waiters) this.pending.add(waiter)
    if (this.isStopping) return
    if (this.#lease) this.#write(this.#lease.connection, queue)
    else if (this.#sendsAwaitingLease) this.#sendsAwaitingLease.push(queue)
    else this.#acquire(purpose, queue, payload)
  }

  /** Ends the transaction for a reason that is no reply of the server's. */
  protected fail(error: unknown): void {
    this.#abort(withOutcome(error, decideOutcome({ sent: this.#sent })))
  }

  /** The server has confirmed a commit that it should have ignored, so nothing can be promised about the write. */
  protected doubtFailure(): void {
    this.#failure &&= amended(this.#failure, { outcome: 'unknown' })
  }

  protected transactionExtra(connection: Connection): Extra {
    return transactionExtra(this.options, this.#databaseToName, connection)
  }

  /** Throws for a write that the rollback of a guarded read would not undo. */
  protected checkRead({ text }: Statement): void {
    if (this.guardsReadMode && survivesRollback(text)) throw writeInReadMode()
  }

  /** Fails a guarded read whose statement has written, and says whether it did. */
  protected failIfWritten({ statement }: PendingResult, summary: Summary): boolean {
    if (!this.guardsReadMode || !hasWritten(statement, summary)) return false
    this.fail(writeInReadMode())
    return true
  }

  /** The server has confirmed the commit. A stop that lost the race still has its RESET to wait for. */
  protected complete(): void {
    this.mayCommit = false
    if (!this.isStopping) this.#release()
  }

  protected async reset(connection: Connection): Promise<void> {
    const isAtWork = connection.channel.isBusy && !this.hasFailed
    if (isAtWork && !connection.dialect.resetInterrupts) connection.channel.destroy()
    else await connection.reset()
  }

  #acquire(purpose: string, queue: Queueing, payload: Payload | undefined): void {
    let commitsEarly = false
    const sendEarly = (connection: Connection, database: string | undefined): void => {
      const safety = payload && repeatSafety(payload, this.options, connection)
      if (!safety || this.isStopping || this.#isInDoubt) return
      this.#databaseToName = database
      this.forgetEarlyWork()
      queue(connection)
      // Until the lease comes, a failure is the connection's and says nothing about this work.
      commitsEarly = this.mayCommit
      this.mayCommit = false
      this.#isInDoubt = safety === 'may be stored twice'
    }
    let acquired: BoltLease | Promise<BoltLease>
    try {
      acquired = this.#source.acquire({ options: this.options, cancellation: this.#cancellation, purpose, sendEarly })
    } catch (error) {
      this.fail(error)
      return
    }
    if (!('then' in acquired)) {
      this.#start(acquired, [queue], false)
      return
    }
    const sends = [queue]
    this.#sendsAwaitingLease = sends
    acquired.then(
      (lease) => this.#start(lease, sends, commitsEarly),
      (error) => this.fail(error),
    )
  }

  #start(lease: BoltLease, sends: Queueing[], commitsEarly: boolean): void {
    if (this.isStopping) {
      lease.release()
      return
    }
    const { connection } = lease
    this.#lease = lease
    this.server = connection.server
    connection.holder = this
    this.guardsReadMode = !connection.dialect.enforcesReadMode && this.options.mode === 'read'
    if (this.options.database === undefined) this.database = lease.database
    this.#databaseToName = lease.database
    if (lease.hasEarlyWork) {
      sends.shift()
      this.#hasSent = true
      this.#isInDoubt = false
      this.mayCommit = commitsEarly
      connection.channel.releaseEarlyWork()
    } else this.forgetEarlyWork()
    if (connection.channel.closedBy && this.#lease) this.onConnectionLost(connection.channel.closedBy)
    for (const queue of sends) if (!this.isStopping) this.#write(connection, queue)
  }

  #write(connection: Connection, queue: Queueing): void {
    try {
      queue(connection)
    } catch (error) {
      connection.channel.dropUnflushed()
      this.mayCommit = false
      this.fail(error)
      return
    }
    this.#hasSent = true
    connection.channel.flush()
  }

  #abort(error: CypherwireError): void {
    if (this.#hasEnded) return
    this.#failure ??= error
    void this.#startStopping()
  }

  #startStopping(): Promise<void> {
    if (!this.isStopping) {
      this.isStopping = true
      this.#stopping = this.#stopServerAndCallers()
    }
    return this.stopped()
  }

  async #stopServerAndCallers(): Promise<void> {
    const lease = this.#lease
    if (lease && this.#hasSent && lease.connection.isOpen) {
      lease.connection.channel.updateFlow()
      await this.interrupt(lease.connection)
    }
    this.#failure ??= this.#endedError()
    const isOwnDoing = this.#failure.code === 'Cypherwire.Cancelled' || this.#failure instanceof UsageError
    const reported = isOwnDoing ? undefined : lease?.failed(this.#failure)
    this.#releaseLease()
    this.#failure = (await reported) ?? this.#failure
    this.#hasEnded = true
    for (const waiter of this.pending) waiter.fail(this.#failure)
    this.pending.clear()
  }

  #release(): void {
    this.#hasEnded = true
    this.#releaseLease()
  }

  #releaseLease(): void {
    const lease = this.#lease
    if (!lease) return
    this.#lease = undefined
    lease.connection.holder = undefined
    lease.release()
  }

  #endedError(): CypherwireError {
    if (this.wasCancelled) return cancelled(decideOutcome({ sent: this.#sent }))
    return new UsageError('The transaction has already been committed', { outcome: 'not-run' })
  }
}
