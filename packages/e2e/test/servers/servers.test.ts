import { describeConformance } from '@cypherwire/testing/conformance'
import { connect } from 'cypherwire'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { matrix, type RealServer } from './matrix.js'
import { open, promiseTests } from './promises.js'
import { toolboxTests } from './toolbox.js'

/** A cold server on a busy machine can take longer over its first login than `connectTimeout` allows. */
async function warmUp({ boltUrl, username, password }: RealServer): Promise<void> {
  const db = connect(boltUrl, { auth: { username, password }, connectTimeout: 120_000 })
  await db.run('RETURN 1').finally(() => db.close())
}

const chosen = matrix.filter(({ isEveryday }) => isEveryday || process.env.CYPHERWIRE_E2E_MATRIX)

// Each has a server of its own, one after another, so the tests need no labels of their own and leave what they make.
describe.for(chosen.map((entry) => [entry.name, entry] as const))('%s', ([, entry]) => {
  let server: RealServer
  let obstacle: string | undefined

  beforeAll(async () => {
    try {
      server = await entry.start()
      await warmUp(server)
    } catch (error) {
      const { code, message } = error as { code?: string; message: string }
      if (!/^Cypherwire\.\w+Missing$/.test(code ?? '')) throw error
      obstacle = message
    }
  }, 600_000)
  beforeEach(({ skip }) => skip(obstacle !== undefined, obstacle))
  afterAll(() => server?.stop())

  describe('promises', () => promiseTests(entry, () => server))
  describe('toolbox', () => toolboxTests(entry, () => server))
  describeConformance('conformance', {
    connect: (options) =>
      connect(server.boltUrl, { auth: { username: server.username, password: server.password }, ...options }),
    limits: entry.limits,
  })

  test('is wiped by its starter', async ({ skip }) => {
    if (!server.wipe) return skip('only startNeo4j has wipe()')
    await server.wipe()
    const db = open(server)
    const indexes = await db.run<{ type: string }>('CALL db.indexes()')
    expect(indexes.filter(({ type }) => type !== 'LOOKUP')).toEqual([])
    expect(await db.read('MATCH (n) RETURN count(n)').value()).toBe(0)
  })
})
