import dns from 'node:dns'
import net from 'node:net'
import { startBoltServer } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { expect, onTestFinished, test, vi } from 'vitest'

test("a seed's first address, which accepts and is of no use, does not hide its second", async ({ skip }) => {
  await using router = await startBoltServer({ run: () => ({ columns: ['n'], rows: [[1]] }) })
  let refused = 0
  const broken = net.createServer((socket) => {
    refused++
    socket.destroy()
  })
  const listening = await new Promise((resolve) =>
    broken.on('error', () => resolve(false)).listen(router.port, '127.0.0.2', () => resolve(true)),
  )
  if (!listening) skip('this system has only one loopback address')
  onTestFinished(() => void broken.close())

  const found = ['127.0.0.2', '127.0.0.1'].map((address) => ({ address, family: 4 }))
  const lookup = vi
    .spyOn(dns, 'lookup')
    .mockImplementation(((_: string, __: object, done: (...answer: unknown[]) => void) =>
      process.nextTick(done, null, found)) as never)
  onTestFinished(() => lookup.mockRestore())

  await using db = connect(`neo4j://routers.test:${router.port}`, { retry: false })
  expect(await db.read('q').value()).toBe(1)
  expect(refused).toBeGreaterThan(0)
  expect(router.received.find(({ name }) => name === 'ROUTE')?.fields[0]).toEqual({
    address: `routers.test:${router.port}`,
  })
})
