// Starts a real Neo4j, loads a small graph, streams rows, and lets a real deadlock force a retry. Run: npm run demo

import { connect, cypher, type Driver, UsageError } from 'cypherwire'
import { type ArcadeDBServer, type Neo4jServer, startArcadeDB, startNeo4j } from 'cypherwire/testing'

const { product, server } = await startServer()
const db = connect(server.boltUrl, {
  auth: { username: server.username, password: server.password },
  retry: {
    onRetry: ({ error, attempt }) => console.log(`  attempt ${attempt} failed, and will be rerun: ${error.name}`),
  },
})
try {
  console.log(`${product} ${server.version} is at ${server.boltUrl}`)
  await load(db)
  await stream(db)
  await transferBothWays(db)
} finally {
  await db.run('MATCH (s:DemoStation) DETACH DELETE s').finally(() => db.close().then(server.stop))
}

async function startServer(): Promise<{ product: string; server: Neo4jServer | ArcadeDBServer }> {
  const isMissing = (error: unknown) => error instanceof UsageError && error.code.endsWith('Missing')
  try {
    console.log('Starting Neo4j...')
    return { product: 'Neo4j', server: await startNeo4j() }
  } catch (noNeo4j) {
    if (!isMissing(noNeo4j)) throw noNeo4j
    console.log(
      'This machine lacks the tools for Neo4j. Trying ArcadeDB, which brings its own Java and needs only pip...',
    )
    try {
      return { product: 'ArcadeDB', server: await startArcadeDB() }
    } catch (noArcadeDB) {
      if (!isMissing(noArcadeDB)) throw noArcadeDB
      console.error((noNeo4j as Error).message)
      return process.exit(1)
    }
  }
}

async function load(db: Driver): Promise<void> {
  const lines = [
    { from: 'Harbour', to: 'Market', minutes: 4 },
    { from: 'Market', to: 'Museum', minutes: 3 },
    { from: 'Museum', to: 'Airport', minutes: 18 },
    { from: 'Market', to: 'Stadium', minutes: 9 },
  ]
  const { counters } = await db
    .write(cypher`
      UNWIND ${lines} AS line
      MERGE (a:DemoStation {name: line.from}) ON CREATE SET a.bikes = 10
      MERGE (b:DemoStation {name: line.to}) ON CREATE SET b.bikes = 10
      MERGE (a)-[:LINE {minutes: line.minutes}]->(b)`)
    .consume()
  console.log(`\nLoaded ${counters.nodesCreated} stations and ${counters.relationshipsCreated} lines`)
}

async function stream(db: Driver): Promise<void> {
  console.log('\nJourneys from Harbour:')
  const journeys = db.read(cypher`
    MATCH path = (:DemoStation {name: ${'Harbour'}})-[:LINE*]->(goal)
    RETURN goal.name AS goal, reduce(sum = 0, line IN relationships(path) | sum + line.minutes) AS minutes
    ORDER BY minutes`)
  for await (const { goal, minutes } of journeys) console.log(`  ${goal}: ${minutes} minutes`)
}

async function transferBothWays(db: Driver): Promise<void> {
  console.log('\nTwo transactions lock the same stations in opposite orders:')
  const bothHoldALock = meetingOf(2)
  const transfer = (from: string, to: string, bikes: number): Promise<void> =>
    db.write(async (tx) => {
      await tx.run(cypher`MATCH (s:DemoStation {name: ${from}}) SET s.bikes = s.bikes - ${bikes}`)
      await bothHoldALock()
      await tx.run(cypher`MATCH (s:DemoStation {name: ${to}}) SET s.bikes = s.bikes + ${bikes}`)
    })
  await Promise.all([transfer('Harbour', 'Market', 3), transfer('Market', 'Harbour', 1)])

  const count = (name: string) => db.read(cypher`MATCH (s:DemoStation {name: ${name}}) RETURN s.bikes`).value()
  console.log(`  each was applied once: Harbour has ${await count('Harbour')} bikes, Market ${await count('Market')}`)
}

/** A wait that ends once this many callers have come. */
function meetingOf(callers: number): () => Promise<void> {
  let arrived = 0
  let open = (): void => {}
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  return () => {
    if (++arrived === callers) open()
    return opened
  }
}
