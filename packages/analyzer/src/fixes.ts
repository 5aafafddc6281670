// The edits that mend a finding.
import type { Edit, FindingCode, Fix, Span } from './api.js'
import { quoteDotted, quoteName } from './syntax/quote.js'
import { child, children, nameOf, type Tree } from './syntax/tree.js'

/** Puts `text` in place of what is `written` at a span. */
export function renaming({ start, end }: Span, written: string, text: string): Fix {
  // A name that differs in more than case may be a new one, which the schema file does not have yet.
  const isCertain = text.toLowerCase() === written.toLowerCase()
  return { title: `Change to ${text}`, isCertain, edits: [{ start, end, text }] }
}

/** Undefined where the span is not the unknown name itself, as for the key of a map that was built elsewhere. */
export function nearestFix(code: FindingCode, span: Span | Tree, nearest: string): Fix | undefined {
  if (!('children' in span)) return undefined
  const isDotted = span.type === 'functionName' || span.type === 'procedureName'
  const isName = code === 'unknown-variable' || span.type === 'propertyKeyName' || span.type === 'symbolicNameString'
  if (!isDotted && !isName) return undefined
  return renaming(span, nameOf(span), isDotted ? quoteDotted(nearest) : quoteName(nearest))
}

/** For a relationship pattern that has one arrow head. */
export function reversedArrow(relationship: Tree): Fix {
  const lines = children(relationship, 'arrowLine')
  const [left, right] = [child(relationship, 'leftArrow'), child(relationship, 'rightArrow')]
  const [first, last] = [lines[0] as Tree, lines.at(-1) as Tree]
  const edits: Edit[] = left
    ? [
        { start: left.start, end: left.end, text: '' },
        { start: last.end, end: last.end, text: '>' },
      ]
    : [
        { start: first.start, end: first.start, text: '<' },
        { start: (right as Tree).start, end: (right as Tree).end, text: '' },
      ]
  return { title: 'Reverse the arrow', isCertain: true, edits }
}

/** Wraps an expression in a call of a function such as `toFloat`. */
export function conversionFix(name: string, { start, end }: Span, isCertain = true): Fix {
  const edits = [
    { start, end: start, text: `${name}(` },
    { start: end, end, text: ')' },
  ]
  return { title: `Convert with ${name}()`, isCertain, edits }
}
