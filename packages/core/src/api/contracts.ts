import type { StandardSchemaV1 } from '@standard-schema/spec'
import type {
  BeginOptions,
  ManagedOptions,
  RunOptions,
  SessionOptions,
  StatementOptions,
  VerifyOptions,
  WaitOptions,
} from '../options/call-options.js'
import type { Value, ValueMap } from '../values/value.js'
import type { HttpRequest, HttpResponse } from '../wire/transport.js'
import type { Peek, TooManyArguments } from './compile-errors.js'
import type { DriverEvents, Metrics } from './events.js'
import type {
  AfterObject,
  CheckedStatements,
  ColumnAs,
  ColumnsOf,
  IfListed,
  IfTyped,
  ObjectOrBareText,
  ParametersAndOptions,
  PeekInObject,
  QueryChecks,
  QueryObject,
  QueryText,
  RowOf,
  TextOf,
  UnlessListed,
  WithLean,
} from './queries.js'
import type { ServerInfo, Summary } from './summary.js'

export type { Queries, QueryArguments, QueryParameters, QueryRow } from './queries.js'

/** A row: a plain object with one key for each column. */
export type Row = ValueMap

/** Parameter values by name: an object or a `Map`. */
export type Params = object

/** A statement that carries its parameters, such as the `cypher` tag gives. */
export type Query<Text extends string = string> =
  | QueryObject<Text>
  | { readonly statement: string; readonly parameters?: Params | undefined }
  | { readonly cypher: string; readonly params?: Params | undefined }

/** What one statement of a batch gave. */
export interface BatchResult<T = Row> {
  readonly columns: readonly string[]
  readonly rows: T[]
  readonly summary: Summary
}

interface PlainBatch<Options> {
  /** Several statements, sent together. On a driver or a session they are one managed write. */
  batch(queries: Iterable<string | Query>, options?: Options): Promise<BatchResult[]>
}

interface TypedBatch<Options, Inherited extends boolean> {
  /** Several statements, sent together, each with its own row type. On a driver or a session they are one managed write. */
  batch<const Statements extends readonly [string | Query, ...(string | Query)[]], Lean extends boolean = Inherited>(
    queries: Statements & CheckedStatements<Statements>,
    options?: WithLean<Options, Lean>,
  ): Promise<BatchResults<Statements, Lean>>
  // It stands aside for a tuple, or it would take one that the first signature refuses for its parameters.
  /** Several statements, sent together. On a driver or a session they are one managed write. */
  batch<First>(
    queries: (Iterable<string | Query> & { readonly 0?: never }) | Peek<First, { readonly 0: First }>,
    ...rest: unknown extends First ? [options?: Options] : TooManyArguments
  ): Promise<BatchResult[]>
}

// The compiler checks an implementation with `any` for `Statements`, and the first branch lets a plain one pass.
type BatchResults<Statements, Lean> = unknown extends Statements
  ? BatchResult[]
  : { -readonly [Index in keyof Statements]: BatchResult<RowOf<TextOf<Statements[Index]>, Lean, Row>> }

type Batching<Options, Inherited extends boolean> = IfTyped<TypedBatch<Options, Inherited>, PlainBatch<Options>>

