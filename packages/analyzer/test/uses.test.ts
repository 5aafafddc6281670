import { expect, test } from 'vitest'
import { analyze, parseSchema } from '../src/index.js'

const schema = parseSchema(`// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {}
// @procedure dbms.killConnections(ids :: LIST<STRING>) :: (message :: STRING)
// @procedure apoc.load.json(url :: STRING) :: (value :: MAP)
// @function apoc.cypher.runFirstColumnSingle(text :: STRING, parameters :: MAP) :: ANY
`)

test.each([
  'LOAD CSV FROM $file AS row RETURN row',
  'RETURN COUNT { LOAD CSV FROM $file AS row RETURN row }',
  'SHOW SETTINGS',
  'SHOW USERS',
  'CALL dbms.killConnections($ids)',
  'CALL { CALL apoc.load.json($url) YIELD value RETURN value } RETURN value',
  'RETURN apoc.cypher.runFirstColumnSingle($text, {})',
  'USE system MATCH (n) RETURN n',
  'RETURN graph.names()',
  'CALL { MATCH (n) RETURN n } IN TRANSACTIONS RETURN n',
])('%s does more than read the graph', (text) => {
  expect(analyze(text, { schema }).access).toBe('unknown')
})

/** Labels, types and properties, with `…` where there may be others. */
function used(text: string): string {
  const { labels, types, properties } = analyze(text).uses
  return [labels, types, properties].map(({ names, open }) => [...names, ...(open ? ['…'] : [])].join(' ')).join(' / ')
}

test.each([
  ['MATCH (a:A {x: 1})-[r:R|S]->(b:B) WHERE r.w > 1 RETURN b.y, {k: 1}.k', 'A B / R S / w x y'],
  ['MATCH (a:A)-->(b) RETURN a["x"]', 'A … / … / x'],
  ['MATCH (a)-[:R]->(:B), (a:A) RETURN count(a)', 'A B / R / '],
  ['MATCH (a:A)-[:R*..3]->(b:B) RETURN 1', 'A B … / R / '],
  ['MATCH (a:A) ((:A)-[:R]->(:B)){1,3} (b:B) RETURN 1', 'A B / R / '],
  ['MATCH (a:!A) RETURN 1', 'A … /  / '],
  ['MATCH (a:A) WHERE a:$($label) RETURN 1', 'A … / … / …'],
  ['MATCH (a:A) RETURN labels(a)', 'A … /  / '],
  ['MATCH (a:A) WITH 1 AS x MATCH (a) RETURN x', 'A … /  / '],
  ['MATCH (a:A) CALL { MATCH (a) RETURN 1 AS x } RETURN x', 'A … /  / '],
  ['MATCH (a:A) CALL { WITH a MATCH (a) RETURN 1 AS x } RETURN x', 'A /  / '],
  ['MATCH (a:A) RETURN EXISTS { WITH 1 AS x MATCH (a) RETURN x }', 'A /  / '],
  ['MATCH (a:A) RETURN a["se" + "cret"]', 'A /  / …'],
  ['MATCH (a:A) RETURN a.tags[$i], collect(a)[0].x IS NULL, a {.y}', 'A /  / tags x y'],
  ['MATCH (a:A) RETURN [{of: a}]', 'A /  / …'],
  ['MATCH (a:A) RETURN size(keys(head([a])))', 'A /  / …'],
  ['MATCH (a:A) RETURN date(a)', 'A /  / …'],
  ['MATCH (a:A) RETURN reduce(s = [0, 0], x IN [a, a] | [s[1], x])[0].z = 1', 'A /  / z'],
  ['MATCH (a:A) SET a:B, a.x = 1 CREATE (a)-[:R {w: 1}]->(:C)', 'A B C … / R … / w x …'],
  ['MATCH (a:A) WHERE a:B RETURN (head([a]) AND true).x = 1', 'A B / B / x'],
  ['MATCH (a:A) RETURN a.x ORDER BY COUNT { (a)-[:R]->(:B) }', 'A B / R / x'],
  ['MATCH (a:A) WITH count(*) AS c WHERE EXISTS { (a) } RETURN c', 'A … /  / '],
  ['MATCH (a:A) CALL { WITH 1 AS x WHERE EXISTS { (a) } RETURN x } RETURN x', 'A … /  / '],
  ['MATCH (', '… / … / …'],
])('%s uses %s', (text, expected) => {
  expect(used(text)).toBe(expected)
})

test('functions and procedures are listed at any depth', () => {
  const { uses } = analyze('CALL db.labels() YIELD label RETURN count(*), COUNT { RETURN app.slug(toLower(label)) }')
  expect(uses).toMatchObject({ functions: ['app.slug', 'count', 'toLower'], procedures: ['db.labels'] })
})
