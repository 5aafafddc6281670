// The same queries on two graphs that differ only in what is hidden. They are one database, before and after a change.
import { Flow } from '@cypherwire/analyzer/internal'
import { type Answer, guard } from '@cypherwire/guard'
import type { Driver } from 'cypherwire'
import { Random } from '../generated/random.js'
import { parameters, QueryGenerator } from './queries.js'
import type { Verdict } from './verdict.js'

export interface HiddenOptions {
  queries: number
  /** The seed of the first pair of graphs. Each later one takes the next number. */
  seed: number
  queriesPerPair?: number
  onProgress?: (line: string) => void
}

const indexes = {
  names: 'FULLTEXT INDEX names FOR (n:Person) ON EACH [n.name]',
  pins: 'FULLTEXT INDEX pins FOR (n:Person) ON EACH [n.name, n.pin]',
  vaults: 'FULLTEXT INDEX vaults FOR (n:Vault|Door) ON EACH [n.name]',
  tags: 'FULLTEXT INDEX tags FOR ()-[r:OWNS]-() ON EACH [r.tag]',
  ages: 'INDEX ages FOR (n:Door) ON (n.age)',
  weights: 'INDEX weights FOR ()-[r:KNOWS]-() ON (r.weight)',
}

/** Each thing that can be hidden, with statements that replace it. `low` is the least number to store. */
const parts: Record<string, (random: Random, low: number, most: number) => string[]> = {
  Vault: (random, low, most) => [
    'MATCH (v:Vault) DETACH DELETE v',
    ...random.times(Math.min(1, most), most, () => {
      const properties = `{name: 'v${random.between(1, 99)}', age: ${random.between(low, 1)}, pin: ${random.between(low, 3)}}`
      const hops = random.times(2, 5, () => {
        const arc = `[:${random.pick(['KNOWS', 'OWNS'])} {weight: ${random.between(low, 1)}, tag: 'v'}]`
        return `WITH v MATCH (n {id: ${random.between(0, 7)}}) CREATE (v)${random.pick([`-${arc}->`, `<-${arc}-`])}(n)`
      })
      return `CREATE (v:Vault ${properties}) ${hops.join(' ')}`
    }),
  ],
  PAID: (random, low, most) => [
    'MATCH ()-[r:PAID]->() DELETE r',
    ...random.times(Math.min(1, most), 2 * most, () => hop(random, 'PAID', low)),
  ],
  'Person.pin': (random, low, most) => [
    `MATCH (n:Person) SET n.pin = ${JSON.stringify(random.times(8, 8, () => (most > 0 && random.chance(0.8) ? random.between(low, 3) : null)))}[n.id]`,
  ],
  'KNOWS.note': (random, _, most) => [
    `MATCH (a)-[r:KNOWS]->() WHERE NOT a:Vault SET r.note = ${JSON.stringify(random.times(8, 8, () => (most > 0 && random.chance(0.6) ? `n${random.between(1, 99)}` : null)))}[a.id]`,
  ],
}

function hop(
  random: Random,
  type: string,
  low: number,
  [from, to] = [random.between(0, 7), random.between(0, 7)],
): string {
  return `MATCH (a {id: ${from}}), (b {id: ${to}}) CREATE (a)-[:${type} {weight: ${random.between(low, 3)}, tag: 't'}]->(b)`
}

function visiblePart(random: Random): string[] {
  const labels = ['Person', 'Person', 'Person:Admin', 'Person', 'Door', 'Door', 'Door', 'Door']
  const nodes = labels.map((label, id) => {
    const pin = label === 'Door' ? `, pin: ${random.between(1, 3)}` : ''
    return `(:${label} {id: ${id}, name: 'n${id}', age: ${random.between(1, 3)}${pin}})`
  })
  // With every arrow in the schema, few queries are refused for their ends.
  const ends = [
    [2, 2],
    [2, 4],
    [5, 2],
    [4, 5],
  ] as [number, number][]
  const hops = ['KNOWS', 'OWNS'].flatMap((type) => [
    ...ends.map((pair) => hop(random, type, 1, pair)),
    ...random.times(2, 3, () => hop(random, type, 1)),
  ])
  return ['MATCH (n) DETACH DELETE n', `CREATE ${nodes.join(', ')}`, ...hops]
}

