import { markList } from '../values/float-marks.js'
import type { Value } from '../values/value.js'
import type { RowReader } from './row-reader.js'

const finished: IteratorReturnResult<undefined> = Object.freeze({ done: true, value: undefined })

/** Written by hand because an async generator costs several promises for each row, and this costs one. */
abstract class ResultIterator<T, Item> implements AsyncIterableIterator<Item> {
  #done = false
  /** Calls that wait are answered in order. */
  protected waiting: Promise<unknown> | undefined

  constructor(protected readonly reader: RowReader<T>) {
    reader.stream.claim('loop')
  }

  /** Vue then leaves it unwrapped. `unwrapProxies` would cost a call for each row. */
  get [Symbol.toStringTag](): string {
    return 'Result Iterator'
  }

  /** Called when a row is ready. */
  protected abstract take(): Promise<Item>

  next(): Promise<IteratorResult<Item>> {
    const answer = this.waiting ? this.waiting.then(() => this.#advance()) : this.#advance()
    const clear = (): void => {
      if (this.waiting === waiting) this.waiting = undefined
    }
    const waiting = answer.then(clear, clear)
    this.waiting = waiting
    return answer
  }

  async return(): Promise<IteratorResult<Item>> {
    if (!this.#done) {
      this.#done = true
      await this.reader.stream.leave()
    }
    return finished
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  async #advance(): Promise<IteratorResult<Item>> {
    const { stream } = this.reader
    try {
      while (stream.peek() === undefined) {
        if (this.#done || !(await stream.more())) return finished
      }
      stream.delivered = true
      return { done: false, value: await this.take() }
    } catch (error) {
      this.#done = true
      throw error
    }
  }
}

export class RowIterator<T> extends ResultIterator<T, T> {
  readonly #unchecked = this.reader.shape.checks.length === 0

  override next(): Promise<IteratorResult<T>> {
    const { stream } = this.reader
    const values = this.#unchecked && this.waiting === undefined ? stream.shift() : undefined
    if (values === undefined) return super.next()
    stream.delivered = true
    return Promise.resolve({ done: false, value: this.reader.build(values) as T })
  }

  protected async take(): Promise<T> {
    const { stream } = this.reader
    const values = stream.shift()
    // The deadline passed since the row was seen: `more` throws its reason.
    if (values === undefined) return stream.more().then(() => this.take())
    try {
      return await this.reader.convert(values as Value[], stream.rows.taken - 1)
    } catch (error) {
      return this.reader.reject(error)
    }
  }
}

export class BatchIterator<T> extends ResultIterator<T, T[]> {
  protected async take(): Promise<T[]> {
    const rows: T[] = []
    return markList(rows, await this.reader.takeReady(rows))
  }
}
