import { describe, expect, test } from 'vitest'
import { analyze } from '../src/index.js'
import { schema, show } from './support.js'

function expectColumns(text: string, expected: string): void {
  const { columns, findings } = analyze(text, { schema })
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([])
  expect(columns?.map(({ type }) => show(type)).join('; ')).toBe(expected)
}

const person = 'born?: integer, full name?: string, name: string'

describe('reading', () => {
  test.each([
    ['MATCH (m:Movie) RETURN m.title, m.tagline, m.released, m.genres', 'string; string|null; integer; [string]|null'],
    ['MATCH (p:Person) RETURN p', `node(Person){${person}}`],
    ['MATCH (a:Actor) RETURN a.name, a.agent', 'string; string|null'],
    ['MATCH (n) RETURN n.title', 'string|null'],
    ['MATCH (n) WHERE n:Movie RETURN n.title', 'string'],
    ['MATCH (n:Movie|Person) RETURN n.name', 'string|null'],
    ['MATCH (n:!Movie) RETURN n.title', 'string|null'],
    ['MATCH (p)-[r:ACTED_IN]->(m) RETURN p.name, r.roles, m.title', 'string; [string]; string'],
    ['MATCH (a)-[:ACTED_IN]-(b) RETURN b.title', 'string|null'],
    ['MATCH ()-[:LIKES]->(b) RETURN b.title', 'string|null'],
    ['MATCH ()-[r:ACTED_IN]->() RETURN r, endNode(r).title', 'relationship(ACTED_IN){roles: [string]}; string'],
    ['MATCH (a)-[r:FOLLOWS*]->(b) RETURN b.name, r', 'string; [relationship(FOLLOWS){}]'],
    ['MATCH (a)-[:FOLLOWS*0..]->(b) RETURN b.name', 'string|null'],
    ['MATCH (a)-[:FOLLOWS]->{0,2}(b) RETURN b.name', 'string|null'],
    ['MATCH ((a:Person WHERE a.born > 1)-[:FOLLOWS]->(b)){1,3} RETURN [x IN b | x.name]', '[string]'],
    ['MATCH p = (:Person)-[:FOLLOWS]->() RETURN p, length(p), [n IN nodes(p) | n.name]', 'path; count; [string]'],
    [
      'MATCH (p:Person) RETURN p { .name, year: p.born } AS a, p { .* }',
      `{name: string, year: integer|null}; {${person}}`,
    ],
    [
      'MATCH (p:Person) RETURN [(p)-[:ACTED_IN]->(m) | m.title], COUNT { (p)--() }, EXISTS { (p)--() }',
      '[string]; count; boolean',
    ],
    ['MATCH (p:Person) RETURN COLLECT { MATCH (p)-[:ACTED_IN]->(m) RETURN m.tagline }', '[string|null]'],
    ['MATCH (p:Person) CALL (p) { RETURN p.name AS a UNION RETURN 1 AS a } RETURN a', 'count|string'],
    ['MATCH (p:Person) CALL { WITH p RETURN p.name AS a } RETURN a', 'string'],
    ['RETURN 1 AS a, true AS b UNION RETURN 1.5 AS b, "x" AS a', 'count|string; boolean|float'],
    ['RETURN 1 AS a NEXT RETURN toString(a) AS b', 'string'],
    ['WHEN true THEN RETURN 1.5 AS a ELSE RETURN "x" AS a', 'string|float'],
    ['LET a = [1.5] FOR b IN a FILTER b > 1 RETURN b', 'float'],
    [
      'RETURN 1 + 1, 1 / 2, 1 + 1.5, 2 ^ 2, "a" + 1, [1] + "a", date() + duration("P1D")',
      'integer; count; float; float; string; [count|string]; date',
    ],
    [
      'RETURN 9007199254740993, reduce(s = 0, x IN [1.5] | s + x), reduce(s = [], x IN ["a"] | s + x)',
      'integer; count|float; [string]',
    ],
    ['RETURN date().year, point({x: 1, y: 2}).x, {a: 1}.a, {a: 1}.b, [1][0]', 'count; float; count; null; count|null'],
    ['RETURN $a, toString($b), $a IS NULL', 'any; string|null; boolean'],
    ['LOAD CSV FROM $url AS row RETURN row[0]', 'string|null'],
    ['CALL db.labels()', 'string'],
    ['CALL app.search("x") YIELD node, score RETURN node.title, score, app.slug("x")', 'any; float|null; string|null'],
    [
      'CALL db.index.fulltext.queryNodes("i", "x") YIELD node, score WHERE node:Movie RETURN node.title, score',
      'string; float',
    ],
    ['SHOW INDEXES YIELD name RETURN name, count(*)', 'any; count'],
    ['MATCH p = shortestPath((:Person)-[r:FOLLOWS]->(:Person)) RETURN r', '[relationship(FOLLOWS){}]'],
    ['MATCH (m:Movie) RETURN m.title AS m ORDER BY m.title', 'string'],
    ['MATCH (n) RETURN n:Movie IS NULL', 'boolean'],
    ['RETURN 1.5 AS a NEXT WHEN a > 1 THEN WITH 1 AS b RETURN a AS c', 'float'],
    [
      'MATCH (m:Movie) WHERE m.released = 1.0 AND m.rating IN [1] RETURN m.released, m.rating',
      'integer|float; count|float',
    ],
    ['MATCH (p:Person {born: 1.0}) RETURN p', 'node(Person){born: integer|float, full name?: string, name: string}'],
    ['MATCH (m:Movie {released: $year}) RETURN m.released', 'integer'],
    ['MATCH (m:Movie) WHERE m.released IN $years RETURN m.released', 'integer'],
    ['MATCH (m:Movie) WHERE m.released = $n OR m.rating = $n RETURN m.released', 'integer|float'],
    ['USE other MATCH (m:Movie) RETURN m.title', 'any'],
    ['MATCH (profile:Person) RETURN profile.name', 'string'],
  ])('%s', expectColumns)
})

