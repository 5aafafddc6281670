import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tarballs } from '../runtimes/support.js'
import { root, run, temporaryFolder } from '../support/programs.js'
import { primary } from '../support/servers.js'

const timeout = 600_000
const guide = readFileSync(join(root, 'docs/migrating.md'), 'utf8')
const recipe = JSON.parse(/^```json\n(.*?)^```$/ms.exec(guide)[1])

// Two libraries that bring a neo4j-driver of their own. nest-neo4j also imports from neo4j-driver-core.
const libraries = {
  neogma: '1.16.1',
  'nest-neo4j': '0.3.1',
  '@nestjs/common': '^11.0.0',
  '@nestjs/config': '^4.0.0',
  'reflect-metadata': '^0.2.2',
  rxjs: '^7.8.2',
}

const program = `
  const neo4j = require('neo4j-driver')
  const { Neo4jService } = require('nest-neo4j')
  const { firstValueFrom } = require('rxjs')
  const [url, username, password] = process.argv.slice(2)
  const driver = neo4j.driver(url, neo4j.auth.basic(username, password))
  const service = new Neo4jService({}, driver)
  const packageOf = (library) =>
    require('node:module').createRequire(require.resolve(library))('neo4j-driver/package.json').name
  Promise.all([service.read('RETURN 1', {}, service.beginTransaction()), firstValueFrom(driver.rxSession().run('RETURN 2').records())])
    .then(([{ records }, record]) => [packageOf('neogma'), packageOf('nest-neo4j'), records[0].get(0).low, record.get(0).low])
    .then((seen) => console.log(JSON.stringify(seen)))
    .finally(() => driver.close())`

test.each([
  ['npm', 'npm@11', ['npm', 'install'], []],
  ['pnpm', 'pnpm@10', ['pnpm', 'install'], []],
  ['Yarn 1', 'yarn@1', ['yarn', 'install'], []],
  ['Yarn 4', '@yarnpkg/cli-dist@4', ['yarn', 'install', '--no-immutable'], ['yarn']],
])('the recipe of the guide replaces neo4j-driver under %s', { timeout }, async (_, tool, install, launcher) => {
  const app = temporaryFolder('recipe')
  onTestFinished(() => rmSync(app, { recursive: true }), timeout)
  for (const path of tarballs) cpSync(path, join(app, 'vendor', basename(path)))
  writeFileSync(join(app, 'program.cjs'), program)
  const override = tool.startsWith('npm') ? { overrides: recipe.overrides } : { resolutions: recipe.dependencies }
  const dependencies = {
    ...recipe.dependencies,
    'neo4j-driver-core': recipe.dependencies['neo4j-driver'],
    ...libraries,
  }
  const manifest = { name: 'app', private: true, dependencies, ...override }
  writeFileSync(join(app, 'package.json'), JSON.stringify(manifest))

  const registry = (await run('npm', ['config', 'get', 'registry'])).trim()
  const env = { YARN_ENABLE_TELEMETRY: '0', YARN_NPM_REGISTRY_SERVER: registry, npm_config_registry: registry }
  const withTool = (...command) =>
    run('npm', ['exec', '--yes', `--package=${tool}`, '--', ...command], { cwd: app, env, timeout })
  await withTool(...install)
  const output = await withTool(...launcher, 'node', 'program.cjs', primary.boltUrl, primary.username, primary.password)
  expect(JSON.parse(output)).toEqual(['@cypherwire/compat', '@cypherwire/compat', 1, 2])
})
