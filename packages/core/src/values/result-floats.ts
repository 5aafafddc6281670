import { type Floats, floatsOf, markRow } from './float-marks.js'
import type { Value } from './value.js'

/** The positions of the floats in each row of one result. Rows mostly agree, so only one unlike the first is marked. */
export class ResultFloats {
  #first: Floats | undefined
  #hasMarkedRows = false

  /** Returns the row. */
  note(row: Value[], floats: Floats): Value[] {
    // Stored each time: a store that only a first row makes would deoptimise the decoder's loop at the next result.
    this.#first = this.#first ?? floats
    if (floats === this.#first) return row
    this.#hasMarkedRows = true
    return markRow(row, floats)
  }

  in(row: Value[]): Floats | undefined {
    return this.#hasMarkedRows ? (floatsOf(row) ?? this.#first) : this.#first
  }
}
