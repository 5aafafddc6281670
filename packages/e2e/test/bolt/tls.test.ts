import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { primary } from '../support/servers.js'
import { driver, fillPool } from './support.js'

let server: Neo4jServer
beforeAll(async () => {
  server = await startNeo4j({ version: primary.version, tls: { requireClientCertificate: true } })
}, 240_000)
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
  const text = 'é'.repeat(1_000_000)
  const db = secure('bolt+ssc', {})
  expect(await db.read('RETURN $text', { text }).value()).toBe(text)
  let sum = 0
  for await (const x of db.read('UNWIND range(1, 100000) AS x RETURN x').values<number>()) sum += x
  expect(sum).toBe(5_000_050_000)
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
