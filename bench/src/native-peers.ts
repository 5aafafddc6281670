import { execFile } from 'node:child_process'
import { cp } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { database } from './clients/client.js'
import type { Job, Sample } from './job.js'
import { type Workload, workloads } from './workloads.js'

const run = promisify(execFile)
const sources = fileURLToPath(new URL('../peers/', import.meta.url))
const builds = fileURLToPath(new URL('../dist/peers/', import.meta.url))

const peers = {
  go: { folder: 'go', build: ['go', 'build', '-mod=mod', '-o', 'peer', '.'], program: 'peer' },
  neo4rs: { folder: 'rust', build: ['cargo', 'build', '--quiet', '--release'], program: 'target/release/peer' },
} as const

export type NativePeer = keyof typeof peers

export function isNativePeer(contestant: string): contestant is NativePeer {
  return Object.hasOwn(peers, contestant)
}

/** Answers false, and says why, if the peer's compiler is missing. It builds in a copy, which keeps the sources clean. */
export async function buildNativePeer(name: NativePeer): Promise<boolean> {
  const { folder, build } = peers[name]
  const [compiler, ...flags] = build
  await cp(sources + folder, builds + folder, { recursive: true, preserveTimestamps: true })
  try {
    await run(compiler, flags, { cwd: builds + folder })
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    console.error(`Skipping ${name}: \`${compiler}\` is not installed.`)
    return false
  }
}

/** A peer decodes every row and drops it, so it reports their number and no checksum. */
export async function runNativePeer(name: NativePeer, job: Job, timeout: number): Promise<Sample[]> {
  const { mode, callers = 1, statements }: Workload = workloads[job.workload]
  const running = run(`${builds}${peers[name].folder}/${peers[name].program}`, { timeout })
  const work = { statements: statements(job.size), mode, callers, rounds: job.rounds }
  running.child.stdin?.end(JSON.stringify({ ...job.endpoint, ...work, database }))
  const measured: Pick<Sample, 'rows' | 'cpu' | 'wall'>[] = JSON.parse((await running).stdout)
  return measured.map((sample) => ({ ...sample, memory: Number.NaN, stall: 0, parseCpu: 0, checksum: 0 }))
}
