import type { TransactionState } from '../api.js'
import type { Call } from '../call.js'
import { abortGrace, withinGrace } from '../deadline.js'
import { CypherwireError, OutcomeUnknownError, UsageError } from '../errors.js'
import { outcomeOf, outcomeUnknown } from '../outcome.js'
import { pump } from '../result/pump.js'
import type { RowBuffer } from '../result/row-buffer.js'
import type { Summary } from '../summary.js'
import type { Cursor, Statement, TransportTx } from '../transport.js'
import { Queue } from '../waiting/queue.js'

/** A statement, where its rows go, and who hears of its end. */
export interface Request {
  readonly statement: Statement
  readonly buffer: RowBuffer
  finish(summary: Summary): void
  fail(error: unknown): void
}

interface Step {
  perform(wire: TransportTx): Promise<void>
  fail(error: unknown): void
  readonly requests?: readonly Request[]
}

/** The rules that explicit and managed transactions share: call order, the first failure, and the truth about commits. */
export class TransactionEngine {
  state: TransactionState = 'open'
  /** The first thing that went wrong. It decides what every later call answers. */
  failure: { readonly error: unknown } | undefined
  /** What the commit gave. */
  bookmarks: readonly string[] = []
  /** Called once, when the transaction has ended and its connection is free. */
  onEnd: (() => void) | undefined

  readonly #call: Call
  readonly #turn: Promise<void> | undefined
  readonly #stopWatching: () => void
  #wire: TransportTx | undefined
  #sentBookmarks: readonly string[] = []
  /** The first is the one that is running. */
  readonly #steps = new Queue<Step>()
  #latestRequests: readonly Request[] | undefined
  #commitRequested = false
  /** Set while a commit is on its way, when a failure no longer proves that nothing was stored. */
  #committing: { readonly cursors: readonly Cursor[] } | undefined
  #abortInCommit: { readonly reason: unknown; readonly timer: ReturnType<typeof setTimeout> } | undefined
  #released: Promise<void> | undefined

  constructor(call: Call, turn?: Promise<void>) {
    const { deadline } = call
    this.#call = call
    this.#turn = turn?.catch((error) => this.fail(error))
    this.#stopWatching = deadline.onAbort(() => this.abort(deadline.reason))
    if (deadline.aborted) this.abort(deadline.reason)
  }

  get acceptsWork(): boolean {
    return this.state === 'open' && !this.#commitRequested
  }

  get expiresAt(): Date | undefined {
    return this.state === 'open' ? this.#wire?.expiresAt : undefined
  }

  /** Throws the reason why no more work can be taken. */
  checkOpen(): void {
    if (this.acceptsWork) return
    if (this.failure) throw this.failure.error
    if (this.state === 'open') throw new UsageError('The transaction is being committed, and takes no more work')
    throw new UsageError(`The transaction has already been ${this.state}`)
  }

