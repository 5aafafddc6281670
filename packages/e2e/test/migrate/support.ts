import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { cli } from '../../../cli/test/terminal.js'
import { temporaryFolder } from '../support/programs.js'
import { open, type Target, uniqueLabel } from '../support/servers.js'

const ownLabels = [
  '__Neo4jMigration',
  '__Neo4jMigrationsLock',
  '__CypherwireMigrationLease',
  '__CypherwireMigrationCheckpoint',
  'MigratedShelf',
]

/** A statement that leaves one node each time it is committed. */
export const mark = (name: string) => `CREATE (:LABEL {name: '${name}'});\n`

/** A module that stays in its function until the test opens the gate. */
export function gated(statement = mark('gated').trim()) {
  const gate = { entered: 0, isOpen: false }
  Object.assign(globalThis, { gate })
  onTestFinished(() => void Object.assign(gate, { isOpen: true }))
  const text = `export async function up(tx) {
    const { gate } = globalThis
    await tx.run("${statement}")
    gate.entered++
    while (!gate.isOpen) await new Promise((resolve) => setTimeout(resolve, 10))
  }`
  return { gate, text }
}

/** A folder of migrations, in which `LABEL` stands for the test's own label. The history is deleted afterwards. */
export function setUp(target: Target, files: Record<string, string> = {}) {
  const db = open(target)
  const label = uniqueLabel()
  const directory = temporaryFolder('migrations')
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(directory, name)), { recursive: true })
    writeFileSync(join(directory, name), text.replaceAll('LABEL', label))
  }
  for (const [name, text] of Object.entries(files)) write(name, text)

  const listed = (kind: string, on = label) =>
    db.read(`SHOW ${kind} YIELD name, labelsOrTypes WHERE labelsOrTypes = [$label] RETURN name`, { label: on }).values()
  const backups = () => listed('INDEX', '__CypherwireMigrationBackup')
  onTestFinished(async () => {
    rmSync(directory, { recursive: true })
    await db.batch([label, ...ownLabels].map((name) => `MATCH (n:${name}) DETACH DELETE n`))
    for (const kind of ['CONSTRAINT', 'INDEX'])
      for (const name of await listed(kind)) await db.run(`DROP ${kind} ${name}`)
    for (const name of await backups()) await db.run(`DROP INDEX \`${name}\``)
  })

  const wire = target.wire === 'bolt' ? [] : ['--http-api', target.wire]
  const flags = ['--dir', directory, '--url', target.url, ...wire]
  const env = { NEO4J_USERNAME: target.server.username, NEO4J_PASSWORD: target.server.password }
  return {
    db,
    label,
    directory,
    flags,
    env,
    write,
    remove: (name: string) => rmSync(join(directory, name)),
    command: (...args: string[]) => cli(['migrate', ...args, ...flags], { env }),
    indexes: () => listed('INDEX'),
    backups,
    marks: () => db.read(`MATCH (n:${label}) WHERE n.name IS NOT NULL RETURN n.name ORDER BY n.name`).values(),
    count: (name: string) => db.read(`MATCH (n:${name}) RETURN count(*)`).value(),
    chain: () =>
      db
        .read(`MATCH path = (:__Neo4jMigration {version: 'BASELINE'})-[:MIGRATED_TO*]->(m)
          RETURN m.version ORDER BY length(path)`)
        .values(),
  }
}
