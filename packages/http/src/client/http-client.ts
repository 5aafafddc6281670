import {
  type Cancellation,
  connectTimedOut,
  type Lease,
  type Need,
  notRun,
  Pool,
  timing,
  within,
} from '@cypherwire/core/internal'
import { dialer } from '#client'
import type { Settings } from '../settings.js'
import type { Dial, Head, Outgoing } from './connection.js'
import { PooledConnection, type ReplyHandler } from './pooled-connection.js'
import { skipBody } from './whole-body.js'

const controlConnections = 8
const mostRedirects = 5

/**
 * A transaction keeps its lease between requests. If it had to queue again, those waiting for its locks could fill the
 * pool and keep its commit out.
 */
export interface HttpLease {
  readonly pool: Pool<PooledConnection>
  readonly slot: Lease<PooledConnection>
}

export interface Control {
  /** Ends the waits before the request leaves. */
  readonly beforeSend: Cancellation
  /** Drops the request once it is on its way. */
  readonly inFlight: Cancellation
  /** Called just before the request may leave. */
  readonly onSend?: (() => void) | undefined
}

/** For a request that one cancellation may end at any point. */
export function endedBy(cancellation: Cancellation): Control {
  return { beforeSend: cancellation, inFlight: cancellation }
}

/** Carries requests to the configured origin, and to no other. It knows nothing of Cypher. */
export class HttpClient {
  readonly settings: Settings
  readonly pool: Pool<PooledConnection>
  /**
   * For the requests that stop other requests, and so must not queue behind them. It is needed when idle connections
   * are suspect, so it keeps none, and it is not reported.
   */
  readonly controlPool: Pool<PooledConnection>
  readonly #dial: Dial
  readonly #need: Need<PooledConnection> = { open: (cancellation, onClosed) => this.#open(cancellation, onClosed) }

  constructor(settings: Settings) {
    const greet = async (cancellation: Cancellation): Promise<void> => {
      const connection = await this.#open(cancellation, () => {})
      await connection.greet(cancellation).finally(() => connection.close())
    }
    const unlimited = Number.POSITIVE_INFINITY
    const limits = { maxSize: controlConnections, maxLifetime: 0, acquireTimeout: unlimited, silenceTimeout: unlimited }
    const context = { ...settings.context, emit() {} }
    this.settings = settings
    this.#dial = dialer(settings)
    this.pool = new Pool(settings.address, settings, greet)
    this.controlPool = new Pool(settings.address, { ...settings, ...limits, context }, greet)
  }

  async lease(purpose: string, cancellation: Cancellation, pool = this.pool): Promise<HttpLease> {
    return { pool, slot: await pool.lease(purpose, cancellation) }
  }

  /** An error's outcome is about this one request: `not-run` if it cannot have reached the server. */
  async exchange<T>({ pool, slot }: HttpLease, first: Outgoing, control: Control, handle: ReplyHandler<T>): Promise<T> {
    let request = first
    let mayReconnect = true
    for (let redirects = 0; ; ) {
      const connection = await pool.connect(slot, this.#need, control.beforeSend).catch((error) => {
        throw notRun(error)
      })
      if (control.beforeSend.isCancelled) throw notRun(control.beforeSend.reason)
      control.onSend?.()
      const transfer = connection.send(request)
      let redirected: Outgoing | undefined
      try {
        const result = await connection.receive(
          request,
          transfer,
          [control.inFlight, pool.terminated],
          (head, next) => {
            redirected = redirects++ < mostRedirects ? this.#redirect(request, head) : undefined
            return redirected ? (skipBody(next) as Promise<T>) : handle(head, next)
          },
        )
        if (!redirected) return result
        request = redirected
      } catch (error) {
        if (transfer.mayBeSent) throw error
        // The server may close an idle connection just as it is taken.
        if (!mayReconnect || !connection.isSocket || control.inFlight.isCancelled) throw notRun(error)
        mayReconnect = false
      } finally {
        pool.touch(connection)
      }
    }
  }

  /** Runs `work` on a new connection outside the pool, for a limited time. */
  onControlConnection<T>(work: (lease: HttpLease, control: Control) => Promise<T>): Promise<T> {
    const timedOut = (): Error => connectTimedOut(this.settings.address, timing.ownRequestTimeout)
    return within(timing.ownRequestTimeout, timedOut, this.controlPool.terminated, async (limit) => {
      const lease = await this.lease('', limit, this.controlPool)
      return work(lease, endedBy(limit)).finally(() => lease.pool.release(lease.slot))
    })
  }

  terminate(): void {
    this.pool.terminate()
    this.controlPool.terminate()
  }

  async #open(cancellation: Cancellation, onClosed: (closed: PooledConnection) => void): Promise<PooledConnection> {
    let pooled: PooledConnection | undefined
    pooled = new PooledConnection(await this.#dial(cancellation, () => pooled && onClosed(pooled)), this.settings)
    return pooled
  }

  /** Only within the origin, so that the login goes nowhere else, and only where the request stays the same. */
  #redirect(request: Outgoing, { status, headers }: Head): Outgoing | undefined {
    const keepsRequest =
      status === 307 || status === 308 || (request.method === 'GET' && status >= 301 && status <= 303)
    if (!keepsRequest || !headers.location) return undefined
    const { origin } = this.settings.url
    if (!URL.canParse(headers.location, origin + request.path)) return undefined
    const target = new URL(headers.location, origin + request.path)
    return target.origin === origin ? { ...request, path: target.pathname + target.search } : undefined
  }
}
