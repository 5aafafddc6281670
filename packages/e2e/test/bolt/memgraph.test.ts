import { BoltFailure, type BoltServerOptions } from '@cypherwire/testing'
import { expect, test } from 'vitest'
import { eventually } from '../support/eventually.js'
import { driver, fakeServer, fieldsOf, never, numbers, requests } from './support.js'

const agent = 'Neo4j/v5.11.0 compatible graph database server - Memgraph'
const absent = { bookmark: undefined, type: undefined, db: undefined, t_last: undefined }

/** Behaves as Memgraph's source and manual say that it does. */
async function memgraph(options: BoltServerOptions = {}) {
  return fakeServer({
    versions: ['4.4', '5.2'],
    agent,
    resetInterrupts: false,
    onMessage({ name }, { connection }) {
      if (connection.openResults === 0 || !['RUN', 'COMMIT', 'ROLLBACK'].includes(name)) return
      connection.close()
      throw new Error(`Memgraph hangs up on a ${name} that comes while a result is unfinished`)
    },
    run: ({ text }) => (text === 'hang' ? never() : { columns: ['n'], rows: numbers(10), summary: absent }),
    commit: () => ({ bookmark: undefined }),
    ...options,
  })
}

test.for(['5.2', '4.4'] as const)('is found on Bolt %s, and known by its name', async (version) => {
  const { url } = await memgraph({ versions: version === '5.2' ? ['4.4', '5.2'] : ['4.4'] })
  expect(await driver(url).verify()).toMatchObject({ dialect: 'memgraph', protocolVersion: version, agent })
})

test('can be named by the option, where it goes by another name', async () => {
  const { url } = await memgraph({ agent: 'Neo4j/5.2.0' })
  expect((await driver(url).verify()).dialect).toBe('neo4j')
  expect((await driver(url, { dialect: 'memgraph' }).verify()).dialect).toBe('memgraph')
})

test('never sees a request over an unfinished result', async () => {
  const db = driver((await memgraph()).url, { fetchSize: 2, retry: false })
  await db.write(async (tx) => {
    for await (const { n } of tx.run('outer')) if ((await tx.run('inner').first())?.n === n) break
    void tx.run('unread')
  })
  expect(await db.batch(['a', 'b', 'c'])).toMatchObject(Array(3).fill({ rows: { length: 10 } }))
  expect(await db.begin().batch(['a', 'b'], { commit: true })).toHaveLength(2)
  const tx = db.begin()
  await tx.run('half read').fetch()
  await tx.rollback()
  expect(await db.read('q')).toHaveLength(10)
})

test('is cancelled by a close, since RESET would wait', async () => {
  const server = await memgraph()
  const db = driver(server.url)
  const controller = new AbortController()
  const result = db.write('hang', {}, { signal: controller.signal }).catch((error) => error)
  await eventually(() => requests(server)).toContain('PULL')
  controller.abort()
  expect(await result).toBe(controller.signal.reason)
  await eventually(() => server.connections).toEqual([])
  expect(requests(server)).not.toContain('RESET')
})

test.for(['TransientError', 'ClientError'])('a write conflict called a %s is retried', async (kind) => {
  let attempts = 0
  const { url } = await memgraph({
    commit() {
      const code = `Memgraph.${kind}.MemgraphError.MemgraphError`
      if (++attempts === 1) throw new BoltFailure(code, 'Cannot resolve conflicting transactions. Retry later.')
    },
  })
  const db = driver(url)
  await db.write('q')
  expect([attempts, db.metrics().pool?.opened]).toEqual([2, 1])
})

test('a unique violation at COMMIT rejects', async () => {
  const { url } = await memgraph({
    commit() {
      const message = 'Unable to commit due to unique constraint violation on :Person(name)'
      throw new BoltFailure('Memgraph.ClientError.MemgraphError.MemgraphError', message)
    },
  })
  await expect(driver(url).write('q')).rejects.toMatchObject({
    name: 'ClientError',
    outcome: 'rolled-back',
    label: 'Person',
    properties: ['name'],
  })
})

test('a bare code is kept', async () => {
  const { url } = await memgraph({ run: () => Promise.reject(new BoltFailure('', 'Not supported', { code: 66 })) })
  await expect(driver(url).read('q')).rejects.toMatchObject({ name: 'DatabaseError', code: '66' })
})

test('a summary needs no field, and no bookmark is sent back', async () => {
  const notifications = [{ code: 'IndexAlreadyExists', title: 'Index exists.', severity: 'INFO' }]
  const server = await memgraph({ run: () => ({ summary: { ...absent, notifications } }) })
  const db = driver(server.url)
  expect(await db.run('q').consume()).toMatchObject({
    counters: { nodesCreated: 0, containsUpdates: false },
    notifications: [{ code: 'IndexAlreadyExists', position: undefined }],
    bookmarks: [],
  })
  await db.write('q')
  expect(fieldsOf(server, 'BEGIN')).toEqual([[{}]])
})