describe('null', () => {
  test.each([
    ['OPTIONAL MATCH (m:Movie) RETURN m.title, m { .title }', 'string|null; {title: string}|null'],
    ['OPTIONAL MATCH (m:Movie) WITH m WHERE m IS NOT NULL RETURN m.title', 'string'],
    ['MATCH (m:Movie) OPTIONAL MATCH (m)--(p) WHERE m.tagline IS NOT NULL RETURN m.tagline', 'string|null'],
    ['MATCH (m:Movie) WHERE m.tagline IS NOT NULL AND m.rating > 1 RETURN m.tagline, m.rating', 'string; float'],
    ['MATCH (m:Movie) WHERE m.tagline IS NOT NULL OR m.rating > 1 RETURN m.tagline', 'string|null'],
    ['MATCH (m:Movie) WHERE NOT (m.tagline IS NULL OR m.rating > 1) RETURN m.tagline', 'string'],
    [
      'UNWIND [true, "a"] AS x RETURN x AND x, x OR false, x XOR false, NOT (NOT x)',
      Array(4).fill('boolean|string').join('; '),
    ],
    ['MATCH (m:Movie) RETURN NOT m.released > 1, m.rating > 1 AND (m)--()', 'boolean; boolean|null'],
    ['MATCH (m:Movie) WHERE NOT m.tagline IN [] RETURN m.tagline', 'string|null'],
    ['WITH 1 AS a WITH DISTINCT a IS NOT NULL AS t, null AS a WHERE a IS NOT NULL RETURN a', 'null'],
    ['OPTIONAL MATCH (m:Movie) RETURN coalesce(m.title, "") AS t', 'string'],
    ['OPTIONAL MATCH (m:Movie) RETURN coalesce(m.title, "") AS t, count(m) AS n ORDER BY t', 'string|null; count'],
    ['MATCH (p:Person) OPTIONAL MATCH (p)-->(m) RETURN coalesce(m.title, "") AS t ORDER BY t', 'string|null'],
    [
      'MATCH (p:Person) OPTIONAL MATCH (p)-->(m) RETURN coalesce(m.title, "") AS t ORDER BY coalesce(m.title, "")',
      'string|null',
    ],
    [
      'MATCH (p:Person) OPTIONAL MATCH (p)-->(m) WITH [m.title] AS a WITH a, size(a) AS b WITH a ORDER BY b RETURN a',
      '[string|null]|null',
    ],
    [
      'MATCH (p:Person) OPTIONAL MATCH (p)-->(m) RETURN coalesce(m.title, "") AS t, p.name AS n ORDER BY n, m.title',
      'string; string',
    ],
    [
      'MATCH (p:Person) OPTIONAL MATCH (p)-->(m) WITH m ORDER BY toLower(m.title) RETURN coalesce(m.title, "")',
      'string',
    ],
    ['MATCH (m:Movie {tagline: "x"}) RETURN m.tagline', 'string'],
    ['MATCH (m:Movie) RETURN coalesce(m.tagline, m.title), coalesce(m.tagline, null)', 'string; string|null'],
    ['MATCH (m:Movie) RETURN CASE WHEN m.rating > 1 THEN m.rating END', 'float|null'],
    ['MATCH (m:Movie) RETURN CASE WHEN m.rating IS NULL THEN 0.0 ELSE m.rating END', 'float'],
    ['MATCH (m:Movie) RETURN CASE WHEN m.rating > 1 THEN 0.0 ELSE m.rating END', 'float|null'],
    [
      'MATCH (m:Movie) RETURN max(m.title), count(m), collect(m.tagline), sum(m.rating)',
      'string|null; count; [string]; count|float',
    ],
    ['MATCH (m:Movie) RETURN m.released, max(m.title), avg(m.rating)', 'integer; string; float|null'],
    ['MATCH (p:Person) OPTIONAL CALL (p) { RETURN 1.5 AS a } RETURN a', 'float|null'],
    ['CALL () { RETURN 1.5 AS a } IN TRANSACTIONS ON ERROR CONTINUE RETURN a', 'float|null'],
    [
      'UNWIND [1.5, null] AS x CALL (x) { FILTER x IS NOT NULL WITH count(*) AS n RETURN x AS y } RETURN y',
      'float|null',
    ],
    [
      'RETURN 1 < "a", 1 < 1.5, [1] = [null], toInteger("x"), toInteger(1.5)',
      'boolean|null; boolean; boolean|null; integer|null; integer',
    ],
  ])('%s', expectColumns)
})

