import { inspect } from 'node:util'
import type { Schema } from '@cypherwire/analyzer'
import { type Analysis, analyze, type Finding } from '@cypherwire/analyzer'
import { type Driver, ServerError, type Value } from 'cypherwire'
import { fits } from './values.js'

export type Outcome =
  | { columns: readonly string[]; rows: Record<string, unknown>[]; hasWritten: boolean }
  | { error: string; message: string }

/** Runs a query in a transaction that is rolled back. */
export async function attempt(db: Driver, text: string, parameters: Record<string, Value> = {}): Promise<Outcome> {
  // The server can fail to encode an error, and then never answers.
  const signal = AbortSignal.timeout(30_000)
  const transaction = db.begin({ signal })
  try {
    const result = transaction.run(text, parameters)
    const rows = await result
    return { columns: await result.columns(), rows, hasWritten: (await result.consume()).counters.containsUpdates }
  } catch (error) {
    if (signal.aborted) return { error: 'Timeout', message: 'The server did not answer in time.' }
    if (!(error instanceof ServerError)) throw error
    return { error: error.code, message: error.message }
  } finally {
    await transaction.rollback()
  }
}

export const errorsOf = ({ findings }: Analysis): Finding[] => findings.filter(({ severity }) => severity === 'error')
const show = (value: unknown): string => inspect(value, { depth: 8, breakLength: Infinity })

/** Compares analyses with what the server did. */
export class Judge {
  readonly counts = {
    queries: 0,
    ran: 0,
    withRows: 0,
    wrote: 0,
    values: 0,
    columns: 0,
    typed: 0,
    oneType: 0,
    notNull: 0,
  }
  /** Each names a query, and a value outside its type, a wrong column name or a write that was called a read. */
  readonly unsound: string[] = []
  readonly falseErrors: string[] = []
  /** The queries with a column that has no type. */
  readonly untyped: string[] = []

  /** Errors about the schema are judged only with `fitsSchema`. Those about syntax and scope always are. */
  add(text: string, analysis: Analysis, outcome: Outcome, fitsSchema: boolean): void {
    const { counts } = this
    counts.queries++
    if ('error' in outcome) return
    counts.ran++
    counts.withRows += Number(outcome.rows.length > 0)
    counts.wrote += Number(outcome.hasWritten)

    // A value of the wrong type is a mistake even if no row reaches it, in which case the server says nothing.
    const errors = fitsSchema
      ? errorsOf(analysis)
      : errorsOf(analyze(text)).filter(({ code }) => code !== 'type-mismatch')
    for (const { message, start, end } of errors.slice(0, 1))
      this.falseErrors.push(`${text}\n  ${text.slice(start, end)}: ${message}`)
    if (outcome.hasWritten && analysis.access === 'read') this.unsound.push(`${text}\n  wrote`)

    counts.columns += outcome.columns.length
    const { columns } = analysis
    if (columns?.some(({ type }) => type.kind === 'any') ?? true) this.untyped.push(text)
    if (!columns) return
    if (show(columns.map(({ name }) => name)) !== show(outcome.columns)) {
      this.unsound.push(
        `${text}\n  has the columns ${show(outcome.columns)}, not ${show(columns.map(({ name }) => name))}`,
      )
      return
    }
    for (const { name, type } of columns) {
      const members = type.kind === 'union' ? type.members : [type]
      if (type.kind !== 'any') {
        counts.typed++
        counts.oneType += Number(members.filter(({ kind }) => kind !== 'null').length <= 1)
        counts.notNull += Number(members.every(({ kind }) => kind !== 'null'))
      }
      counts.values += outcome.rows.length
      const odd = outcome.rows.find((row) => !fits(row[name], type))
      if (odd) this.unsound.push(`${text}\n  ${name} is ${show(odd[name])}, outside ${JSON.stringify(type)}`)
    }
  }

  figures(): [string, string][] {
    const { queries, ran, withRows, wrote, values, columns, typed, oneType, notNull } = this.counts
    return [
      ['Queries', String(queries)],
      ['that ran, gave rows, wrote', `${ran}, ${withRows}, ${wrote}`],
      ['Values', String(values)],
      ['Columns with a value outside their type', String(this.unsound.length)],
      ['False errors', String(this.falseErrors.length)],
      ['Columns typed', share(typed, columns)],
      ['with one type, apart from null', share(oneType, columns)],
      ['known not to be null', share(notNull, columns)],
    ]
  }
}

export const share = (part: number, whole: number): string =>
  `${((100 * part) / whole).toFixed(1)}% (${part} of ${whole})`

export interface Verdict {
  judge: Judge
  figures: [string, string][]
  /** What a person may want to look through, by heading. */
  details: Record<string, string[]>
}

/** Sees each query of a judge, for another judge of the same queries. */
export type OnQuery = (text: string, schema: Schema) => void
