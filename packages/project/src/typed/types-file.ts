import { basename, dirname, relative, sep } from 'node:path'
import type { Analysis } from '@cypherwire/analyzer'
import { ProjectError } from '../errors.js'
import { typesFileName } from '../files/listing.js'
import { readIfPresent, replaceFile, shownPath } from '../files/text-files.js'
import type { Project } from '../project.js'
import { type Projects, specifiersOf } from '../projects.js'
import { type DriverMode, modesNamedIn } from '../source/drivers.js'
import { dropInPackages } from '../source/resolve.js'
import { printDeclarations, sameDeclarations, typesFileMark } from './declarations.js'
import type { Integers, NamedQuery } from './driver-types.js'
import type { IntegerForm } from './drop-in-types.js'
import { type FileReport, refusedQuery } from './file-report.js'

/** The types file that a project's queries call for. */
export interface TypesFile {
  readonly project: Project
  readonly path: string
  readonly text: string
  /** How many queries it gives a row type. */
  readonly typed: number
  readonly integers: Integers
  /** What is on disk. */
  readonly present: string | undefined
  readonly isCurrent: boolean
}

/** Writes it unless it is current, since a write makes editors and compilers start over. */
export function writeTypesFile({ path, text, present, isCurrent }: TypesFile): void {
  if (present?.trim() && basename(path) !== typesFileName && !present.includes(typesFileMark)) {
    throw new ProjectError(`${shownPath(path)} was not written by this command, and is left as it is`)
  }
  if (!isCurrent) replaceFile(path, text)
}

/** The names under which a project's sources import the driver and the drop-in package. */
function driverImportsOf(project: Project, projects: Projects): { driver: string | undefined; dropIn: string[] } {
  const specifiers = new Set(projects.filesOf(project).flatMap(specifiersOf))
  const driver = ['cypherwire', '@cypherwire/core', 'cypherwire/bulk'].find((name) => specifiers.has(name))
  return { driver: driver?.replace('/bulk', ''), dropIn: dropInPackages.filter((name) => specifiers.has(name)) }
}

interface Entries {
  readonly texts: Map<string, Analysis>
  readonly named: Map<string, NamedQuery>
}

/**
 * Works out the types files of a workspace. The compiler reads the sources that a package imports from another, but not
 * that one's types file, so a package's file refers to those of the others and leaves their entries to them.
 */
export class TypesFiles {
  readonly #projects: Projects
  readonly #reportsOf: (project: Project) => FileReport[]
  readonly #entries = new Map<Project, Entries>()

  constructor(projects: Projects, reportsOf: (project: Project) => FileReport[]) {
    this.#projects = projects
    this.#reportsOf = reportsOf
  }

  /** The root has one unless all queries are in packages below it. */
  all(): TypesFile[] {
    const { root } = this.#projects
    const candidates = this.#projects.withImported(this.#projects.within())
    const wanted = candidates.filter(
      (project) =>
        this.#holdsEntries(project) ||
        this.#referencesOf(project).length > 0 ||
        readIfPresent(project.typesPath) !== undefined,
    )
    const hasOwn = wanted.length === 0 || this.#entriesOf(root).texts.size > 0
    return [...new Set(hasOwn ? [root, ...wanted] : wanted)].map((project) => this.#fileOf(project))
  }

  sendsWholeNumbersAsIntegers(project: Project): boolean {
    return (
      this.#importsSeenBy(project).driver !== undefined &&
      this.#integersOf(project, this.#modesOf(project)) !== 'bigint'
    )
  }

  #integersOf(project: Project, modes: ReadonlySet<DriverMode>): Integers {
    return project.settings.integers ?? (modes.has('bigint') ? (modes.has('auto') ? 'either' : 'bigint') : 'auto')
  }

