// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { describe, expect, test } from 'vitest'
import { inProgram, project } from './project.js'

const typo = "'MATCH (m:Moive) RETURN m'"
const codesIn = (code: string) =>
  inProgram(code)
    .findings()
    .map((finding) => finding.split(' ')[1])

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
])('a parameter is missing in %s: %s', (code, isMissing) => {
  expect(codesIn(code)).toEqual(isMissing ? ['missing-parameter'] : [])
})

test.each([
  ['db.read(WRITE)', true],
  ['db.session().read(async (tx) => { for (const x of xs) await tx.run(WRITE) })', true],
  ['db.read((tx) => tx.batch([WRITE]))', true],
  ['db.read((tx) => tx.write(WRITE))', true],
  ['db.write((tx) => tx.read(WRITE))', true],
  ["db.run(WRITE, {}, { mode: 'read' })", true],
  ["const tx = db.begin({ mode: 'read' }); tx.run(WRITE)", true],
  ["driver.executeQuery(WRITE, {}, { routing: 'READ' })", true],
  ["import neo4j from 'neo4j-driver'; driver.executeQuery(WRITE, {}, { routing: neo4j.routing.READ })", true],
  ["const { session } = require('neo4j-driver'); driver.session({ defaultAccessMode: session.READ }).run(WRITE)", true],
  ['session.executeRead((tx) => tx.run(WRITE))', true],
  ['const ask = (text) => db.read(text); ask(WRITE)', true],
  ["driver.session({ defaultAccessMode: 'READ' }).executeWrite((tx) => tx.run(WRITE))", false],
  ["driver.executeQuery(WRITE, {}, { routing: 'WRITE' })", false],
  ["db.run(WRITE, { mode: 'read' })", false],
  ['db.write((tx) => tx.run(WRITE))', false],
  ['db.read((tx) => db.write((tx) => tx.run(WRITE)))', false],
])('%s writes inside a read: %s', (code, isWrong) => {
  const codes = codesIn(code.replace('WRITE', "'MATCH (m:Movie) DETACH DELETE m'"))
  expect(codes).toEqual(isWrong ? ['write-in-read'] : [])
})

test('a value that is spliced into the text is a warning at that value', () => {
  const { findings } =
    inProgram(`export const go = (title) => db.read(\`MATCH (m:Movie {title: '\${title}'}) RETURN m\`)
    other.run('MATCH (m:Movie) RETURN m LIMIT ' + request.query.limit)
    db.read(\`MATCH (m:\${escapeName(label)}) RETURN m ORDER BY m.title \${up ? 'ASC' : 'DESC'}\`)`)
  expect(findings()).toEqual(['a.ts:2 spliced-value title', 'a.ts:3 spliced-value request.query.limit'])
})

const rate = "'MATCH (m:Movie) SET m.rating = $rating'"
const rateAll = "'UNWIND $rows AS row MATCH (m:Movie) SET m.rating = row.rating'"
test.each([
  [`db.write(${rate}, { rating })`, true],
  [`db.write(${rate}, { rating: 4.0 })`, true],
  [`db.write(${rateAll}, { rows })`, true],
  ['db.write(cypher`MATCH (m:Movie) SET m.rating = ${rating}`)', true],
  [`db.write(${rate}, { rating: 4.5 })`, false],
  [`const stars = (n) => float(n); db.write(${rate}, { rating: stars(4) })`, false],
  [`const toRow = (n) => ({ rating: float(n) }); db.write(${rateAll}, { rows: all.map(toRow) })`, false],
  [`import neo4j from 'neo4j-driver'; neo4j.driver(url).executeQuery(${rate}, { rating })`, false],
  [`db.write(${rate}, { rating: float(stars) })`, false],
  [`const rating = float(4); db.write(${rate}, { rating })`, false],
  [`db.write(${rateAll}, { rows: all.map((one) => ({ rating: float(one) })) })`, false],
  ['db.write(cypher`MATCH (m:Movie) SET m.rating = ${float(rating)}`)', false],
  ["db.write('MATCH (m:Movie) SET m.rating = toFloat($rating)', { rating })", false],
])('%s may store an integer in a float property: %s', (code, warns) => {
  expect(codesIn(code)).toEqual(warns ? ['integer-in-float'] : [])
})

