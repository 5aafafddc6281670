import { type Cancellation, within } from './cancellation.js'
import type { Connection, Host } from './connection.js'
import { connectTimedOut, reach } from './login.js'
import { codeOf } from './socket/errors.js'

/** What the watchdog needs of a pool. */
export interface Watched extends Host {
  leased(): Iterable<Connection>
  /** Whether an idle connection that was last used at about the same time as this one turns out to be dead. */
  hasDeadTwin(connection: Connection): Promise<boolean>
  closeIdle(): void
}

// A connection that was handed out unchecked, and has not sent a byte for this long, may have died in the pool.
const suspicionTimeout = 1000

/**
 * Tells a silent network from a slow query. Neo4j sends a sign of life only once a minute while it works, so after
 * `silenceTimeout` the server is asked for a handshake on a second connection. One timer serves a whole pool.
 */
export class Watchdog {
  readonly #pool: Watched
  readonly #closed: Cancellation
  readonly #interval: number
  /** The connections that are owed a reply, with the milliseconds for which each has been silent. */
  #silent = new Map<Connection, number>()
  #timer: ReturnType<typeof setInterval> | undefined
  #probe: Promise<boolean> | undefined
  #sinceProbe = Number.POSITIVE_INFINITY

  constructor(pool: Watched, closed: Cancellation) {
    this.#pool = pool
    this.#closed = closed
    this.#interval = Math.max(10, Math.min(250, pool.settings.silenceTimeout / 4))
    closed.subscribe(() => this.#stop())
  }

  /** It stops by itself when no connection is leased. */
  start(): void {
    if (this.#timer !== undefined) return
    this.#timer = setInterval(() => this.#tick(), this.#interval)
    this.#timer.unref?.()
  }

  #stop(): void {
    clearInterval(this.#timer)
    this.#timer = undefined
  }

  // Time is counted in ticks, so that a process that was frozen or busy does not blame the server for it.
  #tick(): void {
    const { silenceTimeout } = this.#pool.settings
    const leased = [...this.#pool.leased()]
    if (leased.length === 0) this.#stop()
    this.#silent = new Map(leased.map((connection) => [connection, connection.channel.measureSilence(this.#interval)]))
    this.#sinceProbe += this.#interval

    for (const [connection, silence] of this.#silent) {
      if (silence >= connection.receiveTimeout) {
        this.#cut(connection, `sent nothing for ${silence} ms, though it promises a sign of life more often`)
      } else if (silence >= suspicionTimeout && silence - this.#interval < suspicionTimeout) {
        void this.#checkFirstUse(connection)
      }
      if (silence >= silenceTimeout && silence > 0 && this.#sinceProbe >= silenceTimeout && !this.#probe) {
        void this.#checkNetwork()
      }
    }
  }

  async #checkNetwork(): Promise<void> {
    const suspects = [...this.#silent]
    if (await this.#serverAnswers()) return
    const { silenceTimeout } = this.#pool.settings
    this.#pool.closeIdle()
    for (const [connection, before] of suspects) {
      const silence = connection.channel.measureSilence(0)
      if (before < silenceTimeout || silence < before) continue
      this.#cut(connection, `sent nothing for ${silence} ms, and did not answer a second connection`)
    }
  }

  /** A twin that is dead while the server answers new connections rules out a slow query and a stalled server. */
  async #checkFirstUse(connection: Connection): Promise<void> {
    const { channel, idleSince } = connection
    const isStillMute = (): boolean => channel.isBusy && !channel.hasAnswered && connection.idleSince === idleSince
    if (!isStillMute() || !(await this.#pool.hasDeadTwin(connection))) return
    this.#pool.closeIdle()
    if (!isStillMute() || !(await this.#serverAnswers())) return
    // A server that has just come out of a pause answers the probe first.
    await new Promise((resolve) => setTimeout(resolve, this.#interval))
    if (isStillMute()) this.#cut(connection, 'no longer answers the connections that were in the pool')
  }

  #serverAnswers(): Promise<boolean> {
    this.#probe ??= this.#shakeHands().finally(() => {
      this.#probe = undefined
      this.#sinceProbe = 0
    })
    return this.#probe
  }

  async #shakeHands(): Promise<boolean> {
    const pool = this.#pool
    const timeout = Math.min(Math.max(pool.settings.silenceTimeout, 1000), pool.settings.connectTimeout)
    try {
      const { socket } = await within(
        timeout,
        () => connectTimedOut(pool, timeout),
        this.#closed,
        (limit) => reach(pool, limit),
      )
      socket.end()
      return true
    } catch (error) {
      // A refusal is an answer: a server that is full or stopping takes no new connection, but finishes its work.
      const unreachable = /^E(HOSTUNREACH|NETUNREACH|HOSTDOWN|NETDOWN|TIMEDOUT)$/.test(codeOf((error as Error)?.cause))
      return !unreachable && codeOf(error) !== 'Cypherwire.ConnectTimeout'
    }
  }

  #cut(connection: Connection, finding: string): void {
    connection.channel.destroy(connection.silentError(finding))
  }
}
