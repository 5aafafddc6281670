import { getEventListeners } from 'node:events'
import type { Network } from '../network/network.js'
import type { Program } from '../program/program.js'
import type { Database } from '../server/database.js'
import type { World } from '../world.js'

/** For a driver that is open, and whose calls have all ended. */
export function checkAtRest(world: World, program: Program, database: Database): void {
  const { pool, queries } = program.driver.metrics()
  // The fetch of a routing table and the making of the `once` constraint belong to no call. Either may still be
  // waiting on a connection that has gone silent.
  const { wire, calls, loads } = world.scenario
  const hasSharedWork = wire === 'neo4j' || loads.length > 0 || calls.some(({ options }) => options.once)
  const mayBeWaiting = hasSharedWork && (world.seen.has('fault: silent cut') || world.seen.has('fault: partition'))
  if (((pool?.inUse || pool?.waiting) && !mayBeWaiting) || queries.running) {
    world.violate(
      'nothing leaks',
      `${pool?.inUse} connections are in use, ${pool?.waiting} awaited, and ${queries.running} queries running`,
    )
  }
  checkSignals(world, program)
  checkTransactions(world, database)
}

/** For a driver whose `close` has resolved. */
export function checkClosed(world: World, program: Program, network: Network): void {
  const open = network.sockets.filter((socket) => !socket.destroyed).map(({ link }) => `#${link.id}`)
  if (open.length > 0) world.violate('nothing leaks', `the sockets ${open} are open after close()`)
  if (world.timers.size > 0)
    world.violate('nothing leaks', `timers of [${[...world.timers.values()]}] ms run after close()`)
  checkSignals(world, program)
}

function checkSignals(world: World, { calls }: Program): void {
  for (const { controller, state } of calls) {
    if (state.plan.abort && getEventListeners(controller.signal, 'abort').length > 0) {
      world.violate('nothing leaks', `the signal of call ${state.index} still has a listener`)
    }
  }
}

export function checkTransactions(world: World, database: Database): void {
  const { wire, version } = world.scenario
  const isBolt = wire === 'bolt' || wire === 'neo4j'
  // Over HTTP the driver can end a transaction only if it can reach the server, and has a way to find it.
  const mayBeUnreachable = [...world.seen].some((fact) => /^fault: (pause|partition|refuse|restart|silent)/.test(fact))
  for (const { id, state, link, writes, lock } of database.open) {
    if (state !== 'open' || (isBolt ? link?.isDamaged : mayBeUnreachable)) continue
    const mayBeUnmarked = (writes.length === 0 && !lock) || (wire === 'query' && version.startsWith('5'))
    if (!isBolt && world.isDamaged && mayBeUnmarked) continue
    world.violate('nothing leaks', `${id} is still open on the server`)
  }
}
