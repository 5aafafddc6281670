// Completion. A stand-in name is put at the cursor, the text is finished if it stops halfway, and the query is analyzed
// as any other. The stand-in's place in the tree then says what kind of name belongs there, and the trace says which.
import type { Span } from '../api.js'
import { signatureOf } from '../clauses/procedures.js'
import { maxLength } from '../limits.js'
import { tokenize } from '../syntax/lexer.js'
import { keywordsAfter } from '../syntax/parser.js'
import { quoteDotted, quoteName } from '../syntax/quote.js'
import { descendants, nameOf, type Syntax, subtrees, type Tree } from '../syntax/tree.js'
import { fromPublic } from '../types/convert.js'
import { writeType } from '../types/notation.js'
import * as T from '../types/type.js'
import type { Completion, EditorOptions } from './api.js'
import { labelOffers, type Offer, propertyOffers, typeOffers } from './graph-offers.js'
import { labelKindsAt } from './names.js'
import { functionSignatures, procedureSignatures } from './signatures.js'
import { pathTo, type Traced, traceQuery } from './traced.js'

const standIn = 'cypherwireCursor'

/** What can stand at an offset of a query, which may be half written. The likeliest come first. */
export function complete(text: string, offset: number, options: EditorOptions = {}): Completion[] {
  const word = text.length > maxLength ? undefined : wordAt(text, offset)
  if (!word) return []
  const before = text.slice(0, word.start)
  const keywords = keywordsAfter(before, 'queryText').map((name): Completion => {
    return { ...word, kind: 'keyword', name, text: name }
  })
  // What follows the cursor can narrow the offers, but only if it can be read.
  const traced =
    traceQuery(before + standIn + text.slice(word.end), options.schema) ?? traceQuery(before + standIn, options.schema)
  if (!traced) return keywords

  const path = pathTo(traced.tree, word.start + 1).slice(1)
  const callables = callablesAt(path, traced, before, word)
  // In `apoc.coll.`, the first name is no variable.
  const isNamespace =
    path[1]?.type === 'propertyKeyName' && callables.length > 0 && !traced.trace.owners.has(word.start)
  const offers = isNamespace ? [] : namesAt(path, traced, options)
  const distinct = new Map(offers.filter(({ name }) => name !== standIn).map((it) => [`${it.kind} ${it.name}`, it]))
  const names = [...distinct.values()].map((offer): Completion => ({ ...offer, ...word, text: quoteName(offer.name) }))
  return [...names, ...callables, ...keywords]
}

/** The name that the offset is in or at, which may be empty. Undefined in a string, a comment or a number. */
function wordAt(text: string, offset: number): Span | undefined {
  const last = tokenize(text.slice(0, offset) + standIn).findLast(({ type }) => type !== 'EOF')
  const restOfWord = (pattern: RegExp): number => offset + (pattern.exec(text.slice(offset))?.[0].length ?? 0)
  if (last?.type === 'INVALID' && last.text === '`') return { start: last.start, end: restOfWord(/^[^`\r\n]*`/) }
  if (last?.type !== 'IDENTIFIER' || last.end !== offset + standIn.length) return undefined
  return { start: last.start, end: restOfWord(/^\p{ID_Continue}*/u) }
}

/** `path` begins with the stand-in. */
function namesAt(path: readonly Syntax[], traced: Traced, options: EditorOptions): Offer[] {
  const [name, parent] = path as [Syntax?, Tree?]
  if (!name || !parent) return []
  if (name.type === 'variable')
    return parent.type === 'procedureResultItem' ? columnsAt(path, traced) : variablesAt(path, traced)
  if (parent.type === 'propertyKeyName')
    return propertyOffers(traced.trace.owners.get(name.start) ?? T.anything, traced)
  if (parent.type === 'parameterName') {
    const used = descendants(traced.tree, 'parameterName').map(nameOf)
    return [...(options.parameters ?? []), ...used].map((name) => ({ kind: 'parameter', name }))
  }
  const kinds = labelKindsAt(path, traced)
  return [
    ...(kinds & T.NODE ? labelOffers(path, traced) : []),
    ...(kinds & T.RELATIONSHIP ? typeOffers(path, traced) : []),
  ]
}

function variablesAt([variable, parent]: readonly Syntax[], { trace }: Traced): Offer[] {
  const use = trace.variables.get((variable as Syntax).start)
  const kind = /odePattern$/.test(parent?.type ?? '')
    ? T.NODE
    : parent?.type === 'relationshipPattern'
      ? T.RELATIONSHIP
      : 0
  // Outside a pattern, a variable that is declared must be new.
  if (!use || (use.isDeclaration && !kind)) return []
  return [...use.visible]
    .filter(([, type]) => T.can(type, kind || T.ALL))
    .map(([name, type]) => ({ kind: 'variable', name, detail: writeType(type) }))
}

/** After `YIELD`. */
function columnsAt([variable, item, call]: readonly Syntax[], { catalog }: Traced): Offer[] {
  const columns = subtrees(item as Tree)[0] === variable ? signatureOf(call as Tree, catalog)?.columns : undefined
  return (columns ?? []).map(({ name, type }) => ({ kind: 'variable', name, detail: writeType(fromPublic(type)) }))
}

/** Functions or procedures. Their names have dots, so they replace the namespace before the cursor too. */
function callablesAt(path: readonly Syntax[], traced: Traced, before: string, word: Span): Completion[] {
  const holders = path.slice(0, 3).map(({ type }): string => type)
  const isRead = holders[0] === 'variable' && traced.trace.expressions.has(path[0] as Tree)
  const isFunction = isRead || holders.includes('functionName') || holders[2] === 'property'
  const kind = holders.includes('procedureName') ? 'procedure' : isFunction ? 'function' : undefined
  const namespace = /(?:[A-Za-z_]\w*\.)*$/.exec(before.slice(-200))?.[0].toLowerCase() ?? ''
  if (!kind || (holders[2] === 'property' && namespace === '')) return []
  const signatures = (kind === 'procedure' ? procedureSignatures : functionSignatures)(traced.catalog)
  const span = { start: word.start - namespace.length, end: word.end }
  return [...signatures]
    .filter(([name]) => name.toLowerCase().startsWith(namespace))
    .map(([name, detail]) => ({ ...span, kind, name, text: quoteDotted(name), detail }))
}
