import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { describe, expect, onTestFinished, test } from 'vitest'
import { startProxy } from '../src/proxy/index.js'
import { listenOnLoopback, parseLoopbackUrl } from '../src/proxy/loopback.js'
import { Watcher } from '../src/proxy/watcher.js'

function record(socket) {
  const peer = { socket, text: '', reads: [], closed: false, error: undefined }
  socket.on('data', (bytes) => {
    peer.text += bytes.toString('latin1')
    peer.reads.push(bytes.length)
  })
  socket.on('error', (error) => {
    peer.error = error.code
  })
  socket.on('close', () => {
    peer.closed = true
  })
  return peer
}

/** A proxy in front of a server that echoes. `dial` gives both ends of a new connection. */
async function setUp(options = {}) {
  const server = createServer({ noDelay: true })
  const proxy = await startProxy(`bolt://127.0.0.1:${await listenOnLoopback(server)}`, options)
  onTestFinished(async () => {
    await proxy.close()
    server.close()
  })
  async function dial({ echo = true } = {}) {
    const accepted = once(server, 'connection')
    const client = record(connect({ host: '127.0.0.1', port: proxy.port, noDelay: true }))
    const [socket] = await accepted
    if (echo) socket.on('data', (bytes) => socket.write(bytes))
    return { client, server: record(socket) }
  }
  /** A whole round trip on another connection: what was going to arrive on the first has by then. */
  async function settle() {
    const { client } = await dial()
    client.socket.write('.')
    await until(() => client.text === '.')
    client.socket.destroy()
  }
  return { proxy, dial, settle, server }
}

const until = (condition) => expect.poll(condition, { interval: 2, timeout: 10_000 }).toBe(true)

test('forwards both ways, passes on a close, and counts', async () => {
  const { proxy, dial } = await setUp()
  const { client, server } = await dial()
  for (const [sent, echoed] of [
    ['ab', 'ab'],
    ['cde', 'abcde'],
  ]) {
    client.socket.write(sent)
    await until(() => client.text === echoed)
  }
  expect(proxy.stats()).toEqual({ connections: 1, open: 1, bytesToServer: 5, bytesToClient: 5, roundTrips: 2 })
  client.socket.end()
  await until(() => server.closed && client.closed)
  expect(proxy.stats().open).toBe(0)
  expect(proxy.url).toBe(`bolt://127.0.0.1:${proxy.port}`)
})

test('drops the client when the server is down', async () => {
  const { proxy, server } = await setUp()
  server.close()
  const client = record(connect(proxy.port, '127.0.0.1'))
  await until(() => client.closed)
})

describe('a cut', () => {
  test.each([
    [{ at: 3 }, 'one', ''],
    [{ at: 'two' }, 'one ', ''],
    [{ at: 'two', when: 'after' }, 'one two', ''],
    [{ at: 'two', when: 'reply' }, 'one two three', ''],
    [{ at: 5, direction: 'toClient' }, 'one two three', 'one t'],
    [{ at: Buffer.from('three'), direction: 'toClient' }, 'one two three', 'one two '],
  ])('falls exactly at %o', async (point, serverGets, clientGets) => {
    const { proxy, dial } = await setUp()
    const fault = proxy.inject({ action: 'cut', ...point })
    const { client, server } = await dial()
    client.socket.write('one two three')
    await fault.struck
    await until(() => client.closed && server.closed)
    expect([server.text, client.text, fault.strikes]).toEqual([serverGets, clientGets, 1])
  })

  test('strikes as many times as asked, and only the connections asked for', async () => {
    const { proxy, dial } = await setUp()
    const old = await dial()
    proxy.inject({ action: 'cut', at: 'x', connections: 'new', times: 2 })
    const closed = []
    for (const { client } of [old, await dial(), await dial(), await dial()]) {
      client.socket.write('x')
      await until(() => client.closed || client.text === 'x')
      closed.push(client.closed)
    }
    expect(closed).toEqual([false, true, true, false])
  })

  test('as a reset gives the peer an error', async () => {
    const { proxy, dial } = await setUp()
    const { client } = await dial()
    proxy.inject({ action: 'reset' })
    await until(() => client.error === 'ECONNRESET')
  })

  test('of the client alone lets held bytes reach the server later', async () => {
    const { proxy, dial, settle } = await setUp()
    const { client, server } = await dial()
    const stall = proxy.inject({ action: 'stall', at: 'COMMIT' })
    client.socket.write('RUN COMMIT')
    await stall.struck
    proxy.inject({ action: 'cut', side: 'client', connections: 'existing' })
    await settle()
    expect([client.closed, server.text]).toEqual([true, 'RUN '])
    stall.heal()
    await until(() => server.text === 'RUN COMMIT')
    expect(server.closed).toBe(false)
  })

  test('by chance falls at the same bytes for the same seed', async () => {
    async function received(seed) {
      const { proxy, dial } = await setUp()
      const { client, server } = await dial()
      proxy.inject({ action: 'cut', chance: 0.2, seed })
      for (let sent = 100; !client.closed; sent += 100) {
        client.socket.write('x'.repeat(100))
        await until(() => client.closed || client.text.length === sent)
      }
      await until(() => server.closed)
      return [server.text.length, client.text.length]
    }
    expect(await received(7)).toEqual(await received(7))
    expect(await received(7)).not.toEqual(await received(8))
  })
})

