import { type Driver, UsageError } from '../index.js'
import { withLock } from './bookkeeping.js'
import { readCheckpoint } from './checkpoint.js'
import { faultAt } from './error.js'
import { type Folder, readFolder } from './files.js'
import { type HistoryEntry, readHistory, removeEntry } from './history.js'
import { type ChangeOptions, changeOptionNames, checkOptions } from './options.js'
import { checkSameMigration, resume } from './plan.js'
import { appliesTo } from './preconditions.js'
import { type Job, previewScript, runScript } from './run-script.js'
import { loadScript } from './statements.js'
import { type Migration, migrationOf } from './status.js'
import { openTarget, type Target } from './target.js'
import { readVersion, sameVersion } from './version.js'

/** Which migrations to undo. */
export interface UndoOptions extends ChangeOptions {
  /** The version to go back to, which stays applied; `'0'` undoes all. By default only the last migration is undone. */
  to?: string | undefined
}

/** Undoes migrations by their `.down.cypher` files or `down` functions. If one has none, nothing runs. */
export async function undoMigrations(db: Driver, options: UndoOptions = {}): Promise<{ undone: Migration[] }> {
  checkOptions(options, [...changeOptionNames, 'to'])
  const to = options.to && readVersion(options.to)
  const folder = await readFolder(options.directory)
  const target = await openTarget(db, options)
  let jobs: (Job & { entry: HistoryEntry })[] = []
  if (options.dryRun) {
    jobs = await planUndo(target, folder, to)
    for (const job of jobs) previewScript(target, job)
  } else {
    await withLock(target, async (lock) => {
      jobs = await planUndo(target, folder, to)
      for (const job of jobs) await runScript(target, lock, job, () => removeEntry(job.entry))
    })
  }
  return { undone: jobs.map(({ script }) => migrationOf(script.file)) }
}

/** An edited file is no obstacle: to edit the last migration, undo it and apply it again is how one is written. */
async function planUndo(target: Target, folder: Folder, to?: string): Promise<(Job & { entry: HistoryEntry })[]> {
  const [history, checkpoint] = await Promise.all([readHistory(target), readCheckpoint(target)])
  if (checkpoint?.direction === 'up') {
    const advice = 'Finish it with `up`, or undo its steps by hand and run `cypherwire migrate repair --step restart`'
    throw faultAt(checkpoint.source, undefined, `it is unfinished. ${advice}`)
  }
  const kept = to ? history.findIndex(({ version }) => sameVersion(version, to)) + 1 : Math.max(0, history.length - 1)
  if (to && kept === 0 && !sameVersion(to, '0')) throw new UsageError(`Version ${to} has not been applied`)

  const jobs = []
  for (const entry of history.slice(kept).reverse()) {
    const script = await loadScript(await fileOf(target, folder, entry), 'down', target)
    const isUnfinished = checkpoint && sameVersion(checkpoint.version, entry.version)
    jobs.push({ entry, ...(isUnfinished ? resume(script, checkpoint) : { script, checkpoint: undefined }) })
  }
  return jobs
}

/** Among alternatives of one name, it is the one whose assumptions hold. */
async function fileOf(target: Target, { files }: Folder, entry: HistoryEntry): Promise<Folder['files'][number]> {
  const ofVersion = files.filter(({ version }) => sameVersion(version, entry.version))
  const named = ofVersion.filter(({ name }) => name === entry.source)
  const candidates = named.length > 0 ? named : ofVersion
  for (const file of candidates) {
    checkSameMigration(file, entry)
    if (candidates.length === 1 || (await appliesTo(target, file))) return file
  }
  throw faultAt(entry.source, undefined, 'it cannot be undone, since its file is missing')
}
