import { type TokenType, tables } from './grammar.js'
import type { Token } from './tree.js'

const keywords = new Map(tables.lexer.keywords) as Map<string, TokenType>
const symbols = new Map(tables.lexer.symbols) as Map<string, TokenType>
const symbolsByStart = new Map<string, string[]>()
for (const symbol of [...symbols.keys()].sort((a, b) => b.length - a.length)) {
  symbolsByStart.set(symbol.charAt(0), [...(symbolsByStart.get(symbol.charAt(0)) ?? []), symbol])
}
const patterns = tables.lexer.patterns.map((pattern) => ({ ...pattern, regex: new RegExp(pattern.source, 'uy') }))

/** How a keyword or symbol is written. */
export const spellings: ReadonlyMap<TokenType, string> = new Map(
  [...keywords, ...symbols].map(([text, type]) => [type, text]),
)

/** Ends with `EOF`, or with `INVALID` at the first text that is no token. Spaces and comments are left out. */
export function tokenize(original: string): Token[] {
  const { text, offsets } = replaceUnicodeEscapes(original)
  const tokens: Token[] = []
  const add = (type: TokenType, start: number, end: number): void => {
    tokens.push({ type, text: text.slice(start, end), start: offsets?.[start] ?? start, end: offsets?.[end] ?? end })
  }
  const modes: string[] = []
  for (let start = 0; start < text.length; ) {
    const mode = modes.at(-1) ?? 'DEFAULT_MODE'
    if (text[start] === ' ' && mode === 'DEFAULT_MODE') {
      start++
      continue
    }
    let { type, end, command } = longestMatch(text, start, mode)
    if (type === 'INVALID' || (type === 'DIVIDE' && text[end] === '*')) {
      add('INVALID', start, type === 'DIVIDE' ? end + 1 : start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1))
      return tokens
    }
    if (type === 'IDENTIFIER') {
      const word = text.slice(start, end)
      // Some letters outside ASCII have an upper case inside it.
      if (/^\w+$/.test(word)) type = keywords.get(word.toUpperCase()) ?? type
    }
    if (type === 'LCURLY') modes.push('DEFAULT_MODE')
    else if (type === 'RCURLY' || command === 'popMode') modes.pop()
    else if (command.startsWith('pushMode')) modes.push(command.slice('pushMode('.length, -1))
    if (!command.startsWith('channel')) add(type, start, end)
    start = end
  }
  add('EOF', text.length, text.length)
  return tokens
}

function longestMatch(text: string, start: number, mode: string): { type: TokenType; end: number; command: string } {
  const best = { type: 'INVALID' as TokenType, end: start, command: '' }
  const symbol = symbolsByStart.get(text.charAt(start))?.find((candidate) => text.startsWith(candidate, start))
  if (symbol && mode === 'DEFAULT_MODE') {
    best.type = symbols.get(symbol) as TokenType
    best.end = start + symbol.length
  }
  for (const pattern of patterns) {
    if (pattern.mode !== mode) continue
    pattern.regex.lastIndex = start
    if (!pattern.regex.test(text) || pattern.regex.lastIndex <= best.end) continue
    best.type = pattern.type as TokenType
    best.end = pattern.regex.lastIndex
    best.command = pattern.command
  }
  return best
}

/** The server replaces `\uXXXX` anywhere in a query before it reads tokens. `offsets` leads back to the original. */
function replaceUnicodeEscapes(original: string): { text: string; offsets?: number[] } {
  if (!original.includes('\\u')) return { text: original }
  const offsets: number[] = []
  const text = original.replace(/\\u([\da-fA-F]{4})|\\\\|[\s\S]/g, (match, code: string | undefined, index: number) => {
    offsets.push(index)
    if (match === '\\\\') offsets.push(index + 1)
    return code ? String.fromCharCode(Number.parseInt(code, 16)) : match
  })
  offsets.push(original.length)
  return { text, offsets }
}
