import type { ConnectOptions } from 'cypherwire'
import { CallState } from './call-state.js'
import { Phase } from './clock.js'
import { enter, realSetImmediate } from './globals.js'
import { Network } from './network/network.js'
import { describe } from './program/call.js'
import { Program } from './program/program.js'
import { checkFailures } from './rules/failures.js'
import { checkAtRest, checkClosed, checkTransactions } from './rules/leaks.js'
import { checkLoads } from './rules/loads.js'
import { checkWrites } from './rules/writes.js'
import { boltServer } from './server/bolt.js'
import { Database } from './server/database.js'
import { HttpServer } from './server/http.js'
import type { World } from './world.js'

/** The time that the driver has for cleaning up. It is less than a server gives an idle HTTP transaction. */
const cleanUpTime = 25_000
const mostEvents = 200_000

/** Runs one seed, and leaves what it found in `world`. */
export async function run(world: World, transport: ConnectOptions['transport']): Promise<void> {
  const { clock, scenario } = world
  const calls = scenario.calls.map((plan, index) => new CallState(index, plan))
  const database = new Database(world, calls)
  const isBolt = scenario.wire === 'bolt' || scenario.wire === 'neo4j'
  const network = new Network(world, isBolt ? boltServer(database) : new HttpServer(database))
  enter(world, network)
  world.seen.add(`wire: ${scenario.wire}${scenario.usesFetch ? ' by fetch' : ''}`)
  const program = new Program(world, network, calls, transport)

  const rest = async (): Promise<void> => {
    // A fault may freeze the client or the server in the meantime.
    for (let frozen = -1; frozen !== world.frozenFor.client + world.frozenFor.server; ) {
      frozen = world.frozenFor.client + world.frozenFor.server
      await clock.sleep(0, 'server')
      await clock.sleep(0, 'client')
      await clock.sleep(cleanUpTime, 'client')
    }
  }
  let hasEnded = false
  const script = async (): Promise<void> => {
    await program.makeCalls()
    // Half of the runs close at once, which must not cut the clean-up short.
    if (world.random.chance(0.5) && !calls.some(({ plan }) => plan.ending === 'abandon')) {
      await rest()
      if (!program.earlyCloses.driver) checkAtRest(world, program, database)
    }
    await program.close()
    // Closing sockets and immediates have their turn first, also where the process was blocked meanwhile.
    await new Promise<void>((resolve) => clock.after(1, 'client', resolve, Phase.immediate))
    checkClosed(world, program, network)
    await rest()
    // A close gives the last rollbacks only a moment, which is too little on a slow link.
    if (!world.isDamaged && scenario.pieceDelay === 0) checkTransactions(world, database)
    hasEnded = true
  }
  void script()

  // The server goes on to its last event, as a write may be stored long after its call has ended.
  let events = 0
  await drive(() => ++events < mostEvents && clock.step())
  if (!hasEnded) {
    const pending = calls.filter(({ verdict }) => !verdict).map(({ index }) => index)
    world.violate('every promise settles', `the program still waits for ${program.waitingFor} [${pending}]`)
  }
  checkWrites(database)
  checkLoads(database, program)
  checkFailures(world, program)
}

/** Reports what would end a real process. */
export function noteUnhandled(world: World, error: unknown): void {
  world.trace?.(String((error as Error)?.stack))
  world.violate('no rejection is unhandled', describe(error ?? {}))
}

const stepsPerTurn = 32

/**
 * Calls `step` until it answers false. Between two immediates Node runs every promise callback and reports unhandled
 * rejections, so each step starts when the last has had all its effects. A turn of the loop for each would cost more.
 */
function drive(step: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    let left = 0
    let isOver = false
    const next = (): void => {
      if (isOver) return
      if (--left === 0) plan()
      isOver = !step()
      if (isOver) resolve()
    }
    const plan = (): void => {
      for (; left < stepsPerTurn; left++) realSetImmediate(next)
    }
    plan()
  })
}
