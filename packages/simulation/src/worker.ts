// Before the driver, which keeps some of the timers that it finds as it loads.
import './globals.js'
import { parentPort, workerData } from 'node:worker_threads'
import { noteUnhandled, run } from './run.js'
import { sabotaged } from './sabotage.js'
import type { Job, Report } from './simulate.js'
import { World } from './world.js'

const { from, seeds, sabotage, rule, trace, mostFailures = 10 } = workerData as Job
const report: Report = { runs: 0, failures: [], seen: {}, trace: [] }
const progressEvery = 20_000
let world: World

// The driver takes a stack for each call and each error, which only a trace shows.
Error.stackTraceLimit = trace ? 20 : 0
process.on('unhandledRejection', (error) => noteUnhandled(world, error))
process.on('uncaughtException', (error) => noteUnhandled(world, error))

async function runSeeds(): Promise<void> {
  for (let seed = from; seed < from + seeds && report.failures.length < mostFailures; seed++) {
    report.trace = []
    world = new World(seed, trace ? report.trace : undefined)
    world.trace?.(JSON.stringify(world.scenario))
    await run(world, sabotage && sabotaged(sabotage))
    for (const fact of world.seen) report.seen[fact] = (report.seen[fact] ?? 0) + 1
    const violations = world.violations.filter((violation) => violation.rule === (rule ?? violation.rule))
    if (violations.length > 0) report.failures.push({ seed, violations })
    if (++report.runs % progressEvery === 0) parentPort?.postMessage({ progress: report })
  }
}

runSeeds().then(
  () => parentPort?.postMessage({ report }),
  (error) => parentPort?.postMessage({ error }),
)
