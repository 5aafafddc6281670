// The process of one contestant: it takes a job from its parent, and answers with a sample.
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Client } from './clients/client.js'
import { openClient } from './clients/index.js'
import { type Job, type Sample, WARM_UP_MILLISECONDS } from './job.js'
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

async function warmedClient(job: Job, workload: Workload, statements: Statement[]): Promise<Client> {
  const client = await openClient(job.contestant, job.endpoint)
  const warmUp = workload.statements(job.warmUpSize)
  client.prepare?.([...warmUp, ...statements])
  // The end of a first run takes paths that make the engine compile the hot code again.
  const until = performance.now() + WARM_UP_MILLISECONDS
  for (let runs = 0; runs < 2 || performance.now() < until; runs++) await perform(client, workload, warmUp)
  return client
}

/** On Linux, `maxRSS` starts at the size of the parent process, so the kernel's own mark is read there. */
function peakMegabytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6
}

async function measure(job: Job): Promise<Sample> {
  const workload: Workload = workloads[job.workload]
  const statements = workload.statements(job.size)
  let client = job.warmUpSize > 0 ? await warmedClient(job, workload, statements) : undefined
  const loop = job.watchLoop ? monitorEventLoopDelay({ resolution: 1 }) : undefined
  // The monitor sees a stall only between two of its ticks.
  if (loop?.enable()) await sleep(5)

  const cpuBefore = process.cpuUsage()
  const started = performance.now()
  client ??= await openClient(job.contestant, job.endpoint)
  const { rows, checksum, parseCpu } = await perform(client, workload, statements)
  const wall = performance.now() - started
  const { user, system } = process.cpuUsage(cpuBefore)

  if (loop) await sleep(5)
  loop?.disable()
  await client.close()
  return {
    cpu: (user + system) / 1000,
    wall,
    memory: peakMegabytes(),
    stall: (loop?.max ?? 0) / 1e6,
    parseCpu,
    rows,
    checksum,
  }
}

const [job] = await once(process, 'message')
process.send?.(await measure(job), () => process.disconnect())
