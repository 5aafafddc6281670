// A database has one history, so all tests of it are in this file, where they run one at a time.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { boltPatterns, startProxy } from '@cypherwire/testing'
import { DateTime, Duration } from 'cypherwire'
import { MigrationError, migrate, migrationStatus, repairMigrations, undoMigrations } from 'cypherwire/migrate'
import { describe, expect, test } from 'vitest'
import { withLock } from '../../../cypherwire/src/migrate/bookkeeping.js'
import { clearLockWithoutLease } from '../../../cypherwire/src/migrate/lock.js'
import { openTarget } from '../../../cypherwire/src/migrate/target.js'
import { eventually } from '../support/eventually.js'
import { root, run } from '../support/programs.js'
import {
  environmentOf,
  forConstraints,
  open,
  primary,
  primaryTargets,
  sample,
  targetOf,
  targets,
} from '../support/servers.js'
import { gated, mark, setUp } from './support.js'

const bolt = targetOf(primary, 'bolt')
const onPrimary = describe.each(forConstraints([bolt]))
const cliProgram = join(root, 'packages/cli/dist/main.js')
const fixtures = join(import.meta.dirname, 'fixtures')
const fixture = (name: string) => readFileSync(join(fixtures, name), 'utf8')
const saying = (code: number, text: string | RegExp) => ({
  code,
  stderr: typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text),
})
const states = async (...given: Parameters<typeof migrationStatus>) =>
  (await migrationStatus(...given)).migrations.map(({ version, state }) => `${version} ${state}`)

const inBatches = (divisor: string) =>
  `UNWIND [1, 2, 3] AS i CALL { WITH i CREATE (:LABEL {name: 'row ' + (i + 0 / ${divisor})}) } IN TRANSACTIONS OF 1 ROW;\n`

describe.each(forConstraints(sample(targets, 'bolt on 5', 'query on 2026', 'transactional on 4')))(
  '$name',
  (target) => {
    const refusesBatches = target.wire !== 'bolt' && target.server.version.startsWith('4.')

    if (refusesBatches) {
      test('batches that the server refuses leave nothing to judge', async () => {
        const { db, directory } = setUp(target, { 'V1__a.cypher': inBatches('1') })
        await expect(migrate(db, { directory })).rejects.toThrow(/V1__a.cypher:1: .*only over Bolt.$/s)
        expect(await states(db, { directory })).toEqual(['1 pending'])
      })
    }

    test('applies data, schema, batches and a module, goes on after a failure, and undoes them', async () => {
      const rows = refusesBatches ? `:auto UNWIND [1, 2, 3] AS i CREATE (:LABEL {name: 'row ' + i});\n` : inBatches('1')
      const mixed = `CREATE INDEX LABEL_size FOR (n:LABEL) ON (n.size);\n${mark('b')}${rows}`
      const { command, write, marks, chain, count, indexes, db, label } = setUp(target, {
        'V1__data.cypher': mark('a'),
        'V1__data.down.cypher': 'MATCH (n:LABEL) DELETE n',
        'V2__mixed.cypher': `${mixed}${mark('c')}\n// wrong\nMATCH (n:LABEL)\nRETRUN n`,
        'V2__mixed.down.cypher': "DROP INDEX LABEL_size;\nMATCH (n:LABEL) WHERE n.name <> 'a' DELETE n;",
        'V10__module.mjs': `export const up = (tx) => tx.write("${mark('d').trim()}")
        export const down = (tx) => tx.write("MATCH (n:LABEL {name: 'd'}) DELETE n")`,
      })
      expect(await command('up')).toMatchObject(
        saying(1, /V2__mixed.cypher:8: Invalid input.*before line 4 are committed/s),
      )
      expect(await marks()).toEqual(['a', 'b', 'row 1', 'row 2', 'row 3'])
      expect(await db.read(`SHOW INDEXES YIELD name, state WHERE name = '${label}_size' RETURN state`).value()).toBe(
        'ONLINE',
      )

      write('V2__mixed.cypher', mixed + mark('c'))
      expect(await command('up')).toMatchObject(
        saying(0, /V2__mixed.cypher:4: statement 4 of 4.*2 migrations applied/s),
      )
      expect(await marks()).toEqual(['a', 'b', 'c', 'd', 'row 1', 'row 2', 'row 3'])
      expect(await chain()).toEqual(['1', '2', '10'])

      expect(await command('down', '--to', '1')).toMatchObject(saying(0, '2 migrations undone'))
      expect([await marks(), await chain(), await indexes()]).toEqual([['a'], ['1'], []])
      expect([await count('__Neo4jMigrationsLock'), await count('__CypherwireMigrationCheckpoint')]).toEqual([0, 0])
    })
  },
)

