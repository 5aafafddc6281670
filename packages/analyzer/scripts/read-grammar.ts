/** The part of ANTLR's notation that Neo4j's grammar uses. Labels, arguments and actions are dropped. */
export type Element =
  | { kind: 'name' | 'literal' | 'set'; text: string }
  | { kind: 'wildcard' }
  | { kind: 'not'; of: Element }
  | { kind: 'sequence' | 'choice'; of: Element[] }
  | { kind: 'repeat'; of: Element; suffix: string }

export interface GrammarRule {
  name: string
  body: Element
  fragment: boolean
  mode: string
  /** A lexer command, such as `pushMode(TEXT_SINGLE)`. */
  command: string
}

const tokenPattern =
  /\/\/.*|\/\*[\s\S]*?\*\/|'(?:\\.|[^'\\])*'|\[(?:\\.|[^\]\\])*\]|\{[^{}]*\}|->[^;]*|#\s*\w+|\w+\s*=|\w+|[?*+]\??|\S/g
const dropped = /^(\/[/*]|\{|#|\w+\s*=|\["[A-Z]+"\]|\[String |\[paramType|options$)/

export function readGrammar(text: string): GrammarRule[] {
  const tokens = (text.match(tokenPattern) ?? []).filter((token) => !dropped.test(token))
  let position = 0
  const peek = (): string => tokens[position] ?? ';'
  const take = (): string => tokens[position++] ?? ';'
  const expect = (token: string): void => {
    if (take() !== token) throw new Error(`Expected ${token} in: ${tokens.slice(position - 5, position + 5).join(' ')}`)
  }

  function choice(): Element {
    const of = [sequence()]
    while (peek() === '|' && take()) of.push(sequence())
    return of.length === 1 ? (of[0] as Element) : { kind: 'choice', of }
  }

  function sequence(): Element {
    const of: Element[] = []
    while (!/^([|);]|->)/.test(peek())) {
      const element = atom()
      of.push(/^[?*+]/.test(peek()) ? { kind: 'repeat', of: element, suffix: take() } : element)
    }
    return of.length === 1 ? (of[0] as Element) : { kind: 'sequence', of }
  }

  function atom(): Element {
    const token = take()
    if (token === '~') return { kind: 'not', of: atom() }
    if (token === '.') return { kind: 'wildcard' }
    if (token.startsWith("'")) return { kind: 'literal', text: token.slice(1, -1) }
    if (token.startsWith('[')) return { kind: 'set', text: token.slice(1, -1) }
    if (/^\w/.test(token)) return { kind: 'name', text: token }
    position--
    expect('(')
    const group = choice()
    expect(')')
    return group
  }

  const rules: GrammarRule[] = []
  let mode = 'DEFAULT_MODE'
  while (position < tokens.length) {
    const first = take()
    if (first === 'mode') mode = take()
    else if (first === 'lexer' || first === 'parser') position += 2
    else if (first === 'import') position += 1
    else {
      const name = first === 'fragment' ? take() : first
      expect(':')
      const body = choice()
      const command = peek().startsWith('->') ? take().slice(2).replace(/\s/g, '') : ''
      rules.push({ name, body, fragment: first === 'fragment', mode, command })
    }
    expect(';')
  }
  return rules
}
