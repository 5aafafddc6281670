/** A stretch of Cypher text, by its offsets. */
export interface Token {
  readonly kind: 'space' | 'comment' | 'string' | 'name' | 'quotedName' | 'parameter' | 'number' | 'symbol'
  readonly start: number
  readonly end: number
  /** For a name, a quoted name or a parameter: the name, without `$` or backticks. */
  readonly name?: string
}

// The server takes the four ASCII separators for spaces too.
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const space = /[\s\x1c-\x1f]+/y
const lineComment = /\/\/[^\r\n]*/y
const name = /[\p{ID_Start}\p{Pc}][\p{ID_Continue}\p{Sc}]*/uy
const parameterName = /\p{ID_Continue}[\p{ID_Continue}\p{Sc}]*/uy
const number = /0[xo][\da-f_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?\d+)?/iy
// A backslash that is itself escaped starts no escape.
const unicodeEscape = /\\\\|\\u([\dA-Fa-f]{4})/g

/**
 * Splits Cypher into tokens that cover the whole text, as the server does. An unclosed string, name or comment runs to
 * the end.
 */
export function* tokenize(text: string): Iterable<Token> {
  const decoded = decodeEscapes(text)
  const escapes = decoded === text ? [] : [...text.matchAll(unicodeEscape)].filter(([, digits]) => digits)
  let passed = 0
  // Each escape is five characters longer than what it stands for.
  const positionInText = (position: number): number => {
    while ((escapes[passed]?.index ?? Number.POSITIVE_INFINITY) < position + passed * 5) passed++
    return position + passed * 5
  }
  for (let start = 0; start < decoded.length; ) {
    const token = tokenAt(decoded, start)
    yield escapes.length === 0 ? token : { ...token, start: positionInText(start), end: positionInText(token.end) }
    start = token.end
  }
}

/** The server replaces each `\uXXXX` before it reads anything, so one can close a string or be part of a name. */
export function decodeEscapes(text: string): string {
  if (!text.includes('\\u')) return text
  return text.replace(unicodeEscape, (pair, digits) =>
    digits ? String.fromCharCode(Number.parseInt(digits, 16)) : pair,
  )
}

/** Every UTF-16 code unit of a text as `\uXXXX`, which Cypher, JSON and JavaScript all read alike. */
export function unicodeEscapes(text: string): string {
  return text.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

const escapedCharacters: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** The text that a string token stands for. */
export function stringValue(literal: string): string {
  return decodeEscapes(literal)
    .slice(1, -1)
    .replace(/\\([bfnrt'"\\])/g, (_, letter: string) => escapedCharacters[letter] ?? letter)
}

function tokenAt(text: string, start: number): Token {
  const first = text[start]
  if (first === "'" || first === '"') return { kind: 'string', start, end: endOfString(text, start) }
  if (first === '`') return { kind: 'quotedName', start, ...quotedName(text, start) }
  if (first === '$') return parameterAt(text, start) ?? { kind: 'symbol', start, end: start + 1 }

  let end = endOfMatch(space, text, start)
  if (end) return { kind: 'space', start, end }
  end = endOfMatch(name, text, start)
  if (end) return { kind: 'name', start, end, name: text.slice(start, end) }
  end = endOfMatch(number, text, start)
  if (end) return { kind: 'number', start, end }
  end = endOfComment(text, start)
  return end ? { kind: 'comment', start, end } : { kind: 'symbol', start, end: start + 1 }
}

/** Spaces and comments may stand between the `$` and the name. */
function parameterAt(text: string, start: number): Token | undefined {
  let at = start + 1
  for (let next = at; next; next = endOfMatch(space, text, at) || endOfComment(text, at)) at = next
  if (text[at] === '`') return { kind: 'parameter', start, ...quotedName(text, at) }
  const end = endOfMatch(parameterName, text, at)
  return end ? { kind: 'parameter', start, end, name: text.slice(at, end) } : undefined
}

function endOfComment(text: string, start: number): number {
  if (!text.startsWith('/*', start)) return endOfMatch(lineComment, text, start)
  const close = text.indexOf('*/', start + 2)
  return close === -1 ? text.length : close + 2
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : 0
}

// Loops and not patterns, because a regular expression overflows the stack on a literal of many megabytes.
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++
    else if (text[at] === text[start]) return at + 1
  }
  return text.length
}

function quotedName(text: string, start: number): { end: number; name: string } {
  let close = text.indexOf('`', start + 1)
  while (close !== -1 && text[close + 1] === '`') close = text.indexOf('`', close + 2)
  if (close === -1) return { end: text.length, name: text.slice(start + 1) }
  return { end: close + 1, name: text.slice(start + 1, close).replaceAll('``', '`') }
}
