import { type AuthToken, ConnectionError, type CypherwireError, ServerError } from '@cypherwire/core'
import {
  type Cancellation,
  type Lease,
  Pool,
  reportRefusal,
  standardCodeOf,
  waitForAuth,
  withOutcome,
} from '@cypherwire/core/internal'
import { isLoginFailure } from '../protocol/messages.js'
import type { Settings } from '../settings.js'
import type { Address } from '../socket/address.js'
import type { Connection } from './connection.js'
import { EarlyWork, takesEarlyWork } from './early-work.js'
import { isLoggedInAs, logInAgain, openConnection, reach, type Target } from './login.js'
import type { BoltLease, Claim } from './source.js'

/** One server's pool, with the login that Bolt keeps on each connection. */
export class ServerPool {
  readonly address: Address
  readonly pool: Pool<Connection>
  readonly #settings: Settings
  readonly #target: Target

  constructor(address: Address, settings: Settings, routingContext?: Readonly<Record<string, string>>) {
    this.address = address
    this.#settings = settings
    this.#target = { address, settings, routingContext, offer: 'ranges' }
    this.pool = new Pool(address.key, settings, async (limit) => (await reach(this.#target, limit)).socket.end())
  }

  /** Leases a connection that is logged in as the claim's user. It is no promise when one is ready. */
  acquire(claim: Claim): BoltLease | Promise<BoltLease> {
    const lease = this.pool.lease(claim.purpose, claim.cancellation)
    if ('then' in lease) return lease.then((granted) => this.#connect(granted, claim))
    return this.#connect(lease, claim)
  }

  /** Waits for leased connections to come back, and cuts them when `signal` aborts. */
  async close(signal: AbortSignal): Promise<void> {
    const terminate = (): void => this.pool.terminate()
    signal.addEventListener('abort', terminate)
    if (!signal.aborted) await this.pool.drain()
    signal.removeEventListener('abort', terminate)
    terminate()
  }

  /** The token is asked for only now, after any wait for a lease, so that it is fresh. */
  #connect(lease: Lease<Connection>, claim: Claim): BoltLease | Promise<BoltLease> {
    let token: AuthToken | Promise<AuthToken>
    try {
      token = claim.options.auth ?? this.#settings.context.credentials.get()
    } catch (error) {
      this.pool.release(lease)
      throw error
    }
    if ('then' in token || claim.verify) return this.#connectSlowly(lease, claim, token)
    const wanted = token
    const connection = this.pool.connectAtOnce(lease, (idle) => isLoggedInAs(idle, wanted) && reaches(idle, claim))
    return connection ? this.#lease(lease, connection, claim, token, false) : this.#connectSlowly(lease, claim, token)
  }

  async #connectSlowly(
    lease: Lease<Connection>,
    claim: Claim,
    asked: AuthToken | Promise<AuthToken>,
  ): Promise<BoltLease> {
    const early = new EarlyWork(claim)
    let token: AuthToken | undefined
    try {
      token = 'then' in asked ? await waitForAuth(asked, this.#settings, claim.cancellation) : asked
      const connection = await this.#loggedIn(lease, claim, token, early)
      return this.#lease(lease, connection, claim, token, early.isOn(connection))
    } catch (error) {
      early.abandon()
      this.pool.release(lease)
      throw token && error instanceof ServerError ? await this.#report(error, claim, token) : error
    }
  }

  async #loggedIn(lease: Lease<Connection>, claim: Claim, token: AuthToken, early: EarlyWork): Promise<Connection> {
    const { cancellation, verify, options } = claim
    let opened: Connection | undefined
    const prefers = (idle: Connection): boolean => isLoggedInAs(idle, token) && reaches(idle, claim)
    const need = {
      mustCheck: verify,
      prefers,
      check: (idle: Connection, limit: Cancellation) =>
        prefers(idle) ? early.behind(idle, () => idle.check(limit)) : idle.check(limit),
      open: async (limit: Cancellation, onClosed: (connection: Connection) => void) => {
        opened = await openConnection(this.#target, token, limit, onClosed, early)
        return opened
      },
    }
    for (;;) {
      const connection = await this.pool.connect(lease, need, cancellation)
      // The server has turned out not to be Neo4j, or the login has expired meanwhile.
      if (early.isOn(connection) && !(takesEarlyWork(connection) && prefers(connection))) {
        early.abandon()
        continue
      }
      if (connection === opened) return connection
      const isUsable = reaches(connection, claim)
      // People verify a session to check a password, which may have been changed since this connection used it.
      if (isUsable && isLoggedInAs(connection, token) && !(verify && options.auth)) return connection
      if (!isUsable || !connection.capabilities.logon) {
        connection.close()
        continue
      }
      try {
        await logInAgain(connection, token, this.#settings.connectTimeout, cancellation)
        return connection
      } catch (error) {
        if (!(error instanceof ConnectionError && error.code === 'Cypherwire.ConnectionLost')) throw error
      }
    }
  }

  #lease(
    lease: Lease<Connection>,
    connection: Connection,
    claim: Claim,
    token: AuthToken,
    hasEarlyWork: boolean,
  ): BoltLease {
    connection.database = claim.options.database
    return {
      connection,
      database: claim.options.database,
      hasEarlyWork,
      release: () => {
        if (connection.channel.isBusy) connection.close()
        this.pool.touch(connection)
        this.pool.release(lease)
      },
      failed: (error) => {
        if (isLoginFailure(standardCodeOf(error))) connection.mustLogInAgain = true
        // After a failover the same name leads to the new writer, but only for a new connection.
        if (!this.#settings.routed && standardCodeOf(error).endsWith('.NotALeader')) this.pool.expireAll()
        return this.#report(error, claim, token)
      },
    }
  }

  /** Passes a security failure on to the credentials. Gives the error for the caller, and never rejects. */
  async #report(error: CypherwireError, { options, cancellation }: Claim, token: AuthToken): Promise<CypherwireError> {
    if (!(error instanceof ServerError) || !standardCodeOf(error).includes('.ClientError.Security.')) return error
    // The server has dropped what it knew of every login.
    if (standardCodeOf(error).endsWith('.AuthorizationExpired')) {
      for (const connection of this.pool.connections()) connection.mustLogInAgain = true
    }
    // A session's own login is no business of the driver's credentials.
    if (options.auth) return error
    // Credentials that fail when told of a refusal have the more useful thing to say.
    return reportRefusal(error, token, this.#settings, cancellation).catch((cause) =>
      cancellation.isCancelled ? error : withOutcome(cause, error.outcome ?? 'not-run'),
    )
  }
}

/** Whether the claim's work would run in the database that it asks for, after what this connection has done. */
function reaches({ database, dialect }: Connection, { options }: Claim): boolean {
  return database === options.database || !dialect.keepsDatabase(options.database)
}
