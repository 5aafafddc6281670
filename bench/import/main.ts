import { execFile } from 'node:child_process'
import { mkdtemp, open, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs, promisify } from 'node:util'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { connect, type Driver } from 'cypherwire'
import { markdownTable } from 'markdown-table'
import { measureHubs } from './hubs.js'

interface Sample {
  readonly seconds: number
  /** Of the command's process. */
  readonly cpuSeconds?: number
  readonly peakMegabytes?: number
}

interface Contestant {
  readonly name: string
  readonly rows: number
  load(file: string, label: string): Promise<Partial<Sample>>
}

const command = fileURLToPath(new URL('../../packages/cli/dist/main.js', import.meta.url))
const reportUsage = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))'

async function writePeople(path: string, rows: number): Promise<void> {
  const file = await open(path, 'w')
  let text = 'id,name,city,born,score\n'
  for (let id = 1; id <= rows; id++) {
    const born = new Date(Date.UTC(1940, 0, 1 + (id % 25_000))).toISOString().slice(0, 10)
    text += `${id},Person ${id},${id % 10 === 0 ? '"Portland, OR"' : `City ${id % 997}`},${born},${(id % 1000) / 4}\n`
    if (id % 10_000 !== 0 && id !== rows) continue
    await file.write(text)
    text = ''
  }
  await file.close()
}

/** The whole process is timed: its start, the survey of the file, and the load. */
async function importWithCommand(server: Neo4jServer, path: string, label: string): Promise<Partial<Sample>> {
  const types = ['id=integer', 'born=date', 'score=float'].flatMap((type) => ['--type', type])
  const env = { NEO4J_URI: server.boltUrl, NEO4J_USERNAME: server.username, NEO4J_PASSWORD: server.password }
  const args = ['--import', reportUsage, command, 'import', path, '--label', label, ...types]
  const { stdout } = await promisify(execFile)(process.execPath, args, { env })
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout) as NodeJS.ResourceUsage
  return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: maxRSS / 1024 }
}

async function loadCsv(db: Driver, file: string, label: string): Promise<Partial<Sample>> {
  const create = `CREATE (:${label} {id: toInteger(row.id), name: row.name, city: row.city, born: date(row.born), score: toFloat(row.score)})`
  await db.run(`LOAD CSV WITH HEADERS FROM $url AS row CALL { WITH row ${create} } IN TRANSACTIONS`, {
    url: `file:///${file}`,
  })
  return {}
}

async function sampleOf(db: Driver, { name, rows, load }: Contestant, label: string): Promise<Sample> {
  const start = performance.now()
  const usage = await load(`${rows}.csv`, label)
  const seconds = (performance.now() - start) / 1000
  const sum = await db.read(`MATCH (n:${label}) WHERE n.born.year >= 1940 AND n.score >= 0 RETURN sum(n.id)`).value()
  if (sum !== (rows * (rows + 1)) / 2) throw new Error(`${name} did not store every row`)
  console.error(`${name}, ${rows} rows: ${seconds.toFixed(1)} s`)
  return { seconds, ...usage }
}

function median(samples: readonly Sample[], figure: keyof Sample): number {
  return samples.map((sample) => sample[figure] ?? Number.NaN).sort((a, b) => a - b)[samples.length >> 1] as number
}

async function measure(
  db: Driver,
  server: Neo4jServer,
  folder: string,
  rows: number,
  repetitions: number,
): Promise<void> {
  const viaCommand: Contestant['load'] = (file, label) => importWithCommand(server, join(folder, file), label)
  const contestants: Contestant[] = [
    { name: '`LOAD CSV … IN TRANSACTIONS`', rows, load: (file, label) => loadCsv(db, file, label) },
    { name: '`cypherwire import`', rows, load: viaCommand },
    { name: '`cypherwire import`', rows: rows / 10, load: viaCommand },
  ]
  const samples = contestants.map((): Sample[] => [])
  for (const size of [rows, rows / 10]) await writePeople(join(folder, `${size}.csv`), size)
  // The first round warms up the server, and does not count.
  for (let round = 0; round <= repetitions; round++) {
    for (const [index, contestant] of contestants.entries()) {
      const sample = await sampleOf(db, contestant, `Person${round}_${index}`)
      if (round > 0) samples[index]?.push(sample)
    }
  }
  const figures = (of: readonly Sample[]): string[] =>
    (['seconds', 'cpuSeconds', 'peakMegabytes'] as const).map((figure) =>
      median(of, figure)
        .toFixed(figure === 'peakMegabytes' ? 0 : 1)
        .replace('NaN', ''),
    )
  const table = contestants.map(({ name, rows }, index) => [
    name,
    rows.toLocaleString('en'),
    ...figures(samples[index] ?? []),
  ])
  const [onServer = 0, whole = 0, tenth = 0] = samples.map((of) => median(of, 'seconds'))
  const headings = ['Loader', 'Rows', 'Wall, s', 'Client CPU, s', 'Peak MB']
  console.log(markdownTable([headings, ...table], { align: ['l', 'r', 'r', 'r', 'r'] }))
  console.log(`\nimport takes ${(whole / onServer).toFixed(2)} times as long as LOAD CSV.`)
  console.log(`Ten times the rows take ${(whole / tenth).toFixed(1)} times as long.`)
}

const { values } = parseArgs({
  args: process.argv.slice(2).filter((argument) => argument !== '--'),
  options: {
    rows: { type: 'string' },
    hubs: { type: 'boolean' },
    repetitions: { type: 'string', default: '3' },
  },
})
values.rows ??= values.hubs ? '50000' : '1000000'
if (!/^[1-9]\d*0$/.test(values.rows) || !/^[1-9]\d*$/.test(values.repetitions)) {
  console.error('Usage: npm run bench:import -- [--hubs] [--rows A_MULTIPLE_OF_10] [--repetitions 3]')
  process.exit(2)
}
const folder = await mkdtemp(join(tmpdir(), 'cypherwire-bench-'))
try {
  // Not in Docker, since the server must read the same file from the same disk.
  const server = await startNeo4j({
    launcher: 'jars',
    config: { 'server.directories.import': folder, 'server.memory.pagecache.size': '2g' },
    jvmOptions: ['-XX:TieredStopAtLevel=4', '-Xms2g', '-Xmx2g'],
  })
  const db = connect(server.boltUrl, { auth: { username: server.username, password: server.password } })
  const [rows, repetitions] = [Number(values.rows), Number(values.repetitions)]
  try {
    if (values.hubs) await measureHubs(db, rows, repetitions)
    else await measure(db, server, folder, rows, repetitions)
    console.log(`Medians of ${repetitions}, on Neo4j ${server.version} and Node ${process.versions.node}.`)
  } finally {
    await db.close()
    await server.stop()
  }
} finally {
  await rm(folder, { recursive: true })
}
