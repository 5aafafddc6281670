import { BoltFailure } from '@cypherwire/testing'
import { connect, UsageError } from 'cypherwire'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { eventually } from '../support/eventually.js'
import { Cluster, gate, reader, writer } from './cluster.js'

const roles = () => ({ routers: ['router'], readers: ['r1'], writers: ['w1'] })

function skipAhead(milliseconds: number) {
  const now = performance.now.bind(performance)
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => now() + milliseconds)
  onTestFinished(() => spy.mockRestore())
}

describe('routing tables', () => {
  test('one table sends reads to readers and writes to the writer', async () => {
    const cluster = await Cluster.start(roles())
    const db = cluster.connect('router')
    expect([await reader(db), await writer(db), await reader(db)]).toEqual(['r1', 'w1', 'r1'])
    expect(await db.read((tx) => tx.run('read').value())).toBe('r1')
    expect(await db.write((tx) => tx.run('write').value())).toBe('w1')
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(1)
  })

  test('each database has a table of its own', async () => {
    const route = ({ database }) => (database === 'b' ? { readers: [cluster.member('r2').address] } : undefined)
    const cluster = await Cluster.start(roles(), { router: { route } })
    await cluster.add('r2')
    const db = cluster.connect('router')
    for (let round = 0; round < 2; round++) {
      expect([await reader(db, { database: 'a' }), await reader(db, { database: 'b' })]).toEqual(['r1', 'r2'])
    }
    expect(cluster.requests('router', 'ROUTE').map(([, , extra]) => extra)).toEqual([{ db: 'a' }, { db: 'b' }])
  })

  test('an expired table is replaced, and the connections of a member that has left are closed', async () => {
    const cluster = await Cluster.start(roles())
    const db = cluster.connect('router')
    await reader(db)
    await cluster.add('r2')
    cluster.readers = ['r2']
    expect(await reader(db)).toBe('r1')
    skipAhead(301_000)
    expect(await reader(db)).toBe('r2')
    await eventually(() => cluster.member('r1').connections).toEqual([])
    await eventually(() => db.metrics().pool).toMatchObject({ opened: 3, closed: 1, idle: 2 })
  })

  test('work on a member that leaves is finished first', async () => {
    const cluster = await Cluster.start(roles())
    cluster.ttl = 0
    const db = cluster.connect('router')
    const tx = db.begin({ mode: 'read' })
    await tx.start()
    await cluster.add('r2')
    cluster.readers = ['r2']
    expect(await reader(db)).toBe('r2')
    expect(await tx.run('read').value()).toBe('r1')
    await tx.commit()
    await eventually(() => cluster.member('r1').connections).toEqual([])
  })

  test('a reader that was forgotten is looked for again before the table expires', async () => {
    let available = false
    const run = () => {
      if (!available) throw new BoltFailure('Neo.TransientError.General.DatabaseUnavailable')
      return undefined
    }
    const cluster = await Cluster.start({ ...roles(), readers: ['r1', 'r2'] }, { r1: { run } })
    const db = cluster.connect('router')
    await expect(reader(db)).rejects.toMatchObject({ name: 'TransientError' })
    available = true
    expect([await reader(db), await reader(db)]).toEqual(['r2', 'r2'])
    skipAhead(16_000)
    expect([await reader(db), await reader(db)].sort()).toEqual(['r1', 'r2'])
  })
})

