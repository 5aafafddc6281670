// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { run } from '../support/programs.js'
import { command, projectOf, schemaFile, startEditor } from './editor.js'

const films = `(:Movie => {title :: STRING NOT NULL, tagline :: STRING, rating :: FLOAT}),
(:Person => {name :: STRING NOT NULL, title :: STRING}),
(:Person)-[:ACTED_IN => {roles :: LIST<STRING NOT NULL>}]->(:Movie),
(:Person)-[:FOLLOWS =>]->(:Person)`
const oddName = 'a`b\'c"d\\e${process.exit(1)}</script>\n# [x](y)'
const head = "import { connect, cypher } from 'cypherwire'\nconst db = connect()\n"

const project = projectOf({
  'package.json': '{ "workspaces": ["*"] }',
  'films/package.json': '{ "name": "films" }',
  'films/neo4j/schema.cypher': schemaFile(films),
  'films/src/cypherwire-queries.d.ts': '',
  'films/src/saved.ts': `${head}db.read('MATCH (m:Movie), (p:Person) RETURN m.title, p.title')\nthrow new Error('This was run')`,
  'films/src/texts.ts': "export const all = 'MATCH (m:Movie) RETURN m'",
  'odd/package.json': '{ "name": "odd" }',
  'odd/neo4j/schema.cypher': schemaFile(`(:Thing => {\`${oddName.replace('`', '``')}\` :: STRING})`),
})
const file = 'films/src/unsaved.ts'
let editor: Awaited<ReturnType<typeof startEditor>>

beforeAll(async () => {
  editor = await startEditor(project.folder)
})
afterEach(() => {
  editor.closeAll()
  expect(editor.log.splice(0)).toEqual([])
})
afterAll(async () => {
  expect(await editor.quit()).toBe(0)
  project.remove()
})

const labels = async (buffer) => ((await buffer.ask('completion')) ?? []).map(({ label }) => label)

describe('findings', () => {
  test('stand at exact places, through escapes, emoji and CRLF', async () => {
    const source = `${head}/* 🎬 */ db.read('MATCH (m:Movie {title: \\'\\u{1F3AC}🎬\\'})\\n RETURN m.t\\x69tel')\ndb.read(\`\n  // 🎬\n  MATCH (m:Moive)\n  RETURN m\`)`
    await editor
      .type(file, source.replaceAll('\n', '\r\n'))
      .expectFindings(['unknown-property t\\x69tel', 'unknown-label Moive'])
    expect(editor.diagnosticsOf(file)[1].message).toBe('The schema has no label "Moive". Did you mean "Movie"?')
    await editor.type(file, `${head}db.read('MATCH (m:Movie) RETURN m')`).expectFindings([])
  })

  test('are those of check', async () => {
    const source = `${head}db.read('MATCH (m:Movie)-[:ACTED_IN]->(p:Person {name: $name}) SET p.nam = 1', {})`
    const other = projectOf({ 'package.json': '{}', 'neo4j/schema.cypher': schemaFile(films), 'a.ts': source })
    const printed = await run(process.execPath, [command, 'check', '-f', 'json'], { cwd: other.folder }).catch(
      ({ message }) => message,
    )
    other.remove()
    const codes = [...printed.matchAll(/"code": ?"([\w-]+)"/g)].map(([, code]) => code)
    expect(codes.length).toBeGreaterThan(2)
    editor.type(file, source)
    await expect.poll(() => editor.diagnosticsOf(file)?.map(({ code }) => code), { timeout: 50_000 }).toEqual(codes)
  })

  test('come for scripts and components', async () => {
    await editor.type('films/a.cypher', 'RETURN 1;\nMATCH (p:Persn) RETURN p;').expectFindings(['unknown-label Persn'])
    const component = `<template>🎬</template>\n<script setup lang="ts">\n${head}db.read('MATCH (p:Persn) RETURN p')\n</script>`
    await editor.type('films/src/A.vue', component).expectFindings(['unknown-label Persn'])
  })

  test("follow another buffer's unsaved constant", async () => {
    const caller = editor.type(file, `${head}import { all } from './texts.js'\ndb.read(all, {})`)
    await caller.expectFindings([])
    editor.type('films/src/texts.ts', "export const all = 'MATCH (m:Movie {title: $title}) RETURN m'")
    await caller.expectFindings(['missing-parameter all'])
  })

  test("come from each package's own schema, and follow it on disk", async () => {
    const source = `${head}db.read('MATCH (n:Thing) RETURN n')`
    await editor.type('odd/a.ts', source).expectFindings([])
    const inFilms = editor.type(file, source)
    await inFilms.expectFindings(['unknown-label Thing'])
    project.write('films/neo4j/schema.cypher', schemaFile(`${films},\n(:Thing => {})`))
    await inFilms.expectFindings([])
    project.write('films/neo4j/schema.cypher', schemaFile(films))
    await inFilms.expectFindings(['unknown-label Thing'])
  })

  test('say so while the schema file is damaged', async () => {
    const buffer = editor.type(file, `${head}db.read('MATCH (n:Thing) RETURN n')`)
    editor.type('films/neo4j/schema.cypher', `<<<<<<< HEAD\n${schemaFile(films)}`)
    await buffer.expectFindings(['damaged-schema '])
    editor.type('films/neo4j/schema.cypher', schemaFile(films))
    await buffer.expectFindings(['unknown-label Thing'])
  })

  test('come for a file in no project, even before its folder exists, without a search around it', async () => {
    // A search would come upon these settings, and fail.
    const outside = projectOf({ 'other/package.json': '{ "cypherwire": 1 }' })
    onTestFinished(outside.remove)
    const path = relative(project.folder, join(outside.folder, 'new/a.cypher'))
    await editor.type(path, 'RETURN n').expectFindings(['unknown-variable n'])
  })
})

describe('completion', () => {
  test.for([
    ["db.read('MATCH (m:¦')", ['Movie', 'Person']],
    ['db.read(`MATCH (m:Movie)<-[:¦`)', ['ACTED_IN']],
    ["db.read('MATCH (p:Person) RETURN p.¦\nconst next = 1", ['name', 'title']],
    ["db.read('MATCH (p:Person {name: $¦})', { who: 'Ann' })", ['who']],
    ['db.read(cypher`MATCH (p:Person) WHERE ${cypher.and([year && cypher`p.¦ > 1`])} RETURN p`)', ['name', 'title']],
    ['db.read(cypher`MATCH (p:Person {name: ${name}}) RETURN $¦`)', []],
    ["console.log('Dear reader: ¦')", []],
    ["const sql = 'SELECT m.¦ FROM movies m'", []],
    ["db.read('RETURN 1').¦", []],
  ])('in %s', async ([source, offered]) => expect(await labels(editor.type(file, head + source))).toEqual(offered))

  test('and hover leave out the placeholder of a spliced name', async () => {
    const buffer = editor.type(file, `${head}db.read(\`MATCH (\${name}:Person), (m:\${label}) RETURN ¦m\`)`)
    const variables = (await buffer.ask('completion')).filter(({ detail }) => detail?.startsWith('NODE'))
    expect(variables.map(({ label }) => label)).toEqual(['m'])
    expect((await buffer.ask('hover')).contents.value).toContain('m :: (:…) NOT NULL')
  })

  test('in a script', async () => {
    expect(await labels(editor.type('films/a.cypher', 'RETURN 1; // ;\n¦'))).toContain('MATCH')
    expect(await labels(editor.type('films/a.cypher', ':begin\r\n¦'))).toContain('MATCH')
    expect(await labels(editor.type('films/a.cypher', 'RETURN 1;\nMATCH (p:Person) RETURN p.¦'))).toEqual([
      'name',
      'title',
    ])
    expect(await labels(editor.type('films/a.cypher', 'MATCH (p:Person) WHERE ¦'))).toEqual(
      expect.arrayContaining(['p', 'toLower', 'NOT']),
    )
  })

  test.for(["'", '"', '`', 'String.raw`'])('a name stays text in a string that opens with %s', async (opening) => {
    const buffer = editor.type('odd/a.ts', `${head}db.read(${opening}MATCH (t:Thing) RETURN t.¦ AS x${opening.at(-1)})`)
    const [{ textEdit }] = await buffer.ask('completion')
    const source = buffer.applied([textEdit])
    expect(source).not.toContain('</script>')
    await editor.type('odd/a.ts', source).expectFindings([])
    const { contents } = await editor.type('odd/a.ts', source.replace(' AS x', ' AS ¦x')).ask('hover')
    expect(contents.value).toContain('x :: STRING | NULL')
  })
})

describe('hover', () => {
  test('gives the type under the cursor, the row and the parameters', async () => {
    const source = `${head}db.read('MATCH (m:Movie {title: $title}) OPTIONAL MATCH (m)<--(p:Person) RETURN m, p.na¦me AS name', { title })`
    const { contents, range } = await editor.type(file, source).ask('hover')
    expect(editor.shown({ uri: editor.uriOf(file), range })).toBe(`${file}:3 p.name`)
    expect(contents.value.split('\n').filter((line) => line && !line.startsWith('```'))).toEqual([
      'p.name :: STRING | NULL',
      'Each row:',
      'm :: (:Movie) NOT NULL',
      'name :: STRING | NULL',
      'Parameters:',
      '$title :: STRING NOT NULL',
    ])
  })

  test('keeps a name out of the Markdown', async () => {
    const { contents } = await editor
      .type('odd/a.cypher', 'MATCH (t:Thing) RETURN prop¦erties(t) AS `\n```` # x`')
      .ask('hover')
    const outsideCode = contents.value.replace(/^(`{3,})cypher\n[\s\S]*?\n\1$/gm, '')
    expect(outsideCode.trim()).toBe('Each row:')
  })
})

describe('navigation', () => {
  const places = async (marked, method, more) =>
    (await editor.type(file, `${head}db.read('${marked}')`).ask(method, more)).map(editor.shown)

  test.for([
    ['MATCH (p:Per¦son) RETURN p', ['films/neo4j/schema.cypher:4 Person']],
    ['MATCH ()-[:ACTED¦_IN]->() RETURN 1', ['films/neo4j/schema.cypher:5 ACTED_IN']],
    ['MATCH (p:Person) RETURN p.ti¦tle', ['films/neo4j/schema.cypher:4 title']],
    ['MATCH (n) RETURN n.ti¦tle', ['films/neo4j/schema.cypher:3 title', 'films/neo4j/schema.cypher:4 title']],
    ['MATCH (film:Movie) RETURN fi¦lm', [`${file}:3 film`]],
  ])('the definition in %s', async ([marked, found]) => expect(await places(marked, 'definition')).toEqual(found))

  test("the references of a label, and of one label's property", async () => {
    const context = { includeDeclaration: false }
    expect((await places('MATCH (m:Mo¦vie) RETURN m', 'references', { context })).sort()).toEqual([
      'films/src/saved.ts:3 Movie',
      'films/src/texts.ts:1 Movie',
      `${file}:3 Movie`,
    ])
    expect(await places('MATCH (m:Movie) RETURN m.ti¦tle', 'references', { context })).toEqual([
      'films/src/saved.ts:3 title',
      `${file}:3 title`,
    ])
  })
})

test.for([
  ["db.read('MATCH (m:Mo¦ive) RETURN m')", "db.read('MATCH (m:Movie) RETURN m')"],
  [
    "db.read('MATCH (:Movie)-[:AC¦TED_IN]->(p:Person) RETURN p')",
    "db.read('MATCH (:Movie)<-[:ACTED_IN]-(p:Person) RETURN p')",
  ],
  [
    "export const f = (film) => db.read(`MATCH (m:Movie {title: '${fi¦lm.title}'}) RETURN m`)",
    'export const f = (film) => db.read(`MATCH (m:Movie {title: $title}) RETURN m`, { title: film.title })',
  ],
  [
    "export function f(n) { const text = 'MATCH (m:Movie {title: $n}) RETURN m LIMIT ' + ¦n; db.read(text, { n: '' }) }",
    "export function f(n) { const text = 'MATCH (m:Movie {title: $n}) RETURN m LIMIT $n2'; db.read(text, { n2: n, n: '' }) }",
  ],
  [
    'export const f = (name) => db.read("MATCH (p:Person) WHERE p.name = \'" + na¦me + "\' RETURN p", {})',
    'export const f = (name) => db.read("MATCH (p:Person) WHERE p.name = $name RETURN p", { name })',
  ],
  [
    'export const f = (rating) => db.write(cypher`MATCH (m:Movie) SET m.rating = ${rat¦ing} RETURN 1`)',
    'export const f = (rating) => db.write(cypher`MATCH (m:Movie) SET m.rating = toFloat(${rating}) RETURN 1`)',
  ],
  [
    'export function listMovies() { return db.read(cypher`MATCH (m:¦Movie) RETURN m`) }',
    "export function listMovies() { return db.read(cypher<'listMovies'>`MATCH (m:Movie) RETURN m`) }",
  ],
  [
    'class Films {\n  list(year) {\n    const rows = db.read(cypher`MATCH (m:¦Movie) RETURN m`) } }',
    "class Films {\n  list(year) {\n    const rows = db.read(cypher<'list'>`MATCH (m:Movie) RETURN m`) } }",
  ],
  [
    'export const f = (title) => db.read(`MATCH (m:Movie {title: ${JSON.stringify(ti¦tle)}}) RETURN m`)',
    'export const f = (title) => db.read(`MATCH (m:Movie {title: $title}) RETURN m`, { title })',
  ],
])('a quick fix for %s', async ([source, fixed]) => {
  const buffer = editor.type(file, head + source)
  const [action] = await buffer.actions()
  expect(buffer.applied(action.edit.changes[editor.uriOf(file)])).toBe(head + fixed)
  await editor.type(file, head + fixed).expectFindings([])
})

test.for([
  ['a.ts', 'db.read(`MATCH (m:Movie) WHERE m.title IN [${ti¦tles}] RETURN m`)', ['spliced-value titles']],
  ['a.ts', 'db.read({ text: `MATCH (m:Movie {title: ${ti¦tle}}) RETURN m` })', ['spliced-value title']],
  ['a.ts', 'db.read((`MATCH (m:Movie {title: ${ti¦tle}}) RETURN m`))', ['spliced-value title']],
  ['a.tsx', '<Q text="MATCH (m:mo¦vie) RETURN 1 &lt; 2" />', ['unknown-label MATCH (m:movie) RETURN 1 &lt; 2']],
  ['a.vue', '<script>db.read(cypher`MATCH (m:¦Movie) RETURN m`)</script>', []],
] as const)('no quick fix breaks %s: %s', async ([name, source, findings]) => {
  const buffer = editor.type(`films/src/${name}`, source.replace(/^(<script>)?/, `$1${head};`))
  await buffer.expectFindings(findings)
  expect(await buffer.actions()).toEqual([])
})

test('a save brings the types file up to date, and makes none where there is none', async () => {
  editor.type('films/src/saved.ts', `${head}db.read('RETURN 1 AS unsavedColumn')`)
  for (const path of ['films/src/new.ts', 'odd/new.ts']) {
    const source = `${head}db.read('RETURN 1 AS savedColumn')`
    editor.type(path, source)
    project.write(path, source)
    await editor.saved(path)
  }
  await expect
    .poll(() => project.read('films/src/cypherwire-queries.d.ts'), { timeout: 50_000 })
    .toContain('savedColumn: number')
  expect(project.read('films/src/cypherwire-queries.d.ts')).not.toContain('unsavedColumn')
  expect(existsSync(join(project.folder, 'odd/cypherwire-queries.d.ts'))).toBe(false)
})

describe('a document that is broken or large', () => {
  test.for([
    ['has no end', `${head}db.read(\`MATCH (m:Movie) WHERE \${`],
    ['nests without end', `${head}db.read('RETURN 1'); ${'(['.repeat(50_000)}`],
    ['has a query that nests without end', `${head}db.read('MATCH (n) RETURN ${'(['.repeat(20_000)}')`],
    ['is no text', `${head}\0\uD800\uFFFF'MATCH (\uDC00`],
  ])('gets answers if it %s', async ([, source]) => {
    const buffer = editor.type(file, `${source.slice(0, -2)}¦${source.slice(-2)}`)
    await Promise.all([buffer.ask('completion'), buffer.ask('hover'), buffer.ask('definition'), buffer.actions()])
    expect(await labels(editor.type(file, `${head}db.read('MATCH (m:¦')`))).toEqual(['Movie', 'Person'])
  })

  test('is told which limit it is past', async () => {
    editor.type(file, `${head}db.read('MATCH (n) RETURN ${'1 + '.repeat(30_000)}1')`)
    await expect
      .poll(() => editor.diagnosticsOf(file)?.[0]?.message, { timeout: 50_000 })
      .toMatch(/longer than 100000 characters/)
    editor.type(file, head + ' '.repeat(1_000_000))
    await expect
      .poll(() => editor.diagnosticsOf(file)?.[0]?.message, { timeout: 50_000 })
      .toMatch(/over 1000000 characters/)
  })
})

test('check --fix applies the fixes that leave no doubt, and keeps the rest of the file', async () => {
  const source = (label, arrow) =>
    `\uFEFF${head}db.read('MATCH (m:${label})${arrow}(p:Person) RETURN p.nmae')`.replaceAll('\n', '\r\n')
  const other = projectOf({
    'package.json': '{}',
    'neo4j/schema.cypher': schemaFile(films),
    'a.ts': source('movie', '-[:ACTED_IN]->'),
  })
  const failure = await run(process.execPath, [command, 'check', '--fix'], { cwd: other.folder }).catch(
    ({ message }) => message,
  )
  expect(other.read('a.ts')).toBe(source('Movie', '<-[:ACTED_IN]-'))
  expect(failure).toMatch(/nmae[\s\S]*Fixed 2 findings[\s\S]*1 error/)
  other.remove()
})
