// The lock is the node of neo4j-migrations, so that the two tools keep each other out. Its lease is a second node with
// the same id: a migration's transaction holds the first for as long as it runs, and the lease must be renewed meanwhile.
import { randomUUID } from 'node:crypto'
import { ClientError, type Cypher, cypher, type ManagedTransaction, OutcomeUnknownError } from '../index.js'
import { schemaOf } from '../schema/index.js'
import { MigrationError } from './error.js'
import { pause, type Target } from './target.js'

/** The name that neo4j-migrations gives the lock of the default database. */
const defaultLockName = 'John Doe'

const uniqueName = { label: '__Neo4jMigrationsLock', properties: ['name'] }

/** Another process took the lock over, and the work at hand was rolled back. */
export class LockLost extends MigrationError {
  constructor() {
    super('The lease on the migration lock ran out, and another process took over')
  }
}

interface Holder {
  readonly id: string
  /** `null` for a lock without a lease. */
  readonly expired: boolean | null
}

/** Waits for the lock, and holds it while `work` runs. */
export async function withLock<T>(target: Target, work: (lock: Lock) => Promise<T>): Promise<T> {
  await ensureConstraint(target)
  const lock = new Lock(target)
  try {
    await lock.acquire()
    return await work(lock)
  } finally {
    await lock.release()
  }
}

export class Lock {
  readonly #id = randomUUID()
  readonly #released = new AbortController()
  #renewals: NodeJS.Timeout | undefined
  #mayBeHeld = false
  #transactions = 0n

  constructor(private readonly target: Target) {}

  async acquire(): Promise<void> {
    const { target } = this
    let waitingFor: { id: string; since: number } | undefined
    // Waiters only read, since a write would wait for the holder's transaction and keep a server thread from it.
    for (;;) {
      const [holder] = await readHolders(target)
      if (holder?.id === this.#id) break
      if (!holder) await this.#create()
      else if (holder.expired) await this.#removeExpired(holder)
      else {
        if (!waitingFor) target.report('waiting', 'Waiting for another process that is migrating')
        if (waitingFor?.id !== holder.id) waitingFor = { id: holder.id, since: performance.now() }
        if (holder.expired === null && performance.now() - waitingFor.since > target.lease) {
          throw new MigrationError(
            'The migration lock has no lease, so neo4j-migrations holds it. If that is not running, clear the lock with `cypherwire migrate repair`',
          )
        }
        await pause(target, waitingFor.since)
      }
    }
    this.#renewLater()
  }

  /**
   * Runs `work`, and then the statements that it gives, in a transaction that commits only under this lock, and only
   * once: the lock counts its transactions, so a rerun after a lost reply sees that there is nothing left to do.
   */
  async transaction(work: (tx: ManagedTransaction) => readonly Cypher[] | Promise<readonly Cypher[]>): Promise<void> {
    const number = ++this.#transactions
    const { db, call } = this.target
    await db.write(
      async (tx) => {
        const [committed] = await tx
          .run(cypher`${lockAndMatchLease(this.#id)} RETURN lock.transactions`)
          .values<number | bigint>()
          .catch((error) => Promise.reject(wasDeleted(error) ? new LockLost() : error))
        if (committed === undefined) throw new LockLost()
        if (BigInt(committed) === number) return
        const count = cypher`MATCH (lock:__Neo4jMigrationsLock {id: ${this.#id}}) SET lock.transactions = ${number}`
        await tx.batch([...(await work(tx)), count, this.#renewal])
      },
      { ...call, idempotent: true },
    )
  }

  /** Also after an abort. If it fails, the lease runs out instead. */
  async release(): Promise<void> {
    this.#released.abort()
    clearTimeout(this.#renewals)
    if (!this.#mayBeHeld) return
    const { db, call, lease } = this.target
    const options = { database: call.database, timeout: lease, idempotent: true }
    await db.write(cypher`${lockAndMatchLease(this.#id)} DELETE lock, lease`, options).catch(() => {})
  }

  async #create(): Promise<void> {
    const { db, call, name } = this.target
    const lock = { id: this.#id, name: name === 'neo4j' ? defaultLockName : name, transactions: 0n }
    const create = cypher`CREATE (:__Neo4jMigrationsLock ${lock}),
      (:__CypherwireMigrationLease {id: ${this.#id}, until: ${this.#leaseEnd}})`
    this.#mayBeHeld = true
    try {
      await db.write(create, call)
    } catch (error) {
      // The next look shows who has the lock.
      const isTaken = error instanceof ClientError && error.code.endsWith('.ConstraintValidationFailed')
      if (!isTaken && !(error instanceof OutcomeUnknownError)) throw error
    }
  }

  /** This waits for any transaction of the holder, which renews the lease as it commits. */
  async #removeExpired({ id }: Holder): Promise<void> {
    const { db, call } = this.target
    const remove = cypher`${lockAndMatchLease(id)} WHERE lease.until < datetime.realtime() DELETE lock, lease`
    await db.write(remove, { ...call, idempotent: true }).catch((error) => wasDeleted(error) || Promise.reject(error))
  }

  /** A renewal that fails does no harm: the next transaction finds out whether the lock was lost. */
  #renewLater(): void {
    const { db, call, lease } = this.target
    const { signal } = this.#released
    if (signal.aborted) return
    this.#renewals = setTimeout(async () => {
      await db.write(this.#renewal, { database: call.database, signal, idempotent: true }).catch(() => {})
      this.#renewLater()
    }, lease / 3)
  }

  get #renewal(): Cypher {
    return cypher`MATCH (lease:__CypherwireMigrationLease {id: ${this.#id}}) SET lease.until = ${this.#leaseEnd}`
  }

  get #leaseEnd(): Cypher {
    return cypher`datetime.realtime() + duration({milliseconds: ${BigInt(this.target.lease)}})`
  }
}

