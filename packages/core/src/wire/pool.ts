import type { ConnectionCounts, PoolEvent, PoolMetrics } from '../api/events.js'
import { timing } from '../options/timing.js'
import { Cancellation } from './cancellation.js'
import { clock } from './clock.js'
import { connectTimedOut, poolClosed } from './connection-errors.js'
import { type Link, LinkedList } from './linked-list.js'
import { Liveness, type Watch, type WatchedConnection, type WatchedServer } from './liveness.js'
import type { WireSettings } from './settings.js'
import { type Hold, poolTimeout, Slots } from './slots.js'
import { Condition, within } from './waiting.js'

/** What a wire supplies for each of its connections. */
export interface PoolConnection extends WatchedConnection {
  readonly isOpen: boolean
  /** Has the server answer on it. Absent where there is no socket that could have died. */
  readonly check: ((cancellation: Cancellation) => Promise<unknown>) | undefined
  /** An idle connection does not keep the process alive. */
  setIdle?(idle: boolean): void
  /** Closes it, with `error` for any work that is still on it. */
  close(error?: Error): void
}

/** What one caller needs of a connection. */
export interface Need<C> {
  /** The new connection must call `onClosed` when it closes, for whatever reason. */
  open(cancellation: Cancellation, onClosed: (connection: C) => void): Promise<C>
  /** Picks among the idle connections. If none is preferred, any is taken. */
  readonly prefers?: ((connection: C) => boolean) | undefined
  /** A connection that is not new must pass a check, however recently it was used. */
  readonly mustCheck?: boolean | undefined
  /** Takes the place of the connection's own `check`, where the check is made for this caller. */
  check?(connection: C, cancellation: Cancellation): Promise<unknown>
}

/** The right to one connection at a time, from `lease` until `release`. */
export interface Lease<C> extends Hold {
  /** Usually a query's text. The pool's timeout quotes it to those left waiting. */
  purpose: string
  connection: C | undefined
}

/** Every lease is one of these. The rest of it is the pool's own business. */
class PoolLease<C> implements Lease<C> {
  readonly since = clock.wallTime()
  readonly link: Link<PoolLease<C>>
  connection: C | undefined
  /** Absent until it has had a connection. */
  connectedAt: number | undefined

  constructor(
    public purpose: string,
    readonly askedAt: number,
    leases: LinkedList<PoolLease<C>>,
  ) {
    this.link = leases.add(this)
  }
}

interface Entry<C> {
  readonly connection: C
  readonly openedAt: number
  readonly stopExpiry: () => void
  hasExpired: boolean
  usedAt: number
  watch: Link<Watch> | undefined
  /** A check that is under way. It outlives a caller who gives up, so that the next caller gains from it. */
  check: Promise<void> | undefined
}

/** The connections to one server, on any wire: their number, their age and their checks. */
export class Pool<C extends PoolConnection> {
  /** `host:port`. */
  readonly address: string
  /** Fires when the pool has closed for good. */
  readonly terminated = new Cancellation()
  readonly liveness: Liveness
  opened = 0
  readonly #settings: WireSettings
  readonly #slots: Slots
  readonly #entries = new Map<C, Entry<C>>()
  /** The most recently used comes last, and is taken first: it is the likeliest to be alive. */
  #idle: Entry<C>[] = []
  readonly #leases = new LinkedList<PoolLease<C>>()
  readonly #drained = new Condition()
  #opening = 0
  #isClosing = false

