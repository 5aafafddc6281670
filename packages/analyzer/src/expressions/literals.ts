import type { Scope } from '../infer/scope.js'
import { children, has, nameOf, subtrees, type Token, type Tree, unwrap } from '../syntax/tree.js'
import * as T from '../types/type.js'

export function evaluateNumber(tree: Tree, scope: Scope): T.Type {
  const { type, text } = tree.children.at(-1) as Token
  const digits = text.replaceAll('_', '')
  const refuse = (problem: string): T.Type => {
    scope.context.error('syntax', tree, `This number is ${problem}.`)
    return T.of(T.NUMBER)
  }
  if (type === 'DECIMAL_DOUBLE') {
    // The server reads these with Java's parser, which takes a suffix.
    const value = Number(digits.replace(/[df]$/i, ''))
    return Number.isFinite(value) ? T.of(T.FLOAT) : refuse(Number.isNaN(value) ? 'malformed' : 'too large')
  }
  if (!/^(\d+|0x[\da-f]+|0o[0-7]+)$/i.test(digits)) return refuse('malformed')
  const size = digits.length > 100 ? 2n ** 64n : BigInt(digits)
  if (size > (has(tree, 'MINUS') ? 2n ** 63n : 2n ** 63n - 1n)) return refuse('too large')
  return { kinds: size <= Number.MAX_SAFE_INTEGER ? T.SAFE_INTEGER : T.INTEGER, numberSources: [tree] }
}

export function evaluateString(tree: Tree, scope: Scope): T.Type {
  // The lexer has replaced every well-formed escape.
  if (nameOf(tree).replaceAll('\\\\', '').includes('\\u')) {
    scope.context.error('syntax', tree, 'In a string, \\u must be followed by four hexadecimal digits.')
  }
  checkQuotedParameter(tree, scope)
  return T.of(T.STRING)
}

/** `$name` or `${name}`, alone or between the wildcards of a search. A name in capitals is rather a currency. */
const quotedParameter = /^(?<before>(?:\(\?i\))?(?:\.\*|[%*])?)\$\{?(?<name>[a-z_]\w*)\}?(?<after>\.\*|[%*~])?$/

function checkQuotedParameter(tree: Tree, { context }: Scope): void {
  const { before, name, after } = quotedParameter.exec(nameOf(tree).slice(1, -1))?.groups ?? {}
  if (!name) return
  const text =
    before || after
      ? `(${[before && `'${before}'`, `$${name}`, after && `'${after}'`].filter(Boolean).join(' + ')})`
      : `$${name}`
  const fix = { title: `Change to ${text}`, isCertain: false, edits: [{ start: tree.start, end: tree.end, text }] }
  context.warn('quoted-parameter', tree, `In quotes, $${name} is text and no parameter. Write ${text}.`, fix)
}

/** The value of an expression that is a string without escapes. */
export function constantString(expression: Tree): string | undefined {
  const tree = unwrap(expression)
  return tree.type === 'stringLiteral' && !nameOf(tree).includes('\\') ? nameOf(tree).slice(1, -1) : undefined
}

/** The keys of a `map` with their expressions. */
export function mapEntries(map: Tree): { key: Tree; value: Tree }[] {
  const values = children(map, 'expression')
  return children(map, 'propertyKeyName').map((key, index) => ({ key, value: values[index] as Tree }))
}

export function evaluateMap(tree: Tree, scope: Scope): T.Type {
  const entries = new Map<string, T.Entry>()
  for (const { key, value } of mapEntries(tree)) {
    const earlier = entries.get(nameOf(key))?.type ?? T.nothing
    entries.set(nameOf(key), { type: T.union(earlier, scope.evaluate(value)), optional: false })
  }
  return T.mapOf(entries)
}

export function evaluateList(tree: Tree, scope: Scope): T.Type {
  const items = subtrees(tree).map((item) => scope.evaluate(item))
  scope.context.query.budget.spend(items.reduce((sum, { size = 0 }) => sum + size, 0))
  // With one float in it, a list is stored as floats.
  const hasFloat = items.some(({ kinds }) => kinds === T.FLOAT)
  return T.passingOn(T.listOf(T.unionAll(items)), hasFloat ? [] : items)
}
