import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { analyze } from '@cypherwire/analyzer'
import { parse } from 'csv-parse/sync'
import type { Driver } from 'cypherwire'
import { attempt, errorsOf, Judge, type OnQuery, share, type Verdict } from './judge.js'
import { schemaOf } from './schema-of.js'

export function queriesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /text2cypher_(gpt4turbo|claudeopus)\.csv$/.test(name))
    .sort()
    .flatMap((name) => parse<Record<string, string>>(readFileSync(join(folder, name)), { columns: true }))
    .filter(({ database }) => database === 'movies')
    .map(({ cypher }) => cypher as string)
}

export async function loadMovies(db: Driver, graph: string): Promise<void> {
  const script = readFileSync(join(graph, 'scripts/movies.cypher'), 'utf8').split(/;\s*$/m)
  for (const statement of script.filter((part) => part.trim() && !/CREATE (INDEX|CONSTRAINT)/.test(part))) {
    await db.write(statement)
  }
  // The corpus was written for a copy of the graph in which movies also have votes.
  await db.write('MATCH (m:Movie) SET m.votes = 100 * size(m.title)')
}

/** Takes checkouts of neo4j-labs/text2cypher and neo4j-graph-examples/movies. */
export async function judgeMovies(db: Driver, corpus: string, graph: string, onQuery?: OnQuery): Promise<Verdict> {
  await loadMovies(db, graph)
  const schema = await schemaOf(db)
  const judge = new Judge()
  const [blamed, missed]: [string[], string[]] = [[], []]
  let refused = 0
  for (const text of new Set(queriesIn(corpus))) {
    onQuery?.(text, schema)
    const analysis = analyze(text, { schema })
    const outcome = await attempt(db, text)
    judge.add(text, analysis, outcome, false)
    const [error] = errorsOf(analysis)
    if ('rows' in outcome) {
      if (error) blamed.push(`${text}\n  ${outcome.rows.length} rows; ${error.message}`)
    } else if (outcome.error.endsWith('SyntaxError')) {
      refused++
      if (!error) missed.push(`${text}\n  ${outcome.message}`)
    }
  }
  return {
    judge,
    figures: [
      ['Compile-time errors found', share(refused - missed.length, refused)],
      ['Queries that ran, and have an error', String(blamed.length)],
    ],
    details: { 'Queries that ran, and have an error': blamed, 'Compile-time errors missed': missed },
  }
}