describe.each(forConstraints(targets.filter(({ wire }) => wire === 'bolt')))('$name', (target) => {
  test('a schema step that was cut off counts as done if its change is there, and only then', async () => {
    const { db, directory, write, label, marks, indexes } = setUp(target)
    const cutOff = (version: number) =>
      db.write(`CREATE (:__CypherwireMigrationCheckpoint {format: 1, version: '${version}', source: 'V${version}__a.cypher',
        direction: 'up', done: 0, checksum: '0', started: 'schema'})`)
    const create = `CREATE INDEX ${label}_a FOR (n:${label}) ON (n.a)`
    for (const [index, statement] of [create, `DROP INDEX ${label}_a`].entries()) {
      write(`V${index + 1}__a.cypher`, `${statement};\n${mark(`after ${index + 1}`)}`)
      await db.run(statement)
      await expect(migrate(db, { directory })).rejects.toMatchObject({
        line: 1,
        cause: { code: expect.stringContaining('.Schema.') },
      })
      await cutOff(index + 1)
      await migrate(db, { directory })
    }
    expect([await marks(), await indexes()]).toEqual([['after 1', 'after 2'], []])

    write('V3__a.cypher', create)
    await db.run(create.replace('n.a', 'n.other'))
    await cutOff(3)
    await expect(migrate(db, { directory })).rejects.toThrow(/V3__a.cypher:1: .*WithNameAlreadyExists/s)
  })
})

