import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { publint } from 'publint'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { npmInstall, packTarballs } from '../support/install.js'
import { root, run, temporaryFolder } from '../support/programs.js'
import { evaluate, peers, userChecks } from './user-checks.js'

const app = temporaryFolder('tarballs')
const isCompat = (path: string): boolean => /-compat-[\d.]+tgz$/.test(path)
let tarballs: string[] = []

beforeAll(async () => {
  tarballs = await packTarballs(app)
  // neogma depends on neo4j-driver itself, which the override must replace too.
  await npmInstall(app, [...tarballs.filter((path) => !isCompat(path)), ...peers, 'neogma@1.16.1'], {
    dependencies: { 'neo4j-driver': `file:${tarballs.find(isCompat)}` },
    overrides: { 'neo4j-driver': '$neo4j-driver' },
  })
}, 500_000)
afterAll(() => rmSync(app, { recursive: true }))

describe('installed from the tarballs', { timeout: 240_000 }, () => {
  userChecks(app, { core: '@cypherwire/core', testing: '@cypherwire/testing', compat: 'neo4j-driver' })

  test('a library that depends on neo4j-driver gets compat', async () => {
    const program = `const fromNeogma = require('node:module').createRequire(require.resolve('neogma'))
      console.log(JSON.stringify([fromNeogma('neo4j-driver/package.json').name, require('neogma').neo4jDriver.int === require('neo4j-driver').int]))`
    expect(await evaluate(app, 'commonjs', program)).toEqual(['@cypherwire/compat', true])
  })

  test('inlined code comes with its licence', () => {
    const dist = join(app, 'node_modules/@cypherwire/core/dist')
    expect(readdirSync(join(dist, '..'))).toContain('LICENSE')
    expect(readFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(/from zod [\d.]+:\s+MIT License/)
  })

  test('publint finds nothing', async () => {
    expect(tarballs).toHaveLength(8)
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
