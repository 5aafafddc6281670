import type { TextFile } from '../files/text-files.js'
import { Module } from './module.js'

/** Parses each version of a file once. */
export class Modules {
  readonly #current = new Map<string, Module>()
  readonly #lastReadable = new Map<string, Module>()

  of(file: TextFile): Module {
    const known = this.#current.get(file.path)
    if (known?.file === file) return known
    const module = new Module(file)
    this.#current.set(file.path, module)
    if (!module.failure) this.#lastReadable.set(file.path, module)
    return module
  }

  /** A file that is half typed still exports what it last did, so that the types of other files do not come and go. */
  readable(file: TextFile): Module {
    const module = this.of(file)
    return this.#lastReadable.get(file.path) ?? module
  }

  commentsOf(file: TextFile): Module['comments'] {
    const readable = this.#lastReadable.get(file.path)
    return (readable?.file === file ? readable : this.of(file)).comments
  }

  forget(path: string): void {
    this.#current.delete(path)
    this.#lastReadable.delete(path)
  }
}
