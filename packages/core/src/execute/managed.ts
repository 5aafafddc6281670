import { AlreadyAppliedError, ConnectionError, type Outcome, OutcomeUnknownError } from '../api/errors.js'
import type { Summary } from '../api/summary.js'
import type { ResultStream } from '../result/result-stream.js'
import type { Statement } from '../wire/transport.js'
import { type Attempt, type FailedAttempt, type RetriedWork, runAttempts } from './attempts.js'
import type { Call } from './call.js'
import { isRetryable } from './failures.js'
import { isKeyClash, OnceKey } from './once.js'
import { TransactionEngine } from './transaction.js'

/** One attempt's work, short of the commit. */
export type Body<T> = (engine: TransactionEngine, attempt: number) => T | PromiseLike<T>

export interface Committed<T> {
  readonly value: T
  readonly bookmarks: readonly string[]
}

/** A transaction that commits when its body resolves, and is rerun on a transient failure. */
export class ManagedCall<T> implements RetriedWork<Committed<T>> {
  readonly rerunsAfter: Outcome
  readonly maxAttempts = Number.POSITIVE_INFINITY
  readonly #once: OnceKey | undefined
  /** By their numbers, the attempts whose commits went unanswered. Where a claim takes no lock, any may yet land. */
  #inDoubt: Map<number, Committed<T>> | undefined
  /** An attempt that `once` has found committed, which no later failure can undo. */
  #stored: Committed<T> | undefined
  #lostServer = false

  constructor(
    private readonly call: Call,
    readonly description: string,
    private readonly body: Body<T>,
  ) {
    const { once, idempotent } = call.options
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

  async attempt(number: number): Promise<Attempt<Committed<T>>> {
    const { cancellation } = this.call
    const once = this.#once
    try {
      if (once) await cancellation.race(once.prepare())
    } catch (error) {
      return { error, outcome: 'not-run', retryFor: isRetryable(error) ? error : undefined }
    }

    const engine = new TransactionEngine(this.call, { keepAlive: true })
    let endsDoubt = false
    let value: T | undefined
    try {
      if (once) {
        // Taking the key's lock also tells what became of an earlier attempt.
        const owner = await once.claim(engine, number)
        endsDoubt = once.locks || owner !== number
        if (owner !== undefined) this.#stored ??= this.#inDoubt?.get(owner)
        if (owner !== number) return await this.#skipBody(engine, once)
      } else if (this.#lostServer) {
        // Until a server takes the transaction, running the body again would be wasted.
        await engine.renew()
      }
      value = await cancellation.race(this.body(engine, number))
      await engine.commit()
      return { value: { value, bookmarks: engine.bookmarks } }
    } catch (error) {
      await engine.rollback()
      this.#lostServer = engine.failure?.error instanceof ConnectionError
      if (once && engine.state === 'unknown') {
        this.#inDoubt ??= new Map()
        this.#inDoubt.set(number, { value: value as T, bookmarks: [] })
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
    const failure = engine.failure?.isCallers ? undefined : engine.failure?.error
    if (engine.state === 'unknown' && failure instanceof OutcomeUnknownError) {
      const isWorthIt = this.#once !== undefined || isRetryable(failure.cause)
      return { error: failure, outcome: 'unknown', retryFor: isWorthIt ? failure : undefined }
    }
    const isWorthIt = isRetryable(failure) || (this.#once !== undefined && isKeyClash(failure))
    return { error, outcome: 'rolled-back', retryFor: isWorthIt ? (failure as Error) : undefined }
  }
}

/** A managed write of one statement, whose rows are handed over only once it has committed. */
export function startSingleWrite(call: Call, statement: Statement, stream: ResultStream): void {
  stream.hold()
  const body: Body<{ summary: Summary; restoreRows: () => void }> = (engine) =>
    new Promise((resolve, fail) => {
      stream.restart()
      const finish = (summary: Summary): void => resolve({ summary, restoreRows: stream.saveRows() })
      engine.run([{ statement, stream, onEnd: { finish, fail } }], false)
    })
  new ManagedCall(call, statement.text, body).run().then(
    ({ value, bookmarks }) => {
      // Under `once`, the attempt that was stored need not be the last that ran.
      value.restoreRows()
      stream.finish({ ...value.summary, bookmarks })
    },
    (error) => stream.fail(error),
  )
}
