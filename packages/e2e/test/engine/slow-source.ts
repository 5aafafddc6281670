import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

/**
 * A file for `LOAD CSV`, whose one row is held back until `milliseconds` after the first request for it. That makes a
 * statement slow and healthy at no cost in CPU, and counts its runs.
 */
export async function slowSource(milliseconds = Number.POSITIVE_INFINITY) {
  let release!: () => void
  const released = new Promise<void>((resolve) => {
    release = resolve
  })
  let timer: NodeJS.Timeout | undefined
  const server = createServer((_request, response) => {
    source.runs++
    if (Number.isFinite(milliseconds)) timer ??= setTimeout(release, milliseconds)
    response.writeHead(200, { 'content-type': 'text/csv', connection: 'close' }).flushHeaders()
    void released.then(() => response.end('done\n'))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  const load = `LOAD CSV FROM 'http://127.0.0.1:${(server.address() as AddressInfo).port}/slow.csv' AS row`
  const source = {
    /** The clause, to go before others. */
    load,
    /** A whole statement, whose value is `done`. */
    read: `${load} RETURN row[0] AS value`,
    runs: 0,
    started: once(server, 'request'),
    release,
    async [Symbol.asyncDispose]() {
      clearTimeout(timer)
      release()
      await once(server.close(), 'close')
    },
  }
  return source
}