describe('a refresh', () => {
  test('is shared, and goes on when the caller who began it aborts', async () => {
    const { open, opened } = gate()
    const cluster = await Cluster.start(roles(), { router: { route: () => opened } })
    const db = cluster.connect('router')
    const controller = new AbortController()
    const first = reader(db, { signal: controller.signal })
    const others = Array.from({ length: 20 }, () => reader(db))
    await eventually(() => cluster.requests('router', 'ROUTE')).toHaveLength(1)
    controller.abort(new Error('enough'))
    await expect(first).rejects.toThrow('enough')
    open()
    expect(new Set(await Promise.all(others))).toEqual(new Set(['r1']))
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(1)
  })

  test("does not fail one caller with another's password or bookmark", async () => {
    const cluster = await Cluster.start(roles(), {
      router: {
        authenticate(auth) {
          if (auth.credentials === 'wrong') throw new BoltFailure('Neo.ClientError.Security.Unauthorized')
        },
        route({ bookmarks }) {
          if (bookmarks.includes('bad')) throw new BoltFailure('Neo.ClientError.Transaction.InvalidBookmark')
          return undefined
        },
      },
    })
    const db = cluster.connect('router', { database: 'a' })
    const sessions = [{ auth: { username: 'ann', password: 'wrong' } }, { bookmarks: ['bad'] }, {}]
    expect(await Promise.allSettled(sessions.map((options) => reader(db.session(options))))).toMatchObject([
      { reason: { code: 'Neo.ClientError.Security.Unauthorized' } },
      { reason: { code: 'Neo.ClientError.Transaction.InvalidBookmark' } },
      { value: 'r1' },
    ])
  })

  test('does not fail one caller with a bookmark that another waits for in vain', async () => {
    const route = ({ bookmarks }) => {
      if (bookmarks.includes('future')) throw new BoltFailure('Neo.TransientError.Transaction.BookmarkTimeout')
      return undefined
    }
    const db = (await Cluster.start(roles(), { router: { route } })).connect('router', { database: 'a' })
    expect(await Promise.allSettled([reader(db.session({ bookmarks: ['future'] })), reader(db)])).toMatchObject([
      { reason: { code: 'Cypherwire.NoRouter' } },
      { value: 'r1' },
    ])
  })

  test("that finds a useless table leaves the router in other databases' tables", async () => {
    const route = ({ database }) => (database === 'broken' ? { readers: [] } : undefined)
    const cluster = await Cluster.start({ routers: ['one'], readers: ['one'], writers: ['one'] }, { one: { route } })
    const db = cluster.connect('one')
    await reader(db, { database: 'sound' })
    await expect(reader(db, { database: 'broken' })).rejects.toThrow('lists no reader')
    await reader(db, { database: 'sound' })
    expect(cluster.requests('one', 'ROUTE').map(([, , extra]) => extra.db)).toEqual(['sound', 'broken'])
  })

  test("gives a caller who joins late the pool's whole timeout", async () => {
    const cluster = await Cluster.start({ routers: ['one'], readers: ['one'], writers: ['one'] })
    const db = cluster.connect('one', { pool: { maxSize: 1, acquireTimeout: 1000 } })
    const holder = db.begin({ database: 'a' })
    await holder.start()
    const [early, late] = [reader(db, { database: 'b' }), reader(db, { database: 'b' })]
    await expect(early).rejects.toMatchObject({ code: 'Cypherwire.PoolTimeout' })
    await holder.rollback()
    expect(await late).toBe('one')
  })

  test('ends with the driver', async () => {
    const cluster = await Cluster.start(roles(), { router: { route: () => gate().opened } })
    const db = cluster.connect('router')
    const outcome = reader(db).catch((error) => error)
    await eventually(() => cluster.requests('router', 'ROUTE')).toHaveLength(1)
    await db.close({ timeout: 0 })
    expect(await outcome).toBeInstanceOf(Error)
    await eventually(() => cluster.member('router').connections).toEqual([])
  })
})

