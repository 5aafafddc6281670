import type { ServerDialect } from '../api/dialect.js'
import { decodeEscapes, stringValue, tokenize } from './lexer.js'

/** What a statement does, as far as its text shows. */
export interface StatementClass {
  readonly kind: 'data' | 'schema' | 'administration'
  /**
   * Why the statement may store work that a rollback does not undo. `batches` is `IN TRANSACTIONS` or periodic commit,
   * and `procedure` is a call that is not known to stay in the caller's transaction.
   */
  readonly commitsBy: 'batches' | 'procedure' | 'schema' | undefined
  /** It starts with `USE`, so it may run on another database. */
  readonly namesGraph: boolean
}

/** A token other than space or a comment. */
interface Word {
  /** A keyword in upper case, a symbol, or `?` for anything else. */
  readonly shape: string
  /** For a name, quoted or not. */
  readonly name?: string | undefined
  /** For a string: as it is written, with its quotes. */
  readonly literal?: string | undefined
}

// These are matched against the shapes of a statement's words, each followed by a space.
const queryOptions = /^(?:(?:CYPHER|EXPLAIN|PROFILE|\?|\w+ = \w+) )+/
const graphSelection = /^USE (?:\S+ \. )*\S+ (?:\( [^()]*\) )?/
const schemaCommand = /^(?:(?:CREATE|DROP) (?:OR REPLACE )?(?:\w+ )?(?:INDEX|CONSTRAINT) (?!=)|ALTER CURRENT GRAPH )/
const administration =
  /^(?:GRANT|DENY|REVOKE|ALTER|RENAME|START|STOP|DROP|CREATE (?:OR|USER|ROLE|IMMUTABLE|DATABASE|COMPOSITE|ALIAS)) (?!=)/
// A variable may be called `transactions` too, so the brace that ends the subquery is part of the pattern.
const batches = /\} IN (?:[^{}]*?CONCURRENT )?TRANSACTIONS |\bUSING PERIODIC COMMIT /

/** Texts inside texts are followed this deep. Each level is read again, so the limit keeps the time linear. */
const deepestText = 8

/** Where a statement is sent. */
type Destination = 'auto-commit' | 'transaction'

/** The one classifier, for the engine, the drop-in package and migrations. */
export function classifyStatement(
  text: string,
  dialect: ServerDialect,
  destination: Destination = 'auto-commit',
  depth = 0,
): StatementClass {
  const words = wordsOf(text)
  const shapes = words.map(({ shape }) => `${shape} `).join('')
  const [options = ''] = queryOptions.exec(shapes) ?? []
  const [selection = ''] = graphSelection.exec(shapes.slice(options.length)) ?? []
  const command = shapes.slice(options.length + selection.length)
  const kind = schemaCommand.test(command) ? 'schema' : administration.test(command) ? 'administration' : 'data'

  const findCommit = (): StatementClass['commitsBy'] => {
    if (/\bEXPLAIN /.test(options)) return undefined
    if (kind === 'schema') return dialect.schemaCommitsByItself ? 'schema' : undefined
    if ((destination === 'auto-commit' || !dialect.batchesNeedAutoCommit) && batches.test(command)) return 'batches'
    const commits = (inner: string): boolean =>
      depth === deepestText || classifyStatement(inner, dialect, destination, depth + 1).commitsBy !== undefined
    return callsOutOfTransaction(words, dialect, commits) ? 'procedure' : undefined
  }
  return { kind, commitsBy: findCommit(), namesGraph: selection !== '' }
}

