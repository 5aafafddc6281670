import type { Summary } from './summary.js'

/** Emitted inside the call that makes the statement, so a listener sees the caller's async context. */
export interface QueryStartEvent {
  /** Pairs this event with its `query` event. */
  readonly id: number
  /** The Cypher text. Parameters are never part of an event. */
  readonly text: string
  readonly mode: 'read' | 'write'
  readonly database: string | undefined
  /** The `host:port` given to `connect`. */
  readonly address: string
}

/** A statement has ended: with a summary, with an error, or with neither if its reader left and it was cancelled. */
export interface QueryEvent extends QueryStartEvent {
  /** Milliseconds from the call to the end, with waits and retries. */
  readonly duration: number
  readonly rows: number
  readonly summary?: Summary | undefined
  readonly error?: unknown
}

/** An attempt has failed, and another will follow. */
export interface RetryEvent {
  readonly error: Error
  /** The attempt that failed, from 1. */
  readonly attempt: number
  /** Milliseconds until the next attempt. */
  readonly delay: number
}

/** A change in a connection pool. */
export interface PoolEvent {
  readonly action: 'open' | 'close' | 'acquire' | 'release' | 'wait' | 'timeout'
  /** `host:port`. */
  readonly address: string
  /** In milliseconds: for `open` the time to connect, for `acquire` the whole wait, and for `release` the time held. */
  readonly duration?: number | undefined
  /** The pool's `maxSize`. */
  readonly maxSize?: number | undefined
}

/** The event names that `db.on` takes, each with what its listener gets. */
export interface DriverEvents {
  queryStart: QueryStartEvent
  query: QueryEvent
  retry: RetryEvent
  pool: PoolEvent
}

/** A pool's connections and waiting callers, at one moment. */
export interface ConnectionCounts {
  readonly inUse: number
  readonly idle: number
  /** Callers waiting for a connection. */
  readonly waiting: number
}

/** Connection counts over all servers, and for each one. */
export interface PoolMetrics extends ConnectionCounts {
  /** Connections opened and closed since the driver was made. */
  readonly opened: number
  readonly closed: number
  /** The counts for each `host:port`. */
  readonly servers: Readonly<Record<string, ConnectionCounts>>
}

/** A snapshot of a driver's counters, from `db.metrics()`. */
export interface Metrics {
  readonly queries: { readonly started: number; readonly running: number; readonly failed: number }
  readonly retries: number
  /** Absent on a transport that has no pool of its own. */
  readonly pool: PoolMetrics | undefined
}
