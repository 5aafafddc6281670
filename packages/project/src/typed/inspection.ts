import { join, sep } from 'node:path'
import type { Analysis } from '@cypherwire/analyzer'
import { type Listing, listProject, typesFileName } from '../files/listing.js'
import { readSchemaFile, type SchemaFile } from '../files/schema-file.js'
import type { Settings } from '../files/settings.js'
import { readIfPresent, type TextFile } from '../files/text-files.js'
import { type CompilerLayout, readCompilerLayout } from '../files/tsconfig.js'
import { QueryFinder } from '../source/calls.js'
import { Modules } from '../source/modules.js'
import type { ParseFailure } from '../source/parse.js'
import type { Query } from '../source/query.js'
import { textOf } from '../source/query-text.js'
import { queriesInScript } from '../source/scripts.js'
import { silencerOf } from '../source/silence.js'
import { Analyses } from './analyses.js'
import { checkQuery } from './check-query.js'
import { printDeclarations } from './declarations.js'
import type { Integers } from './driver-types.js'
import type { SourceFinding } from './finding.js'

/** One look at a whole project: its queries, what is wrong with them, and the types file that they call for. */
export class Inspection {
  readonly listing: Listing
  readonly schemaFile: SchemaFile | undefined
  readonly integers: Integers
  readonly typesPath: string
  /** Whether the compiler will read the types file, as far as tsconfig.json tells. */
  readonly typesAreIncluded: boolean
  readonly findings: SourceFinding[] = []
  /** Where each query is used, and whether its text was known. */
  readonly uses: { readonly path: string; readonly isChecked: boolean }[] = []
  readonly modules: Modules
  readonly analyses: Analyses
  readonly #typed = new Map<string, Analysis>()
  readonly #silenced = new Set<string>()

  /** What has not changed since `earlier` is not parsed or analyzed again. */
  constructor(settings: Settings, earlier?: Inspection) {
    const layout = readCompilerLayout(settings.root)
    this.listing = listProject(settings)
    this.schemaFile = readSchemaFile(settings, earlier?.schemaFile)
    this.analyses = new Analyses(this.schemaFile?.schema, earlier?.analyses)
    this.modules = new Modules(this.listing.programs, layout, earlier?.modules)

    const finder = new QueryFinder(this.modules)
    this.integers = settings.integers ?? (finder.usesBigintMode ? 'either' : 'auto')
    for (const module of finder.searched) if (module.failure) this.#unreadable(module, module.failure, 'warning')
    for (const query of finder.queries) this.#check(query, this.analyses)

    this.typesPath =
      settings.typesPath ?? this.listing.generated[0] ?? placeForTypes(settings.root, this.listing, layout)
    this.typesAreIncluded = layout.includes(this.typesPath)
  }

  /** Adds the `.cypher` files, which have no part in the types. */
  checkScripts(): void {
    // A migration is written for the schema of its day.
    const withoutSchema = new Analyses(undefined)
    for (const path of this.listing.scripts) {
      const file = { path, text: readIfPresent(path) ?? '' }
      const queries = queriesInScript(file)
      const isMigration = path.slice((this.listing.folders[0] as string).length).includes(`${sep}migrations${sep}`)
      if (!Array.isArray(queries)) this.#unreadable(file, queries, 'error')
      else for (const query of queries) this.#check(query, isMigration ? withoutSchema : this.analyses)
    }
  }

  /** The text of the types file, and how many queries it gives a row type. */
  declarations(): { text: string; typed: number } {
    const entries = [...this.#typed].filter(([text]) => !this.#silenced.has(text))
    const sources = [...this.modules.texts.values()]
    const imports = (pattern: RegExp): boolean => sources.some((text) => pattern.test(text))
    const onlyCore = imports(/['"]@cypherwire\/core['"]/) && !imports(/['"]cypherwire['"]/)
    const driverPackage = onlyCore ? '@cypherwire/core' : 'cypherwire'
    const dropIn = {
      dropInPackages: imports(/['"]@cypherwire\/compat['"]/) ? ['@cypherwire/compat'] : [],
      dropInIntegers: [],
    }
    return printDeclarations({ texts: entries, named: [], integers: this.integers, driverPackage, ...dropIn })
  }

  #check(query: Query, analyses: Analyses): void {
    const { status, findings } = checkQuery(query, analyses, this.integers === 'bigint')
    if (status === 'other') return
    if (query.form !== 'fragment') this.uses.push({ path: query.anchors[0].file.path, isChecked: status === 'checked' })
    const text = textOf(query.pieces)
    if (query.form === 'string' && status === 'checked') this.#typed.set(text, analyses.of(text))
    if (findings.length === 0) return

    const silencer = silencerOf([...query.anchors, ...query.pieces.slice(0, 1)])
    if (!silencer) this.findings.push(...findings)
    // The types file has one entry for a text, so its error must go for a silenced call to compile.
    const hasError = this.#typed.get(text)?.findings.some(({ severity }) => severity === 'error')
    if (silencer === 'cypherwire' && hasError) this.#silenced.add(text)
  }

  #unreadable(file: TextFile, { message, offset }: ParseFailure, severity: SourceFinding['severity']): void {
    const sentence = `The queries of this file were not checked, since it cannot be parsed: ${message}.`
    this.findings.push({ file, start: offset, end: offset, code: 'unreadable-file', severity, message: sentence })
  }
}

/** In `src` or else at the top, unless the compiler would not see it there. */
function placeForTypes(root: string, { folders }: Listing, layout: CompilerLayout): string {
  const usual = [join(root, 'src'), root].filter((folder) => folders.includes(folder))
  const candidates = [...usual, ...folders].map((folder) => join(folder, typesFileName))
  return candidates.find(layout.includes) ?? (candidates[0] as string)
}
