// Planning and running a checked query, and what the server can be asked to do about its cost.
import { escapeName } from '@cypherwire/core/internal'
import {
  ClientError,
  dialectOf,
  isAccessDenied,
  isTimeout,
  type ManagedOptions,
  ProtocolError,
  type Queryable,
  ServerError,
  UsageError,
} from 'cypherwire'
import type { SchemaOptions } from 'cypherwire/schema'
import type { Answer } from './api.js'
import type { CheckedQuery, Policy, Quirks } from './checks/index.js'
import { checkEstimate, hasEstimates, largestGroup } from './checks/plan.js'
import type { Proviso } from './checks/provisos.js'
import { checkWork } from './checks/work.js'
import { hidesAnything } from './hidden.js'
import { figure, type Objection } from './problems.js'
import { readRows } from './rows.js'
import { HiddenEntity } from './values.js'

export interface Server {
  readonly db: Queryable
  readonly target: Pick<ManagedOptions, 'database' | 'impersonate'>
  readonly givesEstimates: boolean
  readonly takesDeadline: boolean
  readonly dialectName: string
  readonly quirks: Quirks
}

/** One call of `run`. */
export interface Call {
  readonly server: Server
  readonly signal: AbortSignal | undefined
  /** The milliseconds until its deadline, and at least one. */
  timeLeft(): number
}

export async function probeServer(db: Queryable, target: Server['target'], options: SchemaOptions): Promise<Server> {
  const unsupported = (error: unknown): undefined => {
    if (error instanceof UsageError || (error instanceof ServerError && !isAccessDenied(error))) return undefined
    throw error
  }
  const { name: dialectName, decodesEscapes } = dialectOf(await db.verify(options))
  const explained = await db.read('EXPLAIN MATCH (n) RETURN n', {}, options).consume().catch(unsupported)
  const timed = await db
    .read('RETURN 1', {}, { ...options, serverTimeout: 60_000 })
    .consume()
    .catch(unsupported)
  // In whichever order the two sides are tested, one row meets the failing side first.
  const deferred = await db
    .read('UNWIND [0, 1] AS n WITH n WHERE 1 / n > 1 AND 1 / (1 - n) > 1 RETURN n', {}, options)
    .list()
    .catch(unsupported)
  const quirks = { decodesEscapes, defersFailures: deferred !== undefined }
  return {
    db,
    target,
    givesEstimates: hasEstimates(explained?.plan),
    takesDeadline: timed !== undefined,
    dialectName,
    quirks,
  }
}

export function missingChecksOf({ givesEstimates, takesDeadline }: Server): string[] {
  return [
    ...(givesEstimates ? [] : ['The server gives no estimates of rows, so maxEstimate is not checked.']),
    ...(takesDeadline ? [] : ['The server takes no deadline, so a query may run on there after its timeout.']),
  ]
}

const explain = 'EXPLAIN '

export async function runQuery(
  query: CheckedQuery,
  policy: Policy,
  { server, signal, timeLeft }: Call,
): Promise<Answer | Objection[]> {
  const { limits, view } = policy
  const send = (text: string, maxAttempts: number, parameters = query.parameters) => {
    const timeout = timeLeft()
    const serverTimeout = server.takesDeadline && Number.isFinite(timeout) ? timeout : undefined
    const fetchSize = Math.min(limits.maxRows + 1, 1000)
    const options = { ...server.target, signal, timeout, serverTimeout, fetchSize, retry: { maxAttempts } }
    return server.db.read({ text, parameters }, options)
  }
  let isPlanned = false
  try {
    // A few attempts get past a lost connection, and still report a server that is down before the deadline.
    const plan = server.givesEstimates ? (await send(explain + query.text, 3).consume()).plan : undefined
    if (plan) {
      const costs = [
        ...checkEstimate(plan, limits.maxEstimate),
        ...checkWork(query.statement, query.parameters, limits, largestGroup(plan)),
      ]
      if (costs.length > 0) return costs
    }
    isPlanned = true
    // A query that has exhausted the server's memory is not run again.
    const answer = readRows(send(query.text, 1), policy, query.readsNames)
    if (query.provisos.length === 0) return await answer
    // Tested afterwards, to see all that the query saw. A failure could tell as much as rows, so it waits too.
    await answer.catch(() => {})
    const [broken] = await send(brokenProvisos(query.provisos), 3, new Map()).values()
    return broken === undefined ? await answer : [(query.provisos[Number(broken)] as Proviso).objection]
  } catch (error) {
    if (signal?.aborted) throw error
    const hint = 'Ask for less: start from fewer nodes, make paths shorter, or aggregate.'
    if (isTimeout(error))
      return [{ code: 'timeout', message: `The query was stopped after ${figure(limits.timeout)} ms.`, hint }]
    if (error instanceof HiddenEntity) return [{ code: 'failed', message: 'The answer cannot be given.' }]
    if (!isAboutQuery(error)) throw error
    // The message of a failure in mid-run quotes whatever value the server was looking at.
    if (isPlanned && error instanceof ServerError && hidesAnything(view.hidden)) {
      const message = `The query failed while it ran: ${error.code.split('.').at(-1)}.`
      return [{ code: 'failed', message, hint: 'Check the types of the values, and guard against null and zero.' }]
    }
    return [failureOf(error, isPlanned ? 0 : explain.length, query.text.length)]
  }
}

/** A query for their positions. The server finds nodes by label in an index, so this reads no properties. */
function brokenProvisos(provisos: readonly Proviso[]): string {
  return provisos
    .map(({ labels }, index) => `MATCH (:${labels.map(escapeName).join(':')}) RETURN ${index} AS position LIMIT 1`)
    .join(' UNION ALL ')
}

/** As opposed to the connection, the login or the database. */
function isAboutQuery(error: unknown): error is Error {
  if (error instanceof UsageError) return error.code !== 'Cypherwire.Closed'
  if (error instanceof ProtocolError) return /\blimits\.max/.test(error.message)
  if (error instanceof ClientError && isAccessDenied(error)) return error.code.endsWith('.Forbidden')
  return (
    error instanceof ServerError &&
    !/\.(Database(NotFound|Unavailable)|Cluster\.\w+)$/.test(error.standardCode ?? error.code)
  )
}

/** The server ends its message with the place, and then quotes the query. */
function failureOf({ message }: Error, prefixLength: number, queryLength: number): Objection {
  const place = / \(line \d+, column \d+ \(offset: (\d+)\)\)/.exec(message)
  if (!place) return { code: 'failed', message }
  const start = Math.max(0, Number(place[1]) - prefixLength)
  return { code: 'invalid-query', message: message.slice(0, place.index), span: { start, end: queryLength } }
}
