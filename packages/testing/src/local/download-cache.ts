import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

/**
 * Gives a folder of the cache, which appears whole or not at all. The first time, `download` fills a scratch folder, and
 * names the part of it to keep.
 */
export async function cachedFolder(
  path: string,
  download: (scratch: string) => Promise<string>,
  signal: AbortSignal | undefined,
): Promise<string> {
  const { NEO4J_CACHE, XDG_CACHE_HOME } = process.env
  const cache = resolve(NEO4J_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'neo4j-jars'))
  const folder = join(cache, path)
  if (existsSync(folder)) return folder

  await mkdir(dirname(folder), { recursive: true })
  // One lock for all versions, since they share Maven's local repository, which is not safe for two writers.
  const release = await lockFolder(cache, signal)
  try {
    if (!existsSync(folder)) await fill(folder, download)
    return folder
  } finally {
    await release()
  }
}

async function fill(folder: string, download: (scratch: string) => Promise<string>): Promise<void> {
  const scratch = await mkdtemp(`${folder}-fetching-`)
  try {
    await rename(await download(scratch), folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error
    })
  } finally {
    await rm(scratch, { recursive: true, force: true })
  }
}

async function lockFolder(folder: string, signal: AbortSignal | undefined): Promise<() => Promise<void>> {
  const { default: lockfile } = await import('proper-lockfile')
  // A lost lock costs at worst a second download, since the result is moved into place in one step.
  const options = { lockfilePath: join(folder, 'fetch.lock'), stale: 30_000, onCompromised: () => {} }
  for (;;) {
    signal?.throwIfAborted()
    try {
      const release = await lockfile.lock(folder, options)
      return () => release().catch(() => {})
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error
      await sleep(250)
    }
  }
}
