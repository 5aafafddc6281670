// Compiled with the types that `cypherwire types` writes for it from schema.cypher.
import {
  type Cypher,
  connect,
  cypher,
  type Duration,
  type Executor,
  type Float,
  float,
  floats,
  LocalDate,
  type LocalDateTime,
  type LocalTime,
  type ManagedOptions,
  type Node,
  type OffsetTime,
  type Path,
  type Point,
  type Query,
  type QueryArguments,
  type QueryParameters,
  type QueryRow,
  type Relationship,
  type Row,
  type Value,
  type ValueMap,
} from 'cypherwire'
import { bulkWrite } from 'cypherwire/bulk'
import { same } from '../programs/same.js'

const db = connect()
type Movie = { title: string; tagline?: string; released: number | bigint }

const since = 'MATCH (m:Movie) WHERE m.released > $year RETURN m.title, m.tagline AS tagline'
same<{ 'm.title': string; tagline: string | null }[]>()(await db.read(since, { year: 2000 }))
same<[string, string | null][]>()(await db.read(since, { year: 2000n }).arrays())
same<number>()(await db.write((tx) => tx.run('MATCH (m:Movie) RETURN count(m)').value()))
same<never[]>()(await db.write('MATCH (m:Movie) DETACH DELETE m'))

const cast = `MATCH p = (:Person)-[r:ACTED_IN]->(m)
  RETURN m, r, p, collect({movie: m}) AS nested`
same<{ m: Node<Movie>; r: Relationship<{ roles: string[] }>; p: Path; nested: { movie: Node<Movie> }[] }>()(
  await db.read(cast).single(),
)
same<{ m: Movie; r: { roles: string[] }; p: ValueMap[]; nested: { movie: Movie }[] }>()(
  await db.read(cast, {}, { lean: true }).single(),
)
export const asPlainRows: Row[] = await db.read(cast)

same<[LocalTime, OffsetTime, LocalDateTime, Duration, Point, Value]>()(
  await db.read('MATCH (t:Times) RETURN t.a, t.b, t.c, t.d, t.e, t.f').arrays().single(),
)
same<(number | string | null)[]>()(await db.read("RETURN [1, 'a', null]").value())

// Names and texts stay text.
same<{ '"*/ }\n\u2028': boolean; __proto__: string }>()(
  await db.read('MATCH (o:Odd) RETURN o', {}, { lean: true }).value(),
)
same<{ '*/\\"': string }>()(await db.read('RETURN "😀\\"\u2028" AS `*/\\"`').single())

const label = 'Movie'
same<string[]>()(await db.read(`MATCH (m:${label}) RETURN m.title`).values())
same<string[]>()(await db.read(Math.random() ? 'RETURN "a" AS x' : 'RETURN "b" AS x').values())

interface Given {
  name: string
  born?: LocalDate | undefined
  unused: number
}
declare const people: readonly Given[]
const load = 'UNWIND $rows AS row MERGE (p:Person {name: row.name}) SET p.born = row.born'
db.write(load, { rows: people })
db.write(load, { rows: new Set(people) })
db.write(load, { rows: [{ name: 'Ada', born: LocalDate.parse('1815-12-10') }] })
const visit = 'MATCH (p:Person) SET p.seen = $now, p.embedding = $embedding RETURN $anything'
db.write(visit, { now: new Date(), embedding: new Float32Array(3), anything: { a: 1 } })
db.write(visit, { now: null, embedding: [float(0.5), float(1)], anything: null })

db.write('CREATE (p:Product $product) SET p.name = randomUUID()', { product: { price: float(1) } })
db.read('OPTIONAL MATCH (m:Movie {title: $title}) RETURN m.title', { title: null })
db.read(since, new Map<string, unknown>([['year', 2000]]))
bulkWrite(db, load, people)
bulkWrite(db, { text: load }, db.read('MATCH (p:Person) RETURN p.name AS name, p.born AS born'))