  #fileOf(project: Project): TypesFile {
    const path = project.typesPath
    const references = this.#referencesOf(project)
    const { texts, named } = this.#entriesOf(project)
    // Two packages that import each other both keep what they share.
    const holders = references
      .filter((other) => !this.#projects.withImported([other]).includes(project))
      .map((other) => this.#entriesOf(other))
    const modes = this.#modesOf(project)
    const integers = this.#integersOf(project, modes)
    const { driver, dropIn } = this.#importsSeenBy(project)
    const { text, typed } = printDeclarations({
      texts: [...texts].filter(([key]) => !holders.some((holder) => holder.texts.has(key))),
      named: [...named.values()].filter(({ name }) => !holders.some((holder) => holder.named.has(name))),
      integers,
      driverPackage: driver,
      dropInPackages: dropIn,
      dropInIntegers: [...modes]
        .flatMap((mode) => (mode.startsWith('drop-in ') ? (mode.slice(8) as IntegerForm) : []))
        .sort(),
      references: references.map((other) => relative(dirname(path), other.typesPath).replaceAll(sep, '/')).sort(),
    })
    const present = readIfPresent(path)
    return {
      project,
      path,
      text,
      typed,
      integers,
      present,
      isCurrent: present !== undefined && sameDeclarations(present, text),
    }
  }

  /** A package may get its driver from another, and import none itself. */
  #importsSeenBy(project: Project): ReturnType<typeof driverImportsOf> {
    const all = this.#projects.withImported([project]).map((one) => driverImportsOf(one, this.#projects))
    return all.find(({ driver, dropIn }) => driver || dropIn.length > 0) ?? { driver: undefined, dropIn: [] }
  }

  #holdsEntries(project: Project): boolean {
    const { driver, dropIn } = this.#importsSeenBy(project)
    const { texts, named } = this.#entriesOf(project)
    return (driver !== undefined || dropIn.length > 0) && texts.size + named.size > 0
  }

  #referencesOf(project: Project): Project[] {
    return this.#projects.withImported([project]).filter((other) => other !== project && this.#holdsEntries(other))
  }

  #entriesOf(project: Project): Entries {
    if (!this.#entries.has(project)) {
      // A package of constants that knows no driver has no types file, so its texts go to those that import it.
      const withoutDriver = this.#projects.withImported([project]).filter((other) => {
        const { driver, dropIn } = this.#importsSeenBy(other)
        return other !== project && !driver && dropIn.length === 0
      })
      this.#entries.set(project, entriesIn([...withoutDriver, project].flatMap(this.#reportsOf)))
    }
    return this.#entries.get(project) as Entries
  }

  /** A package that makes no driver may be handed any that its workspace makes. */
  #modesOf(project: Project): Set<DriverMode> {
    const related = this.#projects.withImported([project])
    const made = related.flatMap(this.#reportsOf).flatMap((report) => (report.lastReadable ?? report).drivers)
    const searched = made.length > 0 ? related : [...related, ...this.#projects.within(this.#projects.topOf(project))]
    const named = [...new Set(searched)]
      .flatMap((one) => this.#projects.filesOf(one))
      .flatMap(({ text }) => modesNamedIn(text))
    if (made.length === 0) return new Set(named.length > 0 ? ['auto', 'drop-in Integer', ...named] : [])
    // Options that come from elsewhere read as the default.
    return new Set([...made, ...named.filter((mode) => made.includes(mode === 'bigint' ? 'auto' : 'drop-in Integer'))])
  }
}

function entriesIn(reports: readonly FileReport[]): Entries {
  const texts = new Map<string, Analysis>()
  const named = new Map<string, NamedQuery>()
  const silenced = new Set<string>()
  for (const query of reports.flatMap((report) => (report.lastReadable ?? report).queries)) {
    const { types, form, variants, readings, findings, silencer } = query
    if (types) {
      const repeated = refusedQuery(types.name, { message: `Two queries are named "${types.name}".` })
      named.set(types.name, named.has(types.name) ? repeated : types)
    }
    // Of a text with several conditions, only some combinations are known.
    if (form !== 'string' || variants.some(({ decisions }) => decisions.size > 1)) continue
    const isRefused = silencer === 'compiler' || findings.some(({ severity }) => severity === 'error')
    for (const { text, analysis, isExact } of readings) {
      const hasError = analysis.findings.some(({ severity }) => severity === 'error')
      // The file has one entry for a text, so its error must go for a silenced call to compile.
      if (hasError && silencer === 'cypherwire') silenced.add(text)
      if (isExact && (!hasError || isRefused)) texts.set(text, analysis)
    }
  }
  for (const text of silenced) texts.delete(text)
  return { texts, named }
}
