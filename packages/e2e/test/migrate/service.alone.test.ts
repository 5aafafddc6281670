import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root, run, tsc } from '../support/programs.js'
import { environmentOf, primary } from '../support/servers.js'

const cwd = join(root, 'examples/service')

test('examples/service has current types, compiles, and passes its tests', { timeout: 240_000 }, async () => {
  const testing = ['--import', 'tsx', '--test-reporter=tap', 'test/service.test.ts']
  const [report, compiled] = await Promise.all([
    run(process.execPath, testing, { cwd, env: { ...environmentOf(primary), CYPHERWIRE_TEST_WIPE: '1' } }),
    tsc(cwd),
    run(process.execPath, [join(root, 'packages/cli/dist/main.js'), 'check'], { cwd }),
  ])
  expect(compiled).toBe('')
  expect(report).toMatch(/^# pass [1-9]/m)
})
