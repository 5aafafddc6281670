import { type Cancellation, CypherwireError, wentUnanswered, within } from '@cypherwire/core'
import { dialer } from '#client'
import type { Head, Outgoing, Transfer } from './client/connection.js'
import { connectError, connectionLost, withOutcome } from './failures.js'
import { type Lease, Pool } from './pool.js'
import type { Settings } from './settings.js'
import { type Inquiry, SilenceWatch } from './silence.js'

const errandConnections = 8
const errandTimeout = 10_000
const mostRedirects = 5

export interface Control {
  /** Ends the waits before the request leaves. */
  readonly waits: Cancellation
  /** Drops the request once it is on its way. */
  readonly flight: Cancellation
  readonly inquiry?: Inquiry | undefined
  /** Called just before the request may leave. */
  readonly onSend?: (() => void) | undefined
}

/** Must read the body to its end, or else the connection is closed. */
export type ReplyHandler<T> = (head: Head, next: () => Promise<Uint8Array | undefined>) => Promise<T>

/** Carries requests to the configured origin, and to no other. It knows nothing of Cypher. */
export class Network {
  readonly settings: Settings
  readonly pool: Pool
  /** For the requests that stop or check other requests, and so must not queue behind them. */
  readonly errands: Pool
  readonly #probes: Pool
  #probe: Promise<boolean> | undefined
  /** Counts the pieces of replies that have come, on any connection. */
  #signsOfLife = 0

  constructor(settings: Settings) {
    const dial = dialer(settings)
    this.settings = settings
    this.pool = new Pool(settings, dial, settings.maxSize, 'main')
    this.errands = new Pool(settings, dial, errandConnections, 'errands')
    this.#probes = new Pool(settings, dial, 1, 'errands')
  }

  /** An error's outcome is about this one request: `not-run` if it cannot have reached the server. */
  async exchange<T>(lease: Lease, first: Outgoing, control: Control, handle: ReplyHandler<T>): Promise<T> {
    let request = first
    let mayReconnect = true
    for (let redirects = 0; ; ) {
      const connection = await lease.pool.connectionOf(lease, control.waits).catch((error) => {
        throw withOutcome(error, 'not-run')
      })
      if (control.waits.reason) throw withOutcome(control.waits.reason, 'not-run')
      control.onSend?.()
      const transfer = connection.send(request)
      let redirected: Outgoing | undefined
      try {
        const result = await this.#receive(lease, request, transfer, control, async (head, next) => {
          redirected = redirects++ < mostRedirects ? this.#redirect(request, head) : undefined
          return redirected ? skipBody(next) : handle(head, next)
        })
        if (!redirected) return result as T
        request = redirected
      } catch (error) {
        if (transfer.mayBeSent) throw error
        // The server may close an idle connection just as it is taken.
        if (!mayReconnect || !connection.isSocket || control.flight.reason) throw withOutcome(error, 'not-run')
        mayReconnect = false
      }
    }
  }

  /** Runs `work` on a new connection outside the pool, for a limited time. */
  errand<T>(
    work: (lease: Lease, control: Control) => Promise<T>,
    pool = this.errands,
    timeout = errandTimeout,
  ): Promise<T> {
    const timedOut = (): Error =>
      new CypherwireError('The server did not answer', { code: 'Cypherwire.ConnectTimeout' })
    return within(timeout, timedOut, pool.terminated, async (limit) => {
      const lease = await pool.acquire('', limit)
      return work(lease, { waits: limit, flight: limit }).finally(() => pool.release(lease))
    })
  }

  /** Whether the server can be reached at all. Callers at one time share one probe. */
  answers(): Promise<boolean> {
    this.#probe ??= this.#ask().finally(() => {
      this.#probe = undefined
    })
    return this.#probe
  }

  terminate(): void {
    for (const pool of [this.pool, this.errands, this.#probes]) pool.terminate()
  }

  async #ask(): Promise<boolean> {
    const { basePath, headers, silenceTimeout, connectTimeout } = this.settings
    const request = { method: 'GET', path: `${basePath}/`, headers: { ...headers, accept: 'application/json' } }
    const timeout = Math.min(Math.max(silenceTimeout, 1000), connectTimeout)
    const signsBefore = this.#signsOfLife
    try {
      await this.errand(
        (lease, control) => this.exchange(lease, request, control, async () => {}),
        this.#probes,
        timeout,
      )
      return true
    } catch (error) {
      // A server whose threads are all busy keeps the probe waiting, but still answers others.
      if (this.#signsOfLife > signsBefore) return true
      return !wentUnanswered(error)
    }
  }

  async #receive<T>(
    lease: Lease,
    request: Outgoing,
    transfer: Transfer,
    control: Control,
    handle: ReplyHandler<T>,
  ): Promise<T> {
    const { address } = this.settings
    const abort = (reason: Error): void => transfer.abort(reason)
    const subscriptions = [control.flight.subscribe(abort), lease.pool.terminated.subscribe(abort)]
    // An errand has a time limit instead.
    const watch = lease.pool === this.pool ? new SilenceWatch(this, lease, control.inquiry, abort) : undefined
    const heed = async <Part>(part: Promise<Part>): Promise<Part> => {
      if (watch) watch.isWaiting = true
      try {
        const received = await part
        if (received !== undefined) this.#signsOfLife++
        return received
      } catch (error) {
        throw transfer.mayBeSent ? connectionLost(address, request, error) : connectError(address, error)
      } finally {
        watch?.heard()
      }
    }
    let hasEnded = false
    try {
      return await handle(await heed(transfer.head), async () => {
        const chunk = await heed(transfer.next())
        hasEnded = chunk === undefined
        return chunk
      })
    } finally {
      watch?.stop()
      for (const unsubscribe of subscriptions) unsubscribe()
      if (!hasEnded) abort(new Error('The reply was left unread'))
      else if (lease.member) lease.member.lastHeard = Date.now()
    }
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

const longestSkippedBody = 64 * 1024

/** Reads a body that nobody needs, to keep the connection. A long one is not worth that. */
export async function skipBody(next: () => Promise<Uint8Array | undefined>): Promise<undefined> {
  for (let skipped = 0; skipped < longestSkippedBody; ) {
    const chunk = await next().catch(() => undefined)
    if (!chunk) break
    skipped += chunk.length
  }
  return undefined
}
