import type { TransactionState } from '../api/contracts.js'
import { CypherwireError, OutcomeUnknownError, UsageError } from '../api/errors.js'
import type { Summary } from '../api/summary.js'
import { commitsByItself } from '../cypher/classify.js'
import { timing } from '../options/timing.js'
import type { ResultStream } from '../result/result-stream.js'
import { Cancellation } from '../wire/cancellation.js'
import { Queue } from '../wire/queue.js'
import type { Cursor, Statement, TransportTx, TxOptions } from '../wire/transport.js'
import { settlesWithin } from '../wire/waiting.js'
import type { Call } from './call.js'
import { awaitOutcome, outcomeOf, outcomeUnknown, partlyStored } from './failures.js'

/** A statement, where its rows go, and who hears of its end. */
export interface StatementRequest {
  readonly statement: Statement
  readonly stream: ResultStream
  readonly onEnd: { finish(summary: Summary): void; fail(error: unknown): void }
}

/** Statements, a renewal or the commit: what takes its turn on the transaction's connection. */
interface Operation {
  perform(wire: TransportTx): Promise<void>
  fail(error: unknown): void
  readonly requests?: readonly StatementRequest[]
}

export interface EngineOptions {
  /** Whether the transaction is renewed while it is idle, unless the caller says. */
  readonly keepAlive: boolean
  /** Nothing is sent before this resolves. */
  readonly turn?: Promise<void> | undefined
  /** Called once, when the transaction has ended and its connection is free. */
  readonly onEnd?: () => void
}

/** In characters. It keeps a long transaction from holding the text of all its statements. */
const mostUnclassifiedText = 65_536

/** The rules that explicit and managed transactions share: call order, the first failure, and the truth about commits. */
export class TransactionEngine {
  state: TransactionState = 'open'
  /** The first thing that went wrong. It decides what every later call answers. */
  failure: { readonly error: unknown; readonly isCallers?: boolean } | undefined
  /** Once it has failed: a statement that commits by itself had left, so the rollback did not undo everything. */
  hasSelfCommitted = false
  /** What the commit gave. */
  bookmarks: readonly string[] = []
  /** Fires when the call or one of its statements is aborted, and when the transaction ends without a commit. */
  readonly cancellation = new Cancellation()

  readonly #call: Call
  readonly #options: EngineOptions
  readonly #turn: Promise<void> | undefined
  #opened: { readonly wire: TransportTx; readonly options: TxOptions } | undefined
  /** The first is the one that is running. */
  readonly #operations = new Queue<Operation>()
  /** With the wire now. They may yet turn out never to have left. */
  #sending: readonly Statement[] | undefined
  /** Sent, and not classified yet: only a failure needs the answer, so work that succeeds does not pay for it. */
  readonly #unclassified: string[] = []
  #unclassifiedLength = 0
  #latestRequests: readonly StatementRequest[] | undefined
  /** Once the commit of a write is `sent`, a failure no longer proves that nothing was stored. */
  #commit: 'not asked for' | 'queued' | 'sent' = 'not asked for'
  #runningWrites = 0
  #released: Promise<void> | undefined

  constructor(call: Call, options: EngineOptions) {
    this.#call = call
    this.#options = options
    this.#turn = options.turn?.catch((error) => this.fail(error))
    this.cancellation.follow(call.cancellation).subscribe((reason) => {
      if (!this.#mayHaveStored) this.fail(reason, true)
    })
  }

  get acceptsWork(): boolean {
    return this.state === 'open' && this.#commit === 'not asked for'
  }

  /** Whether the commit was sent, and may have been stored though the transaction failed. */
  get isCommitInDoubt(): boolean {
    return this.state === 'unknown' && this.#mayHaveStored
  }

  get expiresAt(): Date | undefined {
    return this.state === 'open' ? this.#opened?.wire.expiresAt : undefined
  }

  get #mayHaveStored(): boolean {
    return this.#commit === 'sent' && this.#call.mode === 'write'
  }

