import { nearestName } from '@cypherwire/core/internal'
import type { Fix, Span } from '../api.js'
import { renaming } from '../fixes.js'
import type { TokenType } from './grammar.js'
import { spellings } from './lexer.js'
import type { Token } from './tree.js'

export interface ParseFailure extends Span {
  readonly code: 'syntax' | 'too-large'
  readonly message: string
  readonly nearest?: string
  readonly fix?: Fix
}

const unclosed: Record<string, string> = { "'": 'string', '"': 'string', '`': 'name', '/*': 'comment' }
const closers: TokenType[] = ['RPAREN', 'RBRACKET', 'RCURLY', 'END']

/** Words the error for the token at `index`, which the grammar does not allow there. */
export function describeFailure(tokens: Token[], index: number, allows: (type: TokenType) => boolean): ParseFailure {
  const { type, text, start, end } = tokens[index] as Token
  const failure = (message: string): ParseFailure => ({ code: 'syntax', message, start, end })
  if (type === 'INVALID' && unclosed[text]) return failure(`This ${unclosed[text]} is never closed.`)
  if (tokens[index - 1]?.type === 'SEMICOLON') return failure('Only one statement is allowed here.')

  // Every keyword is also a name, so where a name may stand, the keywords say nothing.
  const allowsName = allows('IDENTIFIER')
  const allowed = [...spellings].filter(([candidate, word]) => allows(candidate) && !(allowsName && /^\w/.test(word)))
  const choices = [...(allowsName ? ['a name'] : []), ...allowed.map(([, word]) => `'${word}'`)]
  const closer = allowed.find(([candidate]) => closers.includes(candidate))
  let hint = ''
  if (allows('STRING_LITERAL1') && allows('LBRACKET')) hint = ': expected an expression'
  else if (choices.length > 0 && choices.length <= 5) hint = `: expected ${choices.join(' or ')}`
  else if (closer) hint = `: '${closer[1]}' may be missing`

  const found = type === 'EOF' ? 'end of the text' : JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)
  const words = allowed.map(([, word]) => word).filter((word) => word !== text.toUpperCase())
  const nearest = /^[a-z]/i.test(text) ? nearestName(text, words) : undefined
  return {
    ...failure(`Unexpected ${found}${hint}.`),
    ...(nearest && { nearest, fix: renaming({ start, end }, text, nearest) }),
  }
}
