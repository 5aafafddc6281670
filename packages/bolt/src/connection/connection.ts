import {
  type AuthToken,
  ConnectionError,
  type CypherwireError,
  ProtocolError,
  type ServerInfo,
  serverError,
  type Value,
  type ValueMap,
} from '@cypherwire/core'
import {
  type Cancellation,
  chooseDialect,
  type Peer,
  type PoolConnection,
  type ServerDialect,
  timing,
  within,
} from '@cypherwire/core/internal'
import { dialectOfVersion } from '../packstream/dialect.js'
import type { Packable } from '../packstream/index.js'
import type { Capabilities } from '../protocol/capabilities.js'
import { readFailure, Tag } from '../protocol/messages.js'
import type { Settings } from '../settings.js'
import type { Address } from '../socket/address.js'
import type { Socket } from '../socket/socket.js'
import { Channel, type Reply } from './channel.js'

/** The transaction that has leased a connection. */
export interface Holder {
  /** Called whether or not a reply is owed. */
  onConnectionLost(error: CypherwireError): void
}

export type Request = [tag: number, ...fields: Packable[]]

export interface Answer {
  readonly metadata: ValueMap
  readonly rows: Value[][]
}

/** One Bolt connection: its channel, what the server said of itself, and the requests that belong to no query. */
export class Connection implements PoolConnection {
  readonly channel: Channel
  readonly capabilities: Capabilities
  readonly peer: Peer | undefined
  server: ServerInfo
  dialect: ServerDialect
  /** The database that its last holder asked for. */
  database: string | undefined
  serverSideRouting = false
  promisedSilence = Number.POSITIVE_INFINITY
  token: AuthToken | undefined
  /** False until the server has answered the first login. */
  isLoggedIn = false
  mustLogInAgain = false
  holder: Holder | undefined
  /** Whether a result has had timings, as on a real server and seldom on a stub. */
  hasSentTimings = false

  constructor(
    socket: Socket,
    capabilities: Capabilities,
    { address, settings }: { address: Address; settings: Settings },
    onClosed: (connection: Connection) => void,
  ) {
    this.capabilities = capabilities
    this.peer = socket.peer
    this.server = { address: address.key, protocol: 'bolt', protocolVersion: capabilities.version, dialect: 'neo4j' }
    const agent = capabilities.promptReplies ? 'Neo4j/unknown' : ''
    this.dialect = chooseDialect({ agent, host: address.host }, settings.context.options.dialect)
    this.channel = new Channel(socket, address, dialectOfVersion(capabilities.major, capabilities.minor), settings, {
      errorOf: (failure) => this.#errorOf(failure),
      onClosed: (error) => {
        onClosed(this)
        this.holder?.onConnectionLost(error)
      },
    })
  }

  get isOpen(): boolean {
    return this.channel.closedBy === undefined
  }

  get isWaiting(): boolean {
    return this.channel.isWaiting
  }

  get sent(): number {
    return this.channel.writes
  }

  get received(): number {
    return this.channel.reads
  }

  readonly check = (cancellation: Cancellation): Promise<unknown> => cancellation.race(this.request([Tag.reset]))

  setIdle(idle: boolean): void {
    this.channel.setIdle(idle)
  }

  close(error?: Error): void {
    this.channel.close(error as CypherwireError | undefined)
  }

  cut(finding: string): void {
    this.channel.destroy(this.#silentError(finding))
  }

  /** Sends the requests in one write. Gives the answer to each, or rejects with the first failure. */
  request(...requests: Request[]): Promise<Answer[]> {
    return new Promise((resolve, reject) => {
      const answers: Answer[] = []
      const rows: Value[][] = []
      const sink = {
        isFull: false,
        skipsRows: false,
        onRow: (row: Value[]) => rows.push(row),
        onSkippedRow() {},
        onChunkEnd() {},
      }
      const reply: Reply = {
        onSuccess: (metadata: ValueMap) => {
          if (answers.push({ metadata, rows: rows.splice(0) }) === requests.length) resolve(answers)
        },
        onFailure: (metadata: ValueMap) => reject(this.#errorOf(metadata)),
        onIgnored: () => reject(this.ignoredError()),
        onLost: reject,
      }
      for (const [tag, ...fields] of requests)
        this.channel.queue(tag, fields, tag === Tag.pull ? { ...reply, rows: sink } : reply)
      this.channel.flush()
    })
  }

  /** Like `request`, but it cuts the connection if the answer takes too long or is no longer wanted. */
  requestWithin(timeout: number, cancellation: Cancellation | undefined, ...requests: Request[]): Promise<Answer[]> {
    return this.answersWithin(timeout, cancellation, () => this.request(...requests))
  }

  answersWithin(
    timeout: number,
    cancellation: Cancellation | undefined,
    ask: () => Promise<Answer[]>,
  ): Promise<Answer[]> {
    const timedOut = (): Error => this.#silentError(`did not answer within ${timeout} ms`)
    return within(timeout, timedOut, cancellation, async (limit) => {
      limit.throwIfCancelled()
      try {
        return await limit.race(ask())
      } finally {
        if (limit.isCancelled) this.channel.destroy()
      }
    })
  }

  /** Stops whatever the server is doing. If it does not confirm that, the connection is cut, which stops it too. */
  async reset(): Promise<void> {
    await this.requestWithin(timing.stopTimeout, undefined, [Tag.reset]).catch(() => this.channel.destroy())
  }

  /**
   * For the SUCCESS that ends a result or confirms a commit, which Neo4j never leaves empty. An empty one is the notice
   * of a kill that has crossed the request, and the transaction has been rolled back.
   */
  throwIfKilled(metadata: ValueMap): void {
    if (!this.hasSentTimings || this.dialect.name !== 'neo4j') return
    for (const _ in metadata) return
    throw this.channel.killedError()
  }

  ignoredError(): ProtocolError {
    return new ProtocolError(`${this.server.address} ignored a request, and reported no failure`)
  }

  #errorOf(failure: ValueMap): CypherwireError {
    return serverError(readFailure(failure), 'not-run', this.dialect)
  }

  #silentError(finding: string): ConnectionError {
    return new ConnectionError(`${this.server.address} ${finding}`, { code: 'Cypherwire.ServerSilent' })
  }
}
