import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { startNeo4j } from '@cypherwire/testing'
import { connect, type Driver } from 'cypherwire'
import { markdownTable } from 'markdown-table'
import { judgeCostly } from './costly.js'
import { breakRule, judgeHidden } from './hidden.js'
import { judgeListed } from './listed.js'
import { judgeMovies } from './movies.js'
import type { Verdict } from './verdict.js'

const usage = `Usage: npm run judge:guard -- listed
       npm run judge:guard -- hidden [--queries 50000] [--seed 1] [--break-a-rule]
       npm run judge:guard -- movies TEXT2CYPHER MOVIES
       npm run judge:guard -- costly [--timeout 10000]
Each also takes [--details] and [--neo4j 5.26.30].`

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    queries: { type: 'string', default: '50000' },
    seed: { type: 'string', default: '1' },
    timeout: { type: 'string', default: '10000' },
    'break-a-rule': { type: 'boolean', default: false },
    neo4j: { type: 'string', default: '5.26.30' },
    details: { type: 'boolean', default: false },
  },
})

function chooseJudge(): ((db: Driver) => Promise<Verdict>) | undefined {
  const [name, ...rest] = positionals
  const [corpus, graph] = rest.map((folder) => resolve(process.env.INIT_CWD ?? '.', folder))
  const [queries, seed] = [Number(values.queries), Number(values.seed)]
  if (name === 'listed') return (db) => judgeListed(db)
  if (name === 'costly') return (db) => judgeCostly(db, Number(values.timeout))
  if (name === 'movies' && corpus && graph) return (db) => judgeMovies(db, corpus, graph)
  if (name !== 'hidden' || !Number.isInteger(seed) || !(queries > 0)) return undefined
  return (db) => judgeHidden(db, { queries, seed, onProgress: console.error })
}

const run = chooseJudge()
if (!run) {
  console.error(usage)
  process.exit(2)
}
if (values['break-a-rule']) breakRule()

// The hidden judge calls no plugin, and so can run on a version for which APOC is not at hand.
const plugins = positionals[0] === 'hidden' ? [] : (['apoc'] as const)
const server = await startNeo4j({ version: values.neo4j, plugins, jvmOptions: ['-XX:TieredStopAtLevel=4'] })
const db = connect(server.boltUrl, { auth: { username: server.username, password: server.password } })
try {
  // CYPHERWIRE_TEST_URL may name a server that is in use.
  if (await db.read('RETURN EXISTS { () }').value()) throw new Error('The judges need an empty database.')
  const { figures, faults, details } = await run(db).finally(() => db.write('MATCH (n) DETACH DELETE n'))
  for (const text of [...(values.details ? details : []), ...faults]) console.log(`${text}\n`)
  console.log(
    markdownTable([[positionals[0], `Neo4j ${server.version}`], ...figures, ['Faults', String(faults.length)]]),
  )
  process.exitCode = faults.length > 0 ? 1 : 0
} finally {
  await db.close()
  await server.stop()
}
