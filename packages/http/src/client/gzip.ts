import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import type { Connection, Transfer } from './connection.js'

/** Makes a connection ask for gzip, and undo it. `fetch` does both by itself. */
export function withGzip(connection: Connection): Connection {
  const send = connection.send.bind(connection)
  connection.send = (request) =>
    inflating(send({ ...request, headers: { 'accept-encoding': 'gzip', ...request.headers } }))
  return connection
}

function inflating(transfer: Transfer): Transfer {
  let inflated: AsyncIterator<Uint8Array> | undefined
  async function* compressed(): AsyncIterable<Uint8Array> {
    for (let chunk = await transfer.next(); chunk; chunk = await transfer.next()) yield chunk
  }
  return {
    head: transfer.head,
    get mayBeSent() {
      return transfer.mayBeSent
    },
    async next() {
      if ((await transfer.head).headers['content-encoding'] !== 'gzip') return transfer.next()
      // The iterator reports the pipeline's failure.
      inflated ??= pipeline(compressed, createGunzip({ chunkSize: 64 * 1024 }), () => {})[Symbol.asyncIterator]()
      return (await inflated.next()).value
    },
    abort(reason) {
      transfer.abort(reason)
    },
  }
}
