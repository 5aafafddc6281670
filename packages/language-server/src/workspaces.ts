import { isInside, Workspace } from '@cypherwire/project'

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
  readonly #events: WorkspaceEvents
  readonly #closing = new AbortController()
  readonly #watching: Promise<void>[] = []

  constructor(events: WorkspaceEvents) {
    this.#events = events
  }

  /** Throws if the project's settings cannot be read. The next call tries again. */
  of(path: string): Workspace {
    const holds = (workspace: Workspace): boolean => isInside(workspace.root.settings.root, path)
    const known = this.#open.find(holds)
    if (known) return known
    const workspace = new Workspace(this.folders.find((folder) => isInside(folder, path)) ?? path)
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
