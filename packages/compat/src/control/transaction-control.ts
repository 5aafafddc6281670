import type * as native from 'cypherwire'
import { driverError } from '../errors.js'
import { RecordStream, type Started } from '../result/record-stream.js'
import { type Statement, toNativeQuery } from '../statement.js'
import type { Turn } from './bookmarked-session.js'
import type { SessionContext } from './context.js'

// Programs tell these cases apart by the message, so it ends as neo4j-driver's does.
const endings = {
  committed: 'it has already been committed',
  'rolled back': 'it has already been rolled back',
  failed: 'it has been rolled back because of an error',
}

type Opened = Turn & { readonly tx: native.Transaction }

/** The state of one transaction. Calls reach the native transaction in order, once there is one. */
export class TransactionControl {
  /** Settles when the session is free again. Never rejects. */
  ended: Promise<unknown> = Promise.resolve()
  /** What the program has asked for, which the server may have yet to do. */
  state: 'open' | keyof typeof endings = 'open'
  /** What ended the transaction, if the program did not. */
  failure: { readonly error: unknown } | undefined

  readonly #opened: Promise<Opened>
  readonly #context: SessionContext
  readonly #running = new Set<RecordStream>()
  readonly #failed: RecordStream[] = []
  #native: native.Transaction | undefined
  #hasRefusedCommit = false
  #isAbandoned = false

  constructor(turn: Promise<Turn>, options: native.BeginOptions, context: SessionContext) {
    this.#context = context
    this.#opened = turn.then((turn) => {
      this.#native = turn.session.begin(options)
      return { ...turn, tx: this.#native }
    })
  }

  get isOpen(): boolean {
    return this.state === 'open'
  }

  /** Once it has ended: whether running its work again could store that twice. */
  get mayHaveStored(): boolean {
    return this.state === 'committed' || this.#native?.state === 'unknown'
  }

  get hasRunningStatements(): boolean {
    return this.#running.size > 0
  }

  /** Whether the program has been told that the transaction failed. */
  get isFailureReported(): boolean {
    return this.#hasRefusedCommit || this.#failed.some((stream) => stream.reported)
  }

  /** Opens the transaction on the server now, and not with its first statement. */
  async start(): Promise<void> {
    try {
      await this.#use(({ tx }) => tx.start())
    } catch (error) {
      this.#fail(error)
      throw error
    }
  }

  run(statement: Statement): RecordStream {
    let started: Promise<Started>
    try {
      this.#checkOpen('run query in')
      const query = toNativeQuery(statement, this.#context.writer)
      started = this.#opened.then(({ tx }) => ({ result: tx.run(query) }))
    } catch (error) {
      // At once, so that a commit on the next line cannot succeed without this statement.
      this.#fail(error)
      started = Promise.reject(error)
    }
    const stream: RecordStream = new RecordStream(statement, started, this.#context, () => {
      this.#running.delete(stream)
      if (!stream.failure) return
      this.#failed.push(stream)
      this.#fail(stream.failure.error)
    })
    this.#running.add(stream)
    return stream
  }

  async commit(): Promise<void> {
    if (this.failure && !this.isFailureReported && !this.#isAbandoned) {
      this.#hasRefusedCommit = true
      await this.ended
      throw this.failure.error
    }
    this.#checkOpen('commit')
    await this.#end('committed', async ({ tx, shareBookmarks }) => {
      try {
        await this.#finishStatements()
        await tx.commit()
      } catch (error) {
        this.state = 'failed'
        this.#hasRefusedCommit = true
        this.failure = { error: this.#context.errors.read(error) }
        throw this.failure.error
      }
      await shareBookmarks()
    })
  }

  /** Waits for running statements, and rejects if one of them fails or the connection is lost. It rolls back either way. */
  async rollback(): Promise<void> {
    if (this.state === 'failed') return void (await this.ended)
    this.#checkOpen('rollback')
    await this.#end('rolled back', async ({ tx }) => {
      try {
        await this.#finishStatements()
        // A native rollback hides failures, and this throws them. Only on HTTP would it cost a request.
        if (!tx.expiresAt) await tx.renew()
      } finally {
        await tx.rollback()
      }
    })
  }

  /** For a session that is closed while the transaction is open. */
  abandon(reason: Error): void {
    this.#isAbandoned = this.isOpen
    this.#fail(reason)
  }

  /** Rolls back at once, which stops running statements. */
  #fail(error: unknown): void {
    if (!this.isOpen) return
    this.failure = { error }
    void this.#end('failed', ({ tx }) => tx.rollback())
  }

  async #finishStatements(): Promise<void> {
    if (this.#running.size > 0) await Promise.all([...this.#running].map((stream) => stream.finishForTransaction()))
  }

  #end(state: keyof typeof endings, action: (opened: Opened) => Promise<void>): Promise<void> {
    this.state = state
    const ending = this.#use(action)
    this.ended = ending.catch(() => {})
    return ending
  }

  #use(action: (opened: Opened) => Promise<void>): Promise<void> {
    return this.#opened.then(action).catch((error) => Promise.reject(this.#context.errors.read(error)))
  }

  #checkOpen(action: string): void {
    if (this.#isAbandoned) throw driverError('You cannot run more transactions on a closed session.')
    if (this.state !== 'open') throw driverError(`Cannot ${action} this transaction, because ${endings[this.state]}.`)
  }
}
