// The process of one contestant: it takes a job from its parent, and answers with its samples.
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Client } from './clients/client.js'
import { openClient } from './clients/index.js'
import type { Job, Sample } from './job.js'
import { Tally } from './tally.js'
import { BATCH_SIZE, type Statement, type Workload, workloads } from './workloads.js'

async function perform(client: Client, workload: Workload, statements: Statement[]): Promise<Tally> {
  const tally = new Tally(workload)
  let next = 0
  async function caller(): Promise<void> {
    while (next < statements.length) {
      if (workload.mode === 'batch') {
        next += BATCH_SIZE
        await client.batch?.(statements.slice(next - BATCH_SIZE, next), tally)
      } else {
        await client[workload.mode]?.(statements[next++] as Statement, tally)
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(workload.callers ?? 1, statements.length) }, caller))
  return tally
}

/** On Linux, `maxRSS` starts at the size of the parent process, so the kernel's own mark is read there. */
function peakMegabytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6
}

async function time(work: () => Promise<Tally>, watchLoop: boolean): Promise<Sample> {
  const loop = watchLoop ? monitorEventLoopDelay({ resolution: 1 }) : undefined
  // The monitor sees a stall only between two of its ticks.
  if (loop?.enable()) await sleep(5)

  const cpuBefore = process.cpuUsage()
  const started = performance.now()
  const { rows, checksum, parseCpu } = await work()
  const wall = performance.now() - started
  const { user, system } = process.cpuUsage(cpuBefore)

  if (loop) await sleep(5)
  loop?.disable()
  const stall = (loop?.max ?? 0) / 1e6
  return { cpu: (user + system) / 1000, wall, memory: peakMegabytes(), stall, parseCpu, rows, checksum }
}

async function measure(job: Job): Promise<Sample[]> {
  const workload: Workload = workloads[job.workload]
  const statements = workload.statements(job.size)
  let client: Client | undefined
  async function round(): Promise<Tally> {
    if (!client) {
      client = await openClient(job.contestant, job.endpoint)
      client.prepare?.(statements)
    }
    return perform(client, workload, statements)
  }
  if (!job.cold) await round()
  const samples: Sample[] = []
  while (samples.length < job.rounds) samples.push(await time(round, job.watchLoop))
  await client?.close()
  return samples
}

const [job] = await once(process, 'message')
process.send?.(await measure(job), () => process.disconnect())
