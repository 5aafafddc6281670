// Loading this replaces time, chance and sockets for good, so it is only for a thread that does nothing else.
import dns from 'node:dns'
import { syncBuiltinESMExports } from 'node:module'
import net from 'node:net'
import timers from 'node:timers'
import timerPromises from 'node:timers/promises'
import { type Event, Phase } from './clock.js'
import type { Network } from './network/network.js'
import type { World } from './world.js'

/** The time of day at which every run starts. */
export const epoch = Date.UTC(2026, 0, 1)

/** Taken before it is replaced. */
export const realSetImmediate = setImmediate

let world: World
let network: Network
let randomWords = 0

/** Makes the replaced globals serve this run. */
export function enter(nextWorld: World, nextNetwork: Network): void {
  world = nextWorld
  network = nextNetwork
}

/** What Node's `setTimeout`, `setInterval` and `setImmediate` give. */
class Timer {
  readonly #world = world
  readonly #callback: () => void
  readonly #delay: number
  readonly #repeats: boolean
  #event: Event | undefined

  constructor(callback: () => void, delay: number, repeats: boolean) {
    this.#callback = callback
    this.#delay = delay
    this.#repeats = repeats
    this.refresh()
  }

  refresh(): this {
    const { clock, timers } = this.#world
    clock.cancel(this.#event)
    this.#event = clock.after(this.#delay, 'client', () => this.#fire(), this.#delay ? Phase.timer : Phase.immediate)
    timers.set(this, this.#delay)
    return this
  }

  close(): void {
    this.#world.clock.cancel(this.#event)
    this.#world.timers.delete(this)
  }

  ref(): this {
    return this
  }

  unref(): this {
    return this
  }

  #fire(): void {
    this.#event = undefined
    if (this.#repeats) this.refresh()
    else this.close()
    this.#callback()
  }
}

type Callback = (...parameters: unknown[]) => void

function startTimer(repeats: boolean) {
  return (callback: Callback, delay = 1, ...parameters: unknown[]): Timer =>
    // Node takes a delay that is out of range for 1 ms.
    new Timer(() => callback(...parameters), delay >= 1 && delay < 2 ** 31 ? Math.ceil(delay) : 1, repeats)
}

function replaceGlobals(): void {
  const clear = (timer: Timer | undefined): void => timer?.close?.()
  const virtual = {
    setTimeout: startTimer(false),
    setInterval: startTimer(true),
    setImmediate: (callback: Callback, ...parameters: unknown[]) => new Timer(() => callback(...parameters), 0, false),
    clearTimeout: clear,
    clearInterval: clear,
    clearImmediate: clear,
  }
  Object.assign(globalThis, virtual)
  Object.assign(timers, virtual)
  Object.assign(timerPromises, {
    setTimeout: (delay: number) => new Promise((resolve) => virtual.setTimeout(resolve, delay)),
    setImmediate: () => new Promise((resolve) => virtual.setImmediate(resolve)),
  })
  performance.now = () => world?.clock.now ?? 0
  Date.now = () => epoch + (world?.clock.now ?? 0)
  Math.random = () => world?.random.next() ?? 0
  // Not from the seed: the driver draws some ids once for each process, which would shift the first run's choices.
  Object.assign(crypto, { getRandomValues: (words: Uint32Array) => words.map(() => ++randomWords) })

  const connect = (options: net.TcpNetConnectOpts) => network.connect(options.onread)
  const refuse = (): never => {
    throw new Error('The simulation opens no real connection')
  }
  Object.assign(net, { connect, createConnection: connect })
  net.Socket.prototype.connect = refuse
  globalThis.fetch = refuse
  // Routing asks whether a seed that has failed has other addresses. Here it has none.
  Object.assign(dns, { lookup: (_: string, __: object, done: Callback) => done(null, []) })
  syncBuiltinESMExports()
}

replaceGlobals()
