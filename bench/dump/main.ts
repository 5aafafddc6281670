import { mkdtemp, rm } from 'node:fs/promises'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { connect, type Driver } from 'cypherwire'
import { markdownTable } from 'markdown-table'
import { rewrite } from '../src/report/docs.js'
import { apocFormats, type Contestant, cypherwire } from './contestants.js'

interface Outcome {
  readonly name: string
  readonly nodes: number
  readonly out: Sample
  readonly back: Sample
}

interface Sample {
  readonly seconds: number
  readonly megabytes: number | undefined
}

const version = '5.26.30'
const checksum =
  'MATCH (a:Person)-[r:KNOWS]->(b) RETURN count(*), sum(a.id % 1000 * (b.id % 1000) + r.since), sum(a.score)'

/** Each person knows two others, far apart. A new store numbers its nodes from 0, so no index is needed. */
async function createPeople(db: Driver, nodes: number): Promise<void> {
  await db.run(
    `UNWIND range(0, $nodes - 1) AS id CALL (id) {
      CREATE (:Person {id: id, name: 'Person ' + id, score: id % 1000 / 4.0, city: 'City ' + id % 997}) } IN TRANSACTIONS OF 10000 ROWS`,
    { nodes },
  )
  const { counters } = await db
    .run(
      `UNWIND range(0, 2 * $nodes - 1) AS n CALL (n) { MATCH (a) WHERE id(a) = n / 2 MATCH (b) WHERE id(b) = n * 7919 % $nodes
        CREATE (a)-[:KNOWS {since: 1950 + n % 70}]->(b) } IN TRANSACTIONS OF 10000 ROWS`,
      { nodes },
    )
    .consume()
  if (counters.relationshipsCreated !== 2 * nodes) throw new Error('The graph lacks relationships')
}

/** Not in Docker, since APOC must use the same disk. */
function startServer(folder: string): Promise<Neo4jServer> {
  return startNeo4j({
    version,
    launcher: 'jars',
    plugins: ['apoc'],
    timeout: 600_000,
    config: { 'server.directories.import': folder, 'server.memory.pagecache.size': '2g' },
    jvmOptions: [
      '-XX:TieredStopAtLevel=4',
      '-Xms3g',
      '-Xmx3g',
      ...['import', 'export'].map((way) => `-Dapoc.${way}.file.enabled=true`),
    ],
  })
}

async function timed(name: string, work: () => Promise<unknown>): Promise<Sample> {
  const start = performance.now()
  const megabytes = (await work()) as number | undefined
  const seconds = (performance.now() - start) / 1000
  console.error(`${name}: ${seconds.toFixed(1)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ''}`)
  return { seconds, megabytes }
}

/** Each contestant adds its copy to the one database, since a wipe would take as long as the load. Cypherwire is first. */
async function measure(nodes: number, rivalsOn: (db: Driver) => Contestant[]): Promise<Outcome[]> {
  const folder = await mkdtemp(join(tmpdir(), 'cypherwire-bench-'))
  try {
    await using server = await startServer(folder)
    await using db = connect(server.boltUrl, { auth: { username: server.username, password: server.password } })
    await timed(`Making ${nodes} nodes`, () => createPeople(db, nodes))
    const sums = async (): Promise<number[]> => (await db.read(checksum).arrays().single()) as number[]
    const original = await sums()

    const exported = []
    for (const contestant of [cypherwire(server, folder), ...rivalsOn(db)])
      exported.push({ contestant, out: await timed(`${contestant.name}, out`, contestant.out) })
    const outcomes: Outcome[] = []
    for (const { contestant, out } of exported) {
      const { name, back } = contestant
      const copies = 1 + outcomes.push({ name, nodes, out, back: await timed(`${name}, back`, back) })
      if ((await sums()).some((sum, at) => sum !== copies * (original[at] as number)))
        throw new Error(`${name} did not give the graph back`)
    }
    return outcomes
  } finally {
    await rm(folder, { recursive: true })
  }
}

function secondsOf({ out, back }: Outcome): number {
  return out.seconds + back.seconds
}

function tableOf(outcomes: readonly Outcome[]): string {
  const rows = outcomes.map(({ name, nodes, out, back }) => [
    name,
    nodes.toLocaleString('en'),
    out.seconds.toFixed(1),
    back.seconds.toFixed(1),
    out.megabytes && back.megabytes ? Math.max(out.megabytes, back.megabytes).toFixed(0) : '',
  ])
  const table = [['', 'Nodes', 'Out (s)', 'Back (s)', 'Client memory (MB)'], ...rows]
  return markdownTable(table, { alignDelimiters: false })
}

const { values } = parseArgs({
  args: process.argv.slice(2).filter((argument) => argument !== '--'),
  options: { nodes: { type: 'string', default: '1000000' }, 'write-docs': { type: 'boolean' } },
})
if (!/^[1-9]\d*0$/.test(values.nodes)) {
  console.error('Usage: npm run bench:dump -- [--nodes A_MULTIPLE_OF_10] [--write-docs]')
  process.exit(2)
}
const nodes = Number(values.nodes)
const [tenth] = (await measure(nodes / 10, () => [])) as [Outcome]
const [ours, ...formats] = (await measure(nodes, apocFormats)) as [Outcome, ...Outcome[]]
const [apoc] = formats.sort((a, b) => secondsOf(a) - secondsOf(b)) as [Outcome]

const ratioTo = (other: Outcome): string => (secondsOf(ours) / secondsOf(other)).toFixed(2)
const report = `${tableOf([tenth, ours, apoc])}

Out and back takes ${ratioTo(apoc)} times as long as with APOC, and ${ratioTo(tenth)} times as long as for a tenth of the graph
(Neo4j ${version}, ${availableParallelism()} cores).`
console.log(`\n${report}`)
if (values['write-docs']) await rewrite('docs/guides/dump.md', [['dump', report]])
