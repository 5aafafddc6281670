import type { Driver } from 'cypherwire'
import type { Constraint, ConstraintType, Index, IndexType } from 'cypherwire/schema'

export interface Login {
  boltUrl: string
  username: string
  password: string
}

export function readVersion(login: Login, signal: AbortSignal | undefined): Promise<string> {
  return withDriver(login, async (db) => {
    const { agent = '' } = await db.verify({ signal })
    return /\/(\d\S*)/.exec(agent)?.[1] ?? agent
  })
}

export function hasApoc(login: Login, signal: AbortSignal | undefined): Promise<boolean> {
  return withDriver(login, async (db) => {
    try {
      await db.read('RETURN apoc.version()', {}, { signal })
      return true
    } catch (error) {
      if ((error as { code?: unknown }).code === 'Neo.ClientError.Statement.SyntaxError') return false
      throw error
    }
  })
}

export function wipeDatabase(login: Login): Promise<void> {
  return withDriver(login, wipe)
}

/** Deletes all data, constraints and indexes, token lookup indexes aside. */
export async function wipe(db: Driver): Promise<void> {
  const { constraints, indexes } = (await import('cypherwire/schema')).schemaOf(db)
  for (const constraint of await constraints.list()) await constraints.drop(referenceTo<ConstraintType>(constraint))
  for (const index of await indexes.list())
    if (index.type !== 'lookup') await indexes.drop(referenceTo<IndexType>(index))
  await deleteAllNodes(db)
}

const deleteBatch = 10_000

export async function deleteAllNodes(db: Driver): Promise<void> {
  const deleteSome = `MATCH (n) WITH n LIMIT ${deleteBatch} DETACH DELETE n RETURN count(*)`
  while (Number(await db.write(deleteSome).value()) === deleteBatch);
}

/** Neo4j 3.5 keeps no names, so there an index or a constraint is known by what it is on. */
function referenceTo<Type>({ name, type, labelsOrTypes, properties }: Index | Constraint) {
  return name ?? { type: type as Type, label: labelsOrTypes, properties }
}

/** Its driver reads integers as `bigint`, so that what it copies keeps its types. A signal closes it. */
export async function withDriver<T>(login: Login, work: (db: Driver) => Promise<T>, signal?: AbortSignal): Promise<T> {
  const { connect } = await import('cypherwire')
  const { boltUrl, username, password } = login
  signal?.throwIfAborted()
  const db = connect(boltUrl, { auth: { username, password }, integers: 'bigint' })
  const stop = (): void => void db.close({ timeout: 1 })
  signal?.addEventListener('abort', stop)
  try {
    return await work(db)
  } catch (error) {
    signal?.throwIfAborted()
    throw error
  } finally {
    signal?.removeEventListener('abort', stop)
    await db.close()
  }
}
