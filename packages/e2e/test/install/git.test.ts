import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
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

  test('it brings the libraries that an audit must see, and no others', () => {
    const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'))
    // The optional ones are msgpackr's native addon.
    const required = Object.keys(packages).filter((path) => !packages[path].optional)
    const names = ['@opentelemetry/api', '@standard-schema/spec', 'cypherwire', 'msgpackr', 'undici', 'zod']
    expect(required).toEqual(['', ...names.map((name) => `node_modules/${name}`)])
  })

  test('every library that is built in has its notice, and the version in the lockfile', () => {
    const notices = (folder: string) => readFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), 'utf8')
    const lockfile = readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8')
    const dist = join(app, 'node_modules/cypherwire/dist')
    const all = readdirSync(dist).map((name) => notices(join(dist, name)))
    const libraries = [...all.join('\n').matchAll(/^Name: (?!@?cypherwire)(.*)\nVersion: (.*)$/gm)]
    expect(libraries.map(([, name]) => name)).toEqual(expect.arrayContaining(['commander', 'selfsigned']))
    expect(libraries.map(([, name, version]) => `${name}@${version}`).filter((id) => !lockfile.includes(id))).toEqual(
      [],
    )
    expect(notices(join(dist, 'analyzer'))).toContain('Neo4j Sweden AB')
  })

  test('publint finds nothing', async () => {
    const { messages } = await publint({ pkgDir: join(app, 'node_modules/cypherwire'), pack: false, level: 'warning' })
    expect(messages).toEqual([])
  })
})
