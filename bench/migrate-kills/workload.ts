import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Driver } from 'cypherwire'

/** A statement that leaves one node each time it is committed. */
const mark = (name: string): string => `CREATE (:Mark {name: '${name}'});`

export const batchedRows = 200

/** The steps that commit by themselves, each on line 2. The second deletes the history, the lock and the checkpoint. */
export const selfCommitting = { creates: 'V4__batches.cypher', deletes: 'V7__delete_all_else.cypher' }

// No statement may run twice unseen: there is no MERGE, and no IF EXISTS or IF NOT EXISTS.
const files = {
  'V1__data.cypher': [mark('1a'), 'UNWIND range(1, 500) AS id CREATE (:Item {id: id, size: id % 7});', mark('1b')],
  'V2__mixed.cypher': [
    'CREATE CONSTRAINT item_id FOR (item:Item) REQUIRE item.id IS UNIQUE;',
    mark('2a'),
    'CREATE INDEX item_old FOR (item:Item) ON (item.old);',
    'CREATE INDEX FOR (item:Item) ON (item.size);',
    mark('2b'),
    'DROP INDEX item_old;',
  ],
  'V3__module.mjs': [
    `export async function up(tx) {`,
    `await tx.run("${mark('3a')}")`,
    `await tx.run("${mark('3b')}")}`,
  ],
  [selfCommitting.creates]: [
    mark('4a'),
    `UNWIND range(1, ${batchedRows}) AS id CALL { WITH id CREATE (:Batched {id: id}) } IN TRANSACTIONS OF 20 ROWS;`,
    mark('4b'),
  ],
  'R5__repeatable.cypher': [mark('5')],
  'V6__every_node.cypher': ['MATCH (n) SET n.version = 0, n.touched = coalesce(n.touched, 0) + 1;', mark('6')],
  [selfCommitting.deletes]: [
    mark('7a'),
    'MATCH (n) WHERE NOT (n:Mark OR n:Item OR n:Batched) CALL { WITH n DETACH DELETE n } IN TRANSACTIONS OF 1 ROW;',
    mark('7b'),
  ],
}

export function writeMigrations(): string {
  const directory = mkdtempSync(join(tmpdir(), 'cypherwire-kills-'))
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(directory, name), `${lines.join('\n')}\n`)
  return directory
}

/** How the database differs from one in which every migration ran exactly once. */
export async function audit(db: Driver): Promise<string[]> {
  const expectations: [string, unknown[]][] = [
    [
      'MATCH (mark:Mark) RETURN mark.name ORDER BY mark.name',
      ['1a', '1b', '2a', '2b', '3a', '3b', '4a', '4b', '5', '6', '7a', '7b'],
    ],
    ['MATCH (item:Item) RETURN [count(*), sum(item.touched)]', [[500, 500]]],
    ['MATCH (row:Batched) RETURN [count(*), count(DISTINCT row.id)]', [[batchedRows, batchedRows]]],
    ["SHOW CONSTRAINTS YIELD name, labelsOrTypes WHERE labelsOrTypes = ['Item'] RETURN name", ['item_id']],
    [
      "SHOW INDEXES YIELD * WHERE labelsOrTypes = ['Item'] RETURN properties[0] + ' ' + state AS found ORDER BY found",
      ['id ONLINE', 'size ONLINE'],
    ],
    [
      'MATCH (a:__Neo4jMigration)-[r]->(b) RETURN a.version + " " + type(r) + " " + b.version ORDER BY b.version',
      ['BASELINE', '1', '2', '3', '4', '5', '6'].map((version, index) => `${version} MIGRATED_TO ${index + 1}`),
    ],
    ['MATCH (left:__CypherwireMigrationCheckpoint) RETURN count(*)', [0]],
    ['MATCH (m:__Neo4jMigration) RETURN count(m.touched)', [0]],
    ["SHOW INDEXES YIELD name WHERE name STARTS WITH '__Cypherwire' RETURN name", []],
  ]
  const faults = []
  for (const [query, expected] of expectations) {
    const found = await db.read(query).values()
    if (!isDeepStrictEqual(found, expected)) faults.push(`${query} gave ${JSON.stringify(found)}`)
  }
  return faults
}
