import { type Cypher, type Driver, UsageError } from '../index.js'
import { readBackup } from './backup.js'
import { discardBackup, withLock } from './bookkeeping.js'
import { clearCheckpoint, needsJudgement, saveCheckpoint } from './checkpoint.js'
import { faultAt, placeOf } from './error.js'
import { type Folder, readFolder } from './files.js'
import { acceptFile, removeEntry } from './history.js'
import { clearLockWithoutLease } from './lock.js'
import { type ChangeOptions, changeOptionNames, checkOptions } from './options.js'
import { makePlan, type Plan } from './plan.js'
import { checkpointAt } from './run-script.js'
import { loadScript, stepAt } from './statements.js'
import { openTarget, type Target } from './target.js'
import { sameVersion } from './version.js'

/** What to correct in the history of migrations. */
export interface RepairOptions extends ChangeOptions {
  /**
   * Settles an unfinished migration, and nothing else. After a step that was cut off, `done` goes on behind it and
   * `retry` has it run again. `restart` forgets every step of the migration.
   */
  step?: 'done' | 'retry' | 'restart' | undefined
}

interface Repair {
  readonly description: string
  readonly statements: readonly Cypher[]
}

/**
 * Makes the history agree with the files: it accepts edits, forgets migrations whose files are missing, and clears a
 * lock that has no lease. It runs no migration. `repairs` says what it did, and `problems` what still stops `migrate`.
 */
export async function repairMigrations(
  db: Driver,
  options: RepairOptions = {},
): Promise<{ repairs: string[]; problems: Plan['problems'] }> {
  checkOptions(options, [...changeOptionNames, 'step'])
  const { step, dryRun } = options
  const folder = await readFolder(options.directory)
  const target = await openTarget(db, options)
  // A step that is running may have deleted the lease of a lock that is in use.
  const mayClear = !step && !(await readBackup(target))
  const cleared = mayClear && (await clearLockWithoutLease(target, dryRun)) ? ['Clear the lock that has no lease'] : []

  const planRepairs = async (): Promise<Repair[]> => {
    const plan = await makePlan(target, folder)
    return step ? [await settle(target, folder, plan, step)] : historyRepairs(plan)
  }
  const repairs = dryRun
    ? await planRepairs()
    : await withLock(target, async (lock) => {
        const planned = await planRepairs()
        const backup = await readBackup(target)
        if (step) await discardBackup(lock, backup)
        else if (backup && planned.length > 0) {
          // The next holder of the lock would put the backup's history in place of the repaired one.
          throw faultAt(backup.checkpoint.source, undefined, 'a step was cut off. Settle it first, with repair --step')
        }
        await lock.transaction(() => planned.flatMap(({ statements }) => statements))
        return planned
      })
  const { problems } = await makePlan(target, folder)
  return { repairs: [...cleared, ...repairs.map(({ description }) => description)], problems }
}

function historyRepairs({ items, checkpoint }: Plan): Repair[] {
  return items.flatMap(({ version, state, entry, file }): Repair[] => {
    if (!entry || (checkpoint && sameVersion(checkpoint.version, version))) return []
    if (state === 'missing') return [{ description: `Forget ${entry.source}`, statements: removeEntry(entry) }]
    if (state !== 'edited' || !file) return []
    return [{ description: `Accept ${file.path} as it is now`, statements: [acceptFile(entry, file)] }]
  })
}

async function settle(target: Target, folder: Folder, plan: Plan, verdict: RepairOptions['step']): Promise<Repair> {
  const { checkpoint } = plan
  if (!checkpoint) throw new UsageError('No migration is unfinished')
  const { source, done } = checkpoint
  if (verdict === 'restart') return { description: `Forget the steps of ${source}`, statements: [clearCheckpoint] }
  if (!needsJudgement(checkpoint))
    throw new UsageError(`No step of ${source} is in doubt, so a rerun goes on by itself`)

  const files = folder.files.filter(({ version }) => sameVersion(version, checkpoint.version))
  const file = files.find(({ name }) => name === source) ?? files[0]
  if (!file) throw faultAt(source, undefined, 'it is unfinished, and its file is missing')
  const script = await loadScript(file, checkpoint.direction, target)
  const step = stepAt(script, done)
  const place = placeOf(script.path, step[0]?.line)
  if (verdict === 'retry') {
    return {
      description: `Have ${place} run again`,
      statements: [saveCheckpoint({ ...checkpoint, started: undefined })],
    }
  }
  // A module's statements are not known until it runs.
  const isSameKind = step[0]?.call !== undefined || step[0]?.kind === checkpoint.started
  if (checkpointAt(script, done).checksum !== checkpoint.checksum || !isSameKind) {
    throw faultAt(
      script.path,
      undefined,
      'it was edited, so the step that was cut off cannot be found. Restore it first',
    )
  }
  return {
    description: `Take ${place} as done`,
    statements: [saveCheckpoint(checkpointAt(script, done + step.length))],
  }
}
