import { setTimeout as sleep } from 'node:timers/promises'

const pollInterval = 100

/** Does work that one process at a time may do. The lock of a process that was killed runs out. */
export async function withLock<T>(path: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  const release = await acquire(path, signal)
  return work().finally(() => release().catch(() => {}))
}

async function acquire(path: string, signal: AbortSignal | undefined): Promise<() => Promise<void>> {
  const { default: lockfile } = await import('proper-lockfile')
  // A lost lock costs at worst a second download or a second server.
  const options = { realpath: false, stale: 30_000, onCompromised: () => {} }
  for (;;) {
    signal?.throwIfAborted()
    try {
      return await lockfile.lock(path, options)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error
      await sleep(pollInterval)
    }
  }
}
