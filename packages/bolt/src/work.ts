import {
  Cancellation,
  type CypherwireError,
  cancelled,
  notRun,
  type Outcome,
  outcomeOfFailedCommit,
  type Summary,
  serverError,
  type TxOptions,
  UsageError,
  type ValueMap,
} from '@cypherwire/core'
import { type Connection, type Holder, isLoginFailure } from './connection.js'
import type { BoltCursor } from './cursor.js'
import { type Extra, readFailure, transactionExtra } from './messages.js'
import { asText } from './metadata.js'
import type { ConnectionSource, Lease } from './source.js'

/** A caller who waits for the server, and must hear if the work ends first. */
export interface Pending {
  fail(error: unknown): void
}

export type Step = 'begin' | 'run' | 'fetch' | 'commit'

/**
 * One transaction's time on a connection, from the claim to the release. Whatever ends it early, the server is stopped
 * and the connection is back in its pool or closed before the callers hear.
 */
export abstract class Work implements Holder {
  /** The home database that routing chose. */
  database: string | undefined
  /** Nothing more is sent from now on, other than to stop. */
  isStopping = false
  wasCancelled = false
  protected readonly options: TxOptions
  protected readonly pending = new Set<Pending>()
  /** Whether a request that commits has left, and is unanswered. */
  protected mayCommit = false
  protected hasSent = false
  readonly #source: ConnectionSource
  readonly #cancellation = new Cancellation()
  #lease: Lease | undefined
  #sendsAwaitingLease: ((connection: Connection) => void)[] | undefined
  #failure: CypherwireError | undefined
  #stopping: Promise<void> | undefined
  #hasEnded = false

  constructor(source: ConnectionSource, options: TxOptions) {
    this.#source = source
    this.options = options
  }

  get isSafeToLose(): boolean {
    return !this.mayCommit || this.options.mode === 'read'
  }

  /** The server has accepted a BEGIN or a RUN. */
  onAccepted(metadata: ValueMap): void {
    const lease = this.#lease
    if (!lease?.resolved || lease.database !== undefined || this.database !== undefined) return
    this.database = asText(metadata.db)
    if (this.database !== undefined) lease.resolved(this.database)
  }

  /** A PULL or DISCARD has been queued, or has been answered with more to come. */
  abstract setFetching(isFetching: boolean): void

  abstract onResultEnd(cursor: BoltCursor, summary: Summary): void

  /** Whether a failure in this step may have come from the commit itself. */
  protected abstract commitsIn(step: Step): boolean

  /** Whether nothing can have run before this step. */
  protected abstract startsWith(step: Step): boolean

  /** Ends the transaction on the server, or cuts the connection. Never rejects. */
  protected abstract interrupt(connection: Connection, hasFailed: boolean): Promise<unknown>

