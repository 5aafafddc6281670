import { type ConnectOptions, connect, cypher, type Driver, isConstraintViolation, isUniqueViolation } from 'cypherwire'
import { expect, onTestFinished, test } from 'vitest'
import { cypherwire } from '../../../../bench/chaos/contenders.js'
import { runChaos } from '../../../../bench/chaos/harness.js'
import { eventually } from '../support/eventually.js'
import type { Entry, RealServer } from './matrix.js'

export function open(
  { boltUrl, username, password }: RealServer,
  options: ConnectOptions = {},
  scheme = 'bolt',
): Driver {
  const db = connect(boltUrl.replace('bolt', scheme), { auth: { username, password }, ...options })
  onTestFinished(() => db.close())
  return db
}

const count = (db: Driver, label: string) => db.read(`MATCH (n:${label}) RETURN count(n)`).value()

/** What the driver promises on every server, beyond the conformance suite. */
export function promiseTests(entry: Entry, server: () => RealServer): void {
  const { dialectName, protocolVersion, limits } = entry
  const isArcadeDB = dialectName === 'arcadedb'

  test('is known by its name, and met in its newest Bolt', async () => {
    expect(await open(server()).verify()).toMatchObject({ dialect: 'neo4j', dialectName, protocolVersion })
  })

  test('routes, or says why not', async () => {
    const routed = open(server(), { retry: false }, 'neo4j').write('RETURN 1').value()
    // A single 3.5 is no router.
    if (limits.databases) await expect(routed).rejects.toThrow(/getRoutingTable.*use bolt:\/\//s)
    else expect(await routed).toBe(1)
  })

  test('stores nothing through read, however the write is sent', async () => {
    const db = open(server())
    const write = 'UNWIND range(1, 3) AS n CREATE (:ThroughRead) RETURN n'
    const ways = [
      () => db.read(write),
      () => db.read(write).consume(),
      () => db.read((tx) => void tx.run(write)),
      () => db.begin({ mode: 'read' }).batch(['RETURN 1', write], { commit: true }),
    ]
    for (const way of ways) await expect(way()).rejects.toMatchObject({ code: 'Neo.ClientError.Statement.AccessMode' })
    const index = limits.databases ? 'CREATE INDEX ON :ThroughRead(a)' : 'CREATE INDEX FOR (n:ThroughRead) ON (n.a)'
    await expect(db.read(index)).rejects.toMatchObject({ name: 'ClientError' })
    expect(await count(db, 'ThroughRead')).toBe(0)
    expect(JSON.stringify(await db.run(isArcadeDB ? 'SHOW INDEXES' : 'CALL db.indexes()'))).not.toContain('ThroughRead')
  })

  test('applies each once key once, among callers who all start together', async () => {
    const drivers = [1, 2, 3].map(() => open(server()))
    const keys = Array.from({ length: 8 }, (_, index) => `key ${index}`)
    const writes = keys.flatMap((once) =>
      drivers.map((db) => db.write('CREATE (:Once {once: $once})', { once }, { once })),
    )
    const endings = (await Promise.allSettled(writes)).map((end) => ('value' in end ? 'applied' : end.reason.name))
    expect(endings.sort()).toEqual([...Array(16).fill('AlreadyAppliedError'), ...Array(8).fill('applied')])
    expect(await drivers[0]?.read('MATCH (n:Once) RETURN n.once ORDER BY n.once').values()).toEqual(keys)
    expect(await drivers[0]?.pruneOnceKeys({ olderThan: 0 })).toBeGreaterThanOrEqual(8)
  })

  test('stores a name as exactly itself, or refuses it', async () => {
    const db = open(server())
    for (const name of ['a b', 'a`b', 'back\\slash', 'a\\u0060b']) {
      const stored = db.write(cypher`CREATE (n:Named {${cypher.name(name)}: 1}) RETURN keys(n)`).value()
      if (limits.escapedNames && name.includes('\\u')) await expect(stored).rejects.toThrow(/needs a \\u escape/)
      else expect(await stored).toEqual([name])
    }
  })

  test('refuses by name an option that it lacks or would ignore', async () => {
    const db = open(server())
    await expect(db.run('RETURN 1', {}, { impersonate: 'other' })).rejects.toThrow(/'impersonate'/)
    if (isArcadeDB) await expect(db.run('RETURN 1', {}, { serverTimeout: 5000 })).rejects.toThrow(/'serverTimeout'/)
    expect(await db.run('RETURN 1').value()).toBe(1)
  })

  test('never calls a stored index rolled back', async () => {
    const db = open(server())
    const index = limits.databases ? 'CREATE INDEX ON :Undone(a)' : 'CREATE INDEX FOR (n:Undone) ON (n.a)'
    const failure = await db.batch([index, 'RETURN nothing']).catch((error) => error)
    const isStored = JSON.stringify(await db.run(isArcadeDB ? 'SHOW INDEXES' : 'CALL db.indexes()')).includes('Undone')
    expect([failure.outcome, isStored]).toEqual(isArcadeDB ? ['unknown', true] : ['rolled-back', false])
  })

  test('names a violated constraint', async () => {
    const db = open(server())
    const [subject, rule] = isArcadeDB ? ['FOR', 'REQUIRE'] : ['ON', 'ASSERT']
    await db.run(`CREATE CONSTRAINT ${subject} (n:Keyed) ${rule} n.id IS UNIQUE`)
    await db.write('CREATE (:Keyed {id: 1})-[:TO]->(:Keyed {id: 2})')
    const clash = await db.write('CREATE (:Keyed {id: 1})').catch((error) => error)
    expect(clash).toMatchObject({ label: 'Keyed', properties: ['id'], outcome: 'rolled-back' })
    expect(isUniqueViolation(clash)).toBe(true)
    const attached = await db.write('MATCH (n:Keyed) DELETE n').catch((error) => error)
    expect([isConstraintViolation(attached), isUniqueViolation(attached)]).toEqual([true, false])
  })

  test.for(['bolt', 'neo4j'])('runs in the database that was asked for, over %s://', async (scheme, { skip }) => {
    if (!isArcadeDB) skip('Neo4j Community has one database')
    const db = open(server(), { pool: { maxSize: 1 } }, scheme)
    const label = `Placed_${scheme}`
    for (const database of ['other', undefined, 'other', 'neo4j', 'other', 'graph']) {
      await db.write(`CREATE (:${label} {asked: $asked})`, { asked: database ?? 'none' }, { database })
    }
    await expect(db.run('RETURN 1', {}, { database: 'missing' })).rejects.toThrow(/missing/)
    const asked = (database?: string) =>
      db.read(`MATCH (n:${label}) RETURN n.asked ORDER BY n.asked`, {}, { database }).values()
    expect([await asked(), await asked('other')]).toEqual([['graph', 'neo4j', 'none'], Array(3).fill('other')])
  })

  test('does not run again what somebody killed', async ({ skip }) => {
    if (limits.showTransactions) skip(limits.showTransactions)
    const db = open(server())
    const long = 'UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b WITH count(*) AS n CREATE (:Killed)'
    const ending = db.write(long).catch((error) => error)
    const kill = `SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery WHERE currentQuery STARTS WITH 'UNWIND range(1, 100000)'
      TERMINATE TRANSACTIONS id YIELD message RETURN message`
    await eventually(() => db.run(kill)).toHaveLength(1)
    expect(await ending).toMatchObject({ code: 'Neo.ClientError.Transaction.Terminated', retryable: false })
    expect([db.metrics().retries, await count(db, 'Killed')]).toEqual([0, 0])
  })

  test('never calls a stored auto-commit write rolled back, when it is aborted between rows', async () => {
    const db = open(server())
    const controller = new AbortController()
    const rows = db.run(
      'UNWIND range(1, 50) AS n CREATE (:Aborted) RETURN n',
      {},
      { fetchSize: 1, signal: controller.signal },
    )
    await rows.fetch()
    controller.abort()
    const ending = await rows.consume().then(
      () => 'stored',
      (error) => (error === controller.signal.reason ? 'rolled back' : error.name),
    )
    const truth = (await count(db, 'Aborted')) === 0 ? 'rolled back' : 'stored'
    expect([truth, 'OutcomeUnknownError']).toContain(ending)
  })

  test.for([false, true])('loses, doubles and misreports nothing under random cuts (once: %s)', async (once) => {
    const plan = { writes: 120, concurrency: 8, cutRate: 0.25, seed: 1, patience: 45_000 }
    const report = await runChaos(server(), cypherwire('bolt', { everyStyle: true, once }), plan)
    expect(report).toMatchObject({ lost: 0, twice: 0, misreported: 0, hanging: 0 })
    expect(report.cuts).toBeGreaterThan(20)
    expect(report.acknowledged).toBeGreaterThanOrEqual(once ? plan.writes : plan.writes / 2)
  })
}
