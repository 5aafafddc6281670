import type { Duplex, Readable } from 'node:stream'
import type { BeginOptions, Query, Queryable, Result, Transaction, TransactionState } from '@cypherwire/core'
import { nodeStreams } from './node-streams.js'
import { toReadable } from './readable.js'

/** The options of a transaction stream: those of `begin`, and the form of its output. */
export interface TransactionStreamOptions extends BeginOptions {
  /** Gives one `Readable` of rows for each statement, in place of the rows themselves. */
  perStatement?: boolean | undefined
}

/** One transaction as a stream: statements go in, rows come out, and its end commits. */
export interface TransactionStream extends Duplex {
  /** After a failed `pipeline`, this tells whether the work was committed. */
  readonly state: TransactionState
}

/**
 * A transaction that takes statements and gives their rows. It commits once its input has ended and every row has been
 * taken, and rolls back if it is destroyed before that.
 */
export function transactionStream(
  db: Pick<Queryable, 'begin'>,
  options: TransactionStreamOptions = {},
): TransactionStream {
  const { perStatement = false, ...beginOptions } = options
  const { Duplex } = nodeStreams()
  const tx = db.begin(beginOptions)

  const stream: Duplex = new Duplex({
    objectMode: true,
    // Nothing is read ahead, so a consumer that fails on the last row still prevents the commit.
    readableHighWaterMark: 0,
    read: () => flow.wake(),
    write: (query: string | Query, _encoding, callback) => settle(flow.run(query), callback),
    final: (callback) => settle(flow.commit(), callback),
    destroy: (error, callback) => settle(flow.stop(error), (commitError) => callback(commitError ?? error)),
  })
  const flow = new StatementFlow(tx, stream, perStatement)
  if (options.signal) flow.stopOn(options.signal)
  return Object.defineProperty(stream, 'state', { get: () => tx.state }) as TransactionStream
}

function settle(work: Promise<void>, callback: (error?: Error) => void): void {
  work.then(() => callback(), callback)
}

class StatementFlow {
  readonly #tx: Transaction
  readonly #stream: Duplex
  readonly #perStatement: boolean
  readonly #openStreams = new Set<Readable>()
  #wanted = false
  #onWanted: (() => void) | undefined
  #commit: Promise<void> | undefined

  constructor(tx: Transaction, stream: Duplex, perStatement: boolean) {
    this.#tx = tx
    this.#stream = stream
    this.#perStatement = perStatement
  }

  /** The transaction heeds the signal itself, but an idle stream would not learn of it. */
  stopOn(signal: AbortSignal): void {
    const abort = (): void => {
      if (!this.#commit) this.#stream.destroy(signal.reason)
    }
    signal.addEventListener('abort', abort)
    this.#stream.once('close', () => signal.removeEventListener('abort', abort))
    if (signal.aborted) abort()
  }

  wake(): void {
    this.#wanted = true
    this.#onWanted?.()
  }

  async run(query: string | Query): Promise<void> {
    const result = this.#tx.run(query as Query)
    if (this.#perStatement) return this.#giveStream(result)
    for await (const row of result) {
      await this.#give(row)
      if (this.#stream.destroyed) return
    }
  }

  async commit(): Promise<void> {
    this.#commit = this.#tx.commit()
    await this.#commit
    this.#stream.push(null)
  }

  /** Rejects only with the failure of a commit that was under way, which outranks the reason for stopping. */
  async stop(reason: Error | null): Promise<void> {
    this.wake()
    // The rollback starts first: leaving a result of an open transaction would run its statement to the end.
    const ending = this.#commit ?? this.#tx.rollback()
    if (!this.#stream.readableEnded) for (const rows of this.#openStreams) rows.destroy(reason ?? undefined)
    await ending
  }

  /** Settles when the consumer asks for what comes after `item`. */
  async #give(item: unknown): Promise<void> {
    if (this.#stream.destroyed) return
    this.#wanted = false
    this.#stream.push(item)
    if (this.#wanted) return
    await new Promise<void>((resolve) => {
      this.#onWanted = resolve
    })
  }

  async #giveStream(result: Result): Promise<void> {
    const rows = toReadable(result)
    this.#openStreams.add(rows)
    rows.on('error', (error) => {
      // Node destroys a stream with an AbortError when a loop over it is merely left.
      if ((error as NodeJS.ErrnoException).code !== 'ABORT_ERR') this.#stream.destroy(error)
    })
    const closed = new Promise<void>((resolve) => rows.once('close', resolve))
    rows.once('close', () => this.#openStreams.delete(rows))

    await this.#give(rows)
    // A consumer that gathers the streams before it reads any would wait for ever. Its rows are buffered instead.
    if (rows.readableFlowing !== null || rows.destroyed) await closed
  }
}
