import { tokenize } from '@cypherwire/core/internal'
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
  const { text, secrets } = hidePasswords(statement.text, parameters)
  return { request: { type: 'statement', text, parameters, commit }, secrets, callId: claim?.callId }
}

/** A claim returns a token, which the driver compares with its own. */
export function swapCallId(batch: Batch, from: string, to: string): Batch {
  const rows = batch.rows.map((row) =>
    row.map((value) => (typeof value === 'string' ? value.replace(from, to) : value)),
  )
  return { ...batch, rows }
}

/** Covers `SET PASSWORD x` and `SET PASSWORD FROM x TO y`, with literals or parameters. Changes `parameters`. */
function hidePasswords(source: string, parameters: Record<string, WireValue>): { text: string; secrets: string[] } {
  const secrets: string[] = []
  if (!/password/i.test(source)) return { text: source, secrets }

  let text = ''
  let inPasswordClause = false
  for (const { kind, start, end, name = '' } of tokenize(source)) {
    let piece = source.slice(start, end)
    if (inPasswordClause && kind === 'string') {
      secrets.push(piece.slice(1, -1))
      piece = "'***'"
    } else if (inPasswordClause && kind === 'parameter' && Object.hasOwn(parameters, name)) {
      secrets.push(String(parameters[name]))
      parameters[name] = '***'
    } else if (kind !== 'space' && kind !== 'comment') {
      inPasswordClause = /^password$/i.test(piece) || (inPasswordClause && /^(from|to)$/i.test(piece))
    }
    text += piece
  }
  return { text, secrets: secrets.filter((secret) => secret !== '') }
}
