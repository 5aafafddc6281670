import { startProxy } from '@cypherwire/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { boltTargets, open, uniqueLabel } from '../support/servers.js'

const routed = (url: string) => url.replace('bolt://', 'neo4j://')

describe.each(boltTargets)('neo4j:// on a single server, $name', (direct) => {
  const target = { ...direct, url: routed(direct.url) }

  test('reads what it wrote, in the home database and by name', async () => {
    const db = open(target)
    const label = uniqueLabel()
    await db.write(`CREATE (:${label})`)
    const count = `MATCH (n:${label}) RETURN count(n)`
    expect(await db.read(count).value()).toBe(1)
    expect(await db.read(count, {}, { database: 'neo4j' }).value()).toBe(1)
    expect(await open(target).session({ bookmarks: db.bookmarks() }).read(count).value()).toBe(1)
    expect((await db.run(`MATCH (n:${label}) DELETE n`).consume()).database).toBe('neo4j')
    expect(await db.verify()).toMatchObject({ protocol: 'bolt', agent: `Neo4j/${direct.server.version}` })
  })

  test('an unknown database is reported as such', async () => {
    await expect(open(target).read('RETURN 1', {}, { database: 'nowhere' })).rejects.toMatchObject({
      code: 'Neo.ClientError.Database.DatabaseNotFound',
    })
  })

  test('a pool of one serves many callers and databases', async () => {
    const db = open(target, { pool: { maxSize: 1 } })
    const calls = Array.from({ length: 10 }, (_, n) => [
      db.read('RETURN $n', { n }).value(),
      db.session().write((tx) => tx.run('RETURN $n', { n }).value()),
      db.read('SHOW DEFAULT DATABASE YIELD name', {}, { database: 'system' }).value(),
    ])
    expect(await Promise.all(calls.flat())).toEqual(calls.flatMap((_, n) => [n, n, 'neo4j']))
    expect(db.metrics().pool).toMatchObject({ opened: 1, inUse: 0 })
  })

  test('a one-row read of the home database costs one round trip', async () => {
    // A single server lists the address that was dialled, so all traffic stays on the proxy.
    const proxy = await startProxy(direct.url)
    onTestFinished(() => proxy.close())
    const db = open({ ...direct, url: routed(proxy.url) }, { pool: { livenessCheckAfter: Number.POSITIVE_INFINITY } })
    const roundTrips = async (work) => {
      const before = proxy.stats().roundTrips
      for (let n = 0; n < 10; n++) await work()
      return (proxy.stats().roundTrips - before) / 10
    }
    await db.read('RETURN 1')
    expect(await roundTrips(() => db.read('RETURN 1'))).toBe(1)
    // Before Bolt 5.8, only a router can tell a new session its home database.
    const forSession = direct.server.version.startsWith('4.') ? 2 : 1
    expect(await roundTrips(() => db.session().read('RETURN 1'))).toBe(forSession)
  })
})
