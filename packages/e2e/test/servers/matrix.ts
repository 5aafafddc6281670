import { type ConformanceTarget, startArcadeDB, startNeo4j } from '@cypherwire/testing'

export interface RealServer {
  readonly boltUrl: string
  readonly httpUrl: string
  readonly username: string
  readonly password: string
  wipe?(): Promise<void>
  stop(): Promise<void>
}

export interface Entry {
  readonly name: string
  readonly dialectName: string
  readonly protocolVersion: string
  /** Whether `npm test` has it too. `npm run test:servers` has all. */
  readonly isEveryday: boolean
  readonly limits: NonNullable<ConformanceTarget['limits']>
  start(): Promise<RealServer>
}

const beforeBolt5 = {
  vectorsAndUuids: 'vectors came with Bolt 6',
  gqlStatuses: 'GQL statuses came with Bolt 5.6',
  notificationFilter: 'notification filters came with Bolt 5.2',
  repeatedHours: 'before Bolt 5 a datetime is sent by its wall clock',
}

const before44 = {
  ...beforeBolt5,
  showTransactions: 'SHOW TRANSACTIONS came with Neo4j 4.4, and the procedure before it needs Enterprise',
  callInTransactions: 'CALL {} IN TRANSACTIONS came with Neo4j 4.4',
  compositeKeys: 'uniqueness over several properties came with Neo4j 4.4',
}

const before43 = {
  ...before44,
  utcDateTimes: 'the utc patch came with Neo4j 4.3',
  escapedNames: 'it does not decode \\u in a quoted name',
}

function neo4j(version: string, protocolVersion: string, limits: Entry['limits']): Entry {
  // A launcher passes over CYPHERWIRE_TEST_URL, which names another version.
  const start = () => startNeo4j({ version, launcher: 'jars', timeout: 480_000 })
  return {
    name: `Neo4j ${version}`,
    dialectName: 'neo4j',
    protocolVersion,
    isEveryday: version === '4.0.12',
    limits,
    start,
  }
}

export const matrix: readonly Entry[] = [
  neo4j('3.5.35', '3.0', {
    ...before43,
    databases: 'Bolt 3 has no databases',
    oldStyleParameters: 'it still takes {name} for a parameter',
  }),
  neo4j('4.0.12', '4.0', before43),
  neo4j('4.3.23', '4.3', before44),
  {
    name: 'ArcadeDB',
    dialectName: 'arcadedb',
    protocolVersion: '5.4',
    isEveryday: true,
    start: () => startArcadeDB({ databases: ['graph', 'other'] }),
    limits: {
      vectorsAndUuids: 'it speaks Bolt 5.4, and vectors came with 6',
      gqlStatuses: 'it speaks Bolt 5.4, and GQL statuses came with 5.6',
      escapedNames: 'it does not decode \\u in a quoted name',
      locks: 'a write never waits: it clashes with another at commit',
      emptyResultColumns: 'it takes the columns from the first row',
      databaseInSummary: 'it does not say which database it used',
      plans: 'its plan is one text',
      notifications: 'it sends no notifications',
      metadata: 'it keeps no metadata',
      bookmarks: 'it gives no bookmark in auto-commit, and waits for none',
      deferredDeleteCheck: 'it refuses the delete at once, with a general error',
      oldStyleParameters: 'its syntax errors do not quote the query',
    },
  },
]
