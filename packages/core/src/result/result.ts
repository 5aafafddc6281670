import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { CallSite } from '../api/call-site.js'
import type { Result, Row } from '../api/contracts.js'
import { ValidationError } from '../api/errors.js'
import { Unwrappable, unwrapProxies } from '../api/proxies.js'
import type { Summary } from '../api/summary.js'
import type { Observer } from '../execute/observer.js'
import { isObject } from '../options/check.js'
import { markList } from '../values/float-marks.js'
import type { Value } from '../values/value.js'
import { BatchIterator, RowIterator } from './iterators.js'
import { ResultStream } from './result-stream.js'
import { RowReader, type RowShape } from './row-reader.js'
import { rowCheck } from './validation.js'

const plainRows: RowShape = { form: 'object', lean: false, checks: [] }
const leanRows: RowShape = { ...plainRows, lean: true }

const bareRows = Symbol.for('cypherwire.bareRows')

/** Like `arrays()`, for the drop-in package. It keeps the arrays, and has no use for the mark that each would carry. */
export function bareArraysOf(result: Result): Result<Value[]> {
  return (result as ResultView<Row>)[bareRows]()
}

export function resultOf<T>(stream: ResultStream, lean: boolean | undefined): Result<T> {
  return new ResultView(new RowReader<T>(stream, lean ? leanRows : plainRows))
}

/** For a statement that could not even be sent. */
export function failedResult<T>(error: unknown, site: CallSite, unreadFailures: Observer | undefined): Result<T> {
  const stream = new ResultStream({ site, maxRows: 0, unreadFailures })
  stream.fail(error)
  return resultOf(stream, false)
}

/** One view of a statement's rows. `as`, `values` and `arrays` give other views of the same rows. */
class ResultView<T> extends Unwrappable implements Result<T> {
  readonly #reader: RowReader<T>
  readonly #stream: ResultStream
  #list: Promise<T[]> | undefined

  constructor(reader: RowReader<T>) {
    super()
    this.#reader = reader
    this.#stream = reader.stream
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

  single(): Promise<T> {
    return this.#only('exactly') as Promise<T>
  }

  optional(): Promise<T | undefined> {
    return this.#only('at most')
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

  [bareRows](): Result<Value[]> {
    return this.#view({ ...plainRows, form: 'bare' })
  }

  as<Schema extends StandardSchemaV1>(schema: Schema): Result<StandardSchemaV1.InferOutput<Schema>>
  as<U>(map: (row: T) => U): Result<Awaited<U>>
  as(schemaOrMap: unknown): Result<unknown> {
    const { shape } = this.#reader
    return this.#view({ ...shape, checks: [...shape.checks, rowCheck(schemaOrMap)] })
  }

  fetch(): Promise<T | undefined> {
    return this.#fetch('take')
  }

  peek(): Promise<T | undefined> {
    return this.#fetch('peek')
  }

  columns(): Promise<readonly string[]> {
    return this.#stream.columnNames()
  }

  async consume(): Promise<Summary> {
    // In `Promise.all([result, result.consume()])` the rows are asked for only a microtask later.
    await Promise.resolve().then()
    return this.#stream.consume()
  }

  #view<U>(shape: RowShape): Result<U> {
    return new ResultView(new RowReader<U>(this.#stream, shape))
  }

  /** After `as`, the checks still apply, and the fields of the checked row stand for the columns. */
  #column<U>(form: 'array' | 'value'): Result<U> {
    const { shape } = this.#reader
    if (shape.checks.length === 0 || shape.form === form) return this.#view({ ...shape, form })
    const pick = (row: unknown): unknown => {
      const first = this.#stream.columns?.[0] ?? ''
      if (form === 'value' && isObject(row) && Object.hasOwn(row, first)) return row[first]
      const fields = typeof row === 'object' && row !== null && shape.form !== 'value' ? Object.values(row) : [row]
      return form === 'array' ? fields : fields[0]
    }
    return this.#view({ ...shape, checks: [...shape.checks, pick] })
  }

  async #collect(): Promise<T[]> {
    const stream = this.#stream
    stream.claim('list')
    let rows: T[] = []
    let floatCount = 0
    let source = stream.rows
    for (;;) {
      const more = await stream.more()
      if (source !== stream.rows) [rows, floatCount, source] = [[], 0, stream.rows]
      if (!more) return markList(rows, floatCount)
      const taken = this.#reader.takeReady(rows)
      floatCount += typeof taken === 'number' ? taken : await taken
    }
  }

  async #only(expected: 'exactly' | 'at most'): Promise<T | undefined> {
    const { rows, index } = await this.#leading(2)
    if (rows.length === 1) return this.#convert(rows[0] as Value[], index)
    if (rows.length === 0 && expected === 'at most') return undefined
    const message = `Expected ${expected} one row, but there ${rows.length === 0 ? 'was none' : 'were more'}`
    throw this.#stream.aboutRows(
      new ValidationError(message, { code: 'Cypherwire.RowCount', row: rows.length && 1, issues: [] }),
    )
  }

  /** Up to `count` rows, once the statement has ended well. */
  async #leading(count: number): Promise<{ rows: Value[][]; index: number }> {
    const stream = this.#stream
    stream.claim('loop')
    let rows: Value[][] = []
    let source = stream.rows
    while (rows.length < count) {
      const more = await stream.more()
      if (source !== stream.rows) [rows, source] = [[], stream.rows]
      if (!more) break
      const values = stream.shift()
      if (values) rows.push(values)
    }
    const index = stream.rows.taken - rows.length
    // A rerun from here on would commit other rows than these.
    stream.delivered = true
    await stream.skipRest()
    return { rows, index }
  }

  async #fetch(action: 'take' | 'peek'): Promise<T | undefined> {
    const row = await this.#stream.fetch(action)
    return row && this.#convert(row.values, row.index)
  }

  async #convert(values: Value[], index: number): Promise<T> {
    try {
      return await this.#reader.convert(values, index)
    } catch (error) {
      return this.#reader.reject(error)
    }
  }
}
unwrapProxies(ResultView)
