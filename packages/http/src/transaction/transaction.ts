import {
  ConnectionError,
  type Cursor,
  CypherwireError,
  type Outcome,
  ProtocolError,
  ServerError,
  type ServerInfo,
  type Statement,
  type TransportTx,
  type TxOptions,
  UsageError,
} from '@cypherwire/core'
import {
  Cancellation,
  cancelled,
  clock,
  decideOutcome,
  mayWrite,
  notRun,
  type StopTimer,
  settlesWithin,
  timing,
  withOutcome,
} from '@cypherwire/core/internal'
import type { ApiRequest, RequestPlan } from '../apis/api.js'
import type { Head } from '../client/connection.js'
import { doubtedIfRepeat, transactionGone } from '../client/failures.js'
import { endedBy, type HttpClient, type HttpLease } from '../client/http-client.js'
import type { Ending } from '../json/body-reader.js'
import { Identity } from '../server/identity.js'
import type { Locator } from '../server/locator.js'
import { mergeHeaders } from '../settings.js'
import { CursorGroup } from './cursors.js'
import { planRequests } from './planning.js'
import { ServerTransaction } from './server-transaction.js'
import { interrupt, rollBack } from './stop.js'
import { ResultDispatcher } from './summaries.js'
import type { WriteGate, Writer } from './write-gate.js'

/** What transactions share. */
export interface Shared {
  readonly client: HttpClient
  readonly locator: Locator
  readonly gate: WriteGate
  /** The stops that are still under way. */
  readonly cleanups: Set<Promise<void>>
}

/**
 * An `unused` transaction has had no call. A failure or a rollback makes it `stopping`, and it is `stopped` once its
 * callers have been told, though the clean-up may go on. A commit that wins the race with a stop still ends `committed`.
 */
type State =
  | { readonly name: 'unused' | 'open' | 'committed' }
  | { readonly name: 'stopping'; readonly cleanup: Promise<void> }
  | { readonly name: 'stopped' }

/** One transaction, explicit or auto-commit, from the wait for a connection to the release of its locks. */
export class HttpTransaction implements TransportTx {
  readonly #shared: Shared
  readonly #options: TxOptions
  readonly #isImplicit: boolean
  readonly #identity: Identity
  readonly #beforeSend = new Cancellation()
  readonly #inFlight = new Cancellation()
  readonly #writer: Writer = { text: '' }
  #state: State = { name: 'unused' }
  #lease: HttpLease | undefined
  #opened: ServerTransaction | undefined
  /** The latest call's work, which never rejects. Only a keep-alive can be under way when the next call comes. */
  #work: Promise<void> | undefined
  #results: CursorGroup | undefined
  #rejectCall: ((error: unknown) => void) | undefined
  /** The step that has been sent, and has not been answered in full. */
  #pending: RequestPlan | undefined
  #failure: { readonly error: unknown } | undefined
  #stopKeepAlive: StopTimer | undefined

  constructor(shared: Shared, options: TxOptions, isImplicit: boolean) {
    this.#shared = shared
    this.#options = options
    this.#isImplicit = isImplicit
    this.#identity = new Identity(shared.client.settings, options.auth, options.headers)
  }

  get expiresAt(): Date | undefined {
    return this.#opened?.expiresAt
  }

  get database(): string | undefined {
    return this.#opened?.database
  }

  get server(): ServerInfo | undefined {
    return this.#opened?.endpoint.server.info
  }