  /** Throws the reason why no more work, or with `commits` no commit, can be taken. */
  checkOpen(commits = false): void {
    if (commits && this.#runningWrites > 0) {
      this.fail(
        new UsageError('The transaction was due to commit while a write() function inside it still ran: await it'),
      )
    }
    if (this.acceptsWork) return
    if (this.failure) throw this.failure.error
    if (this.state === 'open') throw new UsageError('The transaction is being committed, and takes no more work')
    throw new UsageError(`The transaction has already been ${this.state === 'committed' ? 'committed' : 'rolled back'}`)
  }

  run(requests: readonly StatementRequest[], commit: boolean): void {
    const fail = (error: unknown): void => {
      for (const { onEnd } of requests) onEnd.fail(error)
    }
    this.#enqueue({ requests, perform: (wire) => this.#run(wire, requests, commit), fail }, commit)
  }

  renew(): Promise<void> {
    return new Promise((resolve, fail) => this.#enqueue({ perform: (wire) => wire.renew().then(resolve), fail }, false))
  }

  commit(): Promise<void> {
    return new Promise((resolve, fail) => {
      const perform = (wire: TransportTx): Promise<void> => {
        const committing = wire.commit().then(({ bookmarks }) => this.#confirm(bookmarks))
        return this.#awaitCommit(committing, () => {}).then(resolve)
      }
      this.#enqueue({ perform, fail }, true)
    })
  }

  /** Runs a `write` function that has joined the transaction. There are no savepoints, so half of it must not commit. */
  async asOneWrite<T>(work: () => Promise<T>): Promise<T> {
    this.#runningWrites++
    try {
      return await work()
    } catch (error) {
      this.fail(error, true)
      throw error
    } finally {
      this.#runningWrites--
    }
  }

  /** Stops whatever is running. A commit that has been asked for is left to finish. */
  async rollback(): Promise<void> {
    if (this.acceptsWork) {
      this.#end('rolled back', new UsageError('The transaction was rolled back before this statement finished'))
    } else if (this.state === 'open') {
      await new Promise((resolve) => this.#push({ perform: async () => resolve(undefined), fail: resolve }))
    }
    await this.#released
  }

  /** Rolls back once the statements that have started are done. */
  finishAndRollBack(reason: string): void {
    if (!this.acceptsWork) return
    const perform = async (): Promise<void> => {
      const error = new UsageError(reason)
      this.#classifySent()
      this.failure = { error: this.hasSelfCommitted ? partlyStored(error) : error }
      this.#end('rolled back', this.failure.error)
    }
    this.#push({ perform, fail() {} })
  }

  /** Something else needs the wire, so the latest results are buffered. The earlier ones already are. */
  bufferRows(): void {
    for (const { stream } of this.#latestRequests ?? []) stream.bufferRest()
  }

  /** For the signal or the timeout of one statement. */
  abort(reason: Error): void {
    if (this.state === 'open') this.cancellation.cancel(reason)
  }

  /** `isCallers` marks an abort's reason, or what the caller's own code threw. Neither is a reason to retry. */
  fail(cause: unknown, isCallers = false): void {
    if (this.state !== 'open') return
    this.#classifySent()
    const error = this.hasSelfCommitted ? partlyStored(cause) : cause
    this.failure = { error, isCallers }
    const expired = error instanceof CypherwireError && error.code === 'Cypherwire.TransactionExpired'
    const unknown = this.#mayHaveStored && error instanceof OutcomeUnknownError
    this.#end(unknown ? 'unknown' : expired ? 'expired' : 'failed', error)
  }

  #enqueue(operation: Operation, commits: boolean): void {
    this.checkOpen(commits)
    if (commits) this.#commit = 'queued'
    this.#push(operation)
  }

  #push(operation: Operation): void {
    this.bufferRows()
    this.#latestRequests = operation.requests
    this.#operations.push(operation)
    if (this.#operations.length === 1) void this.#performOperations()
  }

  async #performOperations(): Promise<void> {
    try {
      if (this.#turn) await this.#turn
      for (let operation = this.#operations.first; operation; operation = this.#operations.first) {
        await operation.perform(this.#open())
        this.#call.keepDatabase(this.#opened?.wire.database)
        this.#noteSent()
        if (this.#unclassifiedLength > mostUnclassifiedText) this.#classifySent()
        this.#operations.shift()
      }
    } catch (error) {
      this.#call.keepDatabase(this.#opened?.wire.database)
      const outcome = outcomeOf(error)
      if (outcome === 'not-run') this.#sending = undefined
      this.#classifySent()
      const { isCancelled, reason } = this.cancellation
      let failure = isCancelled ? reason : error
      if (this.hasSelfCommitted) failure = partlyStored(failure)
      else if (this.#mayHaveStored && outcome === 'unknown') failure = outcomeUnknown(failure)
      const site = this.#operations.first?.requests?.[0]?.stream.site
      this.fail(site ? site.stamp(failure) : failure, isCancelled)
    }
  }

  #noteSent(): void {
    if (!this.#sending) return
    for (const { text } of this.#sending) {
      this.#unclassified.push(text)
      this.#unclassifiedLength += text.length
    }
    this.#sending = undefined
  }

  #classifySent(): void {
    this.#noteSent()
    const texts = this.#unclassified.splice(0)
    this.#unclassifiedLength = 0
    if (texts.length === 0 || this.hasSelfCommitted) return
    const dialect = this.#call.scope.runtime.dialectOf(this.#opened?.wire.server)
    this.hasSelfCommitted = [...new Set(texts)].some((text) => commitsByItself(text, dialect, 'transaction'))
  }

  #open(): TransportTx {
    if (!this.#opened) {
      const options = this.#call.txOptions(this.#options.keepAlive)
      this.#opened = { wire: this.#call.scope.runtime.transport.begin(options), options }
    }
    return this.#opened.wire
  }

  #run(wire: TransportTx, requests: readonly StatementRequest[], commit: boolean): Promise<void> {
    const statements = requests.map(({ statement }) => statement)
    const cursors = wire.run(statements, { commit })
    if (this.#call.mode === 'write') this.#sending = statements
    const reading = this.#readResults(requests, cursors, commit)
    if (!commit) return reading
    return this.#awaitCommit(reading, () => {
      for (const { stream } of requests) stream.hold()
      for (const cursor of cursors) cursor.cancel().catch(() => {})
    })
  }

  async #readResults(
    requests: readonly StatementRequest[],
    cursors: readonly Cursor[],
    commit: boolean,
  ): Promise<void> {
    for (const [index, { stream, onEnd }] of requests.entries()) {
      const summary = await stream.readFrom(cursors[index] as Cursor)
      if (commit && index === requests.length - 1) this.#confirm(summary.bookmarks)
      if (this.state !== 'open' && this.state !== 'committed') return
      onEnd.finish(summary)
    }
  }

  #awaitCommit(work: Promise<void>, stop: () => void): Promise<void> {
    this.#commit = 'sent'
    return this.#mayHaveStored ? awaitOutcome(work, this.cancellation, stop) : work
  }

