import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { connect } from 'cypherwire'
import { onTestFinished } from 'vitest'
import { open, targetOf, targets, uniqueLabel } from '../support/servers.js'

export const httpTargets = targets.filter(({ wire }) => wire !== 'bolt')
export const primaryHttpTargets = httpTargets.filter(({ server }) => server === httpTargets[0].server)

/** A server on a free loopback port, which is closed when the running test ends. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return { server, url: `http://127.0.0.1:${server.address().port}` }
}

/**
 * A reverse proxy before a real server, which notes each request. `handle(request, forward)` gives the reply, as
 * `{ status, headers, body }`, or nothing to hang up.
 */
export async function startGateway(target, handle = (seen, forward) => forward(seen)) {
  const requests = []
  const forward = async ({ method, path, headers, body }) => {
    const { host: _host, ...passed } = headers
    const sent = request(target.server.httpUrl + path, { method, headers: passed, agent: false }).end(body)
    const [reply] = await once(sent, 'response')
    const { 'content-length': _length, 'transfer-encoding': _coding, ...kept } = reply.headers
    return { status: reply.statusCode, headers: kept, body: await buffer(reply) }
  }
  const { url } = await listen(async (incoming, outgoing) => {
    const { method, url: path, headers } = incoming
    const seen = { method, path, headers, body: String(await buffer(incoming)) }
    requests.push(seen)
    const reply = await handle(seen, forward)
    if (reply) outgoing.writeHead(reply.status, reply.headers).end(reply.body)
    else outgoing.destroy()
  })
  return {
    url,
    requests,
    /** The requests since the last call, without the checks of idle connections, and with ids and markers left out. */
    take: () =>
      requests
        .splice(0)
        .filter(({ method }) => method !== 'GET')
        .map(
          ({ method, path }) =>
            `${method} ${path.replace(/^\/db\/neo4j|;.*/g, '').replace(/tx\/(?!commit)\w+/, 'tx/ID')}`,
        ),
  }
}

/** A driver for `target`, at another URL. */
export function openAt(target, url, options = {}) {
  return open({ ...target, url }, { database: 'neo4j', ...options, http: { ...target.options.http, ...options.http } })
}

/** A label with one node, and a Bolt driver that watches it from outside. */
export async function witness({ server }) {
  const { url, options } = targetOf(server, 'bolt')
  const db = connect(url, options)
  const label = uniqueLabel()
  const locks = []
  await db.run(`CREATE (:${label} {n: 0})`)
  onTestFinished(async () => {
    for (const lock of locks) await lock.rollback()
    await db.run(`MATCH (a:${label}) DELETE a`).finally(() => db.close())
  })
  const increment = `MATCH (a:${label}) SET a.n = a.n + 1`
  return {
    increment,
    value: () => db.read(`MATCH (a:${label}) RETURN a.n`).value(),
    /** Fails if the node stays locked. */
    touch: () => db.run(`MATCH (a:${label}) SET a.touched = rand()`, {}, { timeout: 20_000 }),
    running: () =>
      db
        .run('SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery = $increment RETURN count(*)', { increment })
        .value(),
    async lock() {
      const tx = db.begin()
      locks.push(tx)
      await tx.run(`MATCH (a:${label}) SET a.locked = rand()`)
      return tx
    },
  }
}
