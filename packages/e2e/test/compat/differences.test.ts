import { boltPatterns, startProxy } from '@cypherwire/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { primary, uniqueLabel } from '../support/servers.js'
import { compat as neo4j, openWith, scratchLabel } from './both.js'

const open = (config = {}, url = primary.boltUrl) => openWith(neo4j, url, config)
const upTo = (last: number) => `UNWIND range(1, ${last}) AS n RETURN n`
const countOf = async (label: string) =>
  (await open().executeQuery(`MATCH (n:${label}) RETURN count(n)`)).records[0].get(0).toNumber()

async function proxied(config = {}) {
  const proxy = await startProxy(primary.boltUrl)
  onTestFinished(() => proxy.close())
  return { proxy, driver: open(config, proxy.url) }
}

describe('when the reply to a commit is lost', () => {
  test.each([
    ['executeQuery', (driver, query) => driver.executeQuery(query)],
    ['executeWrite', (driver, query) => driver.session().executeWrite((tx) => tx.run(query))],
    ['writeTransaction', (driver, query) => driver.session().writeTransaction((tx) => tx.run(query))],
    [
      'commit',
      (driver, query) => {
        const tx = driver.session().beginTransaction()
        tx.run(query)
        return tx.commit()
      },
    ],
  ])('%s writes once, and says that it cannot know', async (_, write) => {
    const label = scratchLabel()
    const { proxy, driver } = await proxied()
    proxy.inject({ action: 'cut', at: boltPatterns.COMMIT, when: 'reply' })
    const error = await write(driver, `CREATE (:${label})`).catch((error) => error)
    expect(error).toBeInstanceOf(neo4j.Neo4jError)
    expect(error).toMatchObject({ code: 'Cypherwire.OutcomeUnknown', gqlStatus: '08007', retryable: false })
    expect(await countOf(label)).toBe(1)
  })
})

test('a write whose connection is lost before its commit is rerun, and the retry is logged', async () => {
  const label = scratchLabel()
  const lines = []
  const { proxy, driver } = await proxied({ logging: { level: 'debug', logger: (...line) => lines.push(line) } })
  const fault = proxy.inject({ action: 'cut', at: label, when: 'reply' })
  await driver.executeQuery(`CREATE (:${label} {secret: $secret})`, { secret: 'hunter2' })
  expect([fault.strikes, await countOf(label)]).toEqual([1, 1])
  expect(lines.filter(([level]) => level === 'warn')).toEqual([['warn', expect.stringContaining('Attempt 1 failed')]])
  expect(JSON.stringify(lines)).not.toMatch(new RegExp(`hunter2|${primary.password}`))
})

test.each(['bolt', 'neo4j', 'http'])('an unreachable server is ServiceUnavailable under %s://', async (scheme) => {
  const { proxy } = await proxied()
  proxy.inject({ action: 'cut' })
  const url = `${scheme}://${proxy.address}`
  const driver = open({ maxTransactionRetryTime: 0 }, url)
  const unavailable = { name: 'Neo4jError', code: neo4j.error.SERVICE_UNAVAILABLE, retryable: true }
  await expect(neo4j.hasReachableServer(url)).rejects.toMatchObject(unavailable)
  await expect(driver.executeQuery('RETURN 1', {}, { routing: 'READ' })).rejects.toMatchObject(unavailable)
})

test('a signal stops executeQuery with its reason, and nothing is written', async () => {
  const label = scratchLabel()
  const controller = new AbortController()
  const resultTransformer = async (result) => {
    await result
    controller.abort(new RangeError('enough'))
  }
  const config = { signal: controller.signal, resultTransformer }
  await expect(open().executeQuery(`CREATE (:${label})`, {}, config)).rejects.toThrow(RangeError)
  await expect(open().executeQuery(`CREATE (:${label})`, {}, { signal: controller.signal })).rejects.toThrow('enough')
  expect(await countOf(label)).toBe(0)
})

test('sessions that are never closed do not drain the pool', async () => {
  const driver = open({ maxConnectionPoolSize: 2, connectionAcquisitionTimeout: 20_000 })
  const unread = Array.from({ length: 20 }, () => driver.session().run('RETURN 1'))
  expect((await unread[19]).records).toHaveLength(1)
})

test('verifyAuthentication tries the login that it is given, even when a connection is open', async () => {
  const driver = open()
  await driver.verifyConnectivity()
  expect(await driver.verifyAuthentication({ auth: neo4j.auth.basic(uniqueLabel(), 'wrong') })).toBe(false)
})

test('a full pool times out', async () => {
  const driver = open({ maxConnectionPoolSize: '1', connectionAcquisitionTimeout: 1500 })
  await driver.session().beginTransaction()
  await expect(driver.executeQuery('RETURN 1')).rejects.toMatchObject({ code: 'N/A', retryable: false })
})

test('a slow reader holds the server back, and leaving ends the read', async () => {
  const { proxy, driver } = await proxied({ fetchSize: 10 })
  const session = driver.session({ defaultAccessMode: 'READ' })
  for await (const _ of session.run(upTo(1_000_000))) {
    for (let turn = 0; turn < 5; turn++) await driver.executeQuery('RETURN 1')
    break
  }
  expect((await session.run(upTo(1))).records).toHaveLength(1)
  expect(proxy.stats().bytesToClient).toBeLessThan(20_000)
})

