import type { CypherwireError } from '../api/errors.js'
import { rowBuilder } from '../values/row-builder.js'
import type { Value } from '../values/value.js'
import { lean } from './lean.js'
import type { ResultStream } from './result-stream.js'
import type { RowCheck } from './validation.js'

/** The form in which a result gives its rows. */
export interface RowShape {
  readonly form: 'object' | 'array' | 'value'
  readonly lean: boolean
  readonly checks: readonly RowCheck[]
}

/** Takes rows from a stream, and gives them their shape only as they are taken. */
export class RowReader<T> {
  #build: ((values: Value[]) => unknown) | undefined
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
    return this.#build?.(values)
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

  /** Adds every row that is ready to `rows`. */
  async takeReady(rows: T[]): Promise<void> {
    const { stream } = this
    if (this.shape.checks.length === 0) {
      for (let values = stream.shift(); values; values = stream.shift()) rows.push(this.build(values) as T)
      return
    }
    const source = stream.rows
    try {
      while (source === stream.rows && stream.peek()) {
        const row = this.convert(stream.shift() as Value[], stream.rows.taken - 1)
        rows.push(row instanceof Promise ? await row : row)
      }
    } catch (error) {
      await this.reject(error)
    }
  }

  /** Gives up on a row that failed its check. Whether the statement committed is known only at its end. */
  async reject(error: unknown): Promise<never> {
    await this.stream.leave()
    throw this.stream.aboutRows(error as CypherwireError)
  }
}

function builderFor(shape: RowShape, columns: readonly string[]): (values: Value[]) => unknown {
  const build =
    shape.form === 'object'
      ? rowBuilder(columns)
      : shape.form === 'array'
        ? (values: Value[]) => values
        : (values: Value[]) => values[0] ?? null
  return shape.lean ? (values) => build(values.map(lean)) : build
}
