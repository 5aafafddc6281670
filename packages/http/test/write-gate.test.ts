import { createDriver, type Transport } from '@cypherwire/core'
import { Cancellation } from '@cypherwire/core/internal'
import { beforeEach, expect, test } from 'vitest'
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
        gate.leave(writer)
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

test('two more new writes start while all are stuck, and the rest time out with the names of those', async () => {
  const { started, enter, writers } = gateOf()
  const endings = Promise.all(writers.map(enter))
  await pass(61_000)
  expect(started).toEqual(['w0', 'w1', 'w2', 'w3', 'w9', 'w8'])
  expect((await endings)[4]).toMatchObject({
    code: 'Cypherwire.PoolTimeout',
    message: expect.stringMatching(/http\.maxConcurrentWrites.*w0/s),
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
