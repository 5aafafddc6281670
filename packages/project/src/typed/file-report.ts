import { analyze, type Schema, type Span } from '@cypherwire/analyzer'
import { tokenize } from '@cypherwire/core/internal'
import { scriptFile } from '../files/listing.js'
import type { TextFile } from '../files/text-files.js'
import { specifiersOf } from '../projects.js'
import { mayCallDriver } from '../source/calls.js'
import { type DriverMode, driversIn, mayMakeDriver } from '../source/drivers.js'
import { QueryFinder } from '../source/finder.js'
import { mayReadInput } from '../source/input.js'
import type { Modules } from '../source/modules.js'
import type { ParseFailure } from '../source/parse.js'
import type { Query } from '../source/query.js'
import type { Place } from '../source/query-text.js'
import { mayHoldClause, mayHoldCypher } from '../source/resemblance.js'
import { Resolver } from '../source/resolve.js'
import { queriesInScript } from '../source/scripts.js'
import { type Silencer, silencerOf } from '../source/silence.js'
import { Analyses } from './analyses.js'
import { type CheckedQuery, checkQuery } from './check-query.js'
import type { NamedQuery } from './driver-types.js'
import type { SourceFinding } from './finding.js'
import { positionsOf } from './holes.js'
import { typesOfTag } from './named.js'
import { splicedValues } from './warnings.js'

/** The other files, as far as one file needs them. */
export interface Surroundings {
  readonly modules: Modules
  /** The source file that an import names. */
  imported(specifier: string, importer: TextFile): TextFile | undefined
}

export interface ReportedQuery extends CheckedQuery {
  /** The comment that hides its findings, which are then left out. */
  readonly silencer: Silencer | undefined
  /** For a named template where it is written. */
  readonly types?: NamedQuery
}

