import { maskQuotes, type Token, tokenize } from '@cypherwire/core/internal'

const clauses = new Set(
  'ALTER CALL CREATE DELETE DENY DROP FOREACH GRANT INSERT LOAD MATCH MERGE REMOVE RETURN REVOKE SET SHOW TERMINATE UNION UNWIND'.split(
    ' ',
  ),
)
const maxSummaryLength = 255

/** The text with `?` for each string and number, and without comments, since any of them may hold private data. */
export function sanitize(text: string): string {
  let sanitized = ''
  for (const { kind, start, end } of tokenize(text)) {
    sanitized += kind === 'string' || kind === 'number' ? '?' : kind === 'comment' ? ' ' : text.slice(start, end)
  }
  return sanitized.trim()
}

/** The text with one string in place of all, for a query whose quotes may not pair up as its author meant. */
export function withoutQuotes(text: string): string {
  for (const { kind, start } of tokenize(text)) if (kind === 'string') return maskQuotes(text, start, "''")
  return text
}

/** The procedure that a statement starts by calling. */
export function calledProcedure(text: string): string | undefined {
  const tokens = significantTokens(text)
  return tokens[0]?.kind === 'name' && tokens[0].name?.toUpperCase() === 'CALL' ? nameAt(text, tokens, 1) : undefined
}

function significantTokens(text: string): Token[] {
  return [...tokenize(text)].filter(({ kind }) => kind !== 'space' && kind !== 'comment')
}

/** A name with its namespaces, such as `db.labels`. */
function nameAt(text: string, tokens: readonly Token[], index: number): string | undefined {
  const parts: (string | undefined)[] = []
  for (let at = index; ; at += 2) {
    const [token, next] = [tokens[at], tokens[at + 1]]
    if (token?.kind !== 'name' && token?.kind !== 'quotedName') break
    parts.push(token.name)
    if (!next || text.slice(next.start, next.end) !== '.') break
  }
  return parts.join('.') || undefined
}

/** The clauses, procedures, labels and relationship types in order, such as `MATCH Person KNOWS RETURN`: a name for a kind of query. */
export function summarize(text: string): string {
  const tokens = significantTokens(text)
  const textOf = (token: Token | undefined): string => (token ? text.slice(token.start, token.end).toUpperCase() : '')
  const brackets: string[] = []
  let summary = ''

  for (const [index, token] of tokens.entries()) {
    if (token.kind === 'symbol') {
      const symbol = textOf(token)
      if ('([{'.includes(symbol)) brackets.push(symbol)
      else if (')]}'.includes(symbol)) brackets.pop()
    }
    if (token.kind !== 'name' && token.kind !== 'quotedName') continue

    const before = textOf(tokens[index - 1])
    // Directly inside braces, a colon leads to a map's value and not to a label.
    const isLabel = before === ':' && brackets.at(-1) !== '{' && textOf(tokens[index - 2]) !== ':'
    const isClause =
      clauses.has(textOf(token)) && !['.', ':', 'AS', 'ON'].includes(before) && textOf(tokens[index + 1]) !== ':'
    if (!isLabel && !isClause) continue
    const procedure = isClause && textOf(token) === 'CALL' && nameAt(text, tokens, index + 1)
    const longer = `${summary} ${isLabel ? token.name : textOf(token)} ${procedure || ''}`.trim()
    if (longer.length > maxSummaryLength) break
    summary = longer
  }
  return summary
}
