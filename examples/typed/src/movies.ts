// Plain Cypher, with types. After a change, run `npx cypherwire types` in this folder.
import { connect, cypher, float, type QueryRow } from 'cypherwire'

const db = connect()

await db.write(
  `UNWIND $movies AS row
   MERGE (m:Movie {title: row.title}) SET m.released = row.released
   MERGE (d:Director {name: row.director})
   MERGE (d)-[:DIRECTED]->(m)`,
  {
    movies: [
      { title: 'Metropolis', released: 1927, director: 'Fritz Lang' },
      { title: 'M', released: 1931, director: 'Fritz Lang' },
    ],
  },
)

const since = 'MATCH (m:Movie) WHERE m.released > $year RETURN m.title AS title, m.tagline AS tagline'
for (const { title, tagline } of await db.read(since, { year: 1930 })) {
  // `title` is a string. `tagline` may be null, because the schema file does not say NOT NULL.
  console.log(title.toUpperCase(), tagline?.trim() ?? '(no tagline)')
}

const directors = await db.read('MATCH (d:Director)-[:DIRECTED]->(m) RETURN d, collect(m.title) AS titles')
for (const { d, titles } of directors) console.log(`${d.properties.name} directed ${titles.sort().join(' and ')}`)

// A name gives a template its types, whichever of its conditions are there.
function listMovies(year?: number): Promise<QueryRow<'listMovies'>[]> {
  const conditions = cypher.and([year && cypher`m.released = ${year}`])
  return db.read(cypher<'listMovies'>`MATCH (:Director)-[:DIRECTED]->(m) WHERE ${conditions} RETURN m.title AS title`)
}

// A whole number would be stored as an integer, so a float property takes float().
const rate = 'MATCH (m:Movie {title: $title}) SET m.rating = $rating'
for (const { title } of await listMovies(1927)) await db.write(rate, { title, rating: float(8) })

export async function mistakes(): Promise<void> {
  // @ts-expect-error The parameter is misspelt.
  await db.read(since, { yeer: 1930 })
  // @ts-expect-error The parameter is compared with an integer.
  await db.read(since, { year: '1930' })
  // @ts-expect-error The rating needs float().
  await db.write(rate, { title: 'M', rating: 8 })
  // @ts-expect-error The arrow points the wrong way, so the query would find nothing.
  await db.read('MATCH (m:Movie)-[:DIRECTED]->(d:Director) RETURN d.name')
}

await db.write('MATCH (d:Director {name: $name})-[:DIRECTED]->(m) DETACH DELETE d, m', { name: 'Fritz Lang' })
await db.close()
