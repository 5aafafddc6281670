import { dirname, join, resolve } from 'node:path'
import { readIfPresent, type TextFile } from '../files/text-files.js'
import type { CompilerLayout } from '../files/tsconfig.js'
import { Module } from './module.js'

const extensions = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs']

/** The programs of a project as they are now. Each is parsed when first needed, unless `earlier` has the same text. */
export class Modules {
  readonly texts = new Map<string, string>()
  readonly #layout: CompilerLayout
  readonly #parsed = new Map<string, Module>()
  readonly #lastReadable = new Map<string, Module>()
  readonly #imports = new Map<string, Module | undefined>()

  constructor(paths: readonly string[], layout: CompilerLayout, earlier?: Modules) {
    this.#layout = layout
    for (const path of paths) {
      const text = readIfPresent(path)
      if (text === undefined) continue
      this.texts.set(path, text)
      const parsed = earlier ? earlier.#parsed.get(path) : undefined
      if (parsed?.text === text) this.#parsed.set(path, parsed)
      else if (parsed && !parsed.failure) this.#lastReadable.set(path, parsed)
    }
  }

  /** A file that is half typed keeps the queries that it last had, so that its types do not come and go. */
  at(path: string): Module {
    if (!this.#parsed.has(path)) {
      const module = new Module({ path, text: this.texts.get(path) ?? '' })
      this.#parsed.set(path, (module.failure && this.#lastReadable.get(path)) || module)
    }
    return this.#parsed.get(path) as Module
  }

  /** Undefined for a module that is not a file of the project. */
  imported(specifier: string, importer: TextFile): Module | undefined {
    const key = `${importer.path}\0${specifier}`
    if (!this.#imports.has(key)) {
      const bases = specifier.startsWith('.') ? [specifier] : this.#layout.aliases(specifier)
      const candidates = bases.flatMap((base) => candidatesFor(resolve(dirname(importer.path), base)))
      const path = candidates.find((candidate) => this.texts.has(candidate))
      this.#imports.set(key, path === undefined ? undefined : this.at(path))
    }
    return this.#imports.get(key)
  }
}

/** TypeScript imports `a.ts` as `a.js`, and a bundler also as `a`. */
function candidatesFor(path: string): string[] {
  return [
    path.replace(/\.([cm]?)jsx?$/, '.$1ts'),
    path.replace(/\.jsx?$/, '.tsx'),
    path,
    ...extensions.map((extension) => path + extension),
    ...extensions.map((extension) => join(path, `index${extension}`)),
  ]
}
