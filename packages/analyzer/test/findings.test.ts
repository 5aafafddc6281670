import { expect, test } from 'vitest'
import { analyze } from '../src/index.js'
import { findingsOf, schema, show } from './support.js'

test.each([
  ['MATCH (m:Movie) RETRUN m', 'syntax RETRUN -> RETURN'],
  ['RETURN "😀😀" + \'open', "syntax '"],
  ['RETURN 1; RETURN 2', 'syntax RETURN'],
  ['RETURN 1 != 2', 'syntax != -> <>'],
  ['RETURN 9223372036854775808', 'syntax 9223372036854775808'],
  ['MATCH (movie:Movie) RETURN "😀", moive', 'unknown-variable moive -> movie'],
  ['MATCH (m:Movie) WITH m.title AS title RETURN m', 'unknown-variable m'],
  ['MATCH (m:Movie) CALL () { RETURN m AS n } RETURN n', 'unknown-variable m'],
  ['RETURN "\\u0041😀" AS a UNION MATCH (m:Moive) RETURN m.title AS a', 'unknown-label Moive -> Movie'],
  ['MATCH (m:Movie) SET m:Flim', 'unknown-label Flim'],
  ['MATCH ()-[:ACTEDIN]->() RETURN 1', 'unknown-relationship-type ACTEDIN -> ACTED_IN'],
  ['MATCH (m:Movie) RETURN m.titel', 'unknown-property titel -> title'],
  ['MATCH (m:Movie) RETURN m { .titel }', 'unknown-property titel -> title'],
  ['MATCH (m:Movie) SET m.budget = 1', 'unknown-property budget'],
  ['CREATE (:Person {name: "a", bron: 1})', 'unknown-property bron -> born'],
  ['MATCH ()-[r:ACTED_IN]->() RETURN r.role', 'unknown-property role -> roles'],
  ['MATCH (p:Person) RETURN p.title', 'property-of-another-label title'],
  ['MATCH (:Person)-[:ACTED_IN]->(m) RETURN m.name', 'property-of-another-label name'],
  ['RETURN toUper("a")', 'unknown-function toUper -> toUpper'],
  ['RETURN app.slugg("a")', 'unknown-function app.slugg -> app.slug'],
  ['CALL app.serch("a") YIELD node RETURN node', 'unknown-procedure app.serch -> app.search'],
  ['CALL app.search("a") YIELD scor RETURN 1', 'unknown-variable scor -> score'],
  ['MATCH (:Movie)-[:ACTED_IN]->(:Person) RETURN 1', 'wrong-direction -[:ACTED_IN]->'],
  ['MATCH (:Movie)-[:ACTED_IN*]->() RETURN 1', 'wrong-direction -[:ACTED_IN*]->'],
  ['MATCH (m:Movie), (p:Actor) MERGE (p)<-[:LIKES]-(m)', 'wrong-direction <-[:LIKES]-'],
  ['MATCH (:Person)-[:FOLLOWS]-(:Movie) RETURN 1', 'wrong-endpoints -[:FOLLOWS]-'],
  ['MATCH (m:Movie) WHERE m.released = "1999" RETURN m', 'type-mismatch m.released = "1999"'],
  ['MATCH (m:Movie {released: "1999"}) RETURN m', 'type-mismatch released: "1999"'],
  ['MATCH (m:Movie) WHERE m.opened > datetime() RETURN m', 'type-mismatch m.opened > datetime()'],
  ['MATCH (m:Movie) WHERE m.genres CONTAINS "a" RETURN m', 'type-mismatch m.genres CONTAINS "a"'],
  ['MATCH (m:Movie) WHERE 1 IN m.genres RETURN m', 'type-mismatch 1 IN m.genres'],
  ["UNWIND $days AS x RETURN date(x) > '1997-01-01'", "type-mismatch date(x) > '1997-01-01'"],
  ["MATCH (m:Movie) WHERE size(m.title) = '1' RETURN m", "type-mismatch size(m.title) = '1'"],
  ['RETURN date() IN [datetime()]', 'type-mismatch date() IN [datetime()]'],
  ['MATCH (m:Movie) WHERE m.tagline < null RETURN m', 'null-comparison m.tagline < null'],
  ['MATCH (m:Movie {tagline: null}) RETURN m', 'null-comparison tagline: null'],
  ['MATCH (m:Movie) RETURN CASE m.tagline WHEN null THEN 1 END', 'null-comparison null'],
  ['MATCH (m:Movie) SET m.rating = coalesce(m.rating, 0)', 'type-mismatch 0'],
  ['MATCH (m:Movie) SET m.released = $n, m.rating = $n', 'type-mismatch $n'],
  ['CREATE (a:Person {name: a.name})', 'unknown-variable a'],
  ['MATCH (m:Movie) SET m.rating = 5', 'type-mismatch 5'],
  ['MATCH (m:Movie) SET m += {genres: [1]}', 'type-mismatch [1]'],
  ['MATCH (m:Movie) RETURN toUpper(m.released)', 'type-mismatch m.released'],
  ['MATCH (r)-[r]->() RETURN 1', 'type-mismatch r'],
  ['CREATE (:Movie {title: "a"})', 'missing-property (:Movie {title: "a"})'],
  ['MATCH (m:Movie) REMOVE m.title', 'missing-property m.title'],
  ['MATCH (m:Movie)', 'invalid-query MATCH (m:Movie)'],
  ['MATCH (m:Movie) WHERE count(m) > 1 RETURN m', 'invalid-query count(m)'],
  ['MATCH (m:Movie) RETURN m.released + count(*)', 'invalid-query m'],
  ['MATCH (m:Movie) RETURN DISTINCT m.title ORDER BY m.released', 'invalid-query m'],
  ['MATCH (m:Movie) RETURN collect(m.title) ORDER BY m.title', 'invalid-query m'],
  ['MATCH (m:Movie) WITH m.title RETURN 1', 'invalid-query m.title'],
  ['MATCH (m:Movie) RETURN size((m)--())', 'invalid-query (m)--()'],
  ['RETURN 1 AS a UNION RETURN 1 AS b', 'invalid-query RETURN 1 AS b'],
  ['RETURN left("a")', 'invalid-query left("a")'],
  ['MATCH (a:Person) CREATE (a)-[:FOLLOWS]-(a)', 'invalid-query -[:FOLLOWS]-'],
])('%s', (text, expected) => {
  expect(findingsOf(text)).toEqual([expected])
})

