import { type Cypher, cypher } from '../index.js'
import { MigrationError } from './error.js'
import type { Direction, StatementKind } from './statements.js'
import type { Target } from './target.js'

/**
 * How far a migration of several steps has come. This is a stored format: one `:__CypherwireMigrationCheckpoint` node,
 * outside the chain that neo4j-migrations reads, which is there only until the migration ends.
 */
export interface Checkpoint {
  readonly version: string
  /** The file's name. */
  readonly source: string
  readonly direction: Direction
  /** How many statements have been committed. */
  readonly done: number
  /** Of those statements. */
  readonly checksum: string
  /** The kind of the next step, if it has been started. It may then have been committed or not. */
  readonly started?: StatementKind | undefined
}

const format = 1

export async function readCheckpoint({ db, call }: Target): Promise<Checkpoint | undefined> {
  const [stored] = await db
    .read(cypher`MATCH (c:__CypherwireMigrationCheckpoint) RETURN properties(c)`, call)
    .values<Checkpoint & { format: number }>()
  if (!stored) return undefined
  if (Number(stored.format) !== format) {
    throw new MigrationError(`An unfinished migration is stored in format ${stored.format}: use a newer Cypherwire`)
  }
  const { version, source, direction, done, checksum, started } = stored
  return { version, source, direction, done: Number(done), checksum, started }
}

/** A checkpoint with nothing done and nothing started is none. */
export function saveCheckpoint(checkpoint: Checkpoint): Cypher {
  const { done, started = null } = checkpoint
  if (done === 0 && !started) return clearCheckpoint
  const properties = { ...checkpoint, format: BigInt(format), done: BigInt(done), started }
  // A new node, since a migration may have given the old one labels or relationships.
  return cypher`${clearCheckpoint} WITH count(*) AS cleared CREATE (c:__CypherwireMigrationCheckpoint) SET c = ${properties}`
}

export const clearCheckpoint: Cypher = cypher`MATCH (old:__CypherwireMigrationCheckpoint) DETACH DELETE old`

/** The server can tell whether a schema step took effect. For any other, only a person can. */
export function needsJudgement({ started }: Checkpoint): boolean {
  return started !== undefined && started !== 'schema'
}
