// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cli } from '../terminal.js'
import { header, project, schemaText } from './project.js'

const typo = "'MATCH (m:Moive) RETURN m'"
const inProgram = (code: string) => project({ 'a.ts': header + code })
const codesIn = async (code: string) => (await inProgram(code).report()).findings.map((finding) => finding.code)

describe('the report', () => {
  test('shows the place, the line and the nearest name, and fails', async () => {
    const { code, stdout, stderr } = await inProgram(`\tdb.read(${typo})\ndb.read(text)`).run(['check'])
    const [heading, ...rest] = stdout.split('\n')
    expect(heading).toMatch(/^a\.ts:2:20: error: .*Moive.* Did you mean "Movie"\? \[unknown-label\]$/)
    expect(rest).toEqual([`  2 |  db.read(${typo})`, `    | ${' '.repeat(19)}^^^^^`, '', ''])
    expect(stderr).toBe('error: 1 error and 0 warnings in 1 query, and 1 query left alone whose text is not known.\n')
    expect(code).toBe(1)
  })

  test('passes with only warnings, and fails on an error behind a closed pipe', async () => {
    expect(await inProgram('db.read(`RETURN ${x}`)').run(['check'])).toMatchObject({ code: 0 })
    expect(await inProgram(`db.read(${typo})`).run(['check'], { closedPipe: true })).toMatchObject({ code: 1 })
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

test.each([
  ["db.read('RETURN $a')", true],
  ["db.read('RETURN $a', { b: 1 })", true],
  ["db.read('RETURN $a', undefined, { timeout: 1 })", true],
  ["db.batch([{ text: 'RETURN $a', parameters: {} }])", true],
  ["db.read('RETURN $a, $b', { a, 'b': 1 })", false],
  ["db.read('RETURN $a', { ...others })", false],
  ["db.read('RETURN $a', { [name]: 1 })", false],
  ["db.read({ ...query, text: 'RETURN $a' })", false],
  ["db.read('RETURN $a', ...rest)", false],
  ["const given = {}; given.a = 1; db.read('RETURN $a', given)", false],
])('a parameter is missing in %s: %s', async (code, isMissing) => {
  expect(await codesIn(code)).toEqual(isMissing ? ['missing-parameter'] : [])
})

test.each([
  ['db.read(WRITE)', true],
  ['db.session().read(async (tx) => { for (const x of xs) await tx.run(WRITE) })', true],
  ['db.read((tx) => tx.batch([WRITE]))', true],
  ['db.read((tx) => tx.write(WRITE))', true],
  ['db.write((tx) => tx.read(WRITE))', true],
  ["db.run(WRITE, {}, { mode: 'read' })", true],
  ["const tx = db.begin({ mode: 'read' }); tx.run(WRITE)", true],
  ["db.run(WRITE, { mode: 'read' })", false],
  ['db.write((tx) => tx.run(WRITE))', false],
  ['db.read((tx) => db.write((tx) => tx.run(WRITE)))', false],
])('%s writes inside a read: %s', async (code, isWrong) => {
  const codes = await codesIn(code.replace('WRITE', "'MATCH (m:Movie) DETACH DELETE m'"))
  expect(codes).toEqual(isWrong ? ['write-in-read'] : [])
})

test('a value that is spliced into the text is a warning at that value', async () => {
  const { findings } = inProgram(`const go = (title) => db.read(\`MATCH (m:Movie {title: '\${title}'}) RETURN m\`)
    other.run('MATCH (m:Movie) RETURN m LIMIT ' + request.query.limit)
    db.read(\`MATCH (m:\${escapeName(label)}) RETURN m ORDER BY m.title \${up ? 'ASC' : 'DESC'}\`)`)
  expect(await findings()).toEqual(['a.ts:2 spliced-value title', 'a.ts:3 spliced-value request.query.limit'])
})

const rate = "'MATCH (m:Movie) SET m.rating = $rating'"
const rateAll = "'UNWIND $rows AS row MATCH (m:Movie) SET m.rating = row.rating'"
test.each([
  [`db.write(${rate}, { rating })`, true],
  [`db.write(${rate}, { rating: 4.0 })`, true],
  [`db.write(${rateAll}, { rows })`, true],
  ['db.write(cypher`MATCH (m:Movie) SET m.rating = ${rating}`)', true],
  [`db.write(${rate}, { rating: 4.5 })`, false],
  [`db.write(${rate}, { rating: float(stars) })`, false],
  [`const rating = float(4); db.write(${rate}, { rating })`, false],
  [`db.write(${rateAll}, { rows: all.map((one) => ({ rating: float(one) })) })`, false],
  ['db.write(cypher`MATCH (m:Movie) SET m.rating = ${float(rating)}`)', false],
  ["db.write('MATCH (m:Movie) SET m.rating = toFloat($rating)', { rating })", false],
])('%s may store an integer in a float property: %s', async (code, warns) => {
  expect(await codesIn(code)).toEqual(warns ? ['integer-in-float'] : [])
})

describe('a comment', () => {
  test.each([
    `// cypherwire-ignore: the label comes next week\ndb.read(${typo})`,
    `/* cypherwire-ignore */\n// Another comment.\n\nconst rows = await db\n  .read(\n${typo})`,
    `db.read(\n  // @ts-expect-error\n  ${typo},\n)`,
    `// @ts-expect-error\ndb.read(\`MATCH (a)\nMATCH (m:Moive) RETURN m\`)`,
    `db.read(${typo}) // cypherwire-ignore`,
    `// cypherwire-ignore\nconst text = ${typo}\n\ndb.read(text)`,
    '// cypherwire-ignore\ndb.read(`RETURN ${value}`)',
  ])('silences %s', async (code) => {
    expect(await codesIn(code)).toEqual([])
  })

  test.each([
    `// cypherwire-ignore\ndb.read('RETURN 1')\ndb.read(${typo})`,
    `db.read('RETURN 1') // cypherwire-ignore\ndb.read(${typo})`,
    `const note = '// cypherwire-ignore'\ndb.read(${typo})`,
  ])('does not silence %s', async (code) => {
    expect(await codesIn(code)).toEqual(['unknown-label'])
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
