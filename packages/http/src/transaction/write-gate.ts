import { ConnectionError } from '@cypherwire/core'
import { type Cancellation, clock, excerpt, type StopTimer, timing, within } from '@cypherwire/core/internal'
import type { Settings } from '../settings.js'

/** A transaction, as the gate sees it. */
export interface Writer {
  /** The text of its latest writing statement. */
  text: string
  /** Counts the gate's answers. Absent until it has written, and so may hold a lock. */
  answeredAs?: number
}

/** The smallest Neo4j has ten threads for HTTP, so two drivers can share it. */
const defaultLimit = 4
/** How far transactions that hold no lock yet may go past the limit, when all that run are stuck. */
const spareForNewcomers = 2
const stallGrowth = 4

/**
 * Limits how many writing statements are at the server at once. One that waits for a lock holds one of the server's
 * few threads, and when none is left the commit that would free the lock is never read. Reads, commits and rollbacks
 * do not pass through here.
 */
export class WriteGate {
  readonly #settings: Settings
  readonly #limit: number
  readonly #running = new Set<Writer>()
  /** In the order of their arrival, each with the function that lets it go. */
  readonly #waiting = new Map<Writer, () => void>()
  #answers = 0
  #newcomerStartedAt = 0
  #stall: number = timing.writeStall
  #stopStallTimer: StopTimer | undefined

  constructor(settings: Settings) {
    this.#settings = settings
    this.#limit = settings.http.maxConcurrentWrites ?? defaultLimit
  }

  /** Gives a promise only when the writer must wait. `leave` must follow either way. */
  enter(writer: Writer, cancellation: Cancellation): Promise<void> | undefined {
    // Among writers on one lock, the one that was answered last is the one that holds it.
    const limit = writer.answeredAs === this.#answers ? this.#limit + 1 : this.#limit
    if (this.#running.size < limit) return void this.#start(writer)

    const turn = new Promise<void>((resolve) => this.#waiting.set(writer, resolve))
    this.#watchForStall()
    const timedOut = (): Error => this.#timeoutError()
    return within(this.#settings.acquireTimeout, timedOut, cancellation, (wait) => wait.race(turn))
  }

  isRunning(writer: Writer): boolean {
    return this.#running.has(writer)
  }

  /** It can be called more than once. */
  leave(writer: Writer): void {
    this.#waiting.delete(writer)
    const wasRunning = this.#running.delete(writer)
    if (wasRunning) writer.answeredAs = ++this.#answers
    while (this.#running.size < this.#limit && this.#waiting.size > 0) this.#start(this.#nextInLine())
    if (!wasRunning && this.#waiting.size > 0) return
    this.#stopStallTimer?.()
    this.#stopStallTimer = undefined
    this.#stall = timing.writeStall
    this.#watchForStall()
  }

  #start(writer: Writer): void {
    if (writer.answeredAs === undefined) this.#newcomerStartedAt = clock.now()
    this.#running.add(writer)
    this.#waiting.get(writer)?.()
    this.#waiting.delete(writer)
  }

  /** Those that may hold locks go first, but never shut the others out for long. */
  #nextInLine(): Writer {
    const waiting = [...this.#waiting.keys()]
    const wantsNewcomer = clock.now() - this.#newcomerStartedAt > timing.newWriterInterval
    return (waiting.find(({ answeredAs }) => (answeredAs === undefined) === wantsNewcomer) ?? waiting[0]) as Writer
  }

  #watchForStall(): void {
    if (this.#waiting.size > 0) this.#stopStallTimer ??= clock.after(this.#stall, this.#onStall, 'background')
  }

  /** Those that run may be waiting for one that waits here: the holder of their lock, or a write that it awaits. */
  readonly #onStall = (): void => {
    this.#stopStallTimer = undefined
    const likeliest = [...this.#waiting.keys()].reduce((best, other) =>
      (other.answeredAs ?? 0) >= (best.answeredAs ?? 0) ? other : best,
    )
    if (likeliest.answeredAs !== undefined || this.#running.size < this.#limit + spareForNewcomers) {
      this.#start(likeliest)
      this.#stall = Math.min(this.#stall * stallGrowth, timing.longestWriteStall)
    }
    this.#watchForStall()
  }

  #timeoutError(): ConnectionError {
    const { address, acquireTimeout } = this.#settings
    const running = Array.from(this.#running, ({ text }) => excerpt(text)).slice(0, defaultLimit)
    const message =
      `A write to ${address} did not get its turn within ${acquireTimeout} ms (pool.acquireTimeout). ` +
      `${this.#running.size} are running (http.maxConcurrentWrites), such as:\n  ${running.join('\n  ')}`
    return new ConnectionError(message, { code: 'Cypherwire.PoolTimeout', retryable: false })
  }
}
