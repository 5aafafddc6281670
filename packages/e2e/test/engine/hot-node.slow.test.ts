import { setTimeout as sleep } from 'node:timers/promises'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { driverFor } from './support.js'

// A failure here jams the server's HTTP port, so it has a server of its own, with the fewest threads that Neo4j takes.
let server: Neo4jServer

beforeAll(async () => {
  server = await startNeo4j({ config: { 'server.threads.worker_count': 1 } })
}, 240_000)
afterAll(() => server?.stop())

const increment = 'MATCH (n:Hot) SET n.count = n.count + 1'
const writes = {
  statements: (db) => db.write(increment),
  'statements with once': (db) => db.write(increment, {}, { once: true }),
  'run and write, mixed': (db, index) => (index % 2 ? db.run(increment) : db.write(increment)),
  functions: (db) => db.write((tx) => tx.run(increment)),
  'functions, some of which await a separate write': (db, index) =>
    db.write(async (tx) => {
      await tx.run(increment)
      if (index % 10 === 0) await db.write('CREATE (n:Draft) DELETE n')
    }),
  'functions with once that write before and after, and pause': (db) =>
    db.write(
      async (tx) => {
        await tx.run('CREATE (n:Draft) DELETE n')
        await sleep(20)
        await tx.run(increment)
        await sleep(5)
        await tx.run('CREATE (n:Draft) DELETE n')
      },
      { once: true },
    ),
}

describe.for(['transactional', 'query'])('100 concurrent writes on one node, over %s', (api) => {
  test.for(Object.keys(writes))('are all stored as %s, while another client is answered', async (kind) => {
    const auth = { username: server.username, password: server.password }
    const target = { url: server.httpUrl, options: { auth, http: { api }, pool: { maxSize: 110 } } }
    await using db = driverFor(target)
    await using other = driverFor(target)
    await db.run('MERGE (n:Hot) SET n.count = 0')
    let isWriting = true
    const written = Promise.all(Array.from({ length: 100 }, (_, index) => writes[kind](db, index))).finally(() => {
      isWriting = false
    })
    const count = () => other.read('MATCH (n:Hot) RETURN n.count', {}, { timeout: 20_000 }).value()
    while (isWriting) await count()
    await written
    expect(await count()).toBe(100)
  })
})
