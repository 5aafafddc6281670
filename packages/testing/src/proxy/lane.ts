import type { Socket } from 'node:net'

/** What a lane needs to know of the faults on its connection. */
export interface LaneConditions {
  isHeld(): boolean
  /** Asked for each piece that is due, since a connection that has lost one cannot recover. */
  loses(): boolean
  pieceSize(): number
}

type Cargo = Buffer | (() => void)

// Enough in flight that latency does not limit throughput, yet a reader that stops still stops the writer.
const windowWithLatency = 16 * 1024 * 1024
const windowWithout = 64 * 1024

/** One direction of a connection: bytes, and steps to take between them, delivered in order. */
export class Lane {
  readonly #source: Socket
  readonly #sink: Socket
  readonly #delay: number
  readonly #conditions: LaneConditions
  #queue: { cargo: Cargo; due: number }[] = []
  #queuedBytes = 0
  #cancelWait: (() => void) | undefined
  #flowing = false

  constructor(source: Socket, sink: Socket, delay: number, conditions: LaneConditions) {
    this.#source = source
    this.#sink = sink
    this.#delay = delay
    this.#conditions = conditions
    sink.on('drain', () => this.flow()).on('close', () => this.flow())
  }

  send(cargo: Cargo): void {
    if (typeof cargo !== 'function') {
      if (cargo.length === 0) return
      this.#queuedBytes += cargo.length
    }
    this.#queue.push({ cargo, due: this.#delay && performance.now() + this.#delay })
    this.flow()
  }

  /** Delivers what is due, as far as the faults and the receiver allow. */
  flow(): void {
    if (this.#flowing) return
    this.#flowing = true
    while (!this.#cancelWait && !this.#conditions.isHeld() && this.#deliverNext());
    this.#flowing = false
    if (this.#queuedBytes > (this.#delay ? windowWithLatency : windowWithout)) this.#source.pause()
    else this.#source.resume()
  }

  /** Drops what has not been delivered. */
  clear(): void {
    this.#queue = []
    this.#queuedBytes = 0
    this.#cancelWait?.()
    this.#cancelWait = undefined
  }

  #deliverNext(): boolean {
    const next = this.#queue[0]
    if (!next) return false
    const early = next.due && next.due - performance.now()
    if (early > 0) return this.#wait(early)
    if (typeof next.cargo === 'function') {
      this.#queue.shift()
      next.cargo()
      return true
    }

    const delivers = !this.#conditions.loses() && this.#sink.writable
    if (delivers && this.#sink.writableNeedDrain) return false
    const size = delivers ? this.#conditions.pieceSize() : Number.POSITIVE_INFINITY
    const piece = next.cargo.subarray(0, size)
    next.cargo = next.cargo.subarray(piece.length)
    if (next.cargo.length === 0) this.#queue.shift()
    this.#queuedBytes -= piece.length
    if (delivers) this.#sink.write(piece)
    // A turn of the event loop between pieces keeps them from being merged again.
    return size === Number.POSITIVE_INFINITY || this.#wait(0)
  }

  #wait(milliseconds: number): false {
    const resume = (): void => {
      this.#cancelWait = undefined
      this.flow()
    }
    // Timers count whole milliseconds, so the last fraction of one is waited out in turns of the event loop.
    if (milliseconds < 1) {
      const immediate = setImmediate(resume)
      this.#cancelWait = () => clearImmediate(immediate)
    } else {
      const timer = setTimeout(resume, milliseconds)
      this.#cancelWait = () => clearTimeout(timer)
    }
    return false
  }
}
