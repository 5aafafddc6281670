import { iteratorOf, type Rows } from './rows.js'

/** A web `ReadableStream` of rows. Cancelling it is like leaving a loop over them. */
export function toReadableStream<T>(rows: Rows<T>): ReadableStream<T> {
  const iterator = iteratorOf(rows)
  let cancelled = false
  return new ReadableStream<T>(
    {
      async pull(controller) {
        const { done, value } = await iterator.next()
        if (cancelled) return
        if (done) controller.close()
        else controller.enqueue(value)
      },
      async cancel() {
        cancelled = true
        await iterator.return?.()
      },
    },
    // An error empties the stream's queue, so rows that waited there would be lost.
    { highWaterMark: 0 },
  )
}
