// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cli } from '../terminal.js'
import { header, project, schemaText } from './project.js'

const typo = "'MATCH (m:Moive) RETURN m'"
const inProgram = (code: string) => project({ 'a.ts': header + code })

describe('the report', () => {
  test('shows the place, the line and the nearest name, and fails', async () => {
    const { code, stdout, stderr } = await inProgram(`\tdb.read(${typo})\ndb.read(text)`).run(['check'])
    const [heading, ...rest] = stdout.split('\n')
    expect(heading).toMatch(/^a\.ts:2:20: error: .*Moive.* Did you mean "Movie"\? \[unknown-label\]$/)
    expect(rest).toEqual([`  2 |  db.read(${typo})`, `    | ${' '.repeat(19)}^^^^^`, '', ''])
    expect(stderr).toBe(
      'error: 1 error and 0 warnings in 1 query, and 1 query left alone whose text is not known (check --list-unknown).\n',
    )
    expect(code).toBe(1)
  })

  test('fails on an error behind a closed pipe', async () => {
    expect(await inProgram(`db.read(${typo})`).run(['check'], { closedPipe: true })).toMatchObject({ code: 1 })
  })

  test('fails on a warning under --strict', async () => {
    const { run } = inProgram('db.read(`RETURN 1 LIMIT ${x}`)')
    expect(await run(['check'])).toMatchObject({ code: 0, stdout: expect.stringContaining('[spliced-value]') })
    expect(await run(['check', '--strict'])).toMatchObject({ code: 1 })
  })

  test('lists what could not be read, with the reason, on request', async () => {
    const { run } = inProgram("db.read(text)\nexport const start = 'MATCH (m:Movie) WHERE'")
    expect((await run(['check'])).stdout).toBe('')
    expect((await run(['check', '--list-unknown'])).stdout.match(/^a\.ts.*/gm)).toEqual([
      'a.ts:2:9: warning: Its text is only known when the program runs. [unknown-query]',
      expect.stringMatching(/^a\.ts:3:22: warning: It is a fragment, or has a mistake: /),
    ])
  })

  test.each(['dist/a.js', 'dist', 'a.py', 'broken.ts'])('fails if %s is named and not read', async (name) => {
    const { root } = project({ 'dist/a.js': '', 'a.py': '', 'broken.ts': 'db.read({{' })
    expect(await cli(['check', join(root, name)])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/error: .*\[unreadable-file]/),
    })
  })

  test('as JSON', async () => {
    const place = { file: 'a.ts', line: 2, column: 19, endLine: 2, endColumn: 24 }
    const finding = {
      ...place,
      severity: 'error',
      code: 'unknown-label',
      message: expect.any(String),
      nearest: 'Movie',
    }
    const totals = { checked: 1, unknown: 0, errors: 1, warnings: 0 }
    expect(await inProgram(`db.read(${typo})`).report()).toEqual({ version: 1, ...totals, findings: [finding] })
  })

  test('as GitHub annotations, in which a name stays text', async () => {
    const { root } = project({ 'src/a,b.ts': `${header}db.read('MATCH (m:\`1%\\n::stop-commands::x\`) RETURN m')` })
    const { stdout } = await cli(['check', root, '-f', 'github'], { env: { GITHUB_WORKSPACE: root } })
    expect(stdout).toMatch(
      /^::error file=src\/a%2Cb\.ts,line=2,endLine=2,col=19,endColumn=\d+,title=unknown-label::.*1%25.*\n$/,
    )
  })

  test('clips a long line, and lets no control character through', async () => {
    const { stdout } = await inProgram(`/*${'x'.repeat(5000)}\x1b[2J*/ db.read(${typo})`).run(['check'])
    expect(stdout.length).toBeLessThan(500)
    expect(stdout).not.toContain('\x1b')
  })

  test('keeps to the paths that are given', async () => {
    const { root } = project({ 'a/a.ts': `db.read(${typo})`, 'ab/b.ts': `db.read(${typo})`, 'c.cypher': 'RETURN 1' })
    expect((await cli(['check', join(root, 'a')])).stderr).toContain('1 error and 0 warnings in 1 query')
    expect(await cli(['check', join(root, 'c.cypher')])).toMatchObject({ code: 0 })
    expect(await cli(['check', root, join(root, 'none')])).toMatchObject({ code: 2 })
  })
})

test('.cypher files are checked statement by statement, and migrations without the schema', async () => {
  const { findings } = project({
    'seed.cypher': `:param year => 2000\r\nRETURN ';', $year;\r\n// cypherwire-ignore\r\nMATCH (a:Old) RETURN a;\r\nRETURN 1; MATCH (a)\r\nMATCH (m:Moive) RETURN m`,
    'neo4j/migrations/V1__rename.cypher': 'MATCH (n:Film) SET n:Movie REMOVE n:Film;\nRETURN n;',
    'open.cypher': "RETURN 1;\nRETURN 'a;",
  })
  expect(await findings()).toEqual([
    'neo4j/migrations/V1__rename.cypher:2 unknown-variable n',
    'open.cypher:2 unreadable-file',
    'seed.cypher:6 unknown-label Moive',
  ])
})

describe('bad input', () => {
  test('a program that cannot be parsed is named, and the others are checked', async () => {
    const { findings } = project({ 'a.ts': 'db.read(\n{{', 'b.ts': `db.read(${typo})` })
    expect(await findings()).toEqual(['a.ts:2 unreadable-file', 'b.ts:1 unknown-label Moive'])
  })

  test('a damaged schema file gets its line', async () => {
    const { run, findings } = project({
      'neo4j/schema.cypher': schemaText.replace('rating :: FLOAT', 'rating :: FLAOT'),
    })
    expect(await findings()).toEqual(['neo4j/schema.cypher:8 damaged-schema'])
    for (const command of [['types'], ['schema', 'show']]) {
      expect(await run(command)).toMatchObject({ code: 1, stderr: expect.stringContaining('schema.cypher:8:15: ') })
    }
  })

  test('without a schema file the rest is checked, unless the file was named', async () => {
    const { run } = project({
      'neo4j/schema.cypher': undefined,
      'a.ts': `${header}db.read(${typo}); db.read('RETURN x')`,
    })
    expect((await run(['check'])).stderr).toMatch(/no neo4j\/schema\.cypher.*schema pull.*\nerror: 1 error/)
    expect((await run(['check', '--schema', 'none.cypher'])).stderr).toContain('There is no schema file none.cypher')
  })

  test.each([
    ['{ "cypherwire": { "integer": "number" } }', 'has no setting "integer"'],
    ['{ "cypherwire": { "integers": "long" } }', 'must be one of auto, number, bigint'],
    ['{ "cypherwire": { "out": "src/index.ts" } }', 'must end in .d.ts'],
    ['{ "cypherwire": ', 'package.json: '],
  ])('%s is refused', async (manifest, message) => {
    const { code, stderr } = await project({ 'package.json': manifest }).run(['check'])
    expect(stderr).toContain(message)
    expect(code).not.toBe(0)
  })
})
