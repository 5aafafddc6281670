import type { Readable } from 'node:stream'
import { UsageError } from '@cypherwire/core'
import { nodeStreams } from './node-streams.js'
import { iteratorOf, type Rows } from './rows.js'

/** An object-mode `Readable` of rows. Destroying it is like leaving a loop over them. */
export function toReadable(rows: Rows): Readable {
  const { Readable } = nodeStreams()
  const iterator = iteratorOf(rows)

  const pushNext = async (stream: Readable): Promise<void> => {
    const { done, value } = await iterator.next()
    if (!done && value === null) throw new UsageError('A Node stream cannot carry null: stream rows, not values()')
    stream.push(done ? null : value)
  }
  const leave = async (): Promise<unknown> => iterator.return?.()

  return new Readable({
    objectMode: true,
    read() {
      pushNext(this).catch((error: Error) => this.destroy(error))
    },
    destroy(error, callback) {
      leave().then(
        () => callback(error),
        (lateError: Error) => callback(error ?? lateError),
      )
    },
  })
}
