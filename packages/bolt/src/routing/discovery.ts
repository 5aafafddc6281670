import { Cancellation, ConnectionError, type TxOptions, UsageError, within } from '@cypherwire/core'
import { type Address, parseAddress } from '../address.js'
import type { Connection } from '../connection.js'
import type { Settings } from '../settings.js'
import { allFailed, describeDatabase, type Failure, isServersFault, noUsableTable } from './failures.js'
import type { Members } from './members.js'
import type { RoutingContext } from './routing-context.js'
import { RoutingTable } from './routing-table.js'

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

export interface Answer {
  readonly table: RoutingTable
  readonly serversResolveHome: boolean
}

// A router waits for the bookmarks before it answers, so a `connectTimeout` tuned for quick failover would be too short.
const shortestAnswerTimeout = 10_000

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

  async find(search: Search): Promise<Answer> {
    const failures: Failure[] = []
    const asked = new Set<string>()
    for await (const address of this.#routers(search, failures)) {
      if (asked.has(address.key)) continue
      asked.add(address.key)
      try {
        return await this.#ask(address, search.options)
      } catch (error) {
        if (this.#closing.reason || !isServersFault(error)) throw error
        failures.push({ address, error })
        search.failed({ address, error })
      }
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
    for (const seed of this.#seeds) yield* ready(await this.#resolve(seed, failures))
    yield* ready(last)
    yield* postponed
  }

  async #resolve(seed: Address, failures: Failure[]): Promise<Address[]> {
    const resolver = this.#settings.context.options.routing?.resolver
    if (!resolver) return [seed]
    let answer: unknown
    try {
      answer = await this.#inTime(this.#settings.connectTimeout, (limit) => limit.race(resolver(seed.key)))
      if (Array.isArray(answer) && answer.length === 0) throw new Error('It gave no address')
    } catch (cause) {
      if (this.#closing.reason) throw cause
      const reason = cause instanceof Error ? cause.message : String(cause)
      failures.push({ address: seed, error: new ConnectionError(`The resolver failed: ${reason}`, { cause }) })
      return []
    }
    if (!Array.isArray(answer) || !answer.every((address) => typeof address === 'string')) {
      throw new UsageError("routing.resolver must give an array of 'host:port' strings")
    }
    return answer.map(parseAddress)
  }

  async #ask(router: Address, options: TxOptions): Promise<Answer> {
    const { database, bookmarks, impersonate } = options
    const pool = this.#members.pool(router)
    const connection = await pool.acquire({ options, cancellation: this.#closing, purpose: 'a routing table' })
    try {
      const request = { context: this.#context, bookmarks, database, impersonate }
      const timeout = Math.max(this.#settings.connectTimeout, shortestAnswerTimeout)
      const timeoutCode = bookmarks.length > 0 ? noUsableTable : undefined
      const reply = await this.#inTime(timeout, (limit) => connection.route(request, limit), timeoutCode)
      return { table: new RoutingTable(reply, router), serversResolveHome: resolvesHome(connection) }
    } finally {
      this.#members.release(pool, connection)
    }
  }

  /** Every caller waits for the search, so no step of it may hang. */
  #inTime<T>(
    limit: number,
    step: (cancellation: Cancellation) => Promise<T>,
    code = 'Cypherwire.ServerSilent',
  ): Promise<T> {
    const timedOut = (): Error => new ConnectionError(`No answer within ${limit} ms`, { code })
    return within(limit, timedOut, this.#closing, step)
  }
}