test.each([
  'MATCH (p:Person) RETURN p.agent',
  'MATCH (a:Actor)-[:ACTED_IN]-(m:Movie) WHERE m.rating > 3 AND m.released < 1.5 RETURN a',
  'MATCH (m:Movie) SET m.name = "a", m:Person',
  'CREATE (m:Movie {title: "a"}) SET m.released = 1',
  'MATCH (m:Movie) RETURN m.title, count(*) ORDER BY count(*), m.title',
  'MATCH (m:Movie) WITH m.title AS title WHERE m.released > 1 RETURN title',
  'MATCH (m:Movie) RETURN app.median(m.released), 1 = 1.5;',
  "RETURN trim(BOTH 'x' FROM 'xax'), trim('BOTH', 'x', 'xax'), trim('LEADING', ' a')",
  'CREATE (a:Person {name: b.name}), (b:Person {name: "b"})',
  'MERGE (a:Person {name: coalesce(b.name, "a")})-[:FOLLOWS]->(b:Person {name: "b"})',
  "RETURN '$USD', '$5', '$.store', 'costs $ten or so'",
  'MATCH (m:Movie) SET m.rating = coalesce(m.rating, 0) * 1.5',
  'cypher 25 runtime=slotted match (m:`Movie`) // note\nreturn m',
])('%s has no findings', (text) => {
  expect(findingsOf(text)).toEqual([])
})

