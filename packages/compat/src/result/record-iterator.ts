import type { Record } from './record.js'
import type { RecordStream } from './record-stream.js'
import type { ResultSummary } from './summary.js'

export interface PeekableAsyncIterator<T, Returned> extends AsyncIterator<T, Returned, undefined> {
  peek(): Promise<IteratorResult<T, Returned>>
}

type Step<R> = IteratorResult<R, ResultSummary>

/** Ends with the summary. Written by hand because an async generator costs several promises for each record. */
export class RecordIterator<R> implements PeekableAsyncIterator<R, ResultSummary> {
  readonly #stream: RecordStream
  readonly #shape: (record: Record) => R
  #batch: Record[] = []
  #index = 0
  #done = false
  #refill: Promise<void> | undefined

  constructor(stream: RecordStream, shape: (record: Record) => R) {
    this.#stream = stream
    this.#shape = shape
  }

  next(): Promise<Step<R>> {
    return this.#step(1)
  }

  peek(): Promise<Step<R>> {
    return this.#step(0)
  }

  return(): Promise<Step<R>> {
    this.#leave()
    return this.#step(0)
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  async #step(advance: number): Promise<Step<R>> {
    while (!this.#done && this.#index === this.#batch.length) {
      this.#refill ??= this.#fetch()
      await this.#refill
    }
    if (this.#done) return { done: true, value: await this.#stream.outcome() }
    const record = this.#batch[this.#index] as Record
    this.#index += advance
    try {
      return { done: false, value: this.#shape(record) }
    } catch (error) {
      // A loop does not call `return` when `next` throws.
      this.#leave()
      throw error
    }
  }

  async #fetch(): Promise<void> {
    const batch = await this.#stream.nextBatch()
    this.#batch = batch ?? []
    this.#index = 0
    this.#done ||= !batch
    this.#refill = undefined
  }

  #leave(): void {
    this.#done = true
    this.#stream.discard()
  }
}
