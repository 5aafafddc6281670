import { Cancellation, codeOf, within } from '@cypherwire/core'
import type { Lease } from './pool.js'
import type { Remote } from './remote.js'

/** Before each attempt to stop a statement. The first gives a reply that is nearly complete the time to end. */
const interruptPauses = [10, 25, 50, 100, 200, 400, 800, 1600, 3200]
/** Before each attempt to end a transaction. A request that was cut may reach the server after the first. */
const rollbackPauses = [0, 100, 400, 1500, 4000]
const ownConnectionTimeout = 3000

/**
 * Stops the statement of a request that is under way, until `reply` settles. Closing the socket would not do: the
 * server does not notice, and an auto-commit write would go on to commit.
 */
export async function interrupt(remote: Remote, reply: Promise<unknown>): Promise<void> {
  const ended = new Cancellation()
  const end = (): void => ended.cancel(over)
  reply.then(end, end)
  for (const milliseconds of interruptPauses) {
    if (!(await pause(milliseconds, ended))) return
    await ended.race(tryToStop(remote)).catch(() => {})
  }
}

async function tryToStop(remote: Remote): Promise<void> {
  const { network, server } = remote.endpoint
  // If no statement is found, it may have ended with its reply held up, and the transaction may be idle.
  const needsRollback = (remote.id !== undefined && server.wire.rollbackInterrupts) || !(await remote.terminate())
  if (needsRollback && remote.id !== undefined)
    await network.errand((lease, control) => remote.rollBack(lease, control))
}

/**
 * Ends whatever the server may still hold of a transaction. `onTried` is called once the caller has no more reason to
 * wait: from then on the attempts are a precaution, and `lease` is not used.
 */
export async function rollBack(remote: Remote, lease: Lease | undefined, onTried: () => void): Promise<void> {
  const { network } = remote.endpoint
  if (remote.id !== undefined && lease?.member?.connection.isOpen) {
    const overOwn = (limit: Cancellation): Promise<boolean> => remote.rollBack(lease, { waits: limit, flight: limit })
    if (await within(ownConnectionTimeout, () => over, undefined, overOwn).catch(() => false)) return
  }
  for (const [index, milliseconds] of rollbackPauses.entries()) {
    if (index > 0 && !(await pause(milliseconds, network.errands.terminated))) return
    try {
      if (await tryToEnd(remote)) return
      if (remote.id === undefined) onTried()
    } catch (error) {
      // With nobody listening, the transaction has died with its server.
      if (codeOf((error as Error)?.cause) === 'ECONNREFUSED') return
      if (index > 1) onTried()
    }
  }
}

async function tryToEnd(remote: Remote): Promise<boolean> {
  if (remote.id === undefined) return (await remote.terminate()) || remote.hasArrived
  if (await remote.endpoint.network.errand((lease, control) => remote.rollBack(lease, control))) return true
  // The Query API refuses to roll back a transaction whose statement is still running.
  await remote.terminate()
  return false
}

export function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(false), milliseconds)
    void work.then(() => {
      clearTimeout(timer)
      resolve(true)
    })
  })
}

const over = new Error('The wait is over')

/** Answers whether the whole time has passed. It does not keep the process alive. */
function pause(milliseconds: number, cancellation: Cancellation): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      unsubscribe()
      resolve(true)
    }, milliseconds)
    timer.unref?.()
    const unsubscribe = cancellation.subscribe(() => {
      clearTimeout(timer)
      resolve(false)
    })
  })
}
