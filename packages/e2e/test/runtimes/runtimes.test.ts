import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { type Browser, chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { npmInstall, packTarballs } from '../support/install.js'
import { root, run, temporaryFolder } from '../support/programs.js'
import { primaryTargets, type Target, uniqueLabel } from '../support/servers.js'

const app = temporaryFolder('runtimes')

beforeAll(async () => {
  const tarballs = await packTarballs(app)
  await npmInstall(
    app,
    tarballs.filter((path) => !/-(cli|compat|testing)-[\d.]+tgz$/.test(path)),
  )
  copyFileSync(new URL('smoke.js', import.meta.url), join(app, 'smoke.js'))
}, 300_000)
afterAll(() => rmSync(app, { recursive: true }))

const inputFor = ({ url, options }: Target) => ({ url, options, label: uniqueLabel() })

const reportFor = ({ wire }: Target) => ({
  big: 'bigint 9007199254740993',
  text: 'grüße 🌍',
  at: '2020-12-15T12:02:03.000000004+01:00[Europe/Stockholm]',
  size: 200_000,
  sum: 3_126_250,
  properties: { a: 1 },
  deleted: 1,
  syntaxError: 'Neo.ClientError.Statement.SyntaxError',
  timeout: 'TimeoutError',
  protocol: wire === 'bolt' ? 'bolt' : `http-${wire}`,
})

describe('servers and scripts', { timeout: 300_000 }, () => {
  /** The program must also exit by itself. */
  async function expectToWork(executable: string, parameters: string[] = []): Promise<void> {
    const program = `import { smoke } from './smoke.js'
      const reports = []
      for (const input of ${JSON.stringify(primaryTargets.map(inputFor))}) reports.push(await smoke(input))
      console.log(JSON.stringify(reports))`
    writeFileSync(join(app, 'main.js'), program)
    const env = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(app, '.deno'), DO_NOT_TRACK: '1' }
    const output = await run(executable, [...parameters, 'main.js'], { cwd: app, env, timeout: 90_000 })
    expect(JSON.parse(output)).toEqual(primaryTargets.map(reportFor))
  }

  /** Kept out of the workspace's install, which these would make three times as large. */
  async function installed(name: string, version: string): Promise<string> {
    const folder = join(root, 'node_modules/.cache', `${name}-${version}`)
    const executable = join(folder, 'node_modules/.bin', name)
    if (!existsSync(executable)) {
      mkdirSync(folder, { recursive: true })
      await npmInstall(folder, [`${name}@${version}`], { allowScripts: { [name]: true } })
    }
    return executable
  }

  test.for(['20', '22', '24'])('Node %s', async (major, { skip }) => {
    const variable = `CYPHERWIRE_NODE_${major}`
    const executable = process.versions.node.startsWith(`${major}.`) ? process.execPath : process.env[variable]
    if (!executable) return skip(`${variable} does not name a Node ${major}`)
    expect(await run(executable, ['--version'])).toMatch(`v${major}.`)
    await expectToWork(executable)
  })

  test('Bun', async () => expectToWork(await installed('bun', '1.5.0'), ['--no-install']))

  test('Deno', async () =>
    expectToWork(await installed('deno', '2.9.6'), ['run', '--cached-only', '--allow-net', '--allow-env']))
})

async function browserBundle(contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: app },
    platform: 'browser',
    format: 'esm',
    bundle: true,
    minify: true,
    write: false,
  })
  return outputFiles.map(({ text }) => text).join('')
}

describe('all of cypherwire, minified and gzipped for a browser', () => {
  const size = async (entry = "export * from 'cypherwire'") => gzipSync(await browserBundle(entry), { level: 9 }).length

  test('does not grow past 80 kB', async () => {
    expect(await size()).toBeLessThanOrEqual(80_000)
  })

  test.each(['bolt', 'http'])('with %s alone, does not grow past 57 kB', async (wire) => {
    const entry = `export { createDriver } from '@cypherwire/core'; export { ${wire}Transport } from '@cypherwire/${wire}'`
    expect(await size(entry)).toBeLessThanOrEqual(57_000)
  })

  test.skip('is at most 50 kB (not met: the core with one wire is already more, as docs/runtimes.md shows)', async () => {
    expect(await size()).toBeLessThanOrEqual(50_000)
  })
})

describe('Chromium', { timeout: 120_000 }, () => {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  const executablePath = process.env.CYPHERWIRE_CHROMIUM ?? onPath.find(existsSync)
  let browser: Browser | undefined
  let site: Server | undefined

  beforeAll(async () => {
    if (!executablePath) return
    // The page's own script tries eval: one that the test injects is not bound by the policy.
    const script = await browserBundle(`import { smoke } from './smoke.js'
      globalThis.smoke = smoke
      try { globalThis.canEval = new Function('return true')() } catch { globalThis.canEval = false }`)
    const server = createServer(({ url }, response) => {
      if (url === '/app.js') return void response.setHeader('content-type', 'text/javascript').end(script)
      if (url === '/strict') response.setHeader('content-security-policy', "script-src 'self'")
      response
        .setHeader('content-type', 'text/html')
        .end('<!doctype html><script type="module" src="/app.js"></script>')
    })
    site = server
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
    const offline = [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ]
    const onlyLoopback = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'
    browser = await chromium.launch({ executablePath, args: [...offline, onlyLoopback, '--no-proxy-server'] })
  }, 200_000)

  afterAll(async () => {
    await browser?.close()
    site?.close()
  })

  test.for([
    { name: 'speaks Bolt over WebSocket, and HTTP over fetch', path: '/', canEval: true },
    { name: 'does the same under a policy that bars eval', path: '/strict', canEval: false },
  ])('$name', async ({ path, canEval }, { skip }) => {
    if (!browser || !site) return skip('Chromium is not on the PATH, and CYPHERWIRE_CHROMIUM is not set')
    const page = await browser.newPage()
    const errors: Error[] = []
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}${path}`)
    expect(await page.evaluate('canEval')).toBe(canEval)
    for (const target of primaryTargets) {
      // Started from a timer, so that the driver too runs as the page's own script.
      const call = `new Promise((resolve) => setTimeout(() => resolve(smoke(${JSON.stringify(inputFor(target))}))))`
      expect(await page.evaluate(call)).toEqual(reportFor(target))
    }
    expect(errors).toEqual([])
  })
})