onPrimary('the history', (target) => {
  const stored = `MATCH (a:__Neo4jMigration)-[r]->(b) RETURN properties(a) AS a, type(r) AS type, properties(r) AS run,
    properties(b) AS b ORDER BY b.version, type`

  test('that neo4j-migrations wrote is adopted, and carried on', async () => {
    const { db, directory, write, chain, count } = setUp(target, { 'V11__ours.cypher': mark('a') })
    cpSync(join(fixtures, 'migrations'), directory, { recursive: true })
    await db.write(fixture('history.cypher'))
    expect(await states(db, { directory })).toEqual([
      ...['001 applied', '1.2 applied', '1.10 applied', '2 skipped', '10 applied', '11 pending'],
    ])
    expect((await migrate(db, { directory })).applied).toMatchObject([{ version: '11', description: 'ours' }])
    expect([await chain(), await count('MigratedShelf')]).toEqual([['001', '1.2', '1.10', '10', '11'], 0])

    // Back to the text of its first run, which is a change from its latest.
    write('R1_10__paint.cypher', fixture('migrations/R1_10__paint.cypher').replace('green', 'red'))
    expect((await migrate(db, { directory })).applied).toMatchObject([{ version: '1.10' }])
    expect((await migrate(db, { directory })).applied).toEqual([])
  })

  test('is written as neo4j-migrations writes it', async () => {
    const { db, directory, write } = setUp(target)
    await db.write(fixture('history.cypher'))
    const theirs = await db.read(stored)
    await db.write('MATCH (m:__Neo4jMigration) DETACH DELETE m')

    cpSync(join(fixtures, 'migrations'), directory, { recursive: true })
    for (const colour of ['red', 'green']) {
      write('R1_10__paint.cypher', fixture('migrations/R1_10__paint.cypher').replace('green', colour))
      await migrate(open(target, { integers: 'bigint' }), { directory })
    }
    const varying = { at: expect.any(DateTime), in: expect.any(Duration), by: expect.any(String) }
    const added = ({ type, b }) => type === 'MIGRATED_TO' && { skipped: b.version === '10' ? ['2'] : [] }
    expect(await db.read(stored)).toEqual(
      theirs.map((row) => ({ ...row, run: { ...row.run, ...varying, ...added(row) } })),
    )
  })

  test('a checkpoint and a lease of format 1 are read, and a later format is refused', async () => {
    const { db } = setUp(target)
    const options = { directory: join(fixtures, 'migrations'), to: '1' }
    await db.write(fixture('checkpoint-format-1.cypher'))
    await migrate(db, options)
    expect(await db.read('MATCH (s:MigratedShelf) RETURN s.name').values()).toEqual(['Attic'])
    await db.write('CREATE (:__CypherwireMigrationCheckpoint {format: 2})')
    await expect(migrate(db, options)).rejects.toThrow('format 2')
  })

  test('that ends in a Java class keeps its version from new files, and repeats what has changed', async () => {
    const { db, directory, write, remove, command, marks } = setUp(target, { 'R001__a.cypher': mark('a') })
    await migrate(db, { directory })
    await db.write(`MATCH (m:__Neo4jMigration {version: '001'}) CREATE (m)-[:MIGRATED_TO {at: datetime()}]->
      (:__Neo4jMigration {version: '002', type: 'JAVA', description: 'AddShelves', source: 'com.example.V002__AddShelves'})`)
    write('V002__people.cypher', mark('clash'))
    write('V002__people.down.cypher', mark('clash'))
    for (const name of ['up', 'repair', 'down']) {
      expect(await command(name)).toMatchObject(saying(1, 'version 002 is taken by com.example.V002__AddShelves'))
    }
    for (const name of ['V002__people.cypher', 'V002__people.down.cypher']) remove(name)
    write('R001__a.cypher', mark('changed'))
    expect(await migrate(db, { directory })).toMatchObject({ applied: [{ version: '001' }], warnings: [] })
    expect((await command('new', 'people')).stdout).toContain('V003__people.cypher')
    write('V002__add_shelves.cypher', mark('rewritten'))
    expect(await states(db, { directory })).toEqual(['001 applied', '002 applied', '003 pending'])
    expect(await marks()).toEqual(['a', 'changed'])
  })

  test('with files that neo4j-migrations passed over is adopted, or the cause is named', async () => {
    const { db, directory, write } = setUp(target, {
      'V3__enterprise.xml': `<?xml version="1.0"?>\n<migration>\n<!-- <?assert that edition is enterprise ?> -->
        <?assume that edition is enterprise ?></migration>`,
      'V4__upgraded.cypher': '// assume that version is ge 4.4\nRETURN 1',
      'V5__add-people.cypher': 'RETURN 1',
      'V12__add-more.cypher': 'RETURN 1',
    })
    cpSync(join(fixtures, 'migrations'), directory, { recursive: true })
    await db.write(fixture('history.cypher'))
    const { migrations, problems, warnings } = await migrationStatus(db, { directory })
    expect(migrations.slice(4).map(({ state }) => state)).toEqual([
      'skipped',
      'skipped',
      'out-of-order',
      'applied',
      'pending',
    ])
    expect(problems).toMatchObject([{ message: expect.stringMatching(/V5__add-people.*neo4j-migrations never runs/) }])
    expect(warnings).toEqual(
      [/V4__upgraded.* passed over/, /V12__add-more.* never runs/].map((text) => expect.stringMatching(text)),
    )
    write('V13__due.xml', '<migration><?assume that edition is community ?></migration>')
    await expect(migrate(db, { directory })).rejects.toThrow('V13__due.xml: XML catalogs are not supported')
  })

  test("a Java class needs no file, another database's chain is passed over, and a broken chain is refused", async () => {
    const { db, directory, marks } = setUp(target, { 'V2__a.cypher': mark('a') })
    await db.write(`CREATE (:__Neo4jMigration {version: 'BASELINE'})-[:MIGRATED_TO {at: datetime()}]->
        (:__Neo4jMigration {version: '1', type: 'JAVA', source: 'com.example.V1__Class'}),
      (:__Neo4jMigration {version: 'BASELINE', migrationTarget: 'other'})-[:MIGRATED_TO]->
        (:__Neo4jMigration {version: '2', migrationTarget: 'other'})`)
    await migrate(db, { directory })
    await db.write("MATCH (m:__Neo4jMigration {version: '1'}) DETACH DELETE m")
    await expect(migrate(db, { directory })).rejects.toThrow('damaged at version 2')
    expect(await marks()).toEqual(['a'])
  })
})

