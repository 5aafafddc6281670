import type { ServerDialect } from '../api/dialect.js'
import type { ServerInfo } from '../api/summary.js'
import type { AuthToken } from '../options/auth.js'
import type { NotificationFilter, RetryOptions } from '../options/call-options.js'
import type { IntegerMode } from '../values/value.js'
import type { Cancellation } from '../wire/cancellation.js'
import type { LinkedList } from '../wire/linked-list.js'
import type { Transport } from '../wire/transport.js'
import type { Bookmarks } from './bookmarks.js'
import type { Observer } from './observer.js'
import type { SessionQueue, Turn } from './session-queue.js'

/** What a call is doing, as its session and its driver see it. */
export interface Work extends Turn {
  /** Set for a transaction function, which may itself be waiting for its session. */
  readonly runsUserCode?: boolean
  /** The session or the driver is closing, so the work should come to an end without its caller. */
  onClosing(): void
}

export interface RunningCall {
  readonly cancellation: Cancellation
  readonly work: Work | undefined
  /** Resolves when the server is done with the call. */
  finished(): Promise<void>
}

/** What `once` has learnt of a database. With `check`, each claim proves that the constraint is still there. */
export interface OnceConstraint {
  readonly dialect: ServerDialect
  readonly check?: string
}

/** What all the work of one driver shares. */
export interface Runtime {
  readonly transport: Transport
  /** `host:port`. */
  readonly address: string
  readonly integers: IntegerMode
  readonly maxBufferedRows: number
  readonly retry: RetryOptions | false | undefined
  readonly observer: Observer
  /** With the procedures that the user has added. */
  dialectOf(server: ServerInfo | undefined): ServerDialect
  readonly calls: LinkedList<RunningCall>
  /** For each database, the making of the constraint that `once` relies on. */
  readonly onceConstraints: Map<string, Promise<OnceConstraint>>
  closed: boolean
}

/** What a driver or a session gives to the calls that are made on it. */
export interface Scope {
  readonly runtime: Runtime
  readonly bookmarks: Bookmarks
  database: string | undefined
  readonly fetchSize: number | undefined
  readonly impersonate?: string | undefined
  readonly auth?: AuthToken | undefined
  readonly notifications?: NotificationFilter | undefined
  readonly session?: SessionState | undefined
}

export interface SessionState {
  readonly queue: SessionQueue
  readonly calls: LinkedList<RunningCall>
  /** The transaction that `begin` last gave. */
  explicit?: { readonly acceptsWork: boolean } | undefined
  closed: boolean
}
