import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { fdir } from 'fdir'
import ignore, { type Ignore } from 'ignore'
import { messageOf, ProjectError } from '../errors.js'
import { settingsIn, upwards } from './settings.js'
import { isInside, readIfPresent, shownPath } from './text-files.js'

/** What is in a project's folder, in order of path. */
export interface Listing {
  readonly folders: string[]
  /** The programs and scripts, which can hold queries. */
  readonly sources: string[]
  /** Files that have the name which `types` gives its own. */
  readonly generated: string[]
  /** Folders that are projects of their own, and were not entered. */
  readonly nested: string[]
}

export const typesFileName = 'cypherwire-queries.d.ts'
export const programFile = /(?<!\.d|\.min)\.[cm]?[jt]sx?$|\.(?:vue|svelte|astro)$/
export const scriptFile = /\.cyp(her)?$/i

const outputFolders = new Set(['dist', 'build', 'out', 'coverage'])

interface Rules {
  readonly folder: string
  readonly patterns: Ignore
}

/** A project's folder without dependencies, hidden and built files, and what git or the `exclude` setting leaves out. */
export class SourceTree {
  readonly #root: string
  readonly #rules = new Map<string, readonly Rules[]>()

  constructor(root: string) {
    this.#root = root
    const outer = upwards(root).slice(1).reverse()
    const isInRepository = outer[0] !== undefined && existsSync(join(outer[0], '.git'))
    // A project that is asked for by name is read even if the folders above it ignore it.
    const inherited = outer
      .flatMap((folder) => rulesIn(folder, isInRepository))
      .filter((rules) => !isIgnored(root + sep, [rules]))
    this.#rules.set(root, [...inherited, ...rulesIn(root, true)])
  }

  /** Whether a file or folder is part of the project. It need not exist. */
  has(path: string, isFolder = false): boolean {
    if (path === this.#root) return true
    return isInside(this.#root, path) && this.has(dirname(path), true) && this.#admits(path, isFolder)
  }

  list(isProjectRoot: (folder: string) => boolean): Listing {
    const listing: Listing = { folders: [this.#root], sources: [], generated: [], nested: [] }
    const crawler = new fdir()
      .withFullPaths()
      .withErrors()
      .filter((path) => programFile.test(path) || scriptFile.test(path) || basename(path) === typesFileName)
      .exclude((_name, path) => {
        const folder = resolve(path)
        if (!this.#admits(folder, true)) return true
        const isNested = isProjectRoot(folder)
        listing[isNested ? 'nested' : 'folders'].push(folder)
        return isNested
      })
    try {
      for (const path of crawler.crawl(this.#root).sync()) {
        if (basename(path) === typesFileName) listing.generated.push(path)
        else if (this.#admits(path, false) && isFile(path)) listing.sources.push(path)
      }
    } catch (error) {
      const { path } = error as NodeJS.ErrnoException
      if (path === undefined) throw error
      throw new ProjectError(`Cannot read ${shownPath(path)}: ${messageOf(error)}. The "exclude" setting leaves it out`)
    }
    for (const paths of Object.values(listing)) paths.sort()
    return listing
  }

  #admits(path: string, isFolder: boolean): boolean {
    const [name, parent] = [basename(path), dirname(path)]
    if (name.startsWith('.') || name === 'node_modules') return false
    if (isFolder && outputFolders.has(name) && (parent === this.#root || existsSync(join(parent, 'package.json'))))
      return false
    return !isIgnored(isFolder ? path + sep : path, this.#rulesOf(parent))
  }

  #rulesOf(folder: string): readonly Rules[] {
    if (!this.#rules.has(folder)) this.#rules.set(folder, [...this.#rulesOf(dirname(folder)), ...rulesIn(folder, true)])
    return this.#rules.get(folder) ?? []
  }
}

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile()

function rulesIn(folder: string, withGitignore: boolean): Rules[] {
  const gitignore = withGitignore ? readIfPresent(join(folder, '.gitignore')) : undefined
  return [gitignore, settingsIn(folder)?.exclude].flatMap((given) =>
    given ? { folder, patterns: ignore().add(given) } : [],
  )
}

/** As in git, the innermost file that mentions a path decides. */
function isIgnored(path: string, rules: readonly Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(path.slice(join(folder, sep).length).replaceAll(sep, '/'))
    if (ignored || unignored) return ignored
  }
  return false
}
