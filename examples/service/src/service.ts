import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import type { Driver } from 'cypherwire'
import { migrate } from 'cypherwire/migrate'
import { type Reply, replyTo, route } from './routes.js'

export interface Service {
  readonly url: string
  /** Takes no more requests, and resolves when those under way have their answers. */
  stop(): Promise<void>
}

const migrations = new URL('../neo4j/migrations', import.meta.url)

const maxBodyBytes = 100_000

/** `timeout` is the time that the database gets for one request, in milliseconds, retries included. */
export async function startService(db: Driver, { port = 0, timeout = 10_000 } = {}): Promise<Service> {
  // Any number of instances may start together: one migrates, and the others wait for it.
  const { warnings } = await migrate(db, { directory: migrations })
  for (const warning of warnings) console.warn(warning)

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(db, request, response, timeout)
    // A connection that is kept alive would hold up the shutdown.
    if (!server.listening) response.setHeader('connection', 'close')
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => new Promise((resolve) => server.close(() => resolve())),
  }
}

async function answer(db: Driver, request: IncomingMessage, response: ServerResponse, timeout: number): Promise<Reply> {
  // When the client has gone, its query is stopped on the server too.
  const gone = new AbortController()
  response.once('close', () => gone.abort())
  const { method = 'GET', headers } = request
  if (method === 'POST' && !(Number(headers['content-length']) <= maxBodyBytes)) {
    return [413, { error: `The body needs a Content-Length of at most ${maxBodyBytes}` }]
  }
  try {
    return await route(db, {
      method,
      url: new URL(`http://service${request.url}`),
      idempotencyKey: request.headersDistinct['idempotency-key']?.[0],
      body: method === 'POST' ? await json(request).catch(() => undefined) : undefined,
      limits: { timeout, signal: gone.signal },
    })
  } catch (error) {
    const expected = replyTo(error)
    if (!expected && !gone.signal.aborted) console.error(error)
    return expected ?? [500, { error: 'Internal error' }]
  }
}
