import { decodeEscapes, tokenize } from './lexer.js'

// A variable may be called `transactions` too, so the brace that ends the subquery is part of the pattern.
const pattern = /\} IN (?:(?:[^{}]*? )?CONCURRENT )?TRANSACTIONS\b|\bUSING PERIODIC COMMIT\b/

/** Whether a statement commits batches of its own, which stay stored when it fails. */
export function commitsByItself(text: string): boolean {
  if (!/transactions|periodic|\\u/i.test(text)) return false
  const words: string[] = []
  for (const { kind, name, start, end } of tokenize(text)) {
    if (kind === 'name') words.push((name as string).toUpperCase())
    else if (kind === 'symbol') words.push(decodeEscapes(text.slice(start, end)))
    else if (kind !== 'space' && kind !== 'comment') words.push('?')
  }
  return pattern.test(words.join(' '))
}
