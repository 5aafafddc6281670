import type { ServerFailure } from '../api/server-error.js'
import type { ServerInfo } from '../api/summary.js'

/** How one kind of server differs from the others. */
export interface ServerDialect {
  /** Whether this reply to a commit proves that nothing was stored. Servers send client errors for stored writes too. */
  refusesCommit(failure: ServerFailure): boolean
  /** Whether only a statement can fail in this way, and never its commit. */
  failsStatement(failure: ServerFailure): boolean
  /** Whether an auto-commit statement commits only once its rows are asked for, so that a failed RUN stored nothing. */
  readonly commitsAfterRows: boolean
  /** Whether RESET overtakes running work. Where it waits its turn, only closing the connection stops that work. */
  readonly resetInterrupts: boolean
}

/** Codes are listed without their vendor and class, since versions disagree about the class. */
function codeAmong(...names: readonly string[]): (failure: ServerFailure) => boolean {
  return ({ code = '' }) => {
    const [, , category, title] = code.split('.')
    return names.includes(`${category}.${title}`) || names.includes(`${category}.*`)
  }
}

const neo4j: ServerDialect = {
  refusesCommit: codeAmong(
    'Cluster.NotALeader',
    'Data.DataUnsupportedByStoreFormat',
    'General.ForbiddenOnReadOnlyDatabase',
    'General.MemoryPoolOutOfMemoryError',
    'General.TransactionMemoryLimit',
    'General.TransactionOutOfMemoryError',
    'General.WriteOnReadOnlyAccessDatabase',
    'Schema.ConstraintValidationFailed',
    'Schema.ConstraintViolation',
    'Security.*',
    'Statement.ConstraintVerificationFailed',
    'Transaction.ConstraintsChanged',
    'Transaction.DeadlockDetected',
    'Transaction.LockAcquisitionTimeout',
    'Transaction.LockClientStopped',
    'Transaction.Outdated',
    'Transaction.Terminated',
    'Transaction.TransactionHookFailed',
    'Transaction.TransactionMarkedAsFailed',
    'Transaction.TransactionTimedOut',
    'Transaction.TransactionTimedOutClientConfiguration',
    'Transaction.TransactionValidationFailed',
  ),
  failsStatement: codeAmong(
    'Database.DatabaseLimitReached',
    'Database.DatabaseNotFound',
    'Database.ExistingAliasFound',
    'Database.ExistingDatabaseFound',
    'Fabric.AccessMode',
    'General.InvalidArguments',
    'Procedure.*',
    'Request.NoThreadsAvailable',
    'Schema.*',
    'Statement.*',
    'Transaction.BookmarkTimeout',
    'Transaction.ForbiddenDueToTransactionType',
    'Transaction.InvalidBookmark',
    'Transaction.InvalidBookmarkMixture',
    'Transaction.MaximumTransactionLimitReached',
    'Transaction.TransactionStartFailed',
  ),
  commitsAfterRows: true,
  resetInterrupts: true,
}

// Memgraph has one code for each class of failure, so only the text tells them apart.
const memgraph: ServerDialect = {
  refusesCommit: ({ message }) => /constraint violation|conflicting transactions|serialization error/i.test(message),
  failsStatement: ({ code = '', message }) => code.includes('.ClientError.') && !/commit|replica/i.test(message),
  commitsAfterRows: true,
  resetInterrupts: false,
}

/** The built-in dialects, by name. */
export const dialects: Readonly<Record<ServerInfo['dialect'], ServerDialect>> = { neo4j, memgraph }
