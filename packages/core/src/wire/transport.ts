import type { CypherwireError } from '../api/errors.js'
import type { PoolEvent, PoolMetrics } from '../api/events.js'
import type { ServerInfo, Summary } from '../api/summary.js'
import type { AuthToken } from '../options/auth.js'
import type { NotificationFilter } from '../options/call-options.js'
import type { TransportOptions } from '../options/transport-options.js'
import type { ResultFloats } from '../values/result-floats.js'
import type { IntegerMode, Value, WireMap } from '../values/value.js'

/**
 * Called once by `connect`, and on Cloudflare Workers again for each request. It does no I/O, and throws a `UsageError`
 * for a URL or an option that it cannot honour.
 */
export type TransportFactory = (url: URL, context: TransportContext) => Transport

/** What the driver gives a transport: the login, the options and a way to report events. */
export interface TransportContext {
  readonly credentials: Credentials
  /** How integers are read. Parameters arrive in a form that does not depend on it. */
  readonly integers: IntegerMode
  readonly options: TransportOptions
  /** The most rows to read ahead of a slow reader, on a wire that has to. */
  readonly maxBufferedRows?: number | undefined
  emit(event: PoolEvent): void
}

/** The driver's login, which may change over time. */
export interface Credentials {
  /** The same object for as long as the login stays the same, so that `===` tells when to log in again. */
  get(): AuthToken | Promise<AuthToken>
  /** Reports a security failure met under `token`. Resolves true when the work is worth trying again. */
  refused(token: AuthToken, error: CypherwireError): Promise<boolean>
}

/**
 * One wire to the database. The transport reports and core decides: every error carries an `outcome`, and no
 * transport repeats work that may have run. Methods that give a cursor or a transaction report failures through it.
 */
export interface Transport {
  /** Starts one auto-commit statement. Its summary confirms the commit, and carries the bookmarks. */
  run(statement: Statement, options: TxOptions): Cursor
  /** Does no I/O: the transaction opens with its first `run`. */
  begin(options: TxOptions): TransportTx
  /** Reaches a server and proves the login. Ends when `options.signal` aborts. */
  describe(options: TxOptions): Promise<ServerInfo>
  /** Releases everything: politely at first, and at once when `signal` aborts. */
  close(signal: AbortSignal): Promise<void>
  /**
   * Set where the network client may send a request twice by itself. Core then sends a write of one statement together
   * with its commit, since a second copy of that finds the transaction gone.
   */
  readonly mayResend?: boolean | undefined
  /**
   * Set where round trips cost nothing and the order of requests is part of a contract, as in a recording. Core then
   * sends the claim of a `once` key, and the commit of an idempotent write, each by itself.
   */
  readonly stepwise?: boolean | undefined
  request?(request: HttpRequest): Promise<HttpResponse>
  metrics?(): PoolMetrics
}

/** Any failure ends the transaction. Core calls `run` or `commit` only after every earlier cursor has ended. */
export interface TransportTx {
  /**
   * Sends the statements together; their cursors are read in order. With `commit`, the last cursor gives its summary
   * only once the commit is confirmed, with the bookmarks in it. The list is never empty.
   */
  run(statements: readonly Statement[], options: { commit: boolean }): Cursor[]
  /** Opens the transaction on the server if it is not open yet, and otherwise restarts its idle time. */
  renew(): Promise<void>
  /** Rejects with the outcome `unknown` when the commit may have been stored. Sends nothing if nothing ran. */
  commit(): Promise<{ bookmarks: readonly string[] }>
  /**
   * Stops whatever is under way, at any point, and settles every pending call. Core calls it after each failure too,
   * and on a commit that it has given up waiting for. Repeatable, and never rejects.
   */
  rollback(): Promise<void>
  /** When the server will drop the transaction if it stays idle, by this machine's clock. */
  readonly expiresAt?: Date | undefined
  /** The home database that routing chose, which a session then keeps to. */
  readonly database?: string | undefined
  /** The server that has the work, once there is one. Its dialect says which statements commit by themselves. */
  readonly server?: ServerInfo | undefined
}

