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
  return withDriver(login, async (db) => {
    const { constraints, indexes } = (await import('cypherwire/schema')).schemaOf(db)
    for (const constraint of await constraints.list()) await constraints.drop(referenceTo<ConstraintType>(constraint))
    for (const index of await indexes.list())
      if (index.type !== 'lookup') await indexes.drop(referenceTo<IndexType>(index))
    const deleteSome = 'MATCH (n) WITH n LIMIT 10000 DETACH DELETE n RETURN count(*)'
    while ((await db.write(deleteSome).value()) !== 0);
  })
}

/** Neo4j 3.5 keeps no names, so there an index or a constraint is known by what it is on. */
function referenceTo<Type>({ name, type, labelsOrTypes, properties }: Index | Constraint) {
  return name ?? { type: type as Type, label: labelsOrTypes, properties }
}

async function withDriver<T>({ boltUrl, username, password }: Login, work: (db: Driver) => Promise<T>): Promise<T> {
  const { connect } = await import('cypherwire')
  const db = connect(boltUrl, { auth: { username, password } })
  try {
    return await work(db)
  } finally {
    await db.close()
  }
}
