import { BoltFailure, type BoltServerOptions } from '@cypherwire/testing'
import { cypher, dialectOf, dialects, LocalTime, OffsetTime } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { driver, fakeServer, fieldsOf, numbers, requests } from './support.js'

const stranger = 'Neo4j/5.0.0 compatible (SomeGraph 1.0)'
const failing = (code: string, message?: string) => () => Promise.reject(new BoltFailure(code, message))
const serverCalled = (agent: string, options: BoltServerOptions = {}) =>
  fakeServer({ versions: ['5.2'], agent, ...options })

describe('choosing a dialect', () => {
  test.for([
    ['Neo4j/5.26.30', 'neo4j', 'neo4j 4.4'],
    ['Neo4j/5.27-aura', 'neo4j', 'neo4j 4.4'],
    ['Neo4j/4.3.23', 'neo4j', 'neo4j 4.0'],
    ['Neo4j/3.5.35', 'neo4j', 'neo4j 3.5'],
    ['Neo4j/5.26.0 compatible (ArcadeDB 26.11.1)', 'arcadedb', 'neo4j 4.4'],
    ['Neo4j/v5.11.0 compatible graph database server - Memgraph', 'memgraph', 'memgraph'],
    [stranger, 'unknown', 'neo4j 4.4'],
  ] as const)('%s is %s', async ([agent, dialectName, syntax]) => {
    const server = await driver((await serverCalled(agent)).url).verify()
    expect(server).toMatchObject({ dialectName, dialect: dialectName === 'memgraph' ? 'memgraph' : 'neo4j' })
    // A copy is what a recording keeps.
    expect([dialectOf(server).schema.syntax, dialectOf({ ...server })]).toEqual([syntax, dialectOf(server)])
  })

  test('Neptune is known by its host', () => {
    expect(dialects.neptune.recognises({ agent: '', host: 'db.cluster-x.eu-west-1.neptune.amazonaws.com' })).toBe(true)
    expect(dialects.neptune.recognises({ agent: '', host: 'neptune.amazonaws.com.example.org' })).toBe(false)
  })

  test("a user's own record decides, and is careful in what it leaves out", async () => {
    let commits = 0
    const { url } = await serverCalled('Neo4j/5.2.0', {
      commit: () => (++commits < 3 ? failing('E42', commits === 1 ? 'busy' : 'who knows')() : undefined),
    })
    const db = driver(url, {
      dialect: {
        name: 'mine',
        standardCode: ({ message }) => (message === 'busy' ? 'Neo.TransientError.Transaction.Outdated' : undefined),
        commitRefusals: ['Transaction.Outdated'],
      },
    })
    await expect(db.write('q')).rejects.toMatchObject({ name: 'OutcomeUnknownError', cause: { code: 'E42' } })
    expect([commits, dialectOf(await db.verify())]).toMatchObject([2, { name: 'mine', enforcesReadMode: false }])
  })

  test.for([
    ['falkordb', /'dialect' .* must be one of 'neo4j', .*'neptune'/],
    [{}, /with a name/],
    [{ name: 'mine', enforceReadMode: true }, /no option 'dialect.enforceReadMode'.*enforcesReadMode/],
    [{ name: 'mine', commitRefusals: 'all' }, /'dialect.commitRefusals' .* must be an array/],
  ] as const)('%j is refused', ([dialect, message]) => {
    expect(() => driver('bolt://127.0.0.1:1', { dialect: dialect as never })).toThrow(message)
  })
})