  constructor(address: string, settings: WireSettings, greet: WatchedServer['greet']) {
    const { terminated } = this
    this.address = address
    this.#settings = settings
    this.#slots = new Slots(settings.maxSize)
    this.liveness = new Liveness({ address, terminated, greet, connections: () => this.connections() }, settings)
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

  get closed(): number {
    return this.opened - this.#entries.size
  }

  connections(): Iterable<C> {
    return this.#entries.keys()
  }

  /** Leases are given in the order in which they were asked for. It is no promise when one is free. */
  lease(purpose: string, cancellation: Cancellation): Lease<C> | Promise<Lease<C>> {
    if (this.#isClosing) throw poolClosed(this.address)
    cancellation.throwIfCancelled()
    if (!this.#slots.tryTake()) return this.#waitForLease(purpose, cancellation)
    return new PoolLease(purpose, clock.now(), this.#leases)
  }

  /** The fast path of `connect`: gives the lease the most recently used connection, if that fits and needs no check. */
  connectAtOnce(lease: Lease<C>, fits: (connection: C) => boolean): C | undefined {
    const entry = this.#idle.at(-1)
    const now = clock.wallTime()
    if (!entry || this.#isTooOld(entry, now) || this.#needsCheck(entry, now) || !fits(entry.connection))
      return undefined
    this.#idle.pop()
    this.#attach(lease, entry.connection)
    return this.#handOver(lease, entry.connection)
  }

  /** Gives the lease a live connection: the one that it has, an idle one, or a new one. */
  async connect(lease: Lease<C>, need: Need<C>, cancellation: Cancellation): Promise<C> {
    for (;;) {
      cancellation.throwIfCancelled()
      this.terminated.throwIfCancelled()
      const held = lease.connection
      // An abandoned lease keeps a connection that the pool has forgotten.
      if (held?.isOpen && !this.#entries.has(held)) return held
      const entry = (held && this.#entries.get(held)) ?? this.#takeIdle(need)
      const connection = entry?.connection ?? (await this.#open(need, cancellation))
      this.#attach(lease, connection)
      if (!entry) return this.#handOver(lease, connection)
      if (need.mustCheck || this.#needsCheck(entry, clock.wallTime())) await cancellation.race(this.#check(entry, need))
      if (connection.isOpen) return this.#handOver(lease, connection)
      this.#close(connection)
    }
  }

  /** Notes that the server has just answered on a connection, which spares it the next check. */
  touch(connection: C): void {
    const entry = this.#entries.get(connection)
    if (entry) entry.usedAt = clock.wallTime()
  }

  release(lease: Lease<C>): void {
    const { connection } = lease
    lease.connection = undefined
    if (connection) this.#putBack(connection)
    this.#end(lease)
  }

  /** Frees a lease's place though its request goes on. `release` must follow, and then closes the connection. */
  abandon(lease: Lease<C>): void {
    if (lease.connection) this.#forget(lease.connection)
    this.#end(lease)
  }

  /** Closes every connection that is open now, each as soon as it is idle. */
  expireAll(): void {
    for (const entry of this.#entries.values()) entry.hasExpired = true
    this.closeIdle()
  }

  closeIdle(): void {
    for (const { connection } of this.#idle.splice(0)) this.#close(connection)
  }

  /** Gives no new leases, and waits for the present ones to end, or for `terminate`. */
  async drain(): Promise<void> {
    this.#isClosing = true
    this.closeIdle()
    while (this.inUse > 0 && !this.terminated.isCancelled) await this.#drained.wait()
  }

  /** Ends every wait, and every connection. */
  terminate(): void {
    this.#isClosing = true
    this.terminated.cancel(poolClosed(this.address))
    for (const connection of [...this.#entries.keys()]) this.#close(connection, poolClosed(this.address))
    this.#drained.notify()
  }

  async #waitForLease(purpose: string, cancellation: Cancellation): Promise<Lease<C>> {
    const { acquireTimeout } = this.#settings
    const askedAt = clock.now()
    const timedOut = (): Error => {
      this.#emit('timeout')
      const holds = this.#leases.toArray().filter(({ connectedAt }) => connectedAt !== undefined)
      return poolTimeout(this.address, acquireTimeout, this.#slots, holds)
    }
    const turn = within(acquireTimeout, timedOut, [cancellation, this.terminated], (limit) => this.#slots.wait(limit))
    this.#emit('wait')
    await turn
    return new PoolLease(purpose, askedAt, this.#leases)
  }

  #attach(lease: Lease<C>, connection: C): void {
    lease.connection = connection
    connection.setIdle?.(false)
  }

  #handOver(lease: Lease<C>, connection: C): C {
    const entry = this.#entries.get(connection)
    if (entry && connection.isOpen) {
      entry.watch?.remove()
      entry.watch = this.liveness.watch(connection)
    }
    const own = lease as PoolLease<C>
    if (own.link.isListed && own.connectedAt === undefined) {
      own.connectedAt = clock.now()
      this.#emit('acquire', own.connectedAt - own.askedAt)
    }
    return connection
  }

  #end(lease: Lease<C>): void {
    const { link, connectedAt } = lease as PoolLease<C>
    if (!link.remove()) return
    this.#slots.free()
    if (this.inUse === 0) this.#drained.notify()
    if (connectedAt !== undefined) this.#emit('release', clock.now() - connectedAt)
  }

  /** A connection that is being checked is in doubt, so it is waited for only when there is no room for a new one. */
  #takeIdle({ prefers }: Need<C>): Entry<C> | undefined {
    const now = clock.wallTime()
    for (const { connection } of this.#idle.filter((entry) => this.#isTooOld(entry, now))) this.#close(connection)
    const hasRoom = this.#entries.size + this.#opening < this.#settings.maxSize
    const entry =
      this.#idle.findLast(({ connection, check }) => !check && (prefers?.(connection) ?? true)) ??
      this.#idle.findLast(({ check }) => !check) ??
      (hasRoom ? undefined : this.#idle.at(-1))
    if (entry) this.#idle.splice(this.#idle.lastIndexOf(entry), 1)
    return entry
  }

  async #open(need: Need<C>, cancellation: Cancellation): Promise<C> {
    const { connectTimeout, maxLifetime } = this.#settings
    const timedOut = (): Error => connectTimedOut(this.address, connectTimeout)
    const startedAt = clock.now()
    this.#opening++
    const connection = await within(connectTimeout, timedOut, [cancellation, this.terminated], (limit) =>
      need.open(limit, (closed) => this.#forget(closed)),
    ).finally(() => this.#opening--)
    if (this.terminated.isCancelled) connection.close(this.terminated.reason)
    // Its user finds out why it has closed.
    if (!connection.isOpen) return connection

    // A driver that is dropped unclosed, as by hot reloading, must not hold its sockets for good.
    const expire = (): void => {
      entry.hasExpired = true
      if (this.#idle.includes(entry)) this.#close(connection)
    }
    const now = clock.wallTime()
    const stopExpiry = clock.after(maxLifetime, expire, 'background')
    const entry: Entry<C> = {
      connection,
      openedAt: now,
      stopExpiry,
      hasExpired: false,
      usedAt: now,
      watch: undefined,
      check: undefined,
    }
    this.#entries.set(connection, entry)
    this.opened++
    this.#emit('open', clock.now() - startedAt)
    return connection
  }

  /** Never rejects. A connection that fails is closed. */
  #check(entry: Entry<C>, need?: Need<C>): Promise<void> {
    const { connection } = entry
    if (entry.check || !connection.check || !connection.isOpen) return entry.check ?? Promise.resolve()
    const timeout = Math.min(timing.checkTimeout, this.#settings.connectTimeout)
    const check = need?.check?.bind(need, connection) ?? connection.check
    const askedAt = clock.wallTime()
    const passed = (): void => {
      entry.check = undefined
      entry.usedAt = clock.wallTime()
    }
    const failed = (): void => {
      this.#close(connection)
      // What ended one may have ended all that were idle then. Checking them together takes the time of one check.
      for (const other of this.#idle.filter(({ usedAt }) => usedAt <= askedAt)) void this.#check(other)
    }
    const timedOut = (): Error => connectTimedOut(this.address, timeout)
    entry.check = within(timeout, timedOut, this.terminated, check).then(passed, failed)
    return entry.check
  }

  #putBack(connection: C): void {
    const entry = this.#entries.get(connection)
    const isWanted = this.#settings.maxLifetime > 0 && !(this.#isClosing && this.waiting === 0)
    if (!entry || !isWanted || entry.hasExpired || !connection.isOpen || (connection.isWaiting && !entry.check)) {
      this.#close(connection)
      return
    }
    entry.watch?.remove()
    connection.setIdle?.(true)
    this.#idle.push(entry)
  }

  #close(connection: C, error?: Error): void {
    connection.close(error)
    this.#forget(connection)
  }

  #forget(connection: C): void {
    const entry = this.#entries.get(connection)
    if (!entry) return
    this.#entries.delete(connection)
    this.#idle = this.#idle.filter((other) => other !== entry)
    entry.watch?.remove()
    entry.stopExpiry()
    this.#emit('close')
  }

  #isTooOld({ openedAt }: Entry<C>, now: number): boolean {
    return now - openedAt > this.#settings.maxLifetime
  }

  #needsCheck({ usedAt, check }: Entry<C>, now: number): boolean {
    return check !== undefined || Math.abs(now - usedAt) >= this.#settings.livenessCheckAfter
  }

  #emit(action: PoolEvent['action'], duration?: number): void {
    this.#settings.context.emit({ action, address: this.address, duration, maxSize: this.#settings.maxSize })
  }
}

/** Adds up the counts of several pools. */
export function poolMetrics<C extends PoolConnection>(pools: Iterable<Pool<C>>): PoolMetrics {
  const total = { inUse: 0, idle: 0, waiting: 0, opened: 0, closed: 0 }
  const servers: Record<string, ConnectionCounts> = {}
  for (const pool of pools) {
    for (const name of Object.keys(total) as (keyof typeof total)[]) total[name] += pool[name]
    servers[pool.address] = { inUse: pool.inUse, idle: pool.idle, waiting: pool.waiting }
  }
  return { ...total, servers }
}