onPrimary('files and history that disagree', (target) => {
  const files = { 'V1__a.cypher': mark('a'), 'V3__c.cypher': `MATCH (n:LABEL)\nSET n.seen = true;\n` }

  test('stop up before anything runs, each by name, until they are repaired', async () => {
    const { command, write, remove, marks, chain } = setUp(target, { ...files, 'V4__d.cypher': 'RETURN 1' })
    await command('up')
    remove('V3__c.cypher')
    write('V1__a.cypher', mark('edited'))
    for (const name of ['V2__late', 'V5__new', 'V6__twin', 'V06_0__twin', 'V7_one_underscore']) {
      write(`${name}.cypher`, mark(name))
    }
    write('V8__open.cypher', "RETURN 1;\nRETURN 'open")
    for (const name of ['up', 'validate']) {
      const { code, stderr } = await command(name)
      expect(code).toBe(1)
      expect(stderr.trim().split('\n')).toEqual(
        [
          /V7_one_underscore.cypher: a migration is named like/,
          /V1__a.cypher: it was edited/,
          /V2__late.cypher: it is new, but version 4 has run/,
          /V3__c.cypher: .* missing/,
          /V06_0__twin.cypher: .* also that of .*V6__twin.cypher/,
          /V8__open.cypher:2: a string opens and never closes/,
        ].map((pattern) => expect.stringMatching(pattern)),
      )
    }
    expect(await marks()).toEqual(['a'])

    for (const name of ['V06_0__twin', 'V7_one_underscore', 'V8__open']) remove(`${name}.cypher`)
    expect((await command('repair', '--dry-run')).stdout).toMatch(/^Accept .*V1__a.cypher.*\nForget V3__c.cypher\n$/)
    expect(await chain()).toEqual(['1', '3', '4'])
    expect(await command('repair')).toMatchObject(saying(1, 'V2__late.cypher'))
    remove('V2__late.cypher')
    expect(await command('validate')).toMatchObject(saying(0, '2 migrations to apply'))
    expect(await command('validate', '--up-to-date')).toMatchObject(saying(1, 'V5__new.cypher: it is pending'))
    await command('up')
    expect([await marks(), await chain()]).toEqual([
      ['V5__new', 'V6__twin', 'a'],
      ['1', '4', '5', '6'],
    ])
  })

  test('line ends and a byte order mark are no edit, also where they were mixed', async () => {
    const { db, directory, write } = setUp(target, { ...files, 'V4__mixed.cypher': 'WITH 1 AS a\r\nWITH a\nRETURN a' })
    await migrate(db, { directory })
    write('V3__c.cypher', `\ufeff${files['V3__c.cypher'].replaceAll('\n', '\r\n')}`)
    write('V4__mixed.cypher', 'WITH 1 AS a\nWITH a\nRETURN a')
    expect(await states(db, { directory })).toEqual(['1 applied', '3 applied', '4 applied'])
  })

  test('a database that is ahead is a warning, and keeps its newer repeatable migrations', async () => {
    const { command, write, remove, marks } = setUp(target, { ...files, 'R2__b.cypher': mark('newer') })
    await command('up')
    remove('V3__c.cypher')
    write('R2__b.cypher', mark('older'))
    expect(await command('up')).toMatchObject(saying(0, /^warning: The database is ahead .* version 3\nNothing to do/))
    expect(await command('down')).toMatchObject(saying(1, 'V3__c.cypher: it cannot be undone'))
    expect(await marks()).toEqual(['a', 'newer'])
  })

  test('an edit to the part of an unfinished migration that has run is refused', async () => {
    const rest = 'CREATE INDEX FOR (n:LABEL) ON (n.a);\nRETURN 1 / 0'
    const { command, write, marks } = setUp(target, { 'V1__a.cypher': mark('a') + rest })
    expect(await command('up')).toMatchObject(saying(1, 'V1__a.cypher:3: / by zero'))
    write('V1__a.cypher', mark('b'))
    expect(await command('up')).toMatchObject(saying(1, 'V1__a.cypher: it is unfinished, and was edited'))
    expect(await command('down')).toMatchObject(saying(1, 'V1__a.cypher: it is unfinished'))
    expect(await command('repair', '--step', 'done')).toMatchObject(saying(2, 'No step of V1__a.cypher is in doubt'))
    await command('repair', '--step', 'restart')
    await command('up')
    expect(await marks()).toEqual(['a', 'b'])
  })
})

