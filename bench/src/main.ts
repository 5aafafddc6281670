import { writeFile } from 'node:fs/promises'
import { type Neo4jServer, startNeo4j } from '@cypherwire/testing'
import { buildWorker, type Contest, type Outcome, runContest } from './contest.js'
import type { Contestant } from './job.js'
import { buildNativePeer, isNativePeer } from './native-peers.js'
import { type Options, readOptions, usage } from './options.js'
import { describeSetting, writeDocs } from './report/docs.js'
import { type Results, renderSection } from './report/tables.js'
import { onRoute, withGraph } from './stage.js'

/** The server compiles its own hot code as it goes, which would count against whichever contestant came first. */
function serverWarmUp(contest: Contest): Contest | undefined {
  if (contest.cold) return undefined
  const contestant = contest.contestants.find((name) => ['floor', 'json-parse', 'release'].includes(name))
  return contestant && { ...contest, contestants: [contestant], repetitions: 1, rounds: 1 }
}

async function runPlan(
  server: Neo4jServer,
  { plan, nodeOptions, release }: Options,
  missing: Contestant[],
): Promise<Results> {
  const results: Results = {}
  for (const [section, contests] of plan) {
    const outcomes: Outcome[] = []
    for (const planned of contests) {
      if (planned.route === 'tls' && server.certificate === undefined) {
        console.error('Skipping TLS: the server was not started by the benchmark.')
        continue
      }
      const contest = { ...planned, contestants: planned.contestants.filter((name) => !missing.includes(name)) }
      console.error(`[${Math.round(performance.now() / 1000)} s] ${section}: ${contest.workload}, ${contest.route}`)
      const outcome = await onRoute(server, contest, async (endpoint) => {
        const warmUp = serverWarmUp(contest)
        if (warmUp) await runContest(warmUp, endpoint, [])
        return runContest(contest, { ...endpoint, release }, nodeOptions)
      })
      outcomes.push(outcome)
    }
    results[section] = outcomes
    console.log(`\n## ${section}\n\n${renderSection(section, outcomes)}\n`)
  }
  return results
}

async function runBenchmark(options: Options): Promise<void> {
  await buildWorker()
  const wanted = new Set(options.plan.flatMap(([, contests]) => contests.flatMap(({ contestants }) => contestants)))
  const missing: Contestant[] = []
  for (const name of [...wanted].filter(isNativePeer)) if (!(await buildNativePeer(name))) missing.push(name)
  const server = await startNeo4j({
    version: options.neo4j,
    tls: process.env.CYPHERWIRE_TEST_URL ? undefined : true,
    jvmOptions: ['-XX:TieredStopAtLevel=4', '-Xms2g', '-Xmx2g'],
  })
  try {
    const run = (): Promise<Results> => runPlan(server, options, missing)
    const needsGraph = options.plan.some(([, contests]) =>
      contests.some(({ workload }) => /^(nodes|paths)$/.test(workload)),
    )
    const results = await (needsGraph ? withGraph(server, run) : run())
    const setting = describeSetting(server.version)
    console.log(setting)
    await writeFile(new URL('../dist/samples.json', import.meta.url), JSON.stringify(results, null, 1))
    if (options.writeDocs) await writeDocs(results, setting)
  } finally {
    await server.stop()
  }
}

function optionsOrExit(): Options {
  try {
    return readOptions(process.argv.slice(2).filter((argument) => argument !== '--'))
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${usage}`)
    process.exit(2)
  }
}

const options = optionsOrExit()
if (options.help) console.log(usage)
else await runBenchmark(options)
