import { startNeo4j } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest'
import { cli } from '../../../cli/test/terminal.js'
import { fakeServer } from '../bolt/support.js'
import { primary, targetOf, uniqueLabel } from '../support/servers.js'

const login = { username: uniqueLabel(), password: 'another-password' }
const whoAmI = 'SHOW CURRENT USER YIELD user'

async function administer(text: string) {
  await using db = connect(primary.boltUrl, { ...targetOf(primary, 'bolt').options, database: 'system' })
  await db.write(text, login)
}

beforeAll(() => administer('CREATE USER $username SET PASSWORD $password CHANGE NOT REQUIRED'))
afterAll(() => administer('DROP USER $username'))
afterEach(() => vi.unstubAllEnvs())

test.for([
  ['NEO4J_USER alone', { NEO4J_USERNAME: undefined, NEO4J_USER: login.username }],
  ['NEO4J_USER beside an empty NEO4J_USERNAME', { NEO4J_USERNAME: '', NEO4J_USER: login.username }],
  ['NEO4J_USERNAME before NEO4J_USER', { NEO4J_USERNAME: login.username, NEO4J_USER: 'nobody' }],
] as const)('connect, the command and startNeo4j take %s', async ([, names]) => {
  const env = {
    ...names,
    NEO4J_URI: primary.boltUrl,
    NEO4J_PASSWORD: login.password,
    CYPHERWIRE_TEST_URL: primary.boltUrl,
  }
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  await using db = connect()
  expect(await db.read(whoAmI).value()).toBe(login.username)
  expect((await cli(['query', whoAmI], { env })).stdout).toContain(login.username)
  expect(await startNeo4j()).toMatchObject({ ...login, source: 'external' })
})

test('with NEO4J_USER and no password, the command asks at a terminal, and elsewhere goes without a login', async () => {
  const env = { NEO4J_USER: login.username }
  const asked = await cli(['query', whoAmI, '--url', primary.boltUrl], {
    env,
    isTTY: true,
    input: `${login.password}\n`,
  })
  expect(asked.stdout).toContain(login.username)
  const open = await fakeServer()
  expect(await cli(['query', 'RETURN 1', '--url', open.url], { env })).toMatchObject({ code: 0 })
})
