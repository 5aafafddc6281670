import { type Floats, floatsOf, markRow } from './float-marks.js'
import type { Value } from './value.js'

/** The positions of the floats in each row of one result. Rows mostly agree, so only one unlike the first is marked. */
export class ResultFloats {
  #first: Floats | undefined
  #hasMarkedRows = false

  /** Returns the row. */
  note(row: Value[], floats: Floats): Value[] {
    if (floats === this.#first) return row
    if (this.#first === undefined) this.#first = floats
    else {
      this.#hasMarkedRows = true
      markRow(row, floats)
    }
    return row
  }

  in(row: Value[]): Floats | undefined {
    return this.#hasMarkedRows ? (floatsOf(row) ?? this.#first) : this.#first
  }
}
