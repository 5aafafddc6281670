import { setTimeout as sleep } from 'node:timers/promises'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { eventually } from '../support/eventually.js'
import { run } from '../support/programs.js'
import { slowSource } from './slow-source.js'
import { bookmarkAhead, driverFor, programArguments, takeNodes } from './support.js'

// These use up a server's threads, stop its process or fill its heap, so they have one of their own.
const boltThreads = 5
const wires = ['bolt', 'transactional', 'query'] as const
let server: Neo4jServer

beforeAll(async () => {
  const config = { 'server.bolt.thread_pool_max_size': boltThreads, 'server.threads.worker_count': 4 }
  server = await startNeo4j({ launcher: 'jars', config })
}, 240_000)
afterAll(() => server?.stop())

function targetOf(wire: (typeof wires)[number]) {
  const auth = { username: server.username, password: server.password }
  if (wire === 'bolt') return { url: server.boltUrl, options: { auth } }
  return { url: server.httpUrl, options: { auth, http: { api: wire } } }
}

test('a 5 s write succeeds while the server refuses other connections for want of threads', async () => {
  await using db = driverFor(targetOf('bolt'))
  await using others = driverFor(targetOf('bolt'))
  await using source = await slowSource()
  const writes = []
  async function startWrite(driver) {
    writes.push(driver.run(`${source.load} CREATE (:Starved)`).list())
    await eventually(() => source.runs).toBe(writes.length)
  }
  while (writes.length < boltThreads - 2) await startWrite(others)
  // This leaves an idle connection beside the write's, and the server would refuse a check of it.
  await Promise.all([db.run('RETURN 1'), db.run('RETURN 2')])
  await startWrite(others)
  await startWrite(db)
  const written = Promise.allSettled(writes)
  await expect(others.run('RETURN 1')).rejects.toThrow(/NoThreadsAvailable|no available threads/)
  await sleep(5000)
  source.release()
  expect(await written).toEqual(writes.map(() => ({ status: 'fulfilled', value: [] })))
  expect([await takeNodes(db, 'Starved'), source.runs]).toEqual([boltThreads, boltThreads])
})

test.for(wires.slice(1))('twelve 23 s reads, more than the server has threads, succeed over %s', async (wire) => {
  await using db = driverFor(targetOf(wire), undefined, { retry: {} })
  await using source = await slowSource(23_000)
  const reading = Promise.all(Array.from({ length: 12 }, () => db.read(source.read).value()))
  await source.started
  await sleep(20_000)
  expect(source.runs).toBeLessThan(12)
  expect([await reading, source.runs]).toEqual([Array(12).fill('done'), 12])
})

test('writes on every wire outlast a server whose process is stopped for 15 s', async (context) => {
  context.skip(process.platform === 'win32', 'Windows has no SIGSTOP')
  await using bolt = driverFor(targetOf('bolt'))
  await using transactional = driverFor(targetOf('transactional'))
  await using query = driverFor(targetOf('query'))
  await using source = await slowSource()
  const pid = await bolt
    .run("CALL dbms.queryJmx('java.lang:type=Runtime') YIELD attributes RETURN attributes.Pid.value")
    .value<number>()
  expect(pid).toBeGreaterThan(1)
  await Promise.all([bolt, transactional, query].flatMap((db) => [db.run('RETURN 1'), db.run('RETURN 2')]))
  const written = Promise.allSettled(
    [bolt, transactional, query].map((db) => db.write(`${source.load} CREATE (:Paused)`)),
  )
  await eventually(() => source.runs).toBe(3)
  process.kill(pid, 'SIGSTOP')
  await sleep(15_000).finally(() => process.kill(pid, 'SIGCONT'))
  source.release()
  expect(await written).toEqual(wires.map(() => ({ status: 'fulfilled', value: [] })))
  expect([await takeNodes(bolt, 'Paused'), source.runs]).toEqual([3, 3])
})

test.for(wires)('begin waits for a bookmark that the server reaches after 5 s, over %s', async (wire) => {
  await using writer = driverFor(targetOf('bolt'))
  await using db = driverFor(targetOf(wire))
  await writer.write('CREATE (:Awaited)')
  await takeNodes(writer, 'Awaited')
  await using session = db.session({ bookmarks: [bookmarkAhead(writer.bookmarks()[0], 1)] })
  await using tx = session.begin()
  const [count] = await Promise.all([
    tx.run('MATCH (n:Awaited) RETURN count(n)').value(),
    sleep(5000).then(() => writer.write('CREATE (:Awaited)')),
  ])
  expect(count).toBe(1)
})

const underSmallHeap = async (wire: (typeof wires)[number], text: string) => {
  const parameters = programArguments('run-each', [{ ...targetOf(wire), method: 'read', text }])
  return JSON.parse(await run(process.execPath, ['--max-old-space-size=256', ...parameters]))[0]
}

test.for(['{}', '[]'])('an 8 MB row of %s is refused under a heap of 256 MB', async (value) => {
  expect(await underSmallHeap('bolt', `RETURN [n IN range(1, 8000000) | ${value}] AS many`)).toMatchObject({
    name: 'ProtocolError',
    message: expect.stringContaining('maxValues'),
  })
})

test.for(wires)('a row of four million empty maps is read or refused under a heap of 256 MB, over %s', async (wire) => {
  const { rows, name } = await underSmallHeap(wire, 'RETURN [n IN range(1, 4000000) | {}] AS many')
  expect(rows ?? name).toBeOneOf([1, 'ProtocolError'])
})
