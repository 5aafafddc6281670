import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import { inferSchema, parseSchema, printSchema } from '@cypherwire/analyzer'
import { describe, expect, test } from 'vitest'
import { mismatches } from '../../src/schema/mismatches.js'
import { saveSchema } from '../../src/schema/pull.js'
import { project, schemaText } from './project.js'

const file = 'neo4j/schema.cypher'

describe('a second pull', () => {
  const later = schemaText.replace('tagline :: STRING', 'votes :: INTEGER').replace('born :: DATE', 'born :: STRING')

  async function pulledOnce() {
    const folder = project({ [file]: undefined })
    async function pull(text: string, flags = {}) {
      let output = ''
      const sink = new Writable({
        write(chunk, _, done) {
          output += chunk
          done()
        },
      })
      const terminal = { stdout: sink, stderr: sink, signal: new AbortController().signal }
      await saveSchema(join(folder.root, file), parseSchema(text), flags, terminal).catch((error) => {
        output += `error: ${error.message}`
      })
      return output.replaceAll(`${folder.root}/`, '')
    }
    expect(await pull(schemaText)).toBe(`Wrote ${file}: 2 labels and 1 relationship type.\n`)
    const edit = (from: string | RegExp, to: string) => folder.write(file, folder.read(file).replace(from, to))
    return { ...folder, pull, edit }
  }

  test('shows what changed, and takes neither line ends nor counts for edits', async () => {
    const { pull, edit, read } = await pulledOnce()
    expect(await pull(schemaText)).toContain('is unchanged')
    edit(/\n/g, '\r\n')
    expect(await pull(schemaText.replace('38 nodes', '39 nodes'))).toContain('no change but in counts')
    expect((await pull(later)).split('\n')).toEqual([
      '- (:Movie).tagline :: STRING',
      '+ (:Movie).votes :: INTEGER',
      '~ (:Person).born :: STRING, was DATE',
      `Wrote ${file}: 2 labels and 1 relationship type, 3 changes.`,
      '',
    ])
    expect(read(file)).toContain('votes')
  })

  test.each([
    ['a property', 'title ::', 'budget :: FLOAT,\n    title ::'],
    ['a comment', '  (:Person =>', '  // Only the living.\n  (:Person =>'],
    ['the loss of the checksum', /\/\/ Pulled.*\n/, ''],
  ])('keeps a file with %s, until --force', async (_, from, to) => {
    const { pull, edit, read } = await pulledOnce()
    edit(from, to)
    const edited = read(file)
    expect(await pull(schemaText)).toMatch(/^neo4j\/schema.cypher has been edited, and is kept/)
    expect(await pull(later)).toMatch(/\+ \(:Movie\)\.votes[\s\S]*error: .*has been edited.*--force/)
    expect(await pull(later, { dryRun: true, force: true })).toContain('Nothing was written')
    expect(read(file)).toBe(edited)
    expect(await pull(later, { force: true })).toContain('in place of the edited file')
    expect(await pull(later)).toContain('is unchanged')
  })

  test('knows an unedited file of version 1', async () => {
    const { pull, write } = await pulledOnce()
    write(file, readFileSync(join(import.meta.dirname, 'fixtures/pulled-v1.cypher')))
    expect(await pull(later)).toMatch(/- \(:Event\)\n[\s\S]*Wrote/)
  })

  test('keeps a damaged file, until --force', async () => {
    const { pull, edit } = await pulledOnce()
    edit('title ::', '<<<<<<< HEAD\ntitle ::')
    expect(await pull(later)).toMatch(/^error: neo4j\/schema.cypher:\d+:\d+: .*--force/)
    expect(await pull(later, { force: true })).toContain('Wrote')
  })
})

