import { type Counters, type Driver, type ManagedTransaction, ServerError, UsageError } from 'cypherwire'
import type { Written } from 'cypherwire/internal'
import { LineError } from '../source.js'
import type { Row } from '../table.js'
import { describeUnmatched, endStatementsFor, faultOf, statementsFor, type Unmatched } from './statements.js'
import type { Target } from './target.js'

export interface WriterSettings {
  readonly db: Driver
  readonly target: Target
  /** The wire cannot carry every value in a list of rows. */
  readonly converts: boolean
  /** A faulty row is rejected, and does not stop the load. */
  readonly rejects: boolean
  readonly signal: AbortSignal
}

/** Writes the rows of one transaction, and tells a fault of rows from one of the statement. */
export class Writer {
  #isStatementSound = false

  constructor(private readonly settings: WriterSettings) {}

  async write(tx: ManagedTransaction, rows: readonly Row[]): Promise<Written> {
    const { target, converts, rejects } = this.settings
    const faults = new Map<Row, string>()
    const valid = rows.filter((row) => {
      if (row.isSkipped) return false
      const fault = row.fault ?? faultOf(target, row)
      if (fault && !rejects) throw new LineError(row.line, fault)
      if (fault) faults.set(row, fault)
      return !fault
    })
    const counters: Counters[] = []
    for (const { text, parameters } of endStatementsFor(target, valid))
      counters.push((await tx.run(text, parameters).consume()).counters)
    for (const statement of statementsFor(target, valid, converts)) {
      const result = tx.run<Unmatched>(statement.text, statement.parameters)
      if (target.kind === 'relationships') {
        for (const found of await result) {
          const row = statement.rows[Number(found.at)] as Row
          faults.set(row, describeUnmatched(target, row, found))
        }
      }
      counters.push((await result.consume()).counters)
    }
    if (faults.size === 0) return { counters }
    const first = rows.find((row) => faults.has(row)) as Row
    if (!rejects) throw new LineError(first.line, `${faults.get(first)}. To load the other rows, add --rejects FILE`)
    const rejections = rows.flatMap((row, index) =>
      faults.has(row) ? [[index, faults.get(row) as string] as const] : [],
    )
    return { counters, rejections }
  }

  /** A statement that fails with no rows at all is wrong in itself, and would have every row rejected. */
  async isFaultOfRows(error: unknown, rows: readonly Row[]): Promise<boolean> {
    const { db, target, converts, signal } = this.settings
    const isAboutValues =
      error instanceof UsageError ||
      (error instanceof ServerError &&
        error.outcome === 'rolled-back' &&
        /\.Statement\.|ConstraintValidationFailed|ProcedureCallFailed/.test(error.standardCode ?? error.code))
    if (!isAboutValues || this.#isStatementSound) return isAboutValues
    const valid = rows.filter((row) => !row.isSkipped && !(row.fault ?? faultOf(target, row)))
    const [statement] = statementsFor(target, valid, converts)
    if (!statement) return false
    const tx = db.begin({ signal })
    try {
      await tx.run(statement.text, { ...statement.parameters, rows: [] }).consume()
      this.#isStatementSound = true
    } catch {
      // The first error says the same.
    }
    await tx.rollback().catch(() => {})
    return this.#isStatementSound
  }
}
