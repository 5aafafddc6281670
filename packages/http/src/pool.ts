import {
  Cancellation,
  ConnectionError,
  type Hold,
  type PoolEvent,
  type PoolMetrics,
  poolTimeout,
  Slots,
  within,
} from '@cypherwire/core'
import type { Connection, Dial } from './client/connection.js'
import { driverClosed } from './failures.js'
import type { Settings } from './settings.js'

// A check that times out only costs a new connection, so it can be impatient.
const livenessTimeout = 2000
// A caller's timeout may end every check before ours does. A wait this long is then all the evidence there is.
const suspectWait = 100

interface Member {
  readonly connection: Connection
  readonly openedAt: number
  /** By the wall clock, which unlike the monotonic one keeps going while the machine is suspended. */
  lastHeard: number
}

/**
 * The right to one connection. A transaction keeps its lease between requests: if it had to queue again, those waiting
 * for its locks could fill the pool and keep its commit out.
 */
export interface Lease extends Hold {
  readonly pool: Pool
  purpose: string
  member: Member | undefined
  /** Whether the connection was last handed out on trust, being neither new nor just checked. */
  isUnproven: boolean
}

export class Pool {
  readonly settings: Settings
  /** Fires when the pool is closed for good. */
  readonly terminated = new Cancellation()
  readonly #dial: Dial
  readonly #slots: Slots
  /** The pool for errands keeps no idle connection, since it is used when those are suspect, and is not reported. */
  readonly #isMain: boolean
  readonly #leases = new Set<Lease>()
  /** The most recently used comes last, and is taken first: it is the likeliest to be alive. */
  #idle: Member[] = []
  readonly #counted = new Set<Member>()
  #opened = 0
  #isClosing = false
  #onDrained: (() => void) | undefined

  constructor(settings: Settings, dial: Dial, size: number, role: 'main' | 'errands') {
    this.settings = settings
    this.#dial = dial
    this.#slots = new Slots(size)
    this.#isMain = role === 'main'
  }

