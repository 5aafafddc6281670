import { isRetryableError, type Neo4jError } from '../errors.js'
import type { Loose } from '../loose.js'
import type { SessionContext } from './context.js'
import type { TransactionControl } from './transaction-control.js'

const firstDelay = 40
const longestDelay = 2000

/**
 * Runs `work` in a transaction and commits, again and again while the failure is retryable. The native `write` cannot
 * do this job: here a function may end its own transaction, outlive a failed statement, or ask for a retry by throwing.
 */
export async function withRetries<T>(
  begin: () => TransactionControl,
  work: (transaction: TransactionControl) => T | Promise<T>,
  { maxRetryTime, log }: SessionContext,
  signal: AbortSignal,
): Promise<T> {
  let giveUpAt: number | undefined
  for (let attempt = 1; ; attempt++) {
    const transaction = begin()
    try {
      const value = await work(transaction)
      await complete(transaction)
      return value
    } catch (error) {
      // The transaction's own failure decides, whatever the function made of it.
      const failure = transaction.failure?.error ?? error
      await (transaction.isOpen ? transaction.rollback().catch(() => {}) : transaction.ended)
      if (signal.aborted || transaction.mayHaveStored || !isRetryableError(failure)) throw error

      giveUpAt ??= performance.now() + maxRetryTime
      const left = giveUpAt - performance.now()
      const { code, cause } = failure as Neo4jError
      const asked: number = (cause as Loose)?.retryAfter ?? 0
      if (left <= asked) throw error
      const backoff = Math.min(firstDelay * 2 ** (attempt - 1), longestDelay) * (0.5 + Math.random() / 2)
      const delay = Math.round(Math.min(Math.max(backoff, asked), left))
      log?.('warn', `Attempt ${attempt} failed with ${code}; the next is in ${delay} ms`)
      await sleep(delay, signal)
    }
  }
}

async function complete(transaction: TransactionControl): Promise<void> {
  if (transaction.isOpen) return transaction.commit()
  await transaction.ended
  // As in neo4j-driver, a function that was told of a failure and went on gives its value, with nothing committed.
  const { failure } = transaction
  if (failure && (!transaction.isFailureReported || isRetryableError(failure.error))) throw failure.error
}

function sleep(delay: number, signal: AbortSignal): Promise<void> {
  return untilAborted(signal, (resolve) => {
    const timer = setTimeout(resolve, delay)
    return () => clearTimeout(timer)
  })
}

/** A promise that rejects with the signal's reason if that comes first. `start` may give a function that stops it. */
export function untilAborted<T>(
  signal: AbortSignal,
  start: (resolve: (value: T) => void, reject: (error: unknown) => void) => (() => void) | undefined,
): Promise<T> {
  let abort = (): void => {}
  return new Promise<T>((resolve, reject) => {
    signal.throwIfAborted()
    const stop = start(resolve, reject)
    abort = () => {
      stop?.()
      reject(signal.reason)
    }
    signal.addEventListener('abort', abort)
  }).finally(() => signal.removeEventListener('abort', abort))
}
