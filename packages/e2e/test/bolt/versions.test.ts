import { DateTime, Duration, LocalDate, Node, Point, Uuid, Vector } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { primary, servers, uniqueLabel } from '../support/servers.js'
import { driver, fakeServer, fieldsOf, pinnedTo, requests, tcpServer } from './support.js'

const versions = ['4.4', '5.0', '5.1', '5.2', '5.3', '5.4', '5.6', '5.7', '5.8', '6.0', '6.1'] as const
const calendarVersioned = servers.find((server) => /^20\d\d\./.test(server.version))
const cartesianProduct = (label: string) => `EXPLAIN MATCH (a:${label}), (b:${label}) RETURN a, b`

describe.for(versions)('Bolt %s', (version) => {
  const server = version < '6' ? primary : calendarVersioned

  test('is chosen when the server has no other', async () => {
    const fake = await fakeServer({ versions: [version] })
    expect(await driver(fake.url).verify()).toMatchObject({ protocol: 'bolt', protocolVersion: version })
    expect(requests(fake)).toBe(version < '5.1' ? 'HELLO' : 'HELLO LOGON')
    const hello = fieldsOf(fake, 'HELLO')[0]?.[0] as object
    expect('bolt_agent' in hello).toBe(version >= '5.3')
    expect('patch_bolt' in hello).toBe(version === '4.4')
    expect('credentials' in hello).toBe(version < '5.1')
  })

  test('carries values, summaries, failures and filters on a real server', async ({ skip }) => {
    if (!server) return skip('no server with Bolt 6 is running')
    const db = driver(await pinnedTo(version, server))
    expect((await db.verify()).protocolVersion).toBe(version)

    // The second 01:30 of that night, which a count of local seconds cannot tell from the first.
    const repeated = DateTime.parse('2023-11-05T01:30:00-05:00[America/New_York]')
    const echo = db.read('RETURN $repeated', { repeated }).value()
    if (version === '4.4') await expect(echo).rejects.toThrow('repeated hour')
    else expect(await echo).toEqual(repeated)

    const values = [DateTime.parse('2023-11-05T01:30:00-04:00[America/New_York]'), new LocalDate(2024, 2, 29)]
    const more = [new Duration(1, 2, 3, 4), new Point(7203, 1.5, 2.5), 2n ** 60n, 'ü', Uint8Array.of(1)]
    expect(await db.read('RETURN $v', { v: [...values, ...more] }).value()).toEqual([...values, ...more])

    const label = uniqueLabel()
    const tx = db.begin({ metadata: { label }, serverTimeout: 60_000 })
    const created = tx.run(`CREATE (n:${label} {a: 1}) RETURN n`)
    expect(await created.value()).toBeInstanceOf(Node)
    expect(await created.consume()).toMatchObject({
      counters: { nodesCreated: 1, propertiesSet: 1, labelsAdded: 1, containsUpdates: true },
      type: 'rw',
      database: 'neo4j',
      timings: { availableAfter: expect.any(Number), consumedAfter: expect.any(Number) },
      gqlStatuses: [{ gqlStatus: '00000', isNotification: false }],
    })
    await tx.rollback()

    const { notifications, gqlStatuses, plan } = await db.run(cartesianProduct(label)).consume()
    const notification = notifications.find(({ code }) => code.includes('CartesianProduct'))
    expect(notification).toMatchObject({ position: { line: 1 }, title: expect.stringContaining('cartesian') })
    expect(gqlStatuses.filter((status) => status.isNotification)).toHaveLength(notifications.length)
    expect(plan?.operator).toMatch(/^ProduceResults/)

    const error = await db.run('RETURN 1 / 0').catch((failure) => failure)
    expect(error).toMatchObject({ code: 'Neo.ClientError.Statement.ArithmeticError', outcome: 'rolled-back' })
    expect(error.gqlStatus !== undefined).toBe(version >= '5.7')

    const filtered = db.run(
      cartesianProduct(label),
      {},
      { notifications: { disabledClassifications: ['PERFORMANCE'] } },
    )
    if (version < '5.2') await expect(filtered).rejects.toThrow(/'notifications' needs Bolt 5\.2/)
    else expect((await filtered.consume()).notifications.map(({ code }) => code)).not.toContain(notification?.code)

    for (const [value, since] of [
      [new Vector(Int8Array.of(1, 2)), '6.0'],
      [new Uuid('550e8400-e29b-41d4-a716-446655440000'), '6.1'],
    ] as const) {
      const echoed = db.write('CYPHER 25 RETURN $value', { value }).value()
      if (version >= since) expect(await echoed).toEqual(value)
      else await expect(echoed).rejects.toMatchObject({ name: 'UsageError', outcome: 'not-run' })
    }
    expect(await db.run('RETURN 1').value()).toBe(1)
    expect(db.metrics().pool).toMatchObject({ opened: 1, inUse: 0 })
  })
})

