// The example migrates the shared database, which has one history. So vitest.config.ts runs this file alone.
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { root, run, tsc } from '../support/programs.js'
import { environmentOf, open, primary, targetOf } from '../support/servers.js'

const cwd = join(root, 'examples/service')

test('examples/service has current types, compiles, and passes its tests', { timeout: 240_000 }, async () => {
  const db = open(targetOf(primary, 'bolt'))
  onTestFinished(async () => void (await db.write('MATCH (m:__Neo4jMigration) DETACH DELETE m')))
  const testing = ['--import', 'tsx', '--test-reporter=tap', 'test/service.test.ts']
  const [report, compiled] = await Promise.all([
    run(process.execPath, testing, { cwd, env: environmentOf(primary) }),
    tsc(cwd),
    run(process.execPath, [join(root, 'packages/cli/dist/main.js'), 'check'], { cwd }),
  ])
  expect(compiled).toBe('')
  expect(report).toMatch(/^# pass [1-9]/m)
})
