import { execFile } from 'node:child_process'
import { mkdtemp, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs, promisify } from 'node:util'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { connect, type Driver } from 'cypherwire'
import { markdownTable } from 'markdown-table'

interface Contestant {
  readonly name: string
  readonly file: string
  /** Each gives the peak memory of its process in MB, if it has one. */
  out(): Promise<number | undefined>
  back(): Promise<number | undefined>
}

const command = fileURLToPath(new URL('../../packages/cli/dist/main.js', import.meta.url))
const reportUsage = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))'

/** Each person knows two others, far apart. */
async function createPeople(db: Driver, nodes: number): Promise<void> {
  await db.run(
    `UNWIND range(0, $nodes - 1) AS id CALL { WITH id
      CREATE (:Person {id: id, name: 'Person ' + id, score: id % 1000 / 4.0, city: 'City ' + id % 997}) } IN TRANSACTIONS OF 20000 ROWS`,
    { nodes },
  )
  await db.run('CREATE INDEX person FOR (p:Person) ON (p.id)')
  await db.run('CALL db.awaitIndexes(3600)')
  await db.run(
    `UNWIND range(0, 2 * $nodes - 1) AS n CALL { WITH n MATCH (a:Person {id: n / 2}), (b:Person {id: n * 7919 % $nodes})
      CREATE (a)-[:KNOWS {since: 1950 + n % 70}]->(b) } IN TRANSACTIONS OF 20000 ROWS`,
    { nodes },
  )
  // APOC's files hold no schema.
  await db.run('DROP INDEX person')
}

function contestantsOn(server: Neo4jServer, db: Driver, folder: string): Contestant[] {
  const env = { NEO4J_URI: server.boltUrl, NEO4J_USERNAME: server.username, NEO4J_PASSWORD: server.password }
  const ours = (verb: string) => async (): Promise<number> => {
    const args = ['--import', reportUsage, command, verb, join(folder, 'graph.dump')]
    return Number((await promisify(execFile)(process.execPath, args, { env })).stdout) / 1024
  }
  const apoc =
    (...statements: string[]) =>
    async (): Promise<undefined> => {
      for (const statement of statements) await db.run(statement)
    }
  return [
    { name: 'cypherwire dump and restore', file: 'graph.dump', out: ours('dump'), back: ours('restore') },
    {
      name: 'APOC, JSON',
      file: 'graph.json',
      out: apoc("CALL apoc.export.json.all('graph.json', {useTypes: true})"),
      // It demands the constraint, and is asked to remove its helper property, as restore does.
      back: apoc(
        'CREATE CONSTRAINT imported FOR (p:Person) REQUIRE p.neo4jImportId IS UNIQUE',
        "CALL apoc.import.json('graph.json', {cleanup: true})",
        'DROP CONSTRAINT imported',
      ),
    },
    {
      name: 'APOC, GraphML',
      file: 'graph.graphml',
      out: apoc("CALL apoc.export.graphml.all('graph.graphml', {useTypes: true})"),
      back: apoc("CALL apoc.import.graphml('graph.graphml', {readLabels: true})"),
    },
  ]
}

/** A new server for each direction, so that nobody loads into a store that another has filled and emptied. */
async function withServer<T>(folder: string, work: (server: Neo4jServer, db: Driver) => Promise<T>): Promise<T> {
  // Not in Docker, since APOC must use the same disk.
  const server = await startNeo4j({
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
  const db = connect(server.boltUrl, { auth: { username: server.username, password: server.password } })
  try {
    return await work(server, db)
  } finally {
    await db.close()
    await server.stop()
  }
}

async function timed(
  name: string,
  work: () => Promise<number | undefined>,
): Promise<{ seconds: number; megabytes: number | undefined }> {
  const start = performance.now()
  const megabytes = await work()
  const seconds = (performance.now() - start) / 1000
  console.error(`${name}: ${seconds.toFixed(1)} s`)
  return { seconds, megabytes }
}

const checksum = `MATCH (a:Person)-[r:KNOWS]->(b) RETURN [count(*), sum(a.id % 1000 * (b.id % 1000) + r.since), sum(a.score)]`

/** Gives the seconds of the first `count` contestants, and their rows of the table. */
async function measure(folder: string, nodes: number, count: number): Promise<{ seconds: number; row: string[] }[]> {
  const { expected, outs } = await withServer(folder, async (server, db) => {
    await createPeople(db, nodes)
    const outs = []
    for (const { name, out } of contestantsOn(server, db, folder).slice(0, count))
      outs.push(await timed(`${name}, out`, out))
    return { outs, expected: String(await db.read(checksum).value()) }
  })
  const results = []
  for (const [index, out] of outs.entries()) {
    results.push(
      await withServer(folder, async (server, db) => {
        const { name, file, back } = contestantsOn(server, db, folder)[index] as Contestant
        const loaded = await timed(`${name}, back`, back)
        if (String(await db.read(checksum).value()) !== expected) throw new Error(`${name} did not give the graph back`)
        const seconds = out.seconds + loaded.seconds
        const figures = [
          out.seconds,
          loaded.seconds,
          seconds,
          (await stat(join(folder, file))).size / 1e6,
          out.megabytes,
          loaded.megabytes,
        ]
        return {
          seconds,
          row: [name, nodes.toLocaleString('en'), ...figures.map((figure) => figure?.toFixed(1) ?? '')],
        }
      }),
    )
  }
  return results
}

const { values } = parseArgs({
  args: process.argv.slice(2).filter((argument) => argument !== '--'),
  options: { nodes: { type: 'string', default: '1000000' } },
})
if (!/^[1-9]\d*0$/.test(values.nodes)) {
  console.error('Usage: npm run bench:dump -- [--nodes A_MULTIPLE_OF_10]')
  process.exit(2)
}
const folder = await mkdtemp(join(tmpdir(), 'cypherwire-bench-'))
try {
  const results = [
    ...(await measure(folder, Number(values.nodes), 3)),
    ...(await measure(folder, Number(values.nodes) / 10, 1)),
  ]
  const head = ['', 'Nodes', 'Out (s)', 'Back (s)', 'Both (s)', 'File (MB)', 'Memory out (MB)', 'Memory back (MB)']
  console.log(markdownTable([head, ...results.map(({ row }) => row)]))
  const [ours = 0, json = 0, graphml = 0, tenth = 0] = results.map(({ seconds }) => seconds)
  console.log(
    `\nOut and back takes ${(ours / json).toFixed(2)} times as long as APOC's JSON, and ${(ours / graphml).toFixed(2)} times its GraphML.`,
  )
  console.log(
    `Ten times the size takes ${(ours / tenth).toFixed(1)} times as long. There are two relationships for each node.`,
  )
} finally {
  await rm(folder, { recursive: true })
}
