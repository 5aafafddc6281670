import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { modules } from '../install/user-checks.js'
import { root } from '../support/programs.js'
import { primaryTargets } from '../support/servers.js'
import { installed } from '../support/tools.js'
import { app, bundled, reportFor, runProgram } from './support.js'
import { untrustedServer } from './untrusted-server.js'

describe("in a user's own tests", { timeout: 300_000 }, () => {
  test.for(['node', 'jsdom'])('Jest loads the driver as CommonJS, in its %s environment', async (environment) => {
    const tools = await installed('jest')
    const { address } = await untrustedServer()
    const smoke = await bundled("export * from './smoke.js'", { format: 'cjs', packages: 'external' })
    writeFileSync(join(app, 'smoke.cjs'), smoke)
    const config = {
      testEnvironment: join(tools, `jest-environment-${environment}`),
      testMatch: ['**/*.jest.cjs'],
      testTimeout: 60_000,
      transform: {},
      cacheDirectory: join(app, '.jest'),
      watchman: false,
    }
    const env = {
      REPORTS: JSON.stringify(primaryTargets.map(reportFor)),
      MODULES: JSON.stringify(modules),
      UNTRUSTED: `https://${address} bolt+s://${address}`,
    }
    const jest = [join(tools, 'jest/bin/jest.js'), '--json', '--runInBand', '--config', JSON.stringify(config)]
    const report = JSON.parse(await runProgram(process.execPath, jest, { env }))
    expect(report).toMatchObject({ success: true, numPassedTests: 12 + modules.length })
  })

  test('the fake timers of node:test do not hold a query up', async () => {
    const output = await runProgram(process.execPath, ['--test-reporter=tap', 'fake-timers.node.cjs'])
    expect(output).toContain('# pass 3')
  })

  test('the fake timers of vitest do not hold a query up', async () => {
    const config = { test: { globals: true, include: ['*.vitest.js'], testTimeout: 60_000 } }
    writeFileSync(join(app, 'vitest.timers.js'), `export default ${JSON.stringify(config)}`)
    const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--config', 'vitest.timers.js']
    expect(await runProgram(process.execPath, vitest)).toMatch(/Tests +3 passed/)
  })
})
