// A step that commits by itself may delete every node, the lock and the checkpoint among them, and its process may die
// before it puts them back. No data statement reaches the schema, so meanwhile the name of an index holds their backup.
// This is a stored format: the prefix, then base64url of gzipped JSON.
import { gunzipSync, gzipSync } from 'node:zlib'
import type { Checkpoint } from './checkpoint.js'
import { MigrationError } from './error.js'
import type { HistoryCopy } from './history-copy.js'
import type { Target } from './target.js'

export interface Backup {
  /** The id of the lock under which the step was started. */
  readonly holder: string
  /** The length of that lock's lease, in milliseconds. */
  readonly lease: number
  readonly checkpoint: Checkpoint
  readonly history: HistoryCopy
}

/** A backup, and the index that holds it. */
export type StoredBackup = Backup & { readonly index: string }

const label = '__CypherwireMigrationBackup'
const prefix = `${label}_1_`

export function asStored(backup: Backup): StoredBackup {
  return { ...backup, index: prefix + gzipSync(JSON.stringify(backup)).toString('base64url') }
}

export function createBackup({ index }: StoredBackup): string {
  return `CREATE INDEX \`${index}\` IF NOT EXISTS FOR (backup:${label}) ON (backup.id)`
}

export function dropBackup({ index }: StoredBackup): string {
  return `DROP INDEX \`${index}\` IF EXISTS`
}

export async function readBackup({ db, call }: Target): Promise<StoredBackup | undefined> {
  const text = `SHOW INDEXES YIELD name WHERE name STARTS WITH '${label}_' RETURN name`
  const [index] = await db.read({ text }, call).values<string>()
  if (index === undefined) return undefined
  const encoded = index.slice(prefix.length)
  if (!index.startsWith(prefix) || !/^[\w-]+$/.test(encoded)) {
    throw new MigrationError('An unfinished migration is stored in a later format: use a newer Cypherwire')
  }
  return { ...JSON.parse(gunzipSync(Buffer.from(encoded, 'base64url')).toString()), index }
}
