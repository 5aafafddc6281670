import type { Driver } from '../index.js'
import type { MigrationError } from './error.js'
import { type MigrationFile, readFolder } from './files.js'
import { checkOptions, type MigrationOptions, readOptionNames } from './options.js'
import { type MigrationState, makePlan } from './plan.js'
import { openTarget } from './target.js'

/** What names a migration. */
export interface Migration {
  /** Such as `1.2`, for `V1_2__some_words.cypher`. */
  readonly version: string
  readonly description: string
  /** The path, or only the name if the file is gone. */
  readonly file: string
}

/** The files beside the database's history. */
export interface MigrationStatus {
  /** By version. */
  readonly migrations: readonly (Migration & { readonly state: MigrationState; readonly appliedAt: Date | undefined })[]
  /** All that would stop `migrate`. */
  readonly problems: readonly MigrationError[]
  readonly warnings: readonly string[]
}

/** Compares the files with the history. It takes no lock and writes nothing, but loads the modules that are pending. */
export async function migrationStatus(db: Driver, options: MigrationOptions = {}): Promise<MigrationStatus> {
  checkOptions(options, readOptionNames)
  const folder = await readFolder(options.directory)
  const { items, checkpoint, problems, warnings } = await makePlan(await openTarget(db, options), folder)
  const migrations = items.map(({ version, state, file, entry }) => ({
    version,
    description: file?.description ?? entry?.description ?? '',
    file: file?.path ?? entry?.source ?? checkpoint?.source ?? '',
    state,
    appliedAt: entry?.at,
  }))
  return { migrations, problems, warnings }
}

export function migrationOf({ version, description, path }: MigrationFile): Migration {
  return { version, description, file: path }
}
