import { expect, test } from 'vitest'
import { analyze, parseSchema } from '../src/index.js'

const schema = parseSchema(`// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {
  (:Product => { productName :: STRING, unitPrice :: FLOAT, orderID :: STRING, productID :: STRING, units_in_stock :: INTEGER }),
  (:ProductCategory => { title :: STRING, game :: STRING, shortName :: STRING }),
  (:Supplier =>),
  (:Product)-[:PART_OF =>]->(:ProductCategory),
  (:CypherwireOnce => { key :: STRING, token :: STRING }),
  (:__Neo4jMigrationsLock => { name :: STRING, id :: STRING }),
  (:__Neo4jMigration)-[:MIGRATED_TO => { by :: STRING }]->(:__Neo4jMigration)
}`)

test.each([
  ['MATCH (p:Product) RETURN p.name', 'productName'],
  ['MATCH (p:Product) RETURN p.price', 'unitPrice'],
  ['MATCH (p:Product) RETURN p.id', 'productID'],
  ['MATCH (p:Product) RETURN p.stock', 'units_in_stock'],
  ['MATCH (p:Product) RETURN p.ice', undefined],
  ['MATCH (c:ProductCategory) RETURN c.categoryTitle', 'title'],
  ['MATCH (c:ProductCategory) RETURN c.name', 'shortName'],
  ['MATCH (c:Category) RETURN c', 'ProductCategory'],
  ['MATCH ()-[:IS_PART_OF]->() RETURN 1', 'PART_OF'],
  ['MATCH (n:Once) RETURN n', undefined],
  ['MATCH (n:Neo4jMigration) RETURN n', undefined],
  ['MATCH (n) RETURN n.tokn', undefined],
  ['MATCH ()-[:MIGRATED]->() RETURN 1', undefined],
  ['MATCH ()-[r:PART_OF]->() RETURN r.by', undefined],
  ['MATCH (:Supplier)-->(:Supplier) RETURN 1', undefined],
])("%s suggests %s, and names none of the driver's own nodes", (text, nearest) => {
  const [finding, ...others] = analyze(text, { schema }).findings
  expect([finding.nearest, others]).toEqual([nearest, []])
  expect(finding.message).not.toMatch(/__Neo4j|Cypherwire|MIGRATED_TO/)
})

test("a query may still read the driver's own nodes", () => {
  expect(analyze('MATCH (k:CypherwireOnce) RETURN k.key', { schema }).findings).toEqual([])
})
