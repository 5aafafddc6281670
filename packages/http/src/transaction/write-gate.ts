import { ConnectionError } from '@cypherwire/core'
import { type Cancellation, clock, excerpt, type StopTimer, settlesWithin, timing } from '@cypherwire/core/internal'
import type { Settings } from '../settings.js'

/** A transaction, as the gate sees it. */
export interface Writer {
  /** The text of its latest writing statement. */
  text: string
  /** Counts the gate's answers. Absent until it has written, and so may hold a lock. */
  answeredAs?: number
  /** Its only write went past the limit, and was answered before those that it had passed. */
  overtook?: boolean
}

/** The smallest Neo4j has ten threads for HTTP, so two drivers can share it. */
const defaultLimit = 4
/** How far transactions that hold no lock yet may go past the limit, when all that run are stuck. */
const spareForNewcomers = 2
/** The same, for a statement unlike those that are stuck, which is less likely to want their lock. */
const spareForUnlike = 4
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
  /** The open transactions that have written. */
  readonly #lockHolders = new Set<Writer>()
  #answers = 0
  /** The count of answers when one of the longest-running was last answered. */
  #movedAt = 0
  #newcomerStartedAt = 0
  #stall: number = timing.writeStall
  #stopStallTimer: StopTimer | undefined

  constructor(settings: Settings) {
    this.#settings = settings
    this.#limit = settings.http.maxConcurrentWrites ?? defaultLimit
  }

  /** Gives a promise only when the writer must wait. `end` must follow either way. */
  enter(writer: Writer, cancellation: Cancellation): Promise<void> | undefined {
    // Among writers on one lock, the one that was answered last is the one that holds it.
    const limit = writer.answeredAs === this.#answers ? this.#limit + 1 : this.#limit
    if (this.#running.size < limit) return void this.#start(writer)

    const turn = new Promise<void>((resolve) => this.#waiting.set(writer, resolve))
    this.#watchForStall()
    return this.#wait(cancellation.race(turn))
  }

  isRunning(writer: Writer): boolean {
    return this.#running.has(writer)
  }

  /** The writer's statement no longer needs its turn. It can be called more than once. */
  leave(writer: Writer): void {
    this.#waiting.delete(writer)
    const place = [...this.#running].indexOf(writer)
    const wasRunning = this.#running.delete(writer)
    if (wasRunning) {
      writer.overtook = writer.answeredAs === undefined && place >= this.#limit
      writer.answeredAs = ++this.#answers
      if (place < this.#limit) this.#movedAt = this.#answers
      this.#lockHolders.add(writer)
    }
    while (this.#running.size < this.#limit && this.#waiting.size > 0) this.#start(this.#nextInLine())
    if (wasRunning || this.#waiting.size === 0) this.#restartStallTimer()
  }

  /** The transaction is over. One that overtook hands its turn on, so that quick writes flow past slow ones. */
  end(writer: Writer): void {
    this.leave(writer)
    const next = this.#lockHolders.delete(writer) && writer.overtook && this.#firstUnlike()
    if (!next) return
    this.#start(next)
    this.#restartStallTimer()
  }

  /**
   * Slow writes are waited for, however long they take. The wait ends only where it may be a deadlock: the line has
   * stood still, while a transaction that holds locks was away, perhaps awaiting a write in that line.
   */
  async #wait(turn: Promise<void>): Promise<void> {
    for (;;) {
      const answers = this.#answers
      if (await settlesWithin(this.#settings.acquireTimeout, turn)) return turn
      const holder = this.#movedAt <= answers && this.#holderAwaySince(answers)
      if (holder) throw this.#timeoutError(holder)
    }
  }

  #holderAwaySince(answers: number): Writer | undefined {
    return [...this.#lockHolders].find(
      (holder) => (holder.answeredAs as number) <= answers && !this.#running.has(holder) && !this.#waiting.has(holder),
    )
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

  #restartStallTimer(): void {
    this.#stopStallTimer?.()
    this.#stopStallTimer = undefined
    this.#stall = timing.writeStall
    this.#watchForStall()
  }

  #watchForStall(): void {
    if (this.#waiting.size > 0) this.#stopStallTimer ??= clock.after(this.#stall, this.#onStall, 'background')
  }

  /** Those that run may be waiting for one that waits here: the holder of their lock, or a write that it awaits. */
  readonly #onStall = (): void => {
    this.#stopStallTimer = undefined
    const latestAnswered = [...this.#waiting.keys()].reduce((best, other) =>
      (other.answeredAs ?? 0) > (best.answeredAs ?? 0) ? other : best,
    )
    const next =
      latestAnswered.answeredAs === undefined ? (this.#firstUnlike() ?? this.#spareNewcomer()) : latestAnswered
    if (next) {
      this.#start(next)
      this.#stall = Math.min(this.#stall * stallGrowth, timing.longestWriteStall)
    }
    this.#watchForStall()
  }

  /** A write that a lock's holder awaits has come after the crowd. */
  #spareNewcomer(): Writer | undefined {
    if (this.#running.size >= this.#limit + spareForNewcomers) return undefined
    return [...this.#waiting.keys()].at(this.#holderAwaySince(this.#answers) ? -1 : 0)
  }

  #firstUnlike(): Writer | undefined {
    if (this.#running.size >= this.#limit + spareForUnlike) return undefined
    const stuck = Array.from(this.#running, ({ text }) => text)
    return [...this.#waiting.keys()].find(({ text }) => !stuck.includes(text))
  }

  #timeoutError(holder: Writer): ConnectionError {
    const { address, acquireTimeout } = this.#settings
    const message =
      `A write to ${address} did not get its turn within ${acquireTimeout} ms (pool.acquireTimeout). ` +
      `${this.#running.size} are running (http.maxConcurrentWrites), and may wait for an open transaction that ran ` +
      excerpt(holder.text)
    return new ConnectionError(message, { code: 'Cypherwire.PoolTimeout', retryable: false })
  }
}
