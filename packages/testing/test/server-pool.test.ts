import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { ServerPool, stallLimit } from '../src/isolation/server-pool.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const startTime = 10_000

function poolOf(size, fails = (_number) => false, source = 'jars') {
  const started = []
  const pool = new ServerPool(size, async () => {
    await new Promise((resolve) => setTimeout(resolve, startTime))
    if (fails(started.length)) throw new Error('no room')
    started.push({ source, stop: vi.fn(async () => {}) })
    return started.at(-1)
  })
  const borrow = () => {
    const borrower = {
      got: undefined,
      grant: (server) => (borrower.got = server),
      refuse: (error) => (borrower.got = error),
    }
    pool.borrow(borrower)
    return borrower
  }
  return { pool, started, borrow }
}

test('starts no more servers than its size, and lends each to one at a time, in order', async () => {
  const { pool, started, borrow } = poolOf(2)
  const [a, b, c, d] = [borrow(), borrow(), borrow(), borrow()]
  await vi.advanceTimersByTimeAsync(5 * startTime)
  expect([a.got, b.got, c.got, d.got]).toEqual([...started, undefined, undefined])
  pool.giveBack(b, false)
  expect(c.got).toBe(started[1])
  expect(d.got).toBeUndefined()
})

test('one who waits takes a server that comes free before a new one is up', async () => {
  const { pool, started, borrow } = poolOf(2)
  const [a, b] = [borrow(), borrow()]
  await vi.advanceTimersByTimeAsync(startTime + 1)
  pool.giveBack(a, false)
  expect(b.got).toBe(started[0])
})

test('replaces a broken server', async () => {
  const { pool, started, borrow } = poolOf(1)
  const [a, b] = [borrow(), borrow()]
  await vi.advanceTimersByTimeAsync(startTime)
  pool.giveBack(a, true)
  await vi.advanceTimersByTimeAsync(startTime)
  expect(started[0].stop).toHaveBeenCalled()
  expect(b.got).toBe(started[1])
})

test.for([
  ['a second one does not start', (number) => number > 0, 'jars'],
  ['it is an external one', () => false, 'external'],
])('makes do with one server if %s', async ([, fails, source]) => {
  const { pool, started, borrow } = poolOf(3, fails, source)
  const [a, b] = [borrow(), borrow()]
  await vi.advanceTimersByTimeAsync(5 * startTime)
  expect(b.got).toBeUndefined()
  pool.giveBack(a, false)
  expect([b.got]).toEqual(started)
})

test('refuses all who wait if no server starts', async () => {
  const { borrow } = poolOf(2, () => true)
  const waiting = [borrow(), borrow()]
  await vi.advanceTimersByTimeAsync(startTime)
  expect(waiting.map(({ got }) => got.message)).toEqual(['no room', 'no room'])
})

test('names the cause when nobody gives a server back', async () => {
  const { borrow } = poolOf(1)
  const [, waiting] = [borrow(), borrow()]
  await vi.advanceTimersByTimeAsync(startTime + stallLimit)
  expect(waiting.got.message).toMatch(/held by drivers that are still open/)
})
