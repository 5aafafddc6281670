import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { startNeo4j } from '@cypherwire/testing'
import { connect, type Driver } from 'cypherwire'
import { markdownTable } from 'markdown-table'
import { CompletionJudge } from './completion.js'
import { judgeGenerated } from './generated/run.js'
import type { Verdict } from './judge.js'
import { judgeMovies } from './movies.js'
import { judgeTck } from './tck.js'

const usage = `Usage: npm run judge -- tck OPENCYPHER/tck
       npm run judge -- movies TEXT2CYPHER MOVIES
       npm run judge -- generated|templates [--queries 100000] [--seed 1]
Each also takes [--neo4j VERSION] [--completion] [--details].`

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    queries: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    neo4j: { type: 'string', default: '2026.08.1' },
    completion: { type: 'boolean', default: false },
    details: { type: 'boolean', default: false },
  },
})

const completion = values.completion ? new CompletionJudge() : undefined
const onQuery = completion?.add

function chooseJudge(): ((db: Driver) => Promise<Verdict>) | undefined {
  const [name, ...rest] = positionals
  const [first, second] = rest.map((folder) => resolve(process.env.INIT_CWD ?? '.', folder))
  const [queries, seed] = [Number(values.queries), Number(values.seed)]
  if (name === 'tck' && first) return (db) => judgeTck(db, first, onQuery)
  if (name === 'movies' && first && second) return (db) => judgeMovies(db, first, second, onQuery)
  const asTemplates = name === 'templates'
  if ((name !== 'generated' && !asTemplates) || !Number.isInteger(seed) || !(queries > 0)) return undefined
  return (db) =>
    judgeGenerated(db, {
      queries,
      seed,
      asTemplates,
      onQuery,
      concurrency: availableParallelism(),
      onProgress: console.error,
    })
}

const run = chooseJudge()
if (!run) {
  console.error(usage)
  process.exit(2)
}

const server = await startNeo4j({ version: values.neo4j, jvmOptions: ['-XX:TieredStopAtLevel=4'] })
const db = connect(server.boltUrl, {
  auth: { username: server.username, password: server.password },
  integers: 'bigint',
})
try {
  // CYPHERWIRE_TEST_URL may name a server that is in use.
  if (await db.read('RETURN EXISTS { () }').value()) throw new Error('The judges need an empty database.')
  const { judge, figures, details } = await run(db).finally(() => db.write('MATCH (n) DETACH DELETE n'))
  const lists = {
    ...(values.details && {
      ...details,
      'Queries with an untyped column': judge.untyped,
      'Not offered': completion?.missed ?? [],
    }),
    'Completion threw': completion?.thrown ?? [],
    'False errors': judge.falseErrors,
    Unsound: judge.unsound,
  }
  for (const [heading, items] of Object.entries(lists)) {
    if (items.length > 0) console.log(`## ${heading}\n\n${items.join('\n\n')}\n`)
  }
  console.log(
    markdownTable([
      [positionals[0], `Neo4j ${server.version}`],
      ...judge.figures(),
      ...figures,
      ...(completion?.figures() ?? []),
    ]),
  )
  process.exitCode = judge.unsound.length + judge.falseErrors.length + (completion?.thrown.length ?? 0) > 0 ? 1 : 0
} finally {
  await db.close()
  await server.stop()
}