test('a pattern is found across reads, once', () => {
  const watcher = new Watcher({ action: 'cut', at: 'aba', when: 'after' }, Math.random)
  const scans = ['xa', 'b', 'ab', 'aaba'].map((text) => watcher.scan('toServer', Buffer.from(text)))
  expect(scans).toEqual([[], [], [1], [4]])
})

test('a stall holds bytes and a close until it is healed', async () => {
  const { proxy, dial, settle } = await setUp()
  const { client, server } = await dial()
  proxy.stall()
  client.socket.end('held')
  await settle()
  expect([server.text, server.closed]).toEqual(['', false])
  proxy.heal()
  await until(() => client.closed)
  expect(client.text).toBe('held')
})

test('a black hole loses bytes and closes; healing closes only the connections that lost something', async () => {
  const { proxy, dial, settle } = await setUp()
  const [used, unused] = [await dial(), await dial()]
  proxy.blackHole()
  used.client.socket.end('lost')
  await settle()
  expect([used.server.text, used.server.closed]).toEqual(['', false])
  proxy.heal()
  unused.client.socket.write('fine')
  await until(() => used.server.closed && unused.client.text === 'fine')
  expect(used.server.text).toBe('')
})

test.each([
  ['a delay', {}, { action: 'delay', milliseconds: 80, at: 1 }],
  ['latency', { latency: 80 }, undefined],
])('%s holds a round trip back and keeps the order', async (_, options, fault) => {
  const { proxy, dial } = await setUp(options)
  const { client } = await dial()
  if (fault) proxy.inject(fault)
  const text = Array.from({ length: 300_000 }, (_, index) => index).join()
  const start = performance.now()
  client.socket.write(text)
  await until(() => client.text.length === text.length)
  expect(performance.now() - start).toBeGreaterThan(75)
  expect(client.text === text).toBe(true)
})

test('a split delivers everything, in small pieces', async () => {
  const { proxy, dial } = await setUp()
  proxy.inject({ action: 'split', size: 4, seed: 3 })
  const { client, server } = await dial()
  const text = 'abcdefghij'.repeat(20)
  client.socket.write(text)
  await until(() => client.text === text)
  expect(server.reads.length).toBeGreaterThan(20)
})

test('a reader that stops holds the writer back', async () => {
  const { proxy, dial, settle } = await setUp()
  const { client, server } = await dial({ echo: false })
  server.socket.pause()
  const size = 64 * 1024 * 1024
  client.socket.write(Buffer.alloc(size))
  for (let turn = 0; turn < 20; turn++) await settle()
  expect(proxy.stats().bytesToServer).toBeLessThan(size / 2)
})

test('closing ends every connection, and rejects the wait for a fault that never struck', async () => {
  const { proxy, dial } = await setUp()
  const { client, server } = await dial()
  proxy.stall()
  const fault = proxy.inject({ action: 'cut', at: 'never' })
  await proxy.close()
  await expect(fault.struck).rejects.toThrow("The fault 'cut' ended without a strike")
  await until(() => client.closed && server.closed)
  expect(() => proxy.cut()).toThrow('The proxy is closed')
})

test.each([
  [{ action: 'drop' }, /: action/],
  [{ action: 'delay' }, /: milliseconds/],
  [{ action: 'cut', at: '' }, /: at: expected a byte count/],
  [{ action: 'cut', chance: 5 }, /: chance/],
  [{ action: 'cut', after: 3 }, /"after"/],
  [{ action: 'cut', when: 'after' }, /'when' needs 'at'/],
  [{ action: 'stall', direction: 'toClient' }, /'direction' needs/],
])('refuses the fault %o', async (fault, message) => {
  const { proxy } = await setUp()
  expect(() => proxy.inject(fault)).toThrow(message)
})

test('a target is a URL of this machine', () => {
  expect(parseLoopbackUrl('neo4j+s://LOCALHOST')).toMatchObject({ host: 'localhost', port: 7687 })
  expect(parseLoopbackUrl('http://[::1]:7474/db')).toMatchObject({ host: '::1', port: 7474 })
  expect(() => parseLoopbackUrl('localhost:7687')).toThrow('must be a URL')
  expect(() => parseLoopbackUrl('bolt://127.0.0.1.invalid')).toThrow('only to this machine')
})
