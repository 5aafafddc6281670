import type { ResultFloats } from '../values/result-floats.js'
import type { Value } from '../values/value.js'
import { Queue } from '../wire/queue.js'

const noRows: Value[][] = []

/** The rows that have arrived and have not been taken, kept in the batches in which they came. */
export class RowQueue {
  received = 0
  taken = 0
  floats: ResultFloats | undefined
  /** What the batches that are still held took on the wire. */
  bytes = 0
  #batch = noRows
  #batchBytes = 0
  #index = 0
  #later: Queue<{ readonly rows: Value[][]; readonly bytes: number }> | undefined

  get length(): number {
    return this.received - this.taken
  }

  push(rows: Value[][], bytes: number): void {
    if (rows.length === 0) return
    if (this.peek() === undefined) {
      this.#batch = rows
      this.#batchBytes = bytes
    } else {
      this.#later ??= new Queue()
      this.#later.push({ rows, bytes })
    }
    this.received += rows.length
    this.bytes += bytes
  }

  /** Counts rows that nobody wants. */
  skip(count: number): void {
    this.received += count
  }

  peek(): Value[] | undefined {
    if (this.#index < this.#batch.length) return this.#batch[this.#index]
    const next = this.#later?.shift()
    this.bytes -= this.#batchBytes
    this.#batch = next?.rows ?? noRows
    this.#batchBytes = next?.bytes ?? 0
    this.#index = 0
    return this.#batch[0]
  }

  /** Takes the row that `peek` has just given. */
  advance(): void {
    this.#index++
    this.taken++
  }

  clear(): void {
    this.#batch = noRows
    this.#later = undefined
    this.bytes = this.#batchBytes = 0
  }
}
