import { timing } from '../options/timing.js'
import { realClock, type StopTimer } from './clock.js'

// Node reads up to 2 MB from a socket in one turn of the event loop, which takes tens of milliseconds to decode and
// use. So once a turn has spent its share on large replies, each socket that has more waits for the next turn.
const largeReplyBytes = 4096

// A server writes a long result a few kilobytes at a time, and waking for each costs the reader much of its CPU.
// So a socket that has caught up with such a result lets the next bytes gather. A fast one fills its reads unaided.
const longReplyBytes = 128 * 1024
const caughtUpBytes = 64 * 1024
const fastBytesPerMillisecond = 40_000

/** Decides when one socket, on any wire, should stop reading for a moment. A short reply is never held. */
export class ReadPace {
  static readonly #inTurn = new Set<ReadPace>()
  static #turnStart = 0

  isHeld = false
  readonly #onChange: () => void
  #replyBytes = 0
  #replyStart = 0
  #turnBytes = 0
  #rest: StopTimer | undefined

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  onRead(length: number): void {
    this.#replyBytes += length
    if (this.#replyBytes < largeReplyBytes) return
    this.#turnBytes += length
    const now = realClock.now()
    if (this.#replyBytes - length < largeReplyBytes) this.#replyStart = now
    if (ReadPace.#inTurn.size === 0) {
      ReadPace.#turnStart = now
      realClock.atEndOfTurn(ReadPace.#endTurn)
    } else if (now - ReadPace.#turnStart > timing.readSlice) this.#hold(true)
    ReadPace.#inTurn.add(this)
  }

  /** The answer to a new request must not wait for the rest that followed the last. */
  onWrite(): void {
    this.#replyBytes = 0
    if (this.#rest) this.#endRest()
  }

  /** For a socket that is closing or a reply that has ended, which must leave no timer behind. */
  stop(): void {
    ReadPace.#inTurn.delete(this)
    this.#endRest()
  }

  static #endTurn(): void {
    const paces = [...ReadPace.#inTurn]
    ReadPace.#inTurn.clear()
    for (const pace of paces) pace.#restOrGoOn()
  }

  #restOrGoOn(): void {
    const hasCaughtUp = !this.isHeld && this.#turnBytes < caughtUpBytes
    const isSlow = this.#replyBytes < (realClock.now() - this.#replyStart) * fastBytesPerMillisecond
    const rests = hasCaughtUp && isSlow && this.#replyBytes >= longReplyBytes
    this.#turnBytes = 0
    if (rests) this.#rest = realClock.after(timing.readRest, this.#endRest)
    this.#hold(rests)
  }

  readonly #endRest = (): void => {
    this.#rest?.()
    this.#rest = undefined
    this.#hold(false)
  }

  #hold(isHeld: boolean): void {
    if (isHeld === this.isHeld) return
    this.isHeld = isHeld
    this.#onChange()
  }
}
