import { existsSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { type Browser, chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { freePorts } from '../../../testing/src/local/ports.js'
import { primaryHttpTargets, startGateway, witness } from '../http/support.js'
import { run } from '../support/programs.js'
import { primary, primaryTargets } from '../support/servers.js'
import { installed } from '../support/tools.js'
import { app, bundled, expectSmokeToPass, inputFor, reportFor, runProgram } from './support.js'
import { untrustedServer } from './untrusted-server.js'

describe('servers and scripts', { timeout: 300_000 }, () => {
  test.for(['20', '22', '24'])('Node %s', async (major, { skip }) => {
    const variable = `CYPHERWIRE_NODE_${major}`
    const executable = process.versions.node.startsWith(`${major}.`) ? process.execPath : process.env[variable]
    if (!executable) return skip(`${variable} does not name a Node ${major}`)
    expect(await run(executable, ['--version'])).toMatch(`v${major}.`)
    await expectSmokeToPass(executable, ['main.js'])
  })

  describe.each([
    { name: 'bun', flags: ['--no-install'], trustVariable: 'NODE_EXTRA_CA_CERTS' },
    { name: 'deno', flags: ['run', '--cached-only', '--allow-net', '--allow-env'], trustVariable: 'DENO_CERT' },
  ] as const)('$name', ({ name, flags, trustVariable }) => {
    const env = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(app, '.deno'), DO_NOT_TRACK: '1' }
    const executable = async () => join(await installed(name), '.bin', name)

    test('passes the smoke test', async () => expectSmokeToPass(await executable(), [...flags, 'main.js'], { env }))

    test('tells why it could not connect', async () => {
      const { address } = await untrustedServer()
      const withoutTls = primary.httpUrl.replace('http:', 'https:')
      const closed = `http://127.0.0.1:${(await freePorts()).http}`
      const urls = [`https://${address}`, `bolt+s://${address}`, withoutTls, closed]
      const output = await runProgram(await executable(), [...flags, 'connect-failures.js', ...urls], { env })
      const failure = (code: string, advice: string) => ({
        code: `Cypherwire.${code}`,
        outcome: 'not-run',
        message: expect.stringContaining(advice),
      })
      expect(JSON.parse(output)).toEqual([
        failure('TlsFailed', trustVariable),
        failure('TlsFailed', 'tls.ca'),
        failure('TlsFailed', 'use http://'),
        failure('ConnectFailed', 'Could not connect'),
      ])
    })
  })
})

const browserBundle = (contents: string): Promise<string> => bundled(contents, { platform: 'browser' })

describe('all of cypherwire, minified and gzipped for a browser', () => {
  const size = async (entry = "export * from 'cypherwire'") => gzipSync(await browserBundle(entry), { level: 9 }).length

  test('does not grow past 93 kB', async () => {
    expect(await size()).toBeLessThanOrEqual(93_000)
  })

  test.each(['bolt', 'http'])('with %s alone, does not grow past 70 kB', async (wire) => {
    const entry = `export { createDriver } from '@cypherwire/core'; export { ${wire}Transport } from '@cypherwire/${wire}'`
    expect(await size(entry)).toBeLessThanOrEqual(70_000)
  })

  test.skip('is at most 85 kB (not met: docs/guides/deploy.md has the size)', async () => {
    expect(await size()).toBeLessThanOrEqual(85_000)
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
      import { connect } from 'cypherwire'
      Object.assign(globalThis, { smoke, connect })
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

  test.for(primaryHttpTargets)(
    'applies no write twice when it resends a request, on $name',
    async (target, { skip }) => {
      if (!browser || !site) return skip('Chromium is not on the PATH, and CYPHERWIRE_CHROMIUM is not set')
      const node = await witness(target)
      let copies = 0
      // The server gets the first copy of each write, and its reply is lost with the connection.
      const gateway = await startGateway(target, async (seen, forward) => {
        const reply = await forward(seen)
        return seen.body.includes('a.n + 1') && ++copies % 2 === 1 ? undefined : reply
      })
      const page = await browser.newPage()
      await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`)
      const codes = await page.evaluate(`(async () => {
      const db = connect(${JSON.stringify(gateway.url)}, ${JSON.stringify(target.options)})
      const text = ${JSON.stringify(node.increment)}
      const codes = []
      for (const write of [() => db.run(text), () => db.write(text), () => db.write((tx) => tx.run(text))]) {
        codes.push(await write().catch((error) => error.code))
      }
      return codes
    })()`)
      expect(codes).toEqual(['Cypherwire.OutcomeUnknown', 'Cypherwire.OutcomeUnknown', 'Cypherwire.MayBeResent'])
      expect([copies, await node.value()]).toEqual([4, 2])
    },
  )
})
