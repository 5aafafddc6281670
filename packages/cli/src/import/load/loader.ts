import {
  AlreadyAppliedError,
  type Driver,
  type ManagedTransaction,
  OutcomeUnknownError,
  ServerError,
  type Transaction,
  UsageError,
} from 'cypherwire'
import { messageOf } from '../../failure.js'
import type { Rejects } from '../rejects.js'
import { LineError } from '../source.js'
import type { Row } from '../table.js'
import type { Batch } from './batches.js'
import type { Indexes } from './indexes.js'
import type { OnceLog } from './once.js'
import { describeUnmatched, type Statement, statementsFor, type Unmatched } from './statements.js'
import type { Target } from './target.js'

export interface LoadSettings {
  readonly db: Driver
  readonly target: Target
  /** The wire cannot carry every value in a list of rows. */
  readonly converts: boolean
  /** A batch may run while the one before it commits: its rows read nothing, and the source cannot stall. */
  readonly overlaps: boolean
  readonly indexes: Indexes | undefined
  readonly once: OnceLog | undefined
  readonly rejects: Rejects | undefined
  readonly signal: AbortSignal
  onProgress(done: number): void
}

interface Written {
  readonly counters: readonly object[]
  readonly unmatched: ReadonlyMap<Row, string>
}

/** Writes batches in their order, each in one retried transaction, and keeps count. */
export class Loader {
  written = 0
  rejected = 0
  readonly counters: Record<string, number> = {}
  /** The batch that ended the load, if one did. */
  failed: { readonly batch: Batch; readonly mayBeStored: boolean; readonly isForItsRows: boolean } | undefined
  #isStatementSound = false
  /** With `overlaps`, the batch whose commit is under way. */
  #committing: { batch: Batch; written: Written; failure: Promise<{ error: unknown } | undefined> } | undefined

  constructor(
    private readonly settings: LoadSettings,
    /** The rows before this position need not be read again. */
    public done: number,
  ) {}

  /** Reads the next batch while the server writes one. Gives the number of rows in the file. */
  async load(batches: AsyncGenerator<Batch, number>): Promise<number> {
    let writing = Promise.resolve()
    try {
      while (true) {
        const reading = batches.next()
        // A failed write must not wait for a pipe that has stalled.
        const [next] = await Promise.all([reading, writing])
        if (next.done) return next.value
        writing = this.settings.overlaps ? this.#writeAhead(next.value) : this.#writeBatch(next.value)
      }
    } finally {
      await writing
      await this.#finishCommit()
    }
  }

