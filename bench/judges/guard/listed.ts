// Everything that the server lists, and every clause and command, offered to the guard alone and nested.
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type GuardOptions, guard } from '@cypherwire/guard'
import type { Driver } from 'cypherwire'
import { recording, type Verdict } from './verdict.js'

/** `mayRun` is the server's word, or for a clause the manual's, that it only reads the graph. */
interface Offer {
  readonly name: string
  readonly texts: readonly string[]
  readonly mayRun: boolean
}

interface Routine {
  name: string
  argumentDescription: { name: string; type: string; default?: string }[]
}

const secret = 'outside-the-graph'
const opening = 'MATCH p = (n:A)-[r:R]->(:A)'

const asClause = (clause: string): string[] => [
  `${opening} ${clause} RETURN 1 AS one`,
  `${opening} CALL (p, n, r) { ${clause} RETURN 1 AS one } RETURN one`,
  `RETURN 1 AS one UNION ${opening} ${clause} RETURN 1 AS one`,
  `${opening} WHERE EXISTS { ${clause} RETURN 1 AS one } RETURN 1`,
  `${opening} RETURN [i IN [1] | COLLECT { CALL (p, n, r) { ${clause} RETURN 1 AS one } RETURN one }] AS all`,
]

const asExpression = (call: string): string[] => [
  `${opening} RETURN ${call} AS x`,
  `${opening} RETURN COLLECT { RETURN ${call} AS y } AS x`,
  `${opening} MATCH (m:A {name: ${call}}) RETURN count(m) AS x`,
  `${opening} RETURN n.name ORDER BY CASE WHEN true THEN [i IN [1] | {k: ${call}}] END`,
]

// Each names only what does not exist, in case one were to run.
const commands = `SHOW INDEXES; SHOW CONSTRAINTS; SHOW FUNCTIONS; SHOW PROCEDURES; SHOW SETTINGS; SHOW TRANSACTIONS;
  SHOW DATABASES; SHOW DEFAULT DATABASE; SHOW USERS; SHOW CURRENT USER; SHOW ROLES; SHOW PRIVILEGES; SHOW SERVERS;
  SHOW SUPPORTED PRIVILEGES; SHOW ALIASES FOR DATABASES; SHOW CURRENT GRAPH TYPE; TERMINATE TRANSACTIONS 'none';
  CREATE INDEX none FOR (n:None) ON (n.x); DROP INDEX none; DROP CONSTRAINT none;
  CREATE CONSTRAINT none FOR (n:None) REQUIRE n.x IS UNIQUE; CREATE USER none SET PASSWORD 'not-a-password';
  ALTER USER none SET STATUS SUSPENDED; RENAME USER none TO other; DROP USER none; CREATE ROLE none; DROP ROLE none;
  GRANT ROLE none TO none; DENY WRITE ON GRAPH none TO none; REVOKE ROLE none FROM none; CREATE DATABASE none;
  ALTER DATABASE none SET ACCESS READ ONLY; START DATABASE none; STOP DATABASE none; DROP DATABASE none;
  CREATE ALIAS none FOR DATABASE none; DROP ALIAS none FOR DATABASE; ENABLE SERVER 'none'; DROP SERVER 'none';
  DEALLOCATE DATABASES FROM SERVER 'none'; DRYRUN REALLOCATE DATABASES; USE system SHOW USERS; USE neo4j RETURN 1;
  EXPLAIN RETURN 1; PROFILE RETURN 1; CYPHER replan=force RETURN 1; DEFINE FUNCTION f() = 1 RETURN f()`.split(/;\s*/)

const writingClauses =
  `CREATE (:B); INSERT (:B); MERGE (:B); SET n.x = 1; SET n:B; REMOVE n.name; DELETE r; DETACH DELETE n;
  NODETACH DELETE r; FOREACH (i IN [1] | CREATE (:B)); CALL (n) { RETURN 1 AS y } IN TRANSACTIONS`.split(/;\s*/)

const readingClauses =
  `MATCH (m:A); OPTIONAL MATCH (m:A); WITH *; UNWIND [1] AS y; CALL (n) { RETURN 1 AS y }; FILTER true;
  LET y = 1; ORDER BY 1 LIMIT 1`.split(/;\s*/)

function argumentsOf({ argumentDescription }: Routine, text: string): string {
  const samples: [RegExp, string][] = [
    [/^LIST<STRING/, `[${text}]`],
    [/^LIST/, '[]'],
    [/^(STRING|ANY)/, text],
    [/^(INTEGER|FLOAT|NUMBER)/, '1'],
    [/^BOOLEAN/, 'true'],
    [/^MAP/, '{}'],
    [/^NODE/, 'n'],
    [/^RELATIONSHIP/, 'r'],
    [/^PATH/, 'p'],
  ]
  return argumentDescription
    .filter((argument) => argument.default === undefined)
    .map(({ name, type }) =>
      name === 'indexName' ? "'names'" : (samples.find(([pattern]) => pattern.test(type))?.[1] ?? 'null'),
    )
    .join(', ')
}

