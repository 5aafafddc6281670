import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { startProxy } from '@cypherwire/testing'
import { concat, defer, firstValueFrom, lastValueFrom, materialize, Observable, take, throwError, toArray } from 'rxjs'
import { expect, onTestFinished, test } from 'vitest'
import { primary } from '../support/servers.js'
import { compare, compat, openWith, outcome, scratchLabel, takeCount } from './both.js'

const upTo = (last: number) => `UNWIND range(1, ${last}) AS n RETURN n`
const failsAtThird = 'UNWIND [1, 1, 0] AS n RETURN range(1, 2, n)'

/** All that an observable emits, and how it ends. */
async function events(observable) {
  const notifications = await lastValueFrom(observable.pipe(materialize(), toArray()))
  return notifications.map(({ kind, value, error }) => error ?? value?.queryType ?? value ?? kind)
}

test.each([upTo(3), failsAtThird, 'no Cypher'])('the observables of %s agree in every order', (query) =>
  compare(async ({ driver }) => {
    const session = driver.rxSession()
    const seen = []
    for (const first of ['keys', 'records', 'consume']) {
      for (const second of ['keys', 'records', 'consume']) {
        const result = session.run(query)
        const pair = [await events(result[first]()), await events(result[second]())]
        await events(result.consume())
        // A summary may skip the record that fails. After failed keys, neo4j-driver's records hide the reason.
        if (query === upTo(3) || first === 'records') seen.push([first, second, pair])
      }
    }
    return [seen, await events(session.close()), session.run(query).keys() instanceof Observable]
  }),
)

test('nothing runs without a subscriber, a statement runs once, and leaving keeps its effects', async () => {
  const label = scratchLabel()
  const counts = await compare(async ({ driver }) => {
    const result = driver.rxSession({ fetchSize: 2 }).run(`UNWIND range(1, 50) AS n CREATE (:${label}) RETURN n`)
    const records = result.records()
    const before = await takeCount(driver, label)
    await events(concat(result.keys(), records.pipe(take(1)), result.consume(), result.consume()))
    return [before, await takeCount(driver, label)]
  })
  expect(counts).toEqual([0, 50])
})

test.each([
  ['commit', 1],
  ['rollback', 0],
  ['close', 0],
])('a transaction agrees after %s', async (ending, expected) => {
  const label = scratchLabel()
  const [count] = await compare(async ({ driver }) => {
    const session = driver.rxSession()
    const tx = await firstValueFrom(session.beginTransaction())
    const seen = [await events(session.beginTransaction()), await events(tx.run(`CREATE (:${label})`).consume())]
    const end = tx[ending]()
    seen.push(tx.isOpen(), await events(end), tx.isOpen(), session.lastBookmarks().length)
    for (const late of [tx.commit(), tx.rollback(), tx.close(), tx.run('RETURN 1').records()])
      seen.push(await events(late))
    return [await takeCount(driver, label), seen, await outcome(() => session.beginTransaction({ timeout: 'soon' }))]
  })
  expect(count).toBe(expected)
})

test('a transaction function commits, is retried, and rolls back when it fails or its subscriber leaves', async () => {
  const label = scratchLabel()
  const counts = await compare(async ({ neo4j, driver }) => {
    const write = async (rest, operator = (values) => values) => {
      const session = driver.rxSession()
      const work = (tx) => concat(tx.run(`CREATE (:${label}) RETURN 1`).records(), defer(rest))
      const seen = await events(session.executeWrite(work).pipe(operator))
      await events(session.close())
      return { seen, count: await takeCount(driver, label) }
    }
    let attempts = 0
    const retryable = new neo4j.Neo4jError('mine', 'SessionExpired')
    return [
      await write(() => ['done']),
      await write(() => (++attempts < 2 ? throwError(() => retryable) : ['done'])),
      await write(() => throwError(() => new RangeError('mine'))),
      await write(() => ['unseen'], take(1)),
    ]
  })
  expect(counts.map(({ count }) => count)).toEqual([1, 1, 0, 0])
})

test('push gives one record at a time, and resume the rest', async () => {
  const counts = await compare(async ({ driver }) => {
    const result = driver.rxSession().run(upTo(6))
    const seen = []
    result.pause()
    const ended = result.records().forEach((record) => void seen.push(record))
    await expect.poll(() => seen.length, { timeout: 20_000 }).toBe(1)
    const counts = []
    for (const _ of [1, 2]) counts.push(await result.push().then(() => seen.length))
    await driver.executeQuery('RETURN 1')
    counts.push(seen.length)
    await Promise.all([result.resume(), ended])
    return [...counts, seen.length]
  })
  expect(counts).toEqual([2, 3, 3, 6])
})

test('a paused result holds the server back, and leaving it frees the session', async () => {
  const proxy = await startProxy(primary.boltUrl)
  onTestFinished(() => proxy.close())
  const driver = openWith(compat, proxy.url, { fetchSize: 10 })
  const session = driver.rxSession()
  const result = session.run(upTo(1_000_000))
  let seen = 0
  const subscription = result.records().subscribe(() => ++seen === 25 && result.pause())
  await expect.poll(() => seen, { timeout: 20_000 }).toBe(25)
  for (let turn = 0; turn < 5; turn++) await driver.executeQuery('RETURN 1')
  subscription.unsubscribe()
  expect(await events(session.run(upTo(1)).records())).toHaveLength(2)
  expect([seen, proxy.stats().bytesToClient < 20_000]).toEqual([25, true])
})

test('the built package loads RxJS at the first rxSession, and not before', async () => {
  const program = `
    const isLoaded = () => Object.keys(require.cache).some((path) => path.includes('rxjs/dist'))
    import('neo4j-driver').then(async ({ driver }) => {
      const drivers = [driver, require('neo4j-driver').driver].map((open) => open(process.argv[1]))
      const before = isLoaded()
      const kinds = drivers.map((driver) => driver.rxSession().close() instanceof require('rxjs').Observable)
      console.log(JSON.stringify([before, isLoaded(), ...kinds]))
    })`
  const cwd = fileURLToPath(new URL('../../../compat-ecosystem', import.meta.url))
  const { stdout } = await promisify(execFile)(process.execPath, ['-e', program, primary.boltUrl], { cwd })
  expect(JSON.parse(stdout)).toEqual([false, true, true, true])
})
