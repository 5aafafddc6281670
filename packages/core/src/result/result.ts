import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Result } from '../api.js'
import { ValidationError } from '../errors.js'
import { isObject } from '../options/check.js'
import type { Summary } from '../summary.js'
import type { Value } from '../values/value.js'
import { BatchIterator, RowIterator } from './iterators.js'
import type { RowBuffer } from './row-buffer.js'
import { RowReader, type RowShape } from './row-reader.js'
import { rowCheck } from './validation.js'

const plainRows: RowShape = { form: 'object', lean: false, checks: [] }
const leanRows: RowShape = { ...plainRows, lean: true }

export function resultOf<T>(buffer: RowBuffer, lean: boolean | undefined): Result<T> {
  return new BufferedResult(new RowReader<T>(buffer, lean ? leanRows : plainRows))
}

/** One view of a statement's rows. `as`, `values` and `arrays` give other views of the same rows. */
class BufferedResult<T> implements Result<T> {
  readonly #reader: RowReader<T>
  readonly #buffer: RowBuffer
  #list: Promise<T[]> | undefined

  constructor(reader: RowReader<T>) {
    this.#reader = reader
    this.#buffer = reader.buffer
  }

  get [Symbol.toStringTag](): string {
    return 'Result'
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    return new RowIterator(this.#reader)
  }

  batches(): AsyncIterable<T[]> {
    return { [Symbol.asyncIterator]: () => new BatchIterator(this.#reader) }
  }

  // biome-ignore lint/suspicious/noThenProperty: awaiting a result gives its rows
  then<A = T[], B = never>(
    onRows?: ((rows: T[]) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.list().then(onRows, onError)
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<T[] | B> {
    return this.list().catch(onError)
  }

  finally(onEnd?: (() => void) | null): Promise<T[]> {
    return this.list().finally(onEnd)
  }

  list(): Promise<T[]> {
    this.#list ??= this.#collect()
    return this.#list
  }

  async single(): Promise<T> {
    const { rows, index } = await this.#leading(2)
    if (rows.length === 1) return this.#convert(rows[0] as Value[], index)
    const message = `Expected exactly one row, but there ${rows.length === 0 ? 'was none' : 'were more'}`
    throw this.#buffer.blame(
      new ValidationError(message, { code: 'Cypherwire.RowCount', row: rows.length && 1, issues: [] }),
    )
  }

  async first(): Promise<T | undefined> {
    const { rows, index } = await this.#leading(1)
    return rows[0] && this.#convert(rows[0], index)
  }

  value<V = Value>(): Promise<V> {
    return this.values<V>().single()
  }

  values<V = Value>(): Result<V> {
    return this.#column('value')
  }

  arrays(): Result<Value[]> {
    return this.#column('array')
  }

  as<Schema extends StandardSchemaV1>(schema: Schema): Result<StandardSchemaV1.InferOutput<Schema>>
  as<U>(map: (row: T) => U): Result<Awaited<U>>
  as(schemaOrMap: unknown): Result<unknown> {
    const { shape } = this.#reader
    return this.#view({ ...shape, checks: [...shape.checks, rowCheck(schemaOrMap)] })
  }

  fetch(): Promise<T | undefined> {
    return this.#next(true)
  }

  peek(): Promise<T | undefined> {
    return this.#next(false)
  }

  columns(): Promise<readonly string[]> {
    return this.#buffer.columnNames()
  }

  async consume(): Promise<Summary> {
    // In `Promise.all([result, result.consume()])` the rows are asked for only a microtask later.
    await Promise.resolve().then()
    return this.#buffer.consume()
  }

  #view<U>(shape: RowShape): Result<U> {
    return new BufferedResult(new RowReader<U>(this.#buffer, shape))
  }

  /** After `as`, the checks still apply, and the fields of the checked row stand for the columns. */
  #column<U>(form: 'array' | 'value'): Result<U> {
    const { shape } = this.#reader
    if (shape.checks.length === 0 || shape.form === form) return this.#view({ ...shape, form })
    const pick = (row: unknown): unknown => {
      const first = this.#buffer.columns?.[0] ?? ''
      if (form === 'value' && isObject(row) && Object.hasOwn(row, first)) return row[first]
      const fields = typeof row === 'object' && row !== null && shape.form !== 'value' ? Object.values(row) : [row]
      return form === 'array' ? fields : fields[0]
    }
    return this.#view({ ...shape, checks: [...shape.checks, pick] })
  }

  async #collect(): Promise<T[]> {
    const buffer = this.#buffer
    buffer.claim('collect')
    let rows: T[] = []
    let restarts = buffer.restarts
    for (;;) {
      const more = await buffer.more()
      if (restarts !== buffer.restarts) [rows, restarts] = [[], buffer.restarts]
      if (!more) return rows
      await this.#reader.takeReady(rows)
    }
  }

  /** Up to `count` rows, once the statement has ended well. */
  async #leading(count: number): Promise<{ rows: Value[][]; index: number }> {
    const buffer = this.#buffer
    buffer.claim('stream')
    let rows: Value[][] = []
    let restarts = buffer.restarts
    while (rows.length < count) {
      const more = await buffer.more()
      if (restarts !== buffer.restarts) [rows, restarts] = [[], buffer.restarts]
      if (!more) break
      const values = buffer.shift()
      if (values) rows.push(values)
    }
    const index = buffer.taken - rows.length
    // A rerun from here on would commit other rows than these.
    buffer.delivered = true
    await buffer.skipRest()
    return { rows, index }
  }

  async #next(take: boolean): Promise<T | undefined> {
    const buffer = this.#buffer
    buffer.checkUnclaimed()
    for (;;) {
      const index = buffer.taken
      const values = take ? buffer.shift() : buffer.peek()
      if (values) {
        buffer.delivered = true
        return this.#convert(values, index)
      }
      if (!(await buffer.more())) return undefined
    }
  }

  async #convert(values: Value[], index: number): Promise<T> {
    try {
      return await this.#reader.convert(values, index)
    } catch (error) {
      return this.#reader.reject(error)
    }
  }
}
