import { existsSync } from 'node:fs'
import { lstat, mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { withLock } from './lock.js'

const progressInterval = 5_000

/** What the caller of a download gives. */
export interface DownloadOptions {
  signal?: AbortSignal | undefined
  onProgress?: ((message: string) => void) | undefined
}

export interface Download {
  /** For messages, such as `Neo4j 5.26.30`. */
  name: string
  /** Its place in the cache. */
  path: string
  /** Fills a scratch folder, and names the part of it to keep. */
  fetch(scratch: string): Promise<string>
}

export function cachePath(path: string): string {
  const { NEO4J_CACHE, XDG_CACHE_HOME } = process.env
  return resolve(NEO4J_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'neo4j-jars'), path)
}

/** Gives a folder of the cache, which appears whole or not at all. Processes that ask together download it once. */
export async function cachedFolder(download: Download, options: DownloadOptions): Promise<string> {
  const folder = cachePath(download.path)
  if (existsSync(folder)) return folder

  await mkdir(dirname(folder), { recursive: true })
  await withLock(folder, options.signal, async () => {
    if (!existsSync(folder)) await fill(folder, download, options)
  })
  return folder
}

async function fill(folder: string, download: Download, { onProgress = toStderr }: DownloadOptions): Promise<void> {
  const scratch = await mkdtemp(`${folder}-fetching-`)
  let isDone = false
  // Each package client reports in its own way, and all of them fill the folder.
  const ticker = setInterval(async () => {
    const megabytes = Math.round((await bytesIn(scratch)) / 1e6)
    if (!isDone) onProgress(`Downloading ${download.name}: ${megabytes} MB on disk`)
  }, progressInterval)
  try {
    onProgress(`Downloading ${download.name} into ${folder}`)
    await rename(await download.fetch(scratch), folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error
    })
  } finally {
    isDone = true
    clearInterval(ticker)
    await rm(scratch, { recursive: true, force: true })
  }
}

export function toStderr(message: string): void {
  process.stderr.write(`${message}\n`)
}

/** Files come and go during a download, so one that cannot be read counts as empty. */
async function bytesIn(folder: string): Promise<number> {
  let bytes = 0
  for (const name of await readdir(folder, { recursive: true }).catch(() => [])) {
    bytes += (await lstat(join(folder, name)).catch(() => undefined))?.size ?? 0
  }
  return bytes
}
