// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { describe, expect, test } from 'vitest'
import { header, inProgram, project } from './project.js'

const typo = "'MATCH (m:Moive) RETURN m'"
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
  ])('in %s', (code) => {
    expect(inProgram(code).findings()).toEqual(found)
  })

  test.each(['tsx', 'jsx', 'js', 'mjs', 'cjs', 'mts', 'cts'])('in a .%s file', (extension) => {
    const markup = /x$|^js$/.test(extension) ? "const view = <p>it's {1}</p>" : ''
    const { findings } = project({ [`a.${extension}`]: `#!/usr/bin/env node\n${markup}\ndb.read(${typo})` })
    expect(findings()).toEqual([`a.${extension}:3 unknown-label Moive`])
  })

  test('in an attribute of JSX, unless it is a placeholder', () => {
    const { findings } = project({ 'a.jsx': `<Link query=${typo} placeholder='MATCH (n:Label) RETURN n' />` })
    expect(findings()).toEqual(['a.jsx:1 unknown-label Moive'])
  })

  test('through imports, and is reported once, where it is written', () => {
    const { findings, report } = project({
      'tsconfig.json': '{ /* a comment */ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'src/texts/movies.ts': `export const one = ${typo}\nexport default 'RETURN nothing'`,
      'src/texts/index.ts': "export * from './movies.js'\nexport { default as two } from './movies'",
      'src/old.cjs': "module.exports = { three: 'RETURN three' }",
      'src/db.ts': "import { connect } from 'cypherwire'\nexport const db = await connect()",
      'src/a.ts': `import { one } from '@/texts'\nimport * as texts from './texts/index.js'\nimport { db } from './db.js'
        db.read(one); db.read(texts.one); db.read(texts.two); db.read(require('./old.cjs').three)`,
    })
    expect(findings()).toEqual([
      'src/old.cjs:1 unknown-variable three',
      'src/texts/movies.ts:1 unknown-label Moive',
      'src/texts/movies.ts:2 unknown-variable nothing',
    ])
    expect(report()).toMatchObject({ checked: 4, unknown: 0 })
  })

  test('with a misspelt first word, on a driver or by its shape', () => {
    const { findings } = inProgram(`db.read('RETRUN 1')
      const go = (tx: import('x').Y, other) => other.run('MACTH (m:Movie) RETURN m')
      import type { Queryable } from 'cypherwire'
      class A { constructor(private db: Queryable) {} go() { this.db.read('RETRUN 2') } }`)
    expect(findings().map((finding) => finding.split(' ', 2).join(' '))).toEqual([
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
  'process.stdout.write(text)',
  `// db.read(${typo})`,
  `expect(sent).toHaveBeenCalledWith({ text: ${typo} })`,
  `if (text === ${typo} || text.includes(${typo})) throw new Error(${typo})`,
  `type Text = ${typo}`,
  "const hint = 'Create (or import) a file, and set its name'",
  "const labels = ['RETURN HOME', 'MATCH FOUND', 'WITH LOVE']",
  'const prompt = `Write a query such as MATCH (m:Moive) RETURN m`',
  'const document = gql`type A { b: B @cypher(statement: "MATCH (m:Moive) RETURN m") }`',
  "const code = 'match(text).with(1)'",
])('%s holds no query', (code) => {
  expect(inProgram(code).report()).toMatchObject({ checked: 0, unknown: 0, findings: [] })
})

describe('a text is found where no driver is seen', () => {
  test.each([
    `job.query = ${typo}`,
    `let text; if (a) text = 'RETURN 1'; else text = ${typo}`,
    `export const jobs = [{ query: ${typo}, variables }]`,
    `export const text = () => { return ${typo} }`,
    `runQuery(context, ${typo})`,
    'const other = (cypher) => cypher`MATCH (m:Moive {id: ${id}}) RETURN m`',
    "export const text = `\\n  // all\n`.trim(), more = 'match (m:Moive) return m'".replace('\n', ''),
    "export const start = 'MATCH (m:Moive)'",
    "const text = 'MATCH (m:Moive) RETURN m SKIP {} LIMIT {}'",
    "conditions.push('NOT EXISTS { MATCH (n)--(:Moive) }')",
    "paged('MATCH (m:Moive {title: {title}}) WITH m ORDER BY m.title {PAGE} RETURN m')",
    "let text = 'MATCH (n) '; if (a) text += 'MATCH (m:Moive) '; text += 'RETURN n'; send(text)",
    "job.text = 'MATCH (m:Movie) '; for (const a of b) job.text += `MATCH (:Moive {id: ${1}}) `; job.text += 'RETURN m'",
    "const parts = ['MATCH (n)']; if (a) parts.push('MATCH (m:Moive)'); parts.push('RETURN n'); send(parts.join(' '))",
  ])('in %s', (code) => {
    expect(inProgram(code).report()).toMatchObject({ unknown: 0, findings: found })
  })

  test('and its syntax and scope errors are not reported, since it may be a fragment', () => {
    const { report } = inProgram("export const a = 'MATCH (m:Movie) RETURN n', b = 'MATCH (m:Movie) WHERE'")
    expect(report()).toEqual({ checked: 1, unknown: 1, findings: [] })
  })

  test('and counts once with the texts and calls that take it in, also from another file', () => {
    const { report } = project({
      'parts.ts': "export const start = 'MATCH (m:Movie) '\nexport const all = (end) => start + end",
      'a.ts': `${header}import { all } from './parts.js'\ndb.read(all('RETURN m.titel'))`,
    })
    expect(report()).toEqual({ checked: 1, unknown: 0, findings: ['a.ts:3 unknown-property titel'] })
  })
})

describe('a text that varies', () => {
  test.each([
    "db.read(`MATCH (n) ${a ? 'MATCH (m:Moive)' : ''} RETURN n${b ? ', 1' : ''} ${c ? '' : 'LIMIT 1'}`)",
    "db.read(`MATCH (n:${a ? 'Movie' : b ? 'Person' : 'Moive'}) RETURN n`)",
    "const labels = { a: 'Movie', b: 'Moive' }; db.read(`MATCH (n:${labels[key]}) RETURN n`)",
    "type Label = 'Movie' | 'Moive'; export const go = (label: Label) => db.read(`MATCH (n:${label}) RETURN n`)",
    `for (const text of ['RETURN 1', ${typo}]) db.read(text)`,
    "const where = (label) => `WHERE n:${label}`; db.read(`MATCH (n) ${where('Moive')} RETURN n`)",
    "class A { #start() { return 'MATCH (m:Moive)' } go() { db.read(`${this.#start()} RETURN m`) } }",
    "const all = []; if (a) all.push('n:Moive'); db.read(`MATCH (n) ${all.length ? `WHERE ${all.join(' AND ')}` : ''} RETURN n`)",
  ])('is checked in each part: %s', (code) => {
    expect(inProgram(code).report()).toMatchObject({ unknown: 0, findings: found })
  })

  test.each([
    'MATCH (${v}:${label})-[:${type}*1..${escapeName(depth)}]->(:Moive) RETURN ${v}.${key} AS ${v}_${key}',
    'MATCH (m:Moive) ${where} RETURN m ORDER BY m.title ${direction} ${paging}',
    'MATCH ${pattern}, (m:Moive {${entries}}) WHERE ${conditions} SET ${changes} RETURN ${columns}',
    '${start} MATCH (m:Moive)${step}(n) ${end}',
    'MATCH (m:Moive) WHERE m.title ${operator} $title RETURN m',
  ])('is checked around its holes: %s', (text) => {
    expect(inProgram(`db.run(\`${text}\`, given)`).report()).toEqual({ checked: 1, unknown: 0, findings: found })
  })

  test.each([
    "db.read(`MATCH (m) ${a ? 'MATCH (n)' : ''} RETURN m${a ? ', n' : ''}`)",
    "db.read(`MATCH (m) ${kind === 1 ? 'WHERE true' : ''} ${kind === 2 ? 'WHERE false' : ''} RETURN m`)",
    "db.read(`MATCH (n:${a ? 'Movie' : 'Person'}) RETURN ${b ? 'n.name' : 'n.title'}`)",
    "db.read(`MATCH (m) ${a ? 'WHERE' : ''} ${a || b ? '' : 'WHERE'} (true) RETURN m`)",
    "let text = ''; switch (a) { case 1: text = 'RETURN 1'; break; default: text = 'RETURN 2' } db.read(text)",
    "let text = 'MATCH (m)'; if (a) text += ' RETURN m'; else throw new Error(); db.read(text)",
    "let text = 'MATCH (m)'; const end = () => { text += ' RETURN m' }; end(); db.read(text)",
    "let text = 'MATCH (m) RETURN m'; db.read(text); text += ' LIMIT'",
    "const job = { text: 'MATCH (m)' }; finish(job); job.text += ' LIMIT 1'; db.read(job.text)",
    "const parts = ['MATCH (m)']; finish(parts); db.read(parts.join(' '))",
    "class A { end() { return '' } go() { db.read(`MATCH (m) ${this.end()}`) } }",
    'db.read(`MATCH (m:Movie) ${more} RETURN n.name, m.name`)',
    'db.write(`CREATE (m:Movie {${entries}})`)',
    'const go = (more) => db.read(cypher`MATCH (m:Movie) ${more} RETURN n`)',
    'const go = (columns) => db.read(cypher`MATCH (m:Movie) RETURN ${columns} ORDER BY title`)',
    'db.read(cypher`MATCH (m) ${a ? cypher`MATCH (n)` : cypher``} WHERE ${cypher.and([a && cypher`n.title = m.title`])} RETURN m`)',
  ])('gets no error that the program may never meet: %s', (code) => {
    expect(inProgram(code).findings()).toEqual([])
  })

  test.each([
    "db.read(`MATCH (m) RETURN ${a ? 'm' : 'n'}`)",
    "db.read(`MATCH (m) ${a ? 'WHERE true' : ''} RETURN n ${b ? 'LIMIT 1' : ''}`)",
    "let text = 'MATCH (m) '; if (a) text += 'WHERE true '; text += 'RETURN n'; db.read(text)",
    'db.read(cypher`MATCH (m:Movie) WHERE ${cypher.and(conditions)} RETURN n`)',
  ])('gets an error that it must meet: %s', (code) => {
    expect(inProgram(code).findings()).toEqual(['a.ts:2 unknown-variable n'])
  })
})

describe("a project's own wrapper", () => {
  const callThrough = (wrapper: string, call: string) =>
    project({
      'db.ts': `import neo4j from 'neo4j-driver'\nconst driver = neo4j.driver(url)\n${wrapper}`,
      'texts.ts': "export const one = 'MATCH (m:Movie {title: $title}) RETURN n'",
      'a.ts': `import { ask, Service } from './db.js'\nimport { one } from './texts.js'\n${call}`,
    }).report()
  const errors = ['a.ts:3 missing-parameter one', 'texts.ts:1 unknown-variable n']

  test.each([
    ['export const ask = (text, given = {}) => driver.session().executeRead((tx) => tx.run(text, given))', 'ask(one)'],
    ['export const ask = (...query) => driver.executeQuery(...query)', 'ask(one, { name })'],
    [
      'const send = (a, b) => driver.executeQuery(a, b)\nexport const ask = (log, b, a) => send(a, b)',
      'ask(1, {}, one)',
    ],
    [
      'export class Service { read(text, given) { return driver.session().run(text, given) } }',
      'class A { constructor(private neo: Service) {} go() { this.neo.read(one, {}) } }',
    ],
  ])('passes a text on whole, with its parameters: %s', (wrapper, call) => {
    expect(callThrough(wrapper, call)).toEqual({ checked: 1, unknown: 0, findings: errors })
  })

  test.each([
    ['export const ask = (text, given) => driver.executeQuery(text, { ...given, title })', 'ask(one, {})'],
    ['export function ask(text, given) { given.title = 1; return driver.executeQuery(text, given) }', 'ask(one, {})'],
    ['export const ask = ({ query, variables }) => driver.executeQuery(query, variables)', 'ask({ query: one })'],
  ])('may add parameters: %s', (wrapper, call) => {
    expect(callThrough(wrapper, call).findings).toEqual(errors.slice(1))
  })

  test('may add to the text', () => {
    expect(
      callThrough('export const ask = (text) => driver.executeQuery(`MATCH (n) ${text}`)', 'ask(one)').findings,
    ).toEqual([])
  })
})

test.each([
  [
    'a.vue',
    `<template>\n<p>it's <!-- <script>db.read('RETRUN')</script> --></p></template>\n<script setup lang="ts" generic="T extends A<B>">db.read(${typo})</script>`,
  ],
  [
    'a.svelte',
    `<script context="module">const text = 1 // end</script>\n<script type="application/ld+json">{ "a": 1 }</script>\n<script>$: rows = db.read(${typo})</script>{#if a}`,
  ],
  [
    'a.astro',
    `---\r\nconst tag = '<script>'\r\nconst rows: Row[] = await db.read(${typo})\r\n---\r\n<p>{rows}</p><script src="a.js" />`,
  ],
])('the scripts of %s are read', (name, text) => {
  expect(project({ [name]: text }).report()).toEqual({
    checked: 1,
    unknown: 0,
    findings: [`${name}:3 unknown-label Moive`],
  })
})

test.each([
  'export const go = (text) => db.read(text)',
  'const a = b, b = a; db.read(a)',
  'const build = () => build(); db.read(build())',
  'db.read(all.one)',
  'db.read(`MATCH (m:Movie) ${a} ) ${b} (`)',
])('the text of %s is not known, and is counted', (code) => {
  expect(inProgram(code).report()).toEqual({ checked: 0, unknown: 1, findings: [] })
})

test('texts that double or branch at each step, and code that nests deeply, end with no error', () => {
  const lines = (count: number, line: (n: number) => string) =>
    Array.from({ length: count }, (_, n) => line(n)).join('\n')
  const programs = [
    `const t0 = 'RETURN 1 '\n${lines(40, (n) => `const t${n + 1} = t${n} + t${n}`)}\ndb.read(t40)`,
    `const f0 = () => 'RETURN 1 '\n${lines(40, (n) => `const f${n + 1} = () => a ? f${n}() : f${n}()`)}\ndb.read(f40())`,
    `let t = 'RETURN 1'\n${lines(60, (n) => `if (a${n}) t = t + t`)}\ndb.read(t)`,
    `let t = 'RETURN 1'\n${lines(3000, (n) => `if (a${n}) t += ' '`)}\ndb.read(t)`,
    lines(40, (n) => `function f${n}(text) { f${n + 1}(text); f${n + 1}(text); db.read(text) }`),
    `db.read('RETURN 1'${" + ' '".repeat(3000)})`,
    `db.read(\`RETURN 1 ${'${a} ) '.repeat(300)}\`)`,
    'class A extends A { go() { db.read(this.a.b()) } }',
    `db.read(${'('.repeat(50_000)}'RETURN 1'${')'.repeat(50_000)})`,
  ]
  const { findings } = project(Object.fromEntries(programs.map((code, n) => [`${n}.ts`, header + code])))
  expect(findings()).toEqual(['8.ts:1 unreadable-file'])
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
  ])('is checked in %s', (code) => {
    expect(inProgram(code).findings()).toEqual(found)
  })

  test('has its names checked, and sends only its own parameters', () => {
    const { findings } = inProgram(`db.read(cypher\`MATCH (m:\${cypher.name('Moive')}) RETURN m\`)
      const go = (title) => db.read(cypher\`MATCH (m:Movie {title: \${title}}) RETURN n, $year\`)
      export const part = cypher\`AND m.released > 2000\``)
    expect(findings()).toEqual([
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
  ])('after %s', (_, code, line) => {
    expect(inProgram(code).findings()).toEqual([`a.ts:${line} unknown-label Moive`])
  })

  test.each([
    ['UTF-8', Buffer.from(`\uFEFFdb.read(${typo})`)],
    ['UTF-16', Buffer.from(`\uFEFFdb.read(${typo})`, 'utf16le')],
  ])('after the byte order mark of %s', (_, bytes) => {
    expect(project({ 'a.ts': bytes }).workspace.check().findings).toMatchObject([{ start: 18 }])
  })
})

test('dependencies, output and ignored files are left out', () => {
  const program = `db.read(${typo})`
  const skipped = ['node_modules/x/a.js', 'dist/a.js', '.next/a.js', 'tmp/a.js', 'src/a.gen.ts', 'old/a.ts', 'a.d.ts']
  const { findings } = project({
    ...Object.fromEntries([...skipped, 'src/build/a.ts', 'src/b.gen.ts'].map((name) => [name, program])),
    'package.json': '{ "cypherwire": { "exclude": ["old/"] } }',
    '.gitignore': 'tmp/\r\n*.gen.ts\r\n',
    'src/.gitignore': '!b.gen.ts',
  })
  expect(findings()).toEqual(['src/b.gen.ts:1 unknown-label Moive', 'src/build/a.ts:1 unknown-label Moive'])
})
