import type { CypherwireError } from '../api/errors.js'
import { byPosition, type Floats, floatsOf, markFloats, markRow, noFloats } from '../values/float-marks.js'
import { rowBuilder } from '../values/row-builder.js'
import type { Value } from '../values/value.js'
import { lean } from './lean.js'
import type { ResultStream } from './result-stream.js'
import type { RowCheck } from './validation.js'

/** The form in which a result gives its rows. */
export interface RowShape {
  /** A `bare` row is an array with no mark of its floats. */
  readonly form: 'object' | 'array' | 'value' | 'bare'
  readonly lean: boolean
  readonly checks: readonly RowCheck[]
}

/** Takes rows from a stream, and gives them their shape only as they are taken. */
export class RowReader<T> {
  #build: RowShaper | undefined
  #builtFor: readonly string[] | undefined

  constructor(
    readonly stream: ResultStream,
    readonly shape: RowShape,
  ) {}

  /** The row before any check. */
  build(values: Value[]): unknown {
    if (this.#builtFor !== this.stream.columns) {
      this.#builtFor = this.stream.columns
      this.#build = builderFor(this.shape, this.#builtFor ?? [])
    }
    return this.#build?.(values, this.#floatsIn(values))
  }

  /** The checked row: a promise only if a check is asynchronous. */
  convert(values: Value[], index: number): T | Promise<T> {
    let row = this.build(values)
    const column = this.shape.form === 'value' ? this.stream.columns?.[0] : undefined
    for (const check of this.shape.checks) {
      row = row instanceof Promise ? row.then((settled) => check(settled, index, column)) : check(row, index, column)
    }
    return row as T | Promise<T>
  }

  /** Adds every row that is ready to `rows`. Gives how many of them are bare floats, for `markList`. */
  takeReady(rows: T[]): number | Promise<number> {
    if (this.shape.checks.length > 0) return this.#takeChecked(rows)
    const { stream } = this
    let floatCount = 0
    for (let values = stream.shift(); values; values = stream.shift()) {
      const row = this.build(values)
      if (typeof row === 'number' && this.#floatsIn(values)?.has(0)) floatCount++
      rows[rows.length] = row as T
    }
    return floatCount
  }

  async #takeChecked(rows: T[]): Promise<number> {
    const { stream } = this
    const source = stream.rows
    try {
      while (source === stream.rows && stream.peek()) {
        const row = this.convert(stream.shift() as Value[], stream.rows.taken - 1)
        rows.push(row instanceof Promise ? await row : row)
      }
    } catch (error) {
      await this.reject(error)
    }
    return 0
  }

  /** Gives up on a row that failed its check. Whether the statement committed is known only at its end. */
  async reject(error: unknown): Promise<never> {
    await this.stream.leave()
    throw this.stream.aboutRows(error as CypherwireError)
  }

  #floatsIn(values: Value[]): Floats | undefined {
    return this.stream.rows.floats?.in(values) ?? floatsOf(values)
  }
}

/** Gives a row its form, and marks its floats. `floats` has their positions among the values. */
type RowShaper = (values: Value[], floats: Floats | undefined) => unknown

function builderFor(shape: RowShape, columns: readonly string[]): RowShaper {
  if (shape.form === 'bare') return (values) => values
  const build =
    shape.form === 'object' ? objectBuilder(columns) : shape.form === 'array' ? arrayBuilder(columns) : firstValue
  return shape.lean ? (values, floats) => build(values.map(lean), floats) : build
}

const firstValue: RowShaper = (values) => values[0] ?? null

function objectBuilder(columns: readonly string[]): RowShaper {
  const build = rowBuilder(columns)
  let positions: Floats | undefined
  let names = noFloats
  return (values, floats) => {
    if (floats !== positions) {
      positions = floats
      names = columns.reduce((found, name, index) => (floats?.has(index) ? found.with(name) : found), noFloats)
    }
    return markFloats(build(values), names)
  }
}

function arrayBuilder({ length }: readonly string[]): RowShaper {
  let positions: Floats | undefined
  let mark: Floats = noFloats
  return (values, floats) => {
    if (floats === undefined || floats === noFloats) return values
    if (floats !== positions) {
      positions = floats
      mark = byPosition(floats, length)
    }
    return markRow(values, mark)
  }
}
