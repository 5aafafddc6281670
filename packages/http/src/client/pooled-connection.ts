import { ConnectionError } from '@cypherwire/core'
import type { Cancellation, Peer, PoolConnection } from '@cypherwire/core/internal'
import type { Settings } from '../settings.js'
import type { Connection, Head, NextChunk, Outgoing, Transfer } from './connection.js'
import { connectError, connectionLost } from './failures.js'

/** Must read the body to its end, or else the connection is closed. */
export type ReplyHandler<T> = (head: Head, next: NextChunk) => Promise<T>

/** One request at a time on a connection, as the pool and the liveness policy see it. */
export class PooledConnection implements PoolConnection {
  /** HTTP has no sign of life. */
  readonly promisedSilence = Number.POSITIVE_INFINITY
  readonly check: PoolConnection['check']
  isWaiting = false
  received = 0
  readonly #connection: Connection
  readonly #settings: Settings
  #transfer: Transfer | undefined
  #requests = 0

  constructor(connection: Connection, settings: Settings) {
    this.#connection = connection
    this.#settings = settings
    this.check = connection.socket && ((cancellation) => this.greet(cancellation))
  }

  get isOpen(): boolean {
    return this.#connection.isOpen
  }

  /** False where `fetch` or the user's dispatcher keeps the sockets. */
  get isSocket(): boolean {
    return this.#connection.socket !== undefined
  }

  get peer(): Peer | undefined {
    return this.#connection.socket?.peer
  }

  get sent(): number {
    return this.#requests + (this.#connection.socket?.bytesWritten() ?? 0)
  }

  close(error?: Error): void {
    if (error) this.#transfer?.abort(error)
    this.#connection.close()
  }

  cut(finding: string): void {
    this.close(new ConnectionError(`${this.#settings.address} ${finding}`, { code: 'Cypherwire.ConnectionLost' }))
  }

  /** Asks for the discovery document, which needs no login. Any answer will do. */
  greet(cancellation: Cancellation): Promise<unknown> {
    const { basePath, headers } = this.#settings
    const request = { method: 'GET', path: `${basePath}/`, headers: { ...headers, accept: 'application/json' } }
    return this.receive(request, this.send(request), [cancellation], async (_, next) => {
      while (await next());
    })
  }

  send(request: Outgoing): Transfer {
    this.#requests++
    this.#transfer = this.#connection.send(request)
    return this.#transfer
  }

  /** Hands the reply to `handle`. A cancel drops the request. */
  async receive<T>(
    request: Outgoing,
    transfer: Transfer,
    cancellations: readonly Cancellation[],
    handle: ReplyHandler<T>,
  ): Promise<T> {
    const { address } = this.#settings
    const subscriptions = cancellations.map((each) => each.subscribe((reason) => transfer.abort(reason)))
    const awaitPart = async <Part>(part: Promise<Part>): Promise<Part> => {
      this.isWaiting = true
      try {
        const arrived = await part
        this.received++
        return arrived
      } catch (error) {
        throw transfer.mayBeSent ? connectionLost(address, request, error) : connectError(address, error)
      } finally {
        this.isWaiting = false
      }
    }
    let hasEnded = false
    try {
      return await handle(await awaitPart(transfer.head), async () => {
        const chunk = await awaitPart(transfer.next())
        hasEnded = chunk === undefined
        return chunk
      })
    } finally {
      this.#transfer = undefined
      for (const unsubscribe of subscriptions) unsubscribe()
      if (!hasEnded) transfer.abort(new Error('The reply was left unread'))
    }
  }
}
