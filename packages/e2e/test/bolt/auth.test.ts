import { BoltFailure } from '@cypherwire/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { boltTargets, uniqueLabel } from '../support/servers.js'
import { driver, fakeServer, fieldsOf, fillPool, never, requests } from './support.js'

const security = (name: string) => `Neo.ClientError.Security.${name}`
const unchecked = { livenessCheckAfter: Number.POSITIVE_INFINITY }
const custom = { scheme: 'plugin', principal: 'ann', credentials: 'x', realm: 'r', parameters: { tier: 2 } }

test.for([
  [
    { username: 'ann', password: 'x' },
    { scheme: 'basic', principal: 'ann', credentials: 'x' },
  ],
  [{ bearer: 'jwt' }, { scheme: 'bearer', credentials: 'jwt' }],
  [{ kerberos: 'dGlja2V0' }, { scheme: 'kerberos', principal: '', credentials: 'dGlja2V0' }],
  [custom, custom],
  [
    { scheme: 'plugin', principal: '', credentials: '', realm: '', parameters: {} },
    { scheme: 'plugin', principal: '' },
  ],
  [undefined, { scheme: 'none' }],
] as const)('logs in with %j', async ([auth, sent]) => {
  const server = await fakeServer()
  await driver(server.url, { auth }).verify()
  expect(fieldsOf(server, 'LOGON')).toEqual([[sent]])
})

test.for([
  ['5.1', 'HELLO LOGON RUN PULL RUN PULL LOGOFF LOGON RUN PULL', 1],
  ['5.0', 'HELLO RUN PULL RUN PULL HELLO RUN PULL', 2],
] as const)('follows a changed login on Bolt %s', async ([version, expected, opened]) => {
  const server = await fakeServer({
    versions: [version],
    run: ({ connection }) => ({ columns: ['as'], rows: [[connection.auth?.credentials ?? null]] }),
  })
  let bearer = 'first'
  const db = driver(server.url, { auth: { get: () => ({ bearer }), refused: () => false }, pool: unchecked })
  const seen = [await db.run('q').value(), await db.run('q').value()]
  bearer = 'second'
  expect([...seen, await db.run('q').value()]).toEqual(['first', 'first', 'second'])
  expect(requests(server).replace(' GOODBYE', '')).toBe(expected)
  expect(db.metrics().pool).toMatchObject({ opened, idle: 1 })
})

test('a token that expires while the pool is busy is refreshed once', async () => {
  let valid = 'token 1'
  const server = await fakeServer({
    onMessage({ name }, { connection }) {
      const starts = name === 'BEGIN' || name === 'RUN'
      if (starts && connection.auth?.credentials !== valid) throw new BoltFailure(security('TokenExpired'))
    },
  })
  const auth = vi.fn(async () => ({ bearer: valid }))
  const db = driver(server.url, { auth, pool: { maxSize: 4 } })
  await fillPool(db, 4)
  valid = 'token 2'
  const work = Array.from({ length: 30 }, (_, n) => (n % 2 ? db.run('q') : db.write('q')).value())
  expect(await Promise.all(work)).toEqual(Array(30).fill(1))
  expect(auth).toHaveBeenCalledTimes(2)
  expect(db.metrics().pool?.opened).toBe(4)
})

describe.for(['LOGON', 'BEGIN', 'RUN', 'PULL', 'COMMIT'])('a security failure of %s', (request) => {
  test.for([true, false])('is retryable when the credentials answer %s', async (answer) => {
    const server = await fakeServer({
      onMessage({ name }) {
        if (name === request) throw new BoltFailure(security('Forbidden'))
      },
    })
    const refused = vi.fn(() => answer)
    const db = driver(server.url, { auth: { get: () => ({ bearer: 't' }), refused }, retry: false })
    await expect(db.write('q')).rejects.toMatchObject({ code: security('Forbidden'), retryable: answer })
    expect(refused.mock.calls).toMatchObject([[{ credentials: 't' }, { code: security('Forbidden') }]])
  })
})

test('AuthorizationExpired makes every connection log in again', async () => {
  let expire = false
  const server = await fakeServer({
    begin() {
      if (!expire) return
      expire = false
      throw new BoltFailure(security('AuthorizationExpired'))
    },
  })
  const db = driver(server.url)
  await fillPool(db, 3)
  expire = true
  await db.write('q')
  await fillPool(db, 3)
  const renewed = server.received.filter(({ name }) => name === 'LOGOFF').map(({ connectionId }) => connectionId)
  expect(renewed.sort()).toEqual([1, 2, 3])
})

test("a session's failure is kept from the driver's credentials", async () => {
  const server = await fakeServer({
    authenticate({ credentials }) {
      if (credentials !== 'good') throw new BoltFailure(security('Unauthorized'))
    },
  })
  const refused = vi.fn(() => true)
  const db = driver(server.url, { auth: { get: () => ({ bearer: 'good' }), refused } })
  await db.run('q')
  await expect(db.session({ auth: { bearer: 'bad' } }).run('q')).rejects.toMatchObject({ retryable: false })
  expect(refused).not.toHaveBeenCalled()
  expect(await db.run('q').value()).toBe(1)
})

test.for(['5.0', '5.8'] as const)('verifying a session proves its password anew on Bolt %s', async (version) => {
  let revoked = false
  const server = await fakeServer({
    versions: [version],
    authenticate() {
      if (revoked) throw new BoltFailure(security('Unauthorized'))
    },
  })
  const session = driver(server.url).session({ auth: { username: 'ann', password: 'x' } })
  await session.verify()
  revoked = true
  await expect(session.verify()).rejects.toMatchObject({ code: security('Unauthorized') })
})

test('a provider that throws or hangs leaves no write in doubt, and no connection held', async () => {
  const { url } = await fakeServer()
  const cause = new Error('vault is sealed')
  const throwing = driver(url, { auth: () => Promise.reject(cause) })
  await expect(throwing.run('q')).rejects.toMatchObject({
    code: 'Cypherwire.CallbackFailed',
    outcome: 'not-run',
    cause,
  })
  const hanging = driver(url, { auth: never, pool: { acquireTimeout: 20 } })
  await expect(hanging.run('q')).rejects.toMatchObject({ code: 'Cypherwire.AuthTimeout', outcome: 'not-run' })
  for (const db of [throwing, hanging]) expect(db.metrics().pool?.inUse).toBe(0)
})

test.for(boltTargets)('sessions share one pool as different users on $name', async ({ url, server }) => {
  const db = driver(url, { pool: { maxSize: 1 } })
  const auth = { username: uniqueLabel(), password: 'a-long-password' }
  const system = { database: 'system' }
  await db.run('CREATE USER $username SET PASSWORD $password CHANGE NOT REQUIRED', auth, system)
  onTestFinished(async () => void (await db.run('DROP USER $username', auth, system)))
  const whoAmI = (queryable) => queryable.run('SHOW CURRENT USER YIELD user', {}, system).value()

  expect(await whoAmI(db.session({ auth }))).toBe(auth.username)
  expect(await whoAmI(db)).toBe(server.username)
  expect(db.metrics().pool?.opened).toBe(server.version.startsWith('4.') ? 3 : 1)

  const error = await whoAmI(db.session({ auth: { ...auth, password: 'not-the-password' } })).catch(
    (failure) => failure,
  )
  expect(error).toMatchObject({ code: security('Unauthorized'), retryable: false, outcome: 'not-run' })
  expect(JSON.stringify([error, error.stack])).not.toContain('not-the-password')
})
