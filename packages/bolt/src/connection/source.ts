import { CypherwireError, type PoolMetrics, type TxOptions } from '@cypherwire/core'
import type { Cancellation } from '@cypherwire/core/internal'
import type { Answer, Connection, Request } from './connection.js'

/** A request for a connection. */
export interface Claim {
  readonly options: TxOptions
  readonly cancellation: Cancellation
  /** What the connection is for, usually a query's text. A pool's timeout quotes it to those left waiting. */
  readonly purpose: string
  /** A pooled connection must prove that it is alive, however recently it was used. */
  readonly verify?: boolean
}

/** The sole use of one logged-in connection, until `release`. */
export interface BoltLease {
  readonly connection: Connection
  /** The database to name to the server. Absent, the server takes the user's home database. */
  readonly database: string | undefined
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
  timeout: number,
  cancellation: Cancellation,
  ...requests: Request[]
): Promise<Answer[]> {
  try {
    return await lease.connection.requestWithin(timeout, cancellation, ...requests)
  } catch (error) {
    await lease.connection.reset()
    throw error instanceof CypherwireError ? await lease.failed(error) : error
  }
}
