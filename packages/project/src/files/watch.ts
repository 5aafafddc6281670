import { type FSWatcher, watch } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf, ProjectError } from '../errors.js'
import { isAbsent, shownPath } from './text-files.js'

/** An editor saves a file in several steps, which are taken as one change. */
const settleTime = 15

/** Watches single folders, since Node's recursive mode would also descend into node_modules. */
export class FolderWatcher {
  readonly #isRelevant: (path: string) => boolean
  #watchers = new Map<string, FSWatcher>()
  #changed = false
  #wake: (() => void) | undefined

  constructor(isRelevant: (path: string) => boolean) {
    this.#isRelevant = isRelevant
  }

  /** Replaces the watched folders. A new one counts as a change, since it may have changed before it was watched. */
  follow(folders: Iterable<string>): void {
    // All are opened anew: a watcher stays with a deleted folder when another takes its name.
    const earlier = this.#watchers
    this.#watchers = new Map()
    try {
      for (const folder of new Set(folders)) {
        if (this.#open(folder) && !earlier.has(folder)) this.#changed = true
      }
    } finally {
      for (const watcher of earlier.values()) watcher.close()
    }
  }

  /** Resolves with true once something has changed since the last call, or with false on an abort. */
  async nextChange(signal: AbortSignal): Promise<boolean> {
    if (!this.#changed && !signal.aborted) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve
        signal.addEventListener('abort', this.#onChange)
      })
      signal.removeEventListener('abort', this.#onChange)
    }
    await sleep(settleTime)
    this.#changed = false
    return !signal.aborted
  }

  close(): void {
    this.follow([])
  }

  readonly #onChange = (): void => {
    this.#changed = true
    this.#wake?.()
  }

  #open(folder: string): boolean {
    try {
      const watcher = watch(folder, (_event, name) => {
        if (name === null || this.#isRelevant(join(folder, name))) this.#onChange()
      })
      this.#watchers.set(folder, watcher.on('error', this.#onChange))
      return true
    } catch (error) {
      if (isAbsent(error)) return false
      throw new ProjectError(`Cannot watch ${shownPath(folder)}: ${messageOf(error)}`)
    }
  }
}
