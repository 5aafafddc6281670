import { type AuthToken, type CypherwireError, stringify, type TxOptions } from '@cypherwire/core'
import { type Cancellation, clock, timing } from '@cypherwire/core/internal'
import type { Address } from '../socket/address.js'
import type { Discovery } from './discovery.js'
import { isPoolTimeout, isUnreachable } from './failures.js'
import { HomeDatabases, userOf } from './home-databases.js'
import type { Members } from './members.js'
import type { RoutingTable } from './routing-table.js'

interface Refresh {
  readonly options: TxOptions
  readonly table: Promise<RoutingTable>
}

/** The routing table of each database in use, and the refreshes under way. */
export class RoutingTables {
  readonly #discovery: Discovery
  readonly #members: Members
  /** By the name that callers use, which may be an alias. A home database that has no name is under `undefined`. */
  readonly #tables = new Map<string | undefined, RoutingTable>()
  readonly #homes = new HomeDatabases()
  readonly #refreshes = new Map<string, Refresh>()

  constructor(discovery: Discovery, members: Members) {
    this.#discovery = discovery
    this.#members = members
  }

  /** The table that can serve this work without a word to a router, if there is one. */
  usable(options: TxOptions): RoutingTable | undefined {
    const now = clock.now()
    let database = options.database
    if (database === undefined) {
      const home = this.#homes.get(options)
      if (!home || home.expiresAt <= now) return undefined
      // A session keeps to its first database for life, so that must not be an old answer.
      if (options.inSession && home.database !== undefined && !home.serversResolveHome) return undefined
      database = home.database
    }
    const table = this.#tables.get(database)
    return table && table.expiresAt > now && table.serversFor(options.mode).length > 0 ? table : undefined
  }

  /** The last table for this work, even if it has expired or lost its members. */
  latest(options: TxOptions): RoutingTable | undefined {
    return this.#tables.get(options.database ?? this.#homes.get(options)?.database)
  }

  /** Fetches a table, or joins the fetch under way. `cancellation` ends only this caller's wait. */
  async refresh(options: TxOptions, cancellation: Cancellation, hasWaited = false): Promise<RoutingTable> {
    const subject = options.database === undefined ? `home of ${userOf(options)}` : `database ${options.database}`
    const refresh = this.#refreshes.get(subject) ?? this.#start(subject, options)
    try {
      return await cancellation.race(refresh.table)
    } catch (error) {
      if (cancellation.isCancelled) throw error
      // Whoever joined late has not had the pool's whole timeout.
      if (isPoolTimeout(error) && refresh.options !== options && !hasWaited)
        return this.refresh(options, cancellation, true)
      if (isOutage(error) || isSameQuestion(refresh.options, options)) throw error
      // Somebody else's password or bookmark must not fail this caller.
      return cancellation.race(this.#fetch(options))
    }
  }

  /** The driver's login when its home database was looked up, for work that goes to that database. */
  loginOfHome(options: TxOptions): AuthToken | undefined {
    return options.database === undefined && userOf(options) === '' ? this.#homes.get(options)?.login : undefined
  }

  /** Notes the database that a server took for work that named none. */
  learnHome(options: TxOptions, database: string): void {
    const home = this.#homes.get(options)
    if (home) home.database = database
  }

  /** Drops a server that cannot be reached from every table. */
  forget(address: Address): void {
    for (const table of this.#tables.values()) table.forget(address)
    this.#members.closeIdle(address)
  }

  #start(subject: string, options: TxOptions): Refresh {
    const table = this.#fetch(options).finally(() => this.#refreshes.delete(subject))
    const refresh = { options, table }
    this.#refreshes.set(subject, refresh)
    return refresh
  }

  async #fetch(options: TxOptions): Promise<RoutingTable> {
    const old = this.latest(options)
    const { table, serversResolveHome, login } = await this.#discovery.find({
      options: { ...options, signal: undefined },
      first: old?.routers ?? [],
      last: [...this.#tables.values()].flatMap(({ routers }) => routers),
      // A router that knows of no leader may be cut off from the majority, and would never say otherwise.
      doubted: old?.writers.length === 0 ? old.origin : undefined,
      failed: ({ address, error }) => {
        if (isUnreachable(error)) this.forget(address)
        else old?.forgetRouter(address)
      },
    })
    this.#tables.set(options.database ?? table.database, table)
    if (options.database === undefined) {
      this.#homes.set(options, { database: table.database, expiresAt: table.expiresAt, serversResolveHome, login })
    }
    this.#dropUnused(table)
    return table
  }

  #dropUnused(newest: RoutingTable): void {
    const listed = new Set<string>()
    const oldest = clock.now() - timing.expiredTableLifetime
    for (const [database, table] of this.#tables) {
      if (table !== newest && table.expiresAt < oldest) this.#tables.delete(database)
      else for (const { key } of [...table.routers, ...table.readers, ...table.writers]) listed.add(key)
    }
    this.#members.keepOnly(listed)
  }
}

/** A failure that has nothing to do with who asked. */
function isOutage(error: unknown): boolean {
  if (isPoolTimeout(error)) return true
  if (!isUnreachable(error)) return false
  const { retryable, cause } = error as CypherwireError
  return retryable && (!(cause instanceof AggregateError) || cause.errors.every(isUnreachable))
}

function isSameQuestion(one: TxOptions, other: TxOptions): boolean {
  const question = ({ auth, impersonate, bookmarks }: TxOptions): string => stringify({ auth, impersonate, bookmarks })
  return question(one) === question(other)
}
