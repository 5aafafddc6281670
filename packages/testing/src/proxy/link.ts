import type { Socket } from 'node:net'
import type { ArmedFault } from './armed-fault.js'
import { type Direction, hasPoint } from './fault.js'
import { Lane, type LaneConditions } from './lane.js'
import { Watcher } from './watcher.js'

export interface Traffic {
  bytesToServer: number
  bytesToClient: number
  roundTrips: number
}

/** One client's connection through the proxy, and the faults that have struck it. */
export class Link implements LaneConditions {
  /** Resolves when both sockets have closed. */
  readonly closed: Promise<void>
  readonly #client: Socket
  readonly #server: Socket
  readonly #traffic: Traffic
  readonly #lanes: Record<Direction, Lane>
  readonly #watchers = new Map<ArmedFault, Watcher>()
  /** Stalls and delays; a delay has its timer. */
  readonly #holds = new Map<ArmedFault, NodeJS.Timeout | undefined>()
  readonly #blackHoles = new Set<ArmedFault>()
  #split: { by: ArmedFault; size: number } | undefined
  /** Sockets that a fault has closed, whose closing is not passed on. */
  readonly #severed = new Set<Socket>()
  #hasLost = false
  #awaitsReply = false

  constructor(client: Socket, server: Socket, latency: number, traffic: Traffic) {
    this.#client = client
    this.#server = server
    this.#traffic = traffic
    this.#lanes = {
      toServer: this.#openLane('toServer', client, server, latency / 2),
      toClient: this.#openLane('toClient', server, client, latency / 2),
    }
    const closes = [client, server].map((socket) => new Promise((resolve) => socket.once('close', resolve)))
    this.closed = Promise.all(closes).then(() => this.destroy())
  }

  get hasClient(): boolean {
    return !this.#client.closed && !this.#client.readableEnded && !this.#severed.has(this.#client)
  }

  arm(armed: ArmedFault): void {
    if (hasPoint(armed.fault)) this.#watchers.set(armed, new Watcher(armed.fault, armed.random))
    else this.#strike(armed)
  }

  heal(armed: ArmedFault): void {
    this.#watchers.delete(armed)
    if (this.#split?.by === armed) this.#split = undefined
    // With a gap in it, the stream cannot go on.
    if (this.#blackHoles.delete(armed) && this.#blackHoles.size === 0 && this.#hasLost) this.destroy()
    this.#release(armed)
  }

  destroy(): void {
    for (const timer of this.#holds.values()) clearTimeout(timer)
    this.#sever([this.#client, this.#server], (socket) => socket.destroy())
  }

  isHeld(): boolean {
    return this.#holds.size > 0
  }

  loses(): boolean {
    this.#hasLost ||= this.#blackHoles.size > 0
    return this.#hasLost
  }

  pieceSize(): number {
    if (!this.#split) return Number.POSITIVE_INFINITY
    const { by, size } = this.#split
    return by.fault.seed === undefined ? size : 1 + Math.floor(by.random() * size)
  }

  #openLane(direction: Direction, source: Socket, sink: Socket, delay: number): Lane {
    const lane = new Lane(source, sink, delay, this)
    const passOn = (close: (socket: Socket) => void): void => {
      if (!this.#severed.has(source)) lane.send(() => this.loses() || close(sink))
    }
    source.on('data', (bytes: Buffer) => this.#receive(direction, source, bytes))
    source.on('end', () => passOn((socket) => socket.end()))
    source.on('error', () => passOn(reset))
    return lane
  }

  #receive(direction: Direction, source: Socket, bytes: Buffer): void {
    if (this.#severed.has(source)) return
    this.#traffic[direction === 'toServer' ? 'bytesToServer' : 'bytesToClient'] += bytes.length
    if (direction === 'toClient' && this.#awaitsReply) this.#traffic.roundTrips++
    this.#awaitsReply = direction === 'toServer'

    const points: { offset: number; armed: ArmedFault }[] = []
    for (const [armed, watcher] of this.#watchers) {
      if (armed.isSpent) this.#watchers.delete(armed)
      else for (const offset of watcher.scan(direction, bytes)) points.push({ offset, armed })
    }
    const lane = this.#lanes[direction]
    let sent = 0
    for (const { offset, armed } of points.sort((a, b) => a.offset - b.offset)) {
      lane.send(bytes.subarray(sent, offset))
      lane.send(() => this.#strike(armed))
      sent = offset
    }
    lane.send(bytes.subarray(sent))
  }

  #strike(armed: ArmedFault): void {
    if (this.#severed.size === 2 || !armed.spend()) return
    const { fault } = armed
    switch (fault.action) {
      case 'cut':
      case 'reset': {
        const sides = { client: [this.#client], server: [this.#server], both: [this.#client, this.#server] }
        this.#sever(sides[fault.side ?? 'both'], fault.action === 'cut' ? (socket) => socket.destroySoon() : reset)
        break
      }
      case 'stall':
        this.#holds.set(armed, undefined)
        break
      case 'delay':
        this.#holds.set(
          armed,
          setTimeout(() => this.#release(armed), fault.milliseconds),
        )
        break
      case 'blackHole':
        this.#blackHoles.add(armed)
        break
      case 'split':
        this.#split = { by: armed, size: fault.size ?? 1 }
    }
  }

  #sever(sockets: Socket[], close: (socket: Socket) => void): void {
    for (const socket of sockets) {
      this.#severed.add(socket)
      close(socket)
    }
    // While one side is open, what was on its way there still arrives.
    if (this.#severed.size === 2) for (const lane of Object.values(this.#lanes)) lane.clear()
    else this.#closeOrphanWhenItEnds()
  }

  #closeOrphanWhenItEnds(): void {
    const orphan = this.#severed.has(this.#client) ? this.#server : this.#client
    if (orphan.readableEnded) orphan.destroySoon()
    else orphan.once('end', () => orphan.destroySoon())
  }

  #release(armed: ArmedFault): void {
    clearTimeout(this.#holds.get(armed))
    this.#holds.delete(armed)
    for (const lane of Object.values(this.#lanes)) lane.flow()
  }
}

function reset(socket: Socket): void {
  // Node cannot reset a socket that is not connected, or that is being shut down.
  if (socket.connecting || !socket.writable) socket.destroy()
  else socket.resetAndDestroy()
}
