import { connect as connectSocket } from 'node:net'
import { pipeline } from 'node:stream'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { driver, fillPool } from '../bolt/support.js'
import { listen } from '../http/support.js'
import { open, primary } from '../support/servers.js'

// TLS and a short expiry cannot be had from the shared servers.
const idleSeconds = 4
const apis = ['transactional', 'query']
const manyRows = 'UNWIND range(1, 1000) AS x RETURN x, $text AS text'
const countWriters = 'SHOW TRANSACTIONS YIELD activeLockCount AS locks WHERE locks > 0 RETURN count(*)'
let server: Neo4jServer
beforeAll(async () => {
  const config = {
    'server.http.transaction_idle_timeout': `${idleSeconds}s`,
    'server.queryapi.transaction_idle_timeout': `${idleSeconds}s`,
  }
  server = await startNeo4j({ version: primary.version, tls: { requireClientCertificate: true }, config })
  // A new server loads its TLS, login and planner code on first use. That can outlast a test, or the idle time.
  await using bolt = connect(server.boltUrl.replace('bolt', 'bolt+ssc'), {
    auth: login(),
    tls: { clientCertificate: server.clientCertificate },
    connectTimeout: Infinity,
    silenceTimeout: Infinity,
    retry: { maxTime: 240_000 },
  })
  await bolt.read(manyRows, { text: '' })
  for (const api of apis) {
    await using db = connect(server.httpUrl, { auth: login(), http: { api }, silenceTimeout: Infinity })
    await db.run('CREATE (a:Kept:Dropped) DELETE a')
    await db.run(countWriters)
  }
}, 480_000)
afterAll(() => server?.stop())

const login = () => ({ username: server.username, password: server.password })

describe('Bolt over TLS', () => {
  function secure(scheme: string, tls: object, host = '127.0.0.1') {
    const { clientCertificate } = server
    return driver(`${scheme}://${host}:${new URL(server.boltUrl).port}`, {
      auth: login(),
      tls: { clientCertificate, ...tls },
    })
  }

  const refusal = (message: RegExp) => ({
    code: 'Cypherwire.TlsFailed',
    retryable: false,
    outcome: 'not-run',
    message: expect.stringMatching(message),
  })

  test.for([
    ['bolt+s', '127.0.0.1'],
    ['bolt+s', 'localhost'],
    ['neo4j+s', '127.0.0.1'],
  ] as const)('%s://%s trusts a given authority', async ([scheme, host]) => {
    const db = secure(scheme, { ca: [new TextEncoder().encode(server.certificate)] }, host)
    expect(await db.read('RETURN 1').value()).toBe(1)
  })

  test('+ssc trusts any certificate, and moves much data both ways', async () => {
    const text = 'é'.repeat(200_000)
    const db = secure('bolt+ssc', {})
    expect(await db.read('RETURN $text', { text }).value()).toBe(text)
    let sum = 0
    const rows = db.read(manyRows, { text: text.slice(0, 500) }, { fetchSize: 300 })
    for await (const x of rows.values<number>()) sum += x
    expect(sum).toBe(500_500)
  })

  test('+s refuses an unknown authority, and a wrong name', async () => {
    await expect(secure('bolt+s', {}).read('RETURN 1')).rejects.toMatchObject(refusal(/tls\.ca/))
    const misnamed = secure('bolt+s', { ca: server.certificate, servername: 'db.example' })
    await expect(misnamed.read('RETURN 1')).rejects.toMatchObject(refusal(/tls\.servername/))
  })

  test('says when the server wants a client certificate', async () => {
    const db = secure('bolt+ssc', { clientCertificate: undefined })
    await expect(db.read('RETURN 1')).rejects.toMatchObject(refusal(/tls\.clientCertificate/))
  })

  test('asks for the client certificate before each new connection', async () => {
    const clientCertificate = vi.fn(async () => server.clientCertificate)
    const db = secure('bolt+ssc', { clientCertificate })
    await fillPool(db, 2)
    await fillPool(db, 3)
    expect(clientCertificate).toHaveBeenCalledTimes(3)
  })

  test('a key that cannot be read is a UsageError', async () => {
    const db = secure('bolt+ssc', { clientCertificate: { ...server.clientCertificate, key: 'not a key' } })
    await expect(db.run('RETURN 1')).rejects.toMatchObject({ name: 'UsageError', outcome: 'not-run' })
  })

  test('TLS aimed at a plain port says what to change', async () => {
    await expect(driver(primary.boltUrl.replace('bolt', 'bolt+ssc')).verify()).rejects.toThrow(/leave \+s or \+ssc out/)
  })
})

function overHttps({ url = server.httpsUrl, ...options } = {}) {
  return open({ url, options: { auth: login(), tls: { ca: server.certificate } } }, options)
}

describe('https', () => {
  test.each(apis)('carries the %s wire under a custom authority', async (api) => {
    expect(await overHttps({ http: { api } }).write('RETURN 1').value()).toBe(1)
  })

  test.each([
    ['an unknown authority', () => ({ tls: {} }), /tls\.ca/],
    ['another name', () => ({ tls: { ca: server.certificate, servername: 'other.invalid' } }), /tls\.servername/],
    ['a port without TLS', () => ({ url: server.httpUrl.replace('http:', 'https:') }), /use http:\/\//],
  ])('refuses %s', async (_, options, advice) => {
    await expect(overHttps(options()).run('RETURN 1')).rejects.toMatchObject({
      code: 'Cypherwire.TlsFailed',
      retryable: false,
      outcome: 'not-run',
      message: expect.stringMatching(advice),
    })
  })

  test("goes through a proxy's tunnel, and reports its refusal", async () => {
    const proxy = await listen()
    const { host, port } = new URL(server.httpsUrl)
    proxy.server.on('connect', ({ url, headers }, client) => {
      if (url !== host || headers['proxy-authorization'] !== `Basic ${btoa('me:pass')}`)
        return client.end('HTTP/1.1 407 No\r\n\r\n')
      client.write('HTTP/1.1 200 OK\r\n\r\n')
      pipeline(client, connectSocket(port, '127.0.0.1'), client, () => {})
    })
    expect(
      await overHttps({ http: { proxy: proxy.url.replace('//', '//me:pass@') } })
        .write('RETURN 1')
        .value(),
    ).toBe(1)
    await expect(overHttps({ http: { proxy: proxy.url } }).run('RETURN 1')).rejects.toMatchObject({
      status: 407,
      outcome: 'not-run',
    })
  })
})

test('an idle transaction expires, unless it is kept alive', { timeout: 90_000 }, async () => {
  const drivers = apis.map((api) => overHttps({ http: { api } }))
  const idle = drivers.map((db) => db.begin())
  const kept = drivers.map((db) => db.begin({ keepAlive: true }))
  await Promise.all(kept.map((tx) => tx.run('CREATE (:Kept)')))
  await Promise.all(idle.map((tx) => tx.run('CREATE (:Dropped)')))
  for (const tx of idle) expect(tx.expiresAt - Date.now()).toBeLessThanOrEqual(idleSeconds * 1000)

  // Asking a transaction itself would renew it.
  await expect.poll(() => drivers[0].run(countWriters).value(), { timeout: 60_000, interval: 500 }).toBe(kept.length)
  for (const tx of idle) {
    await expect(tx.commit()).rejects.toMatchObject({ code: 'Cypherwire.TransactionExpired', retryable: false })
    expect(tx.state).toBe('expired')
  }
  await Promise.all(kept.map((tx) => tx.commit()))
  expect(await drivers[0].read('MATCH (a) RETURN labels(a)[0]').values()).toEqual(['Kept', 'Kept'])
})