const queryName = /^[A-Za-z_][\w.-]*$/
const mentionsCypher = (text: string): boolean =>
  mayHoldCypher.test(text) || mayHoldClause.test(text) || /cypher\s*[`<.]/.test(text)

/** The queries of one version of one file, and what is wrong with them. It depends only on what the file imports. */
export class FileReport {
  readonly file: TextFile
  readonly queries: ReportedQuery[] = []
  /** Those that belong to none of its queries. */
  readonly findings: SourceFinding[] = []
  readonly drivers: DriverMode[] = []
  /** The paths of the files that went into it, its own included. */
  readonly dependencies = new Set<string>()
  /** While the file does not parse, the report from when it last did. Its types hold meanwhile. */
  readonly lastReadable: FileReport | undefined
  /** Each import that went into it, and the file that it named. */
  readonly #imports = new Map<string, { specifier: string; importer: TextFile; found: TextFile | undefined }>()
  readonly #analyses: Analyses
  readonly #surroundings: Surroundings

  constructor(file: TextFile, schema: Schema | undefined, surroundings: Surroundings, earlier?: FileReport) {
    this.file = file
    this.#analyses = new Analyses(schema, earlier ? earlier.#analyses : undefined)
    this.#surroundings = surroundings
    this.dependencies.add(file.path)
    const isScript = scriptFile.test(file.path)
    const failure = isScript ? this.#readScript() : this.#readProgram()
    if (!failure) return
    this.lastReadable = earlier?.lastReadable ?? earlier
    const { offset, message } = failure
    this.findings.push({
      file,
      start: offset,
      end: offset,
      code: 'unreadable-file',
      severity: isScript ? 'error' : 'warning',
      message: `The queries of this file were not all checked, since it cannot be parsed: ${message}.`,
    })
  }

  /** Whether a new report would be the same: its file, its schema and all that it imports are unchanged. */
  isCurrent(file: TextFile, schema: Schema | undefined): boolean {
    return (
      file === this.file &&
      schema === this.#analyses.schema &&
      [...this.#imports.values()].every(
        ({ specifier, importer, found }) => this.#surroundings.imported(specifier, importer) === found,
      )
    )
  }

  #imported(specifier: string, importer: TextFile): TextFile | undefined {
    const found = this.#surroundings.imported(specifier, importer)
    this.#imports.set(`${importer.path}\0${specifier}`, { specifier, importer, found })
    if (found) this.dependencies.add(found.path)
    return found
  }

  #readScript(): ParseFailure | undefined {
    const queries = queriesInScript(this.file)
    if (!Array.isArray(queries)) return queries
    for (const query of queries) this.#add(query)
    return undefined
  }

  #readProgram(): ParseFailure | undefined {
    const { file } = this
    const { modules } = this.#surroundings
    const holdsQueries = mentionsCypher(file.text) || mayCallDriver.test(file.text)
    if (!holdsQueries && !mayMakeDriver.test(file.text) && !mayReadInput.test(file.text)) {
      // It may still hand another file's constant to a wrapper.
      const imports = specifiersOf(file).flatMap((specifier) => this.#imported(specifier, file) ?? [])
      if (!imports.some(({ text }) => mayHoldCypher.test(text))) return undefined
    }
    const module = modules.of(file)
    const resolver = new Resolver((specifier, importer) => {
      const found = this.#imported(specifier, importer.file)
      return found && modules.readable(found)
    })
    try {
      const finder = new QueryFinder(module, resolver)
      for (const query of finder.queries()) this.#add(query)
      const spliced = finder
        .textsGivenInput()
        .flatMap((pieces) => splicedValues(pieces, positionsOf(pieces), undefined))
      this.findings.push(
        ...spliced.filter(
          ({ splice }) => splice?.hole.isInput && !this.#silencerOf([splice.hole, ...splice.pieces.slice(0, 1)]),
        ),
      )
      this.drivers.push(...driversIn(module, resolver))
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      return { offset: 0, message: 'It nests too deeply' }
    }
    return holdsQueries ? module.failure : undefined
  }

  #add(found: Query): void {
    const query = checkQuery(found, this.#analyses)
    if (!query) return
    const { types, findings } = this.#named(query)
    const all = [...query.findings, ...findings]
    const hasDoubts = all.length > 0 || query.unread !== undefined
    const silencer = hasDoubts
      ? this.#silencerOf([...query.anchors, ...query.variants[0].pieces.slice(0, 1)])
      : undefined
    // The error must go from the types too, for a silenced query to compile.
    const isMuted = silencer === 'cypherwire' && query.findings.some(({ severity }) => severity === 'error')
    this.queries.push({ ...query, findings: silencer ? [] : all, silencer, ...(types && !isMuted && { types }) })
  }

  #named({ tag, call, tree, findings }: CheckedQuery): { types?: NamedQuery; findings: SourceFinding[] } {
    if (!tag?.name || call) return { findings: [] }
    const { text: name, place } = tag.name
    if (!queryName.test(name)) {
      const message = "A query's name starts with a letter, and has only letters, digits, '_', '.' and '-'."
      return { findings: [{ ...place, code: 'query-name', severity: 'error', message }] }
    }
    const error = findings.find(({ severity }) => severity === 'error')
    if (error) return { types: refusedQuery(name, error), findings: [] }
    const types = typesOfTag(name, tag, tree, this.#analyses)
    if (typeof types !== 'string') return { types, findings: [] }
    return {
      findings: [
        { ...place, code: 'untyped-query', severity: 'warning', message: `This query has no types, since ${types}.` },
      ],
    }
  }

  #silencerOf(places: readonly Place[]): Silencer | undefined {
    return silencerOf(places, (file) =>
      scriptFile.test(file.path)
        ? [...tokenize(file.text)].filter(({ kind }) => kind === 'comment')
        : (this.#surroundings.modules.commentsOf(file) as readonly Span[]),
    )
  }
}

/** Types that make each use of a name a compile error. */
export function refusedQuery(
  name: string,
  { message, nearest }: Pick<SourceFinding, 'message' | 'nearest'>,
): NamedQuery {
  const finding = {
    code: 'invalid-query',
    severity: 'error',
    message,
    start: 0,
    end: 0,
    ...(nearest && { nearest }),
  } as const
  const analysis = { ...analyze(''), findings: [finding] }
  return { name, analyses: [analysis], values: [], inputs: [] }
}
