import {
  Cancellation,
  ConnectionError,
  type Cursor,
  CypherwireError,
  cancelled,
  notRun,
  type Outcome,
  ProtocolError,
  ServerError,
  type Statement,
  type TransportTx,
  type TxOptions,
} from '@cypherwire/core'
import { Caller } from './caller.js'
import { interrupt, rollBack, settlesWithin } from './cleanup.js'
import type { Head } from './client/connection.js'
import { Delivery } from './delivery.js'
import type { Directory } from './directory.js'
import { doubtedIfRepeat, transactionGone, withOutcome } from './failures.js'
import type { Network } from './network.js'
import type { Lease } from './pool.js'
import type { Ending } from './read/body-reader.js'
import { Remote } from './remote.js'
import { Results } from './results.js'
import { mergeHeaders } from './settings.js'
import type { Step, WireRequest } from './wires/wire.js'

/** How long a stop waits to learn the true outcome. The work of stopping goes on after it. */
const stopGrace = 1200
/** A rerun that overtook the stop would wait for the first attempt's locks, on one of the server's few threads. */
const graceAfterCut = 8000
const keepAliveLimits = { shortest: 250, longest: 20_000 }

/** What transactions share. */
export interface Host {
  readonly network: Network
  readonly directory: Directory
  /** The stops that are still under way. */
  readonly cleanups: Set<Promise<void>>
}

/** One transaction, explicit or auto-commit, from the wait for a connection to the release of its locks. */
export class HttpTransaction implements TransportTx {
  readonly #host: Host
  readonly #options: TxOptions
  readonly #isImplicit: boolean
  readonly #caller: Caller
  readonly #waits = new Cancellation()
  readonly #flight = new Cancellation()
  #lease: Lease | undefined
  #remote: Remote | undefined
  /** The latest call's work, which never rejects. Only a keep-alive can be under way when the next call comes. */
  #work: Promise<void> | undefined
  #results: Results | undefined
  #rejectCall: ((error: unknown) => void) | undefined
  /** The step that has been sent, and has not been answered in full. */
  #pending: Step | undefined
  #hasRun = false
  #isCommitted = false
  #failure: { readonly error: unknown } | undefined
  #stopping: Promise<void> | undefined
  #hasSettled = false
  #keepAlive: ReturnType<typeof setTimeout> | undefined

  constructor(host: Host, options: TxOptions, isImplicit: boolean) {
    this.#host = host
    this.#options = options
    this.#isImplicit = isImplicit
    this.#caller = new Caller(host.network.settings, options.auth, options.headers)
  }

  get expiresAt(): Date | undefined {
    return this.#remote?.expiresAt
  }

  get database(): string | undefined {
    return this.#remote?.database
  }

  run(statements: readonly Statement[], { commit }: { commit: boolean }): Cursor[] {
    const results = new Results(statements.length, this)
    this.#call(statements, commit, results).catch((error) => results.fail(error))
    return results.cursors
  }

  async renew(): Promise<void> {
    await this.#call([], false)
  }

