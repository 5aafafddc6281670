import type { ServerDialect } from '../api/dialect.js'
import { CypherwireError, type Outcome } from '../api/errors.js'
import { isError } from '../api/realms.js'
import type { ServerFailure } from '../api/server-failure.js'
import { dialectOfFailure, dialects } from './dialects/index.js'

/** What a wire knows when a transaction has failed. */
export interface FailureFacts {
  /** How far the transaction had got. `commit` means that a request which commits has left and is unanswered. */
  readonly sent: 'nothing' | 'statements' | 'commit'
  /** Absent where the server said nothing: the connection was lost, or the driver gave up. */
  readonly reply?: FailureReply | undefined
}

/** A failure that the server sent, and the request that it answers. */
export interface FailureReply {
  /** The request that failed. `opening` is one that the server turned away before it ran any statement. */
  readonly to: 'opening' | 'statement' | 'commit' | 'statement and commit'
  readonly failure: ServerFailure
  readonly dialect: ServerDialect
}

/** The outcome table. `not-run` and `rolled-back` promise that nothing was stored, so each needs proof. */
export function decideOutcome({ sent, reply }: FailureFacts): Outcome {
  if (!reply) return sent === 'nothing' ? 'not-run' : sent === 'statements' ? 'rolled-back' : 'unknown'
  const { to, failure } = reply
  const dialect = dialectOfFailure(failure, reply.dialect)
  const [, , category, title] = (dialect.standardCode(failure) ?? failure.code ?? '').split('.')
  const isAmong = (codes: readonly string[]): boolean =>
    codes.includes(`${category}.${title}`) || codes.includes(`${category}.*`)
  switch (to) {
    case 'opening':
      return 'not-run'
    case 'statement':
      // The server ignores a commit that was sent behind it.
      return 'rolled-back'
    case 'commit':
      return isAmong(dialect.commitRefusals) ? 'rolled-back' : 'unknown'
    case 'statement and commit':
      if (wasForwarded(failure)) return 'unknown'
      return isAmong(dialect.commitRefusals) || isAmong(dialect.statementFailures) ? 'rolled-back' : 'unknown'
  }
}

/** A cluster member gives these codes for work that it passed on to the leader, which may have committed it. */
export function wasForwarded({ code = '' }: ServerFailure): boolean {
  return code.includes('.Statement.RemoteExecution')
}

/** The outcome of a request that commits, for a transport that knows no more than the code of its failure. */
export function outcomeOfFailedCommit(code: string | undefined, message = ''): Outcome {
  const dialect = dialects.neo4j
  return decideOutcome({ sent: 'commit', reply: { to: 'statement and commit', failure: { code, message }, dialect } })
}

type Amendment = Partial<Pick<CypherwireError, 'outcome' | 'retryable' | 'retryAfter' | 'message'>>

/** Gives a copy with other fields. One error may end several pieces of work, so none is changed once it is made. */
export function amended<E extends CypherwireError>(error: E, fields: Amendment): E {
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error))
  for (const key of Reflect.ownKeys(error)) {
    const { enumerable } = Object.getOwnPropertyDescriptor(error, key) ?? {}
    Object.defineProperty(copy, key, { value: Reflect.get(error, key), enumerable, writable: true, configurable: true })
  }
  return Object.assign(copy, fields)
}

/**
 * Gives the error that ends one piece of work. An exception from the user's own code, such as an auth provider, is
 * wrapped: it could carry no outcome, and a write that never left would then count as in doubt.
 */
export function withOutcome(error: unknown, outcome: Outcome): CypherwireError {
  if (error instanceof CypherwireError) return amended(error, { outcome })
  const detail = isError(error) ? `: ${error.message}` : ''
  return new CypherwireError(`A function given in the driver's options failed${detail}`, {
    code: 'Cypherwire.CallbackFailed',
    outcome,
    cause: error,
  })
}

/** For what ended a wait that came before anything was sent. */
export function notRun(error: unknown): CypherwireError {
  return withOutcome(error, 'not-run')
}

/** The error for cancelled work, with what became of its write. */
export function cancelled(outcome: Outcome): CypherwireError {
  return new CypherwireError('The work was cancelled', { code: 'Cypherwire.Cancelled', outcome })
}
