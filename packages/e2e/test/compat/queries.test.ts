import { describe, expect, test } from 'vitest'
import { servers, uniqueLabel } from '../support/servers.js'
import { compare, compat, official, openWith, outcome, scratchLabel } from './both.js'

const everyType = `RETURN 1 AS small, -9007199254740993 AS large, 1.0 AS whole, 0.1 AS float, 'ü😀' AS text, null AS none,
  true AS flag, [1, [2.5, {a: 3}]] AS list, {a: {b: [4]}} AS map, date('2024-02-29') AS date,
  date('-0044-03-15') AS ancient, localtime('12:00:01.5') AS localTime, time('23:59:59.999999999-03:30') AS time,
  localdatetime('1969-12-31T23:59:59.000000001') AS local, datetime('2024-07-01T12:00+05:45') AS offset,
  datetime('2024-07-01T12:00[Europe/Oslo]') AS zoned, duration('P14M3DT-0.25S') AS duration,
  point({x: 1, y: 2.5}) AS flat, point({longitude: 1, latitude: 2, height: 3}) AS high`

const modes = [{}, { disableLosslessIntegers: true }, { useBigInt: true }]

/** Without what changes from one run to the next. */
function steady(summary: compat.ResultSummary) {
  const { resultAvailableAfter, resultConsumedAfter, counters, ...rest } = summary
  return {
    ...rest,
    timings: [resultAvailableAfter.constructor.name, resultConsumedAfter.constructor.name],
    counters: [counters.updates(), counters.containsUpdates(), counters.systemUpdates()],
    flags: [counters.containsSystemUpdates(), summary.hasPlan(), summary.hasProfile()],
  }
}

describe.each(servers)('Neo4j $version', (server) => {
  describe.each([
    { wire: 'Bolt', url: server.boltUrl },
    { wire: 'HTTP', url: server.httpUrl },
  ])('over $wire gives what the official driver gives over Bolt', ({ url }) => {
    test.each(modes)('for every type, there and back, with %j', async (config) => {
      const [record] = await compare(
        async ({ driver }) => {
          const { records, keys } = await driver.executeQuery(everyType)
          const { large: _, ...row } = records[0].toObject()
          const echoed = await driver.executeQuery(`RETURN ${Object.keys(row).map((key) => `$${key} AS ${key}`)}`, row)
          return [records[0], keys, echoed.records]
        },
        { server, url, config },
      )
      expect(record.length).toBe(19)
    })

    test('for nodes, relationships and paths', async () => {
      const label = scratchLabel(server)
      await openWith(compat, server.boltUrl, {}, server).executeQuery(
        `CREATE (:${label} {n: 1, at: date('2020-01-01')})-[:A {w: 2}]->(:${label} {list: [1, 2]})<-[:B]-(:${label})`,
      )
      const query = `MATCH p = (a:${label})-[r:A]->()<-[:B]-() RETURN a, r, p, {nested: [a]} AS map`
      const records = await compare(async ({ session }) => (await session.run(query)).records, { server, url })
      expect(records[0].get('p').length).toBe(2)
    })
  })

  test.each(modes)('summaries agree with %j', async (config) => {
    const label = uniqueLabel()
    await compare(
      async ({ driver, session }) => {
        const summaries = []
        for (const query of [
          'RETURN $a AS a',
          'UNWIND [] AS a RETURN a',
          'CREATE (a {n: 1})-[r:R]->(b) DELETE r, a, b',
          `EXPLAIN MATCH (n:${label}) RETURN n`,
          'PROFILE UNWIND [1, 2] AS a RETURN a',
        ]) {
          const summary = steady((await session.run(query, { a: 1 })).summary)
          // The rest of a profile is the server's memory and timing.
          const figures = (plan) => plan && [plan.operatorType, plan.rows, plan.dbHits, plan.arguments.Rows]
          const profiles = summary.profile && [summary.plan, summary.profile, summary.queryProfile].map(figures)
          summaries.push(profiles ? { ...summary, plan: profiles, profile: 0, queryProfile: 0 } : summary)
        }
        return [summaries, await driver.getServerInfo(), await driver.getNegotiatedProtocolVersion()]
      },
      { server, config },
    )
  })

  test('errors from the server agree', async () => {
    const failures = await compare(
      async ({ driver }) => [
        await outcome(() => driver.executeQuery('RETURN range(1, 2, 0)')),
        await outcome(() => driver.executeQuery('RETURN {old}')),
        await outcome(() => driver.executeQuery('RETURN $missing', { missing: undefined })),
        await outcome(() => driver.executeQuery('CREATE ()', {}, { routing: 'READ' })),
        await outcome(() => driver.executeQuery('RETURN 1', {}, { database: 'nowhere' })),
      ],
      { server },
    )
    for (const { rejected } of failures) expect(rejected).toBeInstanceOf(compat.Neo4jError)
  })

  test('what the server supports agrees', () =>
    compare(
      async ({ neo4j, driver }) => [
        await driver.verifyConnectivity({ database: 'neo4j' }),
        await neo4j.hasReachableServer(server.boltUrl),
        driver.isEncrypted(),
        ...(await Promise.all([driver.supportsMultiDb(), driver.supportsSessionAuth()])),
        ...(await Promise.all([driver.supportsTransactionConfig(), driver.supportsUserImpersonation()])),
      ],
      { server },
    ))
})

