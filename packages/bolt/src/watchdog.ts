import { type Cancellation, wentUnanswered, within } from '@cypherwire/core'
import type { Connection, Host } from './connection.js'
import { connectTimedOut, reach } from './login.js'

/** What the watchdog needs of a pool. */
export interface Watched extends Host {
  readonly connections: ReadonlySet<Connection>
  leased(): Iterable<Connection>
  /** Tries an idle connection that was last used at about the same time as this one. */
  checkTwin(connection: Connection): Promise<'alive' | 'dead' | 'none'>
  closeIdle(): void
}

// A connection that left the pool unchecked, and has sent nothing for this long, may have died there.
const suspicionTimeout = 1000
// Where replies are prompt, even a slow query is seldom mute for this much longer.
const firstReplyTimeout = 2000
const shortestProbe = 1000

/**
 * Tells a silent network from a slow query. Neo4j sends a sign of life only once a minute while it works, so after
 * `silenceTimeout` the server is asked for a handshake on a second connection. One timer serves a whole pool.
 */
export class Watchdog {
  readonly #pool: Watched
  readonly #closed: Cancellation
  readonly #interval: number
  #timer: ReturnType<typeof setInterval> | undefined
  #probe: Promise<boolean> | undefined
  #isCheckingNetwork = false
  #sinceAnswer = Number.POSITIVE_INFINITY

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

  /** Callers at one time share one probe. */
  serverAnswers(): Promise<boolean> {
    this.#probe ??= this.#shakeHands().finally(() => {
      this.#probe = undefined
    })
    return this.#probe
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
    this.#sinceAnswer += this.#interval

    for (const connection of leased) {
      const silence = connection.channel.measureSilence(this.#interval)
      if (silence === 0) continue
      if (silence >= connection.receiveTimeout) {
        cut(connection, `sent nothing for ${silence} ms, though it promises a sign of life more often`)
        continue
      }
      if (silence >= suspicionTimeout && silence - this.#interval < suspicionTimeout)
        void this.#checkFirstUse(connection)
      if (silence >= silenceTimeout && this.#sinceAnswer >= silenceTimeout) void this.#checkNetwork()
    }
  }

  async #checkNetwork(): Promise<void> {
    if (this.#isCheckingNetwork) return
    this.#isCheckingNetwork = true
    const hasHeard = this.#listen()
    const isReachable = (await this.serverAnswers()) || hasHeard()
    this.#isCheckingNetwork = false
    if (isReachable) {
      this.#sinceAnswer = 0
      return
    }
    this.#pool.closeIdle()
    for (const connection of [...this.#pool.leased()]) {
      const silence = connection.channel.measureSilence(0)
      if (silence === 0 || silence < this.#pool.settings.silenceTimeout) continue
      cut(connection, `sent nothing for ${silence} ms, and did not answer a second connection`)
    }
  }

  /**
   * Covers the connections that died too soon after their last use to be due for a liveness check. The server must
   * answer a new connection while the old ones stay mute. A dead twin then settles it; without a twin the evidence is
   * weaker, and is acted on only where that leaves no write in doubt.
   */
  async #checkFirstUse(connection: Connection): Promise<void> {
    const { channel, readsWhenTaken } = connection
    const isMute = (): boolean => channel.isBusy && channel.reads === readsWhenTaken
    if (!isMute() || this.#pool.settings.livenessCheckAfter === Number.POSITIVE_INFINITY) return
    const hasHeard = this.#listen()
    const twin = await this.#checkTwin(connection)
    if (twin === 'alive' || twin === 'stalled') return
    const isPrompt = connection.capabilities.promptReplies && connection.server.dialect === 'neo4j'
    const mayCut = (): boolean =>
      isMute() && (twin === 'dead' || (isPrompt && connection.holder?.isSafeToLose !== false && !hasHeard()))
    if (twin === 'none' && mayCut()) await pause(firstReplyTimeout)
    if (!mayCut() || !(await this.serverAnswers())) return
    // A server that has just come out of a stall answers the probe first.
    await pause(this.#interval)
    if (!mayCut()) return
    this.#pool.closeIdle()
    cut(connection, 'answers new connections, but no longer the one that was taken from the pool')
  }

  /** A twin's silence counts only if the server answered a new connection meanwhile: it may have stalled as a whole. */
  async #checkTwin(connection: Connection): Promise<'alive' | 'dead' | 'none' | 'stalled'> {
    const check = this.#pool.checkTwin(connection)
    const prompt = await Promise.race([check, pause(this.#interval)])
    if (prompt) return prompt
    const hadAnswered = await Promise.race([this.serverAnswers(), check.then(() => false)])
    return hadAnswered ? check : 'stalled'
  }

  /** Gives a function that tells whether any of the present connections has received something since now. */
  #listen(): () => boolean {
    const before = Array.from(this.#pool.connections, ({ channel }) => ({ channel, reads: channel.reads }))
    return () => before.some(({ channel, reads }) => channel.reads !== reads)
  }

  async #shakeHands(): Promise<boolean> {
    const pool = this.#pool
    const timeout = Math.min(Math.max(pool.settings.silenceTimeout, shortestProbe), pool.settings.connectTimeout)
    try {
      const timedOut = (): Error => connectTimedOut(pool, timeout)
      const { socket } = await within(timeout, timedOut, this.#closed, (limit) => reach(pool, limit))
      socket.end()
      return true
    } catch (error) {
      return !wentUnanswered(error)
    }
  }
}

function cut(connection: Connection, finding: string): void {
  connection.channel.destroy(connection.silentError(finding))
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds).unref?.())
}