/** Removes a lock that has no lease, and tells whether there was one. */
export async function clearLockWithoutLease(target: Target, dryRun: boolean | undefined): Promise<boolean> {
  const ids = (await readHolders(target)).filter(({ expired }) => expired === null).map(({ id }) => id)
  if (ids.length > 0 && !dryRun) {
    const clear = cypher`MATCH (lock:__Neo4jMigrationsLock) WHERE lock.id IN ${ids}
      AND NOT EXISTS { MATCH (:__CypherwireMigrationLease {id: lock.id}) } DELETE lock`
    await target.db.write(clear, target.call)
  }
  return ids.length > 0
}

/** neo4j-migrations uses the default name for a home database of any name, so both names count. */
function readHolders({ db, call, name }: Target): Promise<Holder[]> {
  return db.read<Holder>(
    cypher`MATCH (lock:__Neo4jMigrationsLock) WHERE lock.name IN ${[defaultLockName, name]}
      OPTIONAL MATCH (lease:__CypherwireMigrationLease {id: lock.id})
      RETURN lock.id AS id, lease.until < datetime.realtime() AS expired`,
    call,
  )
}

/** The write takes the server's lock on the node, so what is read after it stays true until the commit. */
function lockAndMatchLease(id: string): Cypher {
  return cypher`MATCH (lock:__Neo4jMigrationsLock {id: ${id}}) SET lock.usedAt = datetime.realtime()
    WITH lock MATCH (lease:__CypherwireMigrationLease {id: ${id}})`
}

function wasDeleted(error: unknown): boolean {
  return error instanceof ClientError && error.code.endsWith('.EntityNotFound')
}

/** The loser of a race to make the constraint is answered before the winner has committed it, so it looks again. */
async function ensureConstraint(target: Target): Promise<void> {
  const { constraints } = schemaOf(target.db)
  const name = '__Neo4jMigrationsLock__has_unique_name'
  const started = performance.now()
  for (let attempt = 0; !(await constraints.has(uniqueName, target.call)); attempt++) {
    const isLast = attempt > 1 && performance.now() - started > target.lease
    if (attempt > 0) await pause(target, started)
    await constraints.create({ ...uniqueName, name }, target.call).catch((error) => {
      if (isLast || !/\.Schema\.|OutcomeUnknown/.test(error?.code)) throw error
    })
    if (isLast && !(await constraints.has(uniqueName, target.call))) {
      throw new MigrationError(`The constraint ${name} could not be made: an index or a constraint has that name`)
    }
  }
}
