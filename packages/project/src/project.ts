import { join, sep } from 'node:path'
import type { Schema } from '@cypherwire/analyzer'
import { type Listing, programFile, SourceTree, scriptFile, typesFileName } from './files/listing.js'
import { DamagedSchema, missingSchema, parseSchemaFile, type SchemaFile } from './files/schema-file.js'
import type { Settings } from './files/settings.js'
import type { FileStore } from './files/store.js'
import type { TextFile } from './files/text-files.js'
import { type CompilerLayout, readCompilerLayout } from './files/tsconfig.js'

const parsedSchemas = new WeakMap<TextFile, SchemaFile | DamagedSchema>()

/** One package of a workspace: its settings, its files, its schema file and the place of its types file. */
export class Project {
  readonly settings: Settings
  readonly tree: SourceTree
  readonly layout: CompilerLayout
  readonly #store: FileStore
  readonly #isProjectRoot: (folder: string) => boolean
  #listing: Listing | undefined

  constructor(settings: Settings, store: FileStore, isProjectRoot: (folder: string) => boolean) {
    this.settings = settings
    this.tree = new SourceTree(settings.root)
    this.layout = readCompilerLayout(settings.root)
    this.#store = store
    this.#isProjectRoot = isProjectRoot
  }

  get listing(): Listing {
    if (this.settings.isUnlisted) return { folders: [this.settings.root], sources: [], generated: [], nested: [] }
    this.#listing ??= this.tree.list(this.#isProjectRoot)
    return this.#listing
  }

  get sources(): string[] {
    return this.listing.sources.filter((path) => path !== this.settings.schemaPath)
  }

  /** Whether queries are looked for in a file at this path. */
  reads(path: string): boolean {
    return (programFile.test(path) || scriptFile.test(path)) && path !== this.settings.schemaPath && this.tree.has(path)
  }

  /** Undefined if there is none, or if it is damaged. Throws if a setting names one that is not there. */
  get schemaFile(): SchemaFile | undefined {
    const parsed = this.#parsedSchema()
    return parsed instanceof DamagedSchema ? undefined : parsed
  }

  get schemaDamage(): DamagedSchema | undefined {
    const parsed = this.#parsedSchema()
    return parsed instanceof DamagedSchema ? parsed : undefined
  }

  /** A migration is written for the schema of its day, and so is checked without one. */
  schemaFor(path: string): Schema | undefined {
    const isMigration =
      scriptFile.test(path) && path.slice(this.settings.root.length).includes(`${sep}migrations${sep}`)
    return isMigration ? undefined : this.schemaFile?.schema
  }

  /** Where it is, or else in `src` or at the top, unless the compiler would not see it there. */
  get typesPath(): string {
    const { root, typesPath } = this.settings
    const known = typesPath ?? this.listing.generated[0]
    if (known) return known
    const { folders } = this.listing
    const usual = [join(root, 'src'), root].filter((folder) => folders.includes(folder))
    const candidates = [...usual, ...folders].map((folder) => join(folder, typesFileName))
    return candidates.find(this.layout.includes) ?? (candidates[0] as string)
  }

  #parsedSchema(): SchemaFile | DamagedSchema | undefined {
    const file = this.#store.read(this.settings.schemaPath)
    if (!file && this.settings.schemaIsNamed) throw missingSchema(this.settings)
    if (file && !parsedSchemas.has(file)) {
      try {
        parsedSchemas.set(file, parseSchemaFile(file))
      } catch (error) {
        if (!(error instanceof DamagedSchema)) throw error
        parsedSchemas.set(file, error)
      }
    }
    return file && parsedSchemas.get(file)
  }
}
