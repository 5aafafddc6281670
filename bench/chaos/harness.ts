import { randomUUID } from 'node:crypto'
import { type FaultProxy, type InjectedFault, startProxy } from '@cypherwire/testing'
import { audit, type Ending, type Tally } from './audit.js'
import type { ChaosServer, Contender, Writer } from './contenders.js'

export interface ChaosPlan {
  readonly writes: number
  readonly concurrency: number
  /** Cuts for each write. */
  readonly cutRate: number
  readonly seed: number
  /** A write that has not settled after this many milliseconds counts as hanging. */
  readonly patience: number
  /** Counts that time from when any write last settled, for a machine so busy that all of them are slow. */
  readonly allowsSlowness?: boolean
  /** Called when half of the writes have started, while they go on. */
  readonly restart?: (() => Promise<void>) | undefined
}

export interface ChaosReport extends Tally {
  readonly cuts: number
  readonly seconds: number
}

/** Writes numbered nodes through a proxy that cuts connections, then compares what was promised with what is stored. */
export async function runChaos(server: ChaosServer, contender: Contender, plan: ChaosPlan): Promise<ChaosReport> {
  const label = `Chaos${randomUUID().replaceAll('-', '')}`
  const text = `CREATE (n:${label} {id: $id, attempt: $attempt}) RETURN n.attempt AS attempt`
  const proxy = await startProxy(contender.wire === 'bolt' ? server.boltUrl : server.httpUrl)
  const writer = contender.open(proxy.url, { username: server.username, password: server.password })
  const endings: Ending[] = []
  const cuts: InjectedFault[] = []
  const timers = new Set<NodeJS.Timeout>()
  let restarted: Promise<void> | undefined
  let started = 0

  async function work(): Promise<void> {
    while (started < plan.writes) {
      const id = started++
      if (cuts.length < Math.ceil(started * plan.cutRate)) cuts.push(armCut(proxy, plan.seed, cuts.length))
      if (id === Math.floor(plan.writes / 2)) {
        restarted = plan.restart?.()
        // Without a server the rest is pointless. The failure is thrown once the writes under way have ended.
        restarted?.catch(() => {
          started = plan.writes
        })
      }
      endings[id] = await endingOf(writer, writer.write(text, id), plan.patience, timers)
      if (plan.allowsSlowness) for (const timer of timers) timer.refresh()
    }
  }

  const start = performance.now()
  let seconds: number
  try {
    await Promise.all(Array.from({ length: plan.concurrency }, work))
    seconds = (performance.now() - start) / 1000
    await restarted
  } finally {
    proxy.heal()
    await writer.close()
    await proxy.close()
  }
  return { ...(await audit(server, label, endings)), cuts: cuts.filter((cut) => cut.strikes > 0).length, seconds }
}

/** It falls on some byte of one of the next few dozen reads, of any connection and in either direction. */
function armCut(proxy: FaultProxy, seed: number, index: number): InjectedFault {
  return proxy.inject({ action: index % 2 ? 'reset' : 'cut', chance: 0.05, times: 1, seed: seed * 1_000_003 + index })
}

function endingOf(
  writer: Writer,
  write: Promise<number>,
  patience: number,
  timers: Set<NodeJS.Timeout>,
): Promise<Ending> {
  return new Promise((resolve) => {
    const end = (ending: Ending): void => {
      clearTimeout(timer)
      timers.delete(timer)
      resolve(ending)
    }
    const timer = setTimeout(() => end({ kind: 'hanging' }), patience)
    timers.add(timer)
    write.then(
      (attempt) => end({ kind: 'acknowledged', attempt }),
      (error) => end({ kind: writer.admitsDoubt(error) ? 'unknown' : 'failed', error }),
    )
  })
}
