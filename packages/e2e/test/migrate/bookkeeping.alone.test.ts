// These migrations touch every node of the database, the history and the lock among them.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { connect } from 'cypherwire'
import { migrate, migrationStatus, repairMigrations, undoMigrations } from 'cypherwire/migrate'
import { beforeAll, describe, expect, test } from 'vitest'
import { eventually } from '../support/eventually.js'
import { boltTargets, primary, primaryTargets, sample, targetOf } from '../support/servers.js'
import { gated, mark, setUp } from './support.js'

const history = `MATCH (a:__Neo4jMigration)-[r]->(b) WHERE b.version = '1'
  RETURN labels(a), properties(a), type(r), properties(r), labels(b), properties(b) ORDER BY type(r)`
const ownNodes = "MATCH (n) WHERE any(label IN labels(n) WHERE label STARTS WITH '__') RETURN count(*)"
const inBatches = (match: string, change: string) => `${match} CALL { WITH n ${change} } IN TRANSACTIONS OF 1 ROW`
const orphans = inBatches('MATCH (n) WHERE NOT (n)--()', 'DELETE n')

const everyNode = [
  orphans,
  'MATCH (n) DETACH DELETE n',
  inBatches('MATCH (n)', 'SET n = {id: randomUUID(), version: 0}'),
  'MATCH (n) SET n.id = randomUUID()',
  'MATCH (n) SET n.version = 0, n:LABEL',
  'MATCH ()-[r]->() SET r.at = 1',
  'CREATE (hub:LABEL) WITH hub MATCH (n) CREATE (n)-[:IN]->(hub)',
  inBatches('MATCH (n)', 'DETACH DELETE n'),
]

const bolt = targetOf(primary, 'bolt')

beforeAll(async () => {
  for (const { url, options } of boltTargets) {
    await using db = connect(url, options)
    await db.run(inBatches('MATCH (n)', 'DETACH DELETE n'))
  }
})

const everywhere = [...new Set([...boltTargets, ...primaryTargets])]
describe.each(sample(everywhere, 'bolt on 5', 'transactional on 5', 'bolt on 4', 'bolt on 2026'))('$name', (target) => {
  test('a migration that touches every node runs once, and leaves the history as it was', async () => {
    const { db, directory, write, chain, backups } = setUp(target, { 'R1__a.cypher': 'RETURN 1' })
    await migrate(db, { directory })
    write('R1__a.cypher', 'RETURN 2')
    await migrate(db, { directory })
    const before = await db.read(history)

    const statements = target.name === bolt.name ? everyNode : everyNode.slice(-1)
    for (const [index, statement] of statements.entries()) {
      write(`V${index + 2}__all.cypher`, `RETURN 1;\n${statement};\nRETURN 2`)
      expect((await migrate(db, { directory })).applied, statement).toHaveLength(1)
      expect([await db.read(history), await db.read(ownNodes).value()], statement).toEqual([before, index + 3])
    }
    expect([(await chain()).length, await backups()]).toEqual([statements.length + 1, []])
    expect((await migrate(db, { directory })).applied).toEqual([])
  })
})

test('a credit is added once, though the next step deletes the lock while another process waits', async () => {
  const { gate, text } = gated(inBatches('MATCH (n) WHERE NOT n:LABEL', 'DETACH DELETE n'))
  const { db, directory, label, chain } = setUp(bolt, {
    'V1__account.cypher': 'CREATE (:LABEL {credit: 0})-[:OF]->(:LABEL)',
    'V2__credit.cypher': `MATCH (n:LABEL)-->() SET n.credit = n.credit + 10;\n${orphans}`,
    'V3__wipe.mjs': `export const transaction = false\n${text}`,
  })
  const first = migrate(db, { directory })
  await eventually(() => gate.entered).toBe(1)
  const events: string[] = []
  const second = migrate(db, { directory, onProgress: ({ type }) => events.push(type) })
  await eventually(() => events).toContain('waiting')
  gate.isOpen = true
  expect([(await first).applied.length, (await second).applied.length]).toEqual([3, 0])
  expect([await db.read(`MATCH (n:${label})-->() RETURN n.credit`).values(), await chain()]).toEqual([
    [10],
    ['1', '2', '3'],
  ])
})

test('a step that is cut off after it deleted everything is named, and the history comes back', async () => {
  const { gate, text } = gated('MATCH (n) WHERE NOT n:LABEL DETACH DELETE n')
  const { db, directory, marks, chain, backups } = setUp(bolt, {
    'V1__a.cypher': mark('a'),
    'V2__wipe.mjs': `export const transaction = false\n${text}`,
  })
  const controller = new AbortController()
  const migrating = migrate(db, { directory, lease: 300, signal: controller.signal })
  await eventually(() => gate.entered).toBe(1)
  controller.abort()
  await expect(migrating).rejects.toThrow('This step commits by itself')
  expect(await chain()).toEqual([])

  await expect(migrate(db, { directory })).rejects.toThrow(/^\S*V2__wipe.mjs: this step commits by itself[^\n]*$/)
  await repairMigrations(db, { directory, step: 'done' })
  await migrate(db, { directory })
  expect([await marks(), await chain(), await backups(), gate.entered]).toEqual([['a'], ['1', '2'], [], 1])
})

test('a backup of format 1 is read', async () => {
  const { db, directory, chain } = setUp(bolt, { 'V1__a.cypher': 'RETURN 1', 'V2__wipe.cypher': orphans })
  await db.run(readFileSync(join(import.meta.dirname, 'fixtures/backup-format-1.cypher'), 'utf8'))
  await repairMigrations(db, { directory, step: 'retry' })
  expect(await chain()).toEqual(['1'])
  expect((await migrationStatus(db, { directory })).migrations).toMatchObject([
    { state: 'applied' },
    { state: 'pending' },
  ])
})

test('a repair that the backup would undo waits until the step is settled', async () => {
  const { db, directory } = setUp(bolt, { 'V1__a.cypher': 'RETURN 2', 'V2__wipe.cypher': orphans })
  await db.run(readFileSync(join(import.meta.dirname, 'fixtures/backup-format-1.cypher'), 'utf8'))
  await expect(repairMigrations(db, { directory })).rejects.toThrow(/V2__wipe.*Settle it first, with repair --step/)
  await repairMigrations(db, { directory, step: 'retry' })
  expect(await repairMigrations(db, { directory })).toEqual({
    repairs: [expect.stringMatching(/^Accept/)],
    problems: [],
  })
})

test('an undo is held to the same, and a migration that gives the label of the history away is refused', async () => {
  const { db, directory, write, marks, chain } = setUp(bolt, {
    'V1__a.cypher': 'RETURN 1',
    'V2__b.cypher': mark('b'),
    'V2__b.down.cypher': 'MATCH (n) DETACH DELETE n',
  })
  await migrate(db, { directory })
  await undoMigrations(db, { directory })
  write('V3__c.cypher', 'MATCH (n:LABEL) SET n:__Neo4jMigration')
  await expect(migrate(db, { directory })).rejects.toThrow('V3__c.cypher:1: It gives other nodes the label')
  expect([await marks(), await chain()]).toEqual([['b'], ['1', '2']])
})
