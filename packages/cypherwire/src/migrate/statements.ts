import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { tokenize } from '@cypherwire/core/internal'
import { normalizedChecksumOf } from './checksum.js'
import { faultAt, messageOf } from './error.js'
import type { MigrationFile, SourceFile } from './files.js'
import { parseScript, ScriptError } from './script.js'

export type Direction = 'up' | 'down'

/** Only `data` can commit together with the history. */
export type StatementKind = 'data' | 'schema' | 'administration' | 'self-committing'

/** A statement of a `.cypher` file, or the function of a module. */
export interface Statement {
  readonly kind: StatementKind
  /** For a module, the whole file. */
  readonly text: string
  readonly line?: number
  /** Set after a `:use` of another database. */
  readonly database?: string | undefined
  readonly call?: (executor: unknown) => unknown
}

/** What one migration runs in one direction. */
export interface Script {
  readonly file: MigrationFile
  readonly direction: Direction
  /** Of the file that holds the statements. */
  readonly path: string
  readonly statements: readonly Statement[]
}

// These are matched against a statement's words, in upper case.
const queryOptions = /^(?:CYPHER (?:\? )?(?:\w+ = \w+ )*)+/
const schemaCommand = /^(?:(?:CREATE|DROP) (?:OR REPLACE )?(?:\w+ )?(?:INDEX|CONSTRAINT) (?!=)|ALTER CURRENT GRAPH )/
const administration =
  /^(?:GRANT|DENY|REVOKE|ALTER|RENAME|START|STOP|DROP|CREATE (?:OR|USER|ROLE|IMMUTABLE|DATABASE|COMPOSITE|ALIAS)) (?!=)/
const selfCommitting = [
  /\} IN (?:[^{}]*?CONCURRENT )?TRANSACTIONS |\bUSING PERIODIC COMMIT /,
  /\bCALL APOC \. (?:PERIODIC |SCHEMA \. ASSERT |CYPHER \. RUN(?:MANY|FILES?|SCHEMA\w*) )/,
  // It may name another database, which cannot share a transaction with the history.
  /^USE /,
]

/** Reads a file's statements, or loads its module, and runs none of them. `database` is where the history is. */
export async function loadScript(file: MigrationFile, direction: Direction, database: string): Promise<Script> {
  if (file.type === 'CATALOG') throw faultAt(file.path, undefined, 'XML catalogs are not supported. Write it in Cypher')
  if (file.type === 'JAVASCRIPT') {
    return { file, direction, path: file.path, statements: [await moduleFunction(file, direction)] }
  }
  const source = direction === 'up' ? file : file.down
  if (!source) throw faultAt(file.path, undefined, `to undo it, write ${file.name.replace(/cypher$/, 'down.cypher')}`)
  try {
    return { file, direction, path: source.path, statements: statementsOf(source, database) }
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

function statementsOf({ text: script }: SourceFile, historyDatabase: string): Statement[] {
  const statements: Statement[] = []
  let database: string | undefined
  for (const step of parseScript(script)) {
    if (step.kind === 'use') {
      database = step.database?.toLowerCase() === historyDatabase ? undefined : step.database
      continue
    }
    if (step.kind !== 'statement')
      throw new ScriptError(step.line, 'of the commands, a migration has only :use and :auto')
    const { text, line } = step
    const [placeholder] = /\$\{nm:[\w.-]+\}/.exec(text) ?? []
    if (placeholder) throw new ScriptError(line, `placeholders such as ${placeholder} are not supported`)
    const kind = kindOf(text)
    statements.push({ kind: step.autoCommit && kind === 'data' ? 'self-committing' : kind, text, line, database })
  }
  return statements
}

function kindOf(text: string): StatementKind {
  let words = ''
  for (const { kind, name, start } of tokenize(text)) {
    if (kind === 'space' || kind === 'comment') continue
    words += `${kind === 'name' ? name?.toUpperCase() : kind === 'symbol' ? text[start] : '?'} `
  }
  words = words.replace(queryOptions, '')
  if (schemaCommand.test(words)) return 'schema'
  if (administration.test(words)) return 'administration'
  return selfCommitting.some((pattern) => pattern.test(words)) ? 'self-committing' : 'data'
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
  const load = (specifier: string) => import(/* @vite-ignore */ /* webpackIgnore: true */ specifier)
  // Without the query, a process that lives on would run its cached copy of a file that has changed.
  const url = `${pathToFileURL(path)}?checksum=${normalizedChecksumOf(text)}`
  // In the CommonJS build the import is a `require`, which takes no URL.
  return load(url).catch((error) => (error?.code === 'MODULE_NOT_FOUND' ? load(path) : Promise.reject(error)))
}
