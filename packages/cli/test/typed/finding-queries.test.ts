// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { describe, expect, test } from 'vitest'
import { header, project } from './project.js'

const typo = "'MATCH (m:Moive) RETURN m'"
const inProgram = (code: string) => project({ 'a.ts': header + code })
const found = ['a.ts:2 unknown-label Moive']

describe('a query is found', () => {
  test.each([
    `db.read(${typo})`,
    `db?.run<Row>(${typo}, {})`,
    `db.write(async (tx) => { await tx.run(${typo}) })`,
    `db.session().begin().run({ text: ${typo} })`,
    `db.run({ cypher: ${typo}, params: {} })`,
    `db.batch(['RETURN 1', { statement: ${typo} }])`,
    `const text = ${typo} as const; db.read(text)`,
    `let text = ${typo}; db.read(text)`,
    `const all = Object.freeze({ movies: { one: ${typo} } }); const { one } = all.movies; db.read(one)`,
    `enum Texts { One = ${typo} }; db.read(Texts.One)`,
    `class A { static one = ${typo}; readonly #two = A.one; @logged go(@inject() b) { this.db.read(this.#two) } }`,
    `db.read(flag ? 'RETURN 1' : ${typo})`,
    "db.read('MATCH (m:' + 'Moive) ' + 'RETURN m')",
    "db.read(['MATCH (m:Moive)', 'RETURN m'].join('\\n'))",
    "const label = 'Moive'; db.read(`MATCH (m:${label}) RETURN m LIMIT ${1}`)",
    `import { bulkWrite as load } from 'cypherwire/bulk'; load(db, 'UNWIND $rows AS r MATCH (m:Moive) DELETE m', [])`,
    `export const go = (anything) => anything.run(${typo})`,
    `db.read(${typo}); const cast = <number>db`,
  ])('in %s', async (code) => {
    expect(await inProgram(code).findings()).toEqual(found)
  })

  test.each(['tsx', 'jsx', 'js', 'mjs', 'cjs', 'mts', 'cts'])('in a .%s file', async (extension) => {
    const markup = /x$|^js$/.test(extension) ? "const view = <p>it's {1}</p>" : ''
    const { findings } = project({ [`a.${extension}`]: `#!/usr/bin/env node\n${markup}\ndb.read(${typo})` })
    expect(await findings()).toEqual([`a.${extension}:3 unknown-label Moive`])
  })

  test('through imports, and is reported once, where it is written', async () => {
    const { findings, report } = project({
      'tsconfig.json': '{ /* a comment */ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'src/texts/movies.ts': `export const one = ${typo}\nexport default 'RETURN nothing'`,
      'src/texts/index.ts': "export * from './movies.js'\nexport { default as two } from './movies'",
      'src/old.cjs': "module.exports = { three: 'RETURN three' }",
      'src/db.ts': "import { connect } from 'cypherwire'\nexport const db = await connect()",
      'src/a.ts': `import { one } from '@/texts'\nimport * as texts from './texts/index.js'\nimport { db } from './db.js'
        db.read(one); db.read(texts.one); db.read(texts.two); db.read(require('./old.cjs').three)`,
    })
    expect(await findings()).toEqual([
      'src/old.cjs:1 unknown-variable three',
      'src/texts/movies.ts:1 unknown-label Moive',
      'src/texts/movies.ts:2 unknown-variable nothing',
    ])
    expect(await report()).toMatchObject({ checked: 4, unknown: 0 })
  })

  test('with a misspelt first word, on a driver or by its shape', async () => {
    const { findings } = inProgram(`db.read('RETRUN 1')
      const go = (tx: import('x').Y, other) => other.run('MACTH (m:Movie) RETURN m')
      import type { Queryable } from 'cypherwire'
      class A { constructor(private db: Queryable) {} go() { this.db.read('RETRUN 2') } }`)
    expect((await findings()).map((finding) => finding.split(' ', 2).join(' '))).toEqual([
      'a.ts:2 syntax',
      'a.ts:3 syntax',
      'a.ts:5 syntax',
    ])
  })
})

test.each([
  "response.write('<p>hello</p>')",
  "sqlite.run('CREATE TABLE movies (id INTEGER)')",
  "sqlite.run('CREATE INDEX by_id ON movies (id)')",
  "sqlite.run('WITH t AS (SELECT 1) DELETE FROM movies WHERE id = ' + id)",
  'sqlite.run(`MERGE INTO movies USING (SELECT ${id}) ON (id) WHEN MATCHED THEN DELETE`)',
  "code.write('return total')",
  'file.read(buffer, 0, 10)',
  `process.stdout.write(${typo})`,
  `import { createWriteStream } from 'node:fs'; createWriteStream('x').write(${typo})`,
  `// db.read(${typo})`,
  'const other = (cypher) => cypher`MATCH (m:Moive) RETURN m`',
])('%s holds no query', async (code) => {
  expect(await inProgram(code).report()).toMatchObject({ checked: 0, unknown: 0, findings: [] })
})

