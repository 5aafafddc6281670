import { connect, defaultTransport } from 'cypherwire'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { open, primary, primaryTargets, uniqueLabel } from '../support/servers.js'

afterEach(() => vi.unstubAllEnvs())

test('connect() without a URL reads the environment', async () => {
  vi.stubEnv('NEO4J_URI', ` ${primary.boltUrl.toUpperCase()}/ `)
  vi.stubEnv('NEO4J_USERNAME', primary.username)
  vi.stubEnv('NEO4J_PASSWORD', primary.password)
  vi.stubEnv('NEO4J_DATABASE', 'system')
  await using plain = connect()
  expect((await plain.run('SHOW DATABASES').consume()).database).toBe('system')
  await using withOptions = connect({ database: 'neo4j', integers: 'bigint' })
  expect(await withOptions.run('RETURN 1').value()).toBe(1n)
  // The environment's password is for the environment's server alone.
  await using elsewhere = connect(primary.boltUrl)
  await expect(elsewhere.verify()).rejects.toMatchObject({ code: 'Neo.ClientError.Security.Unauthorized' })
  vi.stubEnv('NEO4J_URI', '')
  expect(() => connect()).toThrow('NEO4J_URI')
})

test.for([
  ['noe4j', 'neo4j'],
  ['bolts', 'bolt'],
  ['bolt+ssl', 'bolt+ssc'],
  ['bolt+routing', 'neo4j'],
])('the scheme %s is named, with %s', ([typed, nearest]) => {
  expect(() => connect(`${typed}://localhost`)).toThrow(`Unknown URL scheme '${typed}'. Did you mean '${nearest}'?`)
})

test('the default transport can be wrapped', async () => {
  const texts = []
  const transport = (url, context) => {
    const inner = defaultTransport(url, context)
    return {
      run: (statement, options) => texts.push(statement.text) && inner.run(statement, options),
      begin: (options) => inner.begin(options),
      describe: (options) => inner.describe(options),
      close: (signal) => inner.close(signal),
    }
  }
  expect([await open(primaryTargets[0], { transport }).run('RETURN 1').value(), texts]).toEqual([1, ['RETURN 1']])
})

test.for(primaryTargets)(
  'an awkward password works in the URL, and can be changed when it must be, over $name',
  async (target) => {
    const admin = open(target, { database: 'system' })
    const username = uniqueLabel()
    const password = 'p@ss/w?rd:#ü 100%'
    await admin.write('CREATE USER $username SET PASSWORD $password CHANGE REQUIRED', { username, password })
    onTestFinished(async () => void (await admin.write('DROP USER $username', { username })))
    const url = target.url.replace('//', `//${username}:${password}@`)
    const db = open({ ...target, url }, { auth: undefined })
    await expect(db.read('RETURN 1')).rejects.toMatchObject({
      code: 'Neo.ClientError.Security.CredentialsExpired',
      message: expect.stringContaining('changePassword()'),
    })
    await db.changePassword('a "new" password')
    expect(await Promise.all([1, 2, 3].map(() => db.read('RETURN 1').value()))).toEqual([1, 1, 1])
  },
)
