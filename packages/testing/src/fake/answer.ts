import { type Counters, type IntegerMode, UsageError, type Value, type WireMap } from 'cypherwire'
import { asServerRow } from './server-value.js'

/** A statement that reached the fake. */
export interface FakeQuery {
  readonly text: string
  /** As a transport gets them: a `Date` has become a `DateTime`, a `Map` an object, and so on. */
  readonly parameters: WireMap
  readonly mode: 'read' | 'write'
  readonly database: string | undefined
}

/** Rows, or rows with more about them. Nothing stands for no rows. */
export type FakeAnswer =
  | readonly object[]
  | {
      readonly rows?: readonly object[] | undefined
      /** By default the keys of the rows. */
      readonly columns?: readonly string[] | undefined
      readonly counters?: Partial<Counters> | undefined
    }
  | undefined

/** What it throws is the statement's error. */
export type FakeHandler = (query: FakeQuery) => FakeAnswer | PromiseLike<FakeAnswer> | void | PromiseLike<void>

export interface Table {
  readonly columns: readonly string[]
  readonly rows: Value[][]
  readonly counters?: Partial<Counters> | undefined
}

const answerKeys = ['rows', 'columns', 'counters']

export function tableOf(answer: unknown, integers: IntegerMode): Table {
  const full = Array.isArray(answer) ? { rows: answer } : (answer ?? {})
  if (!isRecord(full) || Object.keys(full).some((key) => !answerKeys.includes(key))) throw badAnswer()
  const { rows = [], columns: given, counters } = full as Exclude<FakeAnswer, readonly object[] | undefined>
  if (!Array.isArray(rows) || !rows.every(isRecord)) throw badAnswer()

  const columns = given ?? [...new Set(rows.flatMap((row) => Object.keys(row)))]
  return { columns, rows: rows.map((row) => asServerRow(row, columns, integers)), counters }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function badAnswer(): UsageError {
  return new UsageError('A fake answer is an array of row objects, or { rows, columns, counters }')
}
