// The lock is the node of neo4j-migrations, so that the two tools keep each other out. Its lease is a second node with
// the same id: a migration's transaction holds the first for as long as it runs, and the lease must be renewed meanwhile.
import { randomUUID } from 'node:crypto'
import {
  ClientError,
  type Cypher,
  cypher,
  type Executor,
  type ManagedTransaction,
  OutcomeUnknownError,
} from '../index.js'
import { readBackup, type StoredBackup } from './backup.js'
import { MigrationError } from './error.js'
import { pause, type Target } from './target.js'

/** The name that neo4j-migrations gives the lock when it is told no database, or `neo4j`. */
const defaultLockName = 'John Doe'

/** The work at hand was rolled back, or cannot be recorded. */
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

// Only our locks count their transactions. One with no name is ours after a migration has replaced its properties.
const matchOurLocks = cypher`MATCH (lock:__Neo4jMigrationsLock) WHERE (lock.transactions IS NOT NULL OR lock.name IS NULL)`

export class Lock {
  readonly id = randomUUID()
  /** While a step that commits by itself runs, the lease is made again if the step deletes it. */
  recreatesLease = false
  readonly #released = new AbortController()
  #renewals: NodeJS.Timeout | undefined
  #mayBeHeld = false
  #transactions = 0n

  constructor(private readonly target: Target) {}

  /** Gives the backup that an earlier holder left, if it stopped in a step that commits by itself. */
  async acquire(): Promise<StoredBackup | undefined> {
    const { target } = this
    let waitingFor: { id: string; since: number } | undefined
    /** Pauses, and gives for how long `id` has been in the way. */
    const waitFor = async (id: string): Promise<number> => {
      if (!waitingFor) target.report('waiting', 'Waiting for another process that is migrating')
      if (waitingFor?.id !== id) waitingFor = { id, since: performance.now() }
      const waited = performance.now() - waitingFor.since
      await pause(target, waitingFor.since)
      return waited
    }
    let abandoned: string | undefined
    // Waiters only read, since a write would wait for the holder's transaction and keep a server thread from it.
    for (;;) {
      // The backup is read first: while there is one, a missing lock may have been deleted by the running step.
      const backup = await readBackup(target)
      if (backup && backup.holder !== abandoned) {
        const expired = await hasExpired(target, backup.holder)
        if (expired === false) await waitFor(backup.holder)
        else if (expired || (await waitFor('a deleted lease')) > backup.lease) {
          await this.#removeDamaged()
          abandoned = backup.holder
        }
        continue
      }
      const [holder] = await readHolders(target)
      if (holder?.id === this.id) {
        this.#renewLater()
        return backup
      }
      if (!holder) await this.#create()
      else if (holder.expired) await this.#removeExpired(holder)
      else if ((await waitFor(holder.id)) > target.lease && holder.expired === null) {
        throw new MigrationError(
          'The migration lock has no lease, so neo4j-migrations holds it. If that is not running, clear the lock with `cypherwire migrate repair`',
        )
      }
    }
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
        const [isCommitted] = await tx
          .run(cypher`${lockAndMatchLease(this.id)} WITH lock, coalesce(lock.transactions = ${number}, false) AS isCommitted
            SET lock.transactions = ${number} RETURN isCommitted`)
          .values<boolean>()
          .catch((error) => Promise.reject(wasDeleted(error) ? new LockLost() : error))
        if (isCommitted === undefined) throw new LockLost()
        if (!isCommitted) await tx.batch([...(await work(tx)), this.#renewal])
      },
      { ...call, idempotent: true },
    )
  }

  /**
   * Runs a schema command that commits only under this lock. Its transaction may read, but not write, so it looks at the
   * lock last: by then it holds the server's schema lock, for which a successor that repeats the command has to wait.
   */
  async changeSchema(text: string, idempotent = false): Promise<void> {
    const { db, call } = this.target
    const isHeld = cypher`MATCH (lock:__Neo4jMigrationsLock {id: ${this.id}}) RETURN count(lock) > 0`
    await db.write(
      async (tx) => {
        await tx.run({ text }).consume()
        if (!(await tx.run(isHeld).value())) throw new LockLost()
      },
      { ...call, idempotent },
    )
  }

