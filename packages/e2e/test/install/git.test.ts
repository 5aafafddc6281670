import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { publint } from 'publint'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { npmInstall } from '../support/install.js'
import { root, run, temporaryFolder } from '../support/programs.js'
import { peers, userChecks } from './user-checks.js'

const app = temporaryFolder('git-app')
const clone = temporaryFolder('git-clone')

beforeAll(async () => {
  // A repository of the working tree, so that changes are tested before they are committed.
  const files = (await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split('\0')
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(clone, file))
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'].flatMap((line) => [
    '-c',
    line,
  ])
  for (const command of [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']]) {
    await run('git', [...settings, ...command], { cwd: clone })
  }
  await npmInstall(app, [`git+${pathToFileURL(clone)}`, ...peers])
}, 500_000)
afterAll(() => {
  for (const folder of [app, clone]) rmSync(folder, { recursive: true })
})

describe('installed from git', { timeout: 240_000 }, () => {
  userChecks(app, { core: 'cypherwire/core', testing: 'cypherwire/testing', compat: 'cypherwire/compat' })

  test('it brings no library but zod and a package of types', () => {
    const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'))
    const names = ['@opentelemetry/api', '@standard-schema/spec', 'cypherwire', 'zod']
    expect(Object.keys(packages)).toEqual(['', ...names.map((name) => `node_modules/${name}`)])
  })

  test('publint finds nothing', async () => {
    const { messages } = await publint({ pkgDir: join(app, 'node_modules/cypherwire'), pack: false, level: 'warning' })
    expect(messages).toEqual([])
  })
})
