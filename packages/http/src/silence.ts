import { ConnectionError } from '@cypherwire/core'
import { settlesWithin } from './cleanup.js'
import type { Network } from './network.js'
import type { Lease } from './pool.js'

// A connection that was handed out unchecked, and has not sent a byte for this long, may have died in the pool.
const suspicionTimeout = 1000

/** Asks the server whether it is at work on a request. Only a sure answer is `false`. */
export type Inquiry = () => Promise<boolean>

/**
 * Tells a silent network from a slow query, for one request. HTTP has no sign of life, so the server is asked on a
 * second connection. Time is counted in ticks, so that a process that was frozen or busy does not blame the server.
 */
export class SilenceWatch {
  /** A reader that applies backpressure is owed nothing. */
  isWaiting = true
  readonly #network: Network
  readonly #lease: Lease
  readonly #inquiry: Inquiry | undefined
  readonly #cut: (error: Error) => void
  readonly #timer: ReturnType<typeof setInterval>
  #silence = 0
  #signs = 0
  #checks = 0
  #absences = 0
  #isChecking = false

  constructor(network: Network, lease: Lease, inquiry: Inquiry | undefined, cut: (error: Error) => void) {
    const interval = Math.max(10, Math.min(250, network.settings.silenceTimeout / 4))
    this.#network = network
    this.#lease = lease
    this.#inquiry = inquiry
    this.#cut = cut
    this.#timer = setInterval(() => this.#tick(interval), interval)
    this.#timer.unref?.()
  }

  heard(): void {
    this.isWaiting = false
    this.#signs++
    this.#silence = this.#checks = this.#absences = 0
  }

  stop(): void {
    this.heard()
    clearInterval(this.#timer)
  }

  #tick(interval: number): void {
    if (!this.isWaiting) return
    this.#silence += interval
    if (this.#isChecking) return
    if (this.#silence >= suspicionTimeout && this.#signs === 0 && this.#lease.isUnproven) {
      this.#lease.isUnproven = false
      void this.#check(() => this.#examinePool(interval), interval)
    } else if (this.#silence >= (this.#checks + 1) * this.#network.settings.silenceTimeout) {
      this.#checks++
      void this.#check(() => this.#examineServer(), interval)
    }
  }

  async #check(examine: () => Promise<string | undefined>, interval: number): Promise<void> {
    const signs = this.#signs
    this.#isChecking = true
    const finding = await examine()
    // A server that has just come out of a pause may answer the second connection first.
    if (finding) await new Promise((resolve) => setTimeout(resolve, interval))
    this.#isChecking = false
    if (!finding || this.#signs !== signs) return
    this.#lease.pool.closeIdle()
    const message = `${this.#network.settings.address} sent nothing for ${Math.round(this.#silence)} ms, and ${finding}`
    this.#cut(new ConnectionError(message, { code: 'Cypherwire.ConnectionLost', outcome: 'unknown' }))
  }

  /** A twin that stays mute after the server has answered a new connection rules out a slow query and a stalled server. */
  async #examinePool(patience: number): Promise<string | undefined> {
    const isDead = this.#lease.pool.hasDeadTwin(this.#lease)
    const answered = (await settlesWithin(isDead, patience))
      ? (await isDead) && (await this.#network.answers())
      : await Promise.race([this.#network.answers(), isDead.then(() => false)])
    return answered && (await isDead) ? 'no longer answers the connections that were in the pool' : undefined
  }

  async #examineServer(): Promise<string | undefined> {
    if (!(await this.#network.answers())) return 'did not answer a second connection'
    const isAtWork = (await this.#inquiry?.().catch(() => true)) ?? true
    this.#absences = isAtWork ? 0 : this.#absences + 1
    // A statement is not listed while it is parsed, so one absence proves nothing.
    const isGone = this.#absences >= 2 && this.#silence >= shortestProofOfAbsence
    return isGone ? 'says on a second connection that it is not running the statement' : undefined
  }
}

const shortestProofOfAbsence = 3000
