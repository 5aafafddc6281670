import { ClientError, cypher } from '../index.js'
import { MigrationError } from './error.js'
import type { Target } from './target.js'

/**
 * neo4j-migrations can keep a database's history in a separate schema database. This one would then look new, and every
 * migration would run again. Databases that the user may not read are passed over.
 */
export async function checkNoHistoryElsewhere({ db, call, name }: Pick<Target, 'db' | 'call' | 'name'>): Promise<void> {
  const valuesOn = (database: string, query: ReturnType<typeof cypher>): Promise<string[]> =>
    db
      .read(query, { ...call, database })
      .values<string>()
      .catch((error) => (error instanceof ClientError ? [] : Promise.reject(error)))

  const online = cypher`SHOW DATABASES YIELD name, currentStatus WHERE currentStatus = 'online' RETURN DISTINCT name`
  const history = cypher`MATCH (m:__Neo4jMigration {migrationTarget: ${name}}) RETURN m.version LIMIT 1`
  for (const database of await valuesOn('system', online)) {
    if (database === 'system' || database === name || (await valuesOn(database, history)).length === 0) continue
    throw new MigrationError(
      `neo4j-migrations keeps this database's history in the database ${database}. Record here what has been applied, with \`cypherwire migrate baseline\``,
    )
  }
}
