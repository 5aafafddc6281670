import { expect, onTestFinished, test } from 'vitest'
import { Handshake } from '../src/bolt-server/handshake.js'
import { BoltFailure, startBoltServer } from '../src/bolt-server/index.js'
import { names, pull, rawClient, run, until } from './raw-client.js'

function* count(limit) {
  for (let n = 1; n <= limit; n++) yield [n]
}

async function setUp(options = {}) {
  const ends = []
  const server = await startBoltServer({
    run({ text }) {
      if (text === 'fail') throw new BoltFailure('Neo.ClientError.Statement.SyntaxError', 'No')
      return text === 'hang' ? new Promise(() => {}) : { columns: ['n'], rows: count(Number(text)) }
    },
    commit: () => ends.push('commit'),
    rollback: ({ reason }) => void ends.push(reason),
    ...options,
  })
  onTestFinished(() => server.close())
  return { server, ends, ...(await rawClient(server)) }
}

test.each([
  ['a range', ['5.2', '4.4'], '00080805 00020404', '00000205'],
  ['the first offer that fits', ['4.4', '5.8'], '00000404 00000805', '00000404'],
  ['no manifest before 5.7', ['4.4'], '000001ff 00020404', '00000404'],
  ['the manifest', ['6.0', '4.4'], '000001ff 00000404', '000001ff02000004040000000600'],
  ['nothing in common', ['6.0'], '00080805', '00000000'],
])('the handshake, a byte at a time: %s', (_, versions, offers, reply) => {
  const handshake = new Handshake(versions)
  const bytes = Buffer.from(`6060b017${offers.replace(' ', '')}`.padEnd(40, '0'), 'hex')
  expect(Array.from(bytes, (byte) => handshake.feed(Buffer.of(byte)).reply.toString('hex')).join('')).toBe(reply)
})

test('PULL and DISCARD take n rows, with no has_more on the last', async () => {
  const { exchange, ends } = await setUp()
  const replies = await exchange(run('5'), pull(2), ['DISCARD', { n: 2 }], pull(1))
  expect(replies.slice(1)).toEqual([
    ['RECORD', [1]],
    ['RECORD', [2]],
    ['SUCCESS', { has_more: true }],
    ['SUCCESS', { has_more: true }],
    ['RECORD', [5]],
    ['SUCCESS', { type: 'rw', t_last: 0, db: 'neo4j', bookmark: expect.any(String) }],
  ])
  expect(ends).toEqual(['commit'])
})

test('the results of a transaction interleave by qid', async () => {
  const { exchange } = await setUp()
  const replies = await exchange(['BEGIN', {}], run('2'), pull(1), run('9'), pull(1, 0), pull(1), ['COMMIT'])
  expect(replies.filter(([name]) => name === 'RECORD').map(([, [n]]) => n)).toEqual([1, 2, 1])
  expect(replies.at(-1)).toEqual(['SUCCESS', { bookmark: expect.any(String) }])
})

test('after a FAILURE everything is IGNORED until RESET', async () => {
  const { exchange, ends } = await setUp()
  expect(names(await exchange(['BEGIN', {}], run('fail'), pull(), ['COMMIT']))).toBe('SUCCESS FAILURE IGNORED IGNORED')
  expect(names(await exchange(['RESET'], run('0'), pull()))).toBe('SUCCESS SUCCESS SUCCESS')
  expect(ends).toEqual(['failure', 'commit'])
})

test.each([
  ['a handler', 'hang', /^FAILURE IGNORED IGNORED SUCCESS$/],
  ['an endless result', 'Infinity', /^SUCCESS FAILURE IGNORED SUCCESS$/],
])('RESET stops %s, and what is queued behind it', async (_, text, expected) => {
  const { server, send, exchange, ends } = await setUp()
  await exchange(['BEGIN', {}])
  send(run(text), pull(), ['COMMIT'])
  await until(() => server.received.at(-1).name === 'COMMIT')
  const replies = await exchange(['RESET'])
  expect(names(replies.filter(([name]) => name !== 'RECORD'))).toMatch(expected)
  expect(replies.find(([name]) => name === 'FAILURE')[1].neo4j_code).toBe('Neo.ClientError.Transaction.Terminated')
  expect(ends).toEqual(['failure'])
})

test('RESET can be made to wait its turn', async () => {
  const { exchange } = await setUp({ resetInterrupts: false })
  expect(names(await exchange(run('1'), pull(), ['RESET']))).toBe('SUCCESS RECORD SUCCESS SUCCESS')
})

test('a client that goes away rolls back, and ends the generator of its rows', async () => {
  let finished = false
  async function* rows() {
    try {
      yield* count(Number.POSITIVE_INFINITY)
    } finally {
      finished = true
    }
  }
  const { server, socket, exchange, ends } = await setUp({ run: () => ({ columns: ['n'], rows: rows() }) })
  await exchange(run(''), pull(1))
  socket.destroy()
  await until(() => finished && server.connections.length === 0)
  expect(ends).toEqual(['close'])
})

test('LOGOFF and LOGON change the user, and a refused login ends the connection', async () => {
  const { server, socket, exchange } = await setUp({
    authenticate({ principal }) {
      if (principal === 'eve') throw new BoltFailure('Neo.ClientError.Security.Unauthorized')
    },
  })
  await exchange(['LOGOFF'], ['LOGON', { principal: 'ada' }])
  expect(server.connections[0].auth).toEqual({ principal: 'ada' })
  expect(names(await exchange(['LOGOFF'], ['LOGON', { principal: 'eve' }], run('1')))).toBe('SUCCESS FAILURE')
  expect([socket.closed, server.violations]).toEqual([true, []])
})

test.each([
  ['PULL came for a result that is not open', [run('1'), pull(), pull()]],
  ['PULL needs an n of -1, or above 0', [run('1'), pull(0)]],
  ['RUN came while an auto-commit result was open', [run('1'), run('1')]],
  ['COMMIT came without a BEGIN', [['COMMIT']]],
  [
    'BEGIN came while a transaction was open',
    [
      ['BEGIN', {}],
      ['BEGIN', {}],
    ],
  ],
  ['LOGOFF came while a transaction was open', [['BEGIN', {}], ['LOGOFF']]],
  ['RUN came in place of LOGON', [['LOGOFF'], run('1')]],
  ['LOGON came on a logged-in connection', [['LOGON', {}]]],
  ['RUN takes (string, map, map), but got (number)', [['RUN', 1]]],
  ['Bolt 6.1 has no request with the tag 0x55', [[0x55]]],
])('drops a client when %s', async (violation, messages) => {
  const { server, socket, exchange } = await setUp()
  expect((await exchange(...messages)).at(-1)).toMatchObject(['FAILURE', { message: violation }])
  await until(() => socket.closed)
  expect(server.violations).toEqual([violation])
})

test("a handler's own exception answers FAILURE, and comes out of close", async () => {
  const server = await startBoltServer({ run: () => expect(1).toBe(2) })
  const { exchange } = await rawClient(server)
  expect(names(await exchange(run(''), pull()))).toBe('FAILURE IGNORED')
  await expect(server.close()).rejects.toThrow('expected 1 to be 2')
})

test('refuses an unknown version or handler', async () => {
  await expect(startBoltServer({ versions: ['5.5'] })).rejects.toThrow(': versions[0]')
  await expect(startBoltServer({ onRun() {} })).rejects.toThrow("'onRun'. Did you mean 'run'?")
})
