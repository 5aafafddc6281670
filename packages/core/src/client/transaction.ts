import type { BatchResult, Query, Result, Transaction, TransactionState } from '../api/contracts.js'
import { UsageError } from '../api/errors.js'
import type { QueryArguments } from '../cypher/query.js'
import type { Call } from '../execute/call.js'
import { CallSite } from '../execute/call-site.js'
import { TransactionEngine } from '../execute/transaction.js'
import { asyncDispose } from './dispose.js'
import { Statements } from './statements.js'

export class ExplicitTransaction implements Transaction {
  readonly #engine: TransactionEngine
  readonly #statements: Statements
  #started: Promise<void> | undefined

  constructor(call: Call) {
    const turn = call.start({
      description: 'a transaction from begin()',
      bufferRows: () => engine.bufferRows(),
      onClosing: () =>
        engine.finishAndRollBack('The transaction was rolled back when its session or driver was closed'),
    })
    const engine = new TransactionEngine(call, { keepAlive: false, turn, onEnd: () => call.finish() })
    if (call.scope.session) call.scope.session.explicit = engine
    this.#engine = engine
    this.#statements = new Statements(call, engine, true)
  }

  get state(): TransactionState {
    return this.#engine.state
  }

  get isOpen(): boolean {
    return this.#engine.acceptsWork
  }

  get expiresAt(): Date | undefined {
    return this.#engine.expiresAt
  }

  run<T>(...query: QueryArguments): Result<T> {
    return this.#statements.run(query)
  }

  batch(queries: Iterable<string | Query>, options?: unknown): Promise<BatchResult[]> {
    return this.#statements.batch(queries, options)
  }

  start(): Promise<void> {
    if (!this.#started || !this.isOpen) this.#started = this.renew()
    return this.#started
  }

  renew(): Promise<void> {
    return stamped(this.#engine.renew())
  }

  commit(): Promise<void> {
    return stamped(this.#engine.commit())
  }

  async rollback(): Promise<void> {
    await this.#engine.rollback()
    if (this.state === 'committed') throw new UsageError('The transaction has already been committed')
    if (this.state === 'unknown') throw this.#engine.failure?.error
  }

  [asyncDispose](): Promise<void> {
    return this.#engine.rollback()
  }
}

function stamped(work: Promise<void>): Promise<void> {
  const site = new CallSite()
  return work.catch((error) => Promise.reject(site.stamp(error)))
}