test.each([
  `const text = ${typo}; const go = (text) => db.read(text)`,
  `let text = ${typo}; text += ' LIMIT 1'; db.read(text)`,
  `const all = { one: ${typo}, ...others }; db.read(all.one)`,
  'const a = b, b = a; db.read(a)',
  'db.read(build())',
  'db.read(cypher`MATCH (m:${cypher.name(label)}) RETURN m`)',
  'db.read(cypher`MATCH (m:Movie) WHERE ${cypher.later(conditions)} RETURN n`)',
  'db.read(cypher`MATCH (m:Movie) WHERE ${cypher.and(conditions)} RETURN n`)',
  'db.read(cypher`MATCH (m:Movie) ${cypher.raw(text)} RETURN n`)',
  'const go = (more) => db.read(cypher`MATCH (m:Movie) ${more} RETURN n`)',
  'const go = (columns) => db.read(cypher`MATCH (m:Movie) RETURN ${columns} ORDER BY title`)',
  "db.read(`MATCH (m) ${a ? 'MATCH (n)' : ''} RETURN m${a ? ', n' : ''}`)",
])('the text of %s is not known, and is counted', async (code) => {
  expect(await inProgram(code).report()).toMatchObject({ checked: 0, unknown: 1, findings: [] })
})

test('a text that doubles forty times, and code that nests deeply, end quickly', async () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `const t${n + 1} = t${n} + t${n}`).join('\n')
  const { report } = project({
    'a.ts': `${header}const t0 = 'RETURN 1 '\n${doubling}\ndb.read(t40)`,
    'b.ts': `${header}db.read('RETURN 1'${" + ' '".repeat(3000)})`,
    'c.ts': `${header}db.read(${'('.repeat(50_000)}'RETURN 1'${')'.repeat(50_000)})`,
  })
  const { errors, findings } = await report()
  expect(errors).toBe(0)
  expect(findings).toContainEqual(expect.objectContaining({ file: 'c.ts', code: 'unreadable-file' }))
})

describe('the cypher tag', () => {
  test.each([
    'const go = (year) => db.read(cypher`MATCH (m:Moive) WHERE m.released > ${year} RETURN m`)',
    'const match = cypher`MATCH (m:Moive) // all`; db.read(cypher`${match} RETURN m LIMIT ${1}`)',
    'db.read(cypher`${cypher.join([cypher`MATCH (m:Moive)`, cypher`RETURN m`], cypher` `)}`)',
    'db.read(cypher`MATCH (n:Movie) ${all ? cypher`` : cypher`MATCH (m:Moive)`} RETURN n`)',
    "db.read(cypher`MATCH (m:Moive)-[*1..${cypher.int(depth)}]-() RETURN m ${cypher.orderBy(sort, ['m'])} LIMIT 1`)",
    'db.read(cypher`MATCH (m) WHERE ${cypher.and([year && cypher`m.released > ${year}`, cypher`m:Moive`])} RETURN m`)',
    'export const build = (title) => cypher`MATCH (m:Moive {title: ${title}}) RETURN m`',
  ])('is checked in %s', async (code) => {
    expect(await inProgram(code).findings()).toEqual(found)
  })

  test('has its names checked, and sends only its own parameters', async () => {
    const { findings } = inProgram(`db.read(cypher\`MATCH (m:\${cypher.name('Moive')}) RETURN m\`)
      const go = (title) => db.read(cypher\`MATCH (m:Movie {title: \${title}}) RETURN n, $year\`)
      export const part = cypher\`AND m.released > 2000\``)
    expect(await findings()).toEqual([
      "a.ts:2 unknown-label 'Moive'",
      'a.ts:3 unknown-variable n',
      'a.ts:3 missing-parameter $year',
    ])
  })
})

describe('a position is that of the source', () => {
  test.each([
    ['escapes', String.raw`db.read('MATCH\n\t(a {title: \'\u00e9\x41\u{1F600}\'}), (m:Moive) RETURN m')`, 2],
    ['an emoji', `db.read("MATCH (a {title: '😀😀'}), (m:Moive) RETURN m")`, 2],
    ['a continued line', "db.read('MATCH \\\n(m:\\\nMoive) RETURN m')", 4],
    ['Windows line ends', 'db.read(`\r\n  MATCH (a)\r\n  MATCH (m:Moive)\r\n  RETURN m`)', 4],
  ])('after %s', async (_, code, line) => {
    expect(await inProgram(code).findings()).toEqual([`a.ts:${line} unknown-label Moive`])
  })

  test.each([
    ['UTF-8', Buffer.from(`\uFEFFdb.read(${typo})`)],
    ['UTF-16', Buffer.from(`\uFEFFdb.read(${typo})`, 'utf16le')],
  ])('after the byte order mark of %s', async (_, bytes) => {
    expect((await project({ 'a.ts': bytes }).report()).findings).toMatchObject([{ line: 1, column: 19 }])
  })
})

test('dependencies, output, ignored files and other projects are left out', async () => {
  const program = `db.read(${typo})`
  const skipped = ['node_modules/x/a.js', 'dist/a.js', '.next/a.js', 'tmp/a.js', 'src/a.gen.ts', 'old/a.ts', 'a.d.ts']
  const { findings } = project({
    ...Object.fromEntries([...skipped, 'other/a.ts', 'src/build/a.ts', 'src/b.gen.ts'].map((name) => [name, program])),
    'package.json': '{ "cypherwire": { "exclude": ["old/"] } }',
    '.gitignore': 'tmp/\r\n*.gen.ts\r\n',
    'src/.gitignore': '!b.gen.ts',
    'other/neo4j/schema.cypher': '',
  })
  expect(await findings()).toEqual(['src/b.gen.ts:1 unknown-label Moive', 'src/build/a.ts:1 unknown-label Moive'])
})
