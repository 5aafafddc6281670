// The history is a stored format, shared with neo4j-migrations:
// (:__Neo4jMigration {version: 'BASELINE'})-[:MIGRATED_TO]->(:__Neo4jMigration)-[:MIGRATED_TO]->…
// A node with a `migrationTarget` belongs to the history of another database.
import { type Cypher, cypher } from '../index.js'
import { type Checksums, checksumsOf } from './checksum.js'
import { MigrationError } from './error.js'
import type { MigrationFile } from './files.js'
import type { Author, Target } from './target.js'
import { isVersion } from './version.js'

/** An applied migration. Its checksums and its time are those of its latest run. */
export interface HistoryEntry extends Checksums {
  readonly version: string
  readonly description: string
  readonly type: string
  readonly repeatable: boolean
  readonly source: string
  readonly at: Date
  /** The lower versions whose assumptions did not hold. `null` if a tool that keeps no such list applied it. */
  readonly skipped: readonly string[] | null
}

// What a team that came from Flyway may have in its chain, and neo4j-migrations passes over.
const isMigration = cypher`m.version IS NOT NULL AND coalesce(m.type, '') <> 'DELETE' AND NOT coalesce(m.flyway_failed, false)`

const chainQuery = cypher`
  MATCH chain = (first:__Neo4jMigration {version: 'BASELINE'})-[:MIGRATED_TO*]->(last:__Neo4jMigration)
  WHERE first.migrationTarget IS NULL AND NOT (last)-[:MIGRATED_TO]->()
  UNWIND range(0, length(chain) - 1) AS position
  WITH position, relationships(chain)[position] AS applied, nodes(chain)[position + 1] AS m
  WHERE ${isMigration}
  OPTIONAL MATCH (m)-[repeat:REPEATED]->(m)
  WITH position, applied, m, repeat ORDER BY repeat.at DESC
  WITH position, applied, m, head(collect(repeat)) AS repeat
  RETURN m.version AS version, coalesce(m.description, '') AS description, m.type AS type,
    coalesce(m.repeatable, false) AS repeatable, coalesce(m.source, m.version) AS source,
    coalesce(repeat.checksum, m.checksum) AS checksum,
    CASE WHEN repeat IS NULL THEN m.normalizedChecksum ELSE repeat.normalizedChecksum END AS normalizedChecksum,
    coalesce(repeat.at, applied.at).epochMillis AS at, applied.skipped AS skipped
  ORDER BY position`

const damageQuery = cypher`
  MATCH (m:__Neo4jMigration) WHERE m.migrationTarget IS NULL
  WITH m, size([(m)<-[r:MIGRATED_TO]-(:__Neo4jMigration) | r]) AS before, size([(m)-[r:MIGRATED_TO]->() | r]) AS after
  WHERE after > 1 OR before <> CASE m.version WHEN 'BASELINE' THEN 0 ELSE 1 END
  RETURN m.version`

/** In the order of the chain. A broken chain is refused, since what lies past the break would be applied again. */
export async function readHistory({ db, call }: Target): Promise<HistoryEntry[]> {
  const [rows, damaged] = await Promise.all([
    db.read<Omit<HistoryEntry, 'at'> & { at: number | bigint }>(chainQuery, call),
    db.read(damageQuery, call).values<string>(),
  ])
  const broken = [...damaged, ...rows.map(({ version }) => version).filter((version) => !isVersion(version))]
  if (broken.length > 0) {
    throw new MigrationError(
      `The history is damaged at version ${broken.join(', ')}: the :__Neo4jMigration nodes must form one chain from BASELINE`,
    )
  }
  return rows.map((row) => ({ ...row, at: new Date(Number(row.at)) }))
}

export function recordApplied(
  file: MigrationFile,
  skipped: readonly string[],
  author: Author,
  milliseconds: number,
): Cypher[] {
  const { version, description, type, repeatable, name: source } = file
  const properties = { version, description, type, repeatable, source, ...checksumsOf(file.text) }
  return [
    cypher`OPTIONAL MATCH (m:__Neo4jMigration) WHERE m.migrationTarget IS NULL
      WITH count(m) AS found WHERE found = 0
      CREATE (:__Neo4jMigration {version: 'BASELINE'})`,
    cypher`MATCH (last:__Neo4jMigration) WHERE last.migrationTarget IS NULL AND NOT (last)-[:MIGRATED_TO]->()
      CREATE (last)-[applied:MIGRATED_TO ${runProperties(author, milliseconds)}]->(m:__Neo4jMigration)
      SET m = ${properties}, applied.skipped = ${skipped}`,
  ]
}

export function recordRepeated(entry: HistoryEntry, file: MigrationFile, author: Author, milliseconds: number): Cypher {
  return cypher`${matching(entry)}
    CREATE (m)-[repeat:REPEATED ${runProperties(author, milliseconds)}]->(m)
    SET repeat += ${checksumsOf(file.text)}`
}

/** Takes an entry out of the chain, and joins its neighbours. */
export function removeEntry(entry: HistoryEntry): Cypher[] {
  return [
    cypher`${matching(entry)}
      MATCH (before)-[:MIGRATED_TO]->(m)-[old:MIGRATED_TO]->(after)
      CREATE (before)-[joined:MIGRATED_TO]->(after) SET joined = properties(old)`,
    cypher`${matching(entry)} DETACH DELETE m`,
  ]
}

/** Makes an entry describe the file as it is now. */
export function acceptFile(entry: HistoryEntry, file: MigrationFile): Cypher {
  const { description, type, repeatable, name: source } = file
  const { checksum, normalizedChecksum = null } = checksumsOf(file.text)
  return cypher`${matching(entry)}
    SET m += ${{ description, type, repeatable, source, checksum, normalizedChecksum }}
    WITH m MATCH (m)-[repeat:REPEATED]->(m) DELETE repeat`
}

function matching({ version }: HistoryEntry): Cypher {
  return cypher`MATCH (m:__Neo4jMigration {version: ${version}}) WHERE m.migrationTarget IS NULL`
}

function runProperties({ by, connectedAs }: Author, milliseconds: number): Cypher {
  return cypher`{at: datetime({timezone: 'UTC'}), in: duration({milliseconds: ${BigInt(Math.round(milliseconds))}}),
    by: ${by}, connectedAs: ${connectedAs}}`
}