describe('writing', () => {
  test.each([
    ['CREATE (p:Person {name: $name}) RETURN p.name, p.born', 'string; null'],
    ['CREATE (p:Person $person) RETURN p.name', 'string'],
    ['CREATE (p:Person {name: nullIf($name, "")}) RETURN p.name', 'any'],
    ['MATCH (m:Movie) SET m.tagline = "x" RETURN m.tagline', 'string'],
    ['MATCH (m:Movie) SET m.released = m.released + $years RETURN m.released', 'integer|float'],
    ['MATCH (m:Movie) SET m += $changes RETURN m.title', 'string'],
    ['MATCH (m:Movie) SET m = {title: "x"} RETURN m.title, m.released', 'string; integer|null'],
    ['MATCH (m:Movie) SET m[$key] = 1.5 RETURN m.title', 'string|float'],
    ['MATCH (m:Movie) WITH m, [m] AS all_ FOREACH (x IN all_ | REMOVE x.title) RETURN m.title', 'string|null'],
    ['MATCH (a:Movie), (b:Movie) SET a.tagline = "x" REMOVE b.tagline RETURN a.tagline', 'string|null'],
    ['MATCH (p:Person) WITH p, p AS q REMOVE q:Person RETURN p', `node(){${person}}`],
    ['MATCH (m:Movie) SET m:Person WITH 1 AS one MATCH (p:Person) RETURN p.name', 'string|null'],
    ['CREATE (:Movie) WITH 1 AS one MATCH (m:Movie) RETURN m.title', 'string|null'],
    ['MATCH (m:Movie) CREATE (:Movie) RETURN m.title', 'string'],
    ['CALL () { RETURN "" AS t UNION MATCH (m:Movie) RETURN m.title AS t } CREATE (:Movie) RETURN t', 'string|null'],
    ['RETURN "" AS t UNION MATCH (m:Movie) RETURN m.title AS t NEXT CREATE (:Movie) RETURN t', 'string|null'],
    ['MATCH (m:Movie) RETURN m.title AS t UNION CREATE (:Movie) RETURN "" AS t', 'string'],
    ['UNWIND [1, 2] AS i CALL () { MATCH (m:Movie) CREATE (:Movie) RETURN m.title AS t } RETURN t', 'string|null'],
    [
      'MATCH (p:Person) WITH p, p.name AS name DELETE p RETURN name, p',
      'string; node(){born?: integer, full name?: string, name?: string}',
    ],
    ['MATCH (m:Movie) WITH m, m.title AS t CALL (m) { DELETE m } IN TRANSACTIONS RETURN t', 'string|null'],
    ['MATCH ()-[r:ACTED_IN]->(m) DELETE r RETURN m.title, endNode(r).title', 'string; string|null'],
    [
      'MATCH (:Person)-[r:ACTED_IN]->() DELETE r RETURN startNode(r)',
      'node(){born?: integer, full name?: string, name?: string}',
    ],
    ['MERGE (m:Movie {title: $t}) RETURN m.title, m.released', 'string; integer|null'],
    ['MERGE (m:Movie {title: $t}) ON CREATE SET m.released = 1 RETURN m.released', 'integer'],
    ['MERGE (m:Movie {title: $t}) ON MATCH SET m.tagline = "x" RETURN m.tagline', 'string|null'],
    ['MATCH (m:Movie) CALL app.touch(m) RETURN m.title, m', 'any; node(){…}'],
    ['CREATE (:Person {name: "x"})', ''],
  ])('%s', expectColumns)
})

