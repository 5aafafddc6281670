import type { BatchResult, ManagedTransaction, Query, Result, TransactionFunction } from '../api.js'
import type { Call } from '../call.js'
import type { QueryArguments } from '../cypher/query.js'
import { AlreadyAppliedError, ConnectionError, OutcomeUnknownError, UsageError } from '../errors.js'
import { ownError } from '../origin.js'
import { isRetryable, outcomeUnknown } from '../outcome.js'
import { retryAfter, type Verdict } from '../retry.js'
import { TransactionEngine } from './engine.js'
import { isKeyClash, OnceKey } from './once.js'
import { Statements } from './statements.js'

/** One attempt's work, short of the commit. */
export type Work<T> = (engine: TransactionEngine, attempt: number) => T | PromiseLike<T>

export interface Committed<T> {
  readonly value: T
  readonly bookmarks: readonly string[]
}

/** A transaction that commits when its work resolves, and is rerun on a transient failure. */
export class ManagedCall<T> {
  readonly #once: OnceKey | undefined
  /** The last attempt that may have committed. Until that is settled, no later failure can say that nothing did. */
  #doubt: { readonly error: OutcomeUnknownError; readonly value: T } | undefined
  /** An attempt that `once` has found committed, which no later failure can undo. */
  #landed: Committed<T> | undefined
  #lostServer = false

  constructor(
    private readonly call: Call,
    private readonly work: Work<T>,
  ) {
    this.#once = call.options.once ? new OnceKey(call) : undefined
  }

  async run(): Promise<Committed<T>> {
    const { call } = this
    let verdict: Verdict<Committed<T>>
    try {
      const turn = call.takeTurn()
      if (turn) await turn
      verdict = await this.#attempt(1)
      if ('error' in verdict) verdict = await retryAfter(verdict, (number) => this.#attempt(number), call.retrying)
    } catch (error) {
      verdict = { error }
    }
    call.finish()
    if ('value' in verdict) return verdict.value
    if (this.#landed) return this.#landed
    if (!this.#doubt) throw call.origin.stamp(verdict.error)
    throw call.origin.stamp(call.deadline.aborted ? outcomeUnknown(call.deadline.reason) : this.#doubt.error)
  }

  async #attempt(number: number): Promise<Verdict<Committed<T>>> {
    const { deadline } = this.call
    if (deadline.aborted) return { error: deadline.reason }
    try {
      if (this.#once) await deadline.race(this.#once.prepare())
    } catch (error) {
      return { error, retryFor: !deadline.aborted && isRetryable(error) ? error : undefined }
    }

    const engine = new TransactionEngine(this.call)
    let value: T | undefined
    try {
      // Until a server takes the transaction, running the work again would be wasted. `once` opens it by itself.
      if (this.#lostServer && !this.#once) await engine.renew()
      const settled = this.#once && (await this.#settle(this.#once, engine))
      if (settled) return settled
      value = await deadline.race(this.work(engine, number))
      await engine.commit()
      return { value: { value, bookmarks: engine.bookmarks } }
    } catch (error) {
      await engine.rollback()
      this.#lostServer = engine.failure?.error instanceof ConnectionError
      if (engine.state === 'unknown')
        this.#doubt = { error: engine.failure?.error as OutcomeUnknownError, value: value as T }
      return { error, retryFor: deadline.aborted ? undefined : this.#reasonToRetry(engine) }
    }
  }

  /** Takes the key's lock, which also tells what became of an earlier attempt. Gives nothing if the work is yet to do. */
  async #settle(once: OnceKey, engine: TransactionEngine): Promise<Verdict<Committed<T>> | undefined> {
    const owner = await once.claim(engine)
    const earlier = this.#doubt
    this.#doubt = undefined
    if (owner === 'this attempt') return undefined
    if (owner === 'an earlier attempt' && earlier) this.#landed = { value: earlier.value, bookmarks: [] }
    // This commit writes nothing. It is for a bookmark that covers the write, which is worth another attempt.
    const failure = await engine.commit().catch((error: Error) => error)
    if (!this.#landed) return { error: new AlreadyAppliedError(once.key) }
    if (failure) return { error: failure, retryFor: this.#reasonToRetry(engine) }
    return { value: { value: this.#landed.value, bookmarks: engine.bookmarks } }
  }

  #reasonToRetry(engine: TransactionEngine): Error | undefined {
    const failure = engine.failure?.error
    if (failure instanceof OutcomeUnknownError) {
      return this.#once || (this.call.options.idempotent && isRetryable(failure.cause)) ? failure : undefined
    }
    return isRetryable(failure) || (this.#once && isKeyClash(failure)) ? (failure as Error) : undefined
  }
}

export function transactionFunction<T>(call: Call, work: TransactionFunction<T>): Work<T> {
  return async (engine, attempt) => {
    try {
      return await work(new FunctionTransaction(call, engine, attempt))
    } catch (error) {
      throw ownError(error)
    }
  }
}

class FunctionTransaction implements ManagedTransaction {
  readonly #call: Call
  readonly #engine: TransactionEngine
  readonly #statements: Statements
  #signal: AbortSignal | undefined

  constructor(
    call: Call,
    engine: TransactionEngine,
    readonly attempt: number,
  ) {
    this.#call = call
    this.#engine = engine
    this.#statements = new Statements(call, engine, false)
  }

  get signal(): AbortSignal {
    this.#signal ??= this.#watch()
    return this.#signal
  }

  run<T>(...query: QueryArguments): Result<T> {
    return this.#statements.run(query)
  }

  batch(queries: Iterable<string | Query>, options?: unknown): Promise<BatchResult[]> {
    return this.#statements.batch(queries, options)
  }

  #watch(): AbortSignal {
    const engine = this.#engine
    const controller = new AbortController()
    const abortUnlessCommitted = (): void => {
      if (engine.state === 'committed') return
      controller.abort(engine.failure ? engine.failure.error : new UsageError('The transaction was rolled back'))
    }
    if (engine.state !== 'open') abortUnlessCommitted()
    else {
      const { deadline } = this.#call
      const stop = deadline.onAbort(() => controller.abort(deadline.reason))
      engine.onEnd = () => {
        stop()
        abortUnlessCommitted()
      }
    }
    return controller.signal
  }
}
