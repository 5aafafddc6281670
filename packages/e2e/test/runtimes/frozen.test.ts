import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { startProxy } from '@cypherwire/testing'
import { describe, test } from 'vitest'
import { primaryTargets } from '../support/servers.js'
import { app, inputFor } from './support.js'

// Longer than `pool.livenessCheckAfter`.
const frozenFor = 1200

describe.concurrent.each(primaryTargets)('$name', (target) => {
  test('a process that was frozen succeeds with its next request', async ({ expect, skip, onTestFinished }) => {
    if (process.platform === 'win32') return skip('Windows has no signal that stops a process')
    const proxy = await startProxy(target.url)
    const env = { INPUT: JSON.stringify({ ...inputFor(target), url: proxy.url }) }
    const child = spawn(process.execPath, ['handler.js'], { cwd: app, env, stdio: ['pipe', 'pipe', 'inherit'] })
    onTestFinished(() => {
      child.kill('SIGKILL')
      return proxy.close()
    })
    const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
    const request = async () => {
      child.stdin.write('\n')
      child.kill('SIGCONT')
      return (await replies.next()).value
    }

    expect(await request()).toBe('[1,2,3]')
    // Meanwhile its connections are left alone, are closed, or are forgotten by a NAT without a word.
    for (const fault of [undefined, 'cut', 'blackHole'] as const) {
      child.kill('SIGSTOP')
      if (fault) proxy[fault]()
      await sleep(frozenFor)
      expect(await request(), fault).toBe('[1,2,3]')
    }
  })
})
