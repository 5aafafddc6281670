import type { ValueMap } from '@cypherwire/core'
import type { Channel } from './channel.js'
import { BoltFailure, Violation } from './failure.js'
import type { BoltContext, BoltMetadata, BoltTransaction } from './handlers.js'
import { isAtLeast } from './handshake.js'
import type { Host } from './host.js'
import { interruptible } from './interruptible.js'
import { OpenResult } from './open-result.js'

/** The transaction of one connection, and its open results. Each request gives the metadata of its SUCCESS. */
export class Transactions {
  readonly #host: Host
  readonly #channel: Channel
  readonly #results = new Map<number, OpenResult>()
  #current: BoltTransaction | undefined
  #lastQueryId = -1

  constructor(host: Host, channel: Channel) {
    this.#host = host
    this.#channel = channel
  }

  get isOpen(): boolean {
    return this.#current !== undefined
  }

  get openResults(): number {
    return this.#results.size
  }

  async begin(extra: ValueMap, context: BoltContext): Promise<BoltMetadata> {
    if (this.#current) throw new Violation('BEGIN came while a transaction was open')
    const transaction = this.#open(false, extra)
    await interruptible(this.#host.handlers.begin?.({ ...context, transaction }), context.signal)
    return this.#homeDatabase(extra, context)
  }

  async run(
    text: string,
    parameters: ValueMap,
    extra: ValueMap,
    context: BoltContext,
    handler = this.#host.handlers.run?.bind(this.#host.handlers),
  ): Promise<BoltMetadata> {
    if (this.#current?.autoCommit) throw new Violation('RUN came while an auto-commit result was open')
    const transaction = this.#current ?? this.#open(true, extra)
    if (!handler) throw new BoltFailure('Neo.ClientError.Statement.SyntaxError', "The server has no 'run' handler")
    const given = await interruptible(handler({ ...context, transaction, text, parameters }), context.signal)
    const result = new OpenResult(given ?? {})
    this.#results.set(++this.#lastQueryId, result)
    const place = transaction.autoCommit ? this.#homeDatabase(extra, context) : { qid: this.#lastQueryId }
    return { fields: result.columns, t_first: 0, ...place }
  }

  async stream(name: 'PULL' | 'DISCARD', { n, qid = -1 }: ValueMap, context: BoltContext): Promise<BoltMetadata> {
    const queryId = qid === -1 ? this.#lastQueryId : Number(qid)
    const result = this.#results.get(queryId)
    const transaction = this.#current
    if (!result || !transaction) throw new Violation(`${name} came for a result that is not open`)
    const count = typeof n === 'number' || typeof n === 'bigint' ? Number(n) : 0
    if (count !== -1 && count < 1) throw new Violation(`${name} needs an n of -1, or above 0`)

    if (name === 'DISCARD' && count === -1) this.#abandon(result)
    else if (await result.advance(count, name === 'PULL' ? this.#channel : undefined, context.signal)) {
      return { has_more: true }
    }
    this.#results.delete(queryId)
    const { db = this.#host.database, mode } = transaction.extra
    const committed = transaction.autoCommit ? await this.#store(transaction, context) : undefined
    return { type: mode === 'r' ? 'r' : 'rw', t_last: 0, db, ...committed, ...result.summary }
  }

  commit(context: BoltContext): Promise<BoltMetadata> {
    return this.#store(this.#explicit('COMMIT'), context)
  }

  async rollback(context: BoltContext): Promise<BoltMetadata> {
    const transaction = this.#explicit('ROLLBACK')
    this.#end()
    await interruptible(this.#host.handlers.rollback?.({ ...context, transaction, reason: 'ROLLBACK' }), context.signal)
    return {}
  }

  /** Rolls back without being asked to. */
  drop(reason: 'RESET' | 'failure' | 'close', context: BoltContext): void {
    const transaction = this.#current
    if (!transaction) return
    this.#end()
    const tell = async (): Promise<void> => this.#host.handlers.rollback?.({ ...context, transaction, reason })
    tell().catch((error) => this.#host.report(error))
  }

  #open(autoCommit: boolean, extra: ValueMap): BoltTransaction {
    this.#lastQueryId = -1
    this.#current = { autoCommit, extra }
    return this.#current
  }

  #explicit(request: string): BoltTransaction {
    if (!this.#current || this.#current.autoCommit) throw new Violation(`${request} came without a BEGIN`)
    return this.#current
  }

  async #store(transaction: BoltTransaction, context: BoltContext): Promise<BoltMetadata> {
    const given = await this.#host.handlers.commit?.({ ...context, transaction })
    this.#end()
    return { bookmark: this.#host.nextBookmark(), ...(typeof given === 'object' ? given : undefined) }
  }

  #end(): void {
    for (const result of this.#results.values()) this.#abandon(result)
    this.#results.clear()
    this.#current = undefined
  }

  #abandon(result: OpenResult): void {
    result.abandon().catch((error) => this.#host.report(error))
  }

  #homeDatabase(extra: ValueMap, { connection }: BoltContext): BoltMetadata {
    return extra.db === undefined && isAtLeast(connection.version, '5.8') ? { db: this.#host.database } : {}
  }
}
