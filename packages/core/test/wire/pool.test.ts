import { beforeEach, expect, test, vi } from 'vitest'
import { Cancellation } from '../../src/internal.js'
import { pass, track, useClock } from '../support/clock.js'
import { memoryPool } from './support.js'

beforeEach(useClock)

test('checks a connection only once it has been idle for a while', async () => {
  const { take, fill, connections } = memoryPool()
  await fill(1)
  await pass(999)
  await fill(1)
  expect(connections[0].checks).toBe(0)
  await pass(1)
  expect((await take()).connection).toMatchObject({ checks: 1, isOpen: true })
})

test('a pool of dead connections costs one check, and the others are checked and not just dropped', async () => {
  const { pool, take, fill, connections } = memoryPool()
  await fill(10)
  for (const connection of connections.slice(1)) connection.isDead = true
  await pass(5000)
  const taking = track(take())
  await pass(2000)
  expect(taking.value.connection).toBe(connections[10])
  await pass(2000)
  expect([pool.closed, pool.idle, connections[0].isOpen]).toEqual([9, 1, true])
})

test('never has more connections than its size, even while it checks some', async () => {
  const { pool, take, fill, connections } = memoryPool({ pool: { maxSize: 3 } })
  await fill(3)
  for (const connection of connections) connection.isDead = true
  await pass(5000)
  const takers = [track(take())]
  await pass(2100)
  takers.push(track(take()), track(take()))
  for (let step = 0; step < 30; step++) {
    await pass(100)
    expect(pool.opened - pool.closed).toBeLessThanOrEqual(3)
  }
  expect(takers.map(({ value }) => value.connection.isDead)).toEqual([false, false, false])
})

test('a caller who gives up during a check neither closes a healthy connection nor keeps its place', async () => {
  const { pool, take, fill, connections } = memoryPool({ pool: { maxSize: 1 } })
  await fill(1)
  let answer: () => void
  connections[0].check = () => new Promise((resolve) => (answer = resolve))
  await pass(5000)
  const impatient = track(take(new Cancellation({ timeout: 100 })))
  await pass(100)
  expect([impatient.value.name, pool.inUse]).toEqual(['TimeoutError', 0])
  const next = take()
  answer()
  expect((await next).connection).toBe(connections[0])
})

test('closes connections at their lifetime: idle ones at once, and busy ones when they come back', async () => {
  const { take, fill, connections } = memoryPool({ pool: { maxLifetime: 10_000 } })
  await fill(2)
  const busy = await take()
  await pass(10_000)
  expect(connections.filter(({ isOpen }) => isOpen)).toEqual([busy.connection])
  busy.release()
  await pass(1000)
  expect([busy.connection.isOpen, vi.getTimerCount()]).toEqual([false, 0])
})

test('drains, and then ends every wait', async () => {
  const { pool, take, events } = memoryPool({ pool: { maxSize: 1 } })
  await take()
  const waiter = track(take())
  const drained = track(pool.drain())
  await pass(1000)
  expect([waiter.state, drained.state]).toEqual(['pending', 'pending'])
  pool.terminate()
  await pass(0)
  expect([waiter.value.code, drained.state, vi.getTimerCount()]).toEqual(['Cypherwire.Closed', 'resolved', 0])
  expect(events).toEqual(['open', 'acquire', 'wait', 'close'])
})
