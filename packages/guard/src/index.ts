import { entriesOf } from '@cypherwire/core/internal'
import type { Queryable } from 'cypherwire'
import type { GuardedGraph, GuardOptions } from './api.js'
import { checkQuery } from './checks/index.js'
import { describeView } from './describe.js'
import { checkDescribeOptions, checkOptions, limitsOf } from './options.js'
import { refusal } from './problems.js'
import { queryIn } from './query-text.js'
import { missingChecksOf, probeServer, runQuery } from './server.js'
import { toolsOf } from './tools.js'
import { readView } from './visible.js'

export type * from './api.js'

/**
 * Gives a view of a database in which Cypher that nobody trusts can only read, within limits. The schema is read once.
 *
 * ```ts
 * const graph = await guard(db, { hide: ['Vault', 'User.pin'] })
 * const answer = await graph.run(textFromTheModel)
 * ```
 */
export async function guard(db: Queryable, options: GuardOptions = {}): Promise<GuardedGraph> {
  checkOptions(options)
  const { hide = [], allow = [], schema, database, impersonate, signal } = options
  const limits = limitsOf(options)
  const target = { database, impersonate }
  const policy = { view: await readView(db, hide, schema, { ...target, signal }), allow, limits }
  const server = await probeServer(db, target, { ...target, signal })

  const run: GuardedGraph['run'] = async (text, parameters, { signal } = {}) => {
    signal?.throwIfAborted()
    if (typeof text !== 'string') return refusal([{ code: 'syntax', message: 'A query must be a string.' }])
    const { query, offset } = queryIn(text)
    const checked = checkQuery(query, new Map(entriesOf(parameters)), policy)
    const outcome = Array.isArray(checked) ? checked : await runQuery(server, checked, policy, signal)
    return Array.isArray(outcome) ? refusal(outcome, text, offset) : outcome
  }
  const describe: GuardedGraph['describe'] = async (given = {}) => {
    checkDescribeOptions(given)
    return describeView(policy.view, given.labels ?? [], given.maxLength ?? 8000)
  }
  return { run, describe, tools: toolsOf({ run, describe }, limits.maxRows), missingChecks: missingChecksOf(server) }
}