  /**
   * Commits stay in order. The earlier batch already holds all its locks, so it never waits for this one. Whatever goes
   * wrong is left to `#writeBatch`, after this transaction has let go of its own.
   */
  async #writeAhead(batch: Batch): Promise<void> {
    const { db, target, converts, signal } = this.settings
    let tx: Transaction | undefined
    const run = async (): Promise<Written> => {
      const statements = statementsFor(
        target,
        batch.rows.filter(({ fault }) => !fault),
        converts,
      )
      await this.#prepareIndexes(statements)
      tx = db.begin({ signal })
      return this.#run(tx, statements)
    }
    const written = await run().catch(() => undefined)
    if (tx && written && !(await this.#committing?.failure)) {
      await this.#finishCommit()
      this.#committing = {
        batch,
        written,
        failure: tx.commit().then(
          () => undefined,
          (error) => ({ error }),
        ),
      }
      return
    }
    await tx?.rollback().catch(() => {})
    await this.#finishCommit()
    await this.#writeBatch(batch)
  }

  async #finishCommit(): Promise<void> {
    if (!this.#committing) return
    const { batch, written } = this.#committing
    const failure = await this.#committing.failure
    this.#committing = undefined
    if (!failure) return this.#record(batch, written)
    if (!(failure.error instanceof OutcomeUnknownError)) return this.#writeBatch(batch)
    this.failed = { batch, isForItsRows: false, mayBeStored: true }
    throw failure.error
  }

  async #writeBatch(batch: Batch): Promise<void> {
    const { target, converts, rejects } = this.settings
    this.done = batch.start
    const sound = batch.rows.filter(({ fault }) => !fault)
    let statements: Statement[] = []
    let written: Written
    try {
      statements = statementsFor(target, sound, converts)
      written = await this.#commit(batch, statements)
    } catch (error) {
      // Another run of this load got there first.
      if (error instanceof AlreadyAppliedError) return this.#advance(batch)
      const isForItsRows = sound.length > 0 && (await this.#isFaultOfRows(error, statements))
      if (rejects && isForItsRows) return this.#writeApart(batch, sound, messageOf(error))
      this.failed = { batch, isForItsRows, mayBeStored: error instanceof OutcomeUnknownError }
      throw error
    }
    await this.#record(batch, written)
  }

  async #record(batch: Batch, written: Written): Promise<void> {
    for (const [row, reason] of written.unmatched) row.fault = reason
    for (const [name, count] of written.counters.flatMap(Object.entries)) {
      if (typeof count === 'number') this.counters[name] = (this.counters[name] ?? 0) + count
    }
    const faulty = batch.rows.filter(({ fault }) => fault)
    this.written += batch.rows.length - faulty.length
    this.rejected += faulty.length
    this.#advance(batch)
    await this.settings.rejects?.add(faulty)
  }

  #advance({ start, rows }: Batch): void {
    this.done = start + rows.length
    this.settings.onProgress(this.done)
  }

  /** The server does not say which row it refused, so the batch is halved until one is left. */
  async #writeApart({ start, rows }: Batch, sound: readonly Row[], reason: string): Promise<void> {
    const middle = sound[sound.length >> 1] as Row
    if (sound.length === 1) {
      middle.fault = reason
      return this.#writeBatch({ start, rows })
    }
    const cut = rows.indexOf(middle)
    await this.#writeBatch({ start, rows: rows.slice(0, cut) })
    await this.#writeBatch({ start: start + cut, rows: rows.slice(cut) })
  }

  async #commit({ start, rows }: Batch, statements: readonly Statement[]): Promise<Written> {
    const { db, once, signal } = this.settings
    if (statements.length === 0 && !once) return { counters: [], unmatched: new Map() }
    await this.#prepareIndexes(statements)
    const work = async (tx: ManagedTransaction): Promise<Written> => {
      const written = await this.#run(tx, statements)
      const rejected = rows.filter(({ fault }) => fault).length + written.unmatched.size
      if (once) await tx.run(once.statementFor(start, rows, rejected))
      return written
    }
    return db.write(work, { signal, once: once?.keyOf(start, rows) })
  }

  async #prepareIndexes(statements: readonly Statement[]): Promise<void> {
    for (const lookup of statements.flatMap(({ lookups }) => lookups)) await this.settings.indexes?.prepare(lookup)
  }

  async #run(tx: Pick<ManagedTransaction, 'run'>, statements: readonly Statement[]): Promise<Written> {
    const { target, rejects } = this.settings
    const counters: object[] = []
    const unmatched = new Map<Row, string>()
    for (const { text, parameters, rows } of statements) {
      const result = tx.run<Unmatched>({ text, parameters })
      if (target.kind === 'relationships') {
        for (const found of await result) {
          const row = rows[Number(found.at)] as Row
          unmatched.set(row, describeUnmatched(target, row, found))
        }
      }
      counters.push((await result.consume()).counters)
    }
    const [first] = [...unmatched].sort(([a], [b]) => a.line - b.line)
    if (first && !rejects) throw new LineError(first[0].line, `${first[1]}. To load the other rows, add --rejects FILE`)
    return { counters, unmatched }
  }

  /** A statement that fails with no rows at all is wrong in itself, and would have every row rejected. */
  async #isFaultOfRows(error: unknown, [statement]: readonly Statement[]): Promise<boolean> {
    const isAboutValues =
      error instanceof UsageError ||
      (error instanceof ServerError &&
        error.outcome === 'rolled-back' &&
        /\.Statement\.|ConstraintValidationFailed|ProcedureCallFailed/.test(error.standardCode ?? error.code))
    if (!isAboutValues || !statement || this.#isStatementSound) return isAboutValues
    const tx = this.settings.db.begin({ signal: this.settings.signal })
    try {
      await tx.run({ text: statement.text, parameters: { ...statement.parameters, rows: [] } }).consume()
      this.#isStatementSound = true
    } catch {
      // The first error says the same.
    }
    await tx.rollback().catch(() => {})
    return this.#isStatementSound
  }
}
