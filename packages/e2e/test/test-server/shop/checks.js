// What a test of the shop does, whichever runner it is in.
import assert from 'node:assert/strict'

export async function assertFresh(db) {
  const [state] = await db.read(`
    MATCH (p:Product:\`On sale\`)-[r:PRICED_IN]->(:Currency), (p)-[:LIKE]->(p)
    RETURN toString(p.price) + ' ' + toString(p.stock) + ' ' + toString(p.sizes[0]) + ' ' + toString(p.since.day)
             + ' ' + toString(r.rate) AS values,
           COUNT { (n WHERE none(label IN labels(n) WHERE label STARTS WITH '__')) } AS nodes,
           COUNT { (:__Neo4jMigration {version: '001'}) } AS migrations`)
  assert.deepEqual({ ...state }, { values: '5.0 9007199254740993 1.0 29 1.0', nodes: 3, migrations: 1 })
}

/** It passes only on a database that has the constraint, and that no other run of it has touched. */
export async function placeOrder(db) {
  await assertFresh(db)
  await assert.rejects(db.write("CREATE (:Product {sku: 'tea'})"), /already exists/)
  await db.write("CREATE (:Product {sku: 'jam'})", {}, { once: 'first-jam' })
  await db.write("MATCH (p:Product {sku: 'tea'}) DETACH DELETE p")
  assert.equal(await db.read('MATCH (p:Product) RETURN collect(p.sku)[0]').value(), 'jam')
}
