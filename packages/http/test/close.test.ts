import { createDriver } from '@cypherwire/core'
import { expect, test, vi } from 'vitest'
import { pass, track, useClock } from '../../core/test/support/clock.js'
import { httpTransport } from '../src/index.js'
import { discovery } from './responses.js'

test('a close leaves no request or timer behind, even when the server never confirms a stop', async () => {
  useClock()
  const unanswered: AbortSignal[] = []
  const fetch = async (_, { method, signal }) => {
    if (method === 'GET') return discovery()
    unanswered.push(signal)
    return new Promise(() => {})
  }
  const db = createDriver('http://server.invalid', { transport: httpTransport, database: 'neo4j', http: { fetch } })
  const write = track(db.run('CREATE ()'))
  await pass(100)

  const closed = track(db.close({ timeout: 0 }))
  while (closed.state === 'pending') await pass(10)

  expect(write.value).toMatchObject({ outcome: 'unknown' })
  // The write, and the request that was to stop it.
  expect(unanswered.map(({ aborted }) => aborted)).toEqual([true, true])
  expect(vi.getTimerCount()).toBe(0)
})
