// Compiled with the types that `cypherwire types` writes for it from schema.cypher.
import {
  connect,
  type Duration,
  float,
  LocalDate,
  type LocalDateTime,
  type LocalTime,
  type Node,
  type OffsetTime,
  type Path,
  type Point,
  type Relationship,
  type Row,
  type Value,
  type ValueMap,
} from 'cypherwire'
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
db.write(visit, { now: null, embedding: [0.5, float(1)], anything: null })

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