  async commit(): Promise<{ bookmarks: readonly string[] }> {
    if (!this.#work && !this.#stopping) return { bookmarks: [] }
    return { bookmarks: await this.#call([], true) }
  }

  rollback(): Promise<void> {
    return this.#isCommitted ? Promise.resolve() : this.#stop(stopGrace)
  }

  /** A failure is reported only once the stop that it causes has settled, when the connection is free again. */
  #call(statements: readonly Statement[], commit: boolean, results = new Results(0, this)): Promise<readonly string[]> {
    clearTimeout(this.#keepAlive)
    return new Promise((resolve, reject) => {
      if (this.#stopping) return void this.#stop(stopGrace).then(() => reject(this.#verdict()))
      this.#results = results
      this.#rejectCall = reject
      this.#work = this.#perform(this.#work, statements, commit, results).then(resolve, (error) => {
        this.#failure ??= { error }
        const wasCut = error instanceof ConnectionError && error.cause !== undefined
        void this.#stop(wasCut ? graceAfterCut : stopGrace)
      })
    })
  }

  async #perform(
    earlier: Promise<void> | undefined,
    statements: readonly Statement[],
    commit: boolean,
    results: Results,
  ): Promise<readonly string[]> {
    let delivery: Delivery | undefined
    try {
      if (earlier) await earlier
      clearTimeout(this.#keepAlive)
      const remote = await this.#prepare(statements)
      const { server } = remote.endpoint
      const filter = this.#options.notifications ?? this.#host.network.settings.context.options.notifications
      delivery = new Delivery(results, server.info, remote.database, filter)
      let ending: Ending = {}
      for (const step of server.wire.plan(remote, statements, commit)) ending = await this.#send(remote, step, delivery)

      const bookmarks = (commit && ending.bookmarks) || []
      if (commit) {
        this.#isCommitted = true
        this.#release()
      } else if (this.#waits.reason) throw this.#waits.reason
      else this.#scheduleKeepAlive()
      if (this.#failure) throw this.#failure.error
      delivery.finish(bookmarks)
      return bookmarks
    } catch (error) {
      // A statement may fail before its header, and the one before it must not get the blame.
      delivery?.finishUnlessLast()
      throw await this.#judge(error)
    }
  }

  async #prepare(statements: readonly Statement[]): Promise<Remote> {
    const { network, directory } = this.#host
    const purpose = statements[0]?.text
    const hasHeaders = statements.some(({ headers }) => headers)
    this.#caller.statementHeaders = hasHeaders ? mergeHeaders(...statements.map(({ headers }) => headers)) : undefined
    this.#lease ??= await network.pool.acquire(purpose ?? 'an open transaction', this.#waits)
    if (purpose !== undefined) this.#lease.purpose = purpose
    if (this.#waits.reason) throw this.#waits.reason

    if (!this.#remote) {
      const { endpoint, database } = await directory.locate(this.#lease, this.#caller, this.#options, this.#waits)
      this.#remote = new Remote(endpoint, this.#options, database, this.#isImplicit)
      return this.#remote
    }
    await this.#caller.logIn(this.#waits)
    if (
      this.#remote.isIdInDoubt &&
      !(await this.#remote.exists(this.#lease, { waits: this.#waits, flight: this.#waits }))
    ) {
      throw transactionGone(this.#remote.expiresAt)
    }
    return this.#remote
  }

  async #send(remote: Remote, step: Step, delivery: Delivery): Promise<Ending> {
    const { endpoint } = remote
    const control = {
      waits: this.#waits,
      flight: this.#flight,
      inquiry: endpoint.server.isAlone ? () => remote.isRunning() : undefined,
      onSend: () => {
        this.#pending = step
        remote.noteSend()
      },
      onHead: (head: Head, request: WireRequest) => remote.noteHead(head, request),
      onRestart: () => {
        remote.id = undefined
      },
    }
    const lease = this.#lease as Lease
    const wasOpen = remote.id !== undefined && Date.now() < (remote.expiresAt?.getTime() ?? Number.POSITIVE_INFINITY)
    const ending = await endpoint.send(lease, remote, step, control, delivery).catch((error) => {
      const mayBeResent = !lease.member?.connection.isSocket
      throw mayBeResent && wasOpen && step.commit ? doubtedIfRepeat(error) : error
    })
    remote.noteEnding(ending)
    if (!step.commit && remote.id === undefined) throw new ProtocolError('The reply names no transaction')
    this.#pending = undefined
    this.#hasRun = true
    remote.mayBeOpen = !step.commit
    delivery.endReply(ending)
    return ending
  }

  /** Turns the failure of one request into that of the transaction, and notes what the server may still hold. */
  async #judge(error: unknown): Promise<unknown> {
    const remote = this.#remote
    const given = error instanceof CypherwireError ? error.outcome : undefined
    if (given === 'not-run') this.#pending = undefined
    const isAnswer = error instanceof ServerError && this.#pending !== undefined
    const outcome = isAnswer && given ? given : this.#outcomeOfSilence()
    if (remote && this.#pending) {
      // The server rolls back by itself when a statement fails, but not when it cannot read the request.
      remote.mayBeOpen = !isAnswer || (remote.id !== undefined && error.code.includes('.Request.'))
      if (error instanceof ConnectionError) remote.endpoint.server.wire.onReplyLost()
    }
    this.#pending = undefined
    if (!(error instanceof CypherwireError)) return outcome === 'not-run' ? notRun(error) : error

    this.#host.directory.noteFailure(error)
    if (this.#stopping && /\.(Terminated|LockClientStopped|TransactionExpired)$/.test(error.code))
      return cancelled(outcome)
    if (error.code === 'Cypherwire.TransactionExpired' && remote) remote.mayBeOpen = false
    const judged = withOutcome(error, outcome)
    await this.#caller.refused(judged, this.#waits)
    return judged
  }

  /** What is known without a word from the server. A transaction whose commit is never sent cannot commit. */
  #outcomeOfSilence(): Outcome {
    if (!this.#pending) return this.#hasRun ? 'rolled-back' : 'not-run'
    const mayStore = this.#pending.commit || (this.#isImplicit && this.#pending.statements.length > 0)
    return mayStore && this.#options.mode === 'write' ? 'unknown' : 'rolled-back'
  }

  #verdict(): unknown {
    this.#failure ??= { error: cancelled(this.#outcomeOfSilence()) }
    return this.#failure.error
  }

  /** Settles when the server has let go, or after `grace`, whichever is first. */
  async #stop(grace: number): Promise<void> {
    this.#stopping ??= this.#startStopping()
    if (!this.#hasSettled && !(await settlesWithin(this.#stopping, grace))) this.#lease?.pool.writeOff(this.#lease)
    this.#hasSettled = true
    if (!this.#isCommitted || this.#failure) this.#rejectCall?.(this.#verdict())
  }

  #startStopping(): Promise<void> {
    clearTimeout(this.#keepAlive)
    this.#waits.cancel(cancelled('not-run'))
    // A write that commits after all still owes its rows.
    if (this.#pending && this.#outcomeOfSilence() !== 'unknown') {
      this.#failure ??= { error: cancelled('rolled-back') }
      this.#results?.abandon()
    }
    this.#results?.stopPacing()

    const cleanup = this.#cleanUp().then(() => {
      this.#host.cleanups.delete(cleanup)
      this.#release()
    })
    this.#host.cleanups.add(cleanup)
    return cleanup
  }

  /** Resolves when nobody has to wait any longer, and never rejects. */
  async #cleanUp(): Promise<void> {
    if (this.#remote && this.#pending && this.#work) {
      await interrupt(this.#remote, this.#work)
      this.#flight.cancel(cancelled('unknown'))
    }
    await this.#work
    const remote = this.#remote
    if (remote?.mayBeOpen) await new Promise<void>((done) => rollBack(remote, this.#lease, done).then(done))
  }

  #release(): void {
    this.#lease?.pool.release(this.#lease)
    this.#lease = undefined
  }

  #scheduleKeepAlive(): void {
    if (!this.#options.keepAlive) return
    const { shortest, longest } = keepAliveLimits
    const halfway = ((this.expiresAt?.getTime() ?? Number.POSITIVE_INFINITY) - Date.now()) / 2
    // A failure is kept for the next call.
    this.#keepAlive = setTimeout(() => this.renew().catch(() => {}), Math.max(shortest, Math.min(halfway, longest)))
    this.#keepAlive.unref?.()
  }
}
