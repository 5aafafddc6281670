import { type PoolMetrics, UsageError } from '@cypherwire/core'
import type { Address } from '../address.js'
import type { Connection } from '../connection.js'
import { Pool, poolMetrics } from '../pool.js'
import type { Settings } from '../settings.js'
import type { RoutingContext } from './routing-context.js'

/** One pool for each server of a cluster, whatever its roles and databases. */
export class Members {
  readonly #settings: Settings
  readonly #context: RoutingContext
  readonly #onSilent: (address: Address) => void
  readonly #pools = new Map<string, Pool>()
  /** Pools of servers that no table lists any more, which go once their work has ended. */
  readonly #leaving = new Set<Pool>()
  /** The totals of the pools that have gone. */
  readonly #past = { opened: 0, closed: 0 }
  #isClosed = false

  constructor(settings: Settings, context: RoutingContext, onSilent: (address: Address) => void) {
    this.#onSilent = onSilent
    this.#settings = settings
    this.#context = context
  }

  pool(address: Address): Pool {
    if (this.#isClosed) throw new UsageError('The driver is closed')
    let pool = this.#pools.get(address.key)
    if (!pool) {
      pool = new Pool(address, this.#settings, this.#context)
      pool.onSilent = () => this.#onSilent(address)
      this.#pools.set(address.key, pool)
    }
    return pool
  }

  release(pool: Pool, connection: Connection): void {
    pool.release(connection)
    if (this.#leaving.has(pool)) this.#retire(pool)
  }

  /** The work that this driver has running on a server, or waiting for it. */
  load(address: Address): number {
    const pool = this.#pools.get(address.key)
    return pool ? pool.inUse + pool.waiting : 0
  }

  closeIdle(address: Address): void {
    this.#pools.get(address.key)?.closeIdle()
  }

  /** Lets go of every server whose `host:port` is not in `listed`. */
  keepOnly(listed: ReadonlySet<string>): void {
    this.#leaving.clear()
    for (const [key, pool] of this.#pools) {
      if (!listed.has(key)) this.#retire(pool)
    }
  }

  metrics(): PoolMetrics {
    const metrics = poolMetrics(this.#pools.values())
    return { ...metrics, opened: metrics.opened + this.#past.opened, closed: metrics.closed + this.#past.closed }
  }

  async close(signal: AbortSignal): Promise<void> {
    this.#isClosed = true
    await Promise.all(Array.from(this.#pools.values(), (pool) => pool.close(signal)))
  }

  #retire(pool: Pool): void {
    this.#leaving.add(pool)
    pool.closeIdle()
    // A pool stays until its last socket has closed, so that `close` can still wait for that or cut it.
    if (pool.inUse > 0 || pool.waiting > 0 || pool.closed < pool.opened) return
    this.#leaving.delete(pool)
    this.#pools.delete(pool.address.key)
    this.#past.opened += pool.opened
    this.#past.closed += pool.closed
  }
}
