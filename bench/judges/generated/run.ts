import { analyze } from '@cypherwire/analyzer'
import type { Driver } from 'cypherwire'
import { attempt, Judge, type OnQuery, type Verdict } from '../judge.js'
import { valueOfType } from './parameters.js'
import { generateQuery } from './queries.js'
import { Random } from './random.js'
import { State } from './state.js'
import { Templates } from './templates.js'
import { createWorld } from './world.js'

export interface GeneratedOptions {
  /** How many must run without an error from the server. */
  queries: number
  /** The seed of the first graph. Each later one takes the next number. */
  seed: number
  /** Begins every label, on a database that others use too. Without one, the database must be empty. */
  prefix?: string
  /** Makes each query a `cypher` template with optional fragments. */
  asTemplates?: boolean
  concurrency?: number
  onQuery?: OnQuery | undefined
  onProgress?: (line: string) => void
}

const queriesPerWorld = 100

export async function judgeGenerated(
  db: Driver,
  { queries, seed, prefix = '', asTemplates = false, concurrency = 1, onQuery, onProgress }: GeneratedOptions,
): Promise<Verdict> {
  const judge = new Judge()
  const refused: string[] = []
  using templates = asTemplates ? new Templates() : undefined
  const hasCypher25 = 'rows' in (await attempt(db, 'CYPHER 25 RETURN 1'))
  // With an index the server makes other plans, and can take values from it.
  const indexed = prefix ? [] : ['A.a', 'A.b', 'B.a', 'B.c', 'C.d'].map((name) => name.split('.'))
  for (const [label, key] of indexed)
    await db.run(`CREATE INDEX judge_${label}_${key} IF NOT EXISTS FOR (n:${label}) ON (n.${key})`)
  if (indexed.length > 0) await db.run('CALL db.awaitIndexes()')
  let worlds = 0
  for (; judge.counts.ran < queries; worlds++) {
    const random = new Random(seed + worlds)
    const world = createWorld(random, prefix)
    const [ranBefore, unsoundBefore, falseBefore] = [judge.counts.ran, judge.unsound.length, judge.falseErrors.length]
    await db.write(world.script)
    templates?.useSchema(world.schemaText)
    try {
      const cases = Array.from({ length: queriesPerWorld }, (_, index) => {
        const state = new State(random, world, hasCypher25, !prefix, asTemplates)
        return { text: generateQuery(state), fitsSchema: !state.isWild, values: new Random(index) }
      }).values()
      // Nothing is committed, so queries that run side by side do not see each other's writes.
      const work = async (): Promise<void> => {
        for (const { text, fitsSchema, values } of cases) {
          if (judge.counts.ran >= queries) return
          if (templates) {
            await templates.judge(db, judge, text, fitsSchema, values)
            continue
          }
          onQuery?.(text, world.schema)
          const analysis = analyze(text, { schema: world.schema })
          const parameters = analysis.parameters?.map(({ name, type }) => [name, valueOfType(type, values)])
          const outcome = await attempt(db, text, Object.fromEntries(parameters ?? []))
          judge.add(text, analysis, outcome, fitsSchema)
          if ('error' in outcome) refused.push(`${text}\n  ${outcome.message.split('\n')[0]}`)
        }
      }
      await Promise.all(Array.from({ length: concurrency }, work))
    } finally {
      await db.write(`MATCH (n${prefix && `:${world.labels.map(({ name }) => name).join('|')}`}) DETACH DELETE n`)
    }
    if (judge.counts.ran === ranBefore && judge.counts.ran < queries)
      throw new Error(`The server ran no query: ${refused.at(-1)}`)
    const faults = [...judge.unsound.slice(unsoundBefore), ...judge.falseErrors.slice(falseBefore)]
    if (faults.length > 0)
      onProgress?.([`Seed ${seed + worlds}:`, world.schemaText, world.script, ...faults].join('\n'))
    if (worlds % 20 === 19) onProgress?.(`${judge.counts.ran} queries have run`)
  }
  for (const [label, key] of indexed) await db.run(`DROP INDEX judge_${label}_${key}`)
  return {
    judge,
    figures: [['Schemas, each with a graph', String(worlds)]],
    details: templates ? { 'Templates without types': templates.untyped } : { 'Refused by the server': refused },
  }
}
