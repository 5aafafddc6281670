export interface Token {
  readonly kind: 'space' | 'comment' | 'string' | 'name' | 'quotedName' | 'parameter' | 'number' | 'symbol'
  readonly start: number
  readonly end: number
  /** For a name, a quoted name or a parameter: the name, without `$` or backticks. */
  readonly name?: string
}

const space = /\s+/y
const lineComment = /\/\/[^\r\n]*/y
const name = /[\p{ID_Start}\p{Pc}][\p{ID_Continue}\p{Sc}]*/uy
const parameterName = /[\p{ID_Continue}]+/uy
const number = /0[xo][\da-f_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?\d+)?/iy

/** Splits Cypher into tokens that cover the whole text. An unclosed string, name or comment runs to the end. */
export function* tokenize(text: string): Iterable<Token> {
  for (let start = 0; start < text.length; ) {
    const token = tokenAt(text, start)
    yield token
    start = token.end
  }
}

function tokenAt(text: string, start: number): Token {
  const first = text[start]
  if (first === "'" || first === '"') return { kind: 'string', start, end: endOfString(text, start) }
  if (first === '`') return { kind: 'quotedName', start, ...quotedName(text, start) }
  if (text.startsWith('$`', start)) return { kind: 'parameter', start, ...quotedName(text, start + 1) }
  if (text.startsWith('/*', start)) {
    const close = text.indexOf('*/', start + 2)
    return { kind: 'comment', start, end: close === -1 ? text.length : close + 2 }
  }

  let end = first === '$' ? endOfMatch(parameterName, text, start + 1) : 0
  if (end) return { kind: 'parameter', start, end, name: text.slice(start + 1, end) }
  end = endOfMatch(space, text, start)
  if (end) return { kind: 'space', start, end }
  end = endOfMatch(name, text, start)
  if (end) return { kind: 'name', start, end, name: text.slice(start, end) }
  end = endOfMatch(number, text, start)
  if (end) return { kind: 'number', start, end }
  end = endOfMatch(lineComment, text, start)
  return end ? { kind: 'comment', start, end } : { kind: 'symbol', start, end: start + 1 }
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
