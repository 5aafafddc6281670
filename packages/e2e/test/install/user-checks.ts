import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { root, run, tsc } from '../support/programs.js'
import { environmentOf, primary } from '../support/servers.js'

/** The optional peers, which a user installs for the subpaths that need them. */
export const peers = ['@opentelemetry/api@1']

export async function evaluate(app: string, type: 'module' | 'commonjs', code: string): Promise<unknown> {
  const options = { cwd: app, env: environmentOf(primary) }
  // As AWS Lambda and Vercel run Node.
  const flags = ['--no-experimental-require-module', `--input-type=${type}`]
  return JSON.parse(await run(process.execPath, [...flags, '--eval', code], options))
}

const { exports, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

/** Every public entry that loads outside vitest, by the name that it has after either kind of install. */
export const modules = Object.keys(exports)
  .filter((subpath) => !/\.json$|\*|conformance|vitest|internal/.test(subpath))
  .map((subpath) => `cypherwire${subpath.slice(1)}`)

/** What must hold in a user's folder however Cypherwire was installed. `names` are other imports that it has. */
export function userChecks(app: string, names: { core: string; testing: string; compat: string }): void {
  test('import gives a driver that works on Bolt and HTTP', async () => {
    const program = `import { connect } from 'cypherwire'
      const auth = { username: process.env.NEO4J_USERNAME, password: process.env.NEO4J_PASSWORD }
      const drivers = [connect(), connect(process.env.CYPHERWIRE_TEST_HTTP_URL, { auth })]
      console.log(JSON.stringify(await Promise.all(drivers.map((db) => db.run('RETURN 6 * 7').value()))))
      for (const db of drivers) await db.close()`
    expect(await evaluate(app, 'module', program)).toEqual([42, 42])
  })

  test('require gives a driver that works on Bolt and HTTP, where Node cannot require an ES module', async () => {
    const program = `const { connect } = require('cypherwire')
      const auth = { username: process.env.NEO4J_USERNAME, password: process.env.NEO4J_PASSWORD }
      const drivers = [connect(), connect(process.env.CYPHERWIRE_TEST_HTTP_URL, { auth, http: { gzip: true } })]
      Promise.all(drivers.map((db) => db.run('RETURN 6 * 7').value().finally(() => db.close())))
        .then((values) => console.log(JSON.stringify(values)))`
    expect(await evaluate(app, 'commonjs', program)).toEqual([42, 42])
  })

  test("require and import give the same exports, whose classes keep their names and know each other's instances", async () => {
    const program = `Promise.all(${JSON.stringify(modules)}.map(async (name) => {
        const [required, imported] = [require(name), await import(name)]
        const classes = Object.entries(imported).filter(([, value]) => typeof value === 'function' && /^class\\b/.test(Function.prototype.toString.call(value)))
        const knows = (a, b) => Object.create(a.prototype) instanceof b
        return {
          name,
          isEmpty: Object.keys(imported).length === 0,
          differing: Object.keys({ ...required, ...imported }).filter((key) => typeof required[key] !== typeof imported[key]),
          renamed: classes.flatMap(([key, value]) => [value.name, required[key].name]).filter((name) => /^_|[a-z$]\\d$/.test(name)),
          strangers: classes.filter(([key, value]) => !knows(value, required[key]) || !knows(required[key], value)).map(([key]) => key),
        }
      })).then((reports) => console.log(JSON.stringify(reports)))`
    // These also export classes that are neither errors nor values, such as a pool.
    const hasOtherClasses = (name: string) => /\/(compat|core|bolt\/packstream)$/.test(name)
    const hasErrorOrValue = (names: string[]) =>
      names.some((name) => /Error$|^(Structure|Node|Integer|Date)/.test(name))
    const expected = modules.map((name) => ({
      name,
      isEmpty: false,
      differing: [],
      renamed: [],
      strangers: hasOtherClasses(name) ? expect.toSatisfy((names) => !hasErrorOrValue(names)) : [],
    }))
    expect(await evaluate(app, 'commonjs', program)).toEqual(expected)
  })

  test('a driver from one copy takes the values, queries and transports of the other', async () => {
    const program = `import { createRequire } from 'node:module'
      import { ClientError, cypher, LocalDate } from 'cypherwire'
      import { boltTransport } from 'cypherwire/bolt'
      const other = createRequire(process.cwd() + '/')('cypherwire')
      const db = other.connect({ transport: boltTransport })
      const date = await db.read(cypher\`RETURN \${LocalDate.parse('2024-02-29')}\`).value()
      const error = await db.run('RETRUN').catch((error) => error)
      await db.close()
      console.log(JSON.stringify([other.LocalDate === LocalDate, date, date instanceof other.LocalDate, error instanceof ClientError]))`
    expect(await evaluate(app, 'module', program)).toEqual([false, '2024-02-29', true, true])
  })

  test.for(['module', 'commonjs'] as const)('the libraries of the toolbox work from %s', async (type) => {
    const load = type === 'module' ? 'await import' : 'require'
    const program = `(async () => {
        const { toSnapshot, fromSnapshot } = ${load}('cypherwire/snapshot')
        const { startNeo4j } = ${load}('cypherwire/testing')
        // Before it misses Maven, it makes its certificates and takes a lock.
        process.env.PATH = process.env.NEO4J_CACHE = process.cwd() + '/empty'
        const { code } = await startNeo4j({ launcher: 'jars', tls: true }).catch((error) => error)
        console.log(JSON.stringify([fromSnapshot(toSnapshot({ a: ['ä'] })), code]))
      })()`
    expect(await evaluate(app, type, program)).toEqual([{ a: ['ä'] }, expect.stringMatching(/(Java|Maven)Missing/)])
  })

  test.for(['module', 'commonjs'] as const)(
    'undici is loaded for HTTP alone, and leaves the global dispatcher, from %s',
    async (type) => {
      const program = `(async () => {
        const { connect } = ${type === 'module' ? 'await import' : 'require'}('cypherwire')
        const { cache } = process.getBuiltinModule('module').createRequire(process.cwd() + '/')
        const auth = { username: process.env.NEO4J_USERNAME, password: process.env.NEO4J_PASSWORD }
        const loaded = []
        for (const url of [process.env.NEO4J_URI, process.env.CYPHERWIRE_TEST_HTTP_URL]) {
          const db = connect(url, { auth })
          await db.run('RETURN 1').finally(() => db.close())
          loaded.push(Object.keys(cache).some((path) => path.includes('undici')))
        }
        console.log(JSON.stringify([...loaded, Symbol.for('undici.globalDispatcher.1') in globalThis]))
      })()`
      expect(await evaluate(app, type, program)).toEqual([false, true, false])
    },
  )

  test('there is one copy of core', async () => {
    const program = `import { UsageError } from 'cypherwire'
      import * as core from '${names.core}'
      import { startNeo4j } from '${names.testing}'
      const error = await startNeo4j({ version: 'none' }).catch((error) => error)
      console.log(JSON.stringify([core.UsageError === UsageError, error.constructor === UsageError]))`
    expect(await evaluate(app, 'module', program)).toEqual([true, true])
  })

  test('compat has the shape that CommonJS libraries expect of neo4j-driver', async () => {
    const program = `const neo4j = require('${names.compat}')
      const driver = neo4j.driver(process.env.NEO4J_URI, neo4j.auth.basic(process.env.NEO4J_USERNAME, process.env.NEO4J_PASSWORD))
      driver.executeQuery('RETURN 1 AS n').then(({ records }) => {
        console.log(JSON.stringify([neo4j.__esModule, neo4j.default.int === neo4j.int, records[0].get('n') instanceof neo4j.Integer]))
        return driver.close()
      })`
    expect(await evaluate(app, 'commonjs', program)).toEqual([true, true, true])
  })

  test('importing cypherwire loads a handful of files, and no other library', async () => {
    const { metafile } = await build({
      stdin: { contents: "export * from 'cypherwire'", resolveDir: app },
      absWorkingDir: app,
      platform: 'node',
      format: 'esm',
      bundle: true,
      write: false,
      metafile: true,
    })
    const loaded = new Set(['<stdin>'])
    for (const path of loaded) {
      for (const { kind, external, path: imported } of metafile.inputs[path]?.imports ?? []) {
        if (kind !== 'dynamic-import' && !external) loaded.add(imported)
      }
    }
    loaded.delete('<stdin>')
    expect([...loaded].filter((path) => !/^node_modules\/@?cypherwire\//.test(path))).toEqual([])
    expect(loaded.size).toBeGreaterThan(3)
    expect(loaded.size).toBeLessThan(15)
  })

  test('every entry and every command finds all that it imports, also lazily', async () => {
    const entries = Object.keys(exports).filter((subpath) => !/\.json$|internal/.test(subpath))
    const command = realpathSync(join(app, 'node_modules/.bin/cypherwire'))
    const contents = [...entries.map((subpath) => `cypherwire${subpath.slice(1)}`), command]
      .map((name, index) => `export * as module${index} from ${JSON.stringify(name)}`)
      .join('\n')
    const options = { platform: 'node', format: 'esm', bundle: true, write: false } as const
    const bundling = build({
      ...options,
      stdin: { contents, resolveDir: app },
      external: Object.keys(peerDependencies),
    })
    await expect(bundling).resolves.toMatchObject({ errors: [] })
  })

  test('the types hold in ES modules and CommonJS', async () => {
    const program = `${modules.map((name, index) => `export * as module${index} from '${name}'`).join('\n')}
      import { connect, type Summary } from 'cypherwire'
      import neo4j, { type Driver } from '${names.compat}'
      export const summary: Promise<Summary> = connect().run('RETURN 1').consume()
      export const driver: Driver = neo4j.driver('bolt://localhost')
      // @ts-expect-error Were the types lost, this would pass as any.
      connect('bolt://localhost', { fetchSize: 'many' })`
    writeFileSync(join(app, 'types.mts'), program)
    writeFileSync(join(app, 'types.cts'), program)
    const nodeTypes = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')]
    const flags = ['--strict', '--noEmit', '--module', 'node16', '--target', 'es2022', ...nodeTypes]
    expect(await tsc(app, ...flags, 'types.mts', 'types.cts')).toBe('')
  })

  test('cypherwire types gives a query its types, in ES modules and CommonJS', async () => {
    const folder = join(app, 'typed')
    const program = `import { connect } from 'cypherwire'
      export const rows: PromiseLike<{ n: number }[]> = connect().read('RETURN 1 AS n')
      // @ts-expect-error Only the generated file makes this an error.
      connect().read('RETURN n')`
    mkdirSync(folder)
    writeFileSync(join(folder, 'package.json'), '{}')
    for (const name of ['a.mts', 'a.cts']) writeFileSync(join(folder, name), program)
    await run(join(app, 'node_modules/.bin/cypherwire'), ['types'], { cwd: folder })
    const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'node16', '--target', 'es2022']
    expect(await tsc(folder, ...flags, 'a.mts', 'a.cts', 'cypherwire-queries.d.ts')).toBe('')
  })

  test('the cypherwire command runs', async () => {
    const options = { cwd: app, env: environmentOf(primary) }
    expect(await run(join(app, 'node_modules/.bin/cypherwire'), ['query', 'RETURN 6 * 7 AS n'], options)).toContain(
      '42',
    )
  })
}