// Most statements have none of these, and so are never split into words. A subquery's CALL names no procedure.
const suspectWords = /transactions|periodic|call(?!\s*[{(])|apoc|index|constraint|alter|\\u/i

/** Whether a statement may store work that stays when its transaction fails. */
export function commitsByItself(text: string, dialect: ServerDialect, destination?: Destination): boolean {
  return suspectWords.test(text) && classifyStatement(text, dialect, destination).commitsBy !== undefined
}

function wordsOf(text: string): Word[] {
  const words: Word[] = []
  for (const { kind, name, start, end } of tokenize(text)) {
    if (kind === 'name') words.push({ shape: (name as string).toUpperCase(), name })
    else if (kind === 'quotedName') words.push({ shape: '?', name })
    else if (kind === 'string') words.push({ shape: '?', literal: text.slice(start, end) })
    else if (kind === 'symbol') words.push({ shape: decodeEscapes(text.slice(start, end)) })
    else if (kind !== 'space' && kind !== 'comment') words.push({ shape: '?' })
  }
  return words
}

/** Looks at each dotted name. A function cannot write, so it counts only if it runs Cypher that is given as text. */
function callsOutOfTransaction(
  words: readonly Word[],
  dialect: ServerDialect,
  commits: (text: string) => boolean,
): boolean {
  for (let at = 0; at < words.length; at++) {
    if (words[at]?.name === undefined) continue
    const start = at
    let name = words[at]?.name as string
    for (; words[at + 1]?.shape === '.' && words[at + 2]?.name !== undefined; at += 2) name += `.${words[at + 2]?.name}`
    name = name.toLowerCase()

    const textArguments = dialect.cypherRunners.get(name)
    if (textArguments && words[at + 1]?.shape === '(') {
      const texts = literalTexts(words, at + 1, textArguments)
      if (!texts || texts.some(commits)) return true
    } else if (isProcedureName(words, start, at) && !isListed(name, dialect.transactionalProcedures)) return true
  }
  return false
}

/** `call` may also be a variable, a label or a key, as in `MATCH (call:Call) WITH call MERGE (n)`. */
function isProcedureName(words: readonly Word[], first: number, last: number): boolean {
  if (words[first - 1]?.shape !== 'CALL') return false
  const before = words[first - 2]?.shape ?? ''
  // `n. CALL p()` is no Cypher, but `WITH call CALL p()` and `WITH * CALL p()` are.
  if (before === '.' || before === ':') return false
  return last > first || !keywordsAfterVariable.has(words[first]?.shape as string)
}

const keywordsAfterVariable = new Set(
  `AND AS ASC ASCENDING CALL CONTAINS CREATE DELETE DESC DESCENDING DETACH ELSE END ENDS FILTER FINISH FOREACH IN INSERT
  IS LET LIMIT LOAD MATCH MERGE NEXT NODETACH OFFSET ON OPTIONAL OR ORDER REMOVE RETURN SET SKIP STARTS THEN UNION UNWIND
  USE WHEN WHERE WITH XOR YIELD`.split(/\s+/),
)

function isListed(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) =>
    pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1).toLowerCase()) : name === pattern.toLowerCase(),
  )
}

/** The Cypher in the arguments at `positions`, or nothing if any of it is not a literal. */
function literalTexts(words: readonly Word[], open: number, positions: readonly number[]): string[] | undefined {
  const texts = itemsOf(words, open)
    .filter((_, position) => positions.includes(position))
    // A list holds conditions and their statements by turns.
    .flatMap((argument) => (isList(argument) ? itemsOf(argument, 0).filter((_, at) => at % 2 === 1) : [argument]))
    .map(([word, extra]) => (extra ? undefined : word?.literal))
  return texts.every((text) => text !== undefined) ? texts.map(stringValue) : undefined
}

function isList(argument: readonly Word[]): boolean {
  if (argument[0]?.shape !== '[') return false
  const items = itemsOf(argument, 0)
  // Pairs, with nothing after the closing bracket. A comprehension is one item.
  return items.length % 2 === 0 && items.flat().length + items.length + 1 === argument.length
}

/** The words between the bracket at `open` and its partner, split at commas. */
function itemsOf(words: readonly Word[], open: number): Word[][] {
  const items: Word[][] = [[]]
  for (let at = open + 1, depth = 0; at < words.length; at++) {
    const word = words[at] as Word
    if (/^[([{]$/.test(word.shape)) depth++
    else if (/^[)\]}]$/.test(word.shape) && depth-- === 0) break
    if (word.shape === ',' && depth === 0) items.push([])
    else items.at(-1)?.push(word)
  }
  return items
}
