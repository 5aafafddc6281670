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
import { Cancellation, poolMetrics, settlesWithin, timing } from '@cypherwire/core/internal'
import { HttpClient } from './client/http-client.js'
import { sendRequest } from './server/extension-request.js'
import { Locator } from './server/locator.js'
import { resolveSettings, type Settings } from './settings.js'
import { HttpTransaction, type Shared } from './transaction/transaction.js'
import { WriteGate } from './transaction/write-gate.js'

/** The transport for `http://` and `https://` URLs: the Query API, or the transactional endpoint. */
export const httpTransport: TransportFactory = (url, context) => new HttpTransport(resolveSettings(url, context))

// Unlike `RETURN 1`, this also runs on the system database.
const ping = { text: 'CALL db.ping()', parameters: {} }

class HttpTransport implements Transport {
  readonly mayResend: boolean
  readonly #shared: Shared
  #closing: Promise<void> | undefined

  constructor(settings: Settings) {
    const client = new HttpClient(settings)
    this.mayResend = settings.mayResend
    this.#shared = { client, locator: new Locator(client), gate: new WriteGate(settings), cleanups: new Set() }
  }

  run(statement: Statement, options: TxOptions): Cursor {
    return new HttpTransaction(this.#shared, options, true).run([statement], { commit: true })[0] as Cursor
  }

  begin(options: TxOptions): TransportTx {
    return new HttpTransaction(this.#shared, options, false)
  }

  async describe(options: TxOptions): Promise<ServerInfo> {
    const cursor = this.run(ping, { ...options, mode: 'read' })
    const aborted = new Cancellation({ signal: options.signal })
    aborted.subscribe(() => void cursor.cancel())
    return (await cursor.discard().finally(() => aborted.release())).server
  }

  request(request: HttpRequest): Promise<HttpResponse> {
    return sendRequest(this.#shared.client, request)
  }

  metrics(): PoolMetrics {
    return poolMetrics([this.#shared.client.pool])
  }

  async close(signal: AbortSignal): Promise<void> {
    const aborted = new Cancellation({ signal })
    aborted.subscribe(() => this.#shared.client.terminate())
    this.#closing ??= this.#drain()
    await aborted.race(this.#closing).catch(() => {})
    aborted.release()
  }

  /** The stops that are under way get a moment to finish, since a dropped socket does not stop a write. */
  async #drain(): Promise<void> {
    const { client, cleanups } = this.#shared
    await client.pool.drain()
    await settlesWithin(timing.cleanupGrace, Promise.all(cleanups))
    client.terminate()
  }
}
