import type * as native from 'cypherwire'
import type { Turn } from './bridge/bookmarked-session.js'
import { driverError } from './errors.js'
import type { Loose } from './loose.js'
import type { Rules } from './mapping/mapping.js'
import type { RecordShape } from './result/record.js'
import { type Readers, RecordStream, type Started } from './result/record-stream.js'
import { Result } from './result/result.js'
import { type Query, type Statement, toNativeQuery, toStatement } from './statement.js'

const endings = {
  committed: 'it has already been committed',
  'rolled back': 'it has already been rolled back',
  failed: 'it was rolled back after an error',
}

/** The state of one explicit transaction. Calls reach the native transaction in order, once there is one. */
export class TransactionControl {
  /** Settles when the server has opened the transaction, or refused to. */
  readonly begun: Promise<void>
  /** Settles when the session is free again. Never rejects. */
  ended: Promise<unknown> = Promise.resolve()

  readonly #opened: Promise<Turn & { tx: native.Transaction }>
  readonly #readers: Readers
  #state: 'open' | keyof typeof endings = 'open'
  /** Gives the failure that ended the transaction, if the program has not seen it yet. */
  #unseenFailure: (() => Promise<unknown> | undefined) | undefined

  constructor(turn: Promise<Turn>, options: native.BeginOptions, readers: Readers) {
    this.#readers = readers
    this.#opened = turn.then((turn) => ({ ...turn, tx: turn.session.begin(options) }))
    this.begun = this.#use(({ tx }) => tx.start())
    this.begun.catch(() => this.#fail(() => this.begun))
  }

  get isOpen(): boolean {
    return this.#state === 'open'
  }

  run(statement: Statement): RecordStream {
    const fail = (): void => this.#fail(() => (stream.reported ? undefined : stream.outcome()))
    let started: Promise<Started>
    try {
      this.#checkOpen('run a query in')
      const query = toNativeQuery(statement)
      started = this.#opened.then(({ tx }) => ({ result: tx.run(query) }))
    } catch (error) {
      // At once, so that a commit on the next line cannot succeed without this statement.
      fail()
      started = Promise.reject(error)
    }
    const stream: RecordStream = new RecordStream(statement, started, this.#readers, fail)
    return stream
  }

  async commit(): Promise<void> {
    if (!this.isOpen) await this.#unseenFailure?.()
    this.#checkOpen('commit')
    await this.#end('committed', async ({ tx, shareBookmarks }) => {
      try {
        await tx.commit()
      } catch (error) {
        this.#state = 'failed'
        throw error
      }
      await shareBookmarks()
    })
  }

  async rollback(): Promise<void> {
    if (this.#state !== 'failed') {
      this.#checkOpen('roll back')
      this.#rollBack('rolled back')
    }
    await this.ended
  }

  #fail(unseenFailure: () => Promise<unknown> | undefined): void {
    if (!this.isOpen) return
    this.#unseenFailure = unseenFailure
    this.#rollBack('failed')
  }

  /** It cannot fail in a way that matters: no commit was sent. */
  #rollBack(state: 'failed' | 'rolled back'): void {
    void this.#end(state, ({ tx }) => tx.rollback())
  }

  #end(state: keyof typeof endings, action: (opened: Turn & { tx: native.Transaction }) => Promise<void>) {
    this.#state = state
    const ending = this.#use(action)
    this.ended = ending.catch(() => {})
    return ending
  }

  #use(action: (opened: Turn & { tx: native.Transaction }) => Promise<void>): Promise<void> {
    return this.#opened.then(action).catch((error) => Promise.reject(this.#readers.errors.read(error)))
  }

  #checkOpen(action: string): void {
    if (this.#state !== 'open') throw driverError(`Cannot ${action} this transaction: ${endings[this.#state]}`)
  }
}

/** A transaction that the program ends itself. */
export class Transaction {
  readonly #control: TransactionControl

  constructor(control: TransactionControl) {
    this.#control = control
  }

  run<R extends RecordShape = RecordShape>(query: Query, parameters?: Loose, parameterRules?: Rules): Result<R> {
    return new Result(this.#control.run(toStatement(query, parameters, parameterRules)))
  }

  commit(): Promise<void> {
    return this.#control.commit()
  }

  rollback(): Promise<void> {
    return this.#control.rollback()
  }

  isOpen(): boolean {
    return this.#control.isOpen
  }

  /** Rolls back if the transaction is still open. */
  async close(): Promise<void> {
    if (this.isOpen()) await this.rollback()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }
}

/** Usable at once. Awaiting it waits until the server has opened the transaction. */
export class TransactionPromise extends Transaction implements Promise<Transaction> {
  readonly [Symbol.toStringTag]: string = 'TransactionPromise'
  readonly #begun: Promise<Transaction>

  constructor(control: TransactionControl) {
    super(control)
    // A promise cannot resolve to a thenable, so it gives a plain view of the same transaction.
    this.#begun = control.begun.then(() => new Transaction(control))
    // A program that never awaits this hears of the failure from its statements and its commit.
    this.#begun.catch(() => {})
  }

  // biome-ignore lint/suspicious/noThenProperty: programs both await a new transaction and use it at once
  then<A = Transaction, B = never>(
    onFulfilled?: ((tx: Transaction) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#begun.then(onFulfilled, onRejected)
  }

  catch<B = never>(onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null): Promise<Loose> {
    return this.#begun.catch(onRejected)
  }

  finally(onSettled?: (() => void) | null): Promise<Transaction> {
    return this.#begun.finally(onSettled)
  }
}
