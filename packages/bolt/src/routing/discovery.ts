import { type AuthToken, ConnectionError, ProtocolError, type TxOptions, UsageError } from '@cypherwire/core'
import { Cancellation, messageOf, timing, within } from '@cypherwire/core/internal'
import type { Answer, Connection } from '../connection/connection.js'
import { ownRequest } from '../connection/source.js'
import type { Settings } from '../settings.js'
import { type Address, parseAddress } from '../socket/address.js'
import { allFailed, describeDatabase, type Failure, isServersFault } from './failures.js'
import type { Members } from './members.js'
import type { RoutingContext } from './routing-context.js'
import { RoutingTable } from './routing-table.js'
import { otherAddresses } from './seed-addresses.js'
import { tableIn, tableRequests } from './table-request.js'

export interface Search {
  readonly options: TxOptions
  /** The routers to ask before the seeds. */
  readonly first: readonly Address[]
  /** Those to ask after the seeds. */
  readonly last: readonly Address[]
  /** A router to ask only when no other has answered. */
  readonly doubted: Address | undefined
  failed(failure: Failure): void
}

export interface RoutersAnswer {
  readonly table: RoutingTable
  readonly serversResolveHome: boolean
  readonly login: AuthToken | undefined
}

/** Such a server, given no database, takes the user's home, forwards the work if it must, and says which it took. */
export function resolvesHome(connection: Connection): boolean {
  return connection.serverSideRouting && connection.capabilities.reportsHomeDatabase
}

/** Asks one router after another for a routing table. */
export class Discovery {
  readonly #settings: Settings
  readonly #context: RoutingContext
  readonly #members: Members
  readonly #seeds: readonly Address[]
  /** A search belongs to no caller, so only the driver's end stops it. */
  readonly #closing = new Cancellation()

  constructor(settings: Settings, context: RoutingContext, members: Members) {
    this.#settings = settings
    this.#context = context
    this.#members = members
    this.#seeds = [settings.address, ...(settings.context.options.routing?.routers ?? []).map(parseAddress)]
  }

  async find(search: Search): Promise<RoutersAnswer> {
    const failures: Failure[] = []
    const asked = new Set<string>()
    const behind: Address[] = []
    const ask = (address: Address, timeout: number): Promise<RoutersAnswer | undefined> =>
      this.#ask(address, search.options, timeout).catch((error) => {
        if (this.#closing.isCancelled || !isServersFault(error)) throw error
        if (error instanceof StillWaiting) behind.push(address)
        else {
          failures.push({ address, error })
          search.failed({ address, error })
        }
        return undefined
      })

    // A `connectTimeout` that is tuned for quick failover would be too short for a router's answer.
    const timeout = Math.max(this.#settings.connectTimeout, timing.ownRequestTimeout)
    for await (const address of this.#routers(search, failures)) {
      const answer = asked.has(address.key) ? undefined : await ask(address, timeout)
      if (answer) return answer
      asked.add(address.key)
    }
    // No other router could do better, so those that had yet to reach the bookmarks are given all the time they need.
    for (const address of behind) {
      const answer = await ask(address, Number.POSITIVE_INFINITY)
      if (answer) return answer
    }
    const headline = `No router gave a routing table for ${describeDatabase(search.options.database)}`
    throw allFailed(headline, 'Cypherwire.NoRouter', failures)
  }

  close(): void {
    this.#closing.cancel(new UsageError('The driver is closed'))
  }

  /** Lazy, so that the resolver is called only when its answer is needed. */
  async *#routers({ first, last, doubted }: Search, failures: Failure[]): AsyncGenerator<Address> {
    const { maxSize } = this.#settings
    const postponed: Address[] = []
    const ready = (addresses: readonly Address[]): Address[] =>
      addresses.filter((address) => {
        // A full pool would put the question behind work that may run for long.
        const waits = address.key === doubted?.key || this.#members.load(address) >= maxSize
        if (waits) postponed.push(address)
        return !waits
      })

    yield* ready(first)
    const named: Address[] = []
    for (const seed of this.#seeds) {
      const resolved = await this.#resolve(seed, failures)
      named.push(...resolved)
      yield* ready(resolved)
    }
    yield* ready(last)
    for (const seed of named) yield* ready(await this.#lookUp(seed))
    yield* postponed
  }

  async #resolve(seed: Address, failures: Failure[]): Promise<Address[]> {
    const resolver = this.#settings.context.options.routing?.resolver
    if (!resolver) return [seed]
    let answer: unknown
    try {
      const { connectTimeout } = this.#settings
      const timedOut = (): Error => noAnswer(connectTimeout)
      answer = await within(connectTimeout, timedOut, this.#closing, (limit) => limit.race(resolver(seed.key)))
      if (Array.isArray(answer) && answer.length === 0) throw new Error('It gave no address')
    } catch (cause) {
      if (this.#closing.isCancelled) throw cause
      const reason = messageOf(cause)
      failures.push({ address: seed, error: new ConnectionError(`The resolver failed: ${reason}`, { cause }) })
      return []
    }
    if (!Array.isArray(answer) || !answer.every((address) => typeof address === 'string')) {
      throw new UsageError("routing.resolver must give an array of 'host:port' strings")
    }
    return answer.map(parseAddress)
  }

  async #lookUp(seed: Address): Promise<Address[]> {
    const { connectTimeout } = this.#settings
    const timedOut = (): Error => noAnswer(connectTimeout)
    try {
      return await within(connectTimeout, timedOut, this.#closing, (limit) => limit.race(otherAddresses(seed)))
    } catch {
      // The seed has already failed under its name, and that failure is the one to report.
      this.#closing.throwIfCancelled()
      return []
    }
  }

  async #ask(router: Address, options: TxOptions, timeout: number): Promise<RoutersAnswer> {
    const ask = (connection: Connection): Promise<Answer[]> =>
      connection.request(...tableRequests(this.#context, options, connection))
    let early: Promise<Answer[]> | undefined
    const lease = await this.#members.acquire(router, {
      options,
      cancellation: this.#closing,
      purpose: 'a routing table',
      sendEarly(connection) {
        early = ask(connection)
        early.catch(() => {})
      },
    })
    const timedOut = (): Error => (options.bookmarks.length > 0 ? new StillWaiting('No answer') : noAnswer(timeout))
    try {
      const { connection, hasEarlyWork } = lease
      if (hasEarlyWork) connection.channel.releaseEarlyWork()
      const asked = (hasEarlyWork && early) || ask(connection)
      asked.catch(() => {})
      const answers = await within(timeout, timedOut, this.#closing, (limit) => ownRequest(lease, limit, () => asked))
      const table = tableIn(answers)
      if (!table) throw new ProtocolError(`${router.key} answered without a routing table`)
      return {
        table: new RoutingTable(table, router),
        serversResolveHome: resolvesHome(connection),
        login: connection.token,
      }
    } finally {
      lease.release()
    }
  }
}

/** A router waits for the bookmarks before it answers, so its silence may be no fault. */
class StillWaiting extends ConnectionError {}

function noAnswer(timeout: number): ConnectionError {
  return new ConnectionError(`No answer within ${timeout} ms`, { code: 'Cypherwire.ServerSilent' })
}
