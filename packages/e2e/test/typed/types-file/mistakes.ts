// Each comment says what the start of the one error in the line below it must match. The rows keep their type.
import { connect, cypher, type Executor, floats, type QueryArguments, type QueryRow } from 'cypherwire'
import { bulkWrite } from 'cypherwire/bulk'

const db = connect()
const since = 'MATCH (m:Movie) WHERE m.released > $year RETURN m.title AS title'
declare const maybe: number | undefined

// error: 'string' is not assignable to type 'Parameter<"year"
for (const row of await db.read(since, { year: '2000' })) row.title.trim()
// error: undefined' is not assignable to type 'Parameter<"year"
for (const row of await db.write(since, { year: maybe })) row.title.trim()
// error: 'yeer' does not exist
for (const row of await db.run(since, { yeer: 2000 })) row.title.trim()
// error: '\{\}' is not assignable.*year
for (const row of await db.read(since, {})) row.title.trim()
// error: NeedsParameters<"year">
for (const row of await db.read(since)) row.title.trim()
// error: NeedsParameters<"year">
for (const row of await db.run({ text: since })) row.title.trim()
// error: Parameter<"year"
for (const row of await db.read({ text: since, parameters: { year: '2000' } })) row.title.trim()
// error: 'timeuot' does not exist
for (const row of await db.read(since, { year: 2000 }, { timeuot: 1 })) row.title.trim()
// error: Parameter<"year"
for (const row of await db.write((tx) => tx.run(since, { year: '2000' }))) row.title.trim()
// error: Parameter<"year"
for (const row of await db.begin().run(since, { year: '2000' }, { commit: true })) row.title.trim()
// error: year: "2000"
for (const row of (await db.batch([{ text: since, parameters: { year: '2000' } }]))[0].rows) row.title.trim()
// error: no label 'Moive'. Did you mean 'Movie'
await db.read('MATCH (m:Moive) RETURN m')
// error: no label 'Moive'. Did you mean 'Movie'
await db.read({ text: 'MATCH (m:Moive) RETURN m' })

// error: 'number' is not assignable to parameter of type 'string'
for (const row of await db.read(cypher<'titles'>`MATCH (m:Movie {title: ${1}}) RETURN m.title AS t`)) row.t.trim()
// error: 'number' is not assignable to parameter of type 'Float'
await db.write(cypher<'reprice'>`MATCH (p:Product) SET p.price = ${5}`)

const load = 'UNWIND $rows AS row MERGE (p:Person {name: row.name})'
// error: Parameter<"name", string>
await db.write(load, { rows: [{ name: 1 }] })
// error: name: number.*name: string
await bulkWrite(db, load, [{ name: 1 }])
declare const stream: AsyncIterable<{ nmae: string }>
// error: nmae.*name
await bulkWrite(db, load, stream)

const [product] = await db.read('MATCH (p:Product) RETURN p', {}, { lean: true }).values()
const create = 'CREATE (:Product $product)'
// error: 'number' is not assignable to type 'Parameter<"price", Float>
await db.write('MATCH (p:Product) SET p.price = $price', { price: 5 })
// error: 'number' is not assignable to type 'Parameter<"price", Float>
await db.write(create, { product: { name: 'Tea', price: 5 } })
// error: Parameter<"product".*'price' are incompatible
await db.write(create, { product: { ...product, name: 'Tea' } })
// error: Parameter<"product".*'weight' are incompatible
await db.write(create, { product: floats({ name: 'Tea', price: 5, weight: 2 }, 'price') })
// error: Parameter<"sizes"
await db.write('MATCH (p:Product) SET p.sizes = $sizes', { sizes: [...(product.sizes ?? [])] })
// error: 'weight' because it is a read-only
product.weight = 2
// error: Map<string, number>
await db.write('MATCH (p:Product) SET p.price = $price', new Map([['price', 5]]) as Map<string, number>)

const titles = (executor: Executor) => executor.run('MATCH (m:Movie) RETURN m').as(({ m }) => m.properties.title)
// error: ManagedTransaction<true>' is not assignable to parameter of type 'Executor'
await db.read((tx) => titles(tx), { lean: true })
// error: Transaction<true>' is not assignable to parameter of type 'Executor'
await titles(db.begin({ lean: true }))

declare function ask<Text extends string>(...query: QueryArguments<Text>): Promise<QueryRow<Text>[]>
// error: Parameter<"year"
for (const row of await ask(since, { year: '2000' })) row.title.trim()
// error: no label 'Moive'
await ask('MATCH (m:Moive) RETURN m')
