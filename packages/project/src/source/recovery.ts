import { parseExpression } from '@babel/parser'
import type * as Syntax from '@babel/types'
import jsTokens from 'js-tokens'

/** The strings and templates of a program that does not parse, so that its queries are found while it is edited. */
export function literalsIn(code: string): Syntax.Expression[] {
  const literals: Syntax.Expression[] = []
  const add = (start: number, source: string): void => {
    try {
      literals.push(parseExpression(source, { startIndex: start, startColumn: start, plugins: ['typescript'] }))
    } catch {
      // The mistake is inside this one.
    }
  }
  let [offset, depth, start] = [0, 0, 0]
  let tagStart: number | undefined
  for (const token of jsTokens(code)) {
    const end = offset + token.value.length
    const opens = token.type === 'TemplateHead' || token.type === 'NoSubstitutionTemplate'
    const closes = token.type === 'TemplateTail' || token.type === 'NoSubstitutionTemplate'
    if (opens && depth++ === 0) start = tagStart ?? offset
    if (closes && --depth === 0) add(start, code.slice(start, end) + (token.closed ? '' : '`'))
    if (token.type === 'StringLiteral' && depth === 0) add(offset, token.value + (token.closed ? '' : token.value[0]))
    tagStart = token.value === 'cypher' ? offset : undefined
    offset = end
  }
  return literals
}
