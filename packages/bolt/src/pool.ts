import {
  type AuthToken,
  authTimedOut,
  Cancellation,
  type ConnectionCounts,
  ConnectionError,
  type Hold,
  type PoolEvent,
  type PoolMetrics,
  poolTimeout,
  Slots,
  within,
} from '@cypherwire/core'
import type { Address } from './address.js'
import type { Connection } from './connection.js'
import { adopt, isLoggedInAs, type Login, logInAgain, openConnection } from './login.js'
import type { Settings } from './settings.js'
import type { Claim } from './source.js'
import { Watchdog, type Watched } from './watchdog.js'

// A check that times out only costs a new connection, so it can be impatient.
const livenessTimeout = 2000
// A caller's timeout may end every wait before ours do. A wait this long is then all the evidence there is.
const suspectWait = 100

/** The connections to one server. */
export class Pool implements Watched {
  readonly address: Address
  readonly settings: Settings
  readonly routingContext: Readonly<Record<string, string>> | undefined
  opened = 0
  closed = 0
  /** Called when the server is found to answer nothing, and no caller is left to hear of it. */
  onSilent: (() => void) | undefined
  readonly #connections = new Set<Connection>()
  /** The most recently used comes last, and is taken first: it is the likeliest to be alive. */
  #idle: Connection[] = []
  readonly #holds = new Map<Connection, Hold>()
  readonly #slots: Slots
  readonly #watchdog: Watchdog
  readonly #terminated = new Cancellation()
  #closing: Promise<void> | undefined
  #onDrained: (() => void) | undefined

  constructor(address: Address, settings: Settings, routingContext?: Readonly<Record<string, string>>) {
    this.address = address
    this.settings = settings
    this.routingContext = routingContext
    this.#slots = new Slots(settings.maxSize)
    this.#watchdog = new Watchdog(this, this.#terminated)
  }

  /** Includes the connections that are being opened. */
  get inUse(): number {
    return this.#slots.taken
  }

  get idle(): number {
    return this.#idle.length
  }

  get waiting(): number {
    return this.#slots.waiting
  }

  get connections(): ReadonlySet<Connection> {
    return this.#connections
  }