// A float is made by float() or floats(), by the query, or by the driver.
const reprice = 'MATCH (p:Product {name: $name}) WHERE p.price < $limit SET p.price = $price'
const create = 'CREATE (:Product $product)'
const tea = { name: 'Tea', price: 5, weight: 2, stock: 1, sizes: [1, 2] }
db.write(reprice, { name: 'Tea', limit: 9, price: float(5) })
db.write(reprice, floats({ name: 'Tea', limit: 9, price: 5 }, 'price'))
db.write('MATCH (p:Product) SET p.price = toFloat($price)', { price: 5 })
db.write(create, { product: floats(tea, 'price', 'weight', 'sizes') })
db.write(create, { product: floats({ name: 'Tea', price: 5 }, 'price') })
db.write('UNWIND $rows AS row CREATE (p:Product) SET p = row', { rows: floats([tea], 'price', 'weight', 'sizes') })
db.write(visit, { now: null, embedding: floats([1, 0]), anything: null })
const { properties } = await db.read('MATCH (p:Product) RETURN p').value()
properties.price = 6
properties.sizes = floats([1, 2])
db.write(create, { product: properties })
db.write(create, { product: floats({ ...properties, name: 'Copy' }, 'price', 'weight') })
db.write(create, { product: await db.read('MATCH (p:Product) RETURN p.name AS name, p.price AS price').single() })
db.write(reprice, await db.read('MATCH (p:Product) RETURN p.name AS name, p.price AS price, 1 AS limit').single())
db.write(visit, { now: null, embedding: properties.sizes, anything: null })
export const plainProperties: ValueMap = properties
same<{ mean: number | null }>()(await db.read('MATCH (p:Product) RETURN avg(p.price) AS mean').single())

// Only a transaction that is surely lean is no Executor.
declare const options: ManagedOptions
const movies = (executor: Executor) => executor.run('MATCH (m:Movie) RETURN m')
same<{ m: Node<Movie> }[]>()(await db.read((tx) => movies(tx), options))
same<{ m: Node<Movie> }[]>()(await movies(db.begin({ lean: false })))

// Named templates
export function listMovies({ title, year }: QueryParameters<'listMovies'>, sort?: string) {
  return cypher<'listMovies'>`MATCH (m:Movie)
    WHERE m.title STARTS WITH ${title} AND ${cypher.and([!!year && cypher`m.released > ${year} AND m.tagline <> ''`])}
    RETURN m.title AS title, m.tagline AS tagline, m ${cypher.orderBy(sort, ['title'])}`
}
type Listed<M> = { title: string; tagline: string | null; m: M }
same<{ title: string; year?: number | bigint | Float | undefined }>()({} as QueryParameters<'listMovies'>)
same<Listed<Node<Movie>>>()({} as QueryRow<'listMovies'>)
same<Listed<Node<Movie>>[]>()(await db.read(listMovies({ title: 'M' })))
same<Listed<Movie>[]>()(await db.write((tx) => tx.run(listMovies({ title: 'M' }), { lean: true })))
same<string[]>()(await db.run(listMovies({ title: 'M' })).values())
same<Listed<Node<Movie>>[]>()((await db.batch([listMovies({ title: 'M' })]))[0].rows)
export const asFragment: Cypher = listMovies({ title: 'M' })
same<Row[]>()(await db.read(cypher`RETURN ${1} AS unnamed`))
db.read(cypher<'anyValue'>`RETURN ${{ text: 'a' }} AS a, ${[1]} AS b, ${null} AS c, ${new Date()} AS d`)
const run = <Name extends string>(query: Query<Name>): Promise<QueryRow<Name>[]> => db.read(query)
same<Listed<Node<Movie>>[]>()(await run(listMovies({ title: 'M' })))

// Wrappers
async function ask<Text extends string>(...[text, parameters]: QueryArguments<Text>): Promise<QueryRow<Text>[]> {
  const rows = await db.read(text, parameters)
  return rows
}
class Neo4jService {
  first<Text extends string>(...[text, parameters]: QueryArguments<Text>): Promise<QueryRow<Text> | undefined> {
    return db.read(text, parameters).first()
  }
}
same<{ 'm.title': string; tagline: string | null }[]>()(await ask(since, { year: 2000 }))
same<{ m: Node<Movie> } | undefined>()(await new Neo4jService().first('MATCH (m:Movie) RETURN m'))
same<Row[]>()(await ask(String(label), { any: 1 }))
same<{ name: string; limit: number | bigint | Float; price: Float }>()({} as QueryParameters<typeof reprice>)

// @ts-expect-error A misspelt parameter.
db.read(since, { yeer: 2000 })
// @ts-expect-error A string is compared with an integer.
db.read(since, { year: '2000' })
// @ts-expect-error A nested key has the wrong type.
db.write(load, { rows: [{ name: 1 }] })
// @ts-expect-error A nested key that may be absent is misspelt.
db.write(load, { rows: [{ name: 'Ada', bron: null }] })
// @ts-expect-error A nested key is missing.
db.write(load, { rows: [{ born: null }] })
// @ts-expect-error The driver does not send what is undefined.
db.write(visit, { now: null, embedding: null, anything: undefined })
// @ts-expect-error The query has an error.
db.read('MATCH (m:Movie)-[:ACTED_IN]->(p:Person) RETURN p')

// cypherwire-ignore
same<Row[]>()(await db.read('MATCH (m:Film) RETURN m'))
