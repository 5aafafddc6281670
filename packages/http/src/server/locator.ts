import { type AuthToken, CypherwireError, serverError, type TxOptions } from '@cypherwire/core'
import { type Cancellation, clock, timing } from '@cypherwire/core/internal'
import { endedBy, type HttpClient, type HttpLease } from '../client/http-client.js'
import { discover, type Server } from './discovery.js'
import { Endpoint } from './endpoint.js'
import type { Identity } from './identity.js'

const mostHomesPerLogin = 1000
const showHome = { text: 'SHOW HOME DATABASE YIELD name', parameters: {} }

/** What must be learnt before a first statement: the kind of server, and the home database, which a path must name. */
export class Locator {
  readonly #client: HttpClient
  readonly #server = new CachedLookup<Server>(Number.POSITIVE_INFINITY)
  /** For each login, by the user that it impersonates. */
  #homes = new WeakMap<AuthToken, Map<string | undefined, CachedLookup<string>>>()

  constructor(client: HttpClient) {
    this.#client = client
  }

  async locate(
    lease: HttpLease,
    identity: Identity,
    options: TxOptions,
    cancellation: Cancellation,
  ): Promise<{ endpoint: Endpoint; database: string }> {
    const control = endedBy(cancellation)
    const token = await identity.logIn(cancellation)
    const server = await this.#server.get(cancellation, () => discover(this.#client, lease, identity, control))
    const endpoint = new Endpoint(this.#client, server, identity)
    if (options.database !== undefined) return { endpoint, database: options.database }

    const { impersonate } = options
    // A session keeps to its first database for life, so that must not be an old answer.
    const home =
      options.inSession && !server.hasOneDatabase ? new CachedLookup<string>(0) : this.#homeOf(token, impersonate)
    const database = await home.get(cancellation, async () => {
      const rows = await endpoint.query(lease, 'system', showHome, { mode: 'read', impersonate }, control)
      const name = rows[0]?.[0]
      if (typeof name === 'string') return name
      const message = "The user's home database does not exist. Choose one with the option 'database'."
      throw serverError({ code: 'Neo.ClientError.Database.DatabaseNotFound', message })
    })
    return { endpoint, database }
  }

  noteFailure(error: unknown): void {
    if (error instanceof CypherwireError && error.code.endsWith('.DatabaseNotFound')) this.#homes = new WeakMap()
  }

  #homeOf(token: AuthToken, impersonate: string | undefined): CachedLookup<string> {
    let homes = this.#homes.get(token)
    if (!homes || homes.size > mostHomesPerLogin) homes = new Map()
    const home = homes.get(impersonate) ?? new CachedLookup<string>(timing.cacheLifetime)
    this.#homes.set(token, homes.set(impersonate, home))
    return home
  }
}

/** Looked up once for all callers. If that fails, each tries for itself, since the failure may be the first one's own. */
class CachedLookup<T> {
  readonly #lifetime: number
  #known: { readonly value: T; readonly until: number } | undefined
  #lookup: Promise<unknown> | undefined

  constructor(lifetime: number) {
    this.#lifetime = lifetime
  }

  async get(cancellation: Cancellation, lookUp: () => Promise<T>): Promise<T> {
    if (this.#lookup) await cancellation.race(this.#lookup)
    if (this.#known && clock.wallTime() < this.#known.until) return this.#known.value
    const lookup = lookUp().then((value) => {
      this.#known = { value, until: clock.wallTime() + this.#lifetime }
      return value
    })
    const forget = (): void => {
      this.#lookup = undefined
    }
    this.#lookup = lookup.then(forget, forget)
    return lookup
  }
}
