import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { programArguments } from './support.js'

let server: Neo4jServer

beforeAll(async () => {
  server = await startNeo4j()
}, 240_000)
afterAll(() => server?.stop())

describe.concurrent.for(['bolt', 'transactional', 'query'])(
  'under a heap of 256 MB, over %s',
  { timeout: 300_000 },
  (wire) => {
    async function endOf(scenario) {
      const url = wire === 'bolt' ? server.boltUrl : server.httpUrl
      const auth = { username: server.username, password: server.password }
      const options = wire === 'bolt' ? { auth } : { auth, http: { api: wire } }
      const program = ['--max-old-space-size=256', ...programArguments('small-heap', { url, options, scenario })]
      return JSON.parse((await promisify(execFile)(process.execPath, program)).stdout)
    }

    // These vary only what core does with the rows, so one wire will do.
    const onBolt = (...scenarios) => (wire === 'bolt' ? scenarios : [])

    test.for(['a late loop', ...onBolt('twelve late loops')])('%s gets every row', async (scenario) => {
      expect(await endOf(scenario)).toEqual({ rows: 60_000 })
    })

    test.for([
      'a statement inside the loop',
      ...onBolt('the same, on rows that are small on the wire', 'the rows of a write'),
    ])('%s gives the rows that fit, and then says why there are no more', async (scenario) => {
      const { rows, error } = await endOf(scenario)
      expect(rows).toBeGreaterThan(100)
      expect(error.code).toBe('Cypherwire.BufferOverflow')
      expect(error.message).toMatch(new RegExp(`first ${rows} rows.*heap`))
    })

    test('one row of 230 MB names the limit', async () => {
      expect((await endOf('one huge row')).error.message).toContain('limits.maxMessageBytes')
    })
  },
)