describe('an unknown server', () => {
  test('is believed about no failed commit', async () => {
    const { url } = await serverCalled(stranger, { commit: failing('Neo.TransientError.Transaction.DeadlockDetected') })
    const db = driver(url)
    await expect(db.write('q')).rejects.toMatchObject({ name: 'OutcomeUnknownError' })
    await expect(db.run('q')).rejects.toMatchObject({ name: 'OutcomeUnknownError' })
    expect(db.metrics().retries).toBe(0)
  })

  test('has its own transient errors left alone, since one may be a kill', async () => {
    const db = driver((await serverCalled(stranger, { run: failing('Some.TransientError.A.B') })).url)
    await expect(db.write('q')).rejects.toMatchObject({ name: 'TransientError', retryable: false })
  })

  test('never has a read committed', async () => {
    const server = await serverCalled(stranger)
    const db = driver(server.url)
    expect([await db.read('q').value(), await db.read((tx) => tx.run('q').value())]).toEqual([1, 1])
    expect(requests(server)).toBe('HELLO LOGON BEGIN RUN PULL ROLLBACK BEGIN RUN PULL ROLLBACK')
  })

  test.for([{ type: 'w' }, { type: 'rw', stats: { 'nodes-created': 1 } }])(
    'fails a read that ends in %j',
    async (summary) => {
      const server = await serverCalled(stranger, { run: () => ({ summary }) })
      const db = driver(server.url)
      const expected = { code: 'Neo.ClientError.Statement.AccessMode', outcome: 'rolled-back' }
      await expect(db.read('q')).rejects.toMatchObject(expected)
      await expect(db.begin({ mode: 'read' }).batch(['q', 'q'], { commit: true })).rejects.toMatchObject(expected)
      expect([requests(server).includes('COMMIT'), db.metrics().pool?.opened]).toEqual([false, 1])
    },
  )

  test('is not sent a read that a rollback would not undo, nor a name that it may misread', async () => {
    const server = await serverCalled(stranger)
    const db = driver(server.url)
    for (const text of ['/* x */ drop INDEX a', 'UNWIND [1] AS n CALL { CREATE () } IN TRANSACTIONS']) {
      await expect(db.read(text)).rejects.toMatchObject({
        code: 'Neo.ClientError.Statement.AccessMode',
        outcome: 'not-run',
      })
    }
    await expect(db.batch(['first', cypher`RETURN 1 AS ${cypher.name('a\\u0060')}`])).rejects.toThrow('\\u escape')
    await db.run("RETURN '\\u005C'")
    expect([requests(server), db.metrics().pool?.opened]).toEqual(['HELLO LOGON RUN PULL', 1])
  })

  test('keeps each connection to one database', async () => {
    const server = await serverCalled(stranger)
    const db = driver(server.url)
    for (const database of ['a', 'a', undefined, 'b']) await db.run('q', {}, { database })
    const runs = server.received.filter(({ name }) => name === 'RUN')
    expect(runs.map(({ connectionId }) => connectionId)).toEqual([1, 1, 2, 3])
  })

  test('leaves a write in doubt when it is aborted between rows', async () => {
    const db = driver((await serverCalled(stranger, { run: () => ({ columns: ['n'], rows: numbers(9) }) })).url)
    const controller = new AbortController()
    const result = db.run('q', {}, { fetchSize: 1, signal: controller.signal })
    await result.columns()
    controller.abort()
    await expect(result).rejects.toMatchObject({ name: 'OutcomeUnknownError' })
  })

  test('does not end the doubt about a once write by a claim, which takes no lock there', async () => {
    const { url } = await serverCalled(stranger, {
      run: ({ parameters }) => ({ columns: ['token'], rows: [[parameters.token ?? 1]] }),
      commit: ({ transaction, connection }) => (transaction.autoCommit ? undefined : connection.close()),
    })
    const write = driver(url).write((tx) => (tx.attempt === 1 ? tx.run('q') : Promise.reject(new Error('Own'))), {
      once: true,
    })
    await expect(write).rejects.toMatchObject({ name: 'OutcomeUnknownError' })
  })
})

describe("ArcadeDB's cluster, scripted", () => {
  const deadlock = 'Neo.TransientError.Transaction.DeadlockDetected'

  test.for([
    ['Neo.ClientError.Transaction.TransactionNotFound', 'Transaction not begun'],
    [deadlock, 'Transaction 7 is committed cluster-wide but the local apply failed (concurrent). Do NOT retry'],
    [deadlock, 'ALL quorum not reached after MAJORITY commit at logIndex=9'],
    [deadlock, 'Raft replication failed: x (entry was dispatched to Raft; outcome unknown)'],
  ] as const)('a commit that gets %s, %s, may be stored', async ([code, message]) => {
    const db = driver((await serverCalled('ArcadeDB', { commit: failing(code, message) })).url)
    await expect(db.write('q')).rejects.toMatchObject({ name: 'OutcomeUnknownError', cause: { code } })
    expect(db.metrics().retries).toBe(0)
  })
})

