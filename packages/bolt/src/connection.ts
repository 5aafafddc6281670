import {
  type AuthToken,
  type Cancellation,
  ConnectionError,
  type CypherwireError,
  ProtocolError,
  ServerError,
  type ServerInfo,
  serverError,
  type ValueMap,
  within,
} from '@cypherwire/core'
import type { Address } from './address.js'
import type { Capabilities } from './capabilities.js'
import { Channel } from './channel.js'
import { readFailure, Tag } from './messages.js'
import { asMap } from './metadata.js'
import { dialectOf } from './packstream/dialect.js'
import type { Packable } from './packstream/index.js'
import type { Settings } from './settings.js'
import type { Socket } from './socket/socket.js'

/** The server that a connection belongs to, as its pool presents it. */
export interface Host {
  readonly address: Address
  readonly settings: Settings
  readonly routingContext: Readonly<Record<string, string>> | undefined
  onClosed(connection: Connection): void
  /** The server has dropped what it knew of every login. */
  onAuthorizationExpired(): void
}

/** The work that has leased a connection. */
export interface Holder {
  /** Whether cutting the connection now would leave no write in doubt. */
  readonly isSafeToLose: boolean
  /** Called whether or not a reply is owed. */
  onConnectionLost(error: CypherwireError): void
}

export interface RouteRequest {
  readonly context: Readonly<Record<string, string>>
  readonly bookmarks: readonly string[]
  readonly database?: string | undefined
  readonly impersonate?: string | undefined
}

/** How long the server has to confirm a stop before the connection is cut, which stops the work too. */
export const stopTimeout = 1000

/** One Bolt connection: its channel, what the server said of itself, and the requests that belong to no query. */
export class Connection {
  readonly channel: Channel
  readonly capabilities: Capabilities
  readonly openedAt = Date.now()
  server: ServerInfo
  serverSideRouting = false
  /** The milliseconds within which the server promises a sign of life while it works. */
  receiveTimeout = Number.POSITIVE_INFINITY
  token: AuthToken | undefined
  /** False while the login is a session's own, whose failures are no business of the driver's credentials. */
  usesDriverLogin = true
  mustLogInAgain = false
  idleSince = 0
  /** The channel's `reads` when the connection last left the idle list. */
  readsWhenTaken = 0
  holder: Holder | undefined
  readonly #host: Host

  constructor(socket: Socket, capabilities: Capabilities, host: Host) {
    const { address, settings } = host
    this.#host = host
    this.capabilities = capabilities
    this.server = { address: address.key, protocol: 'bolt', protocolVersion: capabilities.version, dialect: 'neo4j' }
    this.channel = new Channel(
      socket,
      address,
      dialectOf(capabilities.major, capabilities.minor),
      settings,
      (error) => {
        host.onClosed(this)
        this.holder?.onConnectionLost(error)
      },
    )
  }

  get isOpen(): boolean {
    return this.channel.closedBy === undefined
  }

  /** Sends the requests in one write. Gives the metadata of each SUCCESS, or rejects with the first failure. */
  request(...requests: [tag: number, ...fields: Packable[]][]): Promise<ValueMap[]> {
    return new Promise((resolve, reject) => {
      const answers: ValueMap[] = []
      const reply = {
        onSuccess: (metadata: ValueMap) => {
          if (answers.push(metadata) === requests.length) resolve(answers)
        },
        onFailure: (metadata: ValueMap) => reject(serverError(readFailure(metadata), 'not-run')),
        onIgnored: () => reject(this.ignoredError()),
        onLost: reject,
      }
      for (const [tag, ...fields] of requests) this.channel.queue(tag, fields, reply)
      this.channel.flush()
    })
  }

  /** Whether the server answers a RESET in time. If it does not, the connection is cut. */
  async reset(timeout = stopTimeout, cancellation?: Cancellation): Promise<boolean> {
    try {
      await this.limit(timeout, cancellation, () => this.request([Tag.reset]))
      return true
    } catch {
      this.channel.destroy()
      return false
    }
  }

  /** Cuts the connection if `exchange` takes too long or is cancelled. */
  limit<T>(timeout: number, cancellation: Cancellation | undefined, exchange: () => Promise<T>): Promise<T> {
    return within(
      timeout,
      () => this.silentError(`did not answer within ${timeout} ms`),
      cancellation,
      async (limit) => {
        if (limit.reason) throw limit.reason
        try {
          return await limit.race(exchange())
        } finally {
          if (limit.reason) this.channel.destroy()
        }
      },
    )
  }

  /** Asks for a routing table. The connection is afterwards fit for the pool, or closed. */
  async route(request: RouteRequest, cancellation: Cancellation): Promise<ValueMap> {
    const { context, bookmarks, database, impersonate } = request
    try {
      const [answer] = await this.limit(Number.POSITIVE_INFINITY, cancellation, () =>
        this.request([Tag.route, context, bookmarks, { db: database, imp_user: impersonate }]),
      )
      const table = asMap(answer?.rt)
      if (!table) throw new ProtocolError(`${this.server.address} answered ROUTE without a routing table`)
      return table
    } catch (error) {
      await this.reset()
      await this.reportFailure(error, cancellation)
      throw error
    }
  }

  /** Passes a security failure on to the credentials, whose answer decides whether it is `retryable`. */
  async reportFailure(error: unknown, cancellation: Cancellation): Promise<void> {
    if (!(error instanceof ServerError) || !isSecurityFailure(error)) return
    if (error.code.endsWith('.AuthorizationExpired')) this.#host.onAuthorizationExpired()
    if (isLoginFailure(error.code)) this.mustLogInAgain = true
    if (!this.usesDriverLogin || !this.token) return
    const { settings } = this.#host
    const answer = settings.context.credentials.refused(this.token, error)
    const mayRetry = await within(
      settings.acquireTimeout,
      () => error,
      cancellation,
      (limit) => limit.race(answer),
    )
    if (mayRetry) error.retryable = true
  }

  silentError(finding: string): ConnectionError {
    return new ConnectionError(`${this.server.address} ${finding}`, { code: 'Cypherwire.ServerSilent' })
  }

  ignoredError(): ProtocolError {
    return new ProtocolError(`${this.server.address} ignored a request, and reported no failure`)
  }
}

function isSecurityFailure({ code }: ServerError): boolean {
  return code.includes('.ClientError.Security.')
}

/** The failures that are about who is asking, which the server settles before it runs anything. */
export function isLoginFailure(code: string | undefined): boolean {
  return /\.Security\.(AuthorizationExpired|TokenExpired|Unauthorized)$/.test(code ?? '')
}
