// A program written for neo4j-driver. With the alias of docs/migrating.md, even its import can stay 'neo4j-driver'.
import neo4j, { type Integer, type Node } from 'cypherwire/compat'

type Person = Node<Integer, { name: string; born: Integer }>

const { NEO4J_URI = 'neo4j://localhost', NEO4J_USERNAME = '', NEO4J_PASSWORD = '' } = process.env
const driver = neo4j.driver(NEO4J_URI, neo4j.auth.basic(NEO4J_USERNAME, NEO4J_PASSWORD))
const session = driver.session({ bookmarkManager: driver.executeQueryBookmarkManager })

try {
  const people = [
    { name: 'Ada', born: neo4j.int(1815) },
    { name: 'Alan', born: neo4j.int(1912) },
  ]
  const { summary } = await session.executeWrite((tx) =>
    tx.run('UNWIND $people AS person CREATE (p:DropInPerson) SET p = person', { people }),
  )
  console.log(`Created ${summary.counters.updates().nodesCreated} people`)

  for await (const record of session.run<{ p: Person }>('MATCH (p:DropInPerson) RETURN p ORDER BY p.born')) {
    const { name, born } = record.get('p').properties
    console.log(`${name} was born in ${born.toNumber()}`)
  }

  await driver.executeQuery('MATCH (p:DropInPerson) DELETE p')
} finally {
  await session.close()
  await driver.close()
}
