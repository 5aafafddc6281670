import { connect as connectSocket } from 'node:net'
import { pipeline } from 'node:stream'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { open, primary } from '../support/servers.js'
import { listen } from './support.js'

// TLS and a short expiry cannot be had from the shared servers.
const idleSeconds = 4
const apis = ['transactional', 'query']
const countWriters = 'SHOW TRANSACTIONS YIELD activeLockCount AS locks WHERE locks > 0 RETURN count(*)'
let server: Neo4jServer
beforeAll(async () => {
  const config = {
    'server.http.transaction_idle_timeout': `${idleSeconds}s`,
    'server.queryapi.transaction_idle_timeout': `${idleSeconds}s`,
  }
  server = await startNeo4j({ version: primary.version, tls: true, config })
  // A server's first statements are slow enough to outlast a test, or a transaction's idle time.
  for (const api of apis) {
    await using db = connect(server.httpUrl, { auth: login(), http: { api }, silenceTimeout: Infinity })
    await db.run('CREATE (a:Kept:Dropped) DELETE a')
    await db.run(countWriters)
  }
}, 480_000)
afterAll(() => server?.stop())

const login = () => ({ username: server.username, password: server.password })

function secure({ url = server.httpsUrl, ...options } = {}) {
  return open({ url, options: { auth: login(), tls: { ca: server.certificate } } }, options)
}

describe('https', () => {
  test.each(apis)('carries the %s wire under a custom authority', async (api) => {
    expect(await secure({ http: { api } }).write('RETURN 1').value()).toBe(1)
  })

  test.each([
    ['an unknown authority', () => ({ tls: {} }), /tls\.ca/],
    ['another name', () => ({ tls: { ca: server.certificate, servername: 'other.invalid' } }), /tls\.servername/],
    ['a port without TLS', () => ({ url: server.httpUrl.replace('http:', 'https:') }), /use http:\/\//],
  ])('refuses %s', async (_, options, advice) => {
    await expect(secure(options()).run('RETURN 1')).rejects.toMatchObject({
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
      await secure({ http: { proxy: proxy.url.replace('//', '//me:pass@') } })
        .write('RETURN 1')
        .value(),
    ).toBe(1)
    await expect(secure({ http: { proxy: proxy.url } }).run('RETURN 1')).rejects.toMatchObject({
      status: 407,
      outcome: 'not-run',
    })
  })
})

test('an idle transaction expires, unless it is kept alive', { timeout: 90_000 }, async () => {
  const drivers = apis.map((api) => secure({ http: { api } }))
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
