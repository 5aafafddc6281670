import { BoltFailure } from '@cypherwire/testing'
import { describe, expect, test } from 'vitest'
import { eventually } from '../support/eventually.js'
import { boltTargets, primary, uniqueLabel } from '../support/servers.js'
import {
  drain,
  driver,
  fakeServer,
  fieldsOf,
  never,
  numbers,
  proxyTo,
  requests,
  statement,
  transport,
  writing,
} from './support.js'

const unchecked = { pool: { livenessCheckAfter: Number.POSITIVE_INFINITY } }
const pullSizes = (server) => fieldsOf(server, 'PULL').map(([extra]) => (extra as { n: number }).n)

test('round trips on a real server', async () => {
  const proxy = await proxyTo(primary.boltUrl)
  const db = driver(proxy.url, unchecked)
  const cost = async (work: () => PromiseLike<unknown>) => {
    const before = proxy.stats().roundTrips
    await work()
    return proxy.stats().roundTrips - before
  }
  expect(await cost(() => db.verify())).toBe(2)
  expect(await cost(() => db.run('RETURN 1'))).toBe(1)
  expect(await cost(() => db.read('RETURN 1'))).toBe(1)
  expect(await cost(() => db.write('RETURN 1'))).toBe(2)
  expect(await cost(() => db.batch(Array(50).fill('RETURN 1')))).toBe(2)
  expect(await cost(() => db.begin().run('RETURN 1', {}, { commit: true }))).toBe(1)
})

test('sends no RESET after clean work, one after a failure, and GOODBYE at the end', async () => {
  const server = await fakeServer({
    run({ text }) {
      if (text === 'bad') throw new BoltFailure('Neo.ClientError.Statement.SyntaxError')
      return {}
    },
  })
  const db = driver(server.url, unchecked)
  await db.write('q')
  const tx = db.begin()
  await tx.run('q')
  await tx.rollback()
  await db.begin().commit()
  await expect(db.run('bad')).rejects.toThrow()
  await db.close()
  await eventually(() => requests(server)).toBe(
    'HELLO LOGON BEGIN RUN PULL COMMIT BEGIN RUN PULL ROLLBACK RUN PULL RESET GOODBYE',
  )
})

test('sends the settings of a transaction, and no defaults', async () => {
  const server = await fakeServer()
  const db = driver(server.url, { userAgent: 'shop/1', notifications: { minimumSeverity: 'WARNING' } })
  await db.run('q')
  const options = { database: 'movies', impersonate: 'ann', metadata: { a: 1 }, serverTimeout: 0.5 }
  await db.read((tx) => tx.run('q'), options)
  expect(fieldsOf(server, 'HELLO')).toMatchObject([
    [{ user_agent: 'shop/1', notifications_minimum_severity: 'WARNING' }],
  ])
  expect(fieldsOf(server, 'RUN').map((fields) => fields[2])).toEqual([{}, {}])
  expect(fieldsOf(server, 'BEGIN')).toEqual([
    [
      {
        db: 'movies',
        mode: 'r',
        imp_user: 'ann',
        tx_metadata: { a: 1 },
        tx_timeout: 1,
        bookmarks: [expect.any(String)],
      },
    ],
  ])
})

