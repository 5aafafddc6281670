import { connect as connectSocket } from 'node:net'
import { pipeline } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { open, primary } from '../support/servers.js'
import { listen } from './support.js'

// TLS and a short expiry cannot be had from the shared servers.
const idleSeconds = 4
let server: Neo4jServer
beforeAll(async () => {
  const config = {
    'server.http.transaction_idle_timeout': `${idleSeconds}s`,
    'server.queryapi.transaction_idle_timeout': `${idleSeconds}s`,
  }
  server = await startNeo4j({ version: primary.version, tls: true, config })
}, 300_000)
afterAll(() => server?.stop())

const apis = ['transactional', 'query']

function secure({ url = server.httpsUrl, ...options } = {}) {
  const auth = { username: server.username, password: server.password }
  return open({ url, options: { auth, tls: { ca: server.certificate } } }, options)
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
  await Promise.all(
    apis.map(async (api) => {
      const db = secure({ http: { api } })
      await db.write('CREATE (a:Kept) DELETE a')
      const [idle, kept] = [db.begin(), db.begin({ keepAlive: true })]
      await Promise.all([idle.run('CREATE (:Dropped)'), kept.run('CREATE (:Kept)')])
      expect(idle.expiresAt - Date.now()).toBeLessThanOrEqual(idleSeconds * 1000)

      // Asking the transaction itself would renew it, and the server looks for expired ones only now and then.
      const writers = () =>
        db.run('SHOW TRANSACTIONS YIELD activeLockCount AS locks WHERE locks > 0 RETURN count(*)').value()
      await sleep(idleSeconds * 1000)
      await expect.poll(writers, { timeout: 40_000, interval: 500 }).toBeLessThanOrEqual(apis.length)

      await expect(idle.commit()).rejects.toMatchObject({ code: 'Cypherwire.TransactionExpired', retryable: false })
      expect(idle.state).toBe('expired')
      return kept
    }),
  ).then((kept) => Promise.all(kept.map((tx) => tx.commit())))
  expect(await secure().read('MATCH (a) RETURN labels(a)[0]').values()).toEqual(['Kept', 'Kept'])
})
