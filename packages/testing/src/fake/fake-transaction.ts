import { messageOf } from '@cypherwire/core/internal'
import {
  type Batch,
  type Cursor,
  CypherwireError,
  createSummary,
  Duration,
  type IntegerMode,
  type ServerInfo,
  type Statement,
  type Summary,
  serverError,
  type TransportTx,
  type TxOptions,
} from 'cypherwire'
import { type FakeHandler, type FakeQuery, type Table, tableOf } from './answer.js'
import { isOnceStatement, onceClaim } from './once.js'

/** What all transactions of one fake share. */
export interface FakeDatabase {
  readonly handler: FakeHandler
  readonly queries: FakeQuery[]
  readonly committed: FakeQuery[]
  /** The next commits take their fate from here. */
  readonly faults: CommitFault[]
  readonly onceKeys: Map<string, { readonly token: string; readonly at: number }>
  commits: number
}

export interface CommitFault {
  readonly error: Error
  /** The commit is stored, and only its reply fails. */
  readonly stored: boolean
}

type LastBatch = Batch & { readonly summary: Summary }

export function deadlock(): CypherwireError {
  const failure = { code: 'Neo.TransientError.Transaction.DeadlockDetected', message: 'A deadlock, forced by the fake' }
  // Said not to have run, so that `run` repeats it too.
  return serverError(failure, 'not-run')
}

export class FakeTransaction implements TransportTx {
  readonly #database: FakeDatabase
  readonly #options: TxOptions
  readonly #server: ServerInfo
  readonly #integers: IntegerMode
  readonly #queries: FakeQuery[] = []
  readonly #claims = new Map<string, string>()
  #cancelled: CypherwireError | undefined
  #interrupt: ((error: Error) => void) | undefined
  /** The driver's own statements for `once` are hidden from the test, and do not use up a fault. */
  #isHousekeeping = false

  constructor(database: FakeDatabase, options: TxOptions, server: ServerInfo, integers: IntegerMode) {
    this.#integers = integers
    this.#database = database
    this.#options = options
    this.#server = server
  }

  run(statements: readonly Statement[], { commit }: { commit: boolean }): Cursor[] {
    return statements.map((statement, index) => {
      const read = (): Promise<LastBatch> => this.#execute(statement, commit && index === statements.length - 1)
      return { read, discard: async () => (await read()).summary, cancel: () => this.rollback() }
    })
  }

  async renew(): Promise<void> {}

  async commit(): Promise<{ bookmarks: readonly string[] }> {
    if (this.#cancelled) throw this.#cancelled
    const database = this.#database
    const fault = this.#isHousekeeping && this.#queries.length === 0 ? undefined : database.faults.shift()
    if (fault && !fault.stored) throw fault.error
    // A real server would have made this one wait for the other's lock.
    for (const key of this.#claims.keys()) if (database.onceKeys.has(key)) throw deadlock()

    for (const [key, token] of this.#claims) database.onceKeys.set(key, { token, at: Date.now() })
    for (const query of this.#queries) database.committed.push(query)
    if (fault) throw fault.error
    return { bookmarks: [`fake:${++database.commits}`] }
  }

  async rollback(): Promise<void> {
    this.#cancelled ??= new CypherwireError('The statement was cancelled', {
      code: 'Cypherwire.Cancelled',
      outcome: 'rolled-back',
    })
    this.#interrupt?.(this.#cancelled)
  }

  async #execute(statement: Statement, commit: boolean): Promise<LastBatch> {
    if (this.#cancelled) throw this.#cancelled
    const { columns, rows, counters } =
      this.#answerOnce(statement) ?? tableOf(await this.#ask(statement), this.#integers)
    const bookmarks = commit ? (await this.commit()).bookmarks : []
    const summary = createSummary({ server: this.#server, database: this.#options.database, counters, bookmarks })
    return { columns, rows, summary }
  }

  #ask({ text, parameters }: Statement): Promise<unknown> {
    const query = { text, parameters, mode: this.#options.mode, database: this.#options.database }
    this.#database.queries.push(query)
    this.#queries.push(query)
    return new Promise((resolve, reject) => {
      this.#interrupt = reject
      const answer = async (): Promise<unknown> => this.#database.handler(query)
      answer().then(resolve, (error) => reject(rolledBack(error)))
    })
  }

  #answerOnce(statement: Statement): Table | undefined {
    if (!isOnceStatement(statement)) return undefined
    const { onceKeys } = this.#database
    const claim = onceClaim(statement)
    if (claim) {
      const stored = onceKeys.get(claim.key)
      if (!stored) this.#claims.set(claim.key, claim.token)
      return { columns: ['token'], rows: [[stored?.token ?? claim.token]] }
    }

    this.#isHousekeeping = true
    const { age } = statement.parameters
    // Any row tells the driver that its constraint exists.
    if (typeof age !== 'string') return { columns: ['found'], rows: [[1]] }
    const { seconds, nanoseconds } = Duration.parse(age)
    const before = onceKeys.size
    for (const [key, { at }] of onceKeys)
      if (at <= Date.now() - Number(seconds) * 1000 - nanoseconds / 1e6) onceKeys.delete(key)
    return { columns: ['count'], rows: [[before - onceKeys.size]] }
  }
}

/** Without an outcome, the driver would hide a failed write's error behind an `OutcomeUnknownError`. */
function rolledBack(error: unknown): CypherwireError {
  if (error instanceof CypherwireError) {
    error.outcome ??= 'rolled-back'
    return error
  }
  const message = messageOf(error)
  return new CypherwireError(message, { code: 'Cypherwire.FakeHandler', outcome: 'rolled-back', cause: error })
}
