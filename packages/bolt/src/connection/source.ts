import { CypherwireError, type PoolMetrics, type TxOptions } from '@cypherwire/core'
import type { Cancellation } from '@cypherwire/core/internal'
import type { Answer, Connection } from './connection.js'

/** A request for a connection. */
export interface Claim {
  readonly options: TxOptions
  readonly cancellation: Cancellation
  /** What the connection is for, usually a query's text. A pool's timeout quotes it to those left waiting. */
  readonly purpose: string
  /** A pooled connection must prove that it is alive, however recently it was used. */
  readonly verify?: boolean
  /**
   * May be called while the claim waits for a connection's login or check. It queues the claimant's first requests on
   * that connection, if they are safe to send twice. `database` is the one to name to the server.
   */
  readonly sendEarly?: ((connection: Connection, database: string | undefined) => void) | undefined
}

/** The sole use of one logged-in connection, until `release`. */
export interface BoltLease {
  readonly connection: Connection
  /** The database to name to the server. Absent, the server takes the user's home database. */
  readonly database: string | undefined
  /** What `sendEarly` queued is on this connection, and the claimant must call `releaseEarlyWork` on its channel. */
  readonly hasEarlyWork: boolean
  /** Called exactly once. */
  release(): void
  /** Told, before `release`, of a failure from the server or a lost connection. Gives the error for the caller. */
  failed(error: CypherwireError): Promise<CypherwireError>
  /** Told which database the server took, when none was named. */
  resolved?(database: string): void
}

/** Where a transport gets its connections: one server's pool, or a cluster's. */
export interface ConnectionSource {
  /** Gives the lease itself, not a promise, when there is nothing to wait for. */
  acquire(claim: Claim): BoltLease | Promise<BoltLease>
  metrics(): PoolMetrics
  /** Waits for leased connections to come back, and cuts them when `signal` aborts. */
  close(signal: AbortSignal): Promise<void>
}

/** Sends requests that belong to no query. The connection is afterwards fit for the pool, or closed. */
export async function ownRequest(
  lease: BoltLease,
  cancellation: Cancellation,
  ask: () => Promise<Answer[]>,
): Promise<Answer[]> {
  try {
    return await lease.connection.answersWithin(Number.POSITIVE_INFINITY, cancellation, ask)
  } catch (error) {
    await lease.connection.reset()
    throw error instanceof CypherwireError ? await lease.failed(error) : error
  }
}
