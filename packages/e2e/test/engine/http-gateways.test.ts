import { describe, expect, test } from 'vitest'
import { openAt, primaryHttpTargets, startGateway } from '../http/support.js'
import { eventually } from '../support/eventually.js'
import { slowSource } from './slow-source.js'

describe.for(primaryHttpTargets)('$name', (target) => {
  /** Refuses the first request with that method, and notes when each arrives. */
  async function busyOnce(status: number, retryAfter: () => string, method = 'POST') {
    const times: number[] = []
    const { url } = await startGateway(target, (seen, forward) => {
      if (seen.method !== method || times.push(performance.now()) > 1) return forward(seen)
      return { status, headers: { 'retry-after': retryAfter() }, body: 'Busy' }
    })
    return { url, times }
  }

  test.for([
    ['a 429 with seconds', 429, () => '1', 'POST'],
    ['a 503 with seconds', 503, () => '1', 'POST'],
    // A date has no fractions of a second, so this one is between one and two seconds away.
    ['a 503 with a date', 503, () => new Date(Date.now() + 2000).toUTCString(), 'POST'],
    ['a 503 for the discovery document', 503, () => '1', 'GET'],
  ] as const)('Retry-After is honoured: %s', async ([, status, retryAfter, method]) => {
    const { url, times } = await busyOnce(status, retryAfter, method)
    const delays = []
    const db = openAt(target, url, { retry: { onRetry: ({ delay }) => delays.push(delay) } })
    expect(await db.read('RETURN 1').value()).toBe(1)
    expect(delays).toHaveLength(1)
    expect(times[1] - times[0]).toBeGreaterThan(950)
  })

  test('a Retry-After past retry.maxTime ends the call, without a wait or another attempt', async () => {
    const { url, times } = await busyOnce(503, () => '3600')
    const db = openAt(target, url, { retry: { maxTime: 600_000 } })
    await expect(db.read('RETURN 1')).rejects.toMatchObject({ status: 503 })
    expect(times).toHaveLength(1)
  })

  test('an abort ends the wait for a Retry-After', async () => {
    const { url } = await busyOnce(429, () => '500')
    const abort = new AbortController()
    const db = openAt(target, url, {
      retry: { maxTime: 600_000, onRetry: () => setTimeout(() => abort.abort('enough'), 200) },
    })
    await expect(db.read('RETURN 1', {}, { signal: abort.signal })).rejects.toBe('enough')
  })

  test.for(['soon', '-5', '', 'Thu, 01 Jan 1970 00:00:00 GMT'])(
    'Retry-After: %j leaves the usual delay',
    async (value) => {
      const { url } = await busyOnce(503, () => value)
      const delays = []
      const db = openAt(target, url, { retry: { initialDelay: 10, onRetry: ({ delay }) => delays.push(delay) } })
      expect(await db.read('RETURN 1').value()).toBe(1)
      expect(delays).toEqual([expect.toSatisfy((delay) => delay >= 10 && delay <= 20)])
    },
  )

  // A cluster routes each request by its mode.
  test.for(['read', 'write'] as const)('the request that stops a %s has its mode', async (mode) => {
    const { url, requests } = await startGateway(target)
    const db = openAt(target, url)
    await using source = await slowSource()
    const abort = new AbortController()
    const ending = db.run(source.read, {}, { mode, signal: abort.signal }).catch(() => {})
    await source.started
    abort.abort()
    const searches = () => requests.filter(({ body }) => body.includes('SHOW TRANSACTIONS'))
    await eventually(searches).not.toEqual([])
    const modes = searches().map(
      ({ headers, body }) => headers['access-mode'] ?? JSON.parse(body).accessMode ?? 'write',
    )
    expect(new Set(modes.map((name) => name.toLowerCase()))).toEqual(new Set([mode]))
    source.release()
    await ending
  })
})
