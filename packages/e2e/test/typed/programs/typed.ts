import { connect, type ManagedOptions, type Node, type Result, type Row } from 'cypherwire'
import { same } from './same.js'

type Movie = { title: string; tagline?: string }
type Titles = { 'm.title': string; 'm.tagline': string | null }

declare module 'cypherwire' {
  interface Queries {
    'MATCH (m:Movie) WHERE m.released > $year RETURN m.title, m.tagline': {
      parameters: { year: number }
      row: Titles
      columns: ['m.title', 'm.tagline']
    }
    'MATCH (m:Movie) RETURN m': { parameters: object; row: { m: Node<Movie> }; lean: { m: Movie }; columns: ['m'] }
    'MATCH (m:Moive) RETURN m': { error: "Unknown label 'Moive'" }
  }
}

const db = connect()
const since = 'MATCH (m:Movie) WHERE m.released > $year RETURN m.title, m.tagline'
const movies = 'MATCH (m:Movie) RETURN m'
const year = { year: 2000 }
declare const managed: ManagedOptions

same<Titles[]>()(await db.read(since, { year: 2000 }))
same<Titles[]>()(await db.run({ text: since, parameters: year }))
same<Titles[]>()(await db.write((tx) => tx.run(since, year)))
same<Titles>()(await db.session().begin().run(since, year, { commit: true }).single())
same<string>()(await db.read(since, year).value())
same<string[]>()(await db.read(since, year).values())
same<[string, string | null][]>()(await db.read(since, year).arrays())
export const widened: Result<Row> = db.read(movies)

same<Node<Movie>>()(await db.read(movies).value())
same<Node<Movie>>()(await db.read(movies, {}, { timeout: 1 }).value())
same<Movie>()(await db.read(movies, {}, { lean: true }).value())
same<{ m: Movie }[]>()(await db.run({ text: movies }, { lean: true }))
same<{ m: Movie }[]>()(await db.read((tx) => tx.run(movies), { lean: true }))
same<{ m: Movie }[]>()(await db.begin({ lean: true }).run(movies))
same<{ m: Node<Movie> }[]>()(await db.begin({ lean: true }).run(movies, {}, { lean: false }))
same<Movie | Node<Movie>>()(await db.read(movies, {}, managed).value())

const [first, second, third] = await db.batch([movies, { text: since, parameters: { year: 2000 } }, 'RETURN 1'])
same<{ m: Node<Movie> }[]>()(first.rows)
same<Titles[]>()(second.rows)
same<Row[]>()(third.rows)
same<{ m: Movie }[]>()((await db.batch([movies], { lean: true }))[0].rows)

// @ts-expect-error A misspelt parameter.
db.read(since, { yeer: 2000 })
// @ts-expect-error A parameter too many.
db.read(since, { year: 2000, month: 1 })
// @ts-expect-error A parameter of the wrong type.
db.read(since, { year: '2000' })
// @ts-expect-error No parameters.
db.read(since)
// @ts-expect-error No parameters.
db.read(since, undefined, {})
// @ts-expect-error No parameters.
db.run({ text: since })
// @ts-expect-error A parameter of the wrong type.
db.run({ text: since, parameters: { year: '2000' } })
// @ts-expect-error No parameters.
db.batch([movies, since])
// @ts-expect-error A parameter of the wrong type.
db.batch([{ text: since, parameters: { year: '2000' } }])
// @ts-expect-error The query has an error.
db.read('MATCH (m:Moive) RETURN m')
// @ts-expect-error The query has an error.
db.batch(['MATCH (m:Moive) RETURN m'])
// @ts-expect-error The context does not overrule a known row.
export const wrongRows: { other: number }[] = await db.read(movies)
// @ts-expect-error The context does not overrule a known column.
export const wrongValue: number = await db.read(since, year).value()
