import { ServerError, UsageError } from '../index.js'

/**
 * Makes a user's text safe inside a full-text query of your own, as in `title:(${escapeSearchText(input)})`. Each word
 * becomes a quoted phrase, so nothing in it is an operator.
 */
export function escapeSearchText(text: string): string {
  return asWords(text).join(' ')
}

/** Each word as a quoted phrase, in which the query languages of both servers see no operators. */
export function asWords(text: string): string[] {
  if (typeof text !== 'string') throw new UsageError('The text to search for must be a string')
  return text
    .trim()
    .split(/\s+/)
    .map((word) => `"${word.replace(/["\\]/g, '\\$&')}"`)
}

/** A query with operators cannot be split without changing its meaning. */
export function explainClauseLimit(error: unknown): never {
  if (!(error instanceof ServerError) || !/TooMany(Nested)?Clauses|too many boolean clauses/.test(error.message))
    throw error
  throw new UsageError(
    'The search has more than the 1,024 terms that Neo4j takes, counting each once for every property of the index. ' +
      'Shorten it, or search for plain words, which have no limit',
    { cause: error },
  )
}
