import type { Driver } from 'cypherwire'
import { bulkWrite } from 'cypherwire/bulk'
import { markdownTable } from 'markdown-table'
import { median } from '../typed/measure.js'

const concurrencies = [1, 4, 8]

/** Each gives the end of a relationship, from a number between 0 and 1. */
const graphs = {
  // The first 20 nodes of 5,000 get about a third of the relationships.
  Hubs: (nodes: number, chance: number) => Math.floor(nodes ** chance) - 1,
  Uniform: (nodes: number, chance: number) => Math.floor(nodes * chance),
}

function* relationships(count: number, nodes: number, endOf: typeof graphs.Hubs): Generator<object> {
  let seed = 1
  const chance = (): number => {
    seed = (seed * 48_271) % 2_147_483_647
    return seed / 2_147_483_647
  }
  for (let made = 0; made < count; made++) yield { n: made, a: Math.floor(nodes * chance()), b: endOf(nodes, chance()) }
}

async function sampleOf(db: Driver, label: string, count: number, endOf: typeof graphs.Hubs, concurrency: number) {
  const nodes = count / 10
  await db.run(`CREATE CONSTRAINT FOR (n:${label}) REQUIRE n.id IS UNIQUE`)
  await db.write(`UNWIND range(0, $nodes - 1) AS id CREATE (:${label} {id: id})`, { nodes })
  const query = `UNWIND $rows AS row MATCH (a:${label} {id: row.a}), (b:${label} {id: row.b}) 
    MERGE (a)-[:KNOWS {n: row.n}]->(b)`
  let reruns = 0
  const start = performance.now()
  await bulkWrite(db, query, relationships(count, nodes, endOf), {
    concurrency,
    retry: { onRetry: () => void reruns++ },
  })
  const seconds = (performance.now() - start) / 1000
  if ((await db.read(`MATCH (:${label})-[r]->() RETURN count(r)`).value()) !== count) {
    throw new Error(`Not every relationship was stored once, at concurrency ${concurrency}`)
  }
  console.error(`${label}, concurrency ${concurrency}: ${seconds.toFixed(2)} s, ${reruns} reruns`)
  return { seconds, reruns }
}

/** `bulkWrite` of relationships at each concurrency, beside one batch at a time. */
export async function measureHubs(db: Driver, count: number, repetitions: number): Promise<void> {
  const table: string[][] = []
  for (const [graph, endOf] of Object.entries(graphs)) {
    const samples = concurrencies.map((): Awaited<ReturnType<typeof sampleOf>>[] => [])
    // The first round warms up the server, and does not count.
    for (let round = 0; round <= repetitions; round++) {
      for (const [index, concurrency] of concurrencies.entries()) {
        const sample = await sampleOf(db, `${graph}${round}_${index}`, count, endOf, concurrency)
        if (round > 0) samples[index]?.push(sample)
      }
    }
    const [seconds = [], reruns = []] = (['seconds', 'reruns'] as const).map((figure) =>
      samples.map((of) => median(of.map((sample) => sample[figure]))),
    )
    for (const [index, time] of seconds.entries()) {
      const ratio = time / (seconds[0] as number)
      table.push([graph, String(concurrencies[index]), time.toFixed(2), ratio.toFixed(2), String(reruns[index])])
    }
  }
  const headings = ['Graph', 'Concurrency', 'Wall, s', 'Times one at a time', 'Reruns']
  console.log(markdownTable([headings, ...table], { align: ['l', 'r', 'r', 'r', 'r'] }))
  console.log(`\n${count.toLocaleString('en')} relationships, and a tenth as many nodes.`)
}
