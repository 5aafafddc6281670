import { Cancellation, retryAfter } from '@cypherwire/core/internal'
import { isRetryableError, type Neo4jError } from '../errors.js'
import type { SessionContext } from './context.js'
import type { TransactionControl } from './transaction-control.js'

/**
 * Runs `work` in a transaction and commits, again and again while the failure is retryable. The native `write` cannot
 * do this job: here a function may end its own transaction, outlive a failed statement, or ask for a retry by throwing.
 */
export function withRetries<T>(
  begin: () => TransactionControl,
  work: (transaction: TransactionControl) => T | Promise<T>,
  { maxRetryTime, log }: SessionContext,
  signal: AbortSignal,
): Promise<T> {
  let retryFor: Error | undefined
  const attempt = async (): Promise<T> => {
    retryFor = undefined
    const transaction = begin()
    try {
      const value = await work(transaction)
      await complete(transaction)
      return value
    } catch (error) {
      // The transaction's own failure decides, whatever the function made of it.
      const failure = transaction.failure?.error ?? error
      await (transaction.isOpen ? transaction.rollback().catch(() => {}) : transaction.ended)
      if (!transaction.mayHaveStored && isRetryableError(failure)) retryFor = failure as Error
      throw error
    }
  }
  return attempt().catch((firstError) => {
    // Only a retry needs to hear of an abort.
    const cancellation = new Cancellation({ signal })
    return retryAfter(firstError, attempt, {
      maxTime: maxRetryTime,
      cancellation,
      retryFor: () => retryFor,
      onRetry: ({ attempt, error, delay }) =>
        log?.('warn', `Attempt ${attempt} failed with ${(error as Neo4jError).code}; the next is in ${delay} ms`),
    }).finally(() => cancellation.release())
  })
}

async function complete(transaction: TransactionControl): Promise<void> {
  if (transaction.isOpen) return transaction.commit()
  await transaction.ended
  // As in neo4j-driver, a function that was told of a failure and went on gives its value, with nothing committed.
  const { failure } = transaction
  if (failure && (!transaction.isFailureReported || isRetryableError(failure.error))) throw failure.error
}
