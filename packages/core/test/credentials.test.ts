import { afterEach, expect, test, vi } from 'vitest'
import { serverError } from '../src/index.js'
import { wire } from './support/wire.js'

const refusal = (kind: string) => serverError({ code: `Neo.ClientError.Security.${kind}`, message: '' })
const credentialsOf = (auth) => wire({}, { auth }).context.credentials
afterEach(() => vi.useRealTimers())

test('many callers share one refresh of an expired token', async () => {
  let issued = 0
  const credentials = credentialsOf(async () => ({ bearer: `token ${++issued}` }))
  const [first] = await Promise.all([credentials.get(), credentials.get()])
  const retries = await Promise.all([1, 2, 3].map(() => credentials.refused(first, refusal('TokenExpired'))))
  expect([retries, await credentials.refused(first, refusal('TokenExpired'))]).toEqual([[true, true, true], true])
  expect([await credentials.get(), issued]).toEqual([{ scheme: 'bearer', credentials: 'token 2' }, 2])
})

test('a token is replaced shortly before it expires', async () => {
  vi.useFakeTimers()
  const provider = vi.fn(() => ({ bearer: String(Date.now()), expiresAt: new Date(Date.now() + 60_000) }))
  const credentials = credentialsOf(provider)
  const first = await credentials.get()
  vi.advanceTimersByTime(50_000)
  expect(await credentials.get()).toBe(first)
  vi.advanceTimersByTime(9000)
  expect(await credentials.get()).not.toEqual(first)
})

test('the same wrong password, or a missing right, is not tried again', async () => {
  for (const auth of [{ username: 'a', password: 'b' }, () => ({ username: 'a', password: 'b' })]) {
    const credentials = credentialsOf(auth)
    expect(await credentials.refused(await credentials.get(), refusal('Unauthorized'))).toBe(false)
    expect(await credentials.refused(await credentials.get(), refusal('Forbidden'))).toBe(false)
  }
})

test("a provider's failure is not remembered", async () => {
  const credentials = credentialsOf(
    vi.fn().mockRejectedValueOnce(new Error('vault')).mockResolvedValue({ kerberos: 'dA==' }),
  )
  await expect(credentials.get()).rejects.toThrow('vault')
  expect(await credentials.get()).toMatchObject({ scheme: 'kerberos', credentials: 'dA==' })
})

test('a manager is asked every time, and an equal answer is the same login', async () => {
  const manager = { get: vi.fn(() => ({ scheme: 'custom', parameters: { n: 1n } })), refused: () => true }
  const credentials = credentialsOf(manager)
  expect(await credentials.get()).toBe(await credentials.get())
  expect(manager.get).toHaveBeenCalledTimes(2)
})

test('a faulty login is named without being quoted', () => {
  expect(() => credentialsOf({ username: 'a', password: undefined })).toThrow(
    'auth.password must be a string, but is undefined',
  )
  expect(() => credentialsOf({ user: 'a', password: 'hunter2' })).toThrow(
    /^auth has no field 'user'. Did you mean 'username'\?$/,
  )
})
