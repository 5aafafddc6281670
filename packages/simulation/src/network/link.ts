import type { Cut } from '../scenario.js'
import type { World } from '../world.js'
import { Pipe } from './pipe.js'

// How long TCP takes to give up on a peer that has vanished.
const keepAliveProbing = 10_000
const retransmission = 900_000
const serverKeepAlive = 300_000

export type Direction = 'toServer' | 'toClient'

/** Counts a write, and gives the cut that is to fall in it. */
export type WriteCounter = () => { readonly how: Cut; readonly keptShare: number } | undefined

/** A TCP connection. */
export class Link {
  readonly id: number
  readonly toServer: Pipe
  readonly toClient: Pipe
  /** Whether a fault has touched it. Work on any other link is healthy. */
  isDamaged = false
  /** The client has closed it because a login or a check, with work behind it, went unanswered for too long. */
  isAbandoned = false
  /** The latest such login or check: when it left, and at which byte its answer ends, once that has been sent. */
  proof: { readonly sentAt: number; answerEnd: number } | undefined
  bytesToClient = 0
  /** Set if the client has turned TCP keep-alive on. */
  keepAliveDelay: number | undefined
  readonly #world: World
  readonly #countWrite: WriteCounter
  #isCut = false

  constructor(world: World, id: number, countWrite: WriteCounter) {
    this.id = id
    this.toServer = new Pipe(world, 'server')
    this.toClient = new Pipe(world, 'client')
    this.#world = world
    this.#countWrite = countWrite
  }

  send(direction: Direction, bytes: Buffer): void {
    if (this.#isCut) return
    if (direction === 'toClient') this.bytesToClient += bytes.length
    const cut = this.#countWrite()
    this[direction].send(cut ? bytes.subarray(0, Math.round(cut.keptShare * bytes.length)) : bytes)
    if (!cut) return
    this.#world.trace?.(`#${this.id} keeps ${Math.round(cut.keptShare * 100)}% of a write ${direction}`)
    this.cut(cut.how)
  }

  /** What is already on its way still arrives. */
  cut(how: Cut): void {
    if (this.#isCut) return
    this.#world.trace?.(`#${this.id} is cut: ${how}`)
    this.#isCut = true
    this.damage()
    const end = how === 'close' ? 'closed' : 'ECONNRESET'
    if (how === 'silent') {
      // Keep-alive probes only a connection that has nothing to send again.
      const probes = this.keepAliveDelay !== undefined && this.#world.random.chance(0.5)
      this.toClient.end('ETIMEDOUT', probes ? (this.keepAliveDelay ?? 0) + keepAliveProbing : retransmission)
    } else this.toClient.end(end)
    if (how === 'silent' || how === 'half-open') this.toServer.end('ETIMEDOUT', serverKeepAlive)
    else this.toServer.end(end)
  }

  damage(): void {
    this.isDamaged = true
    this.#world.isDamaged = true
  }
}
