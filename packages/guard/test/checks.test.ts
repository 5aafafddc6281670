import { float } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { checkQuery } from '../src/checks/index.js'
import { limitsOf } from '../src/options.js'
import { queryIn } from '../src/query-text.js'
import { viewOf } from './support.js'

const view = viewOf(
  `(:Product => {productName :: STRING, unitPrice :: FLOAT, tags :: LIST<STRING>, stock :: INTEGER}), (:Supplier => {name :: STRING, since :: DATE}),
   (:Supplier)-[:SUPPLIES =>]->(:Product)`,
  [{ name: 'productNames', type: 'FULLTEXT' }],
)

function objections(text: string, { allow = [], parameters = {}, decodesEscapes = true, ...limits } = {}) {
  const policy = { view, allow, quirks: { decodesEscapes }, limits: limitsOf(limits) }
  const checked = checkQuery(text, new Map(Object.entries(parameters)), policy)
  return Array.isArray(checked) ? checked : []
}
const codes = (text: string, options = {}) => objections(text, options).map(({ code }) => code)

test.each([
  '```cypher\nRETURN 1;\n```',
  '\ufeffHere it is:\r\n\r\n```Cypher\r\nRETURN 1\r\n```\r\nIt gives one.',
  '```\nRETURN 1```',
  '```RETURN 1```',
  '```cypher RETURN 1```',
  '~~~sql\nRETURN 1\n~~~',
  '```cypher\nRETURN 1',
  '`RETURN 1`',
  ' RETURN 1 ;;\n',
])('the query in %j is found', (text) => {
  expect(queryIn(text)).toEqual({ query: 'RETURN 1', offset: text.indexOf('RETURN') })
})

test('a fence in a string is text, and of two blocks neither is chosen', () => {
  expect(queryIn("RETURN '```a```' AS `b`").query).toBe("RETURN '```a```' AS `b`")
  expect(codes(queryIn('```\nRETURN 1\n```\nor\n```\nRETURN 2\n```').query)).toEqual(['syntax'])
})

test.each([
  [
    'MATCH (p:Product) RETURN p.price',
    'Did you mean unitPrice? The properties are: productName, stock, tags, unitPrice.',
  ],
  ['MATCH (p:Product {name: "x"}) RETURN p', 'Did you mean productName? The properties are: productName'],
  ['MATCH (p:Item) RETURN p', 'The labels are: Product, Supplier.'],
  ['MATCH ()-[:SUPPLY]->(p) RETURN p', 'The relationship types are: SUPPLIES.'],
  ['MATCH (p:Product)-[:SUPPLIES]->(:Supplier) RETURN p', 'goes from "Supplier" to "Product"'],
  ['RETURN toLowr("A")', 'Did you mean toLower?'],
  ["MATCH (s:Supplier) WHERE s.since > '2024-01-05' RETURN s", 'Convert with date().'],
  ["CALL db.index.fulltext.queryNodes('names', 'x')", 'Did you mean productNames?'],
  ['LOAD CSV FROM $url AS line RETURN line', 'LOAD CSV is not allowed. Only read the graph'],
  ['MATCH (p:Product) DETACH DELETE p', 'DETACH DELETE is not allowed'],
  ['RETURN apoc.text.join([], "")', 'The function "apoc.text.join" is not allowed'],
  ['PROFILE RETURN 1', 'cannot choose how it is planned'],
  ['MATCH (a)-[*]-(b) RETURN b', 'as in *1..3'],
  ['RETURN 1; RETURN 2', 'Only one statement'],
  ['MATCH (p:Product) RETURN p.`\\u005cu0060`', 'ambiguous'],
])('%s is refused with: %s', (text, expected) => {
  const [{ message, hint = '' }] = objections(text)
  expect(`${message} ${hint}`).toContain(expected)
})

test('an escape is refused where the server would read it otherwise', () => {
  const text = "WITH 'a\\u0027 AS x // ' AS y RETURN 2 /*\n RETURN 1 // */"
  expect([codes(text), codes(text, { decodesEscapes: false })]).toEqual([[], ['syntax']])
  expect(codes(String.raw`RETURN 'C:\\users'`, { decodesEscapes: false })).toEqual([])
})

test('a fence with a very long first line is refused for its length', () => {
  expect(codes(queryIn(`\`\`\`${' '.repeat(500_000)}x${' x'.repeat(500_000)}`).query)).toEqual(['too-large'])
})

test('allow adds names, and no clause', () => {
  const allow = ['apoc.text.*', 'app.search']
  expect(codes('CALL app.search() YIELD x RETURN APOC.text.join(x, "")', { allow })).toEqual([])
  expect(codes('RETURN apoc.texts.x(), app.searchAll()', { allow })).toEqual(['not-allowed', 'not-allowed'])
  expect(codes('CREATE ()', { allow: ['CREATE', '*'] })).toEqual(['not-allowed'])
})

