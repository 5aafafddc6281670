// The drop-in package, with the types from the same file. Comments mark errors as in mistakes.ts.
import neo4j, {
  type EagerResult,
  type Integer,
  type Record as Neo4jRecord,
  type Node,
  type QueryArguments,
  type QueryConfig,
  type QueryResult,
  type QueryRow,
  type QueryRunner,
  type RecordShape,
  type Result,
} from '@cypherwire/compat'
import { same } from '../programs/same.js'

const driver = neo4j.driver('bolt://localhost')
const session = driver.session()
const since = 'MATCH (m:Movie) WHERE m.released > $year RETURN m.title AS title, m.released AS year, m'
type Movie = { released: Integer; tagline?: string; title: string }
type Row = { title: string; year: Integer; m: Node<Integer, Movie> }

same<EagerResult<Row>>()(await driver.executeQuery(since, { year: 2000 }, { routing: 'READ' }))
same<Result<Row>>()(session.run(since, { year: neo4j.int(2000) }))
same<Result<Row>>()(session.run({ text: since, parameters: { year: 2000n } }))
same<QueryResult<Row>>()(await session.executeRead((tx) => tx.run(since, { year: 2000 })))
const [record] = (await session.beginTransaction().run(since, { year: 2000 })).records
same<string>()(record.get('title'))
same<Row>()(record.toObject())
export const widened: Result = session.run(since, { year: 2000 })
export const widenedEager: EagerResult = await driver.executeQuery(since, { year: 2000 })
export const widenedRecord: Neo4jRecord = record
export const widenedNode: Node = record.get('m')
export const runner: QueryRunner = session
same<number>()(await driver.executeQuery(since, { year: 2000 }, { resultTransformer: async () => 1 }))
session.run(since, { year: '2000' }, {}, { year: { parameterConversion: Number } })

session.run('MATCH (p:Product) SET p.price = $price, p.sizes = $sizes', { price: 5, sizes: [1, 2] })
session.run('MATCH (m:Movie {released: $year}) RETURN m.title', { year: 1999 })
session.run('MATCH (p:Person) SET p.seen = $now, p.born = $born', { now: new Date(), born: new neo4j.Date(2000, 1, 1) })

async function ask<Text extends string>(...[text, parameters]: QueryArguments<Text>): Promise<QueryRow<Text>[]> {
  const { records } = await driver.executeQuery<EagerResult<QueryRow<Text>>>(text, parameters)
  return records.map((each) => each.toObject())
}
same<Row[]>()(await ask(since, { year: 2000 }))

const retitle = 'MATCH (m:Movie) SET m.title = "M"'
declare const config: QueryConfig
driver.executeQuery(retitle, {}, config)
driver.executeQuery(retitle, {}, { routing: neo4j.routing.WRITE, database: 'movies' })
const titles = neo4j.resultTransformers.mapped({ map: (each) => String(each.get('title')) })
same<string[]>()((await driver.executeQuery(since, { year: 2000 }, { resultTransformer: titles })).records)
same<Result<Row>>()((Math.random() ? session : session.beginTransaction()).run(since, { year: 2000 }))

// Other calls compile as they do without types.
declare const text: string
same<Result<RecordShape>>()(session.run(text, { any: Symbol() }))
same<Result<{ a: 1 }>>()(session.run<{ a: 1 }>(since))
same<EagerResult>()(await driver.executeQuery({ text }))
export const generic = <Text extends string>(query: Text, given?: object): Result => session.run(query, given)
export const eager = async <Text extends string>(query: Text) => (await driver.executeQuery(query)).records[0].get('a')
export const named = <T>(query: string): Promise<T> => driver.executeQuery<T>(query)

// error: Parameter<"year"
same<EagerResult<Row>>()(await driver.executeQuery(since, { year: '2000' }))
// error: NeedsParameters<"year">
same<QueryResult<Row>>()(await session.run(since))
// error: 'yeer' does not exist
same<QueryResult<Row>>()(await session.executeRead((tx) => tx.run(since, { yeer: 2000 })))
// error: year
same<QueryResult<Row>>()(await session.run({ text: since, parameters: { year: '2000' } }))
// error: '"titel"' is not assignable.*"title"
record.get('titel')
// error: no label 'Moive'
session.run('MATCH (m:Moive) RETURN m')
// error: 'number' is not assignable to type 'Parameter<"limit", .*Integer
session.run('MATCH (m:Movie) RETURN m LIMIT $limit', { limit: 10 })
// error: 'number' is not assignable to type 'Parameter<"year", .*Integer
session.run('MATCH (m:Movie) SET m.released = $year', { year: 1999 })
// error: The query writes
driver.executeQuery(retitle, {}, { routing: neo4j.routing.READ })
