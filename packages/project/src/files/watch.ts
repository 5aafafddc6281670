import { EventEmitter, once } from 'node:events'
import { basename, dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf, ProjectError } from '../errors.js'
import { programFile, scriptFile, typesFileName } from './listing.js'

/** An editor saves a file in several steps, which are taken as one change. */
const settleTime = 15

/** Logs, caches and editors' backups change often, and cannot change the types. */
const matters = (path: string): boolean =>
  programFile.test(path) ||
  scriptFile.test(path) ||
  [typesFileName, 'package.json', '.gitignore'].includes(basename(path)) ||
  /^[jt]sconfig.*\.json$/.test(basename(path))

export interface Watched {
  readonly root: string
  hasFolder(path: string): boolean
  /** The files that the last look read or wrote, which may lie outside the root. */
  paths(): readonly string[]
}

/** Yields once the files are being watched, and again after each change, until the signal aborts. */
export async function* changesIn(watched: Watched, signal: AbortSignal): AsyncGenerator<void> {
  const { watch } = await import('chokidar')
  let known = new Set<string>()
  const watcher = watch(watched.root, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path, stats) =>
      !!stats && !known.has(path) && !(stats.isDirectory() ? watched.hasFolder(path) : matters(path)),
  })
  const changes = new EventEmitter()
  let hasChanged = true
  let failure: unknown
  const onChange = (): void => {
    hasChanged = true
    changes.emit('change')
  }
  watcher.on('all', onChange)
  // Chokidar's own events leave out a second change to a file within 50 ms.
  watcher.on('raw', (_event, name) => matters(name ?? '') && onChange())
  watcher.on('error', (error) => {
    failure = error
    onChange()
  })
  try {
    await once(watcher as unknown as EventEmitter, 'ready', { signal }).catch(() => {})
    while (!signal.aborted) {
      if (failure) throw new ProjectError(`Cannot watch the project: ${messageOf(failure)}`)
      hasChanged = false
      yield
      known = new Set(watched.paths())
      const present = watcher.getWatched()
      watcher.add([...known].filter((path) => !present[dirname(path)]?.includes(basename(path))))
      if (!hasChanged) await once(changes, 'change', { signal }).catch(() => {})
      await sleep(settleTime)
    }
  } finally {
    await watcher.close()
  }
}
