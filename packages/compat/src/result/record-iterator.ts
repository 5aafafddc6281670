import type { Loose } from '../loose.js'
import type { Record } from './record.js'
import type { Reader, RecordStream } from './record-stream.js'
import type { ResultSummary } from './summary.js'

export interface PeekableAsyncIterator<T, Returned> extends AsyncIterator<T, Returned, undefined> {
  peek(): Promise<IteratorResult<T, Returned>>
}

type Step<R> = IteratorResult<R, ResultSummary>

/** Ends with the summary. Written by hand because an async generator costs several promises for each record. */
export function recordIterator<R>(
  stream: RecordStream,
  shape: (record: Record) => R,
): PeekableAsyncIterator<R, ResultSummary> {
  const reader: Reader = stream.attach('loop')
  let batch: Record[] = []
  let index = 0
  let done = false
  let refill: Promise<void> | undefined

  function leave(): void {
    done = true
    stream.detach(reader)
  }

  async function fetchBatch(): Promise<void> {
    const next = await stream.nextBatch(reader)
    batch = next ?? []
    index = 0
    done ||= !next
    refill = undefined
  }

  async function step(advance: number): Promise<Step<R>> {
    while (!done && index === batch.length) {
      refill ??= fetchBatch()
      await refill
    }
    if (done) return { done: true, value: await stream.outcome() }
    const record = batch[index] as Record
    index += advance
    try {
      return { done: false, value: shape(record) }
    } catch (error) {
      // A loop does not call `return` when `next` throws.
      leave()
      throw error
    }
  }

  const iterator = {
    next: () => step(1),
    peek: () => step(0),
    async return(value?: Loose): Promise<Step<R>> {
      leave()
      const summary = await stream.outcome()
      return { done: true, value: value ?? summary }
    },
    [Symbol.asyncIterator]: () => iterator,
  }
  return iterator
}
