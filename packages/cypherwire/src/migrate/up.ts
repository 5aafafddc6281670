import { type Driver, UsageError } from '../index.js'
import { withLock } from './bookkeeping.js'
import { MigrationError, refuse } from './error.js'
import { readFolder } from './files.js'
import { recordApplied, recordRepeated } from './history.js'
import { checkNoHistoryElsewhere } from './history-elsewhere.js'
import type { Lock } from './lock.js'
import { type ChangeOptions, changeOptionNames, checkOptions } from './options.js'
import { makePlan, type Plan, type PlanItem, skippedBelow } from './plan.js'
import { type Job, previewScript, runScript } from './run-script.js'
import { type Migration, migrationOf } from './status.js'
import { authorOf, openTarget } from './target.js'
import { compareVersions, readVersion, sameVersion } from './version.js'

/** Where the migrations are, and how far to apply them. */
export interface MigrateOptions extends ChangeOptions {
  /** The last version to apply. By default the newest. */
  to?: string | undefined
}

/** What a call of `migrate` did. */
export interface MigrateResult {
  /** What this call applied, or in a dry run would apply. */
  readonly applied: readonly Migration[]
  /** Such as that the database is ahead of the files. */
  readonly warnings: readonly string[]
}

/**
 * Applies the pending migrations, each exactly once, however many processes call it together. It rejects with a
 * `MigrationError`, before anything runs, if the files and the history disagree.
 */
export async function migrate(db: Driver, options: MigrateOptions = {}): Promise<MigrateResult> {
  checkOptions(options, [...changeOptionNames, 'to'])
  const to = options.to && readVersion(options.to)
  const folder = await readFolder(options.directory)
  if (to && !folder.files.some(({ version }) => sameVersion(version, to))) {
    throw new UsageError(`There is no migration with version ${to}`)
  }
  const target = await openTarget(db, options)
  const applied: Migration[] = []
  const warnings = new Set<string>()

  /** Without the lock, it only reports. */
  async function carryOut(plan: Plan, lock?: Lock): Promise<MigrateResult> {
    refuse(plan.problems)
    for (const warning of plan.warnings) if (!warnings.has(warning)) target.report('warning', warning)
    for (const warning of plan.warnings) warnings.add(warning)
    const author = lock && (await authorOf(target))
    for (const { job, entry, version, isProvisional } of dueIn(plan, to)) {
      const { file } = job.script
      if (!lock || !author) previewScript(target, job, isProvisional)
      // Its turn has come, so a new plan judges its preconditions.
      else if (isProvisional) return carryOut(await makePlan(target, folder), lock)
      else {
        await runScript(target, lock, job, (milliseconds) =>
          entry
            ? [recordRepeated(entry, file, author, milliseconds)]
            : recordApplied(file, skippedBelow(plan.items, version), author, milliseconds),
        )
      }
      applied.push(migrationOf(file))
    }
    return { applied, warnings: [...warnings] }
  }

  if (options.dryRun) return carryOut(await makePlan(target, folder))

  // Most starts of a service find nothing to do, and need no lock. What looks wrong may be another process at work.
  const glance = await makePlan(target, folder).catch((error) => {
    if (!(error instanceof MigrationError)) throw error
  })
  if (glance && glance.problems.length === 0 && dueIn(glance, to).length === 0) return carryOut(glance)

  if (glance?.history.length === 0) await checkNoHistoryElsewhere(target)
  // A lost lock ends the call. To plan again would trust a history that may have been deleted with the lock.
  return withLock(target, async (lock) => carryOut(await makePlan(target, folder), lock))
}

/** An unfinished migration comes first, since there is only one checkpoint. */
function dueIn({ items }: Plan, to: string | undefined): (PlanItem & { job: Job })[] {
  const due = items.filter((item): item is PlanItem & { job: Job } => item.job !== undefined)
  const unfinished = due.filter(({ state }) => state === 'unfinished')
  const pending = due.filter(({ state, version }) => state === 'pending' && (!to || compareVersions(version, to) <= 0))
  return [...unfinished, ...pending]
}
