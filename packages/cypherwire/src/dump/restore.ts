import type { FileHandle } from 'node:fs/promises'
import { isBookkeepingLabel, messageOf } from '@cypherwire/core/internal'
import { cypher, type Driver } from '../index.js'
import { schemaOf } from '../schema/index.js'
import { writeDump } from './dump.js'
import { plainPath, reading, withTemporaryFile } from './files.js'
import { type DumpResult, refusal } from './graph.js'
import { loadGraph } from './load.js'
import {
  type CallOptions,
  type CopyOptions,
  checkCopyOptions,
  checkRestoreOptions,
  checkServer,
  type RestoreOptions,
} from './options.js'
import { type Dump, isDump, openDump } from './reader.js'
import { countsOf, fitSchema, type SchemaItem } from './schema.js'
import { whyRefused } from './trial.js'
import { begin, howToUndo, idKey, markLoaded, readUnfinished, removeHelpers } from './unfinished.js'
import { DumpWriter } from './writer.js'

/**
 * Stores the graph of a dump, of a GraphML file, or of APOC's JSON or CSV export. The file is checked whole first. After
 * a failure or a kill, the same call goes on where that one stopped.
 */
export async function restore(db: Driver, file: string | URL, options: RestoreOptions = {}): Promise<DumpResult> {
  checkRestoreOptions(options)
  const path = await plainPath(file)
  return reading(path, async (source) => {
    if (await isDump(source)) return store(db, await openDump(source, path, options.signal), options)
    return storeAfter(db, options, async (converted) => {
      const { readForeign } = await import('./foreign/index.js')
      const writer = new DumpWriter(converted, options)
      const warnings = await readForeign(source, path, writer)
      await writer.finish([])
      return warnings
    })
  })
}

/** Dumps one database to a temporary file, and restores that into another. */
export async function copy(from: Driver, to: Driver, options: CopyOptions = {}): Promise<DumpResult> {
  checkCopyOptions(options)
  const restoring = { ...options, database: options.toDatabase }
  return storeAfter(to, restoring, async (file) => (await writeDump(from, file, options)).warnings)
}

/** `write` makes a dump, and gives its warnings. That may take long, so the database is looked at first. */
async function storeAfter(
  db: Driver,
  options: RestoreOptions,
  write: (file: FileHandle) => Promise<readonly string[]>,
): Promise<DumpResult> {
  const call = { database: options.database, signal: options.signal }
  await checkServer(db, call)
  if (!options.add && !(await readUnfinished(db, call))) await checkEmpty(db, call)
  return withTemporaryFile(async (file) => {
    const warnings = await write(file)
    const result = await store(db, await openDump(file, 'The temporary dump', call.signal), options)
    return { ...result, warnings: [...warnings, ...result.warnings] }
  })
}

async function store(db: Driver, dump: Dump, options: RestoreOptions): Promise<DumpResult> {
  const { database, signal, onProgress } = options
  const call = { database, signal }
  await checkServer(db, call)
  let state = await readUnfinished(db, call)
  if (!state) {
    if (!options.add) await checkEmpty(db, call)
    if (dump.hasMigrations) await checkNoMigrations(db, call)
  }
  await checkTypes(db, dump, call)
  const { fitting, unsupported, warnings } = await fitSchema(db, dump.schema, call)
  if (unsupported.length > 0 && !options.skipUnsupported) {
    throw refusal(
      `This server cannot have ${unsupported.join('; ')}. To go on without, pass --skip-unsupported, or skipUnsupported: true in code`,
    )
  }

  const hasOnceConstraint = fitting.some(({ labelsOrTypes }) => labelsOrTypes.includes('CypherwireOnce'))
  state ??= await begin(db, dump.checksum, hasOnceConstraint, call)
  if (state?.checksum !== dump.checksum) {
    const other = 'A restore of another dump, or of a source that has since changed,'
    if (!state?.isLoaded) throw refusal(`${other} is unfinished here. Finish that, or take it out with: ${howToUndo}`)
    // The dump of a copy is gone, so nobody could finish that restore, and it is too late for an undo.
    await removeHelpers(db, state, call)
    throw refusal(`${other} had stored everything here, and is now finished. Nothing of this one was stored`)
  }
  try {
    if (!state.isLoaded) {
      await loadGraph(db, dump, state, options)
      await createSchema(db, fitting, options)
      await markLoaded(db, state, call)
    }
  } catch (cause) {
    signal?.throwIfAborted()
    throw refusal(
      `${messageOf(cause)}\nThe restore is unfinished. Run it again to go on, or take it out with: ${howToUndo}`,
      cause,
    )
  }
  await removeHelpers(db, state, call, (done) => onProgress?.({ stage: 'cleaning', done, total: dump.nodes }))
  const { nodes, relationships } = dump
  warnings.push(...unsupported.map((item) => `Left out ${item}`))
  return { nodes, relationships, ...countsOf(fitting), warnings }
}

/** A history, a lock or a `once` key is no data, so a database that has only been migrated is empty. */
async function checkEmpty(db: Driver, call: CallOptions): Promise<void> {
  const own = (await schemaOf(db).labels(call)).filter(isBookkeepingLabel)
  const data = cypher`MATCH (n) WHERE none(label IN labels(n) WHERE label IN ${own}) RETURN 1 LIMIT 1`
  if (await db.read(data, call).first())
    throw refusal('The database has data. Empty it first, or add to it: pass --add, or add: true in code')
}

async function checkNoMigrations(db: Driver, call: CallOptions): Promise<void> {
  if (await db.read(cypher`MATCH (m:__Neo4jMigration) RETURN 1 LIMIT 1`, call).first()) {
    throw refusal(
      'Both the dump and the database have a migration history, and two cannot be joined. Delete the :__Neo4jMigration nodes here first',
    )
  }
}

/** Stores a value of each type, as a batch would, and rolls that back. */
async function checkTypes(db: Driver, { samples }: Dump, call: CallOptions): Promise<void> {
  for (const [type, value] of Object.entries(samples)) {
    const query = cypher`UNWIND ${[{ value }]} AS row CREATE (n) SET n.${cypher.name(idKey)} = row.value`
    const reason = await whyRefused(db, query, call)
    if (reason)
      throw refusal(`The dump has values of the type ${type}, which this server or wire cannot take: ${reason}`)
  }
}

async function createSchema(db: Driver, items: readonly SchemaItem[], options: RestoreOptions): Promise<void> {
  const { database, signal, onProgress } = options
  for (const [done, { statement }] of items.entries()) {
    onProgress?.({ stage: 'schema', done, total: items.length })
    await db.write({ text: statement }, { database, signal, idempotent: true }).consume()
  }
  // An equivalent one may have been there under another name.
  const schema = schemaOf(db)
  const made = (await schema.indexes.list({ database, signal })).filter(({ name }) =>
    items.some((item) => item.name === name),
  )
  await schema.waitForIndexes(
    made.map(({ name }) => name as string),
    { database, signal },
  )
}
