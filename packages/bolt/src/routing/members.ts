import { type PoolMetrics, UsageError } from '@cypherwire/core'
import { poolMetrics } from '@cypherwire/core/internal'
import { ServerPool } from '../connection/server-pool.js'
import type { BoltLease, Claim } from '../connection/source.js'
import type { Settings } from '../settings.js'
import type { Address } from '../socket/address.js'
import type { RoutingContext } from './routing-context.js'

/** One pool for each server of a cluster, whatever its roles and databases. */
export class Members {
  readonly #settings: Settings
  readonly #context: RoutingContext
  readonly #onSilent: (address: Address) => void
  readonly #servers = new Map<string, ServerPool>()
  /** Servers that no table lists any more, which go once their work has ended. */
  readonly #leaving = new Set<ServerPool>()
  /** The totals of the pools that have gone. */
  readonly #past = { opened: 0, closed: 0 }
  #isClosed = false

  constructor(settings: Settings, context: RoutingContext, onSilent: (address: Address) => void) {
    this.#onSilent = onSilent
    this.#settings = settings
    this.#context = context
  }

  acquire(address: Address, claim: Claim): BoltLease | Promise<BoltLease> {
    if (this.#isClosed) throw new UsageError('The driver is closed')
    const server = this.#servers.get(address.key) ?? new ServerPool(address, this.#settings, this.#context)
    this.#servers.set(address.key, server)
    const retiring = (lease: BoltLease): BoltLease => ({
      ...lease,
      release: () => {
        lease.release()
        if (this.#leaving.has(server)) this.#retire(server)
      },
    })
    const lease = server.acquire(claim)
    if (!('then' in lease)) return retiring(lease)
    return lease.then(retiring, (error) => {
      if (claim.cancellation.isCancelled) void this.#examine(server)
      throw error
    })
  }

  /** The work that this driver has running on a server, or waiting for it. */
  load(address: Address): number {
    const pool = this.#servers.get(address.key)?.pool
    return pool ? pool.inUse + pool.waiting : 0
  }

  closeIdle(address: Address): void {
    this.#servers.get(address.key)?.pool.closeIdle()
  }

  /** Lets go of every server whose `host:port` is not in `listed`. */
  keepOnly(listed: ReadonlySet<string>): void {
    this.#leaving.clear()
    for (const [key, server] of this.#servers) {
      if (!listed.has(key)) this.#retire(server)
    }
  }

  metrics(): PoolMetrics {
    const metrics = poolMetrics(Array.from(this.#servers.values(), ({ pool }) => pool))
    return { ...metrics, opened: metrics.opened + this.#past.opened, closed: metrics.closed + this.#past.closed }
  }

  async close(signal: AbortSignal): Promise<void> {
    this.#isClosed = true
    await Promise.all(Array.from(this.#servers.values(), (server) => server.close(signal)))
  }

  /** If callers always give up before `connectTimeout`, no attempt of theirs will ever show that a member is gone. */
  async #examine({ address, pool }: ServerPool): Promise<void> {
    const hasNoConnection = pool.opened === pool.closed
    if (hasNoConnection && !this.#isClosed && !(await pool.liveness.answers())) this.#onSilent(address)
  }

  #retire(server: ServerPool): void {
    const { pool } = server
    this.#leaving.add(server)
    pool.closeIdle()
    // A pool stays until its last socket has closed, so that `close` can still wait for that or cut it.
    if (pool.inUse > 0 || pool.waiting > 0 || pool.closed < pool.opened) return
    pool.terminate()
    this.#leaving.delete(server)
    this.#servers.delete(server.address.key)
    this.#past.opened += pool.opened
    this.#past.closed += pool.closed
  }
}
