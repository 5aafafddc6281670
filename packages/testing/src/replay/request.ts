import { maskPasswords, stringValue, tokenize } from '@cypherwire/core/internal'
import { type Batch, type HttpRequest, type Statement, stringify, type TxOptions, type WireValue } from 'cypherwire'
import { onceClaim } from '../fake/once.js'

/** What a call must repeat to match. Logins, headers, bookmarks, metadata and time limits are never recorded. */
export type Request =
  | {
      readonly type: 'statement'
      readonly text: string
      readonly parameters: Record<string, WireValue>
      readonly commit: boolean
    }
  | { readonly type: 'commit' | 'start' | 'verify' }
  | { readonly type: 'http'; readonly method: string; readonly path: string; readonly body: string }

export interface Target {
  readonly scope: 'transaction' | 'auto-commit' | 'server'
  readonly mode?: 'read' | 'write' | undefined
  readonly database?: string | undefined
  readonly impersonate?: string | undefined
}

/** A statement without what is secret, or differs from run to run. */
export interface StatementRequest {
  readonly request: Request
  /** What was taken out, and must stay out of recorded errors too. */
  readonly secrets: readonly string[]
  /** The random id of the `once` call that this statement makes its claim for. */
  readonly callId: string | undefined
}

export const callIdPlaceholder = '<this call>'
const generatedKey = /^[\da-f]{32}$/

export function targetOf(scope: Target['scope'], { mode, database, impersonate }: TxOptions): Target {
  return { scope, mode, database, impersonate }
}

export function httpRequestOf({ method = 'GET', path, body }: HttpRequest): Request {
  return { type: 'http', method, path, body: body === undefined ? '' : stringify(body) }
}

export function statementRequestOf(statement: Statement, commit: boolean): StatementRequest {
  const parameters = { ...statement.parameters }
  const claim = onceClaim(statement)
  if (claim) {
    parameters.token = claim.token.replace(claim.callId, callIdPlaceholder)
    if (generatedKey.test(claim.key)) parameters.key = '<generated>'
  }
  const text = maskPasswords(statement.text)
  const secrets = [...maskedParts(statement.text), ...hideParameters(statement.text, parameters)].filter(Boolean)
  return { request: { type: 'statement', text, parameters, commit }, secrets, callId: claim?.callId }
}

/** A claim returns a token, which the driver compares with its own. */
export function swapCallId(batch: Batch, from: string, to: string): Batch {
  const rows = batch.rows.map((row) =>
    row.map((value) => (typeof value === 'string' ? value.replace(from, to) : value)),
  )
  return { ...batch, rows }
}

/** What masking takes out of a text, in each form in which an error may quote it. The longer forms come first. */
function maskedParts(text: string): string[] {
  const masked = maskPasswords(text)
  if (masked === text) return []
  // The mask is the last thing in quotes.
  const start = masked.lastIndexOf("'", masked.lastIndexOf("'") - 1)
  const hidden = text.slice(start, text.length - masked.slice(masked.lastIndexOf("'") + 1).length)
  const literals = [...tokenize(hidden)]
    .filter(({ kind }) => kind === 'string')
    .map((at) => hidden.slice(at.start, at.end))
  const forms = literals.flatMap((literal) => [
    literal.slice(1, -1),
    stringValue(literal),
    ...maskedParts(stringValue(literal)),
  ])
  return [hidden.slice(1, -1), ...forms]
}

/** Replaces the parameters of `SET PASSWORD $x` and `SET PASSWORD FROM $x TO $y`, and gives their values. */
function hideParameters(text: string, parameters: Record<string, WireValue>): string[] {
  const secrets: string[] = []
  let inPasswordClause = false
  for (const { kind, start, end, name = '' } of /password/i.test(text) ? tokenize(text) : []) {
    if (inPasswordClause && kind === 'parameter' && Object.hasOwn(parameters, name)) {
      secrets.push(String(parameters[name]))
      parameters[name] = '***'
    } else if (kind !== 'space' && kind !== 'comment' && kind !== 'string') {
      const word = text.slice(start, end)
      inPasswordClause = /^password$/i.test(word) || (inPasswordClause && /^(from|to)$/i.test(word))
    }
  }
  return secrets
}
