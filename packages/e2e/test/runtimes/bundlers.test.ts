import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, describe, expect, test } from 'vitest'
import { root, run, temporaryFolder } from '../support/programs.js'
import { installed } from '../support/tools.js'
import { app, bundled, expectSmokeToPass } from './support.js'

// With no node_modules in reach, a bundle that left anything out cannot run.
const output = temporaryFolder('bundles')
afterAll(() => rmSync(output, { recursive: true }))

const main = join(app, 'main.js')
const expectToRun = (file: string) => expectSmokeToPass(process.execPath, [file], { cwd: output })

describe('a minified bundle for Node works on every wire', { timeout: 300_000 }, () => {
  test.for([
    ['esm', 'esbuild.mjs'],
    ['cjs', 'esbuild.cjs'],
  ] as const)('from esbuild, as %s', async ([format, file]) => {
    await build({
      entryPoints: [main],
      outfile: join(output, file),
      platform: 'node',
      format,
      bundle: true,
      minify: true,
    })
    await expectToRun(file)
  })

  test('from esbuild, of a program that uses require', async () => {
    const asCommonJs = { platform: 'node', format: 'cjs', bundle: true } as const
    await build({ ...asCommonJs, entryPoints: [main], outfile: join(app, 'required.cjs'), packages: 'external' })
    await build({ ...asCommonJs, entryPoints: [join(app, 'required.cjs')], outdir: output, minify: true })
    await expectToRun('required.js')
  })

  test('an option that needs undici names the cure, where esbuild made an ES module', async () => {
    const contents = `import { connect } from 'cypherwire'
      const db = connect('http://127.0.0.1:1', { http: { proxy: 'http://127.0.0.1:1' } })
      for (const _ of [1, 2]) console.log(await db.verify().catch(String))
      await db.close()`
    writeFileSync(join(output, 'proxy.mjs'), await bundled(contents, { platform: 'node' }))
    const printed = await run(process.execPath, ['proxy.mjs'], { cwd: output })
    expect(printed).toMatch(/^(UsageError: The option 'http.proxy' needs undici.*--format=cjs.*\n){2}$/)
  })

  test('from webpack', async () => {
    const config = { mode: 'production', target: 'node', entry: main, output: { path: join(output, 'webpack') } }
    const program = `require(${JSON.stringify(join(await installed('webpack'), 'webpack'))})(${JSON.stringify(config)}, (error, stats) => {
      if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString())
    })`
    await run(process.execPath, ['--input-type=commonjs', '--eval', program], { cwd: app })
    await expectToRun('webpack/main.js')
  })

  test('from Vite', async () => {
    const outDir = join(output, 'vite')
    const config = { ssr: { noExternal: true }, build: { ssr: main, outDir, minify: true } }
    writeFileSync(join(app, 'vite.bundle.js'), `export default ${JSON.stringify(config)}`)
    const fromVitest = createRequire(createRequire(join(root, 'package.json')).resolve('vitest/package.json'))
    const vite = join(dirname(fromVitest.resolve('vite/package.json')), 'bin/vite.js')
    mkdirSync(outDir)
    writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }')
    await run(process.execPath, [vite, 'build', '--config', 'vite.bundle.js'], { cwd: app })
    await expectToRun('vite/main.js')
  })
})
