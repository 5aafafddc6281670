import { once } from 'node:events'
import { connect } from 'node:net'
import { MessageReader, MessageWriter } from '@cypherwire/bolt/packstream'
import { expect, onTestFinished } from 'vitest'

const tags = {
  HELLO: 1,
  GOODBYE: 2,
  RESET: 0x0f,
  RUN: 0x10,
  BEGIN: 0x11,
  COMMIT: 0x12,
  ROLLBACK: 0x13,
  DISCARD: 0x2f,
  PULL: 0x3f,
  TELEMETRY: 0x54,
  ROUTE: 0x66,
  LOGON: 0x6a,
  LOGOFF: 0x6b,
}
const replyNames = { 112: 'SUCCESS', 126: 'IGNORED', 127: 'FAILURE' }

export const until = (condition) => expect.poll(condition, { interval: 2, timeout: 10_000 }).toBe(true)
export const run = (text, parameters = {}, extra = {}) => ['RUN', text, parameters, extra]
export const pull = (n = -1, qid = -1) => ['PULL', { n, qid }]
export const names = (replies) => replies.map(([name]) => name).join(' ')

/** Sends exactly the messages that it is given, which no driver would. Bolt 6.1, logged in. */
export async function rawClient(server, auth = { scheme: 'none' }) {
  const socket = connect({ host: '127.0.0.1', port: server.port, noDelay: true }).on('error', () => {})
  onTestFinished(() => void socket.destroy())
  socket.write(Buffer.from('6060b01700000106'.padEnd(40, '0'), 'hex'))
  await once(socket, 'data')
  const replies = []
  const reader = new MessageReader({
    onRecord: (values) => replies.push(['RECORD', values]),
    onMessage: (tag, fields) => replies.push([replyNames[tag], ...fields]),
  })
  socket.on('data', (bytes) => reader.feed(bytes))
  let owed = 0

  function send(...messages) {
    const writer = new MessageWriter()
    for (const [name, ...fields] of messages) writer.write(tags[name] ?? name, fields)
    owed += messages.length
    socket.write(writer.take())
  }
  /** The replies to these messages and to any sent before, up to a close. */
  async function exchange(...messages) {
    send(...messages)
    await until(() => socket.closed || replies.filter(([name]) => name !== 'RECORD').length === owed)
    owed = 0
    return replies.splice(0)
  }
  const greeting = await exchange(['HELLO', { user_agent: 'test' }], ['LOGON', auth])
  return { socket, send, exchange, greeting }
}
