// One program on three wires: Bolt, the Query API and the transactional endpoint.
import { connect, cypher, type Driver, LocalDate, stringify } from 'cypherwire'

async function program(db: Driver): Promise<string> {
  const founded = new LocalDate(1048, 1, 1)
  const row = await db.write(async (tx) => {
    await tx.run(cypher`CREATE (:ExampleCity {name: 'Oslo', founded: ${founded}, serial: ${2n ** 60n}})`)
    return tx
      .run('MATCH (c:ExampleCity) WITH c, c.founded AS founded, c.serial AS serial DELETE c RETURN founded, serial')
      .single()
  })
  return stringify(row)
}

const { NEO4J_URI = 'bolt://127.0.0.1:7687', NEO4J_USERNAME = '', NEO4J_PASSWORD = '' } = process.env
const httpUrl = process.env.CYPHERWIRE_TEST_HTTP_URL ?? 'http://127.0.0.1:7474'
const auth = { username: NEO4J_USERNAME, password: NEO4J_PASSWORD }

for (const db of [
  connect(NEO4J_URI, { auth }),
  connect(httpUrl, { auth }),
  connect(httpUrl, { auth, http: { api: 'transactional' } }),
]) {
  try {
    const { protocol } = await db.verify()
    console.log(protocol.padEnd(20), await program(db))
  } finally {
    await db.close()
  }
}
