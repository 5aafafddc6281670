import type { Node } from '@babel/types'
import { isFile } from './files/listing.js'
import type { SettingOverrides } from './files/settings.js'
import { FileStore } from './files/store.js'
import { isInside, shownPath, type TextFile } from './files/text-files.js'
import { changesIn } from './files/watch.js'
import type { Project } from './project.js'
import { Projects } from './projects.js'
import { Modules } from './source/modules.js'
import { FileReport, type ReportedQuery, type Surroundings } from './typed/file-report.js'
import { type SourceFinding, sortedFindings } from './typed/finding.js'
import { type TypesFile, TypesFiles, writeTypesFile } from './typed/types-file.js'

export interface Results {
  /** Each query once: a constant is left to the calls that use it, and a fragment to the texts that take it in. */
  readonly queries: readonly ReportedQuery[]
  readonly findings: readonly SourceFinding[]
}

/**
 * The model that `check`, `types` and the language server share: a project, the packages in its folder, and their
 * queries. It reads files when first asked, runs none of their code, and keeps what it found until told of a change.
 * All paths are absolute.
 */
export class Workspace {
  readonly #overrides: SettingOverrides
  readonly #store = new FileStore()
  readonly #modules = new Modules()
  readonly #reports = new Map<string, FileReport>()
  /** Paths whose reports may be out of date. They are kept for their analyses. */
  readonly #stale = new Set<string>()
  readonly #surroundings: Surroundings = {
    modules: this.#modules,
    imported: (specifier, importer) => this.#projects.imported(specifier, importer),
  }
  #projects: Projects

  /** `path` is any file or folder of the project, by default the working directory. */
  constructor(path?: string, overrides: SettingOverrides = {}) {
    this.#overrides = overrides
    this.#projects = new Projects(path, overrides, this.#store)
  }

  get root(): Project {
    return this.#projects.root
  }

  /** The root, and the packages in its folder. */
  get projects(): Project[] {
    return this.#projects.within()
  }

  /** The package that serves a file, with its schema file. */
  projectOf(path: string): Project | undefined {
    return this.#projects.of(path)
  }

  /** A file as the model sees it, which is the unsaved text if there is one. */
  fileAt(path: string): TextFile | undefined {
    return this.#store.read(path)
  }

  /** Puts an editor's text over a source or schema file, or with undefined takes it away. */
  setOverlay(path: string, text: string | undefined): void {
    this.#store.setOverlay(path, text)
    if (!this.#store.reload(path)) return
    const isSchema = this.projects.some(({ settings }) => settings.schemaPath === path)
    for (const [other, { dependencies }] of this.#reports)
      if (isSchema || dependencies.has(path)) this.#stale.add(other)
  }

  /** Looks at the settings and all files again. Only what depends on a change is worked out again. */
  refresh(): void {
    for (const path of this.#store.reloadAll()) {
      this.#reports.delete(path)
      this.#modules.forget(path)
    }
    this.#stale.clear()
    for (const path of this.#reports.keys()) this.#stale.add(path)
    this.#projects = new Projects(this.root.settings.root, this.#overrides, this.#store)
  }

  /** The queries that a file writes or runs, with those that are only fragments of others. */
  queriesIn(path: string): readonly ReportedQuery[] {
    return this.#reportOf(path)?.queries ?? []
  }

  /** What `check` reports in one file, whichever file's call brings it about. */
  findingsIn(path: string): SourceFinding[] {
    const paths = new Set([path, ...this.projects.flatMap(({ sources }) => sources)])
    const reports = [...paths]
      .flatMap((one) => this.#reportOf(one) ?? [])
      .filter(({ dependencies }) => dependencies.has(path))
    const hasNames = this.queriesIn(path).some(({ types }) => types)
    const { findings } = this.#results(reports, hasNames ? this.projects : [])
    return sortedFindings([...findings, ...this.#damage()].filter(({ file }) => file.path === path))
  }

  /** All but stale types, which `typesFiles` tells. */
  check(): Results {
    const { queries, findings } = this.#results(this.projects.flatMap(this.#reportsOf), this.projects)
    return { queries, findings: sortedFindings([...findings, ...this.#damage()]) }
  }

  /** Those of the packages here, and of any that they import. Throws if a schema file is damaged. */
  typesFiles(): TypesFile[] {
    for (const { schemaDamage } of this.#projects.withImported(this.projects)) if (schemaDamage) throw schemaDamage
    return new TypesFiles(this.#projects, this.#reportsOf).all()
  }

  /**
   * Rewrites the types files that exist: a project without one does not use the types. None while a schema is damaged.
   * Unsaved texts are left out, so that the compiler and `check` find them true of what is on disk.
   */
  updateTypesFiles(): void {
    if (this.root.settings.isUnlisted) return
    const { overlays } = this.#store
    try {
      for (const [path] of overlays) this.setOverlay(path, undefined)
      const projects = this.#projects.withImported(this.projects)
      if (!projects.some(({ typesPath }) => isFile(typesPath)) || projects.some(({ schemaDamage }) => schemaDamage))
        return
      for (const file of this.typesFiles()) if (file.present !== undefined) writeTypesFile(file)
    } finally {
      for (const [path, text] of overlays) this.setOverlay(path, text)
    }
  }

  /** Yields at once and after each change on disk, until the signal aborts. The caller then calls `refresh`. */
  changes(signal: AbortSignal): AsyncIterable<void> {
    const { root } = this.root.settings
    const hasFolder = (path: string): boolean => isInside(root, path) && this.root.tree.has(path, true)
    return changesIn({ root, hasFolder, paths: () => this.#store.paths }, signal)
  }

  readonly #reportsOf = (project: Project): FileReport[] =>
    project.sources.flatMap((path) => this.#reportOf(path) ?? [])

  #reportOf(path: string): FileReport | undefined {
    const earlier = this.#reports.get(path)
    if (earlier && !this.#stale.has(path)) return earlier
    const project = this.projectOf(path)
    const file = project?.reads(path) ? this.#store.read(path) : undefined
    if (!project || !file) return undefined
    const schema = project.schemaFor(path)
    const report = earlier?.isCurrent(file, schema)
      ? earlier
      : new FileReport(file, schema, this.#surroundings, earlier)
    this.#reports.set(path, report)
    this.#stale.delete(path)
    return report
  }

  #results(reports: readonly FileReport[], namespaces: readonly Project[]): Results {
    const all = reports.flatMap(({ queries }) => queries)
    const includedByRead = new Map<Node | undefined, boolean>()
    for (const { includes, source, unread } of all) {
      for (const node of includes) if (node !== source) includedByRead.set(node, includedByRead.get(node) || !unread)
    }
    const warnsOfFloats = this.#floatWarnings()
    const ofQueries = all.flatMap((query) =>
      query.findings.filter(({ code }) => {
        if (code === 'integer-in-float') return warnsOfFloats(query)
        return !includedByRead.get(query.source) || code === 'untyped-query' || code === 'query-name'
      }),
    )
    const findings = [
      ...ofQueries,
      ...reports.flatMap((report) => report.findings),
      ...namespaces.flatMap((one) => this.#repeatedNames(one)),
    ]
    return {
      queries: all.filter(({ source }) => !includedByRead.has(source)),
      // The others are in the last text of a file that no longer parses.
      findings: findings.filter(({ file }) => file === this.#store.read(file.path)),
    }
  }

  /** Leaves out `integer-in-float` where every `number` is sent as a float, and where the compiler checks for it. */
  #floatWarnings(): (query: ReportedQuery) => boolean {
    const types = new TypesFiles(this.#projects, this.#reportsOf)
    const sendsIntegers = new Map<Project, boolean>()
    return ({ anchors: [{ file }], form, tag, readings }) => {
      const project = this.projectOf(file.path) ?? this.root
      if (!sendsIntegers.has(project)) sendsIntegers.set(project, types.sendsWholeNumbersAsIntegers(project))
      const hasTypes =
        tag?.name !== undefined || (form === 'string' && readings.every(({ pieces }) => pieces.length === 1))
      const isCompiled = hasTypes && /\.[cm]?tsx?$/.test(file.path) && isFile(project.typesPath)
      return sendsIntegers.get(project) === true && !isCompiled
    }
  }

  #repeatedNames(project: Project): SourceFinding[] {
    const namesIn = (one: Project) =>
      this.#reportsOf(one).flatMap(({ queries }) => queries.flatMap(({ tag, call }) => (!call && tag?.name) || []))
    const own = namesIn(project)
    if (own.length === 0) return []
    const all = this.#projects.withImported([project]).flatMap(namesIn)
    const firsts = new Map(all.toReversed().map((name) => [name.text, name]))
    const lasts = new Map(all.map((name) => [name.text, name]))
    return own.flatMap((name): SourceFinding[] => {
      const other = [firsts.get(name.text), lasts.get(name.text)].find((one) => one !== name)
      if (!other) return []
      const message = `A query in ${shownPath(other.place.file.path, project.settings.root)} is also named "${name.text}".`
      return [{ ...name.place, code: 'query-name', severity: 'error', message }]
    })
  }

  #damage(): SourceFinding[] {
    return this.projects.flatMap(({ schemaDamage }) => schemaDamage?.finding ?? [])
  }
}