  #confirm(bookmarks: readonly string[]): void {
    // Even a confirmation that comes too late for the caller must be visible to later calls.
    if (bookmarks.length > 0) this.#call.scope.bookmarks.replace(this.#opened?.options.bookmarks ?? [], bookmarks)
    if (this.state !== 'open') return
    this.state = 'committed'
    this.bookmarks = bookmarks
    this.cancellation.release()
    this.#options.onEnd?.()
  }

  /** Pending calls hear of the end only when the server has let go, so that a retry does not wait on its own locks. */
  #end(state: TransactionState, error: unknown): void {
    // An abort in mid-commit has already waited for as long as it may.
    const hasWaited = this.#mayHaveStored && this.cancellation.isCancelled
    this.#classifySent()
    this.state = this.hasSelfCommitted ? 'unknown' : state
    const pending = Array.from({ length: this.#operations.length }, () => this.#operations.shift() as Operation)
    const rollback = this.#opened?.wire.rollback().catch(() => {})
    const released = rollback && !hasWaited ? settlesWithin(timing.abortGrace, rollback) : Promise.resolve()
    this.#released = released.then(() => {
      this.#options.onEnd?.()
      for (const operation of pending) operation.fail(error)
    })
    this.cancellation.cancel(error as Error)
  }
}
