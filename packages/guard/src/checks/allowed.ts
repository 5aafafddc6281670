import type { Finding } from '@cypherwire/analyzer'
import {
  child,
  descendants,
  describingProcedures,
  has,
  nameOf,
  searchProcedures,
  type Tree,
  tokensOf,
  unlistedParts,
  walk,
} from '@cypherwire/analyzer/internal'
import { hidesAnything } from '../hidden.js'
import type { Objection } from '../problems.js'
import type { View } from '../visible.js'

const readingHint =
  'Only read the graph, with MATCH, OPTIONAL MATCH, WHERE, WITH, UNWIND, CALL { … }, UNION and RETURN.'

/** Refuses all that is not known only to read the graph. `tree` is the whole text, and `findings` the analyzer's. */
export function checkAllowed(
  tree: Tree,
  findings: readonly Finding[],
  allow: readonly string[],
  { hidden }: View,
): Objection[] {
  const objections: Objection[] = descendants(tree, 'preparserOption')
    .filter((option) => !has(option, 'cypherOptions') || has(child(option, 'cypherOptions'), 'cypherOption'))
    .map((span) => ({
      code: 'not-allowed',
      message: 'A query cannot choose how it is planned or run.',
      hint: 'Remove this.',
      span,
    }))

  const [statement] = descendants(tree, 'statement') as [Tree]
  const parts = unlistedParts(statement)
  const mayDescribe = !hidesAnything(hidden)
  walk(statement, (part) => {
    if (part.type === 'procedureName' && !mayDescribe && describingProcedures.has(nameOf(part)))
      parts.push({ kind: 'procedure', tree: part })
    return true
  })
  for (const { kind, tree: span } of parts) {
    if (kind === 'syntax') {
      objections.push({ code: 'not-allowed', message: `${keywordsOf(span)} is not allowed.`, hint: readingHint, span })
      continue
    }
    const name = nameOf(span)
    // A plugin's function has a namespace. Any other is a mistake, of which the analyzer says more.
    const isMistake =
      !name.includes('.') && findings.some(({ code, start }) => code === 'unknown-function' && start === span.start)
    if (isMistake || isListed(name, allow)) continue
    const usable =
      kind === 'function'
        ? ["Cypher's own functions"]
        : [...searchProcedures, ...(mayDescribe ? describingProcedures : [])]
    const hint = `You can use ${[...usable, ...allow].join(', ')}.`
    objections.push({ code: 'not-allowed', message: `The ${kind} ${JSON.stringify(name)} is not allowed.`, hint, span })
  }
  return objections
}

/** Such as `LOAD CSV` or `DETACH DELETE`. */
function keywordsOf(tree: Tree): string {
  const [first, second] = tokensOf(tree).map(({ text }) => text.toUpperCase()) as [string, string?]
  if (tree.type === 'localDefinition') return 'DEFINE'
  return /^(LOAD|DETACH|IN|SHOW|TERMINATE)$/.test(first) ? `${first} ${second}` : first
}

function isListed(name: string, patterns: readonly string[]): boolean {
  const lowerCase = name.toLowerCase()
  return patterns
    .map((pattern) => pattern.toLowerCase())
    .some((pattern) => (pattern.endsWith('.*') ? lowerCase.startsWith(pattern.slice(0, -1)) : lowerCase === pattern))
}

/**
 * The analyzer replaces `\uXXXX` before it reads a query, as Neo4j does. Versions differ over a malformed escape, and
 * over one that another produces, and other servers over any. There the server might not run the query that was checked.
 */
export function checkEscapes(query: string, areDecoded: boolean): Objection[] {
  const escapes = areDecoded ? /\\\\|\\u(?:005c[u\\]|(?![\da-f]{4}))/gi : /\\\\|\\u/g
  const doubtful = [...query.matchAll(escapes)].find(([text]) => text.startsWith('\\u'))
  if (!doubtful) return []
  const span = { start: doubtful.index, end: doubtful.index + 6 }
  return [
    {
      code: 'syntax',
      message: 'This escape is ambiguous.',
      hint: 'Write the character itself, or pass a parameter.',
      span,
    },
  ]
}
