import { entriesOf } from '@cypherwire/core/internal'
import { type Queryable, UsageError } from 'cypherwire'
import type { GuardedGraph, GuardOptions } from './api.js'
import { checkQuery, type Policy } from './checks/index.js'
import { describeView } from './describe.js'
import { checkDescribeOptions, checkOptions, limitsOf } from './options.js'
import { refusal } from './problems.js'
import { queryIn } from './query-text.js'
import { restsOnSchema, SampledView } from './samples.js'
import { missingChecksOf, probeServer, runQuery } from './server.js'
import { toolsOf } from './tools.js'
import { readEvidence } from './visible.js'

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
  const server = await probeServer(db, target, { ...target, signal })
  const { dialectName: name, quirks } = server
  // What can reveal a value depends on the server. On ArcadeDB, `n + ''` gives all of a node's properties.
  if (hide.length > 0 && name !== 'neo4j') throw new UsageError(`hide works only on Neo4j, and this server is ${name}`)
  const known = new SampledView(await readEvidence(db, hide, schema, { ...target, signal }), limits.maxEstimate)
  const policy = (): Policy => ({ view: known.view, allow, limits, quirks })

  const run: GuardedGraph['run'] = async (text, parameters, { signal } = {}) => {
    signal?.throwIfAborted()
    if (typeof text !== 'string') return refusal([{ code: 'syntax', message: 'A query must be a string.' }])
    const { query, offset } = queryIn(text)
    const deadline = performance.now() + limits.timeout
    const call = { server, signal, timeLeft: () => Math.max(1, Math.ceil(deadline - performance.now())) }
    const check = () => checkQuery(query, new Map(entriesOf(parameters)), policy())
    let checked = check()
    if (Array.isArray(checked) && checked.some(restsOnSchema) && (await known.readWhole(query, call))) checked = check()
    const outcome = Array.isArray(checked) ? checked : await runQuery(checked, policy(), call)
    return Array.isArray(outcome) ? refusal(outcome, text, offset) : outcome
  }
  const describe: GuardedGraph['describe'] = async (given = {}) => {
    checkDescribeOptions(given)
    return describeView(known.view, given.labels ?? [], given.maxLength ?? 8000)
  }
  return { run, describe, tools: toolsOf({ run, describe }, limits.maxRows), missingChecks: missingChecksOf(server) }
}