test.each([
  ['m.tagline = null', 'm.tagline IS NULL'],
  ['NULL <> m.tagline', 'm.tagline IS NOT NULL'],
  ["date(m.title) > '1997-01-01'", "date(m.title) > date('1997-01-01')"],
  ["'1997-01-01' <= m.opened", "date('1997-01-01') <= m.opened"],
  ["m.title = '$title'", 'm.title = $title'],
  [`m.title = "\${title}"`, 'm.title = $title'],
  ["m.title =~ '(?i).*$title.*'", "m.title =~ ('(?i).*' + $title + '.*')"],
])('%s has the fix %s', (condition, expected) => {
  const text = `MATCH (m:Movie) WHERE ${condition} RETURN m`
  const [{ fix }, ...others] = analyze(text, { schema }).findings
  const fixed = fix.edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), text)
  expect([fixed, others, findingsOf(fixed)]).toEqual([`MATCH (m:Movie) WHERE ${expected} RETURN m`, [], []])
})

test.each([
  ['4.4', 'MATCH (m:Movie) WHERE exists(m.tagline) RETURN m.tagline', 'string'],
  ['4.4', 'MATCH (m:Movie) RETURN size((m)<--())', 'count'],
  ['4.4', 'RETURN distance(point({x: 1, y: 1}), point({x: 1, y: 2}))', 'float|null'],
  ['4.4', 'MATCH (m:Movie) RETURN m.released + count(*)', 'integer'],
  ['4.4', 'MATCH (m:Movie) CALL { WITH m RETURN m.title } RETURN 1', 'count'],
  ['4.4', 'CREATE CONSTRAINT ON (m:Movie) ASSERT m.title IS UNIQUE', undefined],
  ['4.4', 'CREATE INDEX ON :Movie(title)', undefined],
  ['4.4', 'USING PERIODIC COMMIT LOAD CSV FROM $url AS row CREATE (:Person {name: row[0]})', undefined],
  ['4.4', 'RETURN 0X1F', undefined],
  ['3.5', 'MATCH (m:Movie {title: {title}}) RETURN toInt(m.title)', undefined],
])('for Neo4j %s, and only there, %s has no error', (neo4jVersion, text, type) => {
  const { findings, columns } = analyze(text, { schema: { ...schema, neo4jVersion } })
  expect(findings.map(({ code }) => code)).toEqual(type ? [] : ['not-analyzed'])
  expect(columns && show(columns[0].type)).toBe(type)
  expect(analyze(text, { schema: { ...schema, neo4jVersion: '2026.08' } }).findings[0].severity).toBe('error')
})

test('a mistake is still one for Neo4j 4.4', () => {
  expect(findingsOf('MATCH (m) RETRUN m', { schema: { ...schema, neo4jVersion: '4.4' } })).toEqual([
    'syntax RETRUN -> RETURN',
  ])
})

test('null in MERGE is a warning, since the server accepts the query until a row reaches it', () => {
  expect(analyze('MERGE (:Tag {name: null})').findings).toMatchObject([{ code: 'type-mismatch', severity: 'warning' }])
})

test('a missing parameter is reported with the unused one that is most like it', () => {
  const text = 'RETURN "😀", $year, $title, $year + 1'
  expect(findingsOf(text, { parameters: ['yeer', 'title'] })).toEqual(['missing-parameter $year -> yeer'])
})

test('a write is an error where only reading is allowed', () => {
  expect(findingsOf('MATCH (n) CALL (n) { DETACH DELETE n }', { readOnly: true })).toEqual(['write-in-read DETACH'])
  expect(findingsOf('MATCH (n) CALL app.touch(n)', { schema, readOnly: true })).toEqual(['write-in-read app.touch'])
})

test('messages name what the schema has', () => {
  const { findings } = analyze('MATCH (m:Movie)-[:ACTED_IN]->(p:Person) WHERE m.title > 1 RETURN p.rating', { schema })
  expect(findings.map(({ message }) => message)).toEqual([
    'The arrow points the wrong way: "ACTED_IN" goes from "Person" to "Movie".',
    '"title" is STRING, and is compared with INTEGER.',
    '"Person" has no property "rating": it belongs to "Movie".',
  ])
})
