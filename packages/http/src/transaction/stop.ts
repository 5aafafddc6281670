import { Cancellation, cancelled, codeOf, sleep, timing, within } from '@cypherwire/core/internal'
import { endedBy, type HttpLease } from '../client/http-client.js'
import type { ServerTransaction } from './server-transaction.js'

/**
 * Stops the statement of a request that is under way, until `reply` settles. Closing the socket would not do: the
 * server does not notice, and an auto-commit write would go on to commit.
 */
export async function interrupt(transaction: ServerTransaction, reply: Promise<unknown>): Promise<void> {
  const ended = new Cancellation()
  const end = (): void => ended.cancel(cancelled('unknown'))
  reply.then(end, end)
  // The first delay gives a reply that is nearly complete the time to end.
  for (const delay of timing.stopDelays) {
    await sleep(delay, ended, 'background')
    if (ended.isCancelled) return
    await ended.race(tryToInterrupt(transaction)).catch(() => {})
  }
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
  const { terminated } = transaction.endpoint.client.controlPool
  for (const delay of [0, ...timing.stopDelays]) {
    if (delay > 0) await sleep(delay, terminated, 'background')
    if (terminated.isCancelled) return
    try {
      if (await tryToEnd(transaction)) return
      if (transaction.id === undefined) onTried()
    } catch (error) {
      // With nobody listening, the transaction has died with its server.
      if (codeOf((error as Error)?.cause) === 'ECONNREFUSED') return
      // The caller has waited long enough for a server that cannot be asked.
      if (delay >= timing.unreachableWait) onTried()
    }
  }
}

async function tryToEnd(transaction: ServerTransaction): Promise<boolean> {
  if (transaction.id === undefined) return (await transaction.terminate()) || transaction.hasArrived
  const { client } = transaction.endpoint
  if (await client.onControlConnection((lease, control) => transaction.rollBack(lease, control))) return true
  // The Query API refuses to roll back a transaction whose statement is still running.
  await transaction.terminate()
  return false
}
