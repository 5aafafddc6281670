import { startProxy } from '@cypherwire/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { patiently } from '../support/eventually.js'
import { open, targetOf, uniqueLabel } from '../support/servers.js'
import { httpTargets, openAt, primaryHttpTargets, startGateway, witness } from './support.js'

describe.each(httpTargets)('$name', (target) => {
  test.each(['run', 'write'])('an aborted %s is stopped on the server, though the pool is full', async (method) => {
    const node = await witness(target)
    const lock = await node.lock()
    const db = open(target, { pool: { maxSize: 1 } })
    const controller = new AbortController()
    const ending = db[method](node.increment, {}, { signal: controller.signal }).catch((error) => error)
    await expect.poll(node.running, patiently).toBe(1)
    const reason = new Error('Stop')
    controller.abort(reason)

    // A busy server may not confirm the stop in time, and only an auto-commit write is then in doubt.
    const error = await ending
    expect(method === 'run' && error.outcome === 'unknown' ? error.cause : error).toBe(reason)
    await expect.poll(node.running, patiently).toBe(0)
    await lock.rollback()
    await node.touch()
    expect(await node.value()).toBe(0)
    expect(await db.run('RETURN 1').value()).toBe(1)
  })

  test("metadata is set though somebody else's terminated transaction is still listed", async () => {
    const bolt = open(targetOf(target.server, 'bolt'))
    const victim = bolt.begin({ metadata: { job: uniqueLabel() } })
    const show = 'SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData = $own RETURN transactionId'
    const own = await victim.run('CALL tx.getMetaData()').value()
    await bolt.run('TERMINATE TRANSACTIONS $ids', { ids: await bolt.run(show, { own }).values() })

    // Some positions in the server's list can never be passed, so the victim goes once it has done its harm.
    const gateway = await startGateway(target, async (seen, forward) => {
      const reply = await forward(seen)
      if (reply.body.includes('Terminated')) await victim.rollback()
      return reply
    })
    const db = openAt(target, gateway.url)
    for (let n = 0; n < 4; n++) {
      expect(await db.write('CALL tx.getMetaData()', {}, { metadata: { n } }).value()).toEqual({ n })
      expect(await db.read('CALL tx.getMetaData()', {}, { metadata: { n } }).value()).toEqual({ n })
    }
    await victim.rollback()
  })

  test("the loss of a transaction's first reply leaves no lock behind", async () => {
    const node = await witness(target)
    const orphans = []
    onTestFinished(() => Promise.all(orphans.map((rollBack) => rollBack())))
    const gateway = await startGateway(target, async (seen, forward) => {
      const reply = await forward(seen)
      if (!seen.body.includes(node.increment)) return reply
      // A terminated transaction stays listed until it expires, which would disturb other tests.
      const path = reply.headers.location && new URL(reply.headers.location).pathname
      if (path)
        orphans.push(() => forward({ method: 'DELETE', path, headers: { authorization: seen.headers.authorization } }))
    })
    const tx = openAt(target, gateway.url, { http: { openFirst: true } }).begin()
    await expect(tx.run(node.increment)).rejects.toMatchObject({
      code: 'Cypherwire.ConnectionLost',
      outcome: 'rolled-back',
    })
    await node.touch()
    expect(await node.value()).toBe(0)
  })
})

test('the 5.26 Query API opens a write by a request of its own after a lost reply, and not before', async (context) => {
  const target = httpTargets.find(({ wire, server }) => wire === 'query' && server.version.startsWith('5.'))
  if (!target) return context.skip('No 5.26 server is running')
  const gateway = await startGateway(target, (seen, forward) =>
    seen.body.includes('RETURN 2') ? undefined : forward(seen),
  )
  const db = openAt(target, gateway.url, { retry: false })
  const requestsOfWrite = async () => {
    await db.write('RETURN 1')
    return gateway.take().filter((request) => request.includes('/tx'))
  }
  expect(await requestsOfWrite()).toHaveLength(2)
  await expect(db.read('RETURN 2')).rejects.toMatchObject({ code: 'Cypherwire.ConnectionLost' })
  expect(await requestsOfWrite()).toHaveLength(3)
})

describe.each(primaryHttpTargets)('$name', (target) => {
  async function behindProxy(options) {
    const proxy = await startProxy(target.url)
    onTestFinished(() => proxy.close())
    return { proxy, db: openAt(target, proxy.url, options) }
  }

  test('the pool is fair and bounded, and its timeout names the holder', async () => {
    const db = open(target, { pool: { maxSize: 1 } })
    const order = []
    await Promise.all([1, 2, 3, 4].map((n) => db.write('RETURN $n', { n }).then(() => order.push(n))))
    expect(order).toEqual([1, 2, 3, 4])

    const impatient = open(target, { pool: { maxSize: 1, acquireTimeout: 50 } })
    const actions = []
    impatient.on('pool', ({ action }) => actions.push(action))
    const holder = impatient.begin()
    await holder.run('RETURN "holder"')
    await expect(impatient.run('RETURN 1')).rejects.toMatchObject({
      code: 'Cypherwire.PoolTimeout',
      outcome: 'not-run',
      message: expect.stringContaining('by RETURN "holder"'),
    })
    await holder.commit()
    expect(actions).toEqual(['open', 'acquire', 'wait', 'timeout', 'release'])
    expect(impatient.metrics().pool).toMatchObject({ inUse: 0, idle: 1, waiting: 0, opened: 1, closed: 0 })
  })

  test('one failed check rids the pool of all its dead connections, before a write is risked', async () => {
    const { proxy, db } = await behindProxy({ retry: false, pool: { livenessCheckAfter: 0 } })
    await Promise.all([1, 2, 3].map(() => db.run('RETURN 1')))
    proxy.blackHole()
    expect(await db.run('RETURN 1').value()).toBe(1)
    await expect.poll(() => db.metrics().pool.idle, patiently).toBe(1)
  })

  test('a silent network fails the statement', async () => {
    const { proxy, db } = await behindProxy({
      retry: false,
      silenceTimeout: 200,
      pool: { livenessCheckAfter: Infinity },
    })
    await expect.poll(() => db.verify(), patiently).toBeTruthy()
    proxy.inject({ action: 'blackHole' })
    await expect(db.read('RETURN 1')).rejects.toThrow('did not answer a second connection')
    proxy.heal()
  })

  test('a reader that pauses stops the download', async () => {
    const { proxy, db } = await behindProxy()
    const result = db.read('UNWIND range(1, 2000) AS n RETURN $text', { text: 'x'.repeat(50_000) })
    for await (const _ of result) {
      let before = -1
      const hasStopped = () => {
        const earlier = before
        before = proxy.stats().bytesToClient
        return before === earlier
      }
      await expect.poll(hasStopped, { ...patiently, interval: 300 }).toBe(true)
      expect(before).toBeLessThan(50_000_000)
      break
    }
    await expect.poll(() => db.metrics().pool.inUse, patiently).toBe(0)
  })
})
