// Each function takes an Executor. Given the driver it is a transaction of its own, and given a transaction it joins it.
import { cypher, type Executor } from 'cypherwire'

export interface Book {
  isbn: string
  title: string
  year: number
}

export interface BookFilter {
  author?: string | undefined
  since?: number | undefined
  /** Such as `-year,title`. */
  sort?: string | undefined
}

export async function addBook(db: Executor, { isbn, title, year }: Book): Promise<void> {
  await db.write('CREATE (:Book {isbn: $isbn, title: $title, year: $year})', { isbn, title, year })
}

export async function addAuthor(db: Executor, isbn: string, name: string): Promise<void> {
  await db.write(
    `MATCH (book:Book {isbn: $isbn})
     MERGE (author:Author {name: $name})
     MERGE (author)-[:WROTE]->(book)`,
    { isbn, name },
  )
}

/** It rejects if there is no such book. The row's type comes from the query: see `cypherwire-queries.d.ts`. */
export function getBook(db: Executor, isbn: string): Promise<Book & { authors: string[] }> {
  const query = `MATCH (author:Author)-[:WROTE]->(book:Book {isbn: $isbn})
    WITH book, author ORDER BY author.name
    RETURN book.isbn AS isbn, book.title AS title, book.year AS year, collect(author.name) AS authors`
  return db.read(query, { isbn }).single()
}

export function listBooks(db: Executor, { author, since, sort = 'title' }: BookFilter): Promise<Book[]> {
  const conditions = [
    author !== undefined && cypher`EXISTS { (:Author {name: ${author}})-[:WROTE]->(book) }`,
    since !== undefined && cypher`book.year >= ${since}`,
  ]
  return db.read(cypher<'listBooks'>`MATCH (book:Book) WHERE ${cypher.and(conditions)}
    RETURN book.isbn AS isbn, book.title AS title, book.year AS year
    ${cypher.orderBy(sort, ['title', 'year'])} LIMIT 100`)
}

/** The books that are at most `distance` shared authors away. */
export function relatedBooks(db: Executor, isbn: string, distance: number): Promise<Book[]> {
  return db.read(cypher<'relatedBooks'>`MATCH (start:Book {isbn: ${isbn}})-[:WROTE*2..${cypher.int(2 * distance)}]-(book:Book)
    WHERE book <> start
    RETURN DISTINCT book.isbn AS isbn, book.title AS title, book.year AS year ORDER BY title LIMIT 100`)
}
