// What a restore keeps in its database until it ends. A later release must be able to finish it, so these names are fixed.
import { randomUUID } from 'node:crypto'
import { AlreadyAppliedError, cypher, type Driver, type Executor, type Queryable } from '../index.js'
import { schemaOf } from '../schema/index.js'
import { refusal } from './graph.js'
import type { CallOptions } from './options.js'

/** On every node that has been restored so far, with its id in the dump, by which relationships find it. */
export const restoredLabel = '__CypherwireRestored'
export const idKey = '__cypherwireId'
export const idIndex = '__cypherwire_restored'

/** The `once` key that holds the state. Those of the two loads start with it. */
export const stateKey = '__cypherwire_restore'

const onceKey = { label: 'CypherwireOnce', properties: ['key'] }
const matchState = cypher`MATCH (state:CypherwireOnce {key: ${stateKey}})`
const deleteLoadKeys = cypher`MATCH (key:CypherwireOnce) WHERE key.key STARTS WITH ${`${stateKey}/`} DELETE key`

export const howToUndo = `MATCH (n:${restoredLabel}) CALL { WITH n REMOVE n:${restoredLabel} WITH n WHERE n.${idKey} IS NOT NULL DETACH DELETE n } IN TRANSACTIONS`

export interface Unfinished {
  /** Tells this restore from a later one of the same dump. */
  readonly run: string
  readonly checksum: string
  /** All is stored and counted, and only the helpers are left to remove. */
  readonly isLoaded: boolean
  /** The database had it, or the dump has. */
  readonly keepsOnceConstraint: boolean
}

export async function readUnfinished(db: Queryable, call: CallOptions): Promise<Unfinished | undefined> {
  const query = cypher`${matchState} RETURN state {.run, .checksum, .isLoaded, .keepsOnceConstraint}`
  return (await db.read(query, call).values<Unfinished>())[0]
}

/** Records that a restore has begun, unless another process is first. The state has the helpers, so an undo deletes it. */
export async function begin(
  db: Driver,
  checksum: string,
  hasOnceConstraint: boolean,
  call: CallOptions,
): Promise<Unfinished | undefined> {
  const keepsOnceConstraint = hasOnceConstraint || (await schemaOf(db).constraints.has(onceKey, call))
  const state: Unfinished = { run: randomUUID(), checksum, isLoaded: false, keepsOnceConstraint }
  const record = cypher`${matchState} SET state:${cypher.name(restoredLabel)}, state += ${{ ...state, [idKey]: true }}`
  // A restore that was undone by hand has left its keys.
  await db.batch([record, deleteLoadKeys], { ...call, once: stateKey }).catch((error) => {
    if (!(error instanceof AlreadyAppliedError)) throw error
  })
  return readUnfinished(db, call)
}

/** For each batch. Once another process has finished and deleted the keys, every row would look new. */
export async function checkStillLoading(tx: Executor, { run }: Unfinished): Promise<void> {
  const [isLoading] = await tx.run(cypher`${matchState} RETURN state.run = ${run} AND NOT state.isLoaded`).values()
  if (!isLoading) throw refusal('Another process has finished or undone this restore')
}

export async function markLoaded(db: Driver, { run }: Unfinished, call: CallOptions): Promise<void> {
  await db.write(cypher`${matchState} WHERE state.run = ${run} SET state.isLoaded = true`, {
    ...call,
    idempotent: true,
  })
}

const nodesPerCleaning = 20_000n

/** Every step may be repeated, and the state goes last. */
export async function removeHelpers(
  db: Driver,
  { run, keepsOnceConstraint }: Unfinished,
  call: CallOptions,
  onCleaned?: (nodes: number) => void,
): Promise<void> {
  const options = { ...call, idempotent: true }
  const [label, key] = [cypher.name(restoredLabel), cypher.name(idKey)]
  const { indexes, constraints } = schemaOf(db)
  await indexes.drop(idIndex, call)
  const clean = cypher`${matchState} WHERE state.run = ${run}
    MATCH (n:${label}) WHERE n <> state WITH n LIMIT ${nodesPerCleaning} REMOVE n:${label}, n.${key} RETURN count(*)`
  for (let done = 0, count = 1; count > 0; ) {
    count = Number(await db.write(clean, options).value())
    done += count
    onCleaned?.(done)
  }
  await db.batch([deleteLoadKeys, cypher`${matchState} WHERE state.run = ${run} DELETE state`], options)
  if (keepsOnceConstraint) return
  // A service may have begun to rely on it meanwhile.
  const isInUse = await db.read(cypher`MATCH (key:CypherwireOnce) RETURN count(key) > 0`, call).value()
  if (!isInUse) await constraints.drop(onceKey, call)
}
