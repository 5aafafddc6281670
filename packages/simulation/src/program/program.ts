import { type ConnectOptions, connect, type Driver, type Session } from 'cypherwire'
import type { CallState } from '../call-state.js'
import { memoryFetch } from '../network/fetch.js'
import type { Network } from '../network/network.js'
import { address, type World } from '../world.js'
import { Call, describe } from './call.js'
import { type LoadEnding, runLoad } from './load.js'

/** The scenario's calls and closes, on one driver and one session. */
export class Program {
  readonly driver: Driver
  readonly calls: readonly Call[]
  loads: readonly LoadEnding[] = []
  /** What the driver gave to `onError`. */
  readonly unreadFailures: unknown[] = []
  /** The closes that were called before the calls had ended. */
  readonly earlyCloses = { session: false, driver: false }
  /** What it is waiting for, to name a promise that never settles. */
  waitingFor = 'its calls'
  readonly #world: World
  readonly #session: Session
  readonly #closes: Promise<void>[] = []
  #reportedCommit = 0

  constructor(world: World, network: Network, states: readonly CallState[], transport: ConnectOptions['transport']) {
    const { wire, usesFetch, resends, options, sessionClose, driverClose } = world.scenario
    const isHttp = wire === 'query' || wire === 'transactional'
    this.#world = world
    this.driver = connect(`${isHttp ? 'http' : wire}://${address}`, {
      ...options,
      ...(isHttp && { http: { api: wire, resends, fetch: usesFetch ? memoryFetch(world, network) : undefined } }),
      auth: { username: 'neo4j', password: 'password' },
      onError: (error) => this.unreadFailures.push(error),
      transport,
    })
    this.#session = this.driver.session()
    this.calls = states.map((state) => new Call(world, this.driver, state))

    const onClient = (run: () => void) => (): void => world.clock.runOn('client', run)
    for (const call of this.calls) {
      if (call.state.plan.abort)
        network.at(
          call.state.plan.abort,
          onClient(() => call.abort()),
        )
    }
    if (sessionClose)
      network.at(
        sessionClose,
        onClient(() => this.#closeEarly('session')),
      )
    if (driverClose)
      network.at(
        driverClose.at,
        onClient(() => this.#closeEarly('driver', driverClose.timeout)),
      )
  }

  async makeCalls(): Promise<void> {
    const made: Promise<void>[] = []
    for (const call of this.calls) made.push(this.#make(call, made.at(-1)))
    const loads = this.#world.scenario.loads.map((plan) => runLoad(this.#world, this.driver, plan))
    await Promise.all(made)
    this.waitingFor = 'a load'
    this.loads = await Promise.all(loads)
    this.waitingFor = 'a reader'
    await Promise.all(this.calls.flatMap((call) => call.readers))
  }

  async close(): Promise<void> {
    this.waitingFor = 'close()'
    await this.#close('driver')
    await Promise.all(this.#closes)
  }

  async #make(call: Call, previous: Promise<void> | undefined): Promise<void> {
    const { state } = call
    if (state.plan.follows) await previous
    await this.#world.clock.sleep(state.plan.delay, 'client')
    state.mustSee = this.#reportedCommit
    await call.make(state.plan.inSession ? this.#session : this.driver)
    // A `once` call may learn that it has landed, and then fail to get a bookmark.
    const mayLackBookmark = state.plan.options.once && this.#world.isDamaged
    if (state.verdict && 'attempt' in state.verdict && !mayLackBookmark) {
      this.#reportedCommit = Math.max(this.#reportedCommit, state.commitNumber)
    }
  }

  #closeEarly(what: 'session' | 'driver', timeout?: number): void {
    this.earlyCloses[what] = true
    this.#closes.push(this.#close(what, timeout))
  }

  /** A close rolls explicit transactions back at once. It may stop other work only after its timeout. */
  async #close(what: 'session' | 'driver', timeout = 10_000): Promise<void> {
    const { clock, scenario, trace } = this.#world
    const calledAt = clock.now
    trace?.(`the ${what} closes`)
    for (const { state } of this.calls) {
      if (what === 'session' && !state.plan.inSession) continue
      if (state.plan.kind === 'begin') state.isGivenUp = true
      if (what === 'driver') state.abortedAt = Math.min(state.abortedAt, clock.now + timeout)
    }
    await (what === 'session' ? this.#session.close() : this.driver.close({ timeout })).catch((error) => {
      // A session cannot tell a slow transaction function from one that awaits its close.
      const hasFunction = this.calls.some(({ state }) => state.plan.inSession && state.plan.kind === 'function')
      const hasWaited = clock.now - calledAt >= scenario.options.pool.acquireTimeout
      if (error.code === 'Cypherwire.SessionTimeout' && hasFunction && hasWaited) return
      this.#world.violate('no healthy work is ended', `closing the ${what} failed with ${describe(error)}`)
    })
    trace?.(`the ${what} is closed`)
  }
}
