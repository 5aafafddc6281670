import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { DriverEvents, Metrics } from './events.js'
import type {
  BeginOptions,
  ManagedOptions,
  RunOptions,
  SessionOptions,
  StatementOptions,
  VerifyOptions,
  WaitOptions,
} from './options/call-options.js'
import type { ServerInfo, Summary } from './summary.js'
import type { HttpRequest, HttpResponse } from './transport.js'
import type { Value, ValueMap } from './values/value.js'

/** A row: a plain object with one key for each column. */
export type Row = ValueMap

/** Parameter values by name: an object or a `Map`. */
export type Params = object

/** A statement that carries its parameters, such as the `cypher` tag gives. */
export type Query =
  | { readonly text: string; readonly parameters?: Params | undefined }
  | { readonly statement: string; readonly parameters?: Params | undefined }
  | { readonly cypher: string; readonly params?: Params | undefined }

export interface BatchResult {
  readonly columns: readonly string[]
  readonly rows: Row[]
  readonly summary: Summary
}

/** The rows of a statement that has already started. Iterate it once, or await it for a list. */
export interface Result<T = Row> extends AsyncIterable<T>, Promise<T[]> {
  /** All remaining rows. Every call gives the same promise. */
  list(): Promise<T[]>
  /** The only row. No row, or more than one, is an error. */
  single(): Promise<T>
  /** The first row, if there is one. The rest are skipped, and their effects kept. */
  first(): Promise<T | undefined>
  /** The first column of the only row. */
  value<V = Value>(): Promise<V>
  /** The first column of every row. */
  values<V = Value>(): Result<V>
  /** Every row as an array, in column order. */
  arrays(): Result<Value[]>
  /** The rows in the groups in which they arrive: the cheapest way to read many. */
  batches(): AsyncIterable<T[]>
  /** Takes the next row; `undefined` after the last. */
  fetch(): Promise<T | undefined>
  /** Shows the next row without taking it. */
  peek(): Promise<T | undefined>
  columns(): Promise<readonly string[]>
  /** Checks each row with a Standard Schema (zod, valibot, …), or maps it with a function. */
  as<Schema extends StandardSchemaV1>(schema: Schema): Result<StandardSchemaV1.InferOutput<Schema>>
  as<U>(map: (row: T) => U): Result<Awaited<U>>
  /** The summary. Rows that no reader is waiting for are skipped, and their effects kept. */
  consume(): Promise<Summary>
}

/** What the function given to `read` or `write` works with. */
export interface ManagedTransaction {
  run<T = Row>(text: string, parameters?: Params, options?: StatementOptions): Result<T>
  run<T = Row>(query: Query, options?: StatementOptions): Result<T>
  batch(queries: Iterable<string | Query>, options?: StatementOptions): Promise<BatchResult[]>
  /** Counts from 1. */
  readonly attempt: number
  /** Aborts when the call is aborted or times out, or when this attempt has failed. */
  readonly signal: AbortSignal
}

export type TransactionState = 'open' | 'committed' | 'rolled back' | 'failed' | 'expired' | 'unknown'

/** A transaction that the program ends itself. Disposing of it rolls back. */
export interface Transaction extends AsyncDisposable {
  run<T = Row>(text: string, parameters?: Params, options?: StatementOptions & { commit?: boolean }): Result<T>
  run<T = Row>(query: Query, options?: StatementOptions & { commit?: boolean }): Result<T>
  batch(queries: Iterable<string | Query>, options?: StatementOptions & { commit?: boolean }): Promise<BatchResult[]>
  /** Opens the transaction on the server now, and not with its first statement. */
  start(): Promise<void>
  commit(): Promise<void>
  /** Safe to repeat, and after a failure. It rejects only if the transaction did or may have committed. */
  rollback(): Promise<void>
  /** Restarts the server's idle time for the transaction. */
  renew(): Promise<void>
  readonly state: TransactionState
  readonly isOpen: boolean
  /** When the server will drop the transaction if it stays idle. Only HTTP has such a limit. */
  readonly expiresAt: Date | undefined
}

export type TransactionFunction<T> = (tx: ManagedTransaction) => T | PromiseLike<T>

/** What a driver and a session have in common. */
export interface Queryable {
  /** One auto-commit statement. It is repeated only when it is certain that the server did not run it. */
  run<T = Row>(text: string, parameters?: Params, options?: RunOptions): Result<T>
  run<T = Row>(query: Query, options?: RunOptions): Result<T>
  /** A read transaction that is rerun on a transient failure. One statement streams, and is rerun until a row is out. */
  read<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  read<T = Row>(text: string, parameters?: Params, options?: ManagedOptions): Result<T>
  read<T = Row>(query: Query, options?: ManagedOptions): Result<T>
  /** A write transaction that is rerun on a transient failure. One statement hands over its rows once committed. */
  write<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  write<T = Row>(text: string, parameters?: Params, options?: ManagedOptions): Result<T>
  write<T = Row>(query: Query, options?: ManagedOptions): Result<T>
  /** A managed write of several statements, sent together. */
  batch(queries: Iterable<string | Query>, options?: ManagedOptions): Promise<BatchResult[]>
  begin(options?: BeginOptions): Transaction
  /** Pass these to `session({ bookmarks })`, in any process, to see there what was written here. */
  bookmarks(): string[]
  /** The server that work would go to. It fails if that cannot be reached, or refuses the login. */
  verify(options?: VerifyOptions): Promise<ServerInfo>
}

/** Work that runs in call order, with its own database and user. It holds a connection only while work is open. */
export interface Session extends Queryable, AsyncDisposable {
  /** Finishes started statements, and rolls back an open `begin`. */
  close(): Promise<void>
}

/** Safe for any number of concurrent callers. */
export interface Driver extends Queryable, AsyncDisposable {
  session(options?: SessionOptions): Session
  /** Changes the password on the server, and the driver's own credentials with it. */
  changePassword(newPassword: string, options?: WaitOptions): Promise<void>
  /** Forgets the `once` keys older than `olderThan` milliseconds, and gives their number. */
  pruneOnceKeys(options: WaitOptions & { olderThan: number; database?: string | undefined }): Promise<number>
  /** Calls a server extension with the driver's login and pool. HTTP only. */
  request(request: HttpRequest & WaitOptions): Promise<HttpResponse>
  /** Gives a function that removes the listener. */
  on<Name extends keyof DriverEvents>(name: Name, listener: (event: DriverEvents[Name]) => void): () => void
  metrics(): Metrics
  /** Waits for running work for `timeout` milliseconds (10 s by default), then stops it and closes every connection. */
  close(options?: WaitOptions): Promise<void>
}