  onFailure(metadata: ValueMap, step: Step): void {
    if (this.#failure) return
    const failure = readFailure(metadata)
    const turnedAway = step === 'begin' || isLoginFailure(failure.code) || failure.diagnostics?._idempotent === true
    let outcome: Outcome = this.startsWith(step) && turnedAway ? 'not-run' : 'rolled-back'
    if (this.commitsIn(step)) outcome = outcomeOfFailedCommit(failure.code)
    this.mayCommit = false
    const isOurStop = this.wasCancelled && /\.(Terminated|LockClientStopped)$/.test(failure.code ?? '')
    this.#abort(isOurStop ? cancelled(outcome) : serverError(failure, outcome))
  }

  onIgnored(): void {
    this.mayCommit = false
    if (this.isStopping || !this.#lease) return
    this.#abort(Object.assign(this.#lease.connection.ignoredError(), { outcome: this.#outcomeSoFar() }))
  }

  onConnectionLost(error: CypherwireError): void {
    if (this.isStopping) return
    error.outcome = this.#outcomeSoFar()
    this.#abort(error)
  }

  /** Resolves when the work has ended and the connection is released. */
  stop(): Promise<void> {
    if (this.#hasEnded) return Promise.resolve()
    this.wasCancelled ||= !this.#failure
    this.#cancellation.cancel(cancelled('not-run'))
    return this.#windDown()
  }

  /** Waits for a stop that is under way, if there is one. */
  stopped(): Promise<void> {
    return this.#stopping ?? Promise.resolve()
  }

  /** Has `queue` add its requests once there is a connection, and sends them in one write. */
  protected send(purpose: string, waiters: readonly Pending[], queue: (connection: Connection) => void): void {
    if (this.#hasEnded) {
      const error = this.#failure ?? this.#endedError()
      for (const waiter of waiters) waiter.fail(error)
      return
    }
    for (const waiter of waiters) this.pending.add(waiter)
    if (this.isStopping) return
    if (this.#lease) this.#write(this.#lease.connection, queue)
    else if (this.#sendsAwaitingLease) this.#sendsAwaitingLease.push(queue)
    else this.#acquire(purpose, queue)
  }

  /** Ends the work for a reason of the driver's own, such as an option that Bolt cannot carry. */
  protected refuse(error: unknown): void {
    this.#abort(Object.assign(notRun(error), { outcome: this.#outcomeSoFar() }))
  }

  protected transactionExtra(connection: Connection): Extra {
    return transactionExtra(this.options, this.#lease?.database, connection.capabilities)
  }

  /** The server has confirmed the commit. A stop that lost the race still has its RESET to wait for. */
  protected complete(): void {
    this.mayCommit = false
    if (!this.isStopping) this.#release()
  }

  /** RESET overtakes running work on Neo4j. On Memgraph it waits its turn, and only a close stops that work. */
  protected async reset(connection: Connection, hasFailed: boolean): Promise<void> {
    if (connection.server.dialect === 'memgraph' && connection.channel.isBusy && !hasFailed)
      connection.channel.destroy()
    else await connection.reset()
  }

  #acquire(purpose: string, queue: (connection: Connection) => void): void {
    let acquired: Lease | Promise<Lease>
    try {
      acquired = this.#source.acquire({ options: this.options, cancellation: this.#cancellation, purpose })
    } catch (error) {
      this.refuse(error)
      return
    }
    if (!('then' in acquired)) {
      this.#start(acquired, [queue])
      return
    }
    const sends = [queue]
    this.#sendsAwaitingLease = sends
    acquired.then(
      (lease) => this.#start(lease, sends),
      (error) => this.refuse(error),
    )
  }

  #start(lease: Lease, sends: readonly ((connection: Connection) => void)[]): void {
    if (this.isStopping) {
      lease.release()
      return
    }
    const { connection } = lease
    this.#lease = lease
    connection.holder = this
    if (this.options.database === undefined) this.database = lease.database
    if (connection.channel.closedBy) this.onConnectionLost(connection.channel.closedBy)
    for (const queue of sends) if (!this.isStopping) this.#write(connection, queue)
  }

  #write(connection: Connection, queue: (connection: Connection) => void): void {
    try {
      queue(connection)
    } catch (error) {
      this.mayCommit = false
      this.refuse(error)
      return
    }
    this.hasSent = true
    connection.channel.flush()
  }

  #abort(error: CypherwireError): void {
    if (this.#hasEnded) return
    this.#failure ??= error
    void this.#windDown()
  }

  #windDown(): Promise<void> {
    if (!this.isStopping) {
      this.isStopping = true
      this.#stopping = this.#stopServerAndCallers()
    }
    return this.stopped()
  }

  async #stopServerAndCallers(): Promise<void> {
    const lease = this.#lease
    if (lease && this.hasSent && lease.connection.isOpen) {
      lease.connection.channel.updateFlow()
      await this.interrupt(lease.connection, this.#failure !== undefined)
    }
    this.#failure ??= this.#endedError()
    const { outcome, code } = this.#failure
    let reported: Promise<void> | undefined
    if (lease && code !== 'Cypherwire.Cancelled' && !(this.#failure instanceof UsageError)) {
      lease.failed?.(this.#failure)
      reported = lease.connection.reportFailure(this.#failure, this.#cancellation)
    }
    this.#releaseLease()
    // Credentials that fail when told of a refusal have the more useful thing to say.
    await reported?.catch((cause) => {
      if (!this.#cancellation.reason) this.#failure = Object.assign(notRun(cause), { outcome })
    })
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

  #outcomeSoFar(): Outcome {
    return this.mayCommit ? 'unknown' : this.hasSent ? 'rolled-back' : 'not-run'
  }

  #endedError(): CypherwireError {
    if (this.wasCancelled) return cancelled(this.#outcomeSoFar())
    return new UsageError('The transaction has already been committed', { outcome: 'not-run' })
  }
}
