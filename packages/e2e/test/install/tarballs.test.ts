import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { publint } from 'publint'
import { describe, expect, onTestFinished, test } from 'vitest'
import { publishedPackages } from '../../../../scripts/lib/workspace.js'
import { app, tarballs } from '../runtimes/support.js'
import { npmInstall } from '../support/install.js'
import { root, run, temporaryFolder } from '../support/programs.js'
import { evaluate, userChecks } from './user-checks.js'

describe('installed from the tarballs', { timeout: 240_000 }, () => {
  userChecks(app, { core: '@cypherwire/core', testing: '@cypherwire/testing', compat: 'neo4j-driver' })

  test('a library that depends on neo4j-driver gets compat', async () => {
    const program = `const fromNeogma = require('node:module').createRequire(require.resolve('neogma'))
      console.log(JSON.stringify([fromNeogma('neo4j-driver/package.json').name, require('neogma').neo4jDriver.int === require('neo4j-driver').int]))`
    expect(await evaluate(app, 'commonjs', program)).toEqual(['@cypherwire/compat', true])
  })

  test('npm accepts the newest vitest and testcontainers beside them', async () => {
    const folder = temporaryFolder('peers')
    onTestFinished(() => rmSync(folder, { recursive: true }))
    await npmInstall(folder, ['--package-lock-only', ...tarballs, 'vitest@5', 'testcontainers@12'])
    const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'))
    expect(packages['node_modules/vitest'].version).toMatch(/^5\./)
  })

  test('built-in code comes with its licence', () => {
    const dist = join(app, 'node_modules/@cypherwire/cli/dist')
    expect(readdirSync(join(dist, '..'))).toContain('LICENSE')
    expect(readFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(
      /Name: commander\n[^=]*=+\s+\(The MIT License/,
    )
  })

  test('publint finds nothing', async () => {
    expect(tarballs).toHaveLength(publishedPackages().length)
    for (const path of tarballs) {
      const { messages } = await publint({
        pack: { tarball: new Uint8Array(readFileSync(path)).buffer },
        level: 'warning',
      })
      expect(messages, path).toEqual([])
    }
  })

  test('attw finds nothing', async () => {
    const attw = join(root, 'packages/e2e/node_modules/.bin/attw')
    // The command has no entry to import.
    for (const path of tarballs.filter((path) => !/-cli-[\d.]+tgz$/.test(path))) {
      expect(await run(attw, [path, '--no-definitely-typed', '--format', 'ascii']), path).toContain('No problems found')
    }
  })
})
