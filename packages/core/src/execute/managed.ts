import { AlreadyAppliedError, ConnectionError, type Outcome } from '../api/errors.js'
import { commitsByItself } from '../cypher/classify.js'
import { type Attempt, type FailedAttempt, type RetriedWork, runAttempts } from './attempts.js'
import type { Call } from './call.js'
import { isRetryable, retryableCause, withoutPromiseOfRollback } from './failures.js'
import { OnceKey } from './once.js'
import type { OnceConstraint } from './scope.js'
import { type StatementRequest, TransactionEngine } from './transaction.js'

/** What a managed transaction does on each attempt. */
export interface Body<T> {
  /** Names the work in a timeout's message. */
  readonly description: string
  readonly runsUserCode?: boolean
  /** Set where the body is this one statement, and may share its round trip with a claim. */
  readonly text?: string | undefined
  /** Settles when the call is cancelled. It may commit, and otherwise that follows. `claim` is to be sent ahead. */
  run(engine: TransactionEngine, attempt: number, claim?: StatementRequest): Promise<T>
}

export interface Committed<T> {
  readonly value: T
  readonly bookmarks: readonly string[]
}

/** A transaction that commits when its body resolves, and is rerun on a transient failure. */
export class ManagedCall<T> implements RetriedWork<Committed<T>> {
  readonly description: string
  readonly runsUserCode: boolean
  readonly rerunsAfter: Outcome
  readonly maxAttempts = Number.POSITIVE_INFINITY
  readonly #once: OnceKey | undefined
  /** Attempt number to result, for commits with no reply. If MERGE takes no lock here, any of them may still commit. */
  #unconfirmedCommits: Map<number, Committed<T>> | undefined
  /** An attempt that `once` has found committed, which no later failure can undo. */
  #stored: Committed<T> | undefined
  /** Some attempt sent a statement that commits by itself, about which the `once` key says nothing. */
  #hasSelfCommitted = false
  #lostServer = false

  constructor(
    private readonly call: Call,
    private readonly body: Body<T>,
  ) {
    const { once, idempotent } = call.options
    this.description = body.description
    this.runsUserCode = body.runsUserCode ?? false
    this.#once = once ? new OnceKey(call) : undefined
    this.rerunsAfter = once || idempotent ? 'unknown' : 'rolled-back'
  }

  async run(): Promise<Committed<T>> {
    try {
      return await runAttempts(this.call, this)
    } catch (error) {
      if (this.#stored) return this.#stored
      throw error
    }
  }

  // The body decides how its rows are read, and a close waits for it.
  bufferRows(): void {}
  onClosing(): void {}

  prepareRerun(): boolean {
    return true
  }

  /** With `expectsFreeKey`, a single statement leaves together with the claim, and is rolled back if the key is taken. */
  async attempt(number: number, expectsFreeKey = number === 1): Promise<Attempt<Committed<T>>> {
    const { body, call } = this
    const once = this.#once
    let constraint: OnceConstraint | undefined
    try {
      if (once) constraint = await call.cancellation.race(once.prepare())
    } catch (error) {
      return { error, outcome: 'not-run', retryFor: isRetryable(error) ? error : undefined }
    }

    const engine = new TransactionEngine(call, { keepAlive: true })
    let endsDoubt = false
    let running: Promise<T> | undefined
    let value: T | undefined
    try {
      if (once && constraint) {
        const { dialect } = constraint
        const claim = once.claim(number, constraint)
        if (expectsFreeKey && body.text !== undefined && !commitsByItself(body.text, dialect, 'transaction')) {
          running = body.run(engine, number, claim.request)
          running.catch(() => {})
        } else engine.run([claim.request], false)
        // Where a claim waits for a commit that is under way, it also tells what became of an earlier attempt.
        const owner = await claim.owner
        if (running && owner !== number) return await engine.rollback().then(() => this.attempt(number, false))
        endsDoubt = (dialect.mergeLocks || owner !== number) && !this.#hasSelfCommitted
        if (owner !== undefined) this.#stored ??= this.#unconfirmedCommits?.get(owner)
        if (owner !== number) return await this.#skipBody(engine, once)
      } else if (this.#lostServer) {
        // Until a server takes the transaction, running the body again would be wasted.
        await engine.renew()
      }
      value = await (running ?? body.run(engine, number))
      if (engine.state !== 'committed') await engine.commit()
      return { value: { value, bookmarks: engine.bookmarks } }
    } catch (error) {
      await engine.rollback()
      this.#lostServer = engine.failure?.error instanceof ConnectionError
      this.#hasSelfCommitted ||= engine.hasSelfCommitted
      if (once && engine.isCommitInDoubt) {
        this.#unconfirmedCommits ??= new Map()
        this.#unconfirmedCommits.set(number, { value: value as T, bookmarks: [] })
      }
      return { ...this.#failed(engine, error), endsDoubt }
    }
  }

  /** The key is already stored. This commit writes nothing: it is for a bookmark that covers the key's write. */
  async #skipBody(engine: TransactionEngine, once: OnceKey): Promise<Attempt<Committed<T>>> {
    const failure = await engine.commit().catch((error: Error) => error)
    if (!this.#stored) return { error: new AlreadyAppliedError(once.key), outcome: 'not-run', endsDoubt: true }
    return failure ? this.#failed(engine, failure) : { value: { ...this.#stored, bookmarks: engine.bookmarks } }
  }

  /** The transaction's own failure decides the retry, whatever the body made of it. */
  #failed(engine: TransactionEngine, error: unknown): FailedAttempt {
    const failure = engine.failure?.isCallers ? undefined : (engine.failure?.error as Error | undefined)
    const retryIf = (isWorthIt: unknown): Error | undefined => (isWorthIt ? failure : undefined)
    if (engine.hasSelfCommitted) {
      const retryFor = retryIf(this.call.options.idempotent && retryableCause(failure))
      return {
        error: withoutPromiseOfRollback(error, error === engine.cancellation.reason),
        outcome: 'unknown',
        retryFor,
      }
    }
    if (engine.isCommitInDoubt) {
      return {
        error: engine.failure?.error,
        outcome: 'unknown',
        retryFor: retryIf(this.#once || retryableCause(failure)),
      }
    }
    return {
      error,
      outcome: 'rolled-back',
      retryFor: retryIf(isRetryable(failure) || this.#once?.recoversFrom(failure)),
    }
  }
}
