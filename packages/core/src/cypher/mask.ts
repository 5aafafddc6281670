import { decodeEscapes, stringValue, type Token, tokenize } from './lexer.js'

const mayHoldPassword = /password|identified|createUser|\\u/i
const announcesPassword = /^(?:password|identified|createUser|change(?:User)?Password)$/i

/** The text for events and error messages, without a password that is written in it. */
export function maskPasswords(text: string): string {
  if (!mayHoldPassword.test(text)) return text
  let previous: Token | undefined
  /** How many more tokens may be the password. */
  let reach = 0
  for (const token of tokenize(text)) {
    if (token.kind === 'space' || token.kind === 'comment') continue
    if (token.kind === 'string' && (reach > 0 || holdsPassword(text.slice(token.start, token.end)))) {
      return maskQuotes(text, token.start, "'******'")
    }
    reach--
    if (token.kind !== 'parameter' && announcesPassword.test(token.name ?? '')) {
      // A property's value comes after one `:` or `=`. A command's or a procedure's may come anywhere later.
      const isProperty = previous?.kind === 'symbol' && token.name?.toLowerCase() === 'password'
      reach = isProperty ? Math.max(reach, 2) : Number.POSITIVE_INFINITY
    }
    previous = token
  }
  return text
}

/** A string may itself be Cypher, for a procedure to run. */
function holdsPassword(literal: string): boolean {
  if (!mayHoldPassword.test(literal)) return false
  const inner = stringValue(literal)
  return maskPasswords(inner) !== inner
}

/**
 * Replaces everything from the string at `start` to the last quote. A value that was pasted in with a quote of its own
 * turns the strings after it inside out, so their tokens cannot be trusted.
 */
export function maskQuotes(text: string, start: number, mask: string): string {
  const rest = decodeEscapes(text.slice(start))
  const last = rest.lastIndexOf(rest[0] as string)
  const tail = rest.slice(Math.max(last, rest.lastIndexOf(rest[0] === '"' ? "'" : '"')) + 1)
  // What follows a string is never a letter or a digit, so that quote opened one.
  const isClosed = last > 0 && !/^[\p{L}\p{N}]/u.test(tail)
  return text.slice(0, start) + mask + (isClosed ? tail : '')
}
