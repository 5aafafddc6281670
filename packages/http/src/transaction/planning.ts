import { type Statement, UsageError } from '@cypherwire/core'
import { classifyStatement, commitsByItself, dialects, mayWrite } from '@cypherwire/core/internal'
import type { RequestPlan } from '../apis/api.js'
import type { ServerTransaction } from './server-transaction.js'

/** Splits one call into requests. It throws, before anything is sent, for work that the wire cannot carry safely. */
export function planRequests(
  opened: ServerTransaction,
  statements: readonly Statement[],
  commit: boolean,
): RequestPlan[] {
  const { server, client } = opened.endpoint
  const { options, isImplicit } = opened
  if (client.settings.mayResend && options.mode === 'write' && statements.some(({ text }) => mayWrite(text))) {
    return planAgainstResends(opened, statements, commit)
  }

  // A request that both opens and commits is auto-commit to the server, which would let batches commit by themselves.
  const mustOpen = commit && !isImplicit && statements.some(({ text }) => commitsByItself(text, dialects.neo4j))
  if (!mustOpen) return server.api.plan(opened, statements, commit)
  return [...server.api.plan(opened, statements, false), { statements: [], commit }]
}

/**
 * A second copy of a request does no harm in two cases: it opens an empty transaction, which then expires, or it
 * commits one that is already open, and finds that gone or busy. Any other copy would run its statement again.
 */
function planAgainstResends(
  opened: ServerTransaction,
  statements: readonly Statement[],
  commit: boolean,
): RequestPlan[] {
  const { api } = opened.endpoint.server
  const isIdempotent = opened.options.repeatable === true && !opened.options.once
  const hasBatches = ({ text }: Statement): boolean => classifyStatement(text, dialects.neo4j).commitsBy === 'batches'
  if (opened.isImplicit && !api.opensImplicit && statements.some(hasBatches)) {
    if (!isIdempotent) throw refusal()
    return api.plan(opened, statements, commit)
  }

  const opening = opened.id === undefined ? api.plan(opened, [], false) : []
  const { options, database, isImplicit } = opened
  const rest = api.plan({ options, database, isImplicit, id: 'opened' }, statements, false)
  const last = rest.pop() as RequestPlan
  const unguarded = commit ? rest : [...rest, last]
  if (!isIdempotent && unguarded.some((step) => step.statements.some(({ text }) => mayWrite(text)))) throw refusal()
  return [...opening, ...rest, { ...last, commit }]
}

function refusal(): UsageError {
  return new UsageError(
    'A browser may send an HTTP request twice, and this statement would then be applied twice. Send it by itself with ' +
      'db.write(query) and no once, use Bolt, or pass idempotent: true if a repeat does no harm. See the option http.resends',
    { code: 'Cypherwire.MayBeResent', outcome: 'not-run' },
  )
}
