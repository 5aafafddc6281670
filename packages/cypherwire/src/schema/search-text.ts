import { ServerError, UsageError } from '../index.js'

/**
 * Makes a user's text safe inside a full-text query of your own, as in `title:(${escapeSearchText(input)})`. Nothing in
 * it is an operator, and a `*` after it makes its last word a prefix.
 */
export function escapeSearchText(text: string): string {
  return checkedText(text).split(/\s+/).map(asTerm).join(' ')
}

export function checkedText(text: string): string {
  if (typeof text !== 'string') throw new UsageError('The text to search for must be a string')
  return text.trim()
}

/** One term of Lucene's syntax, spaces included, so that the index's own analyzer decides what the words are. */
export function asTerm(text: string): string {
  // An empty query is a syntax error, and `""*` matches everything.
  return (text || ' ').replace(/[\s+\-&|!(){}[\]^"~*?:\\/]|^(?=(?:AND|OR|NOT)$)/g, '\\$&')
}

/** Lucene fails on a prefix of about a thousand bytes. */
const longestPrefix = 200

/** Lucene does not split a prefix into words, so this has the end of the text as each kind of analyzer would cut it. */
export function asPrefixes(text: string): string[] {
  const end = text.slice(-longestPrefix - 1)
  const endings = new Set([end, end.split(/\s/).at(-1), end.split(/[^\p{L}\p{M}\p{N}]/u).at(-1)])
  return [...endings].flatMap((ending) => (ending && ending.length <= longestPrefix ? `${asTerm(ending)}*` : []))
}

/** Pieces of at most `size` characters, and so of no more words. Where it can, it cuts at a space or else at a sign. */
export function piecesOf(text: string, size: number): string[] {
  const piece = `.{1,${size}}`
  return text.match(new RegExp(`${piece}(?!\\S)|${piece}(?![\\p{L}\\p{M}\\p{N}])|${piece}`, 'gsu')) ?? []
}

export function hasTooManyClauses(error: unknown): boolean {
  return error instanceof ServerError && /TooMany(Nested)?Clauses|too many boolean clauses/.test(error.message)
}

/** A query with operators cannot be split without changing its meaning. */
export function explainClauseLimit(error: unknown): never {
  if (!hasTooManyClauses(error)) throw error
  throw new UsageError(
    'The search has more than the 1,024 terms that Neo4j takes, counting each once for every property of the index. ' +
      'Shorten it, or search for plain words, which have no limit',
    { cause: error },
  )
}
