import { BoltFailure } from '@cypherwire/testing'
import { ConnectionError, connect, UsageError } from 'cypherwire'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Cluster, gate, reader, writer } from './cluster.js'

const roles = () => ({ routers: ['a', 'b'], readers: ['r1'], writers: ['w1'] })
const failing = (code: string, message?: string) => ({
  route() {
    throw new BoltFailure(code, message)
  },
})

describe('finding a router', () => {
  test('goes on to the next seed', async () => {
    const cluster = await Cluster.start(roles())
    await cluster.member('a').close()
    expect(await reader(cluster.connect('a', { routing: { routers: [cluster.member('b').address] } }))).toBe('r1')
  })

  test('calls the resolver for the seed, and again only once the known routers are gone', async () => {
    const cluster = await Cluster.start({ ...roles(), routers: ['b'] })
    cluster.ttl = 0
    const [seed, spare] = [await cluster.add('seed'), await cluster.add('spare')]
    const resolver = vi.fn(async () => [spare.address])
    const db = cluster.connect('seed', { routing: { resolver } })
    await reader(db)
    await reader(db)
    expect(resolver.mock.calls).toEqual([[seed.address]])
    await cluster.member('b').close()
    expect(await reader(db)).toBe('r1')
    expect(resolver).toHaveBeenCalledTimes(2)
    expect(seed.received).toEqual([])
  })

  test("uses another database's routers when the seed is gone", async () => {
    const cluster = await Cluster.start(roles())
    const db = cluster.connect('a')
    await reader(db, { database: 'one' })
    await cluster.member('a').close()
    expect(await reader(db, { database: 'two' })).toBe('r1')
  })

  test.each([
    ['waits for a router that is slow to answer', 8000, 0],
    ['passes over a router that never answers', 10_000, 1],
  ])('%s', async (_, wait, questionsToB) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(() => void vi.useRealTimers())
    const [asked, answer] = [gate(), gate()]
    const route = () => {
      asked.open()
      return answer.opened
    }
    const cluster = await Cluster.start(roles(), { a: { route } })
    const routing = { routers: [cluster.member('b').address] }
    const db = cluster.connect('a', { routing, connectTimeout: 500, silenceTimeout: Infinity })
    // The question travels with the login, and its time counts from the answer to that.
    const loggedIn = new Promise((resolve) => db.on('pool', ({ action }) => action === 'acquire' && resolve(action)))
    const read = reader(db)
    await Promise.all([asked.opened, loggedIn])
    await vi.advanceTimersByTimeAsync(wait + 10)
    answer.open()
    expect(await read).toBe('r1')
    expect(cluster.requests('b', 'ROUTE')).toHaveLength(questionsToB)
  })

  test('passes over a router whose pool is full', async () => {
    const cluster = await Cluster.start({ ...roles(), writers: ['a'] })
    cluster.ttl = 0
    const db = cluster.connect('a', { pool: { maxSize: 1 } })
    const tx = db.begin()
    await tx.start()
    expect(await reader(db)).toBe('r1')
    await tx.rollback()
  })

  test('ends at the timeout of the pool when every router is full, and names the holder', async () => {
    const cluster = await Cluster.start({ routers: ['a'], readers: ['a'], writers: ['a'] })
    cluster.ttl = 0
    const db = cluster.connect('a', { pool: { maxSize: 1, acquireTimeout: 50 } })
    const tx = db.begin()
    await tx.run('the holder')
    await expect(reader(db)).rejects.toMatchObject({
      code: 'Cypherwire.PoolTimeout',
      message: expect.stringContaining('the holder'),
    })
    await tx.rollback()
  })

  test('turns to another router when one knows of no leader', async () => {
    const cluster = await Cluster.start(roles(), { a: { route: () => ({ writers: [] }) } })
    const db = cluster.connect('a')
    await expect(writer(db)).rejects.toMatchObject({ code: 'Cypherwire.NoWriter', retryable: true, outcome: 'not-run' })
    expect(await reader(db)).toBe('r1')
    expect(await writer(db)).toBe('w1')
  })
})

describe('when no router answers', () => {
  test("the error gives each router's own failure", async () => {
    const cluster = await Cluster.start(roles(), {
      b: failing('Neo.TransientError.General.DatabaseUnavailable', 'Copying the store'),
    })
    const empty = await cluster.add('empty', { route: () => ({ readers: [] }) })
    const garbled = await cluster.add('garbled', { route: () => ({ readers: ['no such:thing'] }) })
    const [a, b] = [cluster.member('a'), cluster.member('b')]
    await a.close()
    const db = cluster.connect('a', { routing: { routers: [b.address, empty.address, garbled.address] } })

    const error = await reader(db, { database: 'films' }).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(ConnectionError)
    expect(error).toMatchObject({ code: 'Cypherwire.NoRouter', retryable: true, outcome: 'not-run' })
    expect(error.message.split('\n')).toEqual([
      "No router gave a routing table for the database 'films':",
      expect.stringMatching(new RegExp(`^  ${a.address}: .*ECONNREFUSED`)),
      `  ${b.address}: Copying the store`,
      `  ${empty.address}: Its routing table lists no reader`,
      `  ${garbled.address}: Its routing table has the bad address 'no such:thing'`,
    ])
    expect(error.cause.errors.map(({ name }) => name)).toEqual([
      'ConnectionError',
      'TransientError',
      'ConnectionError',
      'ProtocolError',
    ])
  })

  test('a failure that cannot pass is not retried', async () => {
    const cluster = await Cluster.start(roles(), { a: failing('Neo.ClientError.Procedure.ProcedureNotFound') })
    await expect(cluster.connect('a').read('read')).rejects.toMatchObject({ code: 'Cypherwire.NoRouter' })
    expect(cluster.requests('a', 'ROUTE')).toHaveLength(1)
  })

  test.each(['Database.DatabaseNotFound', 'Transaction.InvalidBookmark', 'Security.Forbidden'])(
    '%s is reported as it is, and no other router is asked',
    async (kind) => {
      const cluster = await Cluster.start(roles(), { a: failing(`Neo.ClientError.${kind}`) })
      const db = cluster.connect('a', { routing: { routers: [cluster.member('b').address] } })
      await expect(db.read('read')).rejects.toMatchObject({ name: 'ClientError', code: `Neo.ClientError.${kind}` })
      expect(cluster.member('b').received).toEqual([])
    },
  )

  test.each([
    [() => Promise.reject(new Error('no such service')), 'The resolver failed: no such service'],
    [() => [], 'The resolver failed: It gave no address'],
    [() => new Promise(() => {}), 'The resolver failed: No answer within 50 ms'],
    [() => 'host:7687', 'routing.resolver must give an array'],
    [() => ['http://host'], "'http://host' is not a server's address"],
  ])('a bad resolver is named (%#)', async (resolver, message) => {
    const cluster = await Cluster.start(roles())
    await expect(reader(cluster.connect('a', { routing: { resolver }, connectTimeout: 50 }))).rejects.toThrow(message)
  })

  test('a seed that is a whole URL is refused without its password', () => {
    const routing = { routers: ['neo4j://neo4j:se@cret@db2'] }
    expect(() => connect('neo4j://127.0.0.1', { routing })).toThrow("'…@db2' is not a server's address")
  })

  test('a bad seed is refused at once', () => {
    expect(() => connect('neo4j://127.0.0.1', { routing: { routers: ['host:port'] } })).toThrow(UsageError)
  })
})
