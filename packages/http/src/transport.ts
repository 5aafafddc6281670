import type {
  Cursor,
  HttpRequest,
  HttpResponse,
  PoolMetrics,
  ServerInfo,
  Statement,
  Transport,
  TransportFactory,
  TransportTx,
  TxOptions,
} from '@cypherwire/core'
import { Cancellation } from '@cypherwire/core'
import { settlesWithin } from './cleanup.js'
import { Directory } from './directory.js'
import { driverClosed } from './failures.js'
import { Network } from './network.js'
import { sendRequest } from './request.js'
import { resolveSettings, type Settings } from './settings.js'
import { type Host, HttpTransaction } from './transaction.js'

/** The transport for `http://` and `https://` URLs: the Query API, or the transactional endpoint. */
export const httpTransport: TransportFactory = (url, context) => new HttpTransport(resolveSettings(url, context))

// Unlike `RETURN 1`, this also runs on the system database.
const ping = { text: 'CALL db.ping()', parameters: {} }
/** How long closing waits for locks to be freed, beyond what the stops themselves waited. */
const cleanupGrace = 3000

class HttpTransport implements Transport {
  readonly #host: Host
  #closing: Promise<void> | undefined

  constructor(settings: Settings) {
    const network = new Network(settings)
    this.#host = { network, directory: new Directory(network), cleanups: new Set() }
  }

  run(statement: Statement, options: TxOptions): Cursor {
    return new HttpTransaction(this.#host, options, true).run([statement], { commit: true })[0] as Cursor
  }

  begin(options: TxOptions): TransportTx {
    return new HttpTransaction(this.#host, options, false)
  }

  async describe(options: TxOptions): Promise<ServerInfo> {
    const { signal } = options
    const cursor = this.run(ping, { ...options, mode: 'read' })
    const cancel = (): void => void cursor.cancel()
    if (signal?.aborted) cancel()
    signal?.addEventListener('abort', cancel)
    try {
      return (await cursor.discard()).server
    } finally {
      signal?.removeEventListener('abort', cancel)
    }
  }

  request(request: HttpRequest): Promise<HttpResponse> {
    return sendRequest(this.#host.network, request)
  }

  metrics(): PoolMetrics {
    return this.#host.network.pool.metrics()
  }

  async close(signal: AbortSignal): Promise<void> {
    const { pool } = this.#host.network
    const hurry = new Cancellation()
    const terminate = (): void => {
      pool.terminate()
      hurry.cancel(driverClosed(pool.settings.address))
    }
    if (signal.aborted) terminate()
    signal.addEventListener('abort', terminate)
    this.#closing ??= this.#drain()
    await hurry.race(this.#closing).catch(() => {})
    signal.removeEventListener('abort', terminate)
  }

  /** Even a hurried close lets the stops go on for a moment, since a dropped socket does not stop a write. */
  async #drain(): Promise<void> {
    const { network, cleanups } = this.#host
    await network.pool.drain()
    await settlesWithin(Promise.all(cleanups), cleanupGrace)
    network.terminate()
  }
}
