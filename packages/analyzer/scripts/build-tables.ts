import type { LexerTables, RuleTable } from '../src/syntax/tables.js'
import type { Element, GrammarRule } from './read-grammar.js'

export function lexerTables(rules: GrammarRule[]): LexerTables {
  const bodies = new Map(rules.map(({ name, body }) => [name, body]))

  /** The word that an element spells with the grammar's fragments for single letters and digits. */
  function spelling(element: Element): string | undefined {
    if (element.kind === 'literal') return /^\w+$/.test(element.text) ? element.text : undefined
    if (element.kind === 'set') return element.text === '\\u005F' ? '_' : /^\w?(\w)$/.exec(element.text)?.[1]
    if (element.kind === 'name') return spelling(bodies.get(element.text) as Element)
    if (element.kind !== 'sequence') return undefined
    const letters = element.of.map(spelling)
    return letters.includes(undefined) ? undefined : letters.join('').toUpperCase()
  }

  const escaped = (text: string): string => text.replaceAll("\\'", "'").replace(/[$()*+./?[\]^{|}]/g, '\\$&')
  const members = (element: Element): string =>
    element.kind === 'set' ? element.text : escaped((element as { text: string }).text)

  function source(element: Element): string {
    switch (element.kind) {
      case 'name':
        return source(bodies.get(element.text) as Element)
      case 'literal':
        return escaped(element.text)
      case 'set':
        return `[${element.text}]`
      case 'not':
        return `[^${members(element.of)}]`
      case 'wildcard':
        return '[^]'
      case 'sequence':
        return element.of.map(source).join('')
      case 'choice':
        return `(?:${element.of.map(source).join('|')})`
      case 'repeat':
        return `(?:${source(element.of)})${element.suffix}`
    }
  }

  const tables: LexerTables = { keywords: [], symbols: [], patterns: [] }
  for (const { name, body, mode, command, fragment } of rules) {
    if (fragment || body.kind === 'wildcard') continue
    const word = spelling(body)
    if (word) tables.keywords.push([word, name])
    else if (body.kind === 'literal' && mode === 'DEFAULT_MODE') tables.symbols.push([body.text, name])
    else tables.patterns.push({ type: name, source: source(body), mode, command })
  }
  return tables
}

// The grammar wraps each name in four rules that say nothing about it.
const inlinedRules = /^(un)?escapedSymbolic|^symbolicVariableNameString$/

/** The rules that `starts` reach, each as an automaton whose transitions keep the grammar's order of preference. */
export function ruleTables(rules: GrammarRule[], starts: string[]): Record<string, RuleTable> {
  const bodies = new Map(rules.map(({ name, body }) => [name, body]))
  const isToken = (name: string): boolean => /^[A-Z]/.test(name)
  const tables: Record<string, RuleTable> = {}
  const pending = new Set(starts)

  /** Set for an element that is always exactly one token. */
  function tokensOf(element: Element): string[] | undefined {
    if (element.kind === 'name') {
      if (isToken(element.text)) return [element.text]
      return inlinedRules.test(element.text) ? tokensOf(bodies.get(element.text) as Element) : undefined
    }
    if (element.kind !== 'choice') return undefined
    const sets = element.of.map(tokensOf)
    return sets.includes(undefined) ? undefined : (sets.flat() as string[])
  }

  for (const name of pending) {
    const steps: RuleTable['steps'] = []
    // Gives the steps that can come first. A loop's list is filled in after its body, which refers to it.
    type Next = (number | Next)[]
    const unresolved: Next[] = []
    const compile = (element: Element, next: Next): Next => {
      const tokens = tokensOf(element)
      if (tokens || element.kind === 'name') {
        const match = tokens ?? (element as { text: string }).text
        if (typeof match === 'string') pending.add(match)
        unresolved.push(next)
        return [steps.push({ match, next: [] }) - 1]
      }
      if (element.kind === 'sequence') return element.of.reduceRight((rest, part) => compile(part, rest), next)
      if (element.kind === 'choice') return element.of.map((alternative) => compile(alternative, next))
      if (element.kind !== 'repeat' || element.suffix.length > 1) throw new Error(`Cannot compile the rule ${name}`)
      if (element.suffix === '?') return [compile(element.of, next), next]
      const loop: Next = []
      const body = compile(element.of, loop)
      loop.push(body, next)
      return element.suffix === '*' ? loop : body
    }
    const flatten = (next: Next): number[] => [...new Set((next as unknown[]).flat(Infinity) as number[])]

    const body = bodies.get(name)
    if (!body) throw new Error(`The grammar has no rule ${name}`)
    const first = flatten(compile(body, [-1]))
    for (const [index, step] of steps.entries()) step.next = flatten(unresolved[index] as Next)
    tables[name] = { first, steps }
  }
  return tables
}