describe('Memgraph, scripted', () => {
  const clientError = 'Memgraph.ClientError.MemgraphError.MemgraphError'
  const transient = 'Memgraph.TransientError.MemgraphError.MemgraphError'

  // Memgraph is often started under Neo4j's name, and is then known only by its codes.
  describe.for(['Memgraph', 'Neo4j/5.2.0'])('called %s', (agent) => {
    test.for(['by another user.', 'because of transaction timeout.'])(
      'work aborted %s is not run again',
      async (why) => {
        const db = driver(
          (await serverCalled(agent, { run: failing(transient, `Transaction was asked to abort ${why}`) })).url,
        )
        await expect(db.write('q')).rejects.toMatchObject({ code: transient, retryable: false })
        await expect(db.read('q')).rejects.toMatchObject({ code: transient, retryable: false })
      },
    )

    test('a commit that a SYNC replica has not confirmed is not called rolled back', async () => {
      const message = 'Replication Exception: At least one SYNC replica has not confirmed committing last transaction.'
      const db = driver((await serverCalled(agent, { commit: failing(clientError, message) })).url)
      for (const write of [db.write('q'), db.run('q')])
        await expect(write).rejects.toMatchObject({ outcome: 'unknown' })
    })

    test('a serialization error at commit is retried', async () => {
      let commits = 0
      const commit = () =>
        ++commits === 1 ? failing(clientError, 'Unable to commit due to serialization error.')() : undefined
      await driver((await serverCalled(agent, { commit })).url).write('q')
      expect(commits).toBe(2)
    })
  })

  test.for([
    ['run', 'Write queries are forbidden on the replica instance.'],
    ['commit', 'Cannot commit because instance is not main anymore.'],
  ] as const)('an old main that fails the %s is left for the new one', async ([step, message]) => {
    const main = await serverCalled('Memgraph')
    let tables = 0
    const old = await serverCalled('Memgraph', {
      [step]: failing(clientError, message),
      route: () => (++tables === 1 ? {} : { writers: [main.address] }),
    })
    await driver(`neo4j://${old.address}`).write('q')
    expect([tables, fieldsOf(main, 'COMMIT').length]).toEqual([2, 1])
  })

  test('a once write that loses its key at the commit finds it taken', async () => {
    let owner: string | undefined
    const server = await serverCalled('Memgraph', {
      run: ({ parameters }) => ({ columns: ['token'], rows: [[owner ?? parameters.token ?? 1]] }),
      commit({ transaction }) {
        if (transaction.autoCommit || owner) return
        owner = 'another call/1'
        throw new BoltFailure(
          clientError,
          'Unable to commit due to unique constraint violation on :CypherwireOnce(key)',
        )
      },
    })
    await expect(driver(server.url).write('q', {}, { once: 'key' })).rejects.toMatchObject({
      name: 'AlreadyAppliedError',
    })
    expect(fieldsOf(server, 'RUN').map(([text]) => text)).toContain('CREATE INDEX ON :CypherwireOnce(key)')
  })

  test('a refused login asks the provider for another', async () => {
    const { url } = await serverCalled('Memgraph', {
      authenticate: ({ credentials }) =>
        credentials === 'new' ? undefined : failing('Memgraph.ClientError.Security.Unauthenticated')(),
    })
    const passwords = ['old', 'new']
    const db = driver(url, { auth: () => ({ username: 'u', password: passwords.shift() as string }) })
    expect(await db.read('q').value()).toBe(1)
  })

  test('a read gives its mode in BEGIN, and a listing stays outside a transaction', async () => {
    const server = await serverCalled('Memgraph', { run: () => ({ summary: { type: 'rw' } }) })
    const db = driver(server.url)
    await db.read('RETURN 1')
    await db.read('SHOW INDEX INFO')
    expect([requests(server), fieldsOf(server, 'BEGIN')]).toEqual([
      'HELLO LOGON BEGIN RUN PULL ROLLBACK RUN PULL',
      [[{ mode: 'r' }]],
    ])
  })

  test('a value that would make it hang up is refused by its path', async () => {
    const db = driver((await serverCalled('Memgraph')).url)
    await expect(db.run('q', { a: [{ b: Uint8Array.of(1) }] })).rejects.toThrow('$a[0].b is bytes')
    await expect(db.write('q', { at: new OffsetTime(1, 0, 0, 0, 0) })).rejects.toThrow('$at is an OffsetTime')
    expect([await db.run('q', { at: new LocalTime(1, 0, 0, 0) }).value(), db.metrics().pool?.opened]).toEqual([1, 1])
  })

  test('a schema command in a transaction points to run', async () => {
    const message = 'Index manipulation is not allowed in multicommand transactions.'
    const { url } = await serverCalled('Memgraph', { run: failing(clientError, message) })
    await expect(driver(url).write('CREATE INDEX ON :A')).rejects.toThrow(/use run\(\)/)
  })
})
