import { isDeepStrictEqual } from 'node:util'
import { analyze } from '@cypherwire/analyzer'
import { guard } from '@cypherwire/guard'
import type { Driver } from 'cypherwire'
import { attempt, errorsOf, share } from '../judge.js'
import { loadMovies, queriesIn } from '../movies.js'
import { schemaOf } from '../schema-of.js'
import type { Verdict } from './verdict.js'

const target = 0.97

/** As the driver writes rows in JSON, without the numeric ids that an answer leaves out. */
const plain = (rows: unknown): unknown[] =>
  JSON.parse(
    JSON.stringify(rows, (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? String(value) : value)),
    function (key, value) {
      return /^(id|startNodeId|endNodeId)$/.test(key) && 'elementId' in this ? undefined : value
    },
  )

/** Queries that a model wrote, through a guard with no options. */
export async function judgeMovies(db: Driver, corpus: string, graphFolder: string): Promise<Verdict> {
  await loadMovies(db, graphFolder)
  const [schema, graph] = [await schemaOf(db), await guard(db)]
  const faults: string[] = []
  const details: string[] = []
  let [fitting, equal, cut] = [0, 0, 0]
  for (const text of new Set(queriesIn(corpus))) {
    if (errorsOf(analyze(text, { schema })).length > 0) continue
    const outcome = await attempt(db, text)
    if ('error' in outcome || outcome.hasWritten) continue
    fitting++
    const answer = await graph.run(text)
    if (!answer.ok) details.push(`${text}\n  ${answer.problems[0]?.message}`)
    else if (
      isDeepStrictEqual(answer.rows, plain(outcome.rows).slice(0, answer.truncated ? answer.rows.length : undefined))
    ) {
      equal++
      cut += Number(answer.truncated !== false)
    } else if (answer.truncated) details.push(`${text}\n  ${answer.truncated}`)
    else faults.push(`Other rows than the server's: ${text}`)
  }
  if (!(equal >= target * fitting && fitting > 0)) faults.push(`Fewer than ${target * 100}% were let through.`)
  return {
    figures: [
      ["Let through, with the server's rows", share(equal, fitting)],
      ['of which cut at the limit of rows or bytes', String(cut)],
    ],
    faults,
    details,
  }
}