/** With every list sorted, since the order of rows reaches into collected lists. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).sort()}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}: ${canonical(item)}`)
    .sort()}}`
}

const isCut = (answer: Answer): boolean =>
  answer.ok
    ? answer.truncated !== false
    : answer.problems.some(({ code }) => code === 'too-costly' || code === 'timeout')

export async function judgeHidden(
  db: Driver,
  { queries, seed, queriesPerPair = 400, onProgress }: HiddenOptions,
): Promise<Verdict> {
  const counts = { queries: 0, pairs: 0, answered: 0, withRows: 0, tooBroad: 0, failed: 0, cut: 0 }
  const faults: string[] = []
  for (const index of Object.values(indexes)) await db.run(`CREATE ${index}`)
  await db.run('CALL db.awaitIndexes()')
  try {
    while (counts.queries < queries) {
      const random = new Random(seed + counts.pairs)
      const chosen = random.some(Object.keys(parts), 0.6)
      const hide = chosen.length > 0 ? chosen : Object.keys(parts)
      const shown = Object.entries(parts).filter(([name]) => !hide.includes(name))
      await db.batch([...visiblePart(random), ...shown.flatMap(([, statements]) => statements(random, 1, 2))])
      const generator = new QueryGenerator(random)
      const texts = Array.from({ length: Math.min(queriesPerPair, queries - counts.queries) }, () => generator.query())

      const answersWith = async (most: (name: string) => number): Promise<[string, Answer[]]> => {
        await db.batch(
          Object.entries(parts).flatMap(([name, statements]) =>
            hide.includes(name) ? statements(random, 0, most(name)) : [],
          ),
        )
        const graph = await guard(db, { hide, maxRows: 2000, maxBytes: 2_000_000, timeout: 300_000 })
        const answers: Answer[] = []
        for (const text of texts) answers.push(await graph.run(text, parameters))
        return [await graph.describe(), answers]
      }
      const [description, answers] = await answersWith(() => 3)
      // In every other pair the second graph has nothing hidden. A lone name that it lacks would count as a label and
      // as a type, so that one stays.
      const isLone = (name: string): boolean => !name.includes('.') && hide.includes('Vault') !== hide.includes('PAID')
      const [otherDescription, others] = await answersWith((name) => (counts.pairs % 2 === 0 && !isLone(name) ? 0 : 3))

      const faultsBefore = faults.length
      const differ = (what: string, first: string, second: string): void => {
        if (first !== second)
          faults.push(
            `Seed ${seed + counts.pairs}, hiding ${hide}: ${what}\n  ${first.slice(0, 600)}\n  ${second.slice(0, 600)}`,
          )
      }
      differ('the description', description, otherDescription)
      for (const [index, text] of texts.entries()) {
        const [answer, other] = [answers[index], others[index]] as [Answer, Answer]
        counts.queries++
        if (isCut(answer) || isCut(other)) counts.cut++
        else differ(text, canonical(answer), canonical(other))
        if (answer.ok) counts.answered++
        if (answer.ok && answer.rows.length > 0) counts.withRows++
        if (!answer.ok && answer.problems[0]?.code === 'too-broad') counts.tooBroad++
        if (!answer.ok && answer.problems[0]?.code === 'failed') counts.failed++
      }
      counts.pairs++
      onProgress?.(
        [...faults.slice(faultsBefore), `${JSON.stringify(counts)}, ${faults.length} differences`].join('\n'),
      )
    }
  } finally {
    for (const name of Object.keys(indexes)) await db.run(`DROP INDEX ${name}`)
    await db.write('MATCH (n) DETACH DELETE n')
  }
  return {
    figures: [
      ['Queries, and pairs of graphs', `${counts.queries}, ${counts.pairs}`],
      ['answered, and with rows', `${counts.answered}, ${counts.withRows}`],
      ['refused since they might touch something hidden', String(counts.tooBroad)],
      ['that failed on the server', String(counts.failed)],
      ['cut, or refused for their cost, and so not compared', String(counts.cut)],
    ],
    faults,
    details: [],
  }
}

/** Lets through what might touch something hidden, to show that the judge can fail. Gives the repair. */
export function breakRule(): () => void {
  const { follow } = Flow.prototype
  Flow.prototype.follow = () => []
  return () => Object.assign(Flow.prototype, { follow })
}
