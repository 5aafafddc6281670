import { ProtocolError } from '../api/errors.js'
import { measureHeap } from './heap.js'

/** A list, a map or any other object takes about as much memory as this many numbers. */
const objectWeight = 8
const heapBytesPerValue = 64
/** Any heap holds this many, so the runtime is asked about its own only for a row that has more. */
const surelySafe = 2 ** 17

/** Counts the values of one row. One byte on the wire can take sixty in memory, so a limit on bytes is not enough. */
export class ValueCounter {
  count = 0
  #limit: number | undefined
  #nextCheck: number

  constructor(limit: number | undefined) {
    this.#limit = limit
    this.#nextCheck = limit ?? surelySafe
  }

  reset(): void {
    this.count = 0
  }

  addValues(count: number): void {
    this.count += count
    if (this.count > this.#nextCheck) this.#check()
  }

  addObject(items: number): void {
    this.addValues(objectWeight + items)
  }

  #check(): void {
    this.#limit ??= Math.floor(measureHeap().limit / heapBytesPerValue)
    this.#nextCheck = this.#limit
    if (this.count <= this.#limit) return
    throw new ProtocolError(
      `A row has more than ${this.#limit} values, with each list, map or other object counted as ${objectWeight} more; ` +
        '`limits.maxValues` sets that limit. Return many small rows, not one large one.',
    )
  }
}
