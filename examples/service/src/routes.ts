import { createHash } from 'node:crypto'
import {
  AlreadyAppliedError,
  ConnectionError,
  type Driver,
  isNoRows,
  isTimeout,
  isUniqueViolation,
  OutcomeUnknownError,
  UsageError,
  type WaitOptions,
} from 'cypherwire'
import { schemaOf } from 'cypherwire/schema'
import * as z from 'zod'
import { addAuthor, addBook, getBook, listBooks, relatedBooks } from './books.js'

export interface Request {
  method: string
  url: URL
  idempotencyKey: string | undefined
  body: unknown
  /** The request's deadline, and a signal for when its client has gone. */
  limits: WaitOptions
}

export type Reply = [status: number, body: unknown]

const text = z.string().min(1).max(500)
const newBook = z.object({
  isbn: z.string().regex(/^[\dX-]{1,17}$/),
  title: text,
  year: z.int(),
  authors: z.array(text).min(1),
})
const listQuery = z.object({ author: text.optional(), since: z.coerce.number().optional(), sort: text.optional() })
const relatedQuery = z.object({ distance: z.coerce.number().int().min(1).max(3).default(1) })
const searchQuery = z.object({ words: text })

export async function route(db: Driver, request: Request): Promise<Reply> {
  const { method, url, limits } = request
  const query = Object.fromEntries(url.searchParams)
  const isbn = url.pathname.split('/')[2] ?? ''
  switch (`${method} ${url.pathname.replace(/^\/books\/[^/]+/, '/books/:isbn')}`) {
    case 'POST /books':
      return postBook(db, request)
    case 'GET /books': {
      const filter = listQuery.parse(query)
      return [200, await db.read((tx) => listBooks(tx, filter), limits)]
    }
    case 'GET /books/:isbn':
      return [200, await db.read((tx) => getBook(tx, isbn), limits)]
    case 'GET /books/:isbn/related': {
      const { distance } = relatedQuery.parse(query)
      return [200, await db.read((tx) => relatedBooks(tx, isbn, distance), limits)]
    }
    case 'GET /search': {
      const hits = await schemaOf(db).searchText('book_titles', searchQuery.parse(query).words, limits)
      return [200, hits.map(({ entity }) => entity.properties)]
    }
    default:
      return [404, { error: 'No such route' }]
  }
}

/** A client that got no answer sends the same request with the same key, and the book is stored once. */
async function postBook(db: Driver, { body, idempotencyKey, limits }: Request): Promise<Reply> {
  const book = newBook.parse(body)
  // With the body in it, a key that is used again for another book does not pass for a repeat.
  const hash = createHash('sha256').update(JSON.stringify([idempotencyKey, book]))
  const once = idempotencyKey ? `book/${hash.digest('hex')}` : true
  const stored = { ...book, authors: [...new Set(book.authors)].sort() }
  try {
    await db.write(
      async (tx) => {
        await addBook(tx, stored)
        for (const name of stored.authors) await addAuthor(tx, stored.isbn, name)
      },
      { ...limits, once },
    )
  } catch (error) {
    if (!(error instanceof AlreadyAppliedError)) throw error
  }
  return [201, stored]
}

/** The reply for an error that is expected. Any other is a bug. */
export function replyTo(error: unknown): Reply | undefined {
  if (error instanceof z.ZodError) return [400, { error: z.prettifyError(error) }]
  if (error instanceof UsageError && error.code === 'Cypherwire.BadSortKey') return [400, { error: error.message }]
  if (isNoRows(error)) return [404, { error: 'No such book' }]
  if (isUniqueViolation(error)) return [409, { error: 'There is a book with this ISBN already' }]
  if (isTimeout(error)) return [504, { error: 'The database took too long, and nothing was stored' }]
  if (error instanceof OutcomeUnknownError) return [503, { error: 'Send it again with the same Idempotency-Key' }]
  if (error instanceof ConnectionError) return [503, { error: 'The database cannot be reached' }]
  return undefined
}
