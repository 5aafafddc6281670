import type { Bookmarks } from './bookmarks.js'
import type { Call } from './call.js'
import type { Lane } from './lane.js'
import type { Observer } from './observer.js'
import type { AuthToken } from './options/auth.js'
import type { NotificationFilter, RetryOptions } from './options/call-options.js'
import type { Transport } from './transport.js'
import type { IntegerMode } from './values/value.js'

/** What all the work of one driver shares. */
export interface Runtime {
  readonly transport: Transport
  /** `host:port`. */
  readonly address: string
  readonly integers: IntegerMode
  readonly maxBufferedRows: number
  readonly retry: RetryOptions | false | undefined
  readonly observer: Observer
  readonly calls: Set<Call>
  /** For each database, the making of the constraint that `once` relies on. */
  readonly onceConstraints: Map<string, Promise<void>>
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
  readonly lane: Lane
  readonly calls: Set<Call>
  /** The transaction that `begin` last gave. */
  explicit?: { readonly acceptsWork: boolean } | undefined
  closed: boolean
}
