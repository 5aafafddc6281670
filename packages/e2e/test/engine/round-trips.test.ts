import { constants } from 'node:crypto'
import { once } from 'node:events'
import net from 'node:net'
import tls from 'node:tls'
import * as compat from '@cypherwire/compat'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createCertificates } from '../../../testing/src/neo4j/certificates.js'
import { open, primary, servers, targetOf, uniqueLabel } from '../support/servers.js'

/** Long enough that a busy machine makes no pause of its own, and short of HTTP's limit on an idle connection. */
const livenessCheckAfter = 20_000

async function listen(server, port, onSocket = (_client, _upstream) => {}) {
  server.on(server instanceof tls.Server ? 'secureConnection' : 'connection', (client) => {
    const upstream = net.connect({ host: '127.0.0.1', port, noDelay: true })
    onSocket(client, upstream)
    client
      .on('error', () => {})
      .pipe(upstream.on('error', () => {}))
      .pipe(client)
    onTestFinished(() => void client.destroy())
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return server.address().port
}

/**
 * Counts round trips without a clock: bytes from the client are one trip later than the latest reply that it has had,
 * on any connection. TCP's own handshake is not seen.
 */
async function countingLink(port) {
  let answered = 0
  const sockets = []
  const linkPort = await listen(net.createServer({ noDelay: true }), port, (client, upstream) => {
    let asked = 0
    sockets.push({ client, upstream })
    client.on('data', () => (asked = answered + 1))
    upstream.on('data', () => (answered = Math.max(answered, asked)))
  })
  return {
    address: `127.0.0.1:${linkPort}`,
    sockets,
    async count(call) {
      const before = answered
      await call()
      return answered - before
    },
  }
}

function pause() {
  const later = Date.now() + livenessCheckAfter + 1000 - performance.now()
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => Math.round(later + performance.now()))
  onTestFinished(() => spy.mockRestore())
}

const portOf = (url) => Number(new URL(url).port)
const label = uniqueLabel()
const write = `CREATE (n:${label}) DELETE n`

async function linkedDriver(target, scheme, port = portOf(target.url)) {
  const link = await countingLink(port)
  const options = { database: 'neo4j', retry: false, pool: { livenessCheckAfter } }
  return { link, db: open({ ...target, url: `${scheme}://${link.address}` }, options) }
}

/** For each call, its count and its count after a pause. The first read comes before them. */
async function countsOf({ link, db }, withOnce = true) {
  const calls = {
    read: () => db.read('RETURN $n', { n: 1 }),
    run: () => db.run(write),
    write: () => db.write(write),
    function: () => db.write(async (tx) => void (await tx.run(write))),
    idempotent: () => db.write(write, {}, { idempotent: true }),
    ...(withOnce && { once: () => db.write(write, {}, { once: true }) }),
  }
  const counts = { first: await link.count(calls.read) }
  // The first makes the constraint.
  await calls.once?.()
  for (const [name, call] of Object.entries(calls)) {
    counts[name] = [await link.count(call)]
    pause()
    counts[name].push(await link.count(call))
  }
  return counts
}

describe('round trips, as in docs/performance.md', () => {
  const bolt = targetOf(primary, 'bolt')
  const overBolt = { first: 2, read: [1, 1], run: [1, 2], write: [2, 2], function: [2, 2], idempotent: [1, 1] }
  const checkedFirst = { read: [1, 2], run: [1, 2], write: [2, 3], function: [2, 3] }

  test.for([
    ['bolt', bolt, { ...overBolt, once: [2, 2] }],
    ['neo4j', bolt, { ...overBolt, first: 3, once: [2, 2] }],
    ['http', targetOf(primary, 'query'), { ...checkedFirst, first: 2, idempotent: [1, 2], once: [4, 5] }],
  ])('over %s://', async ([scheme, target, expected]) => {
    expect(await countsOf(await linkedDriver(target, scheme))).toEqual(expected)
  })

  test.for(servers.slice(1))('over Bolt to $version', async (server) => {
    const expected = server.version.startsWith('4.') ? { ...checkedFirst, first: 3, idempotent: [1, 2] } : overBolt
    expect(await countsOf(await linkedDriver(targetOf(server, 'bolt'), 'bolt'), false)).toEqual(expected)
  })

  test('TLS 1.3 adds one to a new connection', async () => {
    // With no tickets, the server sends nothing that was not asked for.
    const options = { ...(await createCertificates(false)).server, secureOptions: constants.SSL_OP_NO_TICKET }
    const { link, db } = await linkedDriver(bolt, 'bolt+ssc', await listen(tls.createServer(options), portOf(bolt.url)))
    expect(await link.count(() => db.read('RETURN 1'))).toBe(3)
  })

  test('in the drop-in package', async () => {
    const link = await countingLink(portOf(bolt.url))
    const driver = compat.driver(`bolt://${link.address}`, compat.auth.basic(primary.username, primary.password), {
      connectionLivenessCheckTimeout: livenessCheckAfter,
    })
    onTestFinished(() => driver.close())
    const session = driver.session()
    const counts = [await link.count(() => session.run('RETURN 1'))]
    for (const call of [
      () => session.run('RETURN 1'),
      () => driver.executeQuery(write),
      () => session.executeWrite((tx) => tx.run(write)),
    ]) {
      counts.push(await link.count(call))
      pause()
      counts.push(await link.count(call))
    }
    expect(counts).toEqual([2, 1, 1, 2, 2, 3, 3])
  })

  test.for([
    ['flat', { list: Array(63).fill(1), map: { a: 1 }, text: 'x'.repeat(7000) }, 2],
    ['long', { text: 'é'.repeat(5000) }, 3],
    ['wide', { list: Array(64).fill(1) }, 3],
    ['deep', { list: [[1]] }, 3],
  ])('%s parameters go behind the login only if the server takes them there', async ([, parameters, expected]) => {
    const { link, db } = await linkedDriver(bolt, 'bolt')
    expect(await link.count(() => db.read('RETURN 1', parameters))).toBe(expected)
  })
})

describe('work that is sent early', () => {
  const bolt = targetOf(primary, 'bolt')

  /** A driver with one idle connection, whose next request still reaches the server, and is never answered. */
  async function withDeafConnection() {
    const { link, db } = await linkedDriver(bolt, 'bolt')
    const own = uniqueLabel()
    await db.write(`CREATE (:${own} {n: 0})`)
    const [{ client, upstream }] = link.sockets
    upstream.unpipe(client).resume()
    upstream.once('data', () => client.end())
    pause()
    const take = () => db.write(`MATCH (a:${own}) WITH a, a.n AS n DELETE a RETURN n`).value()
    return { db, increment: `MATCH (a:${own}) SET a.n = a.n + 1 RETURN a.n`, take }
  }

  test.for(['write', 'run', 'begin'])(
    'is applied once when the check fails, and costs %s no attempt',
    async (method) => {
      const { db, increment, take } = await withDeafConnection()
      const result = method === 'begin' ? db.begin().run(increment, {}, { commit: true }) : db[method](increment)
      expect([await result.value(), await take()]).toEqual([1, 1])
    },
  )

  test('leaves an idempotent write in doubt if its second copy fails', async () => {
    const { db, take } = await withDeafConnection()
    const failing = db.write(`CREATE (:${label} {n: 1 / 0})`, {}, { idempotent: true })
    await expect(failing).rejects.toMatchObject({ outcome: 'unknown' })
    await take()
  })

  test('has not run when the login is refused', async () => {
    const db = open(bolt, { auth: { username: uniqueLabel(), password: 'wrong' } })
    await expect(db.write(write)).rejects.toMatchObject({
      code: 'Neo.ClientError.Security.Unauthorized',
      outcome: 'not-run',
    })
  })
})
