import { createHash, createHmac } from 'node:crypto'
import { BoltFailure, type BoltServerOptions } from '@cypherwire/testing'
import type { AuthToken } from 'cypherwire'
import { neptuneAuth } from 'cypherwire/neptune'
import { schemaOf } from 'cypherwire/schema'
import { expect, test } from 'vitest'
import { driver, fakeServer, fieldsOf, requests } from './support.js'

// Only ever signed: every connection here goes to a scripted server.
const url = 'bolt+s://graph.example:8182'
const keys = { accessKeyId: 'AKIDEXAMPLE', secretAccessKey: 'not-a-secret' }
const failure = (message: string) =>
  new BoltFailure('BoltProtocol.unexpectedException', `Unexpected server exception '${message}'`)
const neptune = (options: BoltServerOptions = {}) =>
  fakeServer({ versions: ['3.0', '4.0'], agent: 'Neo4j/4.0.0', resetInterrupts: false, ...options })

/** Signature Version 4, step by step from its specification. */
function authorization(date: string, sessionToken: string | undefined): string {
  const headers = Object.entries({
    host: 'graph.example:8182',
    'x-amz-date': date,
    ...(sessionToken && { 'x-amz-security-token': sessionToken }),
  })
  const names = headers.map(([name]) => name).join(';')
  const hash = (text: string) => createHash('sha256').update(text).digest('hex')
  const request = ['GET', '/opencypher', '', ...headers.map((header) => header.join(':')), '', names, hash('')].join(
    '\n',
  )
  const scope = [date.slice(0, 8), 'eu-west-1', 'neptune-db', 'aws4_request']
  let key: Buffer = Buffer.from(`AWS4${keys.secretAccessKey}`)
  for (const text of [...scope, ['AWS4-HMAC-SHA256', date, scope.join('/'), hash(request)].join('\n')]) {
    key = createHmac('sha256', key).update(text).digest()
  }
  return `AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/${scope.join('/')}, SignedHeaders=${names}, Signature=${key.toString('hex')}`
}

test.for([undefined, 'session'])('the IAM login is a signed request (session token: %s)', async (sessionToken) => {
  const login = await neptuneAuth({ url, region: 'eu-west-1', credentials: { ...keys, sessionToken } })()
  const signed = JSON.parse((login as AuthToken).credentials as string)
  expect(signed).toEqual({
    Authorization: authorization(signed['X-Amz-Date'], sessionToken),
    HttpMethod: 'GET',
    Host: 'graph.example:8182',
    'X-Amz-Date': expect.stringMatching(/^\d{8}T\d{6}Z$/),
    'X-Amz-Security-Token': sessionToken,
  })
  expect(Number(login.expiresAt) - Date.now()).toBeLessThan(5 * 60_000)
})

test.for([
  [{ url: 'bolt+s://graph.example' }, /with its port/],
  [{ region: '' }, /region/],
  [{ credentials: undefined }, /accessKeyId/],
] as const)('%j is refused', ([fault, message]) => {
  expect(() => neptuneAuth({ url, region: 'eu-west-1', credentials: keys, ...(fault as object) })).toThrow(message)
})

/** Credentials that are new, and due for renewal, each time they are asked for. */
function renewing() {
  const asked = { times: 0 }
  const credentials = () => ({ ...keys, sessionToken: `session ${++asked.times}`, expiration: new Date(0) })
  return { asked, auth: neptuneAuth({ url, region: 'eu-west-1', credentials }) }
}

test('a renewed signature closes no connection, and a new connection gets the latest', async () => {
  const server = await neptune()
  const { asked, auth } = renewing()
  const db = driver(server.url, { auth, dialect: 'neptune' })
  for (let round = 0; round < 3; round++) await db.run('q')
  expect([asked.times, db.metrics().pool]).toMatchObject([3, { opened: 1, closed: 0 }])
  await Promise.all([db.run('q'), db.run('q')])
  const hello = fieldsOf(server, 'HELLO').at(-1)?.[0]
  expect(hello).toMatchObject({ scheme: 'basic', credentials: expect.stringContaining('session 4') })
  expect(hello).not.toHaveProperty('identity')
})

