import type { Floats } from '../values/float-marks.js'
import type { Value } from '../values/value.js'
import { Queue } from '../wire/queue.js'

const noRows: Value[][] = []

/** The rows that have arrived and have not been taken, kept in the batches in which they came. */
export class RowQueue {
  received = 0
  taken = 0
  /** The positions that hold floats, in each row that has no mark of its own. */
  floats: Floats | undefined
  #batch = noRows
  #index = 0
  #later: Queue<Value[][]> | undefined

  get length(): number {
    return this.received - this.taken
  }

  push(rows: Value[][]): void {
    this.received += rows.length
    if (this.peek() === undefined) {
      this.#batch = rows
    } else if (rows.length > 0) {
      this.#later ??= new Queue()
      this.#later.push(rows)
    }
  }

  /** Counts rows that nobody wants. */
  skip(count: number): void {
    this.received += count
  }

  peek(): Value[] | undefined {
    if (this.#index < this.#batch.length) return this.#batch[this.#index]
    this.#batch = this.#later?.shift() ?? noRows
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
  }
}