/** The rows of a statement that has already started. Iterate it once, or await it for a list. */
export interface Result<T = Row, Columns extends unknown[] = Value[]> extends AsyncIterable<T>, Promise<T[]> {
  /** All remaining rows. Every call gives the same promise. */
  list(): Promise<T[]>
  /** The only row. No row, or more than one, is an error, which `isNoRows` and `isTooManyRows` tell apart. */
  single(): Promise<T>
  /** The only row, or `undefined` if there is none. More than one is an error. */
  optional(): Promise<T | undefined>
  /** The first row, if there is one. The rest are skipped, and their effects kept. */
  first(): Promise<T | undefined>
  /** The first column of the only row. */
  value<V = Columns[0]>(): Promise<ColumnAs<V, Columns[0]>>
  /** The first column of every row. */
  values<V = Columns[0]>(): Result<ColumnAs<V, Columns[0]>>
  /** Every row as an array, in column order. */
  arrays(): Result<Columns>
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

type ResultOf<Key extends string, Lean, Named> = Result<RowOf<Key, Lean, Named>, ColumnsOf<Key, Lean>>

// A call that fails gets the result of the first overload, so that one comes first which can keep the rows' type.
interface ReadAndWrite {
  /**
   * A read transaction that is rerun on a transient failure. One statement streams, and is rerun until a row is out.
   * Inside a transaction it joins that one.
   */
  read<T = Row, Text extends string = string, Lean extends boolean = false, Carried extends string = string>(
    text: QueryText<Text> | PeekInObject<Carried>,
    ...rest: UnlessListed<Carried, ParametersAndOptions<Text, WithLean<ManagedOptions, Lean>>>
  ): ResultOf<IfListed<Carried, Carried, Text>, Lean, T>
  read<T, Lean extends boolean = false, Bare extends string = string, Carried extends string = string>(
    work: TransactionFunction<T, Lean> | Peek<Bare> | PeekInObject<Carried>,
    ...rest: UnlessListed<Bare, UnlessListed<Carried, [options?: WithLean<ManagedOptions, Lean>]>>
  ): Promise<T>
  read<T = Row, Text extends string = string, Lean extends boolean = false, Bare extends string = string>(
    query: ObjectOrBareText<Bare, QueryChecks<Text> & Query<Text>>,
    ...rest: AfterObject<Bare, WithLean<ManagedOptions, Lean>>
  ): ResultOf<Text, Lean, T>
  /**
   * A write transaction that is rerun on a transient failure. One statement hands over its rows once committed.
   * Inside a transaction it joins that one, and only the outermost call commits and retries.
   */
  write<T = Row, Text extends string = string, Lean extends boolean = false, Carried extends string = string>(
    text: QueryText<Text> | PeekInObject<Carried>,
    ...rest: UnlessListed<Carried, ParametersAndOptions<Text, WithLean<ManagedOptions, Lean>>>
  ): ResultOf<IfListed<Carried, Carried, Text>, Lean, T>
  write<T, Lean extends boolean = false, Bare extends string = string, Carried extends string = string>(
    work: TransactionFunction<T, Lean> | Peek<Bare> | PeekInObject<Carried>,
    ...rest: UnlessListed<Bare, UnlessListed<Carried, [options?: WithLean<ManagedOptions, Lean>]>>
  ): Promise<T>
  write<T = Row, Text extends string = string, Lean extends boolean = false, Bare extends string = string>(
    query: ObjectOrBareText<Bare, QueryChecks<Text> & Query<Text>>,
    ...rest: AfterObject<Bare, WithLean<ManagedOptions, Lean>>
  ): ResultOf<Text, Lean, T>
}

declare const rowsOfRun: unique symbol

/** Keeps a transaction whose `run` gives lean rows from code that is typed for whole nodes. It is only a type. */
interface InheritsLean<Inherited extends boolean> {
  readonly [rowsOfRun]?: IfTyped<[Inherited] extends [true] ? 'lean' : 'whole nodes', never>
}

interface RunsStatements<Inherited extends boolean, Options extends StatementOptions = StatementOptions>
  extends InheritsLean<Inherited>,
    Batching<Options, Inherited> {
  /** One statement. */
  run<T = Row, Text extends string = string, Lean extends boolean = Inherited, Carried extends string = string>(
    text: QueryText<Text> | PeekInObject<Carried>,
    ...rest: UnlessListed<Carried, ParametersAndOptions<Text, WithLean<Options, Lean>>>
  ): ResultOf<IfListed<Carried, Carried, Text>, Lean, T>
  run<T = Row, Text extends string = string, Lean extends boolean = Inherited, Bare extends string = string>(
    query: ObjectOrBareText<Bare, QueryChecks<Text> & Query<Text>>,
    ...rest: AfterObject<Bare, WithLean<Options, Lean>>
  ): ResultOf<Text, Lean, T>
}

/**
 * A driver, a session or a transaction. A function that takes one runs in a transaction of its own when it is given a
 * driver, and as part of the caller's when it is given a transaction.
 */
export interface Executor extends ReadAndWrite, RunsStatements<false> {}

/** What the function given to `read` or `write` works with. `Inherited` is the call's `lean` option. */
export interface ManagedTransaction<Inherited extends boolean = false> extends ReadAndWrite, RunsStatements<Inherited> {
  /** Counts from 1. */
  readonly attempt: number
  /** Aborts when the call is aborted or times out, or when this attempt has failed. */
  readonly signal: AbortSignal
}

/** Where a transaction stands. `unknown`: its commit got no answer, or it ended after a statement that commits by itself. */
export type TransactionState = 'open' | 'committed' | 'rolled back' | 'failed' | 'expired' | 'unknown'

type LastStatementOptions = StatementOptions & { commit?: boolean }

/** A transaction that the program ends itself. Disposing of it rolls back. `Inherited` is its `lean` option. */
export interface Transaction<Inherited extends boolean = false>
  extends ReadAndWrite,
    RunsStatements<Inherited, LastStatementOptions>,
    AsyncDisposable {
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

/** The work of `read` or `write`. It runs again on a retry, so it should change nothing outside the transaction. */
export type TransactionFunction<T, Lean extends boolean = false> = (tx: ManagedTransaction<Lean>) => T | PromiseLike<T>

/** What a driver and a session have in common. */
export interface Queryable extends ReadAndWrite, Batching<ManagedOptions, false> {
  /** One auto-commit statement. It is repeated only when it is certain that the server did not run it. */
  run<T = Row, Text extends string = string, Lean extends boolean = false, Carried extends string = string>(
    text: QueryText<Text> | PeekInObject<Carried>,
    ...rest: UnlessListed<Carried, ParametersAndOptions<Text, WithLean<RunOptions, Lean>>>
  ): ResultOf<IfListed<Carried, Carried, Text>, Lean, T>
  run<T = Row, Text extends string = string, Lean extends boolean = false, Bare extends string = string>(
    query: ObjectOrBareText<Bare, QueryChecks<Text> & Query<Text>>,
    ...rest: AfterObject<Bare, WithLean<RunOptions, Lean>>
  ): ResultOf<Text, Lean, T>
  begin<Lean extends boolean = false>(options?: WithLean<BeginOptions, Lean>): Transaction<Lean>
  /** Pass these to `session({ bookmarks })`, in any process, to see there what was written here. */
  bookmarks(): string[]
  /** The server that work would go to. It fails if that cannot be reached, or refuses the login. */
  verify(options?: VerifyOptions): Promise<ServerInfo>
}

/** Work that runs in call order, with its own database and user. It holds a connection only while work is open. */
export interface Session extends Queryable, AsyncDisposable {
  /** Waits for started work, and rolls back an open `begin`. It rejects if a transaction function outlasts `pool.acquireTimeout`. */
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