test.each([
  ['app.get((req) => db.read(`MATCH (m:Movie) RETURN m ORDER BY m.${req.query.sort}`))', 'req.query.sort'],
  [
    'app.get(({ a }, b) => { const go = (req) => { const { label } = req.params; send(`MATCH (m:${label}) RETURN m`) } })',
    'label',
  ],
  ["class A { go(@Query('by') by: string) { db.read(cypher`MATCH (m) RETURN m ${cypher.raw(by.trim())}`) } }", 'by'],
  [
    `export function go(id) { let text = 'MATCH (m:Movie) '; text += "WHERE m.title = '" + id + "' RETURN m"; ask(text) }`,
    'id',
  ],
  [
    'export const list = (by) => send(`MATCH (m) RETURN m ORDER BY ${by}`); const route = (req) => list(req.body.by)',
    'by',
  ],
  ['export const go = (label, by, more) => db.read(`MATCH (m:${label}) ${more} RETURN m ORDER BY m.${by}`)', ''],
  ["const go = (title) => db.read(`MATCH (m:Movie {title: '${title}'}) RETURN m`); go('a'); go('b')", ''],
  ["export const go = (kind: 'a' | 'b') => db.read(`MATCH (m:Movie {title: '${kind}'}) RETURN m LIMIT ${2 * 5}`)", ''],
  ["const by = { a: 'm.title' }; app.get((req) => db.read(`MATCH (m) RETURN m ORDER BY ${by[req.query.by]}`))", ''],
  ['app.get((req) => { const { by } = req.query; if (keys.includes(by)) db.read(`MATCH (m) RETURN m.${by}`) })', ''],
])('in %s, what comes from outside the source is: %s', (code, spliced) => {
  expect(inProgram(code).findings()).toEqual(spliced ? [`a.ts:2 spliced-value ${spliced}`] : [])
})

test("a request's value is followed into the functions of other files", () => {
  const { findings } = project({
    'route.js': "const { list } = require('./service')\napp.get((req) => list({ by: req.query.by, label: 'Movie' }))",
    'service.js': "const store = require('./store')\nexports.list = (options) => store.all(options.label, options.by)",
    'store.js': 'module.exports = { all: (label, by) => send(`MATCH (m:${label}) RETURN m ORDER BY m.${by}`) }',
  })
  expect(findings()).toEqual(['store.js:1 spliced-value by'])
})

test('what is wrong with one call of a shared constant is reported at that call', () => {
  const { findings } = inProgram(`const text = 'MATCH (m:Movie {title: $title}) DETACH DELETE m'
    db.write(text, { title })
    db.write(text, {})
    db.read(text, { title })`)
  expect(findings()).toEqual(['a.ts:4 missing-parameter text', 'a.ts:5 write-in-read text'])
})

test.each([
  ["db.write(async (tx) => { await db.run('RETURN 1') })", true],
  ["class A { go() { this.db.write(() => all.map(() => this.db.read('MATCH (m:Movie) RETURN m'))) } }", true],
  ["session.executeWrite(() => session.run('MATCH (m:Movie) RETURN m'))", true],
  ["db.write((db) => db.run('RETURN 1'))", false],
  ["db.write((tx) => other.run('MATCH (m:Movie) RETURN m'))", false],
  ["db.write((tx) => { setTimeout(() => db.run('RETURN 1')) })", false],
])('%s runs outside its own transaction: %s', (code, isOutside) => {
  expect(codesIn(code)).toEqual(isOutside ? ['outside-transaction'] : [])
})

describe('a comment', () => {
  test.each([
    `// cypherwire-ignore: the label comes next week\ndb.read(${typo})`,
    `/* cypherwire-ignore */\n// Another comment.\n\nconst rows = await db\n  .read(\n${typo})`,
    `db.read(\n  // @ts-expect-error\n  ${typo},\n)`,
    `// @ts-expect-error\ndb.read(\`MATCH (a)\nMATCH (m:Moive) RETURN m\`)`,
    `db.read(${typo}) // cypherwire-ignore`,
    `// cypherwire-ignore\nconst text = ${typo}\n\ndb.read(text)`,
    '// cypherwire-ignore\ndb.read(`RETURN 1 LIMIT ${value}`)',
  ])('silences %s', (code) => {
    expect(codesIn(code)).toEqual([])
  })

  test.each([
    `// cypherwire-ignore\ndb.read('RETURN 1')\ndb.read(${typo})`,
    `db.read('RETURN 1') // cypherwire-ignore\ndb.read(${typo})`,
    `const note = '// cypherwire-ignore'\ndb.read(${typo})`,
  ])('does not silence %s', (code) => {
    expect(codesIn(code)).toEqual(['unknown-label'])
  })
})
