import type { OnReadOpts } from 'node:net'
import type { Fault, Moment } from '../scenario.js'
import type { World } from '../world.js'
import { Link } from './link.js'
import { MemorySocket, socketError } from './socket.js'

export interface Server {
  accept(link: Link): void
  /** Forgets all but what is committed. */
  restart(): void
}

// A longer partition outlasts TCP's patience with the connections that it finds.
const longestSurvivedPartition = 20_000

/** Connects the client to the one server, and stages the scenario's faults. */
export class Network {
  readonly sockets: MemorySocket[] = []
  readonly #world: World
  readonly #server: Server
  readonly #moments: { readonly at: Moment; readonly run: () => void }[] = []
  #writes = 0
  #refusesUntil = 0
  #partitionedUntil = 0

  constructor(world: World, server: Server) {
    this.#world = world
    this.#server = server
    for (const fault of world.scenario.faults) if (fault.kind !== 'cut') this.at(fault.at, () => this.#stage(fault))
  }

  /** A moment that is counted from a write which is never made does not come. */
  at(at: Moment, run: () => void): void {
    this.#moments.push({ at, run })
  }

  connect(onread?: OnReadOpts): MemorySocket {
    const { clock, scenario, trace } = this.#world
    const link = new Link(this.#world, this.sockets.length + 1, this.#countWrite)
    const socket = new MemorySocket(this.#world, link, onread)
    this.sockets.push(socket)
    trace?.(`#${link.id} connects`)
    if (clock.now < this.#partitionedUntil) link.damage()
    // The kernel accepts a connection even while the server's process is paused.
    clock.after(2 * scenario.latency, 'network', () => {
      if (socket.destroyed) return
      const isRefused = clock.now < this.#refusesUntil
      if (isRefused) link.damage()
      else this.#server.accept(link)
      clock.runOn('client', () => {
        socket.connecting = false
        if (isRefused) socket.destroy(socketError('ECONNREFUSED', 'connect'))
        else if (!socket.destroyed) socket.emit('connect')
      })
    })
    return socket
  }

  readonly #countWrite = () => {
    const { clock, scenario, seen } = this.#world
    const write = ++this.#writes
    for (const { at, run } of this.#moments) if (at.write === write) clock.after(at.delay, 'simulation', run)
    for (const fault of scenario.faults) {
      if (fault.kind !== 'cut' || fault.write !== write) continue
      seen.add(`fault: ${fault.how} cut`)
      return fault
    }
    return undefined
  }

  #stage({ kind, duration }: Exclude<Fault, { kind: 'cut' }>): void {
    const { clock, frozenFor, seen, trace } = this.#world
    trace?.(`${kind} for ${duration} ms`)
    seen.add(`fault: ${kind}`)
    if (kind === 'pause' || kind === 'block') {
      const machine = kind === 'pause' ? 'server' : 'client'
      clock.freeze(machine, duration)
      frozenFor[machine] += duration
    } else if (kind === 'partition') {
      clock.freeze('network', duration)
      this.#partitionedUntil = Math.max(this.#partitionedUntil, clock.now + duration)
      for (const { link, connecting } of this.sockets) {
        if (duration > longestSurvivedPartition && !connecting) link.cut('silent')
        else link.damage()
      }
    } else this.#refusesUntil = Math.max(this.#refusesUntil, clock.now + duration)
    if (kind !== 'restart') return
    for (const { link } of this.sockets) {
      link.cut('reset')
      link.toServer.dropBytes()
    }
    this.#server.restart()
  }
}
