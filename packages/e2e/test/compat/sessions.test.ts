import { describe, expect, test } from 'vitest'
import { primary } from '../support/servers.js'
import { compare, outcome, scratchLabel, takeCount } from './both.js'

const upTo = (last: number) => `UNWIND range(1, ${last}) AS n RETURN n`
const failsAtThird = 'UNWIND [1, 1, 0] AS n RETURN range(1, 2, n)'
const rows = async (result) => (await result).records

describe('a result behaves as the official one', () => {
  test('when awaited, and asked again', () =>
    compare(async ({ session }) => {
      const result = session.run({ text: 'UNWIND $list AS n RETURN n', parameters: { list: [1, 2] } })
      const before = [String(result), result.isOpen(), await result.keys()]
      const whole = await result
      return [
        ...[before, Object.keys(whole), whole.records, whole === (await result), result.isOpen()],
        ...[whole.summary === (await result.summary()), whole.summary.query],
        await outcome(() => result[Symbol.asyncIterator]().next()),
        await new Promise((onCompleted) => result.subscribe({ onCompleted })).then(() => 'completed'),
      ]
    }))

  test('when iterated by hand', () =>
    compare(
      async ({ session }) => {
        const iterator = session.run(upTo(5))[Symbol.asyncIterator]()
        const steps = []
        for (const name of ['peek', 'next', 'next', 'peek', 'next', 'return', 'next', 'peek']) {
          const { done, value } = await iterator[name]()
          steps.push(done ? value.queryType : value)
        }
        return steps
      },
      { session: { fetchSize: 2 } },
    ))

  test('when subscribed to', async () => {
    const [good, bad] = await compare(async ({ session }) => {
      const watch = (query) =>
        new Promise((resolve) => {
          const events = []
          session.run(query).subscribe({
            onKeys: (keys) => events.push(keys),
            onNext: (record) => events.push(record),
            onCompleted: (summary) => resolve([...events, summary.queryType]),
            onError: (error) => resolve([...events, error]),
          })
        })
      return [await watch(upTo(3)), await watch(failsAtThird), await watch('no Cypher')]
    })
    expect([good.length, bad.length]).toEqual([5, 4])
  })

  test('when it fails after some records', () =>
    compare(async ({ session }) => {
      const seen = []
      const end = await outcome(async () => {
        for await (const record of session.run(failsAtThird)) seen.push(record)
      })
      return [seen, end, await outcome(() => session.run(failsAtThird).summary()), await rows(session.run(upTo(1)))]
    }))

  test('when a write is left early: its effects are kept', async () => {
    const label = scratchLabel()
    const count = await compare(
      async ({ driver, session }) => {
        const create = `UNWIND range(1, 50) AS n CREATE (:${label}) RETURN n`
        for await (const _ of session.run(create)) break
        await session.run(create).summary()
        return takeCount(driver, label)
      },
      { session: { fetchSize: 2 } },
    )
    expect(count).toBe(100)
  })

  test('when only the summary of a long read is wanted', async () => {
    const agent = await compare(async ({ session }) => (await session.run(upTo(500)).summary()).server.agent, {
      session: { defaultAccessMode: 'READ', fetchSize: 10 },
    })
    expect(agent).toMatch(/^Neo4j\//)
  })

  test('when its transaction runs a query inside a loop over it', async () => {
    const pairs = await compare(
      ({ session }) =>
        session.executeRead(async (tx) => {
          const pairs = []
          for await (const outer of tx.run(upTo(7))) pairs.push([outer, await rows(tx.run(upTo(3)))])
          return pairs
        }),
      { session: { fetchSize: 2 } },
    )
    expect(pairs).toHaveLength(7)
  })
})

describe('a transaction behaves as the official one', () => {
  const afterEnd = async (tx) => [
    tx.isOpen(),
    await outcome(() => tx.commit()),
    await outcome(() => tx.rollback()),
    await outcome(() => tx.run('RETURN 1')),
    await outcome(() => tx.close()),
  ]

  test.each([
    ['commit', 2],
    ['rollback', 0],
    ['close', 0],
  ])('after %s', async (ending, expected) => {
    const label = scratchLabel()
    const [count] = await compare(async ({ driver, session }) => {
      const tx = session.beginTransaction()
      const atOnce = [tx.isOpen(), 'session' in tx, 'beginTransaction' in tx]
      await Promise.all([tx.run(`CREATE (:${label})`), tx.run(`CREATE (:${label})`)])
      await (await tx)[ending]()
      return [await takeCount(driver, label), atOnce, await afterEnd(tx), session.lastBookmarks().length]
    })
    expect(count).toBe(expected)
  })

  test('after a failed statement', () =>
    compare(async ({ session }) => {
      const tx = await session.beginTransaction()
      return [
        await outcome(() => tx.run('RETURN range(1, 2, 0)')),
        await afterEnd(tx),
        await rows(session.run(upTo(1))),
      ]
    }))

  test('when a failed statement was never awaited', () =>
    compare(async ({ session }) => {
      const tx = await session.beginTransaction()
      tx.run('RETURN range(1, 2, 0)')
      return [
        await outcome(() => tx.commit()),
        await outcome(() => session.executeWrite((tx) => void tx.run('RETURN range(1, 2, 0)'))),
      ]
    }))

  test('when it cannot begin', () =>
    compare(
      async ({ session }) => {
        const tx = session.beginTransaction()
        return [await outcome(() => tx), tx.isOpen()]
      },
      { session: { database: 'nowhere' } },
    ))

  test('with metadata and a timeout', async () => {
    const [metadata] = await compare(async ({ neo4j, session }) => {
      const config = { metadata: { app: 'compat', n: neo4j.int(1), f: 1 }, timeout: neo4j.int(20_000) }
      return [
        await rows(session.run('CALL tx.getMetaData()', {}, config)),
        await session.executeRead((tx) => rows(tx.run('CALL tx.getMetaData()')), { ...config, timeout: undefined }),
      ]
    })
    expect(metadata[0].get(0).app).toBe('compat')
  })

  test('when its function throws, catches a failure, or asks for a retry', async () => {
    const label = scratchLabel()
    const [count, , , attempts] = await compare(async ({ neo4j, driver, session }) => {
      const write = (finish) =>
        outcome(() => session.executeWrite((tx) => tx.run(`CREATE (:${label})`).then(() => finish(tx))))
      let attempts = 0
      const outcomes = [
        await write(() => Promise.reject(new RangeError('mine'))),
        await write((tx) => tx.run('RETURN range(1, 2, 0)').catch(() => 'caught')),
        await write(() => (++attempts < 2 ? Promise.reject(new neo4j.Neo4jError('m', 'SessionExpired')) : attempts)),
      ]
      return [await takeCount(driver, label), ...outcomes]
    })
    expect([count, attempts]).toEqual([1, { value: 2 }])
  })
})

describe('a session behaves as the official one', () => {
  test('while a transaction is open', () =>
    compare(async ({ session }) => {
      await session.beginTransaction()
      return [
        await outcome(() => session.beginTransaction()),
        await outcome(() => session.executeRead(() => 1)),
        await outcome(() => session.run('RETURN 1')),
      ]
    }))

  test('once closed', async () => {
    const label = scratchLabel()
    const [count] = await compare(async ({ driver, session }) => {
      await session.beginTransaction().run(`CREATE (:${label})`)
      await session.close()
      return [
        await takeCount(driver, label),
        await outcome(() => session.run('RETURN 1')),
        await outcome(() => session.beginTransaction()),
        await outcome(() => session.executeWrite(() => 1)),
        await outcome(() => session.close()),
      ]
    })
    expect(count).toBe(0)
  })

  test('when closed while its query waits for a lock', async () => {
    const label = scratchLabel()
    const kind = await compare(async ({ driver, session }) => {
      await driver.executeQuery(`MERGE (:${label})`)
      const holder = driver.session()
      await holder.beginTransaction().run(`MATCH (n:${label}) SET n.held = true`)
      const text = `MATCH (n:${label}) SET n.waited = true`
      const waiting = outcome(() => session.run(text))
      const blocked = 'SHOW TRANSACTIONS YIELD currentQuery, status WHERE currentQuery = $text AND status <> "Running"'
      await expect.poll(() => rows(driver.executeQuery(blocked, { text })), { timeout: 20_000 }).toHaveLength(1)
      await session.close()
      const { rejected } = await waiting.finally(() => holder.close())
      // The official driver passes on the server's own code, which depends on what the query was doing.
      return rejected.code.replace(/(Terminated|LockClientStopped)$/, 'stopped')
    })
    expect(kind).toBe('Neo.ClientError.Transaction.stopped')
  })

  test('with a bookmark manager', async () => {
    const label = scratchLabel()
    const sizes = await compare(async ({ neo4j, driver, session }) => {
      await session.run(`CREATE (:${label})`)
      const sets = []
      const bookmarkManager = neo4j.bookmarkManager({
        initialBookmarks: session.lastBookmarks(),
        bookmarksConsumer: async (bookmarks) => void sets.push([...bookmarks]),
      })
      const managed = driver.session({ bookmarkManager })
      await managed.run(`CREATE (:${label})`)
      await managed.executeWrite((tx) => tx.run(`CREATE (:${label})`))
      const tx = managed.beginTransaction()
      await tx.run(`CREATE (:${label})`)
      await tx.commit()
      expect(sets.at(-1)).toEqual(managed.lastBookmarks())
      await driver.executeQuery(`CREATE (:${label})`, {}, { bookmarkManager })
      await driver.executeQuery(`CREATE (:${label})`, {}, { bookmarkManager: null })
      const shared = [...(await driver.executeQueryBookmarkManager.getBookmarks())]
      return [new Set(sets.flat()).size, sets.map((set) => set.length), shared]
    })
    expect(sizes).toEqual([4, [1, 1, 1, 1], []])
  })

  test('with a notification filter', async () => {
    const counts = await compare(async ({ driver }) => {
      const count = async (notificationFilter) => {
        const { summary } = await driver.session({ notificationFilter }).run('EXPLAIN MATCH (n:NoSuchLabel) RETURN n')
        return summary.notifications.length
      }
      return [
        await count(undefined),
        await count({ minimumSeverityLevel: 'OFF' }),
        await count({ disabledCategories: ['UNRECOGNIZED'] }),
        await count({ disabledClassifications: ['HINT'] }),
      ]
    })
    expect(counts).toEqual([1, 0, 0, 1])
  })

  test('under a neo4j:// URL', () =>
    compare(({ session }) => session.executeWrite((tx) => rows(tx.run(upTo(2)))), {
      server: { ...primary, boltUrl: primary.boltUrl.replace('bolt:', 'neo4j:') },
    }))
})
