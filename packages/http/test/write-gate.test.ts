import { createDriver, type Transport } from '@cypherwire/core'
import { Cancellation } from '@cypherwire/core/internal'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { pass, useClock } from '../../core/test/support/clock.js'
import { gate as latch } from '../../core/test/support/wire.js'
import { httpTransport } from '../src/index.js'
import { WriteGate } from '../src/transaction/write-gate.js'
import { discovery, response } from './responses.js'

beforeEach(useClock)

function gateOf() {
  const gate = new WriteGate({ http: {}, address: 'db:1', acquireTimeout: 60_000 })
  const started = []
  const enter = (writer) =>
    Promise.resolve(gate.enter(writer, new Cancellation())).then(
      () => void started.push(writer.text),
      (error) => {
        gate.end(writer)
        return error
      },
    )
  const writers = Array.from({ length: 10 }, (_, index) => ({ text: `w${index}` }))
  return { gate, started, enter, writers }
}

test('four writes run at once, and the one that was just answered goes on without waiting', async () => {
  const { gate, started, enter, writers } = gateOf()
  writers.forEach(enter)
  gate.leave(writers[0])
  enter(writers[0])
  await pass(0)
  expect(started.sort()).toEqual(['w0', 'w0', 'w1', 'w2', 'w3', 'w4'])
})

test('when all are stuck, a transaction that may hold their lock goes first', async () => {
  const { gate, started, enter, writers } = gateOf()
  for (const writer of writers.slice(0, 2)) {
    enter(writer)
    gate.leave(writer)
  }
  for (const writer of [...writers.slice(2, 6), writers[0], ...writers.slice(6)]) enter(writer)
  await pass(100)
  expect(started).toHaveLength(6)
  await pass(200)
  expect(started.slice(6)).toEqual(['w0'])
})

const writersOf = (text, length) => Array.from({ length }, () => ({ text }))

test('slow writes all get their turn, with no more than six at the server', async () => {
  const { gate, enter } = gateOf()
  const writers = writersOf('slow', 7)
  const turns = Promise.all(writers.map(enter))
  await pass(600_000)
  expect(writers.map((writer) => gate.isRunning(writer))).toEqual([...Array(6).fill(true), false])
  for (const writer of writers.slice(0, 3)) gate.end(writer)
  expect(await turns).toEqual(writers.map(() => undefined))
})

test('quick writes flow past slow ones, without a pause for each', async () => {
  const { gate, started, enter } = gateOf()
  writersOf('slow', 4).forEach(enter)
  for (const writer of writersOf('quick', 50)) enter(writer).then(() => gate.end(writer))
  await pass(300)
  expect(started).toHaveLength(54)
  expect(vi.getTimerCount()).toBe(0)
})

describe('while a transaction holds the lock that a crowd wants', () => {
  function crowded() {
    const { gate, started, enter } = gateOf()
    const [holder, ...crowd] = writersOf('hot', 20)
    enter(holder)
    gate.leave(holder)
    return { gate, started, enter, crowd, turns: crowd.map(enter) }
  }

  test('a separate write that it awaits gets through, though more of the crowd came later', async () => {
    const { started, enter } = crowded()
    await pass(2_000)
    for (const text of ['audit', 'hot', 'hot']) enter({ text })
    await pass(4_000)
    expect(started).toEqual([...Array(7).fill('hot'), 'audit'])
  })

  test('writes of all kinds leave the server two threads, and time out with the name of the holder', async () => {
    const { started, enter } = crowded()
    const turns = Array.from({ length: 10 }, (_, index) => enter({ text: `other ${index}` }))
    await pass(61_000)
    expect(started.slice(1)).toHaveLength(8)
    expect(await turns[9]).toMatchObject({
      code: 'Cypherwire.PoolTimeout',
      message: expect.stringMatching(/http\.maxConcurrentWrites.*ran .?hot/),
    })
  })

  test('a line that moves never times out', async () => {
    const { gate, crowd, turns } = crowded()
    const running = []
    for (const [index, turn] of turns.entries()) turn.then(() => running.push(crowd[index]))
    for (const _ of crowd) {
      await pass(15_000)
      gate.end(running.shift())
    }
    expect(await Promise.all(turns)).toEqual(crowd.map(() => undefined))
  })
})

test('a call that gave up its turn to wait for its reader takes another for its next write', async () => {
  const sent = []
  const [otherAnswered, type] = [latch(), 'application/vnd.neo4j.query']
  const rows = Array(3).fill(`[{"$type":"String","_value":"${'x'.repeat(70_000)}"}],`)
  const fetch = async (_, { method, body }) => {
    if (method === 'GET') return discovery()
    const label = /CREATE \(:(\w+)/.exec(body)?.[1]
    if (!label) return response(202, type, '{"bookmarks":[]}')
    sent.push(label)
    if (label === 'Other') await otherAnswered.opened
    const end = '[{"$type":"Null","_value":null}]]},"transaction":{"id":"a","expires":"2999-01-01T00:00:00Z"}}'
    return response(202, type, '{"data":{"fields":["a"],"values":[', ...(label === 'First' ? rows : []), end)
  }
  let transport: Transport
  const db = createDriver('http://server.invalid', {
    transport: (url, context) => {
      transport = httpTransport(url, context)
      return transport
    },
    http: { fetch, maxConcurrentWrites: 1 },
  })
  const options = { mode: 'write', database: 'neo4j', bookmarks: [] }
  const create = (label) => ({ text: `CREATE (:${label})`, parameters: {} })

  const tx = transport.begin(options)
  const [first, second] = tx.run([create('First'), create('Second')], { commit: false })
  await pass(1)
  // The one that was answered last may go past the limit.
  await transport.run(create('Quick'), options).discard()
  const other = transport.run(create('Other'), options)
  await pass(1)
  await first.discard()
  await pass(1)
  expect(sent).toEqual(['First', 'Quick', 'Other'])

  otherAnswered.open()
  await Promise.all([other.discard(), second.discard()])
  expect(sent).toEqual(['First', 'Quick', 'Other', 'Second'])
  await tx.commit()
  await db.close()
})
