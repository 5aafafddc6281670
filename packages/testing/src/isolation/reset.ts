// Gives a database the contents that a test starts with. The migrations and the seed run once. What they made is
// kept, and each later reset only stores that again, unless a test has changed an index or a constraint.
import { createHash } from 'node:crypto'
import { readdir, readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { isBookkeepingLabel } from '@cypherwire/core/internal'
import type { Driver } from 'cypherwire'
import { deleteAllNodes, wipe } from '../neo4j/database.js'
import { replaceFile } from '../replace-file.js'
import { copyGraph, type GraphCopy, storeGraph } from './graph-copy.js'
import type { Contents } from './options.js'
import { loadSeed } from './seed.js'

interface Baseline {
  /** The indexes and constraints, as a text to compare. */
  schema: string
  graph: GraphCopy
}

/** `folder` keeps the baseline for the other workers of the run. */
export async function resetDatabase(db: Driver, contents: Contents, folder: string): Promise<void> {
  const { fromSnapshot, toSnapshot } = await import('cypherwire/snapshot')
  await endOtherTransactions(db)
  const [file, schema] = await Promise.all([baselineFile(contents, folder), schemaText(db)])
  const kept = await readFile(file).catch(() => undefined)
  const baseline = kept && fromSnapshot<Baseline>(kept)
  if (baseline?.schema === schema) {
    await deleteAllNodes(db)
    return storeGraph(db, baseline.graph)
  }

  await wipe(db)
  if (contents.migrations) await (await import('cypherwire/migrate')).migrate(db, { directory: contents.migrations })
  if (contents.seed) await loadSeed(db, contents.seed)
  await db.run('CALL db.awaitIndexes()')
  await replaceFile(file, toSnapshot({ schema: await schemaText(db), graph: await copyGraph(db) } satisfies Baseline))
}

/** Its name follows from the files, so that an edit in watch mode gives a new baseline. */
async function baselineFile({ migrations, seed }: Contents, folder: string): Promise<string> {
  const inFolder = migrations
    ? (await readdir(migrations, { recursive: true })).map((name) => join(migrations, name))
    : []
  const paths = [...inFolder.sort(), ...(seed ? [seed] : [])]
  const states = await Promise.all(paths.map(async (path) => ({ path, ...(await stat(path)) })))
  const listing = JSON.stringify(states.map(({ path, size, ctimeMs }) => [path, size, ctimeMs]))
  return join(folder, createHash('sha256').update(listing).digest('hex'))
}

/** The driver makes constraints for its own records when it first needs them, which is no change by a test. */
async function schemaText(db: Driver): Promise<string> {
  const listed = await Promise.all(
    ['INDEXES', 'CONSTRAINTS'].map((kind) =>
      db.read<{ labelsOrTypes: string[] | null; createStatement: string }>(
        `SHOW ${kind} YIELD labelsOrTypes, createStatement`,
      ),
    ),
  )
  const ofUsers = listed.flat().filter(({ labelsOrTypes }) => !labelsOrTypes?.some(isBookkeepingLabel))
  return ofUsers
    .map(({ createStatement }) => createStatement)
    .sort()
    .join('\n')
}

const listTransactions = 'SHOW TRANSACTIONS YIELD transactionId, database, currentQuery'

/** An earlier test may have left a transaction open, or a program running, with locks that the reset would wait for. */
async function endOtherTransactions(db: Driver): Promise<void> {
  const all = await db.read<{ transactionId: string; database: string; currentQuery: string | null }>(listTransactions)
  // The server lists the transactions of all its databases, and this statement shows which is ours.
  const own = all.find(({ currentQuery }) => currentQuery === listTransactions)
  const others = all.filter((row) => row !== own && row.database === own?.database)
  if (others.length > 0) await db.run('TERMINATE TRANSACTIONS $ids', { ids: others.map((row) => row.transactionId) })
}