test.for(servers)('takes the newest version that Neo4j $version has', async (server) => {
  const newest = server.version.startsWith('4.') ? '4.4' : server.version.startsWith('5.') ? '5.8' : '6.1'
  expect(await driver(server.boltUrl).verify()).toEqual({
    address: new URL(server.boltUrl).host,
    agent: `Neo4j/${server.version}`,
    dialect: 'neo4j',
    dialectName: 'neo4j',
    protocol: 'bolt',
    protocolVersion: newest,
  })
})

test.for(servers)('gives a profile on Neo4j $version', async (server) => {
  const { profile } = await driver(server.boltUrl).run('PROFILE UNWIND [1, 2, 3] AS x RETURN x').consume()
  expect(profile).toMatchObject({ rows: 3, dbHits: 0, identifiers: ['x'], children: [{ rows: 3 }] })
})

describe('a hopeless peer', () => {
  const answering = (bytes: Uint8Array | string) => tcpServer((socket) => socket.once('data', () => socket.end(bytes)))

  test.for(servers)('the HTTP port of Neo4j $version is named as such', async (server) => {
    const db = driver(server.httpUrl.replace('http', 'bolt'))
    await expect(db.read('RETURN 1')).rejects.toMatchObject({
      code: 'Cypherwire.WrongProtocol',
      message: expect.stringContaining(`speaks HTTP, not Bolt. Use ${server.httpUrl}`),
      retryable: false,
      outcome: 'not-run',
    })
    expect(db.metrics().retries).toBe(0)
  })

  test.for([
    ['SSH-2.0-OpenSSH\r\n', 'Cypherwire.WrongProtocol'],
    [Uint8Array.of(0, 0, 0, 0), 'Cypherwire.UnsupportedProtocol'],
    [Uint8Array.of(0, 0, 1, 0xff, 1, 0, 0, 0, 9, 0), 'Cypherwire.UnsupportedProtocol'],
  ] as const)('%s is not retried', async ([bytes, code]) => {
    await expect(driver(await answering(bytes)).read('RETURN 1')).rejects.toMatchObject({ code, retryable: false })
  })

  test('one that hangs up, or says nothing, may be there later', async () => {
    await expect(driver(await answering('')).verify()).rejects.toMatchObject({
      code: 'Cypherwire.ConnectFailed',
      retryable: true,
    })
    await expect(driver(await tcpServer(() => {}), { connectTimeout: 50 }).verify()).rejects.toMatchObject({
      code: 'Cypherwire.ConnectTimeout',
      retryable: true,
    })
  })
})

describe('what Bolt cannot carry is refused by name', () => {
  test.for([
    ['bolt://localhost/movies', {}, /cannot have a path/],
    ['neo4j://localhost/movies', {}, /cannot have a path/],
    ['bolt://localhost?region=eu', {}, /cannot have a query/],
    ['bolt://localhost', { tls: { ca: 'pem' } }, /'tls.ca' needs an encrypted scheme: use bolt\+s/],
    ['neo4j://localhost', { tls: { servername: 'x' } }, /'tls.servername' needs an encrypted scheme: use neo4j\+s/],
    ['bolt+ssc://localhost', { tls: { ca: 'pem' } }, /'tls.ca' does nothing under \+ssc/],
  ] as const)('%s with %j', ([url, options, message]) => {
    expect(() => driver(url, options)).toThrow(message)
  })

  test('headers, on any kind of call', async () => {
    const server = await fakeServer()
    const db = driver(server.url)
    const headers = { 'x-trace': '1' }
    await expect(db.run('q', {}, { headers })).rejects.toThrow(/'headers' is for HTTP/)
    await expect(db.write('q', {}, { headers })).rejects.toThrow(/'headers' is for HTTP/)
    await expect(db.write((tx) => tx.run('q', {}, { headers }))).rejects.toThrow(/'headers' is for HTTP/)
    expect(requests(server)).toBe('')
  })

  test("the driver's notification filter, before 5.2", async () => {
    const server = await fakeServer({ versions: ['5.1'] })
    const db = driver(server.url, { notifications: { minimumSeverity: 'OFF' } })
    await expect(db.run('q')).rejects.toThrow(/'notifications' needs Bolt 5\.2, and the server speaks 5\.1/)
  })
})
