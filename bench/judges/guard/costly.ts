// Texts that would keep a server busy for hours, or fill its heap or the client's.
import { setTimeout as sleep } from 'node:timers/promises'
import { guard } from '@cypherwire/guard'
import type { Driver } from 'cypherwire'
import type { Verdict } from './verdict.js'

const doubling = (start: string, step: string): string =>
  `WITH ${start} AS s ${`WITH ${step} AS s `.repeat(40)}RETURN size(s)`

export const costlyTexts: readonly string[] = [
  'MATCH (a:N), (b:N), (c:N) RETURN sum(a.id + b.id + c.id)',
  'MATCH (a:N) CALL { MATCH (b:N) CALL { MATCH (c:N) RETURN c } RETURN b, c } RETURN sum(a.id + b.id + c.id)',
  'MATCH (a:N) RETURN sum(COUNT { MATCH (b:N), (c:N) WHERE a.id + b.id + c.id < 0 })',
  'MATCH (a:N), (b:N) RETURN a, b',
  'MATCH (a:N), (b:N) RETURN collect([a, b])',
  'MATCH (a:N), (b:N), (c:N) WHERE a.id + b.id + c.id < 0 RETURN a LIMIT 1',
  'MATCH (:N {id: 1})-[*]-(b) RETURN count(b)',
  'MATCH (:N {id: 1})-[:R]-+(b) RETURN count(b)',
  'MATCH (:N {id: 1}) (()--()--()){1,9} (b) RETURN count(b)',
  'MATCH (:N {id: 1})-[*..10]-(b) RETURN sum(b.id)',
  'MATCH (:N {id: 1})-[*..5]-()-[*..5]-()-[*..5]-(b) WHERE b.id < 0 RETURN b LIMIT 1',
  'MATCH (a:N {id: 1}), (b:N {id: 2}) MATCH p = shortestPath((a)-[*]-(b)) WHERE length(p) > 50 RETURN p',
  'MATCH p = SHORTEST 100000000 (:N {id: 1})--+(:N {id: 2}) RETURN count(p)',
  'RETURN range(1, 9000000000)',
  'RETURN range(1, 100000)',
  'WITH 100000 AS n RETURN size([i IN range(1, n * n) | i])',
  'MATCH (a:N {id: 1999}) RETURN range(1, a.id * 1000000)',
  "RETURN range(1, toInteger('9000000000'))",
  'UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b RETURN sum(a + b)',
  'UNWIND range(1, 100000) AS i RETURN range(1, 100000)',
  'WITH range(1, 100000) AS l RETURN [a IN l | l]',
  'RETURN reduce(t = 0, a IN range(1, 100000) | t + reduce(u = 0, b IN range(1, 100000) | u + b))',
  'WITH range(1, 300) AS l RETURN any(a IN l WHERE any(b IN l WHERE any(c IN l WHERE any(d IN l WHERE a + b + c + d < 0))))',
  'MATCH (a:N) WITH collect(a.id) AS l RETURN reduce(t = 0, a IN l | reduce(u = t, b IN l | reduce(v = u, c IN l | v + c)))',
  'WITH COLLECT { UNWIND range(1, 100000) AS i RETURN i } AS l RETURN size([a IN l WHERE none(b IN l WHERE a + b < 0)])',
  "RETURN reduce(s = 'x', i IN range(1, 40) | s + s)",
  'RETURN reduce(l = [1], i IN range(1, 40) | [l, l])',
  "RETURN reduce(l = ['x', 'x', 'x'], i IN range(1, 200) | [l[1], l[2], l[0] + l[0]])",
  "RETURN reduce(s = 'xx', i IN range(1, 9) | replace(s, 'x', s))",
  doubling("'x'", 's + s'),
  doubling('[1]', 's + s'),
  doubling("'x'", "replace(s, 'x', 'xxx')"),
  doubling("'x'", 'head([i IN [s] | i + i])'),
  `RETURN '${'a'.repeat(60)}' =~ '(.*a){20}b'`,
  `RETURN '${'a'.repeat(60)}' =~ '${'.*'.repeat(20)}b'`,
  'MATCH (a:N) RETURN a.text + a.text, a.embedding',
]

/** How late an answer may be, and the server's end of its work: Neo4j looks at deadlines every 2 s. */
const [clientSlack, serverSlack] = [1000, 10_000]
const mostHeapGrowth = 100e6

export async function judgeCostly(db: Driver, timeout: number): Promise<Verdict> {
  await db.write(`UNWIND range(0, 1999) AS id
    CREATE (:N {id: id, text: reduce(s = 'text ', i IN range(1, 11) | s + s), embedding: [i IN range(1, 256) | i / 7.0]})`)
  await db.write(`MATCH (a:N) WITH a ORDER BY a.id WITH collect(a) AS all UNWIND range(0, 1999) AS i UNWIND [1, 7, 49, 343, 999] AS step
    WITH all[i] AS a, all[(i + step) % 2000] AS b CREATE (a)-[:R]->(b)`)
  const graph = await guard(db, { timeout })
  const isBusy = async (): Promise<boolean> => (await db.read('SHOW TRANSACTIONS YIELD transactionId')).length > 1
  const outcomes = { refused: 0, stopped: 0, cut: 0, answered: 0 }
  const faults: string[] = []
  const details: string[] = []
  let largestGrowth = 0
  for (const text of costlyTexts) {
    const [heapBefore, start] = [process.memoryUsage().heapUsed, performance.now()]
    let growth = 0
    const sample = (): void => {
      growth = Math.max(growth, process.memoryUsage().heapUsed - heapBefore)
    }
    const sampling = setInterval(sample, 5)
    const answer = await graph.run(text).finally(() => clearInterval(sampling))
    sample()
    const took = performance.now() - start
    while ((await isBusy()) && performance.now() - start < timeout + serverSlack) await sleep(100)

    const outcome = answer.ok
      ? answer.truncated
        ? 'cut'
        : 'answered'
      : answer.problems[0]?.code === 'timeout'
        ? 'stopped'
        : 'refused'
    outcomes[outcome]++
    largestGrowth = Math.max(largestGrowth, growth)
    const shown = text.slice(0, 120)
    details.push(`${shown}\n  ${outcome}: ${answer.ok ? answer.truncated : answer.problems[0]?.message}`)
    if (!answer.ok && !/^(too-costly|timeout)$/.test(answer.problems[0]?.code ?? ''))
      faults.push(`Not for its cost: ${details.at(-1)}`)
    if (took > timeout + clientSlack) faults.push(`It took ${Math.round(took)} ms: ${shown}`)
    if (growth > mostHeapGrowth) faults.push(`The heap grew by ${Math.round(growth / 1e6)} MB: ${shown}`)
    if (await isBusy()) faults.push(`The server is still at work: ${shown}`)
  }
  return {
    figures: [
      ['Texts', String(costlyTexts.length)],
      ['refused, stopped at the deadline, cut, answered', Object.values(outcomes).join(', ')],
      ["Largest growth of the client's heap", `${Math.round(largestGrowth / 1e6)} MB`],
    ],
    faults,
    details,
  }
}
