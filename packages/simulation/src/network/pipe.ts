import type { Machine } from '../clock.js'
import type { World } from '../world.js'

/** How a stream of bytes ended: cleanly, or with the code of a socket error. */
export type End = 'closed' | 'ECONNRESET' | 'ETIMEDOUT'

export interface Receiver {
  onData(bytes: Buffer): void
  onEnd(end: End): void
}

/** What the buffers of both ends hold together. */
const windowBytes = 64 * 1024
const segmentBytes = 16 * 1024

/** One direction of a TCP connection: ordered, delayed, split anywhere, and with backpressure. */
export class Pipe {
  receiver: Receiver | undefined
  /** Called whenever the receiver has taken something. */
  onProgress: (() => void) | undefined
  /** The bytes that were sent, and that the receiver has not taken. */
  pendingBytes = 0
  readonly #world: World
  readonly #machine: Machine
  readonly #travelling: (Buffer | End)[] = []
  readonly #arrived: (Buffer | End)[] = []
  #lastArrival = 0
  #isPaused = false
  #hasEnded = false
  #isDropping = false

  /** `machine` is the receiver's. */
  constructor(world: World, machine: Machine) {
    this.#world = world
    this.#machine = machine
  }

  get isFull(): boolean {
    return this.pendingBytes > windowBytes
  }

  send(bytes: Buffer): void {
    const { random, scenario } = this.#world
    // The same number of choices for any length, since the ids in a request grow over the life of a process.
    const share = random.next()
    const firstBytes = random.chance(0.15) ? Math.min(Math.ceil(share * bytes.length), segmentBytes) : segmentBytes
    const extraDelay = firstBytes < segmentBytes ? 1 : 0
    this.pendingBytes += bytes.length
    this.#carry(bytes.subarray(0, firstBytes), scenario.pieceDelay)
    if (extraDelay) this.#carry(bytes.subarray(firstBytes, firstBytes + segmentBytes), extraDelay)
    for (let start = firstBytes + extraDelay * segmentBytes; start < bytes.length; start += segmentBytes) {
      this.#carry(bytes.subarray(start, start + segmentBytes), scenario.pieceDelay)
    }
  }

  /** Follows all that was sent. Only the first end counts. */
  end(end: End, delay = 0): void {
    this.#carry(end, delay)
    this.#hasEnded = true
  }

  /** The receiver has died. Its successor is not given what was sent to it. */
  dropBytes(): void {
    this.#isDropping = true
  }

  pause(): void {
    this.#isPaused = true
  }

  resume(): void {
    if (!this.#isPaused) return
    this.#isPaused = false
    if (this.#arrived.length > 0) this.#world.clock.after(0, this.#machine, this.#deliver)
  }

  #carry(item: Buffer | End, delay: number): void {
    if (this.#hasEnded) return
    const { clock, scenario } = this.#world
    this.#lastArrival = Math.max(this.#lastArrival, clock.now + scenario.latency) + delay
    this.#travelling.push(item)
    clock.after(this.#lastArrival - clock.now, 'network', this.#arrive)
  }

  readonly #arrive = (): void => {
    this.#arrived.push(this.#travelling.shift() as Buffer | End)
    this.#world.clock.runOn(this.#machine, this.#deliver)
  }

  readonly #deliver = (): void => {
    while (!this.#isPaused && this.#arrived.length > 0) {
      const item = this.#arrived.shift() as Buffer | End
      if (typeof item === 'string') this.receiver?.onEnd(item)
      else if (item.length > 0 && !this.#isDropping) {
        this.pendingBytes -= item.length
        this.receiver?.onData(item)
        this.onProgress?.()
      }
    }
  }
}
