import { fileURLToPath } from 'node:url'
import { Worker } from 'node:worker_threads'
import { build } from 'esbuild'
import type { Sabotage } from './sabotage.js'
import type { Rule, Violation } from './world.js'

export interface Job {
  /** The first seed. */
  readonly from: number
  readonly seeds: number
  /** Stop after this many seeds have failed. Default 10. */
  readonly mostFailures?: number | undefined
  /** Count only the seeds that break this rule. */
  readonly rule?: Rule | undefined
  /** Record the events of the last seed. */
  readonly trace?: boolean | undefined
  /** Break a rule on purpose. */
  readonly sabotage?: Sabotage | undefined
}

export interface Report {
  runs: number
  readonly failures: { readonly seed: number; readonly violations: readonly Violation[] }[]
  /** In how many runs each kind of event happened. */
  readonly seen: Record<string, number>
  trace: string[]
}

// Nearly all that a run makes is garbage by its end.
const resourceLimits = { maxYoungGenerationSizeMb: 128 }

let bundling: Promise<string> | undefined

/** Runs seeds in a thread of their own, whose clock and sockets can be replaced. */
export async function simulate(job: Job, onProgress?: (report: Report) => void): Promise<Report> {
  bundling ??= bundle()
  const worker = new Worker(await bundling, { eval: true, execArgv: [], workerData: job, resourceLimits })
  try {
    return await new Promise((resolve, reject) => {
      worker.on('error', reject)
      worker.on('exit', () => reject(new Error('The simulation ended without a report')))
      worker.on('message', ({ report, progress, error }) => {
        if (progress) onProgress?.(progress)
        else if (report) resolve(report)
        else reject(error)
      })
    })
  } finally {
    await worker.terminate()
  }
}

/** One line for each broken rule, led by its seed. */
export function describeFailures({ failures }: Report): string[] {
  return failures.flatMap(({ seed, violations }) =>
    violations.map(({ rule, detail }) => `Seed ${seed} breaks "${rule}": ${detail}`),
  )
}

/** From the sources. In a bundle `import()` reads no file, which would take real time and make runs differ. */
async function bundle(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('worker.ts', import.meta.url))],
    bundle: true,
    write: false,
    platform: 'node',
    target: 'node20',
    conditions: ['@cypherwire/source'],
    supported: { 'dynamic-import': false },
  })
  return outputFiles.map(({ text }) => text).join('')
}
