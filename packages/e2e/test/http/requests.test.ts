import { connect, LocalDate, UsageError } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { open, servers, targetOf, uniqueLabel } from '../support/servers.js'
import { httpTargets, openAt, primaryHttpTargets, startGateway } from './support.js'

describe.each(httpTargets)('$name', (target) => {
  const kind = target.wire === 'transactional' ? 0 : target.server.version.startsWith('5.') ? 1 : 2
  const tx = kind === 0 ? 'POST /tx' : 'POST /query/v2/tx'

  test('spends no request that the wire can spare', async () => {
    const gateway = await startGateway(target)
    const db = openAt(target, gateway.url, { http: { openFirst: false } })
    // A transaction that has been idle for seconds, as on a busy machine, is looked up before it is used.
    const take = () => {
      gateway.requests.splice(
        0,
        Infinity,
        ...gateway.requests.filter(({ body }) => !body.includes('SHOW TRANSACTIONS')),
      )
      return gateway.take()
    }

    await db.begin().commit()
    await db.begin().rollback()
    expect(gateway.requests).toEqual([])

    await db.run('RETURN 1')
    expect(take()).toEqual([kind === 0 ? 'POST /tx/commit' : 'POST /query/v2'])

    const explicit = db.begin()
    await explicit.run('RETURN 1')
    await explicit.run('RETURN 2', {}, { commit: true })
    expect(take()).toEqual([tx, ...(kind === 1 ? [`${tx}/ID`] : []), `${tx}/ID/commit`])

    const results = await db.batch(['RETURN 1 AS n', 'RETURN 2 AS n'])
    expect(results.map(({ rows }) => rows)).toEqual([[{ n: 1 }], [{ n: 2 }]])
    expect(take()).toEqual([tx, ...(kind === 0 ? [] : [`${tx}/ID`]), `${tx}/ID/commit`])

    const failing = db.begin()
    await expect(failing.run('UNWIND [1, 0] AS n RETURN 1 / n')).rejects.toMatchObject({
      code: expect.stringMatching(/Arithmetic/),
    })
    await failing.rollback()
    expect(take()).toEqual([tx])
  })

  test('stored lists and byte arrays come back exact, and a wrapped parameter keeps its column name', async () => {
    const bolt = open(targetOf(target.server, 'bolt'), { integers: 'bigint' })
    const label = uniqueLabel()
    const stored = { f: [1, Number.NaN], i: [1n, 2n ** 53n + 1n], s: ['NaN'], b: [true], bytes: Uint8Array.of(0, 255) }
    const day = new LocalDate(2024, 2, 29)
    await bolt.run(`CREATE (:${label} $stored)`, { stored })
    const take = `MATCH (a:${label}) WITH a, properties(a) AS stored DELETE a RETURN stored, $day, $day.year`
    const row = await open(target, { integers: 'bigint' }).run(take, { day }).single()
    expect(row).toEqual({ stored, $day: day, '$day.year': 2024n })
  })

  test('rows that came under status 200 do not hide the error after them', async () => {
    let rows = 0
    const reading = async () => {
      for await (const _ of open(target).run('UNWIND range(5000, 0, -1) AS n RETURN 1 / n')) rows++
    }
    await expect(reading()).rejects.toMatchObject({
      code: 'Neo.ClientError.Statement.ArithmeticError',
      outcome: 'rolled-back',
    })
    expect(rows).toBeGreaterThan(0)
  })
})

describe.each(servers)('Neo4j $version', (server) => {
  const auth = { username: server.username, password: server.password }
  const isOld = server.version.startsWith('4.')

  test('auto reads the discovery document and the home database once for all callers', async () => {
    const gateway = await startGateway({ server })
    const db = open({ url: gateway.url, options: { auth, pool: { livenessCheckAfter: Infinity } } })
    const summaries = await Promise.all([1, 2, 3].map(() => db.run('RETURN 1').consume()))
    expect(summaries[2]).toMatchObject({
      database: 'neo4j',
      server: { agent: `Neo4j/${server.version}`, protocol: isOld ? 'http-transactional' : 'http-query' },
    })
    const paths = gateway.requests.map(({ path }) => path.split('/').slice(0, 3).join('/'))
    expect(paths).toEqual(['/', '/db/system', '/db/neo4j', '/db/neo4j', '/db/neo4j'])
  })

  test('HTTP aimed at the Bolt port says so', async () => {
    const db = open({ url: server.boltUrl.replace('bolt:', 'http:'), options: { auth } })
    await expect(db.run('RETURN 1')).rejects.toMatchObject({
      message: expect.stringContaining('is a Bolt port'),
      retryable: false,
      outcome: 'not-run',
    })
  })
})

describe.each(primaryHttpTargets)('$name', (target) => {
  test('a database name cannot change the path', async () => {
    const gateway = await startGateway(target)
    const db = openAt(target, gateway.url)
    await expect(db.run('RETURN 1', {}, { database: '..' })).rejects.toThrow(UsageError)
    await expect(db.run('RETURN 1', {}, { database: 'a/../neo4j?' })).rejects.toThrow()
    expect(gateway.requests.at(-1).path).toMatch(/^\/db\/a%2F\.\.%2Fneo4j%3F\//)
  })

  test('limits give a ProtocolError, and the driver goes on', async () => {
    const db = open(target, { limits: { maxMessageBytes: 10_000, maxDepth: 2 } })
    await expect(db.read('RETURN $s', { s: 'x'.repeat(20_000) })).rejects.toThrow(/maxMessageBytes/)
    await expect(db.read('RETURN [[[1]]]')).rejects.toThrow(/maxDepth/)
    expect(await db.read('RETURN [[1]]').value()).toEqual([[1]])
  })
})

test.each([
  ['http://127.0.0.1?a=1', {}, /query/],
  ['http://127.0.0.1:7474/db/neo4j/tx', {}, /option 'database'/],
  ['http://127.0.0.1', { tls: { servername: 'x' } }, /needs an https/],
  [
    'http://127.0.0.1',
    { http: { proxy: 'socks://user:secret@127.0.0.1' } },
    /^The option 'http.proxy' must be an http[^@]*$/,
  ],
  ['http://127.0.0.1', { http: { proxy: 'http://127.0.0.1', fetch } }, /does nothing beside/],
  ['http://127.0.0.1', { http: { dispatcher: {} } }, /undici dispatcher/],
  ['http://127.0.0.1', { http: { headers: { 'Content-Length': '1' } } }, /cannot be set/],
])('connect refuses what it cannot honour: case %#', (url, options, message) => {
  expect(() => connect(url, options)).toThrow(message)
})
