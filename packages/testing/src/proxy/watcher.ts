import type { Direction, Fault } from './fault.js'

const nothing = Buffer.alloc(0)

/** Looks for one fault's point in the traffic of one connection. */
export class Watcher {
  readonly #fault: Fault
  readonly #random: () => number
  readonly #pattern: Buffer | undefined
  #bytesSeen = 0
  #countReached = false
  /** The end of the last read, in which a match may have begun. */
  #tail: Buffer = nothing
  #awaitsReply = false

  constructor(fault: Fault, random: () => number) {
    this.#fault = fault
    this.#random = random
    this.#pattern = fault.at === undefined || typeof fault.at === 'number' ? undefined : Buffer.from(fault.at)
  }

  /** The offsets in `bytes` at which the fault strikes. */
  scan(direction: Direction, bytes: Buffer): number[] {
    const { at, when, direction: watched = at === undefined ? direction : 'toServer' } = this.#fault
    if (direction !== watched) {
      const strikes = this.#awaitsReply ? [0] : []
      this.#awaitsReply = false
      return strikes
    }
    if (at === undefined) return this.#lucky() ? [Math.floor(this.#random() * (bytes.length + 1))] : []

    const points = typeof at === 'number' ? this.#reach(at, bytes) : this.#match(this.#pattern as Buffer, bytes)
    const strikes = points.filter(() => this.#lucky())
    if (when !== 'reply') return strikes
    this.#awaitsReply ||= strikes.length > 0
    return []
  }

  #lucky(): boolean {
    return this.#fault.chance === undefined || this.#random() < this.#fault.chance
  }

  #reach(count: number, bytes: Buffer): number[] {
    const offset = count - this.#bytesSeen
    this.#bytesSeen += bytes.length
    if (this.#countReached || offset > bytes.length) return []
    this.#countReached = true
    return [offset]
  }

  #match(pattern: Buffer, bytes: Buffer): number[] {
    const carried = this.#tail.length
    const window = carried === 0 ? bytes : Buffer.concat([this.#tail, bytes])
    const offsets: number[] = []
    let end = 0
    for (let start = window.indexOf(pattern); start !== -1; start = window.indexOf(pattern, end)) {
      end = start + pattern.length
      // The part of a match that came in an earlier read has been forwarded already.
      offsets.push(Math.max(0, (this.#fault.when === 'after' ? end : start) - carried))
    }
    this.#tail = window.subarray(Math.max(end, window.length - pattern.length + 1))
    return offsets
  }
}
