import assert from 'node:assert/strict'
import { test } from 'node:test'
import { testDriver } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { assertFresh, placeOrder } from './checks.js'

async function inTest(work, options) {
  const db = await testDriver({ seed: 'seed.cypher', ...options })
  await work(db).finally(() => db.close())
}

test('tests that start together each get the seed', () => Promise.all([inTest(placeOrder), inTest(placeOrder)]))

test('a dropped constraint is made again', async () => {
  await inTest((db) => db.run('DROP CONSTRAINT product_sku').consume())
  await inTest(placeOrder)
})

test("a transaction that a test's program left open is ended", async (context) => {
  await inTest(async ({ address: { boltUrl, username, password } }) => {
    const stray = connect(boltUrl, { auth: { username, password }, onError() {} })
    context.after(() => stray.close())
    await stray.begin().run("MATCH (p:Product) SET p.price = 0 CREATE (:Product {sku: 'jam'})")
  })
  await inTest(placeOrder)
})

test('a wait for a server ends at its signal', () =>
  inTest(() => assert.rejects(testDriver({ signal: AbortSignal.timeout(50) }), { name: 'TimeoutError' })))

test('a bad seed is named with its line, and spoils no later test', async () => {
  await assert.rejects(testDriver({ seed: 'neo4j/migrations/V001__products.cypher' }), /products\.cypher:1: .*exists/)
  await inTest(assertFresh)
})

test('a server that was not started here is wiped only when allowed', async () => {
  delete process.env.CYPHERWIRE_TEST_WIPE
  await assert.rejects(testDriver({ migrations: false }), /Set CYPHERWIRE_TEST_WIPE=1/)
  const db = connect()
  await assertFresh(db).finally(() => db.close())
})
