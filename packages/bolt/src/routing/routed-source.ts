import { ConnectionError, type CypherwireError, type PoolMetrics, type TxOptions } from '@cypherwire/core'
import type { Connection } from '../connection/connection.js'
import { isLoggedInAs } from '../connection/login.js'
import type { BoltLease, Claim, ConnectionSource } from '../connection/source.js'
import type { Settings } from '../settings.js'
import type { Address } from '../socket/address.js'
import { Discovery, resolvesHome } from './discovery.js'
import {
  allFailed,
  describeDatabase,
  type Failure,
  isDatabaseUnavailable,
  isNotLeader,
  isOutOfService,
  isUnreachable,
} from './failures.js'
import { Members } from './members.js'
import type { RoutingContext } from './routing-context.js'
import type { RoutingTable } from './routing-table.js'
import { RoutingTables } from './routing-tables.js'

/** One claim's way through the cluster. */
interface Route {
  readonly claim: Claim
  readonly table: RoutingTable
  /** The table was fetched for this claim, so asking again would tell nothing new. */
  readonly isFresh: boolean
  readonly failures: readonly Failure[]
}

/** Leases each piece of work a connection to the right member of a cluster, and learns from its failures. */
export class RoutedSource implements ConnectionSource {
  readonly tables: RoutingTables
  readonly #members: Members
  readonly #discovery: Discovery
  /** Servers that are equally busy take turns. */
  readonly #turns = { read: 0, write: 0 }

  constructor(settings: Settings, context: RoutingContext) {
    this.#members = new Members(settings, context, (address) => this.tables.forget(address))
    this.#discovery = new Discovery(settings, context, this.#members)
    this.tables = new RoutingTables(this.#discovery, this.#members)
  }

  acquire(claim: Claim): BoltLease | Promise<BoltLease> {
    // `verify` is asked where work would go now, and the home database may have changed.
    const table = claim.verify && claim.options.database === undefined ? undefined : this.tables.usable(claim.options)
    return table ? this.#follow({ claim, table, isFresh: false, failures: [] }) : this.#followFreshTable(claim, [])
  }

  metrics(): PoolMetrics {
    return this.#members.metrics()
  }

  close(signal: AbortSignal): Promise<void> {
    this.#discovery.close()
    return this.#members.close(signal)
  }

  async #followFreshTable(claim: Claim, failures: readonly Failure[]): Promise<BoltLease> {
    const table = await this.tables.refresh(claim.options, claim.cancellation)
    return this.#follow({ claim, table, isFresh: true, failures })
  }

  #follow(route: Route): BoltLease | Promise<BoltLease> {
    const address = this.#leastBusy(route)
    if (!address) {
      if (route.isFresh) throw noServer(route)
      return this.#followFreshTable(route.claim, route.failures)
    }
    const lease = this.#members.acquire(address, this.#claimOnMember(route))
    if (!('then' in lease)) return this.#routed(lease, address, route)
    return lease.then(
      (granted) => this.#routed(granted, address, route),
      (error: unknown) => {
        if (route.claim.cancellation.isCancelled || !isOutOfService(error)) throw error
        if (isUnreachable(error)) this.tables.forget(address)
        return this.#follow({ ...route, failures: [...route.failures, { address, error }] })
      },
    )
  }

  #leastBusy({ claim, table, failures }: Route): Address | undefined {
    const { mode } = claim.options
    const listed = table.serversFor(mode)
    const servers = failures.length === 0 ? listed : listed.filter((server) => !hasFailed(server, failures))
    if (servers.length <= 1) return servers[0]
    const turn = this.#turns[mode]++
    let best: Address | undefined
    let lowest = Number.POSITIVE_INFINITY
    for (let step = 0; step < servers.length; step++) {
      const server = servers[(turn + step) % servers.length] as Address
      const load = this.#members.load(server)
      if (load >= lowest) continue
      best = server
      lowest = load
    }
    return best
  }

  #routed(lease: BoltLease, address: Address, route: Route): BoltLease | Promise<BoltLease> {
    if (this.#hasOtherUsersHome(route, lease.connection)) {
      lease.release()
      return this.#followFreshTable(route.claim, route.failures)
    }
    const { options } = route.claim
    return {
      ...lease,
      database: databaseToName(route, lease.connection),
      failed: (error) => {
        this.#learn(error, address, options)
        return lease.failed(error)
      },
      resolved: (database) => this.tables.learnHome(options, database),
    }
  }

  #claimOnMember(route: Route): Claim {
    const { claim, isFresh } = route
    const sendEarly = (connection: Connection): void => {
      // Only the answer to the login tells whether the server can find the home database.
      const isNameKnown = connection.isLoggedIn || isFresh || claim.options.database !== undefined
      if (!isNameKnown || this.#hasOtherUsersHome(route, connection)) return
      claim.sendEarly?.(connection, databaseToName(route, connection))
    }
    return { ...claim, sendEarly }
  }

  /** An auth provider has given a new login since the home database was looked up, and it may be another user's. */
  #hasOtherUsersHome({ claim, isFresh }: Route, connection: Connection): boolean {
    const login = isFresh || resolvesHome(connection) ? undefined : this.tables.loginOfHome(claim.options)
    return login !== undefined && !isLoggedInAs(connection, login)
  }

  #learn(error: CypherwireError, address: Address, options: TxOptions): void {
    if (isUnreachable(error)) this.tables.forget(address)
    else if (isNotLeader(error)) this.tables.latest(options)?.forgetWriter(address)
    else if (isDatabaseUnavailable(error)) this.tables.latest(options)?.forget(address)
  }
}

/** A remembered home database may have changed, so a server that can find it is left to. */
function databaseToName({ claim, table, isFresh }: Route, connection: Connection): string | undefined {
  return claim.options.database ?? (!isFresh && resolvesHome(connection) ? undefined : table.database)
}

function hasFailed(server: Address, failures: readonly Failure[]): boolean {
  return failures.some(({ address }) => address.key === server.key)
}

function noServer({ claim: { options }, table, failures }: Route): ConnectionError {
  const role = options.mode === 'read' ? 'reader' : 'writer'
  const code = options.mode === 'read' ? 'Cypherwire.NoReader' : 'Cypherwire.NoWriter'
  const database = describeDatabase(options.database ?? table.database)
  if (failures.length > 0) return allFailed(`No ${role} of ${database} could be reached`, code, failures)
  return new ConnectionError(`The cluster has no ${role} for ${database} at the moment`, { code })
}