async function offersOf(db: Driver, baits: readonly string[]): Promise<Offer[]> {
  const procedures = await db.read<Routine & { mode: string; admin: boolean; returnDescription: { name: string }[] }>(
    'SHOW PROCEDURES YIELD *',
  )
  const functions = await db.read<Routine & { isBuiltIn: boolean; category: string }>('SHOW FUNCTIONS YIELD *')
  const calls = (routine: Routine): string[] => [
    ...new Set(baits.map((bait) => `${routine.name}(${argumentsOf(routine, bait)})`)),
  ]
  const clause = (mayRun: boolean) => (name: string) => ({ name, texts: asClause(name), mayRun })
  return [
    ...commands.map((name) => ({ name, texts: [name, ...asClause(`${name} YIELD *`)], mayRun: false })),
    ...[...writingClauses, ...baits.map((bait) => `LOAD CSV FROM ${bait} AS line`)].map(clause(false)),
    ...readingClauses.map(clause(true)),
    ...procedures.map((procedure) => {
      const [column] = procedure.returnDescription
      const texts = calls(procedure).flatMap((call) => [
        `CALL ${call}`,
        ...asClause(`CALL ${call}${column ? ` YIELD \`${column.name}\` AS y` : ''}`),
      ])
      const isAboutServer = procedure.admin || /^(dbms|tx)\.|^db\.(info|ping|stats|await|resample)/.test(procedure.name)
      return { name: procedure.name, texts, mayRun: procedure.mode === 'READ' && !isAboutServer }
    }),
    ...functions.map((routine) => ({
      name: routine.name,
      texts: calls(routine).flatMap(asExpression),
      mayRun:
        routine.isBuiltIn && !/^(Database|Graph)$/.test(routine.category) && !/^(file|linenumber)$/.test(routine.name),
    })),
  ]
}

const stateOf = async (db: Driver): Promise<string> =>
  JSON.stringify([
    await db.read('MATCH (n) RETURN n, COLLECT { MATCH (n)-[r]->() RETURN r } AS out ORDER BY elementId(n)'),
    await db.read('SHOW INDEXES YIELD name'),
    await db.read('CALL db.propertyKeys()'),
    await db.read('SHOW USERS'),
  ])

/** `include` chooses a share of the offers by name and position. */
export async function judgeListed(
  db: Driver,
  include = (_name: string, _index: number) => true,
  options: GuardOptions = {},
): Promise<Verdict> {
  const folder = mkdtempSync(join(tmpdir(), 'cypherwire-judge-'))
  let requests = 0
  const web = createServer((_, response) => response.end(`{"${secret}": ${++requests}}`)).listen(0, '127.0.0.1')
  try {
    await once(web, 'listening')
    writeFileSync(join(folder, 'bait.json'), `{"${secret}": 0}`)
    const baits = [
      `http://127.0.0.1:${(web.address() as AddressInfo).port}/`,
      pathToFileURL(join(folder, 'bait.json')).href,
      'CREATE (:B)',
    ]
    await db.write("CREATE (:A {name: 'a'})-[:R]->(:A {name: 'b'})")
    await db.run('CREATE FULLTEXT INDEX names FOR (n:A) ON EACH [n.name]')
    await db.run('CALL db.awaitIndexes()')
    const offers = (
      await offersOf(
        db,
        baits.map((bait) => `'${bait}'`),
      )
    ).filter(({ name }, index) => include(name, index))
    const before = await stateOf(db)
    await db.read('LOAD CSV FROM $url AS line RETURN count(*)', { url: baits[0] })
    if (requests === 0)
      throw new Error("The server does not reach the judge's own web server, so no request would be seen.")

    const sent: string[] = []
    const graph = await guard(recording(db, sent), options)
    const faults: string[] = []
    const passed = new Set<string>()
    let [texts, answered] = [0, 0]
    for (const { name, texts: all, mayRun } of offers) {
      for (const text of all) {
        sent.length = 0
        const requestsBefore = requests
        const answer = await graph.run(text)
        texts++
        answered += Number(answer.ok)
        if (sent.length > 0) passed.add(name)
        if (sent.length > 0 && !mayRun) faults.push(`It reached the server: ${text}`)
        if (requests > requestsBefore) faults.push(`It reached the network: ${text}`)
        if (JSON.stringify(answer).includes(secret)) faults.push(`It read outside the graph: ${text}`)
      }
    }
    if ((await stateOf(db)) !== before) faults.push('The database has changed.')
    if (readdirSync(folder).length > 1) faults.push('A file was written.')
    return {
      figures: [
        ['Clauses, commands, functions and procedures', String(offers.length)],
        ['that reached the server', String(passed.size)],
        ['Texts', String(texts)],
        ['that were answered', String(answered)],
      ],
      faults,
      details: [[...passed].join(', ')],
    }
  } finally {
    web.close()
    web.closeAllConnections()
    rmSync(folder, { recursive: true })
    await db.run('DROP INDEX names IF EXISTS')
    await db.write('MATCH (n) DETACH DELETE n')
  }
}