  /** The statements that make the lock and its lease again, if a migration has touched them. */
  async repairs(tx: Executor): Promise<Cypher[]> {
    const isBare = cypher`size(labels(n)) = 1 AND NOT (n)--()`
    const intact = await tx.run(cypher`
      UNWIND ${this.#nodes} AS wanted MATCH (n:__Neo4jMigrationsLock {id: wanted.id, name: wanted.name})
      WHERE n.transactions = wanted.transactions AND size(keys(n)) <= 4 AND ${isBare} RETURN true AS found
      UNION ALL MATCH (n:__CypherwireMigrationLease {id: ${this.id}})
      WHERE size(keys(n)) = 2 AND ${isBare} RETURN true AS found`)
    if (intact.length === this.#nodes.length + 1) return []
    return [
      cypher`${matchOurLocks} DETACH DELETE lock`,
      cypher`MATCH (lease:__CypherwireMigrationLease) DETACH DELETE lease`,
      this.#creation,
    ]
  }

  /** Also after an abort. If it fails, the lease runs out instead. */
  async release(): Promise<void> {
    this.#released.abort()
    clearTimeout(this.#renewals)
    if (!this.#mayBeHeld) return
    const { db, call, lease } = this.target
    const options = { database: call.database, timeout: lease, idempotent: true }
    await db.write(cypher`${lockAndMatchLease(this.id)} ${remove(this.id)}`, options).catch(() => {})
  }

  async #create(): Promise<void> {
    this.#mayBeHeld = true
    try {
      await this.target.db.write(this.#creation, this.target.call)
    } catch (error) {
      // The next look shows who has the lock.
      const isTaken = error instanceof ClientError && error.code.endsWith('.ConstraintValidationFailed')
      if (!isTaken && !(error instanceof OutcomeUnknownError)) throw error
    }
  }

  /** This waits for any transaction of the holder, which renews the lease as it commits. */
  #removeExpired({ id }: Holder): Promise<void> {
    return this.#remove([cypher`${lockAndMatchLease(id)} WHERE lease.until < datetime.realtime() ${remove(id)}`])
  }

  /** What a step has left of a lock and its lease, where the two no longer belong together. */
  #removeDamaged(): Promise<void> {
    return this.#remove([
      cypher`${matchOurLocks} AND NOT EXISTS { MATCH (lease:__CypherwireMigrationLease)
        WHERE lock.id STARTS WITH lease.id AND lease.until <= datetime.realtime() + duration('P1D') } DETACH DELETE lock`,
      cypher`MATCH (lease:__CypherwireMigrationLease)
        WHERE NOT EXISTS { MATCH (:__Neo4jMigrationsLock {id: lease.id}) } DETACH DELETE lease`,
    ])
  }

  async #remove(statements: readonly Cypher[]): Promise<void> {
    const { db, call } = this.target
    await db
      .batch(statements, { ...call, idempotent: true })
      .catch((error) => wasDeleted(error) || Promise.reject(error))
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

  /** neo4j-migrations may know this database by its name or as the home database, so the lock takes both names. */
  get #nodes(): { id: string; name: string; transactions: bigint }[] {
    const { id, target } = this
    const transactions = this.#transactions
    if (target.name === 'neo4j') return [{ id, name: defaultLockName, transactions }]
    return [
      { id, name: target.name, transactions },
      { id: `${id}/home`, name: defaultLockName, transactions: 0n },
    ]
  }

  get #creation(): Cypher {
    return cypher`CREATE (:__CypherwireMigrationLease {id: ${this.id}, until: ${this.#leaseEnd}})
      FOREACH (lock IN ${this.#nodes} |
        CREATE (:__Neo4jMigrationsLock {id: lock.id, name: lock.name, transactions: lock.transactions, usedAt: datetime()}))`
  }

  get #renewal(): Cypher {
    const find = this.recreatesLease ? cypher`MERGE` : cypher`MATCH`
    return cypher`${find} (lease:__CypherwireMigrationLease {id: ${this.id}}) SET lease.until = ${this.#leaseEnd}`
  }

  get #leaseEnd(): Cypher {
    return cypher`datetime.realtime() + duration({milliseconds: ${BigInt(this.target.lease)}})`
  }
}

/** Removes a lock that has no lease, and tells whether there was one. */
export async function clearLockWithoutLease(target: Target, dryRun: boolean | undefined): Promise<boolean> {
  const ids = (await readHolders(target)).filter(({ expired }) => expired === null).map(({ id }) => id)
  if (ids.length > 0 && !dryRun) {
    const clear = cypher`MATCH (lock:__Neo4jMigrationsLock) WHERE ${holderId} IN ${ids}
      AND NOT EXISTS { MATCH (lease:__CypherwireMigrationLease) WHERE lease.id = ${holderId} } DETACH DELETE lock`
    await target.db.write(clear, target.call)
  }
  return ids.length > 0
}

/** The same for both nodes of a lock that has two names. */
const holderId = cypher`split(coalesce(toStringOrNull(lock.id), ''), '/')[0]`

function readHolders({ db, call, name }: Target): Promise<Holder[]> {
  return db.read<Holder>(
    cypher`MATCH (lock:__Neo4jMigrationsLock) WHERE lock.name IN ${[defaultLockName, name]}
      WITH ${holderId} AS id OPTIONAL MATCH (lease:__CypherwireMigrationLease {id: id})
      RETURN id, lease.until < datetime.realtime() AS expired`,
    call,
  )
}

/** `null` if there is no such lease. */
async function hasExpired({ db, call }: Target, id: string): Promise<boolean | null> {
  const query = cypher`MATCH (lease:__CypherwireMigrationLease {id: ${id}}) RETURN lease.until < datetime.realtime()`
  return (await db.read(query, call).values<boolean | null>())[0] ?? null
}

/** The write takes the server's lock on the node, so what is read after it stays true until the commit. */
function lockAndMatchLease(id: string): Cypher {
  return cypher`MATCH (lock:__Neo4jMigrationsLock {id: ${id}}) SET lock.usedAt = datetime.realtime()
    WITH lock MATCH (lease:__CypherwireMigrationLease {id: ${id}})`
}

function remove(id: string): Cypher {
  return cypher`OPTIONAL MATCH (twin:__Neo4jMigrationsLock {id: ${`${id}/home`}}) DETACH DELETE lock, twin, lease`
}

function wasDeleted(error: unknown): boolean {
  return error instanceof ClientError && error.code.endsWith('.EntityNotFound')
}
