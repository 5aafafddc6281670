import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ReadPace } from '../../src/wire/read-pace.js'

async function paceAfter(firstBytes: number) {
  const changes: boolean[] = []
  const pace = new ReadPace(() => changes.push(pace.isHeld))
  pace.onRead(firstBytes)
  await sleep(30)
  pace.onRead(1000)
  await nextTurn()
  return { pace, changes }
}

test('a short reply is never held', async () => {
  expect((await paceAfter(100_000)).changes).toEqual([])
})

test('a long reply that trickles gets a rest, which ends by itself even if the global timers stand still', async () => {
  vi.stubGlobal('setTimeout', () => {})
  onTestFinished(() => void vi.unstubAllGlobals())
  const { changes } = await paceAfter(200_000)
  await sleep(30)
  expect(changes).toEqual([true, false])
})

test('a new request ends the rest at once', async () => {
  const { pace } = await paceAfter(200_000)
  expect(pace.isHeld).toBe(true)
  pace.onWrite()
  expect(pace.isHeld).toBe(false)
})

test('a socket that closes ends its rest, and starts none for what it has just read', async () => {
  const { pace, changes } = await paceAfter(200_000)
  pace.onRead(1000)
  pace.stop()
  await nextTurn()
  expect(changes).toEqual([true, false])
})

test('a socket that has used up the turn waits for the next', async () => {
  const pace = new ReadPace(() => {})
  pace.onRead(65_536)
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
  pace.onRead(65_536)
  expect(pace.isHeld).toBe(true)
  await nextTurn()
  expect(pace.isHeld).toBe(false)
})
