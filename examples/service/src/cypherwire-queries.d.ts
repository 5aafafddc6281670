// cypherwire types, version 2
// Generated from the queries of this project. Commit it, and run `cypherwire types` rather than editing it.
/* eslint-disable */
// biome-ignore-all lint: generated
// biome-ignore-all format: generated
// biome-ignore-all assist: generated
import type { Cypher } from 'cypherwire'

declare module 'cypherwire' {
  // prettier-ignore
  interface Queries {
    "CREATE (:Book {isbn: $isbn, title: $title, year: $year})": {
      parameters: { isbn: string; title: string; year: number | bigint }
      row: never
      columns: []
    }
    "MATCH (author:Author)-[:WROTE]->(book:Book {isbn: $isbn})\n    WITH book, author ORDER BY author.name\n    RETURN book.isbn AS isbn, book.title AS title, book.year AS year, collect(author.name) AS authors": {
      parameters: { isbn: string }
      row: { isbn: string; title: string; year: number; authors: string[] }
      columns: ["isbn", "title", "year", "authors"]
    }
    "MATCH (book:Book {isbn: $isbn})\n     MERGE (author:Author {name: $name})\n     MERGE (author)-[:WROTE]->(book)": {
      parameters: { isbn: string; name: string }
      row: never
      columns: []
    }
    "listBooks": {
      values: [Cypher, Cypher]
      parameters: { author?: string | undefined; since?: number | bigint | undefined }
      row: { isbn: string; title: string; year: number }
      columns: ["isbn", "title", "year"]
    }
    "relatedBooks": {
      values: [string, Cypher]
      parameters: { isbn: string }
      row: { isbn: string; title: string; year: number }
      columns: ["isbn", "title", "year"]
    }
  }
}
