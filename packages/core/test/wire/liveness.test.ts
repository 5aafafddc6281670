import { EventEmitter } from 'node:events'
import net from 'node:net'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { pass, useClock } from '../support/clock.js'
import { memoryPool } from './support.js'

beforeEach(useClock)

/** Decides what becomes of each new TCP connection: `connect`, an error's code, or nothing at all. */
function network(fate: (host: string) => string | undefined) {
  const spy = vi.spyOn(net, 'connect').mockImplementation(({ host }) => {
    const socket = Object.assign(new EventEmitter(), { destroy() {} })
    const code = fate(host)
    if (code === 'connect') queueMicrotask(() => socket.emit('connect'))
    else if (code) queueMicrotask(() => socket.emit('error', Object.assign(new Error(code), { code })))
    return socket
  })
  onTestFinished(() => spy.mockRestore())
  return spy
}

async function waiting({ take } = memoryPool(), fields = {}) {
  return Object.assign((await take()).connection, { isWaiting: true, ...fields })
}

test.for(['connect', 'ECONNREFUSED', 'ECONNRESET', 'EMFILE', 'EADDRNOTAVAIL'])(
  'a probe that ends in %s is no evidence',
  async (fate) => {
    const probes = network(() => fate)
    const connection = await waiting()
    await pass(605_000)
    expect([connection.isOpen, probes.mock.calls.length]).toEqual([true, 60])
  },
)

test.for([undefined, 'EHOSTUNREACH', 'ENETUNREACH', 'ETIMEDOUT'])('a probe that ends in %s is', async (fate) => {
  network(() => fate)
  const connection = await waiting()
  await pass(10_000)
  expect(connection.isOpen).toBe(true)
  await pass(11_000)
  expect(connection.finding).toContain('second connection')
})

test.for(['sent', 'received'])('bytes that are still %s keep a connection alive', async (direction) => {
  const probes = network(() => undefined)
  const connection = await waiting(undefined, { promisedSilence: 12_000 })
  for (let step = 0; step < 20; step++) {
    connection[direction]++
    await pass(9000)
  }
  expect([connection.isOpen, probes.mock.calls.length]).toEqual([true, 0])
})

test('so does a reader that is not ready, and traffic on another connection', async () => {
  network(() => undefined)
  const pool = memoryPool()
  const [unread, silent, busy] = [await waiting(pool, { isWaiting: false }), await waiting(pool), await waiting(pool)]
  for (let step = 0; step < 20; step++) {
    busy.received++
    await pass(5000)
  }
  expect([unread.isOpen, silent.isOpen]).toEqual([true, true])
})

test('a probe speaks only of the machine that it reached, and is shared', async () => {
  const probes = network((host) => (host === '192.0.2.1' ? 'connect' : undefined))
  const pool = memoryPool()
  const near = [await waiting(pool), await waiting(pool)]
  const far = await waiting(pool, { peer: { host: '192.0.2.2', port: 1 } })
  await pass(19_000)
  expect(probes).toHaveBeenCalledTimes(2)
  await pass(2000)
  expect([...near, far].map(({ isOpen }) => isOpen)).toEqual([true, true, false])
})

test("where TCP cannot be seen, only the server's own promise ends the wait", async () => {
  const probes = network(() => undefined)
  const connection = await waiting(undefined, { peer: undefined, promisedSilence: 120_000 })
  await pass(120_000)
  expect([connection.isOpen, probes.mock.calls.length]).toEqual([true, 0])
  await pass(500)
  expect(connection.finding).toContain('promises a sign of life')
})

test('with silenceTimeout, the second connection must also be answered', async () => {
  network(() => 'connect')
  const mute = (cancellation) => cancellation.race(new Promise(() => {}))
  const frozen = await waiting(memoryPool({ silenceTimeout: 2000 }, mute))
  const slow = await waiting(memoryPool({ silenceTimeout: 2000 }))
  await pass(5000)
  expect([frozen.isOpen, slow.isOpen]).toEqual([false, true])
})