  get #isStopped(): boolean {
    return this.#state.name === 'stopping' || this.#state.name === 'stopped'
  }

  run(statements: readonly Statement[], { commit }: { commit: boolean }): Cursor[] {
    const results = this.#newResults(statements.length)
    this.#results = results
    this.#call(statements, commit, results).catch((error) => results.fail(error))
    return results.cursors
  }

  async renew(): Promise<void> {
    await this.#call([], false)
  }

  async commit(): Promise<{ bookmarks: readonly string[] }> {
    if (this.#state.name === 'unused') return { bookmarks: [] }
    return { bookmarks: await this.#call([], true) }
  }

  rollback(): Promise<void> {
    return this.#stop(timing.stopTimeout)
  }

  /** A failure is reported only once the stop that it causes has settled, when the connection is free again. */
  #call(statements: readonly Statement[], commit: boolean, results = this.#newResults(0)): Promise<readonly string[]> {
    this.#stopKeepAlive?.()
    return new Promise((resolve, reject) => {
      if (this.#isStopped) return void this.#stop(timing.stopTimeout).then(() => reject(this.#finalError()))
      if (this.#state.name === 'unused') this.#state = { name: 'open' }
      this.#rejectCall = reject
      this.#work = this.#perform(this.#work, statements, commit, results).then(resolve, (error) => {
        this.#failure ??= { error }
        // A rerun that overtook the stop would wait for this attempt's locks, on one of the server's few threads.
        const wasCut = error instanceof ConnectionError && error.cause !== undefined
        void this.#stop(wasCut ? timing.lostAttemptStop : timing.stopTimeout)
      })
    })
  }

  async #perform(
    earlier: Promise<void> | undefined,
    statements: readonly Statement[],
    commit: boolean,
    results: CursorGroup,
  ): Promise<readonly string[]> {
    const { client, gate } = this.#shared
    const leaveGate = (): void => gate.leave(this.#writer)
    let dispatcher: ResultDispatcher | undefined
    try {
      if (earlier) await earlier
      this.#stopKeepAlive?.()
      const opened = await this.#prepare(statements)
      const { server } = opened.endpoint
      const filter = this.#options.notifications ?? client.settings.context.options.notifications
      // A statement that waits for its reader waits for no lock, and the reader may itself be about to write.
      dispatcher = new ResultDispatcher(results, server.info, opened.database, filter, leaveGate)
      const steps = planRequests(opened, statements, commit)
      let ending: Ending = {}
      for (const step of steps) {
        // The first turn lasts for the whole call, unless a statement gives it up to wait for its reader.
        const turn = this.#enterGate(step === steps[0] ? statements : step.statements)
        if (turn) await this.#waitForTurn(opened, turn, dispatcher)
        ending = await this.#send(opened, step, dispatcher)
      }
      leaveGate()

      const bookmarks = (commit && ending.bookmarks) || []
      if (commit) {
        this.#state = { name: 'committed' }
        this.#release()
      } else {
        this.#beforeSend.throwIfCancelled()
        this.#scheduleKeepAlive()
      }
      if (this.#failure) throw this.#failure.error
      dispatcher.finish(bookmarks)
      return bookmarks
    } catch (error) {
      // A statement may fail before its header, and the one before it must not get the blame.
      dispatcher?.finishUnlessLast()
      throw await this.#failureOf(error)
    } finally {
      results.stopPacing()
    }
  }

  /** Gives a promise only when one of the statements writes, and must wait. */
  #enterGate(statements: readonly Statement[]): Promise<void> | undefined {
    const { gate } = this.#shared
    if (this.#options.mode !== 'write' || gate.isRunning(this.#writer)) return undefined
    const write = statements.find(({ text }) => mayWrite(text))
    if (!write) return undefined
    this.#writer.text = write.text
    return gate.enter(this.#writer, this.#beforeSend)
  }

  /** An open transaction would expire in a long wait, so it is renewed meanwhile. */
  async #waitForTurn(opened: ServerTransaction, turn: Promise<void>, dispatcher: ResultDispatcher): Promise<void> {
    turn.catch(() => {})
    while (opened.id !== undefined && !(await settlesWithin(this.#renewalDelay(), turn))) {
      await this.#checkId(opened)
      await this.#send(opened, { statements: [], commit: false }, dispatcher)
    }
    await turn.catch((error) => Promise.reject(notRun(error)))
    await this.#checkId(opened)
  }

  async #prepare(statements: readonly Statement[]): Promise<ServerTransaction> {
    const { client, locator } = this.#shared
    const purpose = statements[0]?.text
    const hasHeaders = statements.some(({ headers }) => headers)
    this.#identity.statementHeaders = hasHeaders ? mergeHeaders(...statements.map(({ headers }) => headers)) : undefined
    this.#lease ??= await client.lease(purpose ?? 'an open transaction', this.#beforeSend)
    if (purpose !== undefined) this.#lease.slot.purpose = purpose
    this.#beforeSend.throwIfCancelled()

    if (!this.#opened) {
      const { endpoint, database } = await locator.locate(this.#lease, this.#identity, this.#options, this.#beforeSend)
      this.#opened = new ServerTransaction(endpoint, this.#options, database, this.#isImplicit)
      return this.#opened
    }
    await this.#checkId(this.#opened)
    return this.#opened
  }

  /** Renews the login, and makes sure that a restart has not given the transaction's id to another. */
  async #checkId(opened: ServerTransaction): Promise<void> {
    await this.#identity.logIn(this.#beforeSend)
    if (opened.isIdInDoubt && !(await opened.exists(this.#lease as HttpLease, endedBy(this.#beforeSend)))) {
      throw transactionGone(opened.expiresAt)
    }
  }

  async #send(opened: ServerTransaction, step: RequestPlan, dispatcher: ResultDispatcher): Promise<Ending> {
    const { endpoint } = opened
    const control = {
      beforeSend: this.#beforeSend,
      inFlight: this.#inFlight,
      onSend: () => {
        this.#pending = step
        opened.noteSend()
      },
      onHead: (head: Head, request: ApiRequest) => opened.noteHead(head, request),
      onRestart: () => {
        opened.id = undefined
      },
    }
    const lease = this.#lease as HttpLease
    const hadId = opened.id !== undefined
    const wasOverdue = clock.wallTime() >= (opened.expiresAt?.getTime() ?? Number.POSITIVE_INFINITY)
    const ending = await endpoint.send(lease, opened, step, control, dispatcher).catch((error) => {
      // The server may still commit an overdue transaction, so the time counts only where resending is not expected.
      const mayBeResent = endpoint.client.settings.mayResend || !(lease.slot.connection?.isSocket || wasOverdue)
      throw mayBeResent && hadId ? doubtedIfRepeat(error, step.commit) : error
    })
    opened.noteEnding(ending)
    if (!step.commit && opened.id === undefined) throw new ProtocolError('The reply names no transaction')
    this.#pending = undefined
    opened.mayBeOpen = !step.commit
    dispatcher.endReply(ending)
    return ending
  }

  /** Turns the failure of one request into that of the transaction, and notes what the server may still hold. */
  async #failureOf(error: unknown): Promise<unknown> {
    const opened = this.#opened
    const given = error instanceof CypherwireError ? error.outcome : undefined
    // Where the client resends, what was turned away may be the second copy of a request that has committed.
    const mayFollowCommit =
      given === 'not-run' &&
      this.#shared.client.settings.mayResend &&
      !(error instanceof UsageError) &&
      this.#outcomeWithoutReply() === 'unknown'
    if (given === 'not-run' && !mayFollowCommit) this.#pending = undefined
    const isAnswer = error instanceof ServerError && this.#pending !== undefined && !mayFollowCommit
    const outcome = isAnswer && given ? given : this.#outcomeWithoutReply()
    if (opened && this.#pending) {
      // The server rolls back by itself when a statement fails, but not when it cannot read the request.
      opened.mayBeOpen = !isAnswer || (opened.id !== undefined && error.code.includes('.Request.'))
      if (error instanceof ConnectionError) opened.endpoint.server.api.onReplyLost()
    }
    this.#pending = undefined
    if (!(error instanceof CypherwireError)) return withOutcome(error, outcome)

    this.#shared.locator.noteFailure(error)
    if (this.#isStopped && /\.(Terminated|LockClientStopped|TransactionExpired)$/.test(error.code))
      return cancelled(outcome)
    // A server that asks to be left alone is not searched for a read, which holds no locks.
    const isLeftAlone = error.retryAfter !== undefined && this.#options.mode === 'read'
    if (opened && (isLeftAlone || error.code === 'Cypherwire.TransactionExpired')) opened.mayBeOpen = false
    return this.#identity.refused(withOutcome(error, outcome), this.#beforeSend)
  }

  /** What is known without a word from the server. A transaction whose commit is never sent cannot commit. */
  #outcomeWithoutReply(): Outcome {
    const step = this.#pending
    const commits = step && (step.commit || (this.#isImplicit && step.statements.length > 0))
    if (commits && this.#options.mode === 'write') return decideOutcome({ sent: 'commit' })
    return decideOutcome({ sent: step || this.#opened?.id !== undefined ? 'statements' : 'nothing' })
  }

  #finalError(): unknown {
    this.#failure ??= { error: cancelled(this.#outcomeWithoutReply()) }
    return this.#failure.error
  }

  /** Settles when the server has let go, or after `grace`, whichever is first. */
  async #stop(grace: number): Promise<void> {
    if (this.#state.name === 'unused' || this.#state.name === 'open') this.#startStopping()
    const state = this.#state
    if (state.name === 'stopping' && !(await settlesWithin(grace, state.cleanup))) {
      this.#lease?.pool.abandon(this.#lease.slot)
      this.#shared.gate.end(this.#writer)
    }
    if (this.#state.name === 'stopping') this.#state = { name: 'stopped' }
    if (this.#state.name === 'stopped' || this.#failure) this.#rejectCall?.(this.#finalError())
  }

  #startStopping(): void {
    this.#stopKeepAlive?.()
    this.#beforeSend.cancel(cancelled('not-run'))
    // A write that commits after all still owes its rows.
    if (this.#pending && this.#outcomeWithoutReply() !== 'unknown') {
      this.#failure ??= { error: cancelled('rolled-back') }
      this.#results?.abandon()
    }
    this.#results?.stopPacing()

    const cleanup = this.#cleanUp().then(() => {
      this.#shared.cleanups.delete(cleanup)
      this.#release()
    })
    this.#shared.cleanups.add(cleanup)
    this.#state = { name: 'stopping', cleanup }
  }

  /** Resolves when nobody has to wait any longer, and never rejects. */
  async #cleanUp(): Promise<void> {
    if (this.#opened && this.#pending && this.#work) {
      await interrupt(this.#opened, this.#work)
      this.#inFlight.cancel(cancelled('unknown'))
    }
    await this.#work
    const opened = this.#opened
    if (opened?.mayBeOpen) await new Promise<void>((done) => rollBack(opened, this.#lease, done).then(done))
  }

  /** A statement whose reply was lost holds its thread until it is stopped, so only now does it leave the gate. */
  #release(): void {
    this.#shared.gate.end(this.#writer)
    this.#lease?.pool.release(this.#lease.slot)
    this.#lease = undefined
  }

  #newResults(count: number): CursorGroup {
    const { maxBufferedRows = Number.POSITIVE_INFINITY } = this.#shared.client.settings.context
    return new CursorGroup(count, this, maxBufferedRows)
  }

  /** A caller who is still reading rows is not idle, though the server has long sent them all. */
  #scheduleKeepAlive(): void {
    const isWanted = (): boolean => this.#options.keepAlive === true || this.#results?.hasUnreadRows === true
    if (!isWanted()) return
    const delay = this.#renewalDelay()
    // A failure is kept for the next call.
    this.#stopKeepAlive = clock.after(delay, () => isWanted() && this.renew().catch(() => {}), 'background')
  }

  #renewalDelay(): number {
    const left = (this.expiresAt?.getTime() ?? Number.POSITIVE_INFINITY) - clock.wallTime()
    return Math.max(timing.shortestRenewal, Math.min(left, timing.httpIdleLimit) / 2)
  }
}
