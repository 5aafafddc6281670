import { type Driver, UsageError } from '../index.js'
import { withLock } from './bookkeeping.js'
import { MigrationError, refuse } from './error.js'
import { type Folder, type MigrationFile, readFolder } from './files.js'
import { recordApplied } from './history.js'
import { type ChangeOptions, changeOptionNames, checkOptions } from './options.js'
import { makePlan, type PlanItem, skippedBelow } from './plan.js'
import { type Migration, migrationOf } from './status.js'
import { authorOf, openTarget, type Target } from './target.js'
import { compareVersions, readVersion, sameVersion } from './version.js'

/** For a database that was set up by hand: records the migrations up to `version` as applied, and runs none. */
export async function baselineMigrations(
  db: Driver,
  version: string,
  options: ChangeOptions = {},
): Promise<{ recorded: Migration[] }> {
  checkOptions(options, changeOptionNames)
  const last = readVersion(version)
  const folder = await readFolder(options.directory)
  const files = folder.files.filter((file) => compareVersions(file.version, last) <= 0)
  if (!files.some((file) => sameVersion(file.version, last))) {
    throw new UsageError(`There is no migration with version ${last}`)
  }
  const target = await openTarget(db, options)
  const items = options.dryRun
    ? await planBaseline(target, { ...folder, files })
    : await withLock(target, async (lock) => {
        const planned = await planBaseline(target, { ...folder, files })
        const author = await authorOf(target)
        await lock.transaction(() =>
          filesIn(planned).flatMap((file) => recordApplied(file, skippedBelow(planned, file.version), author, 0)),
        )
        return planned
      })
  return { recorded: filesIn(items).map(migrationOf) }
}

async function planBaseline(target: Target, folder: Folder): Promise<readonly PlanItem[]> {
  const { history, checkpoint, problems, items } = await makePlan(target, folder, true)
  if (history.length > 0 || checkpoint) throw new MigrationError('A baseline is for a database that has no history yet')
  refuse(problems)
  return items
}

function filesIn(items: readonly PlanItem[]): MigrationFile[] {
  return items.flatMap(({ job }) => job?.script.file ?? [])
}
