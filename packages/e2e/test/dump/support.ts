import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Driver } from 'cypherwire'
import { onTestFinished } from 'vitest'
import { temporaryFolder } from '../support/programs.js'
import { open, type Target } from '../support/servers.js'

export const fixture = (name: string) => join(import.meta.dirname, 'fixtures', name)

export async function wipe(db: Driver): Promise<void> {
  await db.run('MATCH (n) CALL { WITH n DETACH DELETE n } IN TRANSACTIONS')
  for (const show of ['CONSTRAINTS YIELD name', "INDEXES YIELD name, type WHERE type <> 'LOOKUP'"]) {
    const kind = show.startsWith('INDEX') ? 'INDEX' : 'CONSTRAINT'
    for (const name of await db.read(`SHOW ${show} RETURN name`).values()) await db.run(`DROP ${kind} \`${name}\``)
  }
}

/** A database that is empty now, and again after the test. Its driver tells integers from floats. */
export async function emptied(target: Target): Promise<Driver> {
  const db = open(target, { integers: 'bigint' })
  await wipe(db)
  onTestFinished(() => wipe(db))
  return db
}

export function folder(): string {
  const path = temporaryFolder('dump')
  onTestFinished(() => rmSync(path, { recursive: true }))
  return path
}

/** All that a database holds. Each node and relationship needs a different `k`, or `key`, to be sorted by. */
export async function contentsOf(db: Driver) {
  const nodes = await db.read('MATCH (n) RETURN labels(n) AS labels, properties(n) AS properties ORDER BY n.k, n.key')
  const relationships = await db.read(
    'MATCH (a)-[r]->(b) RETURN a.k AS start, b.k AS end, type(r) AS type, properties(r) AS properties ORDER BY r.k',
  )
  const indexes =
    await db.read(`SHOW INDEXES YIELD name, type, labelsOrTypes, properties, state, options WHERE type <> 'LOOKUP'
    RETURN name, replace(type, 'BTREE', 'RANGE') AS type, labelsOrTypes, properties, state,
      [options.indexConfig.\`fulltext.analyzer\`, options.indexConfig.\`vector.dimensions\`] AS options ORDER BY name`)
  const constraints = await db.read('SHOW CONSTRAINTS YIELD name RETURN name ORDER BY name').values()
  for (const { labels } of nodes) labels.sort()
  return { nodes, relationships, indexes, constraints }
}

export const nothing = { nodes: [], relationships: [], indexes: [], constraints: [] }
