import type { Driver } from 'cypherwire'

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

export function wipeDatabase(login: Login): Promise<void> {
  return withDriver(login, async (db) => {
    const { cypher } = await import('cypherwire')
    for (const { name } of await db.run('SHOW CONSTRAINTS YIELD name')) {
      await db.run(cypher`DROP CONSTRAINT ${cypher.name(String(name))} IF EXISTS`)
    }
    for (const { name } of await db.run("SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP'")) {
      await db.run(cypher`DROP INDEX ${cypher.name(String(name))} IF EXISTS`)
    }
    await db.run('MATCH (n) CALL { WITH n DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS')
  })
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