  /** Gives a logged-in connection, which must be released. It is no promise when one is ready. */
  acquire(claim: Claim): Connection | Promise<Connection> {
    if (this.#closing) throw this.#closedError()
    if (claim.cancellation.reason) throw claim.cancellation.reason
    if (!this.#slots.tryTake()) return this.#acquireSlowly(claim, undefined)
    let token: AuthToken | Promise<AuthToken>
    try {
      token = this.#tokenFor(claim)
    } catch (error) {
      this.#freeSlot()
      throw error
    }
    const connection = this.#idle.at(-1)
    if (connection && !('then' in token) && isLoggedInAs(connection, token)) {
      const now = Date.now()
      if (!this.#isTooOld(connection, now) && !this.#needsCheck(connection, claim, now)) {
        this.#idle.pop()
        adopt(connection, { token, isDrivers: !claim.options.auth })
        wake(connection)
        return this.#lease(connection, claim, now)
      }
    }
    return this.#acquireSlowly(claim, token)
  }

  release(connection: Connection): void {
    if (!this.#holds.delete(connection)) return
    this.#shelve(connection)
    this.#freeSlot()
    this.#emit('release')
  }

  closeIdle(): void {
    for (const connection of this.#idle.splice(0)) connection.channel.close()
  }

  /** Takes no new claims, and waits for the present ones to end. When `signal` aborts it ends them. */
  close(signal: AbortSignal): Promise<void> {
    this.#closing ??= new Promise<void>((resolve) => {
      this.#onDrained = resolve
    }).then(() => this.#terminate())
    const closing = this.#closing
    const terminate = (): void => this.#terminate()
    this.closeIdle()
    if (this.inUse === 0 || signal.aborted) terminate()
    signal.addEventListener('abort', terminate)
    return closing.finally(() => signal.removeEventListener('abort', terminate))
  }

  leased(): Iterable<Connection> {
    return this.#holds.keys()
  }

  async checkTwin({ idleSince }: Connection): Promise<'alive' | 'dead' | 'none'> {
    const window = this.settings.livenessCheckAfter
    const index = this.#idle.findLastIndex((other) => Math.abs(other.idleSince - idleSince) <= window)
    if (index < 0 || !this.#slots.tryTake()) return 'none'
    const [twin] = this.#idle.splice(index, 1) as [Connection]
    const isAlive = await twin.reset(livenessTimeout, this.#terminated)
    this.#shelve(twin)
    this.#freeSlot()
    return isAlive ? 'alive' : 'dead'
  }

  onClosed(connection: Connection): void {
    if (!this.#connections.delete(connection)) return
    this.#idle = this.#idle.filter((other) => other !== connection)
    this.closed++
    this.#emit('close')
  }

  onAuthorizationExpired(): void {
    for (const connection of this.#connections) connection.mustLogInAgain = true
  }

  #tokenFor({ options }: Claim): AuthToken | Promise<AuthToken> {
    return options.auth ?? this.settings.context.credentials.get()
  }

  /** A claim that comes with a token already has its slot. The others ask for one after their wait, so that it is fresh. */
  async #acquireSlowly(claim: Claim, given: AuthToken | Promise<AuthToken> | undefined): Promise<Connection> {
    const cancellation = new Cancellation()
    const cancel = (reason: Error): void => cancellation.cancel(reason)
    const subscriptions = [claim.cancellation.subscribe(cancel), this.#terminated.subscribe(cancel)]
    try {
      if (!given) await this.#waitForSlot(cancellation)
      try {
        const asked = given ?? this.#tokenFor(claim)
        const token = 'then' in asked ? await this.#waitForToken(asked, cancellation) : asked
        const connection = await this.#prepare(claim, { token, isDrivers: !claim.options.auth }, cancellation)
        if (!cancellation.reason) return this.#lease(connection, claim, Date.now())
        this.#shelve(connection)
        throw cancellation.reason
      } catch (error) {
        this.#freeSlot()
        throw error
      }
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe()
    }
  }

  #waitForSlot(cancellation: Cancellation): Promise<void> {
    const { acquireTimeout } = this.settings
    const timedOut = (): Error => {
      this.#emit('timeout')
      return poolTimeout(this.address.key, acquireTimeout, this.#slots, this.#holds.values())
    }
    const turn = within(acquireTimeout, timedOut, cancellation, (limit) => this.#slots.wait(limit))
    this.#emit('wait')
    return turn
  }

  #waitForToken(token: Promise<AuthToken>, cancellation: Cancellation): Promise<AuthToken> {
    const { acquireTimeout } = this.settings
    const timedOut = (): Error => authTimedOut(acquireTimeout)
    return within(acquireTimeout, timedOut, cancellation, (limit) => limit.race(token))
  }

  async #prepare(claim: Claim, login: Login, cancellation: Cancellation): Promise<Connection> {
    while (!cancellation.reason) {
      const connection = this.#takeIdle(login.token)
      if (!connection) return this.#open(login, cancellation)
      if (await this.#revive(connection, claim, login, cancellation)) return connection
    }
    throw cancellation.reason
  }

  #takeIdle(token: AuthToken): Connection | undefined {
    const now = Date.now()
    this.#closeIdleWhere((idle) => this.#isTooOld(idle, now))
    // With no match the index is -1, which takes the last.
    const index = this.#idle.findLastIndex((connection) => isLoggedInAs(connection, token))
    return this.#idle.splice(index, 1)[0]
  }

  /** Makes an idle connection fit for the claim, or closes it. */
  async #revive(connection: Connection, claim: Claim, login: Login, cancellation: Cancellation): Promise<boolean> {
    const { channel } = connection
    // People verify a session to check a password, which may have been changed since this connection used it.
    if (claim.verify && claim.options.auth) connection.mustLogInAgain = true
    if (!connection.capabilities.logon && !isLoggedInAs(connection, login.token)) {
      channel.close()
      return false
    }
    wake(connection)
    if (this.#needsCheck(connection, claim, Date.now())) {
      const askedAt = Date.now()
      const timeout = Math.min(livenessTimeout, this.settings.connectTimeout)
      if (!(await connection.reset(timeout, cancellation))) {
        // What silenced one has most likely silenced all that were idle then, and each check would take as long.
        if (Date.now() - askedAt >= suspectWait) this.#closeIdleWhere((idle) => idle.idleSince <= askedAt)
        return false
      }
    }
    if (isLoggedInAs(connection, login.token)) {
      adopt(connection, login)
      return connection.isOpen
    }
    try {
      await logInAgain(connection, this, login, cancellation)
      return true
    } catch (error) {
      if (error instanceof ConnectionError && error.code === 'Cypherwire.ConnectionLost') return false
      throw error
    }
  }

  async #open(login: Login, cancellation: Cancellation): Promise<Connection> {
    const dialledAt = Date.now()
    const connection = await openConnection(this, login, cancellation).catch((error) => {
      if (cancellation.reason && Date.now() - dialledAt >= suspectWait) void this.#checkForLaterCallers()
      throw error
    })
    if (connection.channel.closedBy) throw connection.channel.closedBy
    this.#connections.add(connection)
    this.opened++
    this.#emit('open')
    return connection
  }

  async #checkForLaterCallers(): Promise<void> {
    if (this.onSilent && !this.#terminated.reason && !(await this.#watchdog.serverAnswers())) this.onSilent()
  }

  #lease(connection: Connection, { purpose }: Claim, since: number): Connection {
    this.#holds.set(connection, { purpose, since })
    this.#watchdog.start()
    this.#emit('acquire')
    return connection
  }

  #shelve(connection: Connection): void {
    const { channel } = connection
    if (!connection.isOpen) return
    if (channel.isBusy || (this.#closing && this.waiting === 0)) {
      channel.close()
      return
    }
    connection.idleSince = Date.now()
    channel.setIdle(true)
    this.#idle.push(connection)
  }

  #closeIdleWhere(isUnfit: (connection: Connection) => boolean): void {
    for (const connection of this.#idle.filter(isUnfit)) connection.channel.close()
  }

  #freeSlot(): void {
    this.#slots.free()
    if (this.inUse === 0) this.#onDrained?.()
  }

  #terminate(): void {
    this.#terminated.cancel(this.#closedError())
    this.closeIdle()
    for (const connection of [...this.#connections]) connection.channel.destroy(this.#closedError())
    this.#onDrained?.()
  }

  #isTooOld(connection: Connection, now: number): boolean {
    return now - connection.openedAt > this.settings.maxLifetime
  }

  // By the wall clock, which unlike the monotonic one keeps going while the machine is suspended.
  #needsCheck(connection: Connection, claim: Claim, now: number): boolean {
    return claim.verify === true || Math.abs(now - connection.idleSince) >= this.settings.livenessCheckAfter
  }

  #emit(action: PoolEvent['action']): void {
    this.settings.context.emit({ action, address: this.address.key })
  }

  #closedError(): ConnectionError {
    const message = `The connections to ${this.address.key} were closed by the driver`
    return new ConnectionError(message, { code: 'Cypherwire.Closed', retryable: false })
  }
}

function wake(connection: Connection): void {
  connection.channel.setIdle(false)
  connection.readsWhenTaken = connection.channel.reads
}

export function poolMetrics(pools: Iterable<Pool>): PoolMetrics {
  const total = { inUse: 0, idle: 0, waiting: 0, opened: 0, closed: 0 }
  const servers: Record<string, ConnectionCounts> = {}
  for (const pool of pools) {
    for (const name of Object.keys(total) as (keyof typeof total)[]) total[name] += pool[name]
    servers[pool.address.key] = { inUse: pool.inUse, idle: pool.idle, waiting: pool.waiting }
  }
  return { ...total, servers }
}
