import { Cancellation, cancelled, codeOf, retrying, timing, within } from '@cypherwire/core/internal'
import { endedBy, type HttpLease } from '../client/http-client.js'
import type { ServerTransaction } from './server-transaction.js'

const notStopped = new Error('The server has not let go yet')

/** Tries until `attempt` answers true, for 6 to 13 s of pauses. It never rejects. */
async function keepTrying(
  attempt: (number: number, pause: number) => Promise<boolean>,
  cancellation: Cancellation,
): Promise<void> {
  let pause = 0
  await retrying(
    async (number) => {
      if (!cancellation.isCancelled && !(await attempt(number, pause))) throw notStopped
    },
    {
      ...timing.stopBackoff,
      maxAttempts: 11,
      maxTime: Number.POSITIVE_INFINITY,
      cancellation,
      unref: true,
      retryFor: () => notStopped,
      onRetry({ delay }) {
        pause = delay
      },
    },
  ).catch(() => {})
}

/**
 * Stops the statement of a request that is under way, until `reply` settles. Closing the socket would not do: the
 * server does not notice, and an auto-commit write would go on to commit.
 */
export async function interrupt(transaction: ServerTransaction, reply: Promise<unknown>): Promise<void> {
  const ended = new Cancellation()
  const end = (): void => ended.cancel(cancelled('unknown'))
  reply.then(end, end)
  await keepTrying(async (number) => {
    // The first pause gives a reply that is nearly complete the time to end.
    if (number > 1) await ended.race(tryToInterrupt(transaction))
    return false
  }, ended)
}

async function tryToInterrupt(transaction: ServerTransaction): Promise<void> {
  const { client, server } = transaction.endpoint
  // If no statement is found, it may have ended with its reply held up, and the transaction may be idle.
  const needsRollback =
    (transaction.id !== undefined && server.api.rollbackInterrupts) || !(await transaction.terminate())
  if (needsRollback && transaction.id !== undefined) {
    await client.onControlConnection((lease, control) => transaction.rollBack(lease, control))
  }
}

/**
 * Ends whatever the server may still hold of a transaction. `onTried` is called once the caller has no more reason to
 * wait: from then on the attempts are a precaution, and `lease` is not used.
 */
export async function rollBack(
  transaction: ServerTransaction,
  lease: HttpLease | undefined,
  onTried: () => void,
): Promise<void> {
  if (transaction.id !== undefined && lease?.slot.connection?.isOpen) {
    const attempt = (limit: Cancellation): Promise<boolean> => transaction.rollBack(lease, endedBy(limit))
    if (await within(timing.rollbackTimeout, () => cancelled('unknown'), undefined, attempt).catch(() => false)) return
  }
  await keepTrying(async (_, pause) => {
    try {
      if (await tryToEnd(transaction)) return true
      if (transaction.id === undefined) onTried()
    } catch (error) {
      // With nobody listening, the transaction has died with its server.
      if (codeOf((error as Error)?.cause) === 'ECONNREFUSED') return true
      // The caller has waited long enough for a server that cannot be asked.
      if (pause >= timing.unreachableWait) onTried()
    }
    return false
  }, transaction.endpoint.client.controlPool.terminated)
}

async function tryToEnd(transaction: ServerTransaction): Promise<boolean> {
  if (transaction.id === undefined) return (await transaction.terminate()) || transaction.hasArrived
  const { client } = transaction.endpoint
  if (await client.onControlConnection((lease, control) => transaction.rollBack(lease, control))) return true
  // The Query API refuses to roll back a transaction whose statement is still running.
  await transaction.terminate()
  return false
}
