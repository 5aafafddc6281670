// What the reset between two tests costs, beside the start of a server.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startNeo4j, testDriver } from '@cypherwire/testing'
import { markdownTable } from 'markdown-table'

const tests = 200

async function timed<T>(work: () => Promise<T>): Promise<[milliseconds: number, result: T]> {
  const start = performance.now()
  const result = await work()
  return [performance.now() - start, result]
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] as number

delete process.env.CYPHERWIRE_TEST_URL
const starts: number[] = []
for (let round = 0; round < 3; round++) {
  const [milliseconds, server] = await timed(() => startNeo4j())
  starts.push(milliseconds)
  await server.stop()
}

const folder = await mkdtemp(join(tmpdir(), 'cypherwire-bench-'))
const [migrations, seed] = [join(folder, 'migrations'), join(folder, 'seed.cypher')]
await mkdir(migrations)
await writeFile(
  join(migrations, 'V001__keys.cypher'),
  `CREATE CONSTRAINT FOR (p:Person) REQUIRE p.id IS UNIQUE;
   CREATE CONSTRAINT FOR (m:Movie) REQUIRE m.id IS UNIQUE;
   CREATE INDEX FOR (m:Movie) ON (m.title);`,
)
await writeFile(
  seed,
  `UNWIND range(1, 100) AS id
   CREATE (:Person {id: id, name: 'Person ' + id})-[:ACTED_IN {role: 'Lead'}]->(:Movie {id: id, title: 'Movie ' + id})`,
)
const resets: number[] = []
for (let test = 0; test <= tests; test++) {
  const [opening, db] = await timed(() => testDriver({ migrations, seed }))
  await db.write('MATCH (m:Movie {id: 1}) CREATE (:Person {id: 0})-[:ACTED_IN]->(m)', {}, { once: 'cast' })
  const [closing] = await timed(() => db.close())
  // The first also starts the server, and runs the migrations and the seed.
  if (test > 0) resets.push(opening + closing)
}
await rm(folder, { recursive: true })

const start = median(starts)
const row = (name: string, time: number): string[] => [name, `${time.toFixed(0)} ms`, `1/${(start / time).toFixed(0)}`]
console.log(
  markdownTable([
    ['Median of', 'Time', 'Share of a start'],
    ['3 starts', `${start.toFixed(0)} ms`, ''],
    row('The first 20 resets, of 200 nodes and 100 relationships', median(resets.slice(0, 20))),
    row(`All ${tests} resets`, median(resets)),
  ]),
)