test('queries on one session run in call order, and none loses a record', async () => {
  const label = scratchLabel()
  const session = open({ fetchSize: 2 }).session()
  const unread = session.run(`UNWIND range(1, 50) AS n CREATE (:${label}) RETURN n`)
  const [counted] = (await session.run(`MATCH (n:${label}) RETURN count(n)`)).records
  expect([counted.get(0).toNumber(), (await unread).records.length]).toEqual([50, 50])
})

test('records are never cut short in silence', async () => {
  const session = open({ fetchSize: 2 }).session()
  const [outlived] = await session.executeRead((tx) => [tx.run(upTo(50))])
  expect((await outlived).records).toHaveLength(50)

  const skipped = open().session().run(upTo(100_000))
  await skipped.summary()
  await expect(skipped).rejects.toThrow('already consumed')

  const missed = open().session().run(upTo(20_000))
  await new Promise((onCompleted) => missed.subscribe({ onNext() {}, onCompleted }))
  await expect(missed).rejects.toThrow('already consumed')

  const iterated = session.run(upTo(50))
  let seen = 0
  for await (const _ of iterated) if (++seen === 1) await iterated.summary()
  expect(seen).toBe(50)
})

test('closing a session waits for a commit that was not awaited', async () => {
  const label = scratchLabel()
  const session = open().session()
  const tx = session.beginTransaction()
  tx.run(`CREATE (:${label})`)
  const committed = tx.commit()
  await session.close()
  await committed
  expect(await countOf(label)).toBe(1)
})

test('a bookmark manager that fails after a commit does not make the write look failed', async () => {
  const label = scratchLabel()
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const failure = new Error('The store is down')
  const bookmarkManager = neo4j.bookmarkManager({ bookmarksConsumer: () => Promise.reject(failure) })
  await open().executeQuery(`CREATE (:${label})`, {}, { bookmarkManager })
  expect(await countOf(label)).toBe(1)
  expect(logged).toHaveBeenCalledExactlyOnceWith(expect.any(String), failure)
})

describe('a parameter that cannot be sent', () => {
  const loop = { a: undefined, b: undefined }
  loop.a = loop.b = loop

  test.each([
    ['a cycle', loop],
    ['a bigint past 64 bits', 2n ** 64n],
    ['a function', () => {}],
    ['31 February', new neo4j.Date(2020, 2, 31)],
    ['an invalid Date', new Date(Number.NaN)],
  ])('such as %s is named, and nothing in its transaction commits', async (_, bad) => {
    const label = scratchLabel()
    const session = open().session()
    const work = (tx) => {
      tx.run(`CREATE (:${label})`)
      tx.run('RETURN $bad', { bad })
    }
    await expect(session.run('RETURN $bad', { bad })).rejects.toThrow('$bad')
    await expect(session.executeWrite(work)).rejects.toThrow('$bad')
    const tx = session.beginTransaction()
    work(tx)
    await expect(tx.commit()).rejects.toThrow('$bad')
    expect(await countOf(label)).toBe(0)
  })
})

test('a JavaScript Date is sent as a DateTime, and __proto__ is an ordinary key', async () => {
  const map = JSON.parse('{"__proto__": {"a": 1}}')
  const { records } = await open().executeQuery('RETURN $at AS at, $map AS __proto__', { at: new Date(0), map })
  expect(String(records[0].get('at'))).toBe('1970-01-01T00:00:00Z')
  expect(Object.entries(records[0].toObject())[1]).toEqual(['__proto__', map])
})

test('an error has the stack of its call', async () => {
  const faultyCaller = () => open().session().run('RETURN range(1, 2, 0)')
  expect((await faultyCaller().catch((error) => error)).stack).toContain('faultyCaller')
})

test('a token manager is asked again when the server refuses its login', async () => {
  const tokens = [neo4j.auth.basic(uniqueLabel(), 'wrong'), neo4j.auth.basic(primary.username, primary.password)]
  const driver = neo4j.driver(
    primary.boltUrl,
    neo4j.authTokenManagers.basic({ tokenProvider: async () => tokens.shift() }),
  )
  onTestFinished(() => driver.close())
  expect((await driver.executeQuery('RETURN 1')).records).toHaveLength(1)
  expect(tokens).toEqual([])
})

test('over HTTP there is no version of Bolt, and a transaction still takes its config', async () => {
  const driver = open({}, primary.httpUrl)
  await expect(driver.getNegotiatedProtocolVersion()).rejects.toThrow('speaks HTTP')
  expect(await driver.supportsTransactionConfig()).toBe(true)
  const transactionConfig = { metadata: { app: 'compat' }, timeout: 20_000 }
  const { records } = await driver.executeQuery('CALL tx.getMetaData()', {}, { transactionConfig })
  expect(records[0].get(0)).toMatchObject({ app: 'compat' })
})

test('a resolver chooses the router', async () => {
  const { proxy } = await proxied()
  const asked = []
  const resolver = (address) => {
    asked.push(address)
    return [new URL(primary.boltUrl).host]
  }
  await open({ resolver }, `neo4j://${proxy.address}`).getServerInfo()
  expect(asked).toContain(proxy.address)
})
