import { CallSite } from '../api/call-site.js'
import type { Transaction, TransactionState } from '../api/contracts.js'
import { UsageError } from '../api/errors.js'
import { unwrapProxies } from '../api/proxies.js'
import type { Call } from '../execute/call.js'
import { TransactionEngine } from '../execute/transaction.js'
import { asyncDispose } from './dispose.js'
import { BaseTransaction } from './managed-transaction.js'
import { Statements } from './statements.js'

export class ExplicitTransaction extends BaseTransaction implements Transaction {
  readonly #engine: TransactionEngine
  #started: Promise<void> | undefined

  constructor(call: Call) {
    const turn = call.start({
      description: 'a transaction from begin()',
      bufferRows: () => engine.bufferRows(),
      onClosing: () =>
        engine.finishAndRollBack('The transaction was rolled back when its session or driver was closed'),
    })
    const engine = new TransactionEngine(call, { keepAlive: false, turn, onEnd: () => call.finish() })
    super(Statements.of(call, engine, true), 1)
    if (call.scope.session) call.scope.session.explicit = engine
    this.#engine = engine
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
    if (this.#engine.isCommitInDoubt) throw this.#engine.failure?.error
  }

  [asyncDispose](): Promise<void> {
    return this.#engine.rollback()
  }
}
unwrapProxies(ExplicitTransaction)

function stamped(work: Promise<void>): Promise<void> {
  const site = new CallSite(new Error())
  return work.catch((error) => Promise.reject(site.stamp(error)))
}
