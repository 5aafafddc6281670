import { execFile } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { boltPatterns } from '@cypherwire/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { eventually } from '../support/eventually.js'
import { driver, fakeServer, fieldsOf, fillPool, never, proxyTo, requests } from './support.js'

/** Moves the wall clock alone, as a suspended process finds it on waking. */
function skipTime(milliseconds: number) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + milliseconds, shouldAdvanceTime: true })
  onTestFinished(() => void vi.useRealTimers())
}

test('is bounded, and serves callers in order', async () => {
  const server = await fakeServer()
  const db = driver(server.url, { pool: { maxSize: 1 } })
  const texts = Array.from({ length: 1100 }, (_, n) => `q${n}`)
  const results = texts.map((text) => db.run(text))
  await eventually(() => db.metrics().pool?.waiting).toBeGreaterThan(0)
  await results[0]
  await Promise.all([db.run('newcomer'), ...results])
  expect(fieldsOf(server, 'RUN').map(([text]) => text)).toEqual([...texts, 'newcomer'])
  const counts = { inUse: 0, idle: 1, waiting: 0 }
  expect(db.metrics().pool).toEqual({ ...counts, opened: 1, closed: 0, servers: { [server.address]: counts } })
})

test('its timeout names the holders, and its events tell the story', async () => {
  const db = driver((await fakeServer()).url, { pool: { maxSize: 2, acquireTimeout: 30 } })
  const actions: string[] = []
  db.on('pool', ({ action }) => actions.push(action))
  const holders = [db.begin(), db.begin()]
  await holders[0]?.run('MATCH (a)\n  RETURN a', { password: 'secret' })
  await holders[1]?.start()
  const error = await db.read('q').catch((failure) => failure)
  expect(error).toMatchObject({ name: 'ConnectionError', code: 'Cypherwire.PoolTimeout', retryable: false })
  expect(error.message).toMatch(/2 connections are held.*\n {2}for \d+ ms by MATCH \(a\) RETURN a\n.*start\(\)$/)
  for (const holder of holders) await holder.rollback()
  await db.close()
  expect(actions.join(' ')).toBe('open acquire open acquire wait timeout release release close close')
})

test('replaces a connection that is too old, or that the server has closed', async () => {
  const server = await fakeServer()
  const db = driver(server.url, { retry: false })
  await db.run('q')
  skipTime(3_600_001)
  await db.run('q')
  expect(db.metrics().pool).toMatchObject({ opened: 2, closed: 1 })
  for (const connection of [...server.connections]) connection.close()
  await eventually(() => db.metrics().pool?.idle).toBe(0)
  expect(await db.run('q').value()).toBe(1)
})

test('checks a connection that has been idle, with one RESET', async () => {
  const server = await fakeServer()
  const db = driver(server.url)
  await db.run('q')
  skipTime(1000)
  await db.run('q')
  expect(requests(server)).toBe('HELLO LOGON RUN PULL RESET RUN PULL')
})

test('idle connections let the process end', async () => {
  const { url } = await fakeServer()
  const program = `import { connect } from 'cypherwire'
    const db = connect('${url}')
    console.log(await db.run('q').value(), await db.write('q').value())`
  const flags = ['--input-type=module', '--eval', program]
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: import.meta.dirname, timeout: 25_000 })
  expect(stdout.trim()).toBe('1 1')
})

test('a close that runs out of time ends running, waiting and connecting work', async () => {
  let logins = 0
  const server = await fakeServer({ authenticate: () => (++logins > 1 ? never() : undefined) })
  const db = driver(server.url, { pool: { maxSize: 2 } })
  const results = Promise.allSettled([db.read('hang'), db.read('hang'), db.read('hang')])
  await eventually(() => logins === 2 && requests(server)).toContain('PULL')
  await db.close({ timeout: 10 })
  expect((await results).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected'])
  await eventually(() => server.connections).toEqual([])
})

// Each would take minutes if it went wrong, so the test's own time limit is the check.
describe('dead connections, with default settings', () => {
  test('a pool full of them costs one check', async () => {
    const proxy = await proxyTo((await fakeServer()).url)
    const db = driver(proxy.url, { retry: false })
    await fillPool(db, 30)
    proxy.blackHole()
    skipTime(60_000)
    expect(await db.run('q').value()).toBe(1)
    await eventually(() => db.metrics().pool).toMatchObject({ opened: 31, closed: 30 })
  })

  test('a caller that gives up during that check still spares the next', async () => {
    const proxy = await proxyTo((await fakeServer()).url)
    const db = driver(proxy.url, { retry: false })
    await fillPool(db, 30)
    proxy.blackHole()
    skipTime(60_000)
    await expect(db.run('q', {}, { timeout: 400 })).rejects.toMatchObject({ name: 'TimeoutError' })
    await eventually(() => db.metrics().pool).toMatchObject({ idle: 0, closed: 30 })
  })
})

test('a server that stalls as a whole for some seconds loses no query', async () => {
  const server = await fakeServer({ run: ({ text }) => (text === 'slow' ? sleep(1000, {}) : {}) })
  const proxy = await proxyTo(server.url)
  const db = driver(proxy.url, { retry: false })
  await fillPool(db, 2)
  proxy.inject({ action: 'stall' })
  const slow = db.run('slow').list()
  await sleep(4000)
  proxy.heal()
  expect(await slow).toEqual([])
})

describe('silence', () => {
  test('of the whole network ends the query', async () => {
    const server = await fakeServer()
    const proxy = await proxyTo(server.url)
    const db = driver(proxy.url, { silenceTimeout: 100 })
    const result = db.run('hang').catch((error) => error)
    await eventually(() => requests(server)).toContain('PULL')
    proxy.inject({ action: 'blackHole' })
    expect(await result).toMatchObject({ name: 'OutcomeUnknownError', cause: { code: 'Cypherwire.ServerSilent' } })
  })

  test('of a slow query on a server that answers is left alone', async () => {
    let finish = (_: object) => {}
    const server = await fakeServer({ run: () => new Promise((resolve) => (finish = resolve)) })
    const proxy = await proxyTo(server.url)
    const result = driver(proxy.url, { silenceTimeout: 50 }).run('q').value()
    await eventually(() => proxy.stats().connections).toBeGreaterThan(3)
    const refusal = proxy.inject({ action: 'cut', connections: 'new' })
    await eventually(() => refusal.strikes).toBeGreaterThan(1)
    finish({ columns: ['n'], rows: [[1]] })
    expect(await result).toBe(1)
    expect(requests(server)).toBe('HELLO LOGON RUN PULL')
  })

  const hinting = { hints: { 'connection.recv_timeout_seconds': 1 } }

  test("of one connection ends at the server's hint", async () => {
    const proxy = await proxyTo((await fakeServer(hinting)).url)
    proxy.inject({ action: 'blackHole', at: boltPatterns.RUN })
    await expect(driver(proxy.url, { retry: false }).read('q')).rejects.toThrow(/promises a sign of life/)
  })

  test('is broken by keep-alives, and does not count while no reply is owed', async () => {
    const server = await fakeServer({
      ...hinting,
      async run({ connection }) {
        for (let beat = 0; beat < 15; beat++) connection.write(await sleep(100, Uint8Array.of(0, 0)))
        return {}
      },
    })
    const db = driver(server.url, { retry: false })
    const idle = db.begin()
    await idle.start()
    await db.run('q')
    await idle.commit()
    expect(db.metrics().pool?.closed).toBe(0)
  })
})