  async acquire(purpose: string, cancellation: Cancellation): Promise<Lease> {
    if (this.#isClosing) throw driverClosed(this.settings.address)
    if (cancellation.reason) throw cancellation.reason
    if (!this.#slots.tryTake()) await this.#waitForSlot(cancellation)
    const lease = { pool: this, purpose, since: Date.now(), member: undefined, isUnproven: false }
    this.#leases.add(lease)
    this.#emit('acquire')
    return lease
  }

  /** The lease's connection, or another if that one has died. */
  async connectionOf(lease: Lease, cancellation: Cancellation): Promise<Connection> {
    for (;;) {
      if (cancellation.reason) throw cancellation.reason
      const member = lease.member ?? this.#takeIdle()
      lease.member = member ?? (await this.#open(cancellation))
      const { connection, lastHeard } = lease.member
      lease.isUnproven = false
      if (!member) return connection
      if (connection.isOpen) {
        const isFresh = Math.abs(Date.now() - lastHeard) < this.settings.livenessCheckAfter
        lease.isUnproven = isFresh && connection.isSocket
        if (isFresh || !connection.isSocket) return connection
        // An answer may come with `Connection: close`.
        if ((await this.#check(member, cancellation)) && connection.isOpen) return connection
      }
      connection.close()
      lease.member = undefined
    }
  }

  release(lease: Lease): void {
    if (lease.member) this.#shelve(lease.member)
    lease.member = undefined
    this.#end(lease)
  }

  /** Frees the lease's place though its request goes on. `release` must follow, and then closes the connection. */
  writeOff(lease: Lease): void {
    if (lease.member) this.#forget(lease.member)
    this.#end(lease)
  }

  /** Whether an idle connection that was last used at about the same time as the lease's turns out to be dead. */
  async hasDeadTwin({ member }: Lease): Promise<boolean> {
    const window = this.settings.livenessCheckAfter
    if (!member || window === Number.POSITIVE_INFINITY) return false
    const index = this.#idle.findLastIndex((other) => Math.abs(other.lastHeard - member.lastHeard) <= window)
    if (index < 0 || !this.#slots.tryTake()) return false
    const [twin] = this.#idle.splice(index, 1) as [Member]
    const isAlive = await this.#check(twin, this.terminated)
    if (isAlive) this.#shelve(twin)
    this.#freeSlot()
    return !isAlive
  }

  closeIdle(): void {
    for (const { connection } of this.#idle.splice(0)) connection.close()
  }

  /** Takes no new work, and waits for the present leases to end, or for `terminate`. */
  async drain(): Promise<void> {
    this.#isClosing = true
    this.closeIdle()
    if (this.#slots.taken === 0 || this.terminated.reason) return
    await new Promise<void>((resolve) => {
      this.#onDrained = resolve
    })
  }

  terminate(): void {
    this.#isClosing = true
    this.terminated.cancel(driverClosed(this.settings.address))
    for (const { connection } of [...this.#counted]) connection.close()
    this.#onDrained?.()
  }

  metrics(): PoolMetrics {
    const counts = { inUse: this.#slots.taken, idle: this.#idle.length, waiting: this.#slots.waiting }
    const closed = this.#opened - this.#counted.size
    return { ...counts, opened: this.#opened, closed, servers: { [this.settings.address]: counts } }
  }

  #waitForSlot(cancellation: Cancellation): Promise<void> {
    const { address } = this.settings
    // An errand has its own time limit.
    const acquireTimeout = this.#isMain ? this.settings.acquireTimeout : Number.POSITIVE_INFINITY
    const timedOut = (): Error => {
      this.#emit('timeout')
      return poolTimeout(address, acquireTimeout, this.#slots, this.#leases)
    }
    const turn = this.#within(acquireTimeout, timedOut, cancellation, (limit) => this.#slots.wait(limit))
    this.#emit('wait')
    return turn
  }

  #takeIdle(): Member | undefined {
    for (let member = this.#idle.pop(); member; member = this.#idle.pop()) {
      if (Date.now() - member.openedAt <= this.settings.maxLifetime) return member
      member.connection.close()
    }
    return undefined
  }

  async #open(cancellation: Cancellation): Promise<Member> {
    const { address, connectTimeout } = this.settings
    const timedOut = (): Error =>
      new ConnectionError(`Could not connect to ${address} within ${connectTimeout} ms (connectTimeout)`, {
        code: 'Cypherwire.ConnectTimeout',
      })
    const connection = await this.#within(connectTimeout, timedOut, cancellation, this.#dial)
    const member = { connection, openedAt: Date.now(), lastHeard: Date.now() }
    connection.onClose = () => this.#forget(member)
    this.#counted.add(member)
    this.#opened++
    this.#emit('open')
    return member
  }

  /** Asks for the discovery document, which needs no login. Any answer will do. A connection that fails is closed. */
  async #check(member: Member, cancellation: Cancellation): Promise<boolean> {
    const { connectTimeout, basePath, headers } = this.settings
    const timeout = Math.min(livenessTimeout, connectTimeout)
    const askedAt = Date.now()
    const transfer = member.connection.send({
      method: 'GET',
      path: `${basePath}/`,
      headers: { ...headers, accept: 'application/json' },
    })
    try {
      await this.#within(
        timeout,
        () => new Error('No answer'),
        cancellation,
        async (limit) => {
          limit.subscribe((reason) => transfer.abort(reason))
          await transfer.head
          while (await transfer.next());
        },
      )
      member.lastHeard = Date.now()
      return true
    } catch {
      member.connection.close()
      // What silenced one has most likely silenced all that were idle then, and each check would take as long.
      if (Date.now() - askedAt >= suspectWait) {
        for (const idle of this.#idle.filter(({ lastHeard }) => lastHeard <= askedAt)) idle.connection.close()
      }
      return false
    }
  }

  /** Like `within`, but it also ends with the pool. */
  #within<T>(
    timeout: number,
    timedOut: () => Error,
    parent: Cancellation,
    work: (limit: Cancellation) => Promise<T>,
  ): Promise<T> {
    return within(timeout, timedOut, parent, (limit) => {
      const unsubscribe = this.terminated.subscribe((reason) => limit.cancel(reason))
      return work(limit).finally(unsubscribe)
    })
  }

  #shelve(member: Member): void {
    const isWanted = this.#isMain && !(this.#isClosing && this.#slots.waiting === 0)
    if (isWanted && member.connection.isOpen && this.#counted.has(member)) this.#idle.push(member)
    else member.connection.close()
  }

  #forget(member: Member): void {
    if (!this.#counted.delete(member)) return
    this.#idle = this.#idle.filter((other) => other !== member)
    this.#emit('close')
  }

  #end(lease: Lease): void {
    if (!this.#leases.delete(lease)) return
    this.#freeSlot()
    this.#emit('release')
  }

  #freeSlot(): void {
    this.#slots.free()
    if (this.#slots.taken === 0) this.#onDrained?.()
  }

  #emit(action: PoolEvent['action']): void {
    if (this.#isMain) this.settings.context.emit({ action, address: this.settings.address })
  }
}
