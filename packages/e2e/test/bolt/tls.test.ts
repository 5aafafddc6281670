import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { primary } from '../support/servers.js'
import { driver, fillPool } from './support.js'

const manyRows = 'UNWIND range(1, 1000) AS x RETURN x, $text AS text'

let server: Neo4jServer
beforeAll(async () => {
  server = await startNeo4j({ version: primary.version, tls: { requireClientCertificate: true } })
  // A new server loads its TLS, login and planner code on first use. On a busy machine that outlasts several tests.
  await using db = connect(server.boltUrl.replace('bolt', 'bolt+ssc'), {
    auth: { username: server.username, password: server.password },
    tls: { clientCertificate: server.clientCertificate },
    connectTimeout: Number.POSITIVE_INFINITY,
    silenceTimeout: Number.POSITIVE_INFINITY,
    retry: { maxTime: 240_000 },
  })
  await db.read(manyRows, { text: '' })
}, 480_000)
afterAll(() => server?.stop())

function secure(scheme: string, tls: object, host = '127.0.0.1') {
  const auth = { username: server.username, password: server.password }
  const { clientCertificate } = server
  return driver(`${scheme}://${host}:${new URL(server.boltUrl).port}`, { auth, tls: { clientCertificate, ...tls } })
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
