import type { Value } from '../values/value.js'
import type { RowReader } from './row-reader.js'

const finished: IteratorReturnResult<undefined> = Object.freeze({ done: true, value: undefined })

/** Written by hand because an async generator costs several promises for each row, and this costs one. */
abstract class ResultIterator<T, Item> implements AsyncIterableIterator<Item> {
  #done = false
  /** Calls that wait are answered in order. */
  protected waiting: Promise<unknown> | undefined

  constructor(protected readonly reader: RowReader<T>) {
    reader.buffer.claim('stream')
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
      await this.reader.buffer.leave()
    }
    return finished
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  async #advance(): Promise<IteratorResult<Item>> {
    const { buffer } = this.reader
    try {
      while (buffer.peek() === undefined) {
        if (this.#done || !(await buffer.more())) return finished
      }
      buffer.delivered = true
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
    const { buffer } = this.reader
    const values = this.#unchecked && this.waiting === undefined ? buffer.shift() : undefined
    if (values === undefined) return super.next()
    buffer.delivered = true
    return Promise.resolve({ done: false, value: this.reader.build(values) as T })
  }

  protected async take(): Promise<T> {
    const { buffer } = this.reader
    const values = buffer.shift()
    // The deadline passed since the row was seen: `more` throws its reason.
    if (values === undefined) return buffer.more().then(() => this.take())
    try {
      return await this.reader.convert(values as Value[], buffer.taken - 1)
    } catch (error) {
      return this.reader.reject(error)
    }
  }
}

export class BatchIterator<T> extends ResultIterator<T, T[]> {
  protected async take(): Promise<T[]> {
    const rows: T[] = []
    await this.reader.takeReady(rows)
    return rows
  }
}
