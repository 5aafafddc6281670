import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { messageOf, ProjectError } from '../errors.js'
import { defaultSchemaPath, type Settings } from './settings.js'
import { isAbsent, readIfPresent, shownPath } from './text-files.js'

/** The files of a project that can hold queries, in order of path. */
export interface Listing {
  readonly folders: string[]
  readonly programs: string[]
  readonly scripts: string[]
  /** Files that have the name which `types` gives its own. */
  readonly generated: string[]
}

export const typesFileName = 'cypherwire-queries.d.ts'
export const programFile = /(?<!\.d|\.min)\.[cm]?[jt]sx?$/
export const scriptFile = /\.cyp(her)?$/i

const outputFolders = new Set(['dist', 'build', 'out', 'coverage'])

interface Exclusion {
  readonly folder: string
  readonly patterns: Ignore
}

/** Leaves out dependencies, hidden and built files, what git ignores, and projects with a schema of their own. */
export function listProject({ root, schemaPath, exclude }: Settings): Listing {
  const listing: Listing = { folders: [], programs: [], scripts: [], generated: [] }

  function visit(folder: string, inherited: readonly Exclusion[]): void {
    const entries = entriesOf(folder)
    const has = (wanted: string): boolean => entries.some(({ name }) => name === wanted)
    const ownSchema = join(folder, defaultSchemaPath)
    if (folder !== root && has('neo4j') && ownSchema !== schemaPath && existsSync(ownSchema)) return
    listing.folders.push(folder)
    const isPackage = folder === root || has('package.json')
    const gitignore = has('.gitignore') ? readIfPresent(join(folder, '.gitignore')) : undefined
    const exclusions = gitignore ? [...inherited, { folder, patterns: ignore().add(gitignore) }] : inherited

    for (const entry of entries) {
      const { name } = entry
      const path = join(folder, name)
      if (name.startsWith('.') || name === 'node_modules' || path === schemaPath) continue
      if (entry.isDirectory()) {
        if (!(isPackage && outputFolders.has(name)) && !isExcluded(path + sep, exclusions)) visit(path, exclusions)
      } else if (name === typesFileName) listing.generated.push(path)
      else if (programFile.test(name) || scriptFile.test(name)) {
        const isFile = entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile()
        if (isFile && !isExcluded(path, exclusions)) listing[scriptFile.test(name) ? 'scripts' : 'programs'].push(path)
      }
    }
  }

  visit(root, exclude.length > 0 ? [{ folder: root, patterns: ignore().add(exclude) }] : [])
  return listing
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch (error) {
    if (isAbsent(error)) return []
    throw new ProjectError(`Cannot read ${shownPath(folder)}: ${messageOf(error)}. The "exclude" setting leaves it out`)
  }
}

/** As in git, the innermost file that mentions a path decides. */
function isExcluded(path: string, exclusions: readonly Exclusion[]): boolean {
  for (const { folder, patterns } of exclusions.toReversed()) {
    const { ignored, unignored } = patterns.test(path.slice(join(folder, sep).length).replaceAll(sep, '/'))
    if (ignored || unignored) return ignored
  }
  return false
}
