import { existsSync } from 'node:fs'
import { dirname, sep } from 'node:path'
import { isInside, isProjectRoot, upwards, Workspace } from '@cypherwire/project'

export interface WorkspaceEvents {
  /** Something on disk has changed, and any file's findings may have. */
  onChange(): void
  onError(error: unknown): void
}

/** The models of the projects that an editor has files of. Each follows the disk, and keeps its types files current. */
export class Workspaces {
  /** The editor's own folders. A file in one is served with all the packages there. */
  folders: readonly string[] = []
  readonly #open: Workspace[] = []
  /** By folder, for files that are in no project of the user's. */
  readonly #lone = new Map<string, Workspace>()
  readonly #events: WorkspaceEvents
  readonly #closing = new AbortController()
  readonly #watching: Promise<void>[] = []

  constructor(events: WorkspaceEvents) {
    this.#events = events
  }

  /** Throws if the project's settings cannot be read. The next call tries again. */
  of(path: string): Workspace {
    const holds = (workspace: Workspace): boolean => isInside(workspace.root.settings.root, path)
    const known = this.#lone.get(dirname(path)) ?? this.#open.find(holds)
    if (known) return known
    const start = this.folders.find((folder) => isInside(folder, path))
    // A new file may be in a folder that only its first save makes.
    const around = upwards(dirname(path)).filter((folder) => existsSync(folder))
    if (!start && (path.split(sep).includes('node_modules') || !around.some(isProjectRoot))) {
      // This may be the home folder, which is far too large to search or watch.
      const lone = new Workspace(around[0], { isUnlisted: true })
      this.#lone.set(dirname(path), lone)
      return lone
    }
    const workspace = new Workspace(start ?? around[0])
    this.#open.push(workspace)
    this.#watching.push(this.#follow(workspace).catch(this.#events.onError))
    return workspace
  }

  async close(): Promise<void> {
    this.#closing.abort()
    await Promise.all(this.#watching)
  }

  async #follow(workspace: Workspace): Promise<void> {
    for await (const _ of workspace.changes(this.#closing.signal)) {
      try {
        workspace.refresh()
        workspace.updateTypesFiles()
      } catch (error) {
        this.#events.onError(error)
      }
      this.#events.onChange()
    }
  }
}
