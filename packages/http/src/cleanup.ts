import { Cancellation, codeOf } from '@cypherwire/core'
import type { Lease } from './pool.js'
import type { Remote } from './remote.js'

/** Before each attempt to stop a statement. The first gives a reply that is nearly complete the time to end. */
const interruptPauses = [10, 25, 50, 100, 200, 400, 800, 1600, 3200]
/** Before each attempt to end a transaction. A request that was cut may reach the server after the first. */
const rollbackPauses = [0, 100, 400, 1500, 4000]

/**
 * Stops the statement of a request that is under way, until `reply` settles. Closing the socket would not do: the
 * server does not notice, and an auto-commit write would go on to commit.
 */
export async function interrupt(remote: Remote, reply: Promise<unknown>): Promise<void> {
  const { network, server } = remote.endpoint
  const ended = new Cancellation()
  const end = (): void => ended.cancel(over)
  reply.then(end, end)
  for (const milliseconds of interruptPauses) {
    if (!(await pause(milliseconds, ended))) return
    const attempt =
      remote.id !== undefined && server.wire.rollbackInterrupts
        ? network.errand((lease, control) => remote.endpoint.rollBack(lease, remote, control))
        : remote.terminate()
    await ended.race(attempt).catch(() => {})
  }
}

/**
 * Ends whatever the server may still hold of a transaction. `onTried` is called once the caller has no more reason to
 * wait: from then on the attempts are a precaution, and `lease` is not used.
 */
export async function rollBack(remote: Remote, lease: Lease | undefined, onTried: () => void): Promise<void> {
  const { network } = remote.endpoint
  if (remote.id !== undefined && lease?.member?.connection.isOpen) {
    const control = { waits: network.pool.terminated, flight: network.pool.terminated }
    if (await remote.rollBack(lease, control).catch(() => false)) return
  }
  for (const [index, milliseconds] of rollbackPauses.entries()) {
    if (index > 0 && !(await pause(milliseconds, network.errands.terminated))) return
    try {
      if (await tryToEnd(remote)) return
      if (remote.id === undefined) onTried()
    } catch (error) {
      // With nobody listening, the transaction has died with its server.
      if (codeOf((error as Error)?.cause) === 'ECONNREFUSED') return
      if (index > 0) onTried()
    }
  }
}

async function tryToEnd(remote: Remote): Promise<boolean> {
  if (remote.id === undefined) return remote.terminate()
  if (await remote.endpoint.network.errand((lease, control) => remote.rollBack(lease, control))) return true
  // The Query API refuses to roll back a transaction whose statement is still running.
  await remote.terminate()
  return false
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
