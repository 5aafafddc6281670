// cypherwire types, version 2
// Generated from the queries of this project. Commit it, and run `cypherwire types` rather than editing it.
/* eslint-disable */
// biome-ignore-all lint: generated
// biome-ignore-all format: generated
// biome-ignore-all assist: generated
import type { Cypher, Float, Node } from 'cypherwire'

type List<Element> = readonly Element[] | ReadonlySet<Element>

declare module 'cypherwire' {
  // prettier-ignore
  interface Queries {
    "MATCH (d:Director {name: $name})-[:DIRECTED]->(m) DETACH DELETE d, m": {
      parameters: { name: string }
      row: never
      columns: []
    }
    "MATCH (d:Director)-[:DIRECTED]->(m) RETURN d, collect(m.title) AS titles": {
      parameters: object
      row: { d: Node<{ name: string }>; titles: string[] }
      lean: { d: { name: string }; titles: string[] }
      columns: ["d", "titles"]
    }
    "MATCH (m:Movie {title: $title}) SET m.rating = $rating": {
      parameters: { title: string; rating: Float | null }
      storesFloats: true
      row: never
      columns: []
    }
    "MATCH (m:Movie) WHERE m.released > $year RETURN m.title AS title, m.tagline AS tagline": {
      parameters: { year: number | bigint | Float }
      row: { title: string; tagline: string | null }
      columns: ["title", "tagline"]
    }
    "MATCH (m:Movie)-[:DIRECTED]->(d:Director) RETURN d.name": {
      error: "The arrow points the wrong way: 'DIRECTED' goes from 'Director' to 'Movie'."
    }
    "UNWIND $movies AS row\n   MERGE (m:Movie {title: row.title}) SET m.released = row.released\n   MERGE (d:Director {name: row.director})\n   MERGE (d)-[:DIRECTED]->(m)": {
      parameters: { movies: List<{ title: string; released: number | bigint; director: string }> }
      row: never
      columns: []
    }
    "listMovies": {
      values: [Cypher]
      parameters: { year?: number | bigint | undefined }
      row: { title: string }
      columns: ["title"]
    }
  }
}
