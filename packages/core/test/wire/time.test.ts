import { expect, test, vi } from 'vitest'
import { ConnectionError } from '../../src/index.js'
import { within } from '../../src/internal.js'
import { pass, track, useClock } from '../support/clock.js'
import { never, wire } from '../support/wire.js'

const forever = (limit) => limit.race(new Promise(() => {}))

test("the driver's own limit ends on time, but not for time in which the process was blocked", async () => {
  useClock()
  const running = track(within(10_000, () => new Error('late'), undefined, forever))
  await pass(9999)
  expect(running.state).toBe('pending')
  await pass(1)
  expect(running.state).toBe('rejected')

  const blocked = track(within(10_000, () => new Error('late'), undefined, forever))
  const { now } = performance
  vi.spyOn(performance, 'now').mockImplementation(() => now.call(performance) + 60_000)
  await pass(7000)
  expect(blocked.state).toBe('pending')
  await pass(3000)
  expect(blocked.state).toBe('rejected')
  vi.restoreAllMocks()
})

test.each([
  { blockedAt: 8400, blockedFor: 12_000 },
  { blockedAt: 8400, blockedFor: 1700 },
  { blockedAt: 9400, blockedFor: 5000 },
  { blockedAt: 9900, blockedFor: 300 },
])('an answer is read first, if a block of $blockedFor ms from $blockedAt ms uses up the limit', async (times) => {
  useClock()
  let answer = (_?: unknown) => {}
  const answered = track(
    within(
      10_000,
      () => new Error('late'),
      undefined,
      (limit) => limit.race(new Promise((resolve) => (answer = resolve))),
    ),
  )
  const silent = track(within(10_000, () => new Error('late'), undefined, forever))
  await pass(times.blockedAt)

  // When a block ends, the timers that are due run before any socket is read.
  const untilTimer = 1000 - (times.blockedAt % 1000)
  const { now } = performance
  vi.spyOn(performance, 'now').mockImplementation(() => now.call(performance) + times.blockedFor - untilTimer)
  await pass(untilTimer)
  answer()
  await pass(1000)
  vi.restoreAllMocks()
  expect([answered.state, silent.state]).toEqual(['resolved', 'rejected'])
})

test('Retry-After is waited for, unless it ends after retry.maxTime', async () => {
  useClock()
  const busy = (retryAfter) => () => [new ConnectionError('busy', { outcome: 'not-run', retryAfter })]
  const soon = wire({ answer: busy(5000) }, { retry: { maxTime: 12_000 } })
  const reading = track(soon.db.read('Q').list())
  await pass(4999)
  expect(soon.times('Q')).toBe(1)
  await pass(5001)
  expect([soon.times('Q'), reading.state]).toEqual([3, 'rejected'])
  await expect(wire({ answer: busy(31_000) }).db.read('Q')).rejects.toMatchObject({ retryAfter: 31_000 })
})

test.for(['run', 'read', 'write'])(
  'an aborted %s settles within 2 s, though the server says nothing',
  async (method) => {
    useClock()
    const answer = () => (method === 'write' ? [[1]] : [never])
    const { db } = wire({ answer, commit: () => never, cancel: 'ignored' })
    const call = track(db[method]('Q', {}, { timeout: 100 }).list())
    await pass(2100)
    expect(call.value.name).toBe(method === 'read' ? 'TimeoutError' : 'OutcomeUnknownError')
  },
)