// Only the Enterprise edition has these constraints, so their rows are given here.
test('existence, key and type constraints say what a sample cannot', () => {
  const rule = (type: string, property: string, propertyType = null) => ({
    type,
    entityType: 'NODE',
    labelsOrTypes: ['A'],
    properties: [property],
    propertyType,
  })
  const seen = { types: ['STRING NOT NULL'], count: 10 }
  const properties = new Map(['exists', 'key', 'unique', 'typed'].map((name) => [name, seen]))
  const schema = inferSchema({
    subjects: [
      {
        kind: 'node',
        name: 'A',
        count: 99,
        sampled: 10,
        groups: [{ labels: ['A', 'B'], endLabels: [], count: 10, properties }],
      },
    ],
    indexes: [],
    constraints: [
      rule('NODE_PROPERTY_EXISTENCE', 'exists'),
      rule('NODE_KEY', 'key'),
      rule('UNIQUENESS', 'unique'),
      rule('NODE_PROPERTY_TYPE', 'typed', 'STRING | INTEGER'),
    ],
    procedures: [],
    functions: [],
  })
  expect(printSchema(schema).replace(/\s+/g, ' ')).toContain(
    '(:A => { exists :: STRING NOT NULL, key :: STRING NOT NULL, typed :: STRING | INTEGER, unique :: STRING })',
  )
})

describe("the driver's own nodes", () => {
  const labels = ['CypherwireOnce', '__Neo4jMigration', '__Neo4jMigrationsLock', '__CypherwireMigrationLease']

  test.each(['table', 'mermaid'])('are not shown as a %s', async (format) => {
    const own = [...labels.map((it) => `(:${it} =>)`), '(:__Neo4jMigration)-[:MIGRATED_TO =>]->(:__Neo4jMigration)']
    const show = async (text: string) =>
      (await project({ [file]: text }).run(['schema', 'show', '--format', format])).stdout
    expect(await show(schemaText.replace('SET {', `SET { ${own.join(', ')},`))).toBe(await show(schemaText))
  })

  test('are no mismatch, though a relationship of the same type between other nodes is', () => {
    const group = (label: string) => ({ labels: [label], endLabels: [label], count: 1, properties: new Map() })
    const subjects = [
      ...labels.map((name) => ({ kind: 'node', name, groups: [group(name)] })),
      { kind: 'relationship', name: 'MIGRATED_TO', groups: [group('__Neo4jMigration')] },
      { kind: 'relationship', name: 'REPEATED', groups: [group('__Neo4jMigration'), group('Person')] },
    ]
    const found = mismatches({ path: file, text: schemaText, schema: parseSchema(schemaText) }, { subjects })
    expect(found.map(({ message }) => message)).toEqual([expect.stringContaining('1 relationship [:REPEATED]')])
  })
})

test('check --live warns of a property that has neither a type nor a value', () => {
  const text = schemaText.replace('born :: DATE', 'born :: DATE, nickname :: ANY')
  const properties = new Map([['name', { types: new Set(['STRING NOT NULL']), count: 1 }]])
  const groups = [{ labels: ['Person'], endLabels: [], count: 1, properties }]
  const found = (sampled) =>
    mismatches(
      { path: file, text, schema: parseSchema(text) },
      { subjects: [{ kind: 'node', name: 'Person', sampled, groups }] },
    )
  expect(found(undefined).map(({ severity, start, end }) => [severity, text.slice(start, end)])).toEqual([
    ['warning', 'nickname'],
  ])
  expect(found(1)).toEqual([])
})

describe('schema show', () => {
  test('prints tables with counts', async () => {
    const { stdout } = await project().run(['schema', 'show'])
    expect(stdout).toMatch(/│ Movie +│ +38 │ rating\?: FLOAT +│\n.*released: INTEGER/)
    expect(stdout).toMatch(/│ Person +│ +2,000,000 │.*\n.* 100,012 read /)
    expect(stdout).toMatch(/│ ACTED_IN │ +1 │ \(:Person\)-->\(:Movie\) │ roles: LIST<STRING> │/)
  })

  test('draws a diagram, in which a name stays text', async () => {
    const { run } = project({ [file]: schemaText.replaceAll(':Movie', ':`a")\\u000aclick <b>`') })
    const lines = (await run(['schema', 'show', '--format', 'mermaid'])).stdout.split('\n')
    expect(lines).toEqual([
      'flowchart LR',
      expect.stringMatching(/^ {2}n0\("Person<br>born.*DATE<br>name.*STRING"\)$/),
      expect.stringMatching(/^ {2}n1\("(?:[^"<]|<br>)*"\)$/),
      expect.stringMatching(/^ {2}n0 -->\|"ACTED.*IN"\| n1$/),
      '',
    ])
  })
})
