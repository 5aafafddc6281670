import { ClientError, ConnectionError, type CypherwireError, ProtocolError, ServerError } from '@cypherwire/core'
import { standardCodeOf } from '@cypherwire/core/internal'
import type { Address } from '../socket/address.js'

export interface Failure {
  readonly address: Address
  readonly error: CypherwireError
}

/** A router gave a useless table. That says nothing about its other work. */
export const noUsableTable = 'Cypherwire.NoUsableTable'

const faultsOfTheRequest = new Set([
  'Neo.ClientError.Database.DatabaseNotFound',
  'Neo.ClientError.Request.Invalid',
  'Neo.ClientError.Statement.ArgumentError',
  'Neo.ClientError.Statement.TypeError',
  'Neo.ClientError.Transaction.InvalidBookmark',
  'Neo.ClientError.Transaction.InvalidBookmarkMixture',
])

// These say nothing about the server's health.
const faultsOfTheDriver = new Set(['Cypherwire.AuthTimeout', 'Cypherwire.Closed', 'Cypherwire.PoolTimeout'])

/** Whether another server might do better. If not, the fault is the caller's, and every server would say the same. */
export function isServersFault(error: unknown): error is CypherwireError {
  if (error instanceof ConnectionError) return !faultsOfTheDriver.has(error.code)
  if (error instanceof ProtocolError) return true
  if (!(error instanceof ServerError)) return false
  const code = standardCodeOf(error)
  return code.includes('.Security.') ? code.endsWith('.AuthorizationExpired') : !faultsOfTheRequest.has(code)
}

export function isPoolTimeout(error: unknown): boolean {
  return error instanceof ConnectionError && error.code === 'Cypherwire.PoolTimeout'
}

export function isUnreachable(error: unknown): boolean {
  return error instanceof ConnectionError && isServersFault(error) && error.code !== noUsableTable
}

/** Whether a failure to get a connection is a reason to try another member. */
export function isOutOfService(error: unknown): error is CypherwireError {
  return isServersFault(error) && !(error instanceof ClientError)
}

export function isNotLeader(error: CypherwireError): boolean {
  const code = standardCodeOf(error)
  return code === 'Neo.ClientError.Cluster.NotALeader' || code === 'Neo.ClientError.General.ForbiddenOnReadOnlyDatabase'
}

/** Neo4j 4.4 files this under `Database`, and later versions under `General`. */
export function isDatabaseUnavailable(error: CypherwireError): boolean {
  return /^Neo\.TransientError\.(General|Database)\.DatabaseUnavailable$/.test(standardCodeOf(error))
}

export function describeDatabase(database: string | undefined): string {
  return database === undefined ? 'the home database' : `the database '${database}'`
}

/** One error with a line for each server. It is retryable unless each of them has failed for good. */
export function allFailed(headline: string, code: string, failures: readonly Failure[]): ConnectionError {
  const errors = failures.map(({ error }) => error)
  const lines = failures.map(({ address, error }) => `\n  ${address.key}: ${error.message.replaceAll('\n', '\n    ')}`)
  return new ConnectionError(`${headline}:${lines.join('')}`, {
    code,
    retryable: errors.some((error) => error.retryable),
    cause: new AggregateError(errors, 'The failure of each server'),
  })
}