  run(requests: readonly Request[], commit: boolean): void {
    this.#enqueue({
      requests,
      perform: (wire) => this.#run(wire, requests, commit),
      fail(error) {
        for (const request of requests) request.fail(error)
      },
    })
    this.#commitRequested ||= commit
  }

  /** Something else needs the wire, so the latest results are buffered. The earlier ones already are. */
  hurry(): void {
    for (const { buffer } of this.#latestRequests ?? []) buffer.hurry()
  }

  renew(): Promise<void> {
    return this.#schedule((wire) => wire.renew())
  }

  commit(): Promise<void> {
    const committed = this.#schedule(async (wire) => {
      this.#committing = { cursors: [] }
      this.#confirm((await wire.commit()).bookmarks)
    })
    this.#commitRequested = true
    return committed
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
    this.#push({
      perform: async () => {
        this.failure = { error: new UsageError(reason) }
        this.#end('rolled back', this.failure.error)
      },
      fail() {},
    })
  }

  abort(reason: unknown): void {
    if (this.state !== 'open' || this.#abortInCommit) return
    if (!this.#committing || this.#call.mode === 'read') {
      this.fail(reason)
      return
    }
    // The commit may win the race, and only the server can say.
    const timer = setTimeout(() => this.#onWireFailure(undefined), abortGrace)
    this.#abortInCommit = { reason, timer }
    for (const { buffer } of this.#steps.first?.requests ?? []) buffer.hold()
    for (const cursor of this.#committing.cursors) cursor.cancel().catch(() => {})
  }

  fail(error: unknown): void {
    if (this.state !== 'open') return
    this.failure = { error }
    const expired = error instanceof CypherwireError && error.code === 'Cypherwire.TransactionExpired'
    const unknown = this.#committing !== undefined && error instanceof OutcomeUnknownError
    this.#end(unknown ? 'unknown' : expired ? 'expired' : 'failed', error)
  }

  #schedule(work: (wire: TransportTx) => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) =>
      this.#enqueue({ perform: (wire) => work(wire).then(resolve), fail: reject }),
    )
  }

  #enqueue(step: Step): void {
    this.checkOpen()
    this.#push(step)
  }

  #push(step: Step): void {
    this.hurry()
    this.#latestRequests = step.requests
    this.#steps.push(step)
    if (this.#steps.length === 1) void this.#drain()
  }

  async #drain(): Promise<void> {
    try {
      if (this.#turn) await this.#turn
      for (let step = this.#steps.first; step; step = this.#steps.first) {
        await step.perform(this.#open())
        this.#call.keepDatabase(this.#wire?.database)
        this.#steps.shift()
      }
    } catch (error) {
      this.#call.keepDatabase(this.#wire?.database)
      this.#onWireFailure(error)
    }
  }

  #open(): TransportTx {
    if (!this.#wire) {
      const options = this.#call.txOptions()
      this.#sentBookmarks = options.bookmarks
      this.#wire = this.#call.scope.runtime.transport.begin(options)
    }
    return this.#wire
  }

  async #run(wire: TransportTx, requests: readonly Request[], commit: boolean): Promise<void> {
    const statements = requests.map(({ statement }) => statement)
    const cursors = wire.run(statements, { commit })
    if (commit) this.#committing = { cursors }
    for (const [index, request] of requests.entries()) {
      const summary = await pump(cursors[index] as Cursor, request.buffer)
      if (this.state !== 'open') return
      if (this.#call.mode === 'write') request.buffer.transaction = this
      if (commit && index === requests.length - 1) this.#confirm(summary.bookmarks)
      request.finish(summary)
    }
  }

  #confirm(bookmarks: readonly string[]): void {
    this.#call.scope.bookmarks.replace(this.#sentBookmarks, bookmarks)
    if (this.state !== 'open') return
    this.state = 'committed'
    this.bookmarks = bookmarks
    this.#stopWatching()
    clearTimeout(this.#abortInCommit?.timer)
    this.onEnd?.()
  }

  #onWireFailure(error: unknown): void {
    const cause = this.#abortInCommit ? this.#abortInCommit.reason : error
    const doubtful = this.#committing && this.#call.mode === 'write' && outcomeOf(error) === 'unknown'
    this.fail(doubtful ? outcomeUnknown(cause) : cause)
  }

  /** Pending calls hear of the end only when the server has let go, so that a retry does not wait on its own locks. */
  #end(state: TransactionState, error: unknown): void {
    this.state = state
    this.#stopWatching()
    clearTimeout(this.#abortInCommit?.timer)
    const pending = Array.from({ length: this.#steps.length }, () => this.#steps.shift() as Step)
    const rollback = this.#wire?.rollback()
    // An abort in mid-commit has used up its grace already.
    if (this.#abortInCommit) rollback?.catch(() => {})
    const released = rollback && !this.#abortInCommit ? withinGrace(rollback) : Promise.resolve()
    this.#released = released.then(() => {
      this.onEnd?.()
      for (const step of pending) step.fail(error)
    })
  }
}
