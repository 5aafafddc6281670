import type { CallState } from '../call-state.js'
import type { Event } from '../clock.js'
import type { Link } from '../network/link.js'
import type { World } from '../world.js'
import { Failure } from './failure.js'

const commitFailures = {
  constraint: { code: 'ClientError.Schema.ConstraintValidationFailed', isStored: false },
  deadlock: { code: 'TransientError.Transaction.DeadlockDetected', isStored: false },
  unavailable: { code: 'TransientError.General.DatabaseUnavailable', isStored: true },
  'client error': { code: 'ClientError.Transaction.TransactionNotFound', isStored: true },
}

/** What the runs of the scenario's one named load have committed. */
export class StoredLoad {
  /** Each row, as often as it was stored. */
  readonly rows: number[] = []
  /** The ledger's ranges, as JSON. */
  ranges = '[]'
  /** The fingerprint of each batch, by its key. */
  readonly batches = new Map<string, string>()
}

/** What transactions share. */
export interface Store {
  readonly world: World
  readonly calls: readonly CallState[]
  /** The id of each committed write, as often as it was stored. */
  readonly stored: string[]
  /** The token of each committed `once` key. */
  readonly keys: Map<string, string>
  readonly load: StoredLoad
  readonly open: Set<Transaction>
  hasKeyConstraint: boolean
  commits: number
}

/** A transaction in the model server, on any wire. */
export class Transaction {
  readonly database: Store
  readonly id: string
  /** The latest commit that its bookmarks cover. */
  readonly seenCommit: number
  state: 'open' | 'committing' | 'terminated' | 'ended' = 'open'
  /** Known from the first of the program's statements. */
  call: CallState | undefined
  /** The link of the latest request. */
  link: Link | undefined
  /** The parameters of the statement that is running, if one is. */
  parameters: Readonly<Record<string, unknown>> | undefined
  /** Its metadata and the URI of its first request, by which `SHOW TRANSACTIONS` finds it. */
  readonly marks: unknown[] = []
  readonly writes: string[] = []
  /** The changes of a load's batch. */
  readonly onCommit: (() => void)[] = []
  /** The `once` key that it holds the lock of. */
  lock: { readonly key: string; readonly token: string } | undefined
  holdsHotNode = false
  isWaitingForLock = false
  /** Those that wait for one of its locks. */
  readonly #waiters: (() => void)[] = []
  #interrupt: (() => void) | undefined

  constructor(database: Store, id: string, seenCommit: number) {
    this.database = database
    this.id = id
    this.seenCommit = seenCommit
  }

  checkOpen(): void {
    if (this.state !== 'open') throw new Failure('ClientError.Transaction.Terminated', 'It has been terminated')
  }

  /** Works for a time, or waits for another transaction's lock. A termination cuts either short. */
  async wait(until: number | Transaction): Promise<void> {
    const { clock } = this.database.world
    let event: Event | undefined
    this.checkOpen()
    this.isWaitingForLock = typeof until !== 'number'
    await new Promise<void>((resolve) => {
      this.#interrupt = resolve
      if (typeof until === 'number') event = clock.after(until, 'server', resolve)
      else until.#waiters.push(resolve)
    })
    this.isWaitingForLock = false
    clock.cancel(event)
    if (this.state !== 'open' && typeof until !== 'number')
      throw new Failure('ClientError.Transaction.LockClientStopped')
    this.checkOpen()
  }

  async lockHotNode(): Promise<void> {
    if (this.holdsHotNode) return
    const holder = (): Transaction | undefined => [...this.database.open].find(({ holdsHotNode }) => holdsHotNode)
    for (let other = holder(); other; other = holder()) {
      this.database.world.seen.add('the hot node is waited for')
      await this.wait(other)
    }
    this.holdsHotNode = true
  }

  /** A failure that the scenario has planned. */
  planned(code: string): Failure {
    const failure = new Failure(code)
    this.call?.failures.push(failure.code)
    return failure
  }

  /** Gives the bookmark. Nothing but a crash stops a commit that has begun. */
  async commit(): Promise<string> {
    const { call, database } = this
    this.checkOpen()
    this.state = 'committing'
    const plan = this.writes.length > 0 ? call?.plan : undefined
    const failure = plan?.commitFailure && !call?.hasTriedCommit ? commitFailures[plan.commitFailure] : undefined
    if (call && plan) call.hasTriedCommit = true
    if (plan?.commitDelay) await database.world.clock.sleep(plan.commitDelay, 'server')
    if (this.state !== 'committing') this.checkOpen()
    if (!failure || failure.isStored) this.store()
    this.#end('ended')
    if (failure) throw this.planned(failure.code)
    return `FB:${database.commits}`
  }

  store(): void {
    const { database, lock, call } = this
    if (this.writes.length === 0 && !lock) return
    database.world.trace?.(`${this.id} stores ${this.writes.join(', ')}`)
    database.stored.push(...this.writes.splice(0))
    for (const change of this.onCommit) change()
    database.commits++
    if (lock) database.keys.set(lock.key, lock.token)
    if (call) call.commitNumber = database.commits
  }

  rollBack(): void {
    if (this.state !== 'committing') this.#end('ended')
  }

  /** Stops its statement and frees its locks. It stays listed until it is rolled back. */
  terminate(): void {
    if (this.state === 'open') this.#end('terminated')
  }

  crash(): void {
    this.#end('ended')
  }

  /** The client has asked for its end. It needs a reason to do that to a statement which is running. */
  noteStop(how: string): void {
    if (this.parameters && this.state === 'open') this.#requireReason(how)
  }

  /** The client has closed its connection, for which it needs a reason between statements and during a commit too. */
  noteHangUp(): void {
    if (this.state === 'open' || this.state === 'committing') this.#requireReason('closing its socket')
  }

  #requireReason(how: string): void {
    const { call, link } = this
    const { world } = this.database
    if (!call || link?.isDamaged || link?.isAbandoned) return
    // A statement that was sent with the claim of a `once` key is stopped if the key turns out to be taken.
    const lostItsKey = call.plan.options.once && !this.lock
    if (call.isGivenUp || lostItsKey || world.clock.now >= call.abortedAt)
      world.seen.add('a running statement is stopped')
    else world.violate('no healthy work is ended', `call ${call.index} was stopped by ${how}`)
  }

  #end(state: 'terminated' | 'ended'): void {
    this.state = state
    if (state === 'ended') this.database.open.delete(this)
    for (const wake of this.#waiters.splice(0)) wake()
    this.holdsHotNode = false
    this.lock = undefined
    this.#interrupt?.()
  }
}
