import { existsSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { candidatesFor, specifiersIn } from './files/imports.js'
import { isFile, programFile } from './files/listing.js'
import {
  defaultSchemaPath,
  isProjectRoot,
  loadSettings,
  type SettingOverrides,
  settingsIn,
  upwards,
} from './files/settings.js'
import type { FileStore } from './files/store.js'
import { isInside, readIfPresent, type TextFile } from './files/text-files.js'
import { Project } from './project.js'

const specifiersByFile = new WeakMap<TextFile, string[]>()

export function specifiersOf(file: TextFile): string[] {
  if (!specifiersByFile.has(file))
    specifiersByFile.set(file, programFile.test(file.path) ? specifiersIn(file.text) : [])
  return specifiersByFile.get(file) ?? []
}

/** Which project each file belongs to, and which file each import names. It holds until a file comes or goes. */
export class Projects {
  readonly root: Project
  readonly #overrides: SettingOverrides
  readonly #store: FileStore
  readonly #byFolder = new Map<string, Project | undefined>()
  readonly #imports = new WeakMap<TextFile, Map<string, string | undefined>>()

  constructor(path: string | undefined, overrides: SettingOverrides, store: FileStore) {
    this.#overrides = overrides
    this.#store = store
    this.root = new Project(loadSettings(path, overrides), store, this.#isProjectRoot)
    this.#byFolder.set(this.root.settings.root, this.root)
  }

  /** A project and those in its folder. */
  within(project: Project = this.root): Project[] {
    return [project, ...project.listing.nested.flatMap((folder) => this.within(this.#inFolder(folder) as Project))]
  }

  /** Undefined for a file that is in no package. */
  of(path: string): Project | undefined {
    return this.#inFolder(dirname(path))
  }

  /** The project at the top of the npm, Yarn or pnpm workspace that holds this one. */
  topOf(project: Project): Project {
    const top = upwards(project.settings.root).find(
      (folder) =>
        existsSync(join(folder, 'pnpm-workspace.yaml')) ||
        readIfPresent(join(folder, 'package.json'))?.includes('"workspaces"'),
    )
    return (top && this.#inFolder(top)) || project
  }

  readonly imported = (specifier: string, importer: TextFile): TextFile | undefined => {
    const known = this.#imports.get(importer) ?? new Map<string, string | undefined>()
    this.#imports.set(importer, known)
    if (!known.has(specifier)) known.set(specifier, this.#resolve(specifier, importer.path))
    const path = known.get(specifier)
    return path === undefined ? undefined : this.#store.read(path)
  }

  filesOf(project: Project): TextFile[] {
    return project.sources.flatMap((path) => this.#store.read(path) ?? [])
  }

  /** The other projects whose sources this one imports. */
  importedBy(project: Project): Project[] {
    const others = new Set(
      this.filesOf(project)
        .flatMap((file) => specifiersOf(file).flatMap((specifier) => this.imported(specifier, file) ?? []))
        .map(({ path }) => this.of(path)),
    )
    return [...others].filter((other): other is Project => other !== undefined && other !== project)
  }

  /** A project, and all whose sources it imports, also through others. */
  withImported(start: readonly Project[]): Project[] {
    const found = new Set(start)
    for (const project of found) for (const other of this.importedBy(project)) found.add(other)
    return [...found]
  }

  #resolve(specifier: string, importer: string): string | undefined {
    // A checkout of the driver may be linked in, whose source says less than its name.
    if (/^(?:@?cypherwire|neo4j-driver)(?:\/|$)|^node:/.test(specifier)) return undefined
    for (const path of candidatesFor(specifier, importer, (this.of(importer) ?? this.root).layout)) {
      if (programFile.test(path) && isFile(path) && this.of(path)?.reads(path)) return path
    }
    return undefined
  }

  #inFolder(folder: string): Project | undefined {
    if (!this.#byFolder.has(folder)) {
      const parent = dirname(folder)
      const isDependency = folder.replace(this.root.settings.root, '').split(sep).includes('node_modules')
      const project = isDependency
        ? undefined
        : this.#isProjectRoot(folder)
          ? this.#open(folder)
          : parent === folder
            ? undefined
            : this.#inFolder(parent)
      this.#byFolder.set(folder, project)
    }
    return this.#byFolder.get(folder)
  }

  /** Where `out` names one types file for all, a package is apart only if it has a schema file or settings of its own. */
  readonly #isProjectRoot = (folder: string): boolean => {
    const { root, typesPath, schemaPath } = this.root.settings
    if (!isProjectRoot(folder)) return false
    if (!isInside(root, folder)) return true
    const ownSchema = join(folder, defaultSchemaPath)
    if (existsSync(ownSchema) && ownSchema !== schemaPath) return true
    return existsSync(join(folder, 'package.json')) && (!typesPath || settingsIn(folder) !== undefined)
  }

  #open(folder: string): Project {
    const { schema, integers } = this.#overrides
    const hasOwnSchema = existsSync(join(folder, defaultSchemaPath)) || settingsIn(folder)?.schema !== undefined
    return new Project(
      loadSettings(folder, { integers, schema: hasOwnSchema ? undefined : schema }),
      this.#store,
      this.#isProjectRoot,
    )
  }
}
