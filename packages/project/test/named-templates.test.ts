// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { printType } from '@cypherwire/analyzer'
import { expect, test } from 'vitest'
import { header, inProgram, project } from './project.js'

function named(template: string, before = '') {
  const { workspace, at, findings } = inProgram(`${before}db.read(cypher<'q'>\`${template}\`)`)
  const types = workspace.queriesIn(at('a.ts')).find((query) => query.types)?.types
  const rows = types?.analyses.map(({ columns }) =>
    columns?.map(({ name, type }) => `${name}: ${printType(type)}`).join(', '),
  )
  return { types, rows: rows && [...new Set(rows)], findings: findings() }
}

const filter = 'cypher`m.tagline IS NOT NULL`'
const taglines = (middle: string) => `MATCH (m:Movie) ${middle} RETURN m.tagline AS t`

test.each([
  [`WHERE \${cypher.and([${filter}, a && cypher\`m.released > \${a}\`])}`, 'STRING NOT NULL'],
  [`WHERE \${cypher.and([a && ${filter}])}`, 'STRING'],
  [`WHERE \${cypher.and([a ? ${filter} : undefined])}`, 'STRING'],
  [`WHERE \${cypher.and([a ? ${filter} : cypher\`true\`])}`, 'STRING'],
  [`WHERE \${cypher.and([...others, ${filter}])}`, 'STRING NOT NULL'],
  [`WHERE \${cypher.or([${filter}, a && cypher\`m.released > 1\`])}`, 'STRING'],
  [`WHERE \${cypher.or([${filter}, ...others])}`, 'STRING'],
  [`WHERE NOT \${cypher.or([a && cypher\`m.tagline IS NULL\`])}`, 'STRING'],
  ['WHERE ${cypher.and(pushed)}', 'STRING'],
  ['WHERE true ${a ? cypher`AND m.tagline IS NOT NULL` : cypher``}', 'STRING'],
  ['${a ? cypher`WHERE m.tagline IS NOT NULL` : cypher``}', 'STRING'],
  ['MATCH (m)-[*${cypher.int(a)}..]-(n:${cypher.name(label)}) WHERE n.${cypher.name(key)} = 1', 'STRING'],
])('one text covers %s', (middle, type) => {
  const { types, rows, findings } = named(taglines(middle), `const pushed = []; if (a) pushed.push(${filter});`)
  expect({ rows, findings, texts: types?.analyses.length }).toEqual({ rows: [`t: ${type}`], findings: [], texts: 1 })
})

test('twenty optional fragments of each kind take one analysis', () => {
  const twenty = (part: (n: number) => string) => Array.from({ length: 20 }, (_, n) => part(n))
  const conditions = twenty((n) => `a${n} && cypher\`m.released > \${a${n}}\``)
  const filters = twenty((n) => `\${b${n} ? cypher\`AND m.title STARTS WITH \${b${n}}\` : cypher\`\`}`)
  const { types } = named(
    `${taglines(`WHERE \${cypher.and([${conditions}])} ${filters.join(' ')}`)} \${cypher.orderBy(sort, ['t'])}`,
  )
  expect(types.analyses).toHaveLength(1)
  expect(types.inputs).toHaveLength(40)
})

test('other fragments give a row for each combination, and those on one condition vary together', () => {
  const { rows } = named(
    'MATCH (m:Movie) ${a ? cypher`MATCH (p:Person)` : cypher``} WHERE ${cypher.and([a && cypher`p.name = ${a}`])} RETURN m.title AS t ${!a ? cypher`` : cypher`, p.born AS b`}',
  )
  expect(rows).toEqual(['t: STRING NOT NULL, b: DATE', 't: STRING NOT NULL'])
})

test('the values of the outer template have types, and those of fragments have names', () => {
  const { types } = named(
    'MATCH (m:Movie {title: ${filter.title}}) WHERE ${cypher.and([year && cypher`m.released = ${year}`])} RETURN m.title AS t LIMIT ${all ? 100 : 10}',
  )
  const shown = (parameters) => parameters.map(({ type }) => printType(type)).join()
  expect(types.values.map((value) => (value === 'fragment' ? value : shown(value)))).toEqual([
    'STRING NOT NULL',
    'fragment',
    'INTEGER NOT NULL',
  ])
  expect(types.inputs.map(({ name, optional }) => [name, optional])).toEqual([
    ['title', false],
    ['year', true],
  ])
})

test.each([
  'MATCH (m:Movie) ${cypher.raw(more)} RETURN m',
  'MATCH (m:Movie) RETURN ${cypher.join(columns)}',
  'MATCH (m:Movie) RETURN m.${cypher.name(key)}',
  'MATCH (m:Movie) RETURN m { .${cypher.name(key)} } AS m',
  'MATCH (m:Movie) RETURN m.title AS ${cypher.name(key)}',
  `MATCH (m) ${[1, 2, 3, 4, 5, 6].map((n) => `\${a${n} ? cypher\`MATCH (n${n})\` : cypher\`\`}`).join(' ')} RETURN m`,
])('%s has no types, and a warning says so', (template) => {
  expect(named(template)).toMatchObject({ types: undefined, findings: ["a.ts:2 untyped-query 'q'"] })
})

test('an error is reported once, and goes into the types', () => {
  const { types, findings } = named("MATCH (m:Movie) RETURN m.title AS title ${cypher.orderBy(sort, ['titel'])}")
  expect(findings).toEqual(["a.ts:2 unknown-variable 'titel'"])
  expect(types.analyses[0].findings).toMatchObject([{ severity: 'error', nearest: 'title' }])
})

test('a name is unique, and cannot be taken for a text', () => {
  const code = `${header}export const a = cypher<'q'>\`RETURN 1 AS n\``
  const { findings, types } = project({ 'a.ts': code, 'b.ts': code, 'c.ts': code.replace("'q'", "'RETURN 1'") })
  expect(findings()).toEqual(["a.ts:2 query-name 'q'", "b.ts:2 query-name 'q'", "c.ts:2 query-name 'RETURN 1'"])
  expect(types()).toContain('Two queries are named')
})
