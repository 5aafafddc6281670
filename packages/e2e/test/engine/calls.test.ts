import { setTimeout as sleep } from 'node:timers/promises'
import { ProtocolError } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { proxyTo } from '../bolt/support.js'
import { eventually } from '../support/eventually.js'
import { open, primaryTargets, targets, uniqueLabel } from '../support/servers.js'
import { slowSource } from './slow-source.js'
import { driverFor, takeNodes } from './support.js'

describe.for(primaryTargets)('$name', (target) => {
  describe('a fetch that was asked for before consume', () => {
    const text = 'UNWIND range(1, 3000) AS n RETURN n'

    test.for(['run', 'read', 'write'])('gets its row, from %s', async (method) => {
      const result = open(target)[method](text)
      const [row, summary] = await Promise.all([result.fetch(), result.consume()])
      expect([row, summary.database]).toEqual([{ n: 1 }, 'neo4j'])
    })

    test('gets its row in a transaction, as do several, and one behind a peek', async () => {
      const rows = await open(target).read(async (tx) => {
        const result = tx.run(text, {}, { fetchSize: 2 })
        const asked = [result.peek(), result.fetch(), result.fetch(), result.fetch()]
        await result.consume()
        return Promise.all(asked)
      })
      expect(rows).toEqual([{ n: 1 }, { n: 1 }, { n: 2 }, { n: 3 }])
    })
  })

  describe('close waits for work that outlasts pool.acquireTimeout', () => {
    const options = { pool: { acquireTimeout: 500 } }

    const slowWrite = (owner, label) =>
      owner.write(async (tx) => {
        await tx.run(`CREATE (:${label})`)
        await sleep(1000)
      })

    // The function may be what awaits the close.
    test("but not of a session's function, which still commits", async () => {
      const [db, label] = [open(target, options), uniqueLabel()]
      await db.verify()
      const session = db.session()
      const writing = slowWrite(session, label)
      await expect(session.close()).rejects.toMatchObject({ code: 'Cypherwire.SessionTimeout' })
      await writing
      expect(await takeNodes(db, label)).toBe(1)
    })

    test('of a driver, in a transaction function', async () => {
      const [db, label] = [open(target, options), uniqueLabel()]
      await db.verify()
      const writing = slowWrite(db, label)
      await db.close()
      expect(await Promise.race([writing.then(() => 'written'), sleep(0, 'running')])).toBe('written')
      expect(await takeNodes(open(target), label)).toBe(1)
    })

    test('of a session, in a statement', async () => {
      const db = open(target, options)
      await db.verify()
      await using source = await slowSource(1000)
      const session = db.session()
      expect(await Promise.all([session.run(source.read).value(), session.close()])).toEqual(['done', undefined])
    })
  })

  test('ten drivers that are dropped unclosed let go of their sockets at maxLifetime', async () => {
    const proxy = await proxyTo(target.url)
    const use = async () => {
      const db = driverFor(target, proxy.url, { pool: { maxLifetime: 1000 } })
      await Promise.all([db.read('RETURN 1'), db.read('RETURN 2')])
    }
    await Promise.all(Array.from({ length: 10 }, use))
    expect(proxy.stats().connections).toBeGreaterThanOrEqual(10)
    await eventually(() => proxy.stats().open).toBe(0)
  })

  test('a connection that passes maxLifetime at work is left alone', async () => {
    await using source = await slowSource(600)
    expect(
      await open(target, { pool: { maxLifetime: 200 }, retry: false })
        .read(source.read)
        .value(),
    ).toBe('done')
  })

  describe('limits.maxValues', () => {
    const limited = () => open(target, { limits: { maxValues: 1000 } })

    test.for([
      '[n IN range(1, 2000) | {}]',
      '[n IN range(1, 2000) | []]',
      '[n IN range(1, 50) | [m IN range(1, 50) | {}]]',
      '{a: [n IN range(1, 700) | {}], b: [n IN range(1, 700) | {}]}',
    ])('refuses the row %s, and the driver goes on', async (value) => {
      const db = limited()
      const error = await db.read(`RETURN ${value} AS many`).catch((error) => error)
      expect(error).toBeInstanceOf(ProtocolError)
      expect(error.message).toContain('maxValues')
      expect(await db.read('RETURN 1').value()).toBe(1)
    })

    test('counts each row by itself, and a text as one value', async () => {
      const db = limited()
      expect(await db.read('UNWIND range(1, 200) AS row RETURN [n IN range(1, 100) | {}] AS some')).toHaveLength(200)
      const text = '{},[],'.repeat(2000)
      expect(await db.read('RETURN $text', { text }).value()).toBe(text)
    })
  })
})

const routed = targets
  .filter(({ wire }) => wire === 'bolt')
  .map((target) => ({ ...target, name: `routed ${target.name}`, url: target.url.replace('bolt', 'neo4j') }))

test.for([...targets, ...routed])('verify fails for a database that does not exist, over $name', async (target) => {
  const notFound = { code: 'Neo.ClientError.Database.DatabaseNotFound' }
  const db = open(target)
  // The second time there is a connection in the pool, which has already been verified.
  for (let round = 0; round < 2; round++) {
    await expect(db.verify({ database: 'nosuchdb' })).rejects.toMatchObject(notFound)
    for (const database of ['neo4j', 'system'])
      expect(await db.verify({ database })).toMatchObject({ dialect: 'neo4j' })
  }
  await expect(db.session({ database: 'nosuchdb' }).verify()).rejects.toMatchObject(notFound)
  await expect(open(target, { database: 'nosuchdb' }).verify()).rejects.toMatchObject(notFound)
})
