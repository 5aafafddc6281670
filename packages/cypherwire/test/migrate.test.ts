import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { crc32 } from 'node:zlib'
import { build } from 'esbuild'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { dialectOf } from '../src/index.js'
import { checksumsOf, isUnchanged } from '../src/migrate/checksum.js'
import { readFolder } from '../src/migrate/files.js'
import { checkNoHistoryElsewhere } from '../src/migrate/history-elsewhere.js'
import { createMigration, migrate } from '../src/migrate/index.js'
import { loadScript } from '../src/migrate/statements.js'

const place = { name: 'neo4j', dialect: dialectOf({ agent: 'Neo4j/5.26.0' }) }

function folderWith(files: Record<string, string | Buffer>): string {
  const directory = mkdtempSync(join(tmpdir(), 'cypherwire-migrations-'))
  onTestFinished(() => rmSync(directory, { recursive: true }))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content)
  return directory
}

async function statementsOf(content: string | Buffer, name = 'V1__a.cypher') {
  const { files } = await readFolder(folderWith({ [name]: content }))
  return (await loadScript(files[0], 'up', place)).statements
}

describe('checksums', () => {
  test.each([
    ['RETURN 1', '3701749805'],
    ['RETURN 1;\nRETURN 2;\n', '1926902917'],
    ['RETURN 1; RETURN 2;', '3167309577'],
    ['RETURN 1;;\n\n;\n', '3701749805'],
    ['MATCH (n)\nRETURN n;\n', '2315710521'],
    ['MATCH (n)\r\nRETURN n;\r\n', '4094040390'],
    ['MATCH (n)\rRETURN n;\rRETURN 2', '3066834045'],
    ['\ufeff\nRETURN 1;\n', '1848319583'],
    ["// a note;\nRETURN 'a;\nb';  \n// the end\n", '1505961410'],
    ["RETURN 'Größe 😀'\u00a0;\n", '338633761'],
    [':use movies\nRETURN 1;\n', '4137040514'],
    ['// first\n:use movies;\nRETURN 1;\n:USE other\n\nRETURN 2;\n', '696851141'],
    ['', '0'],
  ])('%j has the sum that neo4j-migrations 4.1 gives it', (text, checksum) => {
    expect(checksumsOf(text).checksum).toBe(checksum)
  })

  test('any change of line ends or byte order mark is no edit, and a change of text is one', () => {
    const lines = fc.array(fc.constantFrom('RETURN 1', 'RETURN 2;', '// note', ' ', ':use other', 'é; '), {
      maxLength: 6,
    })
    const form = fc.tuple(
      fc.constantFrom('', '\ufeff'),
      fc.array(fc.constantFrom('\n', '\r\n', '\r'), { minLength: 1 }),
    )
    const saved = (lines, [mark, ends]) => mark + lines.map((line, index) => line + ends[index % ends.length]).join('')
    const property = fc.property(lines, form, form, (lines, before, after) => {
      const stored = checksumsOf(saved(lines, before))
      return isUnchanged(saved(lines, after), stored) && !isUnchanged(saved([...lines, 'RETURN 3'], after), stored)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  test("Flyway's sum is accepted: of the lines without their ends, and signed", () => {
    const stored = { checksum: String(crc32('MATCH (n)RETURN n;') | 0) }
    expect(isUnchanged('\ufeffMATCH (n)\r\nRETURN n;\r\n', stored)).toBe(true)
    expect(isUnchanged('MATCH (m)\nRETURN m;\n', stored)).toBe(false)
    expect(isUnchanged('RETURN 1', { checksum: '-593217491' })).toBe(true)
  })

  test('a precondition may be added to an applied file', () => {
    expect(isUnchanged('// assume that version is 4.4\nRETURN 1', checksumsOf('RETURN 1'))).toBe(true)
    expect(isUnchanged('// any other comment\nRETURN 1', checksumsOf('RETURN 1'))).toBe(false)
  })
})

describe('the folder', () => {
  test('is sorted by version, as numbers', async () => {
    const names = ['V1__a.cypher', 'R1_2__b.cypher', 'V1.10__c.mjs', 'V02__d.cypher', 'V20260101120000123456__e-f.ts']
    const others = ['README.md', 'helper.js', 'V1.10__c.d.mts', 'V1.10__c.mjs.map', '.V1__a.cypher', 'V1__a.cypher~']
    const folder = await readFolder(folderWith(Object.fromEntries([...names, ...others].map((name) => [name, '']))))
    expect(folder).toMatchObject({ files: names.map((name) => ({ name })), problems: [], warnings: [] })
  })

  test.each([
    'v1__a.cypher',
    'V1_a.cypher',
    '001-a.cypher',
    'V1__a.CYPHER',
    'V1__a.cql',
    'V1__a.cypher.txt',
    'beforeMigrate.cypher',
  ])('refuses %s, which would otherwise never run', async (name) => {
    const { problems } = await readFolder(folderWith({ [name]: '' }))
    expect(problems.map(({ file }) => basename(file))).toEqual([name])
  })

  test('warns of other Cypher files, and must exist', async () => {
    const directory = folderWith({ 'seed.cypher': '', 'V1__a.down.cypher': '' })
    expect((await readFolder(directory)).warnings).toEqual([
      expect.stringContaining('seed.cypher is not named like a migration'),
      expect.stringContaining('V1__a.down.cypher undoes nothing'),
    ])
    await expect(readFolder(join(directory, 'none'))).rejects.toThrow('There is no folder')
  })

  test('gets new files with the next version, which load', async () => {
    const directory = join(folderWith({}), 'neo4j/migrations')
    await createMigration('Add café-owners!', { directory, down: true })
    await createMigration('x', { directory, extension: 'mjs', repeatable: true })
    expect(readdirSync(directory)).toEqual([
      'R002__x.mjs',
      'V001__Add_cafe_owners.cypher',
      'V001__Add_cafe_owners.down.cypher',
    ])
    const scripts = (await readFolder(directory)).files.map((file) => loadScript(file, 'up', place))
    expect((await Promise.all(scripts)).map(({ statements }) => statements.length)).toEqual([0, 1])
    await expect(createMigration('../', { directory })).rejects.toThrow('needs a letter')
  })
})

describe('statements', () => {
  test.each([
    ['create /* one */ constraint a FOR (n:A) REQUIRE n.a IS UNIQUE', 'schema'],
    ['CYPHER 25 runtime=slotted CREATE VECTOR INDEX `a b` FOR (n:A) ON n.a', 'schema'],
    ['DROP INDEX a IF EXISTS', 'schema'],
    ['CREATE index = (:A)-[:B]->(:C)', 'data'],
    ['CREATE (index:Constraint)', 'data'],
    ['CREATE user = (:A)', 'data'],
    ["RETURN '} IN TRANSACTIONS' // CREATE INDEX", 'data'],
    ['WITH [] AS transactions RETURN 1 IN transactions', 'data'],
    ['CALL () { CREATE (:A) } in 4 concurrent transactions', 'self-committing'],
    ["USING PERIODIC COMMIT LOAD CSV FROM 'file:///a' AS row CREATE (:A)", 'self-committing'],
    ["CALL apoc.periodic.iterate('RETURN 1', 'CREATE (:A)', {})", 'self-committing'],
    ['CALL my.own.procedure()', 'self-committing'],
    ['CALL db.labels()', 'data'],
    [':auto CALL my.own.batches()', 'self-committing'],
    ["CREATE USER a SET PASSWORD 'b'", 'administration'],
    ['DROP DATABASE a', 'administration'],
  ])('%s is %s', async (text, kind) => {
    expect(await statementsOf(text)).toMatchObject([{ kind }])
  })

  test('UTF-16 is read by its byte order mark', async () => {
    expect(await statementsOf(Buffer.from("\ufeff\r\nRETURN 'é';", 'utf16le'))).toMatchObject([
      { text: "RETURN 'é'", line: 2 },
    ])
  })

  test.each([
    ['V1__a.cypher', 'RETURN 1;\n:begin', 'V1__a.cypher:2: of the commands'],
    ['V1__a.cypher', "RETURN '\x24{nm:name}'", 'V1__a.cypher:1: placeholders'],
    ['V1__a.cypher', Buffer.from("RETURN 'é'", 'latin1'), 'V1__a.cypher: this is not UTF-8'],
    ['V1__a.xml', '<migration/>', 'V1__a.xml: XML catalogs'],
    ['V1__a.mjs', 'export const apply = () => {}', 'V1__a.mjs: it must export a function named up'],
    ['V1__a.mjs', "throw new Error('No luck')", 'V1__a.mjs: cannot be loaded: No luck'],
  ])('%s is refused for %s', async (name, content, message) => {
    await expect(statementsOf(content, name)).rejects.toThrow(message)
  })
})

test.each([
  [{ dryrun: true }, "Unknown option 'dryrun'. Did you mean 'dryRun'?"],
  [{ lease: 0 }, 'lease must be'],
  [{ lease: 1.5 }, 'lease must be from 100'],
  [{ directory: new URL('https://example.com') }, 'directory must be a path or a file URL'],
  [new URL('file:///migrations'), 'must be an object'],
  [{ to: 'latest' }, "'latest' is not a version"],
  ['neo4j/migrations', 'must be an object'],
])('migrate refuses %j before it uses the driver', async (options, message) => {
  await expect(migrate(undefined, options)).rejects.toThrow(message)
})

// Community has one database, so no real server here can hold this.
test('a history in a separate schema database is found', async () => {
  const answers = { system: ['system', 'movies', 'empty', 'schema'], empty: [], schema: ['1'] }
  const db = { read: (_, { database }) => ({ values: async () => answers[database] }) }
  await expect(checkNoHistoryElsewhere({ db, call: {}, name: 'movies' })).rejects.toThrow('in the database schema')
})

test("the driver's main entry does not load migrations", async () => {
  const { metafile } = await build({
    entryPoints: [join(import.meta.dirname, '../src/index.ts')],
    ...{ bundle: true, packages: 'external', platform: 'node', write: false, metafile: true },
  })
  const inputs = Object.keys(metafile.inputs)
  expect(inputs).toContainEqual(expect.stringMatching(/src\/connect\.ts$/))
  expect(inputs.filter((path) => path.includes('src/migrate/'))).toEqual([])
})
