import { getEventListeners } from 'node:events'
import { afterEach, expect, test, vi } from 'vitest'
import { cut, deadlock, fail, gate, never, settle, wire } from './support/wire.js'

const reason = new Error('stop')
afterEach(() => vi.useRealTimers())

async function abortSoon<T>(start: (signal: AbortSignal) => PromiseLike<T>, afterwards = () => {}) {
  const controller = new AbortController()
  const end = Promise.allSettled([start(controller.signal)])
  await settle()
  controller.abort(reason)
  afterwards()
  const [outcome] = await end
  return 'value' in outcome ? outcome.value : outcome.reason
}

test('an abort ends a backoff', async () => {
  const { db, times } = wire({ answer: () => [deadlock()] }, { retry: { initialDelay: 60_000, maxDelay: 60_000 } })
  expect(await abortSoon((signal) => db.write('Q', {}, { signal }))).toBe(reason)
  expect(times('Q')).toBe(1)
})

test("an abort ends a callback that is stuck, rolls back, and reaches the callback's signal", async () => {
  const { db, log } = wire()
  let inner: AbortSignal
  const work = async (tx) => {
    inner = tx.signal
    await tx.run('Q')
    await never
  }
  expect(await abortSoon((signal) => db.write(work, { signal }))).toBe(reason)
  expect([inner.reason, log.at(-1)]).toEqual([reason, 'rollback'])
})

test('a commit that wins the race with an abort is a success', async () => {
  const commit = gate()
  const managed = wire({ commit: () => commit.opened })
  expect(await abortSoon((signal) => managed.db.write('Q', {}, { signal }).values(), commit.open)).toEqual([1])
  const rows = gate()
  const auto = wire({ cancel: 'ignored', answer: () => [[1], rows.opened, [2]] })
  expect(await abortSoon((signal) => auto.db.run('Q', {}, { signal }).values(), rows.open)).toEqual([1, 2])
})

test('an abort that the server confirms rejects with the reason', async () => {
  const { db } = wire({ answer: () => [never] })
  expect(await abortSoon((signal) => db.run('Q', {}, { signal }))).toBe(reason)
  expect(await abortSoon((signal) => db.begin().run('Q', {}, { signal, commit: true }))).toBe(reason)
  const commit = gate()
  const refused = wire({ commit: () => commit.opened.then(() => fail(cut('rolled-back'))) })
  expect(await abortSoon((signal) => refused.db.write('Q', {}, { signal }), commit.open)).toBe(reason)
})

test('an abort on a silent wire settles within 2 s: unknown for a commit, the reason otherwise', async () => {
  vi.useFakeTimers()
  const { db } = wire({
    cancel: 'ignored',
    commit: () => never,
    answer: ({ text }) => (text === 'slow' ? [never] : [[1]]),
  })
  const controller = new AbortController()
  const options = { signal: controller.signal }
  const calls = [
    db.run('slow', {}, options),
    db.write('Q', {}, options),
    db.read('slow', {}, options),
    db.write('slow', {}, options),
  ]
  const errors = []
  calls.forEach((call, index) => void call.catch((error) => errors.push([index, error])))
  await vi.advanceTimersByTimeAsync(1)
  controller.abort(reason)
  await vi.advanceTimersByTimeAsync(1999)
  const unknown = expect.objectContaining({ name: 'OutcomeUnknownError', cause: reason })
  expect(errors.sort().map(([, error]) => error)).toEqual([unknown, unknown, reason, reason])
})

test('a signal holds for rows that have arrived, unless they were committed', async () => {
  const { db } = wire({ answer: () => [[1, 2, 3]] })
  const read = async (method) => {
    const controller = new AbortController()
    const seen = []
    try {
      for await (const n of db[method]('Q', {}, { signal: controller.signal }).values())
        controller.abort(seen.push(n) && reason)
    } catch (error) {
      seen.push(error)
    }
    return seen
  }
  expect(await read('read')).toEqual([1, reason])
  expect(await read('write')).toEqual([1, 2, 3])
})

test('a timeout is one deadline over retries', async () => {
  const { db } = wire({ answer: () => [deadlock()] }, { retry: { initialDelay: 5 } })
  await expect(db.write('Q', {}, { timeout: 40 })).rejects.toMatchObject({ name: 'TimeoutError' })
})

test('an abort of an idle transaction rolls it back', async () => {
  const { db, log } = wire()
  const controller = new AbortController()
  const tx = db.begin({ signal: controller.signal })
  await tx.run('Q')
  controller.abort(reason)
  await expect(tx.commit()).rejects.toBe(reason)
  expect([tx.state, log.at(-1)]).toEqual(['failed', 'rollback'])
})

test('many calls put one listener on a shared signal, and leave none behind', async () => {
  const { db } = wire()
  const { signal } = new AbortController()
  const calls = Array.from({ length: 50 }, () => db.read('Q', {}, { signal }))
  expect(getEventListeners(signal, 'abort')).toHaveLength(1)
  await Promise.all(calls)
  expect(getEventListeners(signal, 'abort')).toHaveLength(0)
})

test('a signal has no effect once every row has been fetched', async () => {
  const controller = new AbortController()
  const { db, times } = wire()
  await db.write(async (tx) => {
    const result = tx.run('Q', {}, { signal: controller.signal })
    await result.fetch()
    await settle()
    controller.abort()
    expect(await result.fetch()).toBeUndefined()
  })
  expect(times('commit')).toBe(1)
})

test.for([(db, signal) => db.read('Q', {}, { signal }), (db, signal) => db.write((tx) => tx.run('Q', {}, { signal }))])(
  "a reason that is one of the driver's errors is neither changed nor retried (%#)",
  async (call) => {
    const reason = Object.freeze(cut('rolled-back'))
    const controller = new AbortController()
    const { db, times } = wire({ answer: () => [never] })
    const failure = call(db, controller.signal).catch((error) => error)
    await settle()
    controller.abort(reason)
    expect(await failure).toBe(reason)
    expect([times('Q'), db.metrics().retries]).toEqual([1, 0])
  },
)
