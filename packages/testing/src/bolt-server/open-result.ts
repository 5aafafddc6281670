import type { Packable } from '@cypherwire/bolt/packstream'
import type { Channel } from './channel.js'
import type { BoltMetadata, BoltResult } from './handlers.js'
import { interruptible, terminated } from './interruptible.js'

type Row = readonly Packable[]

/** A handler's rows, handed out as the client asks for them. */
export class OpenResult {
  readonly columns: readonly string[]
  readonly summary: BoltMetadata | undefined
  readonly #rows: Iterator<Row> | AsyncIterator<Row>
  /** One row is read ahead, so that a batch that ends on the last row has no `has_more`. */
  #ahead: IteratorResult<Row> | undefined

  constructor({ columns = [], rows = [], summary }: BoltResult) {
    this.columns = columns
    this.summary = summary
    this.#rows = Symbol.asyncIterator in rows ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]()
  }

  /** Sends up to `count` rows to `channel`, or without one skips them. Resolves true if more are left. */
  async advance(count: number, channel: Channel | undefined, signal: AbortSignal): Promise<boolean> {
    for (let taken = 0; ; taken++) {
      if (signal.aborted) throw terminated()
      const next = this.#ahead ?? this.#rows.next()
      const step = 'then' in next ? await interruptible(next, signal) : next
      if (step.done) return false
      this.#ahead = taken === count ? step : undefined
      if (this.#ahead) return true
      channel?.send('RECORD', step.value)
      if (channel?.isFull) await channel.drain()
    }
  }

  /** Lets a generator run its `finally`. */
  async abandon(): Promise<void> {
    await this.#rows.return?.()
  }
}
