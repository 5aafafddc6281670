import { analyze, parseSchema } from '@cypherwire/analyzer'
import { expect, onTestFinished, test } from 'vitest'
import { attempt, Judge } from '../../../../bench/judges/judge.js'
import { boltTargets, open, uniqueLabel } from '../support/servers.js'

const schema = `// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {
  (:#A => {a :: INTEGER!}), (:#B => {b :: STRING!}), (:#A)-[:#R => {r :: FLOAT!}]->(:#B)
}`
const graph = `CREATE (x:#A {a: 1}), (y:#A {a: 2}), (z:#B {b: 'z'}), (w:#B {b: 'w'}),
  (x)-[:#R {r: 1.5}]->(z), (y)-[:#R {r: 2.5}]->(z), (y)-[:#R {r: 3.5}]->(w)`

// The analyzer trusts the server to finish reading before a later clause creates, deletes or adds a label, and to
// show a query its own writes. These are the places where the server is most likely to interleave them.
const queries = [
  'UNWIND [1, 2] AS i MATCH (n:#A) WITH n, n.a AS a, n {.*} AS m, properties(n) AS p DETACH DELETE n RETURN a, m, p',
  'MATCH (n:#A) UNWIND [1, 2] AS i WITH n, properties(n) AS p DETACH DELETE n RETURN p',
  'MATCH (n:#A) UNWIND [1, 2] AS i WITH n, n {.*} AS p DETACH DELETE n RETURN p',
  'MATCH (n:#A) WITH collect(n) AS l UNWIND l + l AS n WITH n, [x IN l | properties(x)] AS p DETACH DELETE n RETURN p',
  'MATCH (n:#A)-[r]->(m) WITH m, properties(m) AS p, r {.*} AS q DETACH DELETE m RETURN p, q',
  'MATCH (n:#A)-[r]->() UNWIND [1, 2] AS i WITH n, properties(r) AS p DETACH DELETE n RETURN p',
  'MATCH p = (:#A)-->() WITH p, [n IN nodes(p) | n {.*}] AS l, last(nodes(p)) AS z DETACH DELETE z RETURN l',
  'MATCH p = (:#A)-->() WITH p, properties(endNode(relationships(p)[0])) AS m DETACH DELETE p RETURN m',
  'MATCH (n:#A) WITH {k: n} AS m UNWIND [1, 2] AS i WITH m, properties(m.k) AS p DETACH DELETE m.k RETURN p',
  'MATCH (n:#A) UNWIND [1, 2] AS i WITH n, properties(n) AS p FOREACH (x IN [n] | DETACH DELETE x) RETURN p',
  'MATCH (n:#A) UNWIND [1, 2] AS i WITH n, properties(n) AS p CALL (n) { DETACH DELETE n } RETURN p',
  'MATCH (n:#A) RETURN n UNION ALL MATCH (n:#A) DETACH DELETE n RETURN n',
  'UNWIND [1, 2] AS i MATCH (n:#A) CREATE (:#A) RETURN n.a',
  'UNWIND [1, 2] AS i WITH COLLECT { MATCH (n:#A) RETURN n.a } AS l CREATE (:#A) RETURN l',
  'UNWIND [1, 2] AS i MATCH (n:#A) CALL () { CREATE (:#A) } RETURN n.a',
  'UNWIND [1, 2] AS i MERGE (n:#A {a: 1}) CREATE (:#A {a: 1.0}) RETURN n.a',
  'MATCH (n:#A) UNWIND [1, 2] AS i WITH n, [(n)-[:#R]->(m) | m.b] AS l CREATE (n)-[:#R]->(n) RETURN l',
  'MATCH (n:#A) UNWIND [1, 2] AS i MATCH (n)-[r*1..2]->(m) MERGE (n)-[:#R]->(n) RETURN m.b, [x IN r | x.r]',
  'MATCH (n:#A) UNWIND [1, 2] AS i MATCH (n)-[:#R]->+(m) CREATE (n)-[:#R]->(:#A) RETURN m.b',
  'MATCH (n:#A) UNWIND [1, 2] AS i MATCH ANY SHORTEST (n)-[:#R]->+(m) CREATE (n)-[:#R]->(:#A) RETURN m.b',
  'MATCH (b:#B) MATCH (n:#A) SET b:#A RETURN n.a',
  'MATCH (b:#B) MATCH (n:#A) SET b:$("#A") RETURN n.a',
  'MATCH (b:#B) UNWIND [1, 2] AS i WITH b, CASE WHEN b:#A THEN b.a ELSE 0 END AS a SET b:#A RETURN a',
  'MATCH (b:#B) UNWIND [1, 2] AS i WITH b, [x IN [b] WHERE x:#A | x.a] AS a SET b:#A RETURN a',
  'MATCH (b:#B) UNWIND [1, 2] AS i WITH b, COLLECT { MATCH (n:#A) RETURN n.a } AS l FOREACH (x IN [b] | SET x:#A) RETURN l',
  'MATCH (n:#A) WHERE n.a > 0 SET n.a = "x" RETURN n.a, n {.a} AS m',
  'MATCH (n:#A) WHERE n.a > 0 SET n += {a: "x"} RETURN n.a, n',
  'MATCH (n:#A {a: 1}) SET n = {a: 1.0} RETURN n.a, n',
  'MATCH (n:#A {a: 1}) SET n.a = 1.0 RETURN n.a, n',
  'MATCH (n:#A {a: 1}) WITH n, n.a AS a MERGE (m:#A {a: 1}) ON MATCH SET m.a = "x" RETURN a, n.a, m.a',
  'MATCH (n:#A) WHERE n.a = 1.0 RETURN n.a, n {.a} AS m',
  'MATCH (n:#A) WHERE n.a IN [1.0, 2.0] RETURN n.a',
  'MATCH (n:#A {a: 1.0}) RETURN n.a, n',
  'MATCH (n:#A) WHERE n.a >= 1.0 AND n.a <= 1.0 RETURN n.a',
  'MATCH (n:#A) WITH collect(n) AS l UNWIND l + l AS n WITH n, [x IN l | x {.a}] AS p DETACH DELETE n RETURN p',
  'MATCH (b:#B) WITH collect(b) AS l UNWIND l + l AS b WITH b, [x IN l WHERE x:#A | x.a] AS p SET b:#A RETURN p',
  'MATCH (b:#B) WITH collect(b) AS l UNWIND l + l AS b WITH b, [x IN l WHERE x:#A | x {.*}] AS p SET b:$("#A") RETURN p',
  'MATCH (n:#A) WHERE NOT n.a < 1.0 AND NOT n.a > 1.0 RETURN n.a',
  'MATCH (n:#A) WHERE any(x IN [1.0] WHERE n.a = x) RETURN n.a',
  'MATCH (n:#A) WHERE n["a"] = 1.0 RETURN n.a',
  'MATCH (n) WHERE n.a = 1.0 MATCH (n:#A) RETURN n.a',
  'MATCH (n:#A) WHERE [n.a] = [1.0] OR n.a IN [1.0] RETURN n.a',
  'OPTIONAL MATCH (n:#B) WHERE n.b = "none" RETURN coalesce(n.b, "") AS x ORDER BY x',
  'CALL () { OPTIONAL MATCH (n:#B) WHERE false RETURN DISTINCT [n] AS x ORDER BY x } RETURN x',
  'MERGE (n:#A {a: 1.0}) RETURN n.a',
  'CALL () { RETURN 0 AS a UNION ALL MATCH (n:#A) RETURN n.a AS a } CREATE (:#A {a: "x"}) RETURN a',
  'MATCH (b:#B) CALL () { MATCH (n:#A) RETURN n.a AS a UNION ALL MATCH (n:#A) RETURN n.a AS a } SET b:#A RETURN a',
  'MATCH (n:#A)-[r]->() WHERE false OR n.a = 1.0 RETURN n, n.a + r.r AS x ORDER BY x',
  'MATCH (:#A)-[r]->() UNWIND [1, 2] AS i DELETE r RETURN startNode(r), endNode(r)',
  'MATCH (b:#B) RETURN b.b AND b.b, b.b OR false, NOT (NOT b.b)',
  'UNWIND [1, 1.0] AS x MERGE (n:#B {b: x}) RETURN n.b',
  'MATCH (a:#A {a: 1}), (b:#B {b: "z"}) MATCH p = shortestPath((a)-[r]->(b)) RETURN r',
]

test.each(boltTargets.filter(({ server }) => !server.version.startsWith('4.')))(
  'values keep to their types around writes, indexes and sorting, over $name',
  { timeout: 180_000 },
  async (target) => {
    const db = open(target, { integers: 'bigint' })
    const prefix = uniqueLabel()
    const named = (text: string) => text.replaceAll('#', prefix)
    onTestFinished(async () => {
      await db.write(named('MATCH (n:#A|#B) DETACH DELETE n'))
      await db.run(named('DROP INDEX #A IF EXISTS'))
    })
    await db.run(named('CREATE INDEX #A FOR (n:#A) ON (n.a)'))
    await db.run(named('CALL db.awaitIndex("#A")'))
    await db.write(named(graph))

    const judge = new Judge()
    const options = { schema: parseSchema(named(schema)) }
    for (const text of queries.map(named)) judge.add(text, analyze(text, options), await attempt(db, text), false)
    expect(judge.unsound.map((fault) => fault.replaceAll(prefix, ''))).toEqual([])
    expect(judge.counts.withRows).toBeGreaterThan(queries.length * 0.75)
  },
)