test('columns are named as the server names them', () => {
  const { columns } = analyze('WITH 1 AS z, {} AS `a b`, 2 AS c RETURN *, 1 +  /* 😀 */ 2, z AS `x``y`')
  expect(columns?.map(({ name }) => name)).toEqual(['a b', 'c', 'z', '1 +  /* 😀 */ 2', 'x`y'])
})

test('without a schema, properties have any type and names are not checked', () => {
  const { columns, findings } = analyze('MATCH (m:Film) RETURN m.name, m, my.plugin(m)')
  expect(columns?.map(({ type }) => show(type))).toEqual(['any', 'node(Film){…}', 'any'])
  expect(findings).toEqual([])
})

test.each([
  'SHOW INDEXES',
  'SHOW USERS',
  'SHOW INDEXES YIELD type, name RETURN *',
  'MATCH (n) RETURN [1] + n:A',
  'CALL some.procedure()',
  'WITH [1] AS all RETURN all[0]',
  'DEFINE FUNCTION f() = 1 RETURN f()',
])('%s stays untyped, without an error', (text) => {
  const { columns, findings } = analyze(text)
  expect(columns).toBeUndefined()
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([])
})

test.each([
  ['MATCH (m:Movie) RETURN m', 'read'],
  ['CALL app.search("x")', 'unknown'],
  ['SHOW INDEXES', 'unknown'],
  ['EXPLAIN CREATE ()', 'read'],
  ['MATCH (n) CALL (n) { FOREACH (i IN [1] | DELETE n) }', 'write'],
  ['MATCH (n) CALL app.touch(n)', 'write'],
  ['CREATE INDEX FOR (m:Movie) ON (m.title)', 'write'],
  ['CALL app.other()', 'unknown'],
  ['TERMINATE TRANSACTIONS "a"', 'unknown'],
  ['MATCH (', 'unknown'],
])('the access of %s is %s', (text, access) => {
  expect(analyze(text, { schema }).access).toBe(access)
})