onPrimary('a step that commits by itself', (target) => {
  test.each([
    ['done', ['after', 'before', 'row 1']],
    ['retry', ['after', 'before', 'row 1', 'row 1', 'row 2', 'row 3']],
  ])('stops every rerun once it has failed, until it is judged: %s', async (verdict, expected) => {
    const text = (divisor: string) => mark('before') + inBatches(divisor) + mark('after')
    const { command, write, marks } = setUp(target, { 'V1__a.cypher': text('(') })
    expect(await command('up')).toMatchObject(saying(1, /V1__a.cypher:2: Invalid input(?!.*by itself)/s))
    write('V1__a.cypher', text('(i - 2)'))
    expect(await command('up')).toMatchObject(saying(1, /V1__a.cypher:2: .*by zero.*may have done part/s))
    write('V1__a.cypher', text('1'))
    expect(await command('up')).toMatchObject(saying(1, 'V1__a.cypher:2: this step commits by itself'))
    expect(await command('repair')).toMatchObject(saying(1, '--step retry'))
    expect((await command('repair', '--step', verdict)).code).toBe(0)
    await command('up')
    expect(await marks()).toEqual(expected)
  })

  test('a module is one transaction, unless it asks for its own', async () => {
    const body = `async function up(db) { await db.write("${mark('a').trim()}"); throw new Error('No luck') }`
    const { db, directory, write, marks } = setUp(target, { 'V1__a.mjs': `export default ${body}` })
    await expect(migrate(db, { directory })).rejects.toThrow(/V1__a.mjs: No luck$/)
    expect(await marks()).toEqual([])
    write('V1__a.mjs', `export const transaction = false\nexport ${body}`)
    await expect(migrate(db, { directory })).rejects.toThrow(/No luck\nThis step commits by itself/)
    await expect(migrate(db, { directory })).rejects.toThrow('V1__a.mjs: this step commits by itself')
    expect(await marks()).toEqual(['a'])
  })

  test('a module that calls a procedure which commits is never rerun unseen', async () => {
    const iterate = `CALL apoc.periodic.iterate('RETURN 1', 'CREATE (:LABEL {name: $name})', {params: {name: 'batch'}})`
    const text = (ending: string) => `export async function up(tx) {
      await tx.run("${mark('a').trim()}")
      await tx.write((inner) => inner.batch(["${iterate}"]))
      ${ending}
    }`
    const { db, directory, write, marks, chain } = setUp(target, { 'V1__a.mjs': text("throw new Error('No luck')") })
    await expect(migrate(db, { directory })).rejects.toThrow(/No luck\nThis step commits by itself/)
    await expect(migrate(db, { directory })).rejects.toThrow('V1__a.mjs: this step commits by itself')
    expect(await marks()).toEqual(['batch'])
    await repairMigrations(db, { directory, step: 'done' })
    write('V2__b.mjs', text(''))
    await migrate(db, { directory })
    expect([await marks(), await chain()]).toEqual([
      ['a', 'batch', 'batch'],
      ['1', '2'],
    ])
  })

  test('an abort does not wait for such a module, and names it', async () => {
    const { gate, text } = gated()
    const { db, directory } = setUp(target, { 'V1__a.mjs': `export const transaction = false\n${text}` })
    const controller = new AbortController()
    const migrating = migrate(db, { directory, signal: controller.signal })
    await eventually(() => gate.entered).toBe(1)
    controller.abort(new Error('Enough'))
    await expect(migrating).rejects.toThrow(/V1__a.mjs: Enough\nThis step commits by itself/)
  })

  test(':use goes to another database, and back', async () => {
    const { db, directory, write, marks } = setUp(target, { 'V1__a.cypher': `:use nosuchdb\n${mark('lost')}` })
    await expect(migrate(db, { directory })).rejects.toThrow(/V1__a.cypher:2: .*DatabaseNotFound\)$/s)
    write('V1__a.cypher', `:use system\nSHOW DEFAULT DATABASE;\n:use Neo4j;\n${mark('a')}`)
    await migrate(db, { directory })
    expect(await marks()).toEqual(['a'])
  })
})

