import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { classifyStatement, parseScript, ScriptError } from '@cypherwire/core/internal'
import type { ServerDialect } from '../index.js'
import { normalizedChecksumOf } from './checksum.js'
import { faultAt, messageOf } from './error.js'
import type { MigrationFile, SourceFile } from './files.js'
import { importModule } from './import-module.cjs'
import type { Target } from './target.js'

export type Direction = 'up' | 'down'

/** Only `data` can commit together with the history. */
export type StatementKind = 'data' | 'schema' | 'administration' | 'self-committing'

export type ModuleFunction = (executor: unknown) => unknown

/** A statement of a `.cypher` file, or the function of a module. */
export interface Statement {
  readonly kind: StatementKind
  /** For a module, the whole file. */
  readonly text: string
  readonly line?: number
  /** Set after a `:use` of another database. */
  readonly database?: string | undefined
  readonly call?: ModuleFunction
}

/** What one migration runs in one direction. */
export interface Script {
  readonly file: MigrationFile
  readonly direction: Direction
  /** Of the file that holds the statements. */
  readonly path: string
  readonly statements: readonly Statement[]
}

/** What decides how statements are grouped: the database that holds the history, and the procedures of its server. */
type Place = Pick<Target, 'name' | 'dialect'>

/** Reads a file's statements, or loads its module, and runs none of them. */
export async function loadScript(file: MigrationFile, direction: Direction, place: Place): Promise<Script> {
  if (file.type === 'CATALOG') throw faultAt(file.path, undefined, 'XML catalogs are not supported. Write it in Cypher')
  if (file.type === 'JAVASCRIPT') {
    return { file, direction, path: file.path, statements: [await moduleFunction(file, direction)] }
  }
  const source = direction === 'up' ? file : file.down
  if (!source) throw faultAt(file.path, undefined, `to undo it, write ${file.name.replace(/cypher$/, 'down.cypher')}`)
  try {
    return { file, direction, path: source.path, statements: statementsOf(source, place) }
  } catch (error) {
    throw error instanceof ScriptError ? faultAt(source.path, error.line, error.message) : error
  }
}

/** The statements from `start` that commit as one: a run of data statements on one database, or any other alone. */
export function stepAt({ statements }: Script, start: number): readonly Statement[] {
  const rest = statements.slice(start)
  if (rest[0]?.kind !== 'data') return rest.slice(0, 1)
  const end = rest.findIndex(({ kind, database }) => kind !== 'data' || database !== rest[0]?.database)
  return end === -1 ? rest : rest.slice(0, end)
}

/** Shows whether the first `count` statements, which have run, are still the same. The rest may be corrected. */
export function checksumOfFirst({ statements }: Script, count: number): string {
  const texts = statements.slice(0, count).map(({ database = '', text }) => database + text)
  return normalizedChecksumOf(texts.join('\n'))
}

function statementsOf({ text: script }: SourceFile, place: Place): Statement[] {
  const statements: Statement[] = []
  let database: string | undefined
  for (const step of parseScript(script)) {
    if (step.kind === 'use') {
      database = step.database?.toLowerCase() === place.name ? undefined : step.database
      continue
    }
    if (step.kind !== 'statement')
      throw new ScriptError(step.line, 'of the commands, a migration has only :use and :auto')
    const { text, line } = step
    const [placeholder] = /\$\{nm:[\w.-]+\}/.exec(text) ?? []
    if (placeholder) throw new ScriptError(line, `placeholders such as ${placeholder} are not supported`)
    const kind = kindOf(text, place.dialect)
    statements.push({ kind: step.autoCommit && kind === 'data' ? 'self-committing' : kind, text, line, database })
  }
  return statements
}

function kindOf(text: string, dialect: ServerDialect): StatementKind {
  const { kind, commitsBy, namesGraph } = classifyStatement(text, dialect)
  // Another database cannot share a transaction with the history.
  return namesGraph || (kind === 'data' && commitsBy) ? 'self-committing' : kind
}

async function moduleFunction({ path, text }: MigrationFile, direction: Direction): Promise<Statement> {
  const loaded = await importFile(resolve(path), text).catch((cause) => {
    const needsLoader = cause?.code === 'ERR_UNKNOWN_FILE_EXTENSION'
    const advice = needsLoader ? '. TypeScript needs Node 22.18, or NODE_OPTIONS="--import tsx"' : ''
    throw faultAt(path, undefined, `cannot be loaded: ${messageOf(cause)}${advice}`, cause)
  })
  // A CommonJS module's exports are its default export.
  const exported: Record<string, unknown> = { ...loaded.default, ...loaded }
  const call = direction === 'up' ? (exported.up ?? exported.default) : exported.down
  if (typeof call !== 'function') throw faultAt(path, undefined, `it must export a function named ${direction}`)
  return { kind: exported.transaction === false ? 'self-committing' : 'data', text, call: (executor) => call(executor) }
}

async function importFile(path: string, text: string): Promise<Record<string, unknown> & { default?: object }> {
  // Without the query, a process that lives on would run its cached copy of a file that has changed.
  return importModule(`${pathToFileURL(path)}?checksum=${normalizedChecksumOf(text)}`)
}
