import { readIfPresent, type TextFile } from './text-files.js'

/** The files that have been read, under an editor's unsaved texts. A file stays one object until its text changes. */
export class FileStore {
  readonly #files = new Map<string, TextFile | undefined>()
  readonly #overlays = new Map<string, string>()

  get paths(): string[] {
    return [...this.#files.keys()]
  }

  read(path: string): TextFile | undefined {
    if (!this.#files.has(path)) this.reload(path)
    return this.#files.get(path)
  }

  /** Without a text, the file on disk counts again. Either takes effect at the next `reload`. */
  setOverlay(path: string, text: string | undefined): void {
    if (text === undefined) this.#overlays.delete(path)
    else this.#overlays.set(path, text)
  }

  reload(path: string): 'same' | 'edited' | 'added or removed' {
    const before = this.#files.get(path)
    const text = this.#overlays.get(path) ?? readIfPresent(path)
    const isSame = text === before?.text
    this.#files.set(path, isSame ? before : text === undefined ? undefined : { path, text })
    return isSame ? 'same' : before && text !== undefined ? 'edited' : 'added or removed'
  }

  /** Reloads all, and gives the paths that have no file now. */
  reloadAll(): string[] {
    const absent = this.paths.filter((path) => this.reload(path) && !this.#files.get(path))
    for (const path of absent) this.#files.delete(path)
    return absent
  }
}