/** Core has at most one `read` or `discard` pending, but may `cancel` at any time. */
export interface Cursor {
  /**
   * The next rows. Not being called is the backpressure. `all` says that the rest will be wanted without pause. A batch
   * without a summary has at least one row, and a summary ends the cursor.
   */
  read(options?: { all: boolean }): Promise<Batch>
  /** Skips the remaining rows and keeps the effects. */
  discard(): Promise<Summary>
  /**
   * Stops the work at any point, from the wait for a connection on. The pending or next `read` or `discard` then
   * tells what came of it: a summary if it finished anyway, else an error with its outcome. Never rejects.
   */
  cancel(): Promise<void>
  /** The column names, as soon as the server has accepted the statement. Without it, core waits for the first batch. */
  columns?(): Promise<readonly string[]>
  /** The home database that routing chose, which a session then keeps to. */
  readonly database?: string | undefined
  /** The server that has the work, once there is one. Its dialect says which statements commit by themselves. */
  readonly server?: ServerInfo | undefined
}

/** Rows that a transport hands over together. */
export interface Batch {
  readonly columns: readonly string[]
  /** Core takes ownership of these arrays. */
  readonly rows: Value[][]
  /** About how many bytes the rows took on the wire. Without it, only their number limits a buffer. */
  readonly bytes?: number | undefined
  /** Which numbers are floats. It is the same object for all batches of a result. Without it, each row has its own mark. */
  readonly floats?: ResultFloats | undefined
  readonly summary?: Summary | undefined
}

/** Cypher text with its checked parameters, as a transport gets it. */
export interface Statement {
  readonly text: string
  /** Checked and copied by core. */
  readonly parameters: WireMap
  /** Rows for each round trip. `Infinity` asks for all; absent, the transport chooses. */
  readonly fetchSize?: number | undefined
  readonly headers?: Readonly<Record<string, string>> | undefined
}

/** What a transport needs to begin a transaction. */
export interface TxOptions {
  readonly mode: 'read' | 'write'
  readonly database?: string | undefined
  /** Fixed when it is first read. Read it just before the request leaves: the set is then at its smallest. */
  readonly bookmarks: readonly string[]
  /** A session's own login, in place of the driver's. */
  readonly auth?: AuthToken | undefined
  readonly impersonate?: string | undefined
  readonly metadata?: WireMap | undefined
  /** In milliseconds. */
  readonly serverTimeout?: number | undefined
  /** Overrides the driver's filter, which is in the transport's options. */
  readonly notifications?: NotificationFilter | undefined
  /** For every request of the transaction; a statement's own headers win. */
  readonly headers?: Readonly<Record<string, string>> | undefined
  /** Renew the transaction while it is idle, on a wire where it would expire. */
  readonly keepAlive?: boolean | undefined
  /** Set for `once` writes. A retry blocks on this transaction's key, so roll it back even if its id never arrived. */
  readonly once?: boolean | undefined
  /** Running the work twice does no harm: it is a read, or a write under `idempotent` or `once`. */
  readonly repeatable?: boolean | undefined
  /** A session keeps to the home database that it is first given, so that one must not come from a stale cache. */
  readonly inSession?: boolean | undefined
  /** Present when the caller can abort. Core then also calls `cancel` or `rollback`, so heeding either is enough. */
  readonly signal?: AbortSignal | undefined
}

/** A request that `db.request` sends to the server's HTTP port. */
export interface HttpRequest {
  readonly method?: string | undefined
  /** Relative to the URL given to `connect`. */
  readonly path: string
  /** A string or bytes go as they are; anything else goes as JSON. */
  readonly body?: unknown
  readonly headers?: Readonly<Record<string, string>> | undefined
  readonly signal?: AbortSignal | undefined
}

/** The server's answer to `db.request`. */
export interface HttpResponse {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  /** Parsed if it is JSON, text if it is text, and bytes otherwise. */
  readonly body: unknown
}