onPrimary('the lock', (target) => {
  test('eight processes that start at once, on all three wires, apply each migration once', {
    timeout: 180_000,
  }, async () => {
    const { directory, env, marks, chain, db } = setUp(target, {
      'V1__a.cypher': mark('a'),
      'V2__b.cypher': `CREATE INDEX FOR (n:LABEL) ON (n.a);\n${mark('b')}${inBatches('1')}`,
      'R3__c.cypher': mark('c'),
    })
    await db.run('DROP CONSTRAINT __Neo4jMigrationsLock__has_unique_name IF EXISTS')
    const processes = Array.from({ length: 8 }, (_, index) => {
      const { url, wire } = primaryTargets[index % primaryTargets.length]
      const address = ['--url', url, ...(wire === 'bolt' ? [] : ['--http-api', wire])]
      return run(process.execPath, [cliProgram, 'migrate', 'up', '--dir', directory, ...address], { env })
    })
    expect((await Promise.allSettled(processes)).filter(({ status }) => status === 'rejected')).toEqual([])
    expect(await marks()).toEqual(['a', 'b', 'c', 'row 1', 'row 2', 'row 3'])
    expect(await chain()).toEqual(['1', '2', '3'])
  })

  test('of a killed process is taken over', async () => {
    const { db, directory, flags, env, marks } = setUp(target, {
      'V1__a.mjs': `export async function up(tx) {
        await tx.run("${mark('a').trim()}")
        if (process.env.DIE) process.kill(process.pid, 'SIGKILL')
      }`,
    })
    const child = spawn(process.execPath, [cliProgram, 'migrate', 'up', '--lease', '500', ...flags], {
      env: { ...env, DIE: '1' },
    })
    expect(await once(child, 'exit')).toEqual([null, 'SIGKILL'])
    await migrate(db, { directory })
    expect(await marks()).toEqual(['a'])
  })

  test.each([
    ['is renewed during a long transaction', {}, 'lease.until > lock.usedAt + duration({milliseconds: 600})'],
    ['is kept by a transaction whose lease runs out', { pool: { maxSize: 1 } }, 'lease.until < datetime.realtime()'],
  ])('%s', async (_, options, condition) => {
    const { gate, text } = gated()
    const { db, directory, marks } = setUp(target, { 'V1__a.cypher': mark('a'), 'V2__slow.mjs': text })
    const first = migrate(open(target, options), { directory, lease: 300 })
    await eventually(() => gate.entered).toBe(1)
    const query = `MATCH (lock:__Neo4jMigrationsLock), (lease:__CypherwireMigrationLease) RETURN ${condition}`
    await eventually(() => db.read(query).value()).toBe(true)
    const isHeldUp = { waiting: false }
    const second = migrate(db, { directory, onProgress: ({ type }) => Object.assign(isHeldUp, { [type]: true }) })
    const blocked =
      "SHOW TRANSACTIONS YIELD * WHERE status STARTS WITH 'Blocked' AND currentQuery CONTAINS 'DELETE lock'"
    await eventually(async () => isHeldUp.waiting || (await db.run(blocked)).length > 0).toBe(true)
    gate.isOpen = true
    expect([(await first).applied.length, (await second).applied.length, gate.entered]).toEqual([2, 0, 1])
    expect(await marks()).toEqual(['a', 'gated'])
  })

  test('a process that has lost it commits nothing more, and says so', async () => {
    const { gate, text } = gated()
    const { db, directory, marks, chain } = setUp(target, {
      'V1__a.mjs': `export const transaction = false\n${text}`,
      'V2__b.cypher': mark('b'),
    })
    // Its renewals never arrive, as if it were paused.
    const paused = new Proxy(db, {
      get: (_, key) => (query, options) =>
        /^M\w+ \(lease/.test(query?.text) ? Promise.resolve() : db[key](query, options),
    })
    const migrating = migrate(paused, { directory, lease: 200 }).catch((error) => error)
    await eventually(() => gate.entered).toBe(1)
    await repairMigrations(db, { directory, step: 'done' })
    await migrate(db, { directory })
    gate.isOpen = true
    expect((await migrating).message).toMatch(/V1__a.mjs: .*another process took over\nThis step commits by itself/)
    expect([await marks(), await chain()]).toEqual([
      ['b', 'gated'],
      ['1', '2'],
    ])
  })

  test('a holder that wakes before a schema step, after another has finished, does not run it', async () => {
    const create = 'CREATE CONSTRAINT LABEL_a FOR (n:LABEL) REQUIRE n.a IS UNIQUE'
    const { db, directory, indexes, chain } = setUp(target, {
      'V1__a.cypher': create,
      'V2__b.cypher': 'DROP CONSTRAINT LABEL_a',
    })
    let writes = Number.NEGATIVE_INFINITY
    // The first write of the step marks it as started, and the second is the command.
    const write = async (...given: Parameters<typeof db.write>) => {
      if (++writes === 2) {
        await db.write('MATCH (lease:__CypherwireMigrationLease) SET lease.until = datetime()')
        await migrate(db, { directory })
      }
      return db.write(...given)
    }
    const paused = new Proxy(db, { get: (_, key) => (key === 'write' && writes >= 0 ? write : db[key].bind(db)) })
    const onProgress = ({ type }) => {
      if (type === 'statement') writes = 0
    }
    const migrating = migrate(paused, { directory, onProgress, lease: 600_000 })
    await expect(migrating).rejects.toThrow(/V1__a.cypher:1: .*another process took over/)
    expect([await indexes(), await chain()]).toEqual([[], ['1', '2']])
  })

  test('has both names by which neo4j-migrations may know a home database', async () => {
    const { db, count } = setUp(target)
    const named = { ...(await openTarget(db, {})), name: 'movies' }
    await withLock(named, async (lock) => {
      for (const name of ['John Doe', 'movies']) {
        const theirs = db.write("CREATE (:__Neo4jMigrationsLock {id: 'theirs', name: $name})", { name })
        await expect(theirs).rejects.toThrow('already exists')
      }
      await lock.transaction(() => [])
      expect(await db.read((tx) => lock.repairs(tx))).toEqual([])
      expect(await clearLockWithoutLease(named, true)).toBe(false)
    })
    expect(await count('__Neo4jMigrationsLock')).toBe(0)
  })

  test('without a lease is cleared only by repair, and is not needed when there is nothing to do', async () => {
    const { db, command, write, marks } = setUp(target)
    await db.write("CREATE (:__Neo4jMigrationsLock {id: 'theirs', name: 'John Doe'})")
    expect(await command('up')).toMatchObject(saying(0, 'Nothing to do'))
    write('V1__a.cypher', mark('a'))
    expect(await command('up', '--lease', '200')).toMatchObject(saying(1, /Waiting.*has no lease.*migrate repair/s))
    expect((await command('repair')).stdout).toBe('Clear the lock that has no lease\n')
    await command('up')
    expect(await marks()).toEqual(['a'])
  })

  test('an abort ends the wait and the work, and frees the lock', async () => {
    const { gate, text } = gated()
    const { db, directory, marks, count } = setUp(target, { 'V1__slow.mjs': text })
    const [working, waiting] = [new AbortController(), new AbortController()]
    const reason = new Error('Enough')
    const first = migrate(db, { directory, signal: working.signal })
    await eventually(() => gate.entered).toBe(1)
    const onProgress = () => waiting.abort(reason)
    await expect(migrate(db, { directory, signal: waiting.signal, onProgress })).rejects.toBe(reason)
    working.abort(reason)
    await expect(first).rejects.toBe(reason)
    expect([await marks(), await count('__Neo4jMigrationsLock')]).toEqual([[], 0])
  })

  test('a commit whose answer is lost is not applied again', async () => {
    const { directory, marks, chain } = setUp(target, { 'V1__a.cypher': mark('a') })
    await using proxy = await startProxy(target.url)
    const faults = []
    await migrate(open({ ...target, url: proxy.url }), {
      directory,
      onProgress: ({ type }) =>
        type === 'started' && faults.push(proxy.inject({ action: 'cut', at: boltPatterns.COMMIT, when: 'reply' })),
    })
    expect([faults[0].strikes, await marks(), await chain()]).toEqual([1, ['a'], ['1']])
  })
})

onPrimary('the other commands', (target) => {
  const files = { 'V1__a.cypher': mark('a'), 'V2__b.cypher': 'RETURN 1;\nRETURN 2', 'V2__b.down.cypher': 'RETURN 3' }

  test('a dry run prints the statements, and status the states', async () => {
    const { command, directory, count } = setUp(target, files)
    expect((await command('up', '--dry-run')).stdout).toContain(`// ${directory}/V2__b.cypher\nRETURN 1;\nRETURN 2;\n`)
    expect(await count('__Neo4jMigration')).toBe(0)
    await command('up', '--to', 'V1')
    expect((await command('status')).stdout).toMatch(/1 +│ a +│ applied +│ 20\S+Z .*\n.* 2 +│ b +│ pending/)
    expect(JSON.parse((await command('status', '-f', 'json')).stdout).migrations[1]).toEqual({
      ...{ version: '2', description: 'b', file: `${directory}/V2__b.cypher`, state: 'pending' },
    })
    expect(await command('up', '--to', '9')).toMatchObject(saying(2, 'no migration with version 9'))
  })

  test('an empty file is pointed out, since it cannot be filled in once it is applied', async () => {
    const { command } = setUp(target, { 'V1__a.cypher': '// Nothing yet' })
    expect(await command('up')).toMatchObject(saying(0, /^warning: .*V1__a.cypher has no statements\n.*1 migration/s))
  })

  test('baseline records without running, and down runs nothing unless it can undo all', async () => {
    const { command, marks, chain, db, directory } = setUp(target, { ...files, 'V3__c.cypher': mark('c') })
    expect(await command('baseline', '2')).toMatchObject(saying(0, '2 migrations recorded'))
    expect(await command('baseline', '3')).toMatchObject(saying(1, 'no history yet'))
    expect(await command('down', '--to', '0')).toMatchObject(saying(1, 'write V1__a.down.cypher'))
    expect((await command('down', '--dry-run')).stdout).toContain('RETURN 3;')
    expect([await marks(), await chain()]).toEqual([[], ['1', '2']])
    expect((await undoMigrations(db, { directory })).undone).toMatchObject([{ version: '2' }])
    await command('up')
    expect([await marks(), await chain()]).toEqual([['c'], ['1', '2', '3']])
  })

  test('a down that failed halfway stops up, and goes on where it stopped', async () => {
    const undo = `${mark('undone')}DROP INDEX LABEL_none`
    const { command, write, marks, chain } = setUp(target, { 'V1__a.cypher': 'RETURN 1', 'V1__a.down.cypher': undo })
    await command('up')
    expect(await command('down')).toMatchObject(saying(1, 'V1__a.down.cypher:2: '))
    expect(await command('up')).toMatchObject(saying(1, 'V1__a.cypher: it is partly undone'))
    write('V1__a.down.cypher', `${undo} IF EXISTS`)
    await command('down')
    expect([await marks(), await chain()]).toEqual([['undone'], []])
  })

  test('preconditions choose among files, skip them, or stop the run', async () => {
    const { db, directory, write, marks } = setUp(target, {
      'old/V1__a.cypher': `// assume that version is 3.5, 4.0 or 5.2\n${mark('old')}`,
      'new/V1__a.cypher': `// assume that version is ge 4.4\n// assert q' RETURN true\n${mark('new')}`,
      'V2__b.cypher': `// assume in target q' MATCH (n:NoSuchLABEL) RETURN count(n) > 0\n${mark('skipped')}`,
      'V3__c.cypher': `${mark('c')}// assert that edition is enterprise\nRETURN 1`,
    })
    await expect(migrate(db, { directory })).rejects.toThrow('V3__c.cypher:2: not met: // assert that edition')
    write('V3__c.cypher', `// assume that nobody minds\n${mark('c')}`)
    await expect(migrate(db, { directory })).rejects.toThrow('V3__c.cypher:1: this comment reads as a precondition')
    write('V3__c.cypher', `// assume that edition is community\n${mark('c')}`)
    await migrate(db, { directory })
    expect(await marks()).toEqual(['c', 'new'])
    expect(await states(db, { directory })).toEqual(['1 applied', '2 skipped', '3 applied'])
  })

  test('a query in a precondition is judged at its turn, and a skipped file stays skipped', async () => {
    const exists = (name: string) => `q' MATCH (n:LABEL {name: '${name}'}) RETURN count(n) > 0\n`
    const { db, directory, write, marks, command } = setUp(target, {
      'V1__a.cypher': mark('a'),
      'V2__b.cypher': `// assume ${exists('a')}${mark('b')}`,
      'V3__c.cypher': `// assume ${exists('d')}${mark('c')}`,
      'V5__d.cypher': `// assert ${exists('b')}${mark('d')}`,
    })
    expect((await command('up', '--dry-run')).stdout).toContain('V2__b.cypher, if its preconditions hold by then')
    expect((await migrate(db, { directory })).applied.map(({ version }) => version)).toEqual(['1', '2', '5'])
    write('V6__e.cypher', mark('e'))
    expect(await migrate(db, { directory })).toMatchObject({ applied: [{ version: '6' }], warnings: [] })
    write('V4__late.cypher', `// assume ${exists('a')}${mark('late')}`)
    await expect(migrate(db, { directory })).rejects.toThrow('V4__late.cypher: it is new')
    expect(await marks()).toEqual(['a', 'b', 'd', 'e'])
  })

  test('an index that fails stops the migration, on every run', async () => {
    const { db, directory, chain } = setUp(target, {
      'V1__a.cypher': `CREATE (:LABEL {text: reduce(text = '', i IN range(1, 1000) | text + '0123456789')});
        CREATE INDEX LABEL_text FOR (n:LABEL) ON (n.text)`,
    })
    for (const _run of [1, 2]) {
      const error = await migrate(db, { directory }).catch((error) => error)
      expect(error).toBeInstanceOf(MigrationError)
      expect(error).toMatchObject({ line: 2, message: expect.stringMatching(/has failed.*too large/s) })
    }
    expect(await chain()).toEqual([])
  })

  test("the guide's program applies the guide's files", async () => {
    const guide = readFileSync(join(root, 'docs/guides/migrate.md'), 'utf8').replaceAll(':Person', ':LABEL')
    const [module, program] = [...guide.matchAll(/```js\n([\s\S]*?)```/g)].map(([, code]) => code).reverse()
    const { directory, write, chain } = setUp(target, { 'start.mjs': program })
    write('neo4j/migrations/V1__people.cypher', /```cypher\n([\s\S]*?)```/.exec(guide)[1])
    write('neo4j/migrations/V2__tokens.mjs', module)
    symlinkSync(join(root, 'packages/e2e/node_modules'), join(directory, 'node_modules'), 'junction')
    await run(process.execPath, ['start.mjs'], { cwd: directory, env: environmentOf(primary) })
    expect(await chain()).toEqual(['1', '2'])
  })

  test('the CommonJS build loads modules too', async () => {
    const { directory, marks } = setUp(target, { 'V1__a.cjs': `exports.up = (tx) => tx.run("${mark('a').trim()}")` })
    const program = `const db = require('./index.cjs').connect()
      require('./migrate/index.cjs').migrate(db, { directory: process.argv[1] }).finally(() => db.close())`
    const cwd = join(root, 'packages/cypherwire/dist')
    await run(process.execPath, ['--input-type=commonjs', '-e', program, directory], {
      cwd,
      env: environmentOf(primary),
    })
    expect(await marks()).toEqual(['a'])
  })
})