test('an expired signature is replaced', async () => {
  const server = await neptune({
    authenticate({ credentials }) {
      if (String(credentials).includes('session 1')) throw failure('Signature expired: 20260101T000000Z is now earlier')
    },
  })
  expect(await driver(server.url, { auth: renewing().auth }).run('q').value()).toBe(1)
})

test.for([
  ['commit', 'Operation failed due to conflicting concurrent operations (please retry)', 2],
  ['run', 'Max number of request have breached', 2],
  ['run', 'Operation terminated (cancelled by user)', 1],
  ['run', 'Operation terminated (deadline exceeded)', 1],
] as const)('a %s that gets "%s" has %i attempts', async ([step, message, attempts]) => {
  let failures = 0
  const server = await neptune({ [step]: () => (failures++ === 0 ? Promise.reject(failure(message)) : undefined) })
  const [ending] = await Promise.allSettled([driver(server.url, { dialect: 'neptune' }).write('q')])
  expect([ending.status, fieldsOf(server, 'BEGIN').length]).toEqual([
    attempts === 2 ? 'fulfilled' : 'rejected',
    attempts,
  ])
})

test('any other failure of a commit leaves it in doubt', async () => {
  const server = await neptune({ commit: () => Promise.reject(failure('Operation terminated (internal error)')) })
  await expect(driver(server.url, { dialect: 'neptune' }).write('q')).rejects.toMatchObject({ outcome: 'unknown' })
})

test('a write through read fails, and is not committed', async () => {
  const server = await neptune({ run: () => ({ summary: { type: 'w' } }) })
  await expect(driver(server.url, { dialect: 'neptune' }).read('q')).rejects.toThrow('read access mode')
  expect(requests(server)).toMatch(/BEGIN RUN PULL RESET$/)
})

test('once makes no constraint, and a database or an index is refused by name', async () => {
  const server = await neptune({ run: ({ parameters }) => ({ columns: ['token'], rows: [[parameters.token ?? 1]] }) })
  const db = driver(server.url, { dialect: 'neptune' })
  await db.write('q', {}, { once: true })
  await expect(db.run('q', {}, { database: 'other' })).rejects.toThrow(
    "'database' has no effect on this server (neptune)",
  )
  await expect(schemaOf(db).indexes.create({ label: 'A', properties: ['a'] })).rejects.toThrow('has no indexes')
  expect(requests(server)).toContain('COMMIT')
  expect(fieldsOf(server, 'RUN').map(([text]) => String(text).split(' ')[0])).toEqual(['RETURN', 'MERGE', 'q'])
})

test('after a failover, a write goes to a new connection, however many old ones are idle', async () => {
  const old = new Set()
  let hasFailedOver = false
  const server = await neptune({
    onMessage({ name }, { connection }) {
      if (!hasFailedOver) old.add(connection)
      else if (name === 'RUN' && old.has(connection))
        throw failure('openCypher update attempted on a read-only replica')
    },
  })
  const db = driver(server.url, { dialect: 'neptune', retry: { maxAttempts: 2 } })
  await Promise.all([db.write('q'), db.write('q'), db.write('q')])
  hasFailedOver = true
  expect(await db.write('q').value()).toBe(1)
})

test('a syntax error is a rollback, whatever it quotes', async () => {
  const server = await neptune({
    onMessage({ name }) {
      if (name === 'RUN') throw failure("Invalid input 'Max connection limit': expected whitespace")
    },
  })
  await expect(driver(server.url, { dialect: 'neptune' }).run('q')).rejects.toMatchObject({
    name: 'ClientError',
    outcome: 'rolled-back',
    retryable: false,
  })
})
