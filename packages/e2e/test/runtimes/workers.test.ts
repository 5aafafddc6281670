import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { BuildOptions } from 'esbuild'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { primaryTargets, type Target } from '../support/servers.js'
import { installed } from '../support/tools.js'
import { bundled, inputFor, reportFor } from './support.js'
import { untrustedServer } from './untrusted-server.js'

const [bolt] = primaryTargets as [Target]
const targets = [...primaryTargets, { ...bolt, name: 'routing', url: bolt.url.replace('bolt:', 'neo4j:') }]

const wrangler: BuildOptions = { conditions: ['workerd', 'worker', 'browser'], external: ['cloudflare:*'] }
const builds: { name: string; options: BuildOptions; flags: string[] }[] = [
  { name: 'as wrangler bundles it, with TCP', options: wrangler, flags: [] },
  { name: 'bundled for Node, with nodejs_compat', options: { platform: 'node' }, flags: ['nodejs_compat'] },
  { name: 'bundled for browsers, with WebSocket', options: { platform: 'browser' }, flags: ['nodejs_compat'] },
]

describe.each(builds)('a Cloudflare Worker, $name', ({ options, flags }) => {
  let worker: { dispatchFetch: typeof fetch; dispose(): Promise<void> }
  const ask = async (action: string, wire: number, rest = {}) => {
    const body = JSON.stringify({ action, wire, ...rest })
    return (await worker.dispatchFetch('http://localhost', { method: 'POST', body })).json()
  }

  beforeAll(async () => {
    const { Miniflare } = createRequire(import.meta.url)(join(await installed('miniflare'), 'miniflare'))
    const define = { INPUTS: JSON.stringify(targets.map(inputFor)) }
    const contents = await bundled("export { default } from './worker.js'", { ...options, define })
    worker = new Miniflare({
      modules: [{ type: 'ESModule', path: 'worker.js', contents }],
      compatibilityDate: '2026-04-01',
      compatibilityFlags: flags,
      host: '127.0.0.1',
      // Or else miniflare would fetch this object from Cloudflare.
      cf: false,
      outboundService: { network: { allow: ['127.0.0.1/32'], tlsOptions: { trustBrowserCas: true } } },
    })
  }, 300_000)
  afterAll(() => worker?.dispose())

  describe.each(targets.map((target, wire) => ({ ...target, index: wire })))('$name', (target) => {
    const { index } = target
    const served = { values: [1, 2], opened: 1, inUse: 0 }

    test('works with a driver for each request', async () => {
      expect(await ask('ownDriver', index)).toEqual(reportFor(target))
    })

    test('works with one driver, after requests that ended in the middle of their work', async () => {
      for (let request = 0; request < 3; request++) expect(await ask('abandon', index)).toBe(null)
      for (let request = 0; request < 3; request++) expect(await ask('sharedDriver', index)).toEqual(served)
      expect(await ask('once', index)).toBe(3)
    })

    test('works with one driver for many requests at once', async () => {
      const replies = await Promise.all(Array.from({ length: 12 }, () => ask('sharedDriver', index)))
      for (const reply of replies) expect(reply).toMatchObject({ values: [1, 2], inUse: 0 })
    })
  })

  test("a transaction that is kept for another request fails with the runtime's reason", async () => {
    expect(await ask('keep', 0)).toBe(1)
    expect((await ask('useKept', 0)).message).toContain('Cloudflare Workers')
  })

  test('close does not wait for the work of requests that have ended', async () => {
    expect(await ask('close', 0)).toBe('closed')
  })

  test('TLS trusts no stranger, and what cannot be set is refused with the way out', async () => {
    const { address, certificate } = await untrustedServer()
    expect(await ask('verify', 0, { url: `bolt+s://${address}` })).toMatchObject({ name: 'ConnectionError' })
    for (const [url, options] of [
      [`bolt+ssc://${address}`],
      [`bolt+s://${address}`, { tls: { ca: certificate } }],
      [`https://${address}`, { tls: { ca: certificate } }],
    ]) {
      expect(await ask('verify', 0, { url, options })).toEqual({
        name: 'UsageError',
        message: expect.stringMatching(/Cloudflare Workers.*: (use \+s|give your own http.fetch)/),
      })
    }
  })
})
