// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { offsetOf, placeOf, Workspace, writeTypesFile } from '../src/index.js'
import { header, inProgram, project, schemaText } from './project.js'

describe('an edit', () => {
  const files = {
    'texts.ts': "export const one = 'MATCH (m:Movie) RETURN m'",
    'a.ts': `${header}import { one } from './texts.js'\ndb.read(one)`,
    'b.ts': `${header}db.read('RETURN 1 AS n')`,
  }

  test('that is not saved counts until it is dropped, and only its dependents are read again', () => {
    const { workspace, at, shown, findings } = project(files)
    const [ofA, ofB] = ['a.ts', 'b.ts'].map((name) => workspace.queriesIn(at(name)))
    workspace.setOverlay(at('texts.ts'), "export const one = 'MATCH (m:Movie) RETURN n'")
    expect(workspace.findingsIn(at('texts.ts')).map(shown)).toEqual(['texts.ts:1 unknown-variable n'])
    expect(findings()).toEqual(['texts.ts:1 unknown-variable n'])
    expect(workspace.queriesIn(at('a.ts'))).not.toBe(ofA)
    expect(workspace.queriesIn(at('b.ts'))).toBe(ofB)
    workspace.setOverlay(at('texts.ts'), undefined)
    expect(findings()).toEqual([])
  })

  test('of the schema file reaches every query, and damage is a finding there', () => {
    const { workspace, at, findings, shown } = project(files)
    const path = workspace.projectOf(at('a.ts')).settings.schemaPath
    expect(findings()).toEqual([])
    workspace.setOverlay(path, schemaText.replaceAll('Movie', 'Film'))
    expect(findings()).toEqual(['texts.ts:1 unknown-label Movie'])
    workspace.setOverlay(path, schemaText.replace('FLOAT', 'FLAOT'))
    expect(workspace.findingsIn(path).map(shown)).toEqual(['neo4j/schema.cypher:8 damaged-schema'])
  })

  test('may add and remove files', () => {
    const { workspace, at, write, report } = project({ ...files, 'texts.ts': undefined })
    expect(report()).toMatchObject({ checked: 1, unknown: 1 })
    write('texts.ts', files['texts.ts'])
    workspace.refresh()
    expect(report()).toMatchObject({ checked: 2, unknown: 0 })
    rmSync(at('b.ts'))
    workspace.refresh()
    expect(report()).toMatchObject({ checked: 1, unknown: 0 })
  })

  test('on disk has only its dependents read again', () => {
    const { workspace, at, write, findings } = project(files)
    const ofB = workspace.queriesIn(at('b.ts'))
    expect(findings()).toEqual([])
    write('texts.ts', "export const one = 'MATCH (m:Movie) RETURN n'")
    workspace.refresh()
    expect(findings()).toEqual(['texts.ts:1 unknown-variable n'])
    expect(workspace.queriesIn(at('b.ts'))).toBe(ofB)
  })

  test('that is not saved stays out of the types file', () => {
    const { workspace, at, read, findings } = project({ ...files, 'cypherwire-queries.d.ts': '' })
    workspace.setOverlay(at('b.ts'), `${header}db.read('RETURN unsaved')`)
    workspace.updateTypesFiles()
    expect(read('cypherwire-queries.d.ts')).toContain('RETURN 1 AS n')
    expect(read('cypherwire-queries.d.ts')).not.toContain('unsaved')
    expect(findings()).toEqual(['b.ts:2 unknown-variable unsaved'])
  })

  test('leaves the types file alone where the other queries were not looked for', () => {
    const { root, read } = project({ ...files, 'cypherwire-queries.d.ts': '' })
    new Workspace(root, { isUnlisted: true }).updateTypesFiles()
    expect(read('cypherwire-queries.d.ts')).toBe('')
  })

  test('that breaks a file keeps its types and its exports', () => {
    const { workspace, at, types, report } = project(files)
    const before = types()
    workspace.setOverlay(at('texts.ts'), 'export const one = (')
    types()
    workspace.setOverlay(at('texts.ts'), 'export const one = ((')
    workspace.setOverlay(at('b.ts'), `${files['b.ts']}; if (`)
    expect(types()).toBe(before)
    expect(report()).toMatchObject({ unknown: 0 })
  })
})

test.each([
  "db.read('MATCH (m:')",
  'const text = `MATCH (m:`',
  'ask(cypher`MATCH (m:`)',
  "function go( { db.read('MATCH (m:') if",
  "db.read('MATCH (m:",
  'db.read(`MATCH (m:',
])('half-written Cypher is a query in %s', (code) => {
  const { workspace, at } = inProgram(code)
  const [{ text, pieces }] = workspace.queriesIn(at('a.ts'))[0].readings
  expect(text).toBe('MATCH (m:')
  expect(offsetOf(pieces, at('a.ts'), header.length + code.indexOf(':') + 1)).toBe(text.length)
})

test('each offset of a text maps to the source and back', () => {
  const { workspace, at } = project({
    'parts.ts': String.raw`export const where = 'WHERE m.title = \'\u00e9\x41\101\u{1F600}😀\' \
AND true'`,
    'a.ts': `${header}import { where } from './parts.js'\r\ndb.read(\`MATCH (m:Movie)\r\n\\t\${where}\r\nRETURN m\`)`,
  })
  const [{ text, pieces }] = workspace.queriesIn(at('a.ts'))[0].readings
  expect(text).toBe("MATCH (m:Movie)\n\tWHERE m.title = 'éAA😀😀' AND true\nRETURN m")
  for (let offset = 0; offset <= text.length; offset++) {
    const { file, start, end } = placeOf(pieces, { start: offset, end: offset + 1 })
    // An escape for a whole emoji has no place for its middle.
    expect(offsetOf(pieces, file.path, start)).toBe(offset === text.indexOf('😀') + 1 ? offset - 1 : offset)
    if (/[B-Za-z]/.test(text[offset] ?? '')) expect(file.text.slice(start, end)).toBe(text[offset])
  }
})