describe('fetching', () => {
  test('keeps to a given size, and stays one batch ahead of the reader', async () => {
    const server = await fakeServer()
    const wire = transport(server.url)
    const cursor = wire.run(statement('q', { rows: 9 }, 2), writing)
    const first = await cursor.read()
    await eventually(() => pullSizes(server).length).toBeGreaterThan(1)
    // Two round trips on another connection give a third PULL, if there were one, the time to arrive.
    await wire.describe(writing)
    expect(pullSizes(server)).toEqual([2, 2])
    expect([...first.rows, ...(await drain(cursor))]).toEqual([...numbers(9)])
    expect(pullSizes(server)).toEqual([2, 2, 2, 2, 2])
  })

  test('grows by itself', async () => {
    const server = await fakeServer()
    expect(await drain(transport(server.url).run(statement('q', { rows: 30_000 }), writing))).toHaveLength(30_000)
    expect(pullSizes(server)[0]).toBe(1000)
    expect(pullSizes(server).at(-1)).toBeGreaterThanOrEqual(4000)
  })

  test('shrinks for large rows', async () => {
    const server = await fakeServer({ run: () => ({ columns: ['s'], rows: numbers(1100, 'x'.repeat(10_000)) }) })
    expect(await driver(server.url).run('q')).toHaveLength(1100)
    expect(pullSizes(server)).toEqual([1000, 419])
  })

  test('stops reading the socket while the reader is away', async () => {
    let produced = 0
    function* endless() {
      for (; ; produced++) yield ['x'.repeat(100_000)]
    }
    const server = await fakeServer({ run: () => ({ columns: ['s'], rows: endless() }) })
    const cursor = transport(server.url).run(statement('q', {}, Number.POSITIVE_INFINITY), writing)
    await cursor.read()
    let seen = -1
    const hasStopped = () => {
      const before = seen
      seen = produced
      return seen === before
    }
    await eventually(hasStopped, 200).toBe(true)
    expect((await cursor.read()).rows.length).toBeLessThan(5)
    while (produced === seen) await cursor.read()
  })

  test('hands rows over before their batch is complete', async () => {
    async function* trickle() {
      yield [1]
      yield [2]
      await never()
    }
    const server = await fakeServer({ run: () => ({ columns: ['n'], rows: trickle() }) })
    expect((await transport(server.url).run(statement('q'), writing).read()).rows[0]).toEqual([1])
  })

  test('gives the columns before any row', async () => {
    const rows = { [Symbol.asyncIterator]: () => ({ next: never }) }
    const server = await fakeServer({ run: () => ({ columns: ['a', 'b'], rows }) })
    expect(await transport(server.url).run(statement('q'), writing).columns?.()).toEqual(['a', 'b'])
  })

  test('reads replies that arrive a byte at a time', async () => {
    const proxy = await proxyTo((await fakeServer()).url)
    proxy.inject({ action: 'split' })
    expect(await driver(proxy.url).write('q', { rows: 3 })).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }])
  })
})

describe.for(boltTargets)('$name', ({ url }) => {
  test('keeps every effect of a result that is left early, and the connection', async () => {
    const db = driver(url, { fetchSize: 2 })
    const label = uniqueLabel()
    const create = `UNWIND range(1, 50) AS x CREATE (:${label}) RETURN x`
    for await (const { x } of db.run(create)) if (x === 5) break
    await db.write((tx) => tx.run(create).first())
    expect(await db.begin().run(create, {}, { commit: true })).toHaveLength(50)
    expect((await db.run(`MATCH (n:${label}) DELETE n`).consume()).counters.nodesDeleted).toBe(150)
    expect(db.metrics().pool).toMatchObject({ opened: 1, inUse: 0 })
  })

  test('sends a large parameter to a peer that is not reading yet', async () => {
    const proxy = await proxyTo(url)
    const db = driver(proxy.url)
    await db.verify()
    proxy.inject({ action: 'delay', milliseconds: 100, at: 1000 })
    expect(await db.run('RETURN size($s)', { s: 'x'.repeat(10_000_000) }).value()).toBe(10_000_000)
  })
})

describe('a reply that breaks the protocol', () => {
  test.for([
    ['an unknown message', [0, 2, 0xb0, 0x55, 0, 0]],
    ['a SUCCESS without metadata', [0, 3, 0xb1, 0x70, 0x01, 0, 0]],
    ['a row of the wrong width', [0, 5, 0xb1, 0x71, 0x92, 1, 2, 0, 0]],
    ['bytes that are no value', [0, 3, 0xb1, 0x71, 0xef, 0, 0]],
  ] as const)('%s ends the connection', async ([, bytes]) => {
    const server = await fakeServer({
      onMessage: ({ name }, { connection }) => name === 'PULL' && connection.write(Uint8Array.from(bytes)),
    })
    const wire = transport(server.url)
    await expect(drain(wire.run(statement('q'), writing))).rejects.toMatchObject({
      name: 'ProtocolError',
      outcome: 'unknown',
    })
    expect(wire.metrics?.()).toMatchObject({ inUse: 0, idle: 0, closed: 1 })
  })

  test('a row past the limit names the limit', async () => {
    const db = driver(primary.boltUrl, { limits: { maxMessageBytes: 2000 } })
    await expect(db.read('RETURN range(1, 5000)')).rejects.toThrow(/maxMessageBytes/)
    expect(await db.read('RETURN 1').value()).toBe(1)
  })
})
