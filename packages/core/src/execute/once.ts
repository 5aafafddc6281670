import { ClientError, CypherwireError } from '../api/errors.js'
import type { Summary } from '../api/summary.js'
import { resultOf } from '../result/result.js'
import { ResultStream } from '../result/result-stream.js'
import { AutoCommitCall } from './auto-commit.js'
import { Bookmarks } from './bookmarks.js'
import { Call } from './call.js'
import type { OnceConstraint, Scope } from './scope.js'
import type { StatementRequest } from './transaction.js'

// The label and the properties are stored in users' databases, so they can never change.
const label = 'CypherwireOnce'

const mergeKey = `MERGE (k:${label} {key: $key}) ON CREATE SET k.token = $token, k.at = datetime()`

export const pruneKeys = `MATCH (k:${label}) WHERE k.at <= datetime() - duration($age) WITH k LIMIT 10000 DELETE k RETURN count(*)`

/** The key of one `once` call, recorded by the first statement of each attempt. */
export class OnceKey {
  readonly key: string
  readonly #id = randomId()
  #forgetConstraint: (() => void) | undefined

  constructor(private readonly call: Call) {
    this.key = typeof call.options.once === 'string' ? call.options.once : randomId()
  }

  /** Makes the constraint, once for each database. All callers share the wait, so no caller's signal applies to it. */
  prepare(): Promise<OnceConstraint> {
    const { scope, options, database } = this.call
    const { onceConstraints } = scope.runtime
    const impersonate = options.impersonate ?? scope.impersonate
    // Without a name, the database is the home of whoever asks.
    const place = JSON.stringify(database ?? [scope.auth?.principal ?? scope.auth?.credentials, impersonate])
    let prepared = onceConstraints.get(place)
    if (!prepared) {
      const shared = { ...scope, database, impersonate, session: undefined }
      prepared = createConstraint(this.call, shared)
      onceConstraints.set(place, prepared)
      prepared.catch(() => onceConstraints.delete(place))
    }
    this.#forgetConstraint = () => onceConstraints.get(place) === prepared && onceConstraints.delete(place)
    return prepared
  }

  /** The statement that takes the key if it is nobody's. `owner` is the attempt that has it, if that is of this call. */
  claim(attempt: number, { check }: OnceConstraint): { request: StatementRequest; owner: Promise<number | undefined> } {
    const token = `${this.#id}/${attempt}`
    const stream = new ResultStream({ site: this.call.site, maxRows: 1 })
    const text = `${mergeKey} ${check ? `WITH k ${check} ` : ''}RETURN k.token`
    const statement = { text, parameters: { key: this.key, token } }
    const ownerOf = (stored: unknown): number | undefined => {
      const [id, number] = String(stored).split('/')
      return id === this.#id ? Number(number) : undefined
    }
    return { request: { statement, stream, onEnd: stream }, owner: resultOf(stream, false).value().then(ownerOf) }
  }

  /**
   * Whether another attempt gets past this failure of a claim. It makes the constraint again if somebody has dropped it,
   * and sees whose key it is where a server that takes no lock found a clash at commit.
   */
  recoversFrom(error: unknown): boolean {
    if (!(error instanceof ClientError)) return false
    const isGone = /IndexNotFound|ProcedureTimedOut/.test(error.code) && error.message.includes('cypherwire_once')
    if (isGone) this.#forgetConstraint?.()
    return isGone || error.label === label
  }
}

async function createConstraint(parent: Call, scope: Scope): Promise<OnceConstraint> {
  const run = async (text: string, mode: 'read' | 'write'): Promise<{ rows: number; summary: Summary }> => {
    const call = new Call(
      { ...scope, bookmarks: new Bookmarks() },
      mode,
      { headers: parent.options.headers, retry: false },
      parent.site,
      parent,
    )
    const stream = new ResultStream({ site: parent.site, maxRows: Number.POSITIVE_INFINITY })
    new AutoCommitCall(call, { text, parameters: {} }, stream, true).start()
    return { rows: (await resultOf(stream, false)).length, summary: await stream.consume() }
  }

  try {
    const dialect = scope.runtime.dialectOf((await run(`RETURN 1 AS ${label}`, 'read')).summary.server)
    const { find, create, check } = dialect.uniqueKey(label, 'key')
    // Looking first spares the schema lock, and serves users who have no right to make constraints.
    if (!find || (await run(find, 'write')).rows === 0) {
      for (const text of create) await run(text, 'write')
      if (find && (await run(find, 'write')).rows === 0) {
        throw new CypherwireError(
          `once needs a uniqueness constraint on :${label}(key), but another has taken its name`,
        )
      }
    }
    if (!check || scope.runtime.transport.stepwise) return { dialect }
    // The check cannot serve a constraint of another name, or a user who may not call its procedure.
    const isRefused = (error: unknown): boolean =>
      error instanceof ClientError && /IndexNotFound|ProcedureNotFound|\.Forbidden$/.test(error.code)
    return await run(check, 'write').then(
      () => ({ dialect, check }),
      (error) => (isRefused(error) ? { dialect } : Promise.reject(error)),
    )
  } catch (error) {
    // Making a constraint twice does no harm, so neither doubt nor a race with another process is final.
    const lostRace =
      error instanceof ClientError &&
      /EquivalentSchemaRule|(Constraint|Index)AlreadyExists|ProcedureTimedOut/.test(error.code)
    const doubtful = error instanceof CypherwireError && error.code === 'Cypherwire.OutcomeUnknown'
    if (!lostRace && !doubtful) throw error
    throw new CypherwireError('The constraint for once could not be made', {
      retryable: true,
      outcome: 'not-run',
      cause: error,
    })
  }
}

/** `crypto.randomUUID` is missing on pages that are not served over HTTPS. */
function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16).padStart(8, '0')).join('')
}