test('parameters of every JavaScript kind arrive alike', async () => {
  class Account {
    id = 1
  }
  await compare(async ({ neo4j, session }) => {
    const value = {
      numbers: [1, neo4j.int(1), 1n, -0, Number.NaN, { low: 1, high: 0 }],
      gaps: [undefined, { gone: undefined }],
      bytes: Int8Array.of(-1, 2),
      iterables: [new Set([1]), new Map([['a', 1]]), Buffer.from([1]), Float32Array.of(0.5), [7].values()],
      instance: new Account(),
      halfAnEmoji: '\ud83d',
      zoneOnly: new neo4j.DateTime(2024, 7, 1, 12, 0, 0, 0, undefined, 'Europe/Oslo'),
      foreign: [official.int(5), new official.Date(2020, 1, 2), compat.int(6), new compat.Point(7203, 1, 2)],
    }
    return (await session.run('RETURN $value', { value, timeout: 'not an option' })).records
  })
})

test('bad calls fail alike', () =>
  compare(async ({ neo4j, driver, session }) => {
    const outcomes = []
    for (const call of [
      () => session.run(''),
      () => session.run(5),
      () => session.run('RETURN 1', [1]),
      () => session.run('RETURN 1', 'text'),
      () => session.run('RETURN 1', {}, { timeout: -1 }),
      () => session.run('RETURN 1', {}, { timeout: 'soon' }),
      () => session.run('RETURN 1', {}, { metadata: 1 }),
      () => driver.session({ fetchSize: 0 }),
      () => driver.session({ defaultAccessMode: 'both' }),
      () => driver.session({ bookmarks: 5 }),
      () => driver.executeQuery('RETURN 1', {}, { routing: 'both' }),
      () => driver.executeQuery('RETURN $node', { node: new neo4j.Node(1, [], {}) }),
      () => neo4j.resultTransformers.mapped({}),
      () => neo4j.driver('localhost'),
      () => neo4j.driver('bolt+s://localhost', undefined, { encrypted: true }),
      () => neo4j.driver('neo4j://localhost', undefined, { resolver: 1 }),
    ]) {
      outcomes.push(await outcome(call))
    }
    expect(outcomes.filter((outcome) => 'value' in outcome)).toEqual([])
    return outcomes
  }))

test('the transformers of executeQuery agree', () =>
  compare(async ({ neo4j, driver }) => {
    const { eager, first, mapped, summary } = neo4j.resultTransformers
    const run = (resultTransformer, last = 3) =>
      driver.executeQuery(`UNWIND range(1, ${last}) AS n RETURN n`, {}, { resultTransformer })
    const odd = (record) => (record.get('n').isOdd() ? record.get(0) : undefined)
    const whole = await run(eager())
    return [
      [whole instanceof neo4j.EagerResult, whole.keys, whole.records],
      [await run(first()), await run(first(), 0), await run(first(), 20_000)],
      steady(await run(summary(), 20_000)),
      { ...(await run(mapped({ map: odd }))), summary: undefined },
      await run(mapped({ collect: (records, summary, keys) => [records, summary.queryType, keys] })),
      await outcome(() => run(mapped({ map: (record) => record.get('other') }))),
    ]
  }))

test('a login is verified alike', async () => {
  const verdicts = await compare(async ({ neo4j, driver }) => [
    await driver.verifyAuthentication({ auth: neo4j.auth.basic(uniqueLabel(), 'wrong') }),
    await driver.verifyAuthentication(),
  ])
  expect(verdicts).toEqual([false, true])
})