test('String.raw keeps its backslashes, and its findings their places', () => {
  const { workspace, at, findings } = inProgram(
    "db.read(String.raw`MATCH (m:Movie {title: '\\'\\n'})\r\nRETURN m.titel`)",
  )
  expect(workspace.queriesIn(at('a.ts'))[0].readings[0].text).toContain(String.raw`'\'\n'`)
  expect(findings()).toEqual(['a.ts:3 unknown-property titel'])
})

test('a finding has what a fix needs', () => {
  const { workspace, at } = inProgram("db.read(`MATCH (m {title: '${a}'}) RETURN m`, { b })\ndb.read(cypher`RETURN 1`)")
  const source = ({ file, start, end }) => file.text.slice(start, end)
  const [finding] = workspace.findingsIn(at('a.ts'))
  expect([source(finding), finding.splice.position, source(finding.splice.call.parametersArgument)]).toEqual([
    'a',
    'quoted',
    '{ b }',
  ])
  expect(source(workspace.queriesIn(at('a.ts'))[1].tag.place)).toBe('cypher')
})

describe('a workspace', () => {
  function workspaceWith(files = {}) {
    const folder = project({
      'package.json': '{ "workspaces": ["packages/*"], "cypherwire": { "integers": "number", "exclude": ["old.ts"] } }',
      'packages/texts/package.json': '{ "exports": { ".": { "types": "./dist/index.d.ts" } } }',
      'packages/texts/src/index.ts': "export const shared = 'MATCH (m:Movie) RETURN m.released AS shared'",
      'packages/store/package.json': '{ "main": "src/index.ts" }',
      'packages/store/src/index.ts': `${header}export const all = () => db.read('RETURN 1 AS stored')`,
      'packages/app/package.json': '{}',
      'packages/app/old.ts': `${header}db.read('RETURN old')`,
      'packages/app/a.ts': `${header}import { all } from '@acme/store'\nimport { shared } from '@acme/texts'
        db.read(shared); db.read('RETURN 1 AS stored')`,
      ...files,
    })
    mkdirSync(folder.at('node_modules/@acme'), { recursive: true })
    for (const name of ['texts', 'store'])
      symlinkSync(folder.at(`packages/${name}`), folder.at(`node_modules/@acme/${name}`), 'junction')
    return folder
  }

  test('has a types file in each package with queries, which is the same from the top and from inside', () => {
    const { workspace, root, at, read, report } = workspaceWith()
    expect(report()).toEqual({ checked: 3, unknown: 0, findings: [] })
    const files = workspace.typesFiles()
    for (const file of files) writeTypesFile(file)
    expect(files.map(({ path }) => relative(root, path))).toEqual([
      'packages/app/cypherwire-queries.d.ts',
      'packages/store/src/cypherwire-queries.d.ts',
    ])
    const text = read('packages/app/cypherwire-queries.d.ts')
    expect(text).toContain('/// <reference path="../store/src/cypherwire-queries.d.ts" />')
    expect(text).toContain('row: { shared: number }')
    expect(text).not.toContain('stored')
    for (const start of ['.', 'packages/app', 'packages/store']) {
      expect(new Workspace(at(start)).typesFiles().filter(({ isCurrent }) => !isCurrent)).toEqual([])
    }
  })

  test('checks a package against its own schema file', () => {
    const { findings } = workspaceWith({
      'packages/store/neo4j/schema.cypher': schemaText.replaceAll('Movie', 'Film'),
      'packages/store/src/b.ts': `${header}db.read('MATCH (:Film), (m:Movie) RETURN m')`,
    })
    expect(findings()).toEqual(['packages/store/src/b.ts:2 unknown-label Movie'])
  })

  test('has one types file if `out` names it at the top', () => {
    const { at } = workspaceWith()
    const [file, ...others] = new Workspace(at('.'), { out: at('all.d.ts') }).typesFiles()
    expect([file.typed, others]).toEqual([2, []])
  })

  test("gives a package that makes no driver the integers of the others'", () => {
    const { at } = workspaceWith({
      'package.json': '{ "workspaces": ["packages/*"] }',
      'packages/store/src/index.ts':
        "import type { Driver } from 'cypherwire'\nconst all = (db: Driver) => db.read('MATCH (m) RETURN count(m) AS n')",
      'packages/app/b.ts': `${header}connect(url, { integers: 'bigint' })`,
    })
    expect(new Workspace(at('packages/store')).typesFiles()[0].text).toContain('n: number | bigint')
  })
})

test.each([
  "import { ask } from './ask.js'; ask('MATCH (m:Movie) RETURN m.title AS title')",
  "import neo4j from 'neo4j-driver'; session.run('MATCH (m:Movie) RETURN m.title AS title')",
])('the types file has the query of %s', (code) => {
  expect(project({ 'a.ts': code }).types()).toMatch(/"MATCH \(m:Movie\) RETURN m.title AS title"[^}]*title: string/)
})

test('the compiler is left to report a number for a float property, where it sees the types', () => {
  const code = `${header}db.write('MATCH (m:Movie) SET m.rating = $rating', { rating })`
  const { findings } = project({ 'a.ts': code, 'b.js': code, 'cypherwire-queries.d.ts': '' })
  expect(findings()).toEqual(['b.js:2 integer-in-float $rating'])
})
