import { spawn } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { root, temporaryFolder } from '../support/programs.js'

test('a server outlives a rerun in watch mode, and not a killed vitest', { timeout: 300_000 }, async () => {
  const [cwd, temporary] = [temporaryFolder('shop'), temporaryFolder('tmp')]
  cpSync(join(import.meta.dirname, 'shop'), cwd, { recursive: true, filter: (path) => !path.endsWith('node_modules') })
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }')
  symlinkSync(join(root, 'packages/e2e/node_modules'), join(cwd, 'node_modules'), 'junction')
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VITEST|CYPHERWIRE_TEST_URL)/.test(name))
  const vitest = spawn(
    process.execPath,
    [join(root, 'node_modules/vitest/vitest.mjs'), '--watch', '-c', 'vitest.shop.js'],
    {
      cwd,
      env: { ...Object.fromEntries(inherited), NO_COLOR: '1', TMPDIR: temporary },
    },
  )
  onTestFinished(() => {
    vitest.kill('SIGKILL')
    for (const folder of [cwd, temporary]) rmSync(folder, { recursive: true, force: true })
  })
  let output = ''
  for (const stream of [vitest.stdout, vitest.stderr]) stream.on('data', (text) => (output += text))
  const printed = (pattern) => expect.poll(() => output, { timeout: 200_000 }).toMatch(pattern)

  await printed(/Tests +4 passed[\s\S]*Waiting for file changes/)
  writeFileSync(join(cwd, 'one.spec.js'), `${readFileSync(join(cwd, 'one.spec.js'), 'utf8')}\n`)
  await printed(/Tests +2 passed/)
  const urls = [...output.matchAll(/served by (\S+)/g)].map(([, url]) => url)
  expect(urls).toHaveLength(6)
  expect(new Set(urls).size).toBe(1)

  const ours = () => readdirSync(temporary).filter((name) => name.startsWith('cypherwire-'))
  expect(ours()).toHaveLength(2)
  vitest.kill('SIGKILL')
  await expect.poll(ours, { timeout: 30_000 }).toEqual([])
  await expect(fetch(urls[0].replace('bolt', 'http'))).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } })
})