describe('the routing context', () => {
  test("is the URL's query and address, in HELLO and in ROUTE", async () => {
    const cluster = await Cluster.start(roles())
    await reader(cluster.connect('router', {}, '?policy=eu%20west&__proto__=x'))
    const expected = [
      ['address', cluster.member('router').address],
      ['policy', 'eu west'],
      ['__proto__', 'x'],
    ]
    expect(Object.entries(cluster.requests('router', 'ROUTE')[0][0])).toEqual(expected)
    expect(Object.entries(cluster.member('r1').connections[0].hello.routing)).toEqual(expected)
  })

  test.each([
    ['?address=elsewhere', "cannot set 'address'"],
    ['?a=1&a=2', "gives 'a' twice"],
    ['?policy', 'name=value'],
    ['?=eu', 'name=value'],
  ])('%s is refused', (query, message) => {
    expect(() => connect(`neo4j://127.0.0.1${query}`)).toThrow(UsageError)
    expect(() => connect(`neo4j://127.0.0.1${query}`)).toThrow(message)
  })
})

describe('the home database', () => {
  const namedDatabases = (cluster: Cluster) => cluster.requests('r1', 'RUN').map(([, , extra]) => extra.db)

  test('is remembered for each user', async () => {
    const route = ({ impersonate, connection }) => ({ database: `home-${impersonate ?? connection.auth.principal}` })
    const cluster = await Cluster.start(roles(), { router: { route } })
    const db = cluster.connect('router', { auth: { username: 'app', password: 'p' } })
    for (let round = 0; round < 2; round++) {
      await reader(db)
      await reader(db, { impersonate: 'ann' })
    }
    await reader(db.session({ auth: { username: 'bob', password: 'p' } }))
    expect(namedDatabases(cluster)).toEqual(['home-app', 'home-ann', 'home-app', 'home-ann', 'home-bob'])
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(3)
  })

  test('is asked for afresh when an auth provider logs in another user', async () => {
    const route = ({ connection }) => ({ database: `home-${connection.auth.principal}` })
    const cluster = await Cluster.start(roles(), { all: { versions: ['5.4'] }, router: { route } })
    let token = { scheme: 'basic', principal: 'ann', credentials: 'p' }
    const db = cluster.connect('router', { auth: { get: () => token, refused: () => false } })
    await reader(db)
    token = { ...token, principal: 'bob' }
    await reader(db)
    await reader(db)
    expect(namedDatabases(cluster)).toEqual(['home-ann', 'home-bob', 'home-bob'])
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(2)
  })

  test('is asked for afresh by a new session, which then keeps to it', async () => {
    let database = 'old'
    const cluster = await Cluster.start(roles(), {
      all: { versions: ['5.4'] },
      router: { route: () => ({ database }) },
    })
    const db = cluster.connect('router')
    const session = db.session()
    await reader(session)
    database = 'new'
    await reader(db.session())
    await reader(session)
    await reader(db)
    expect(namedDatabases(cluster)).toEqual(['old', 'new', 'old', 'new'])
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(2)
  })

  test('is asked for afresh by verify, which for a named database keeps to the table', async () => {
    const cluster = await Cluster.start(roles())
    const db = cluster.connect('router')
    for (const database of [undefined, undefined, 'a', 'a']) {
      expect(await db.verify({ database })).toMatchObject({ address: cluster.member('r1').address })
    }
    expect(cluster.requests('router', 'ROUTE').map(([, , extra]) => extra)).toEqual([{}, {}, { db: 'a' }])
  })

  test('is left to a server that can find it, and a change is learnt from its answer', async () => {
    let database = 'old'
    const all = { versions: ['5.8' as const], hints: { 'ssr.enabled': true } }
    const route = (request) => ({ database: request.database ?? database })
    const cluster = await Cluster.start(roles(), { all, router: { route }, r1: { database: 'new' } })
    const db = cluster.connect('router')
    await reader(db)
    database = 'new'
    const session = db.session()
    await reader(session)
    expect(cluster.requests('router', 'ROUTE')).toHaveLength(1)
    await reader(session)
    await reader(db)
    expect(namedDatabases(cluster)).toEqual(['old', undefined, 'new', undefined])
    expect(cluster.requests('router', 'ROUTE').map(([, , extra]) => extra)).toEqual([{}, { db: 'new' }])
  })
})
