// The history, the checkpoint and the lock are nodes beside the application's own. This keeps migrations from harming them.
import type { Cypher, ManagedTransaction } from '../index.js'
import { asStored, createBackup, dropBackup, readBackup, type StoredBackup } from './backup.js'
import { type Checkpoint, saveCheckpoint } from './checkpoint.js'
import { MigrationError } from './error.js'
import { copyHistory, restoreHistory } from './history-copy.js'
import { Lock, LockLost } from './lock.js'
import { ensureLockConstraint } from './lock-constraint.js'
import type { Target } from './target.js'

/** Waits for the lock, and holds it while `work` runs. What a step that was cut off has damaged is put back first. */
export async function withLock<T>(target: Target, work: (lock: Lock) => Promise<T>): Promise<T> {
  await ensureLockConstraint(target)
  const lock = new Lock(target)
  try {
    const backup = await lock.acquire()
    if (backup) await restore(lock, backup)
    return await work(lock)
  } finally {
    await lock.release()
  }
}

/** Runs statements in the lock's transaction, and gives those that undo what they did to the history and the lock. */
export async function undoingDamage(tx: ManagedTransaction, lock: Lock, work: () => Promise<void>): Promise<Cypher[]> {
  const history = await copyHistory(tx)
  await work()
  const restoring = await restoreHistory(tx, history)
  if (!restoring)
    throw new MigrationError('It gives other nodes the label __Neo4jMigration, which is for the history alone')
  return [...(await lock.repairs(tx)), ...restoring]
}

/** Before a step that commits by itself. From here on nobody starts a migration, until the backup is discarded. */
export async function takeBackup(target: Target, lock: Lock, checkpoint: Checkpoint): Promise<StoredBackup> {
  const history = await target.db.read(copyHistory, target.call)
  const backup = asStored({ holder: lock.id, lease: target.lease, checkpoint, history })
  await lock.changeSchema(createBackup(backup), true)
  lock.recreatesLease = true
  return backup
}

/** After that step: puts back the lock, the history and the checkpoint. */
export async function recover(target: Target, lock: Lock, backup: StoredBackup): Promise<void> {
  const { db, call } = target
  lock.recreatesLease = false
  // A lock that the step deleted looks like one that was taken over. Whoever takes over and goes on discards the backup.
  const checkBackup = async (): Promise<void> => {
    if ((await readBackup(target))?.holder !== lock.id) throw new LockLost()
  }
  const repairs = await db.read((tx) => lock.repairs(tx), call)
  if (repairs.length > 0) {
    await checkBackup()
    await db.batch(repairs, { ...call, idempotent: true })
    // The process may have been paused since the first look.
    await checkBackup()
  }
  await restore(lock, backup)
}

/** Once the step is known to have ended, and so can do no more harm. */
export async function discardBackup(lock: Lock, backup: StoredBackup | undefined): Promise<void> {
  if (backup) await lock.changeSchema(dropBackup(backup), true)
}

/** A history that cannot be put back stays, and is refused when it is read unless it is a sound chain. */
function restore(lock: Lock, { history, checkpoint }: StoredBackup): Promise<void> {
  return lock.transaction(async (tx) => [...((await restoreHistory(tx, history)) ?? []), saveCheckpoint(checkpoint)])
}
