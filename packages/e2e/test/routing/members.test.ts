import { BoltFailure } from '@cypherwire/testing'
import { describe, expect, test, vi } from 'vitest'
import { proxyTo } from '../bolt/support.js'
import { eventually } from '../support/eventually.js'
import { Cluster, reader, writer } from './cluster.js'

const roles = () => ({ routers: ['router'], readers: ['r1', 'r2', 'r3'], writers: ['w1'] })

async function sixReads(db) {
  const members = []
  while (members.length < 6) members.push(await reader(db))
  return members.sort()
}

describe('readers', () => {
  test('take turns when equally busy', async () => {
    const cluster = await Cluster.start(roles())
    expect(await sixReads(cluster.connect('router'))).toEqual(['r1', 'r1', 'r2', 'r2', 'r3', 'r3'])
  })

  test('the least busy gets the work', async () => {
    const db = (await Cluster.start(roles())).connect('router')
    const transactions = [db.begin({ mode: 'read' }), db.begin({ mode: 'read' })]
    const busy = await Promise.all(transactions.map((tx) => tx.run('read').value()))
    const free = roles().readers.filter((name) => !busy.includes(name))
    expect([...new Set(await sixReads(db))]).toEqual(free)
    await Promise.all(transactions.map((tx) => tx.rollback()))
  })

  test('one that is down costs no call its attempt', async () => {
    const cluster = await Cluster.start(roles())
    await cluster.member('r1').close()
    expect(new Set(await sixReads(cluster.connect('router')))).toEqual(new Set(['r2', 'r3']))
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(1)
  })

  test('one that drops a connection is forgotten for every database', async () => {
    const run = ({ text, connection }) => (text === 'drop' ? connection.close() : undefined)
    const cluster = await Cluster.start({ ...roles(), readers: ['r1'] }, { r1: { run } })
    const db = cluster.connect('router')
    await reader(db, { database: 'other' })
    await expect(db.read('drop', {}, { retry: false })).rejects.toMatchObject({ name: 'ConnectionError' })
    await cluster.add('r2')
    cluster.readers = ['r2']
    expect(await reader(db, { database: 'other' })).toBe('r2')
  })

  test('when all the known ones are gone, the same call asks for new ones', async () => {
    const cluster = await Cluster.start(roles())
    const db = cluster.connect('router')
    await writer(db)
    for (const name of cluster.readers) await cluster.member(name).close()
    await cluster.add('r4')
    cluster.readers = ['r4']
    expect(await reader(db)).toBe('r4')
  })

  test('when none can be reached, the error names each', async () => {
    const cluster = await Cluster.start(roles())
    for (const name of cluster.readers) await cluster.member(name).close()
    const error = await reader(cluster.connect('router')).catch((thrown) => thrown)
    expect(error).toMatchObject({ code: 'Cypherwire.NoReader', retryable: true, outcome: 'not-run' })
    for (const name of cluster.readers) expect(error.message).toContain(`\n  ${cluster.member(name).address}: `)
  })

  test.each(['Unauthorized', 'AuthorizationExpired'])('a login refused as %s is tried on no other', async (kind) => {
    const code = `Neo.ClientError.Security.${kind}`
    const authenticate = () => Promise.reject(new BoltFailure(code))
    const cluster = await Cluster.start(roles(), { r1: { authenticate } })
    await expect(reader(cluster.connect('router'))).rejects.toMatchObject({ code })
    expect(cluster.member('r2').received).toEqual([])
  })

  test('a full pool is not mistaken for a dead member', async () => {
    const cluster = await Cluster.start({ ...roles(), readers: ['r1'] })
    const db = cluster.connect('router', { pool: { maxSize: 1, acquireTimeout: 50 } })
    const tx = db.begin({ mode: 'read' })
    await tx.start()
    await expect(reader(db)).rejects.toMatchObject({ code: 'Cypherwire.PoolTimeout' })
    await tx.rollback()
    expect(await reader(db)).toBe('r1')
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(1)
  })
})

describe('the leader', () => {
  test('is followed when it changes, and the old one still serves reads', async () => {
    const cluster = await Cluster.start({ ...roles(), readers: ['w1'] })
    const db = cluster.connect('router')
    await writer(db)
    await cluster.add('w2')
    cluster.writers = ['w2']
    expect(await db.write((tx) => tx.run('write').value())).toBe('w2')
    expect(await reader(db)).toBe('w1')
    expect(cluster.member('w1').connections).toHaveLength(1)
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(2)
  })

  test('is forgotten when it goes silent, though every caller gives up before the driver would', async () => {
    const cluster = await Cluster.start(roles())
    const proxy = await proxyTo(cluster.member('w1').url)
    let writers = [proxy.address]
    await cluster.add('guide', { route: () => ({ routers: [cluster.member('guide').address], writers }) })
    const db = cluster.connect('guide', { connectTimeout: 1000 })
    expect(await writer(db)).toBe('w1')

    proxy.inject({ action: 'blackHole' })
    writers = [(await cluster.add('w2')).address]
    cluster.writers = ['w2']
    await eventually(() => writer(db, { timeout: 300 })).toBe('w2')
  })

  test('is waited for during an election, without running the function over and over', async () => {
    const cluster = await Cluster.start(roles())
    cluster.writers = []
    const work = vi.fn((tx) => tx.run('write').value())
    const written = cluster.connect('router').write(work)
    await eventually(() => cluster.requests('router', 'ROUTE').length).toBeGreaterThan(3)
    cluster.writers = ['w1']
    expect(await written).toBe('w1')
    expect(work).toHaveBeenCalledTimes(2)
  })

  test("is kept after a client's error, whatever its title", async () => {
    const code = 'Neo.ClientError.General.DatabaseUnavailable'
    const cluster = await Cluster.start(roles(), { w1: { run: () => Promise.reject(new BoltFailure(code)) } })
    const db = cluster.connect('router')
    await expect(writer(db)).rejects.toMatchObject({ code })
    await expect(writer(db)).rejects.toMatchObject({ code })
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(1)
  })

  test.each([
    'Neo.ClientError.Cluster.NotALeader',
    'Neo.ClientError.General.ForbiddenOnReadOnlyDatabase',
    'Neo.TransientError.General.DatabaseUnavailable',
    'Neo.TransientError.Database.DatabaseUnavailable',
  ])('%s forgets it for that database alone', async (code) => {
    const run = ({ text }) => {
      if (text === 'fail') throw new BoltFailure(code)
      return undefined
    }
    const cluster = await Cluster.start(roles(), { w1: { run } })
    const db = cluster.connect('router')
    await writer(db, { database: 'a' })
    await expect(db.run('fail', {}, { database: 'b', retry: false })).rejects.toMatchObject({ code })
    await writer(db, { database: 'a' })
    await writer(db, { database: 'b' })
    expect(cluster.requests('router', 'ROUTE').map(([, , extra]) => extra.db)).toEqual(['a', 'b', 'b'])
  })
})
