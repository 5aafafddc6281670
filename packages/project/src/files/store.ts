import { readIfPresent, type TextFile } from './text-files.js'

/** The files that have been read, under an editor's unsaved texts. A file stays one object until its text changes. */
export class FileStore {
  readonly #files = new Map<string, TextFile | undefined>()
  readonly #overlays = new Map<string, string>()

  get paths(): string[] {
    return [...this.#files.keys()]
  }

  /** The unsaved texts, by path. */
  get overlays(): [path: string, text: string][] {
    return [...this.#overlays]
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

  /** Gives whether the file has changed. */
  reload(path: string): boolean {
    const text = this.#overlays.get(path) ?? readIfPresent(path)
    const hasChanged = text !== this.#files.get(path)?.text
    if (hasChanged || text === undefined) this.#files.set(path, text === undefined ? undefined : { path, text })
    return hasChanged
  }

  /** Reloads all, and gives the paths that have no file now. */
  reloadAll(): string[] {
    for (const path of this.paths) this.reload(path)
    const absent = this.paths.filter((path) => !this.#files.get(path))
    for (const path of absent) this.#files.delete(path)
    return absent
  }
}
