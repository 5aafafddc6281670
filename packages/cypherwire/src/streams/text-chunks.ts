import type { Result } from '@cypherwire/core'
import { floatsOf, keepFloat } from '@cypherwire/core/internal'
import { iteratorOf, leaveAfter, type RowIterator, type Rows } from './rows.js'

export interface TextFormat {
  line(row: unknown): string
  /** The text before the first line. `rows` holds the first row, or nothing if there is none. */
  head?(rows: readonly unknown[]): Promise<string>
}

/** A batch can hold more text than a string can, and a consumer should not get megabytes at once. */
const chunkLength = 64 * 1024

/**
 * Whole lines of text, a batch of rows at a time. It is not a generator, because one of those would pass `return` on
 * to the result only after a pending read, and not at all before the first.
 */
export class TextChunks implements AsyncIterableIterator<string> {
  readonly #format: TextFormat
  readonly #source: RowIterator<unknown>
  readonly #batched: boolean
  #batch: readonly unknown[] = []
  #position = 0
  #started = false
  #ended = false

  constructor(rows: Rows, format: TextFormat) {
    this.#format = format
    this.#batched = isResult(rows) || Array.isArray(rows)
    this.#source = iteratorOf(isResult(rows) ? rows.batches() : this.#batched ? [rows] : rows)
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  async next(): Promise<IteratorResult<string>> {
    try {
      while (!this.#ended) {
        if (this.#position === this.#batch.length) await this.#fill()
        const text = (await this.#head()) + this.#lines()
        if (text !== '') return { done: false, value: text }
      }
      return { done: true, value: undefined }
    } catch (error) {
      this.#ended = true
      return leaveAfter(error, this.#source)
    }
  }

  async return(): Promise<IteratorResult<string>> {
    this.#ended = true
    await this.#source.return?.()
    return { done: true, value: undefined }
  }

  async #fill(): Promise<void> {
    const { done, value } = await this.#source.next()
    if (done) this.#ended = true
    this.#batch = done ? [] : this.#batched ? (value as unknown[]) : [value]
    this.#position = 0
  }

  async #head(): Promise<string> {
    if (this.#started || (this.#batch.length === 0 && !this.#ended)) return ''
    this.#started = true
    return (await this.#format.head?.(this.#batch.slice(0, 1))) ?? ''
  }

  #lines(): string {
    const floats = floatsOf(this.#batch)
    let text = ''
    while (this.#position < this.#batch.length && text.length < chunkLength) {
      text += this.#format.line(keepFloat(this.#batch[this.#position], floats, this.#position++))
    }
    return text
  }
}

export function isResult(rows: Rows): rows is Result<unknown> {
  return (rows as Partial<Result> | undefined)?.[Symbol.toStringTag] === 'Result'
}
