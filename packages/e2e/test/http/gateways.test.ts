import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { ConnectionError, OutcomeUnknownError } from 'cypherwire'
import { Agent } from 'undici'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { listen, openAt, primaryHttpTargets, startGateway, witness } from './support.js'

const page = (status, headers = {}) => ({
  status,
  headers: { 'content-type': 'text/html', ...headers },
  body: '<h1>No</h1>',
})
const basic = (username, password) => `Basic ${btoa(`${username}:${password}`)}`

const clients = {
  undici: () => ({}),
  'own fetch': () => ({ fetch: (...parameters) => fetch(...parameters) }),
  'own dispatcher': () => {
    const dispatcher = new Agent()
    onTestFinished(() => dispatcher.close())
    return { dispatcher }
  },
}

describe.each(primaryHttpTargets)('$name', (target) => {
  const login = basic(target.server.username, target.server.password)

  test('calls only its base URL, with the headers of driver, transaction and statement', async () => {
    const gateway = await startGateway(target, (seen, forward) =>
      seen.path.startsWith('/graph/') ? forward({ ...seen, path: seen.path.slice('/graph'.length) }) : page(404),
    )
    const headers = { 'X-A': 'driver', 'X-B': 'driver', 'X-C': 'driver' }
    const tx = openAt(target, `${gateway.url}/graph/`, { userAgent: 'app/é', http: { headers } }).begin({
      headers: { 'x-b': 'tx', 'x-c': 'tx' },
    })
    await tx.run('RETURN 1', {}, { headers: { 'X-c': 'statement' } })
    expect(gateway.requests.at(-1).headers).toMatchObject({
      'x-a': 'driver',
      'x-b': 'tx',
      'x-c': 'statement',
      'user-agent': 'app/%C3%A9',
    })
    await tx.run('RETURN 2')
    await tx.commit()
    expect(gateway.requests.at(-1)).toMatchObject({
      path: expect.stringMatching(/^\/graph\/db.*commit$/),
      headers: { 'x-c': 'tx' },
    })
  })

  test('works where a gateway lets only the plain endpoint through', async () => {
    const gateway = await startGateway(target, (seen, forward) =>
      /^\/db\/[\w/]+$/.test(seen.path) ? forward(seen) : page(403),
    )
    expect(await openAt(target, gateway.url).write('RETURN 1').value()).toBe(1)
  })

  test('a commit that the HTTP client sends twice, as browsers do, is in doubt and is not rerun', async () => {
    const node = await witness(target)
    let repeats = 2
    const resending = async (url, init) => {
      if (/tx\/\w+\/commit$/.test(url) && repeats-- > 0) await (await fetch(url, init)).arrayBuffer()
      return fetch(url, init)
    }
    const db = openAt(target, target.url, { http: { fetch: resending } })
    await expect(db.write(node.increment)).rejects.toBeInstanceOf(OutcomeUnknownError)
    expect(await node.value()).toBe(1)
    await db.write(node.increment, {}, { once: true })
    expect(await node.value()).toBe(2)
  })

  test('a slow statement is left alone when the check of another connection ends with Connection: close', async () => {
    const gateway = await startGateway(target, async (seen, forward) => {
      if (seen.body.includes('RETURN 77')) await sleep(2500)
      return seen.headers.authorization ? forward(seen) : page(403, { connection: 'close' })
    })
    const db = openAt(target, gateway.url)
    await Promise.all([db.run('RETURN 1'), db.run('RETURN 2')])
    expect(await db.run('RETURN 77').value()).toBe(77)
  })

  test('a server that stalls as a whole for some seconds loses no statement', async () => {
    let stall = Promise.resolve()
    const gateway = await startGateway(target, async (seen, forward) => {
      await stall
      if (seen.body.includes('RETURN 77')) await sleep(1000)
      return forward(seen)
    })
    const db = openAt(target, gateway.url)
    await Promise.all([db.run('RETURN 1'), db.run('RETURN 2')])
    stall = sleep(4000)
    expect(await db.run('RETURN 77').value()).toBe(77)
  })

  test("serverTimeout: Infinity overrides the server's own limit", async () => {
    const gateway = await startGateway(target)
    await openAt(target, gateway.url).run('RETURN 1', {}, { serverTimeout: Infinity })
    expect(JSON.stringify(gateway.requests)).toMatch(/"max-execution-time":"2147483647"|maxExecutionTime\\":2147484/)
  })

  test('a session asks for the home database afresh, where there may be several', async () => {
    const gateway = await startGateway(target, async (seen, forward) => {
      const reply = await forward(seen)
      return { ...reply, body: String(reply.body).replace('"community"', '"enterprise"') }
    })
    const db = openAt(target, gateway.url, { database: undefined })
    const session = db.session()
    for (const caller of [db, db, session, session]) await caller.run('RETURN 1')
    expect(gateway.requests.filter(({ body }) => body.includes('SHOW HOME'))).toHaveLength(2)
  })

  test('echoes the affinity header within its transaction only', async () => {
    const gateway = await startGateway(target, async (seen, forward) => {
      const reply = await forward(seen)
      return { ...reply, headers: { ...reply.headers, 'neo4j-cluster-affinity': 'member-2' } }
    })
    const db = openAt(target, gateway.url)
    const affinity = () => gateway.requests.at(-1).headers['neo4j-cluster-affinity']
    await db.write('RETURN 1')
    expect(affinity()).toBe('member-2')
    await db.run('RETURN 1')
    expect(affinity()).toBeUndefined()
  })

  test("corrects the expiry for the server's clock, and leaves the verdict to the server", async () => {
    const earlier = (text) => new Date(Date.parse(text) - 3_600_000).toUTCString()
    const gateway = await startGateway(target, async (seen, forward) => {
      const { status, headers, body } = await forward(seen)
      const shifted = String(body).replace(/(?<="expires":")[^"]+/, earlier)
      return { status, headers: { ...headers, date: earlier(headers.date) }, body: shifted }
    })
    const tx = openAt(target, gateway.url).begin()
    const before = Date.now()
    await tx.start()
    const idleTime = target.wire === 'query' ? 60_000 : 30_000
    expect(tx.expiresAt.getTime()).toBeGreaterThan(before + idleTime - 5000)
    expect(tx.expiresAt.getTime()).toBeLessThan(Date.now() + idleTime + 1000)
    await tx.commit()
  })

  test('a refused bearer token is renewed once for all callers, and a session has its own login', async () => {
    const refusal = JSON.stringify({ errors: [{ code: 'Neo.ClientError.Security.TokenExpired', message: 'Expired' }] })
    const gateway = await startGateway(target, (seen, forward) =>
      seen.method === 'GET' || seen.headers.authorization === 'Bearer token-2'
        ? forward({ ...seen, headers: { ...seen.headers, authorization: login } })
        : { status: 401, headers: { 'content-type': 'application/json' }, body: refusal },
    )
    let issued = 0
    const db = openAt(target, gateway.url, { auth: () => ({ bearer: `token-${++issued}` }) })
    expect(await Promise.all([db.run('RETURN 1').value(), db.write('RETURN 2').value()])).toEqual([1, 2])

    const session = db.session({ auth: { username: 'ü', password: 'pä:ss' } })
    await expect(session.run('RETURN 1')).rejects.toMatchObject({ retryable: false, outcome: 'not-run' })
    expect(gateway.requests.at(-1).headers.authorization).toBe(`Basic ${Buffer.from('ü:pä:ss').toString('base64')}`)
    await expect(db.session({ auth: { kerberos: 'a' } }).run('RETURN 1')).rejects.toThrow("auth scheme 'kerberos'")
    expect(issued).toBe(2)
  })

  test('a 502 page is a ConnectionError, and is tried again only where that is safe', async () => {
    let failures = 0
    const gateway = await startGateway(target, (seen, forward) =>
      seen.body.includes('RETURN 7') && failures-- > 0 ? page(502) : forward(seen),
    )
    const db = openAt(target, gateway.url)

    failures = 1
    const error = await db.run('RETURN 7').catch((caught) => caught)
    expect(error).toBeInstanceOf(OutcomeUnknownError)
    expect(error.cause).toBeInstanceOf(ConnectionError)
    expect(error.cause).toMatchObject({
      status: 502,
      message: expect.stringMatching(/POST \/db\/neo4j\/\S+ with status 502/),
    })

    for (const mode of ['read', 'write']) {
      failures = 1
      expect(await db[mode]('RETURN 7').value()).toBe(7)
      expect(failures).toBe(-1)
    }
  })

  test('a body that ends early under a good status is no success', async () => {
    const gateway = await startGateway(target, async (seen, forward) => {
      const reply = await forward(seen)
      return seen.body.includes('RETURN 7') ? { ...reply, body: reply.body.subarray(0, -3) } : reply
    })
    await expect(openAt(target, gateway.url).run('RETURN 7')).rejects.toThrow(OutcomeUnknownError)
  })

  test('a transaction that the server has lost is rerun, and its 404 does not spoil a rollback', async () => {
    let losses = 1
    const gateway = await startGateway(target, async (seen, forward) => {
      if ((seen.path.endsWith('/commit') && /tx\/\w+\//.test(seen.path) && losses-- > 0) || seen.method === 'DELETE') {
        await forward({ method: 'DELETE', path: seen.path.replace('/commit', ''), headers: { authorization: login } })
      }
      return forward(seen)
    })
    const db = openAt(target, gateway.url)
    expect(await db.write((tx) => tx.run('RETURN $n', { n: tx.attempt }).value())).toBe(2)
    const tx = db.begin()
    await tx.start()
    await tx.rollback()
    expect(tx.state).toBe('rolled back')
  })

  test('goes through an outbound proxy, with its login', async () => {
    const proxy = await startGateway(target, (seen, forward) =>
      forward({ ...seen, path: seen.path.slice(target.url.length) }),
    )
    const db = openAt(target, target.url, { http: { proxy: proxy.url.replace('//', '//me:p%40ss@') } })
    expect(await db.write('RETURN 1').value()).toBe(1)
    expect(proxy.requests.at(-1).path).toContain(`${target.url}/db/neo4j/`)
    expect(proxy.requests.at(-1).headers['proxy-authorization']).toBe(basic('me', 'p@ss'))
  })

  describe.each(Object.entries(clients))('on %s', (_, client) => {
    test('streams gzipped rows', async () => {
      const gateway = await startGateway(target, async (seen, forward) => {
        const { status, headers, body } = await forward(seen)
        return { status, headers: { ...headers, 'content-encoding': 'gzip' }, body: gzipSync(body) }
      })
      const db = openAt(target, gateway.url, { http: { gzip: true, ...client() } })
      expect(await db.write('UNWIND range(1, 5000) AS n RETURN n').values()).toHaveLength(5000)
      expect(gateway.requests.at(-1).headers['accept-encoding']).toContain('gzip')
    })

    test('follows a redirect within its origin, and none beyond', async () => {
      const outsider = vi.fn((_, response) => response.end())
      const other = await listen(outsider)
      const gateway = await startGateway(target, (seen, forward) => {
        if (seen.body.includes('RETURN 2')) return page(307, { location: other.url + seen.path })
        if (seen.path.startsWith('/new/')) return forward({ ...seen, path: seen.path.slice('/new'.length) })
        return page(308, { location: `/new${seen.path}` })
      })
      const db = openAt(target, gateway.url, { http: client() })
      expect(await db.run('RETURN 1').value()).toBe(1)
      await expect(db.run('RETURN 2')).rejects.toMatchObject({
        status: 307,
        outcome: 'not-run',
        message: expect.stringContaining(other.url),
      })
      expect(outsider).not.toHaveBeenCalled()
    })
  })
})

describe.each(Object.entries(clients))('on %s', (_, client) => {
  const [target] = primaryHttpTargets

  test('a write that could not connect is known not to have run', async () => {
    const { server, url } = await listen((_, response) =>
      response.writeHead(200, { 'content-type': 'application/json', connection: 'close' }).end('{"transaction":"x"}'),
    )
    const db = openAt(target, url, { retry: false, http: client() })
    await expect(db.read('RETURN 1')).rejects.toMatchObject({ status: 200 })
    await vi.waitFor(() => expect(db.metrics().pool.inUse).toBe(0), 10_000)
    await new Promise((resolve) => server.close(resolve))
    await expect(db.run('CREATE ()')).rejects.toMatchObject({ code: 'Cypherwire.ConnectFailed', outcome: 'not-run' })
  })

  test("request() reaches an extension with the driver's login, below the base path", async () => {
    const gateway = await startGateway(target, ({ body, headers }) => ({
      status: 418,
      headers: { 'content-type': headers['content-type'] ?? 'text/plain' },
      body,
    }))
    const db = openAt(target, `${gateway.url}/base`, { auth: { bearer: 'token' }, http: client() })
    const send = (body) => db.request({ path: '/ext/a b?q=1', body })

    expect(await send({ n: 1 })).toMatchObject({ status: 418, body: { n: 1 } })
    expect(gateway.requests.at(-1)).toMatchObject({
      method: 'POST',
      path: '/base/ext/a%20b?q=1',
      headers: { authorization: 'Bearer token' },
    })
    const exact = { id: 2n ** 53n + 1n, others: [-1.5, 1e21, null, true, '1234567890123456', {}] }
    expect((await send(exact)).body).toEqual(exact)
    expect((await send('text')).body).toBe('text')
    expect((await send(Uint8Array.of(1))).body).toEqual(Uint8Array.of(1))
    for (const path of ['../x', '%2e%2e/x', `${gateway.url}/base/x`]) {
      await expect(db.request({ path })).rejects.toThrow('must stay below')
    }
    expect(db.metrics().pool).toMatchObject({ inUse: 0, idle: 1 })
  })
})

test('a transaction id that a restart has given to another transaction is not committed', async () => {
  const target = primaryHttpTargets.find(({ wire }) => wire === 'transactional')
  // With another marker, the open transaction is to the driver just what a stranger's would be.
  const gateway = await startGateway(target, (seen, forward) =>
    seen.body.includes('RETURN 404') ? page(404) : forward({ ...seen, path: seen.path.replace(/;.*/, ';stranger') }),
  )
  const db = openAt(target, gateway.url)
  const tx = db.begin()
  await tx.start()
  await tx.renew()
  const path = gateway.requests.at(-1).path
  // A proxy's page for a missing backend must not pass for a refusal of markers.
  await expect(db.write('RETURN 404')).rejects.toMatchObject({ status: 404 })
  gateway.take()

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 5000, shouldAdvanceTime: true })
  onTestFinished(() => vi.useRealTimers())
  await expect(tx.commit()).rejects.toMatchObject({ code: 'Cypherwire.TransactionExpired', outcome: 'rolled-back' })
  expect(gateway.take()).not.toContain('POST /tx/ID/commit')
  await db.request({ method: 'DELETE', path })
})
