import { fork } from 'node:child_process'
import { once } from 'node:events'
import { rm } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import type { Contestant, Endpoint, Job, Sample } from './job.js'
import { isNativePeer, runNativePeer } from './native-peers.js'
import { Tally } from './tally.js'
import { type Workload, type WorkloadName, workloads } from './workloads.js'

export type Route = 'server' | 'tls' | 'replay' | 'delayed' | 'transactional' | 'query'

/** One workload at one size, over one route, for several contestants. */
export interface Contest {
  readonly workload: WorkloadName
  readonly size: number
  readonly route: Route
  readonly contestants: readonly Contestant[]
  /** Processes of each contestant. */
  readonly repetitions: number
  /** Timed rounds in each process. */
  readonly rounds: number
  /** No warm-up: importing and connecting are part of the time. */
  readonly cold?: boolean
  readonly watchLoop?: boolean
}

export interface Outcome extends Contest {
  readonly samples: Partial<Record<Contestant, Sample[]>>
}

const workerDirectory = fileURLToPath(new URL('../dist/worker/', import.meta.url))
const JOB_TIMEOUT = 600_000
const sumsRows = (contestant: Contestant): boolean => !['floor', 'json-parse', 'go', 'neo4rs'].includes(contestant)

/** Contestants run in plain Node, on the built packages: a TypeScript loader would add to their time and memory. */
export async function buildWorker(): Promise<void> {
  await rm(workerDirectory, { recursive: true, force: true })
  await build({
    entryPoints: [fileURLToPath(new URL('worker.ts', import.meta.url))],
    outdir: workerDirectory,
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  })
}

/** The contestants take turns in fresh processes, so that a drift of the machine touches all alike. */
export async function runContest(contest: Contest, endpoint: Endpoint, nodeOptions: string[]): Promise<Outcome> {
  const { workload, size, contestants, rounds, cold = false, watchLoop = false } = contest
  const expected = expectedTally(workloads[workload], size)
  const samples: Outcome['samples'] = {}
  for (let repetition = 0; repetition < contest.repetitions; repetition++) {
    for (let turn = 0; turn < contestants.length; turn++) {
      const contestant = contestants[(repetition + turn) % contestants.length] as Contestant
      const taken = await runJob({ contestant, endpoint, workload, size, rounds, cold, watchLoop }, nodeOptions)
      for (const { rows, checksum } of taken) {
        if (rows === expected.rows && (!sumsRows(contestant) || checksum === expected.checksum)) continue
        throw new Error(
          `${contestant} gave ${rows} rows of ${workload} with checksum ${checksum}, ` +
            `but ${expected.rows} with checksum ${expected.checksum} are right`,
        )
      }
      samples[contestant] = [...(samples[contestant] ?? []), ...taken]
    }
  }
  return { ...contest, samples }
}

function expectedTally(workload: Workload, size: number): Tally {
  const tally = new Tally(workload)
  for (const row of workload.model(size)) tally.add(row)
  return tally
}

async function runJob(job: Job, execArgv: string[]): Promise<Sample[]> {
  if (isNativePeer(job.contestant)) return runNativePeer(job.contestant, job, JOB_TIMEOUT)
  const env = { ...process.env, NODE_OPTIONS: '' }
  const child = fork(`${workerDirectory}worker.js`, { execArgv, env, timeout: JOB_TIMEOUT })
  let samples: Sample[] | undefined
  child.on('message', (message) => {
    samples = message as Sample[]
  })
  child.send(job)
  const [code, signal] = await once(child, 'close')
  if (code !== 0 || !samples)
    throw new Error(`${job.contestant} ended with ${signal ?? `code ${code}`} on ${job.workload}`)
  return samples
}