describe('cost', () => {
  test.each([
    'CYPHER 5 MATCH p = shortestPath((:Supplier)-[*]-(:Product)) RETURN p',
    'MATCH p = ANY SHORTEST (:Supplier)--+(:Product) RETURN p',
    'MATCH (p:Product) RETURN [i IN range(0, size(p.tags) - 2) | [p.tags[i], p.tags[i + 1]]]',
    'UNWIND range(1990, 2020, 10) AS year UNWIND range(year, year + 9) AS each RETURN each',
    'UNWIND range(1700000000000, 1700086400000, 3600000) AS hour RETURN hour',
    'RETURN reduce(total = 0, i IN range(1, 100000) | total + i * i)',
    'RETURN reduce(pair = [0, 1], i IN range(1, 80) | [pair[1], pair[0] + pair[1]])',
    "MATCH (p:Product) RETURN reduce(all = '', tag IN p.tags | all + ', ' + tag)",
    'MATCH (p:Product) WITH collect(p.tags) AS lists RETURN reduce(all = [], tags IN lists | all + [t IN tags WHERE NOT t IN all])',
    'MATCH (s:Supplier)--(p) WITH s, collect(p) AS ps UNWIND ps AS a UNWIND ps AS b RETURN a, b',
    "MATCH (p:Product) WHERE p.productName =~ '(?i).*(tea|coffee).*[0-9]{2,4} ?g.*' RETURN p",
    "MATCH (p:Product) RETURN replace(replace(replace(p.productName, ' ', '_'), '-', '_'), '&', 'and')",
  ])('%s is let through', (text) => {
    expect(objections(text)).toEqual([])
  })

  test.each([
    'MATCH (a) (()--()--()){1,6} (b) RETURN b',
    'MATCH p = shortestPath((a)-[*]-(b)) WHERE EXISTS { (a)-[*]-(b) } RETURN p',
    'RETURN range(0, 0x100000)',
    'WITH 1000 AS n RETURN range(1, n * n)',
    'RETURN range(1, toInteger(1 / 0.0000001))',
    'MATCH (p:Product) RETURN range(1, p.stock)',
    'RETURN reduce(n = 1, i IN [1, 2, 3] | size(range(1, n * 1000)))',
    'UNWIND range(1, 10000) AS a CALL { UNWIND range(1, 10000) AS b RETURN b UNION RETURN 1 AS b } RETURN sum(a + b)',
    'RETURN reduce(t = 0, a IN range(1, 10000) | t + reduce(u = 0, b IN range(1, 10000) | u + b))',
    'WITH COLLECT { UNWIND range(1, 10000) AS i RETURN i } AS l RETURN all(a IN l WHERE all(b IN l WHERE a + b > 0))',
    "RETURN reduce(s = 'x', i IN range(1, 40) | s + s)",
    "RETURN reduce(l = ['x', '', ''], i IN range(1, 200) | [l[1], l[2], l[0] + l[0]])",
    "RETURN reduce(m = {a: 'x'}, i IN range(1, 40) | {a: m.a + m.a})",
    `WITH [1] AS s ${'WITH [s, s] AS s '.repeat(30)} RETURN s`,
    `WITH 'x' AS s ${"WITH replace(s, 'x', 'xxxx') AS s ".repeat(20)} RETURN s`,
    ...["s + s CONTAINS s + 'b'", "split(s + s, s + 'b')"].map(
      (search) => `WITH reduce(s = 'a', i IN range(1, 20) | s + s) AS s RETURN ${search}`,
    ),
    "RETURN 'aaaa' =~ '(a+)+b'",
    "RETURN 'aaaa' =~ '(a|' + 'a)*b'",
    "RETURN CASE 'aaaa' WHEN =~ '(a+)+b' THEN 1 END",
    `RETURN '${'a'.repeat(40)}' =~ '${'a?'.repeat(40)}${'a'.repeat(40)}'`,
  ])('%s is too costly', (text) => {
    expect(codes(text)).toEqual(['too-costly'])
  })

  test('parameters count with their values, and each limit can be raised', () => {
    const range = 'RETURN range(1, $options.last)'
    expect(codes(range, { parameters: { options: { last: 1000 } } })).toEqual([])
    expect(codes(range, { parameters: { options: { last: 1e6 } } })).toEqual(['too-costly'])
    expect(codes(range, { parameters: { options: { last: 1e6 } }, maxRange: 1e6 })).toEqual([])
    expect(codes('MATCH (a)-[*]-(b) RETURN b', { maxPathLength: Infinity })).toEqual([])
  })

  test('loops that are nested too deeply to follow are refused', () => {
    const nested = `RETURN ${'reduce(s = [1], i IN [1, 2, 3] | s + '.repeat(25)}1${')'.repeat(25)}`
    expect(codes(nested, { maxSteps: Infinity, maxValueSize: Infinity })).toEqual(['too-large'])
  })
})

test('a parameter that is a float is as large as its number', () => {
  const text = 'RETURN range(1, toInteger($n))'
  expect([5, 1e9].map((n) => codes(text, { parameters: { n: float(n) } }))).toEqual([[], ['too-costly']])
})
