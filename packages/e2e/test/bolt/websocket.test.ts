import { WebSocket } from 'undici'
import { expect, test, vi } from 'vitest'
import { boltTargets } from '../support/servers.js'
import { driver, tcpServer } from './support.js'

// What a bundler does for a browser, through the package's `#socket` import.
vi.mock('../../../bolt/src/socket/node.js', () => import('../../../bolt/src/socket/web.js'))
vi.stubGlobal('WebSocket', WebSocket)

test.for(boltTargets)('$name works over WebSocket', async ({ url }) => {
  const db = driver(url)
  const text = 'x'.repeat(1_000_000)
  expect(await db.write('RETURN $text', { text }).value()).toBe(text)
  expect(await db.read('UNWIND range(1, 20000) AS x RETURN x')).toHaveLength(20_000)
  await expect(db.run('RETURN 1 / 0')).rejects.toMatchObject({ name: 'ClientError' })
  expect(db.metrics().pool).toMatchObject({ opened: 1, idle: 1 })
})

test('a WebSocket that does not open is a ConnectionError', async () => {
  const url = await tcpServer((socket) => socket.end('HTTP/1.1 404 Not Found\r\ncontent-length: 0\r\n\r\n'))
  await expect(driver(url).verify()).rejects.toThrow(/the WebSocket did not open/)
})

test('what only the browser can decide is refused', () => {
  expect(() => driver('bolt+ssc://localhost')).toThrow(/\+ssc scheme cannot be used over WebSocket/)
  expect(() => driver('bolt+s://localhost', { tls: { ca: 'pem' } })).toThrow(/'tls.ca' cannot be used over WebSocket/)
})
