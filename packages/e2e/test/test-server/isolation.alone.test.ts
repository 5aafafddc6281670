import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root, run } from '../support/programs.js'
import { environmentOf, primary, servers } from '../support/servers.js'

const cwd = join(import.meta.dirname, 'shop')
const wiping = (server) => ({ cwd, env: { ...environmentOf(server), CYPHERWIRE_TEST_WIPE: '1' } })

test('testDriver resets the database between the tests of node:test', { timeout: 240_000 }, async () => {
  const report = await run(process.execPath, ['--test', '--test-reporter=tap', 'resets.node.js'], wiping(primary))
  expect(report).toMatch(/^# pass 6$/m)
})

test('the files of vitest take turns on one server', { timeout: 240_000 }, async () => {
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--config', 'vitest.shop.js']
  expect(await run(process.execPath, vitest, wiping(servers[1] ?? primary))).toMatch(/Tests +4 passed/)
})
