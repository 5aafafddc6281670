import type { ServerDialect } from '../../api/dialect.js'
import { neo4j } from './neo4j.js'

/** For a server that the driver has not met. It takes Neo4j's codes at their word, and trusts nothing else. */
export const unknown: ServerDialect = {
  name: 'unknown',
  family: 'neo4j',
  recognises: () => false,

  // Another vendor's transient error may be a kill, which must not be run again.
  standardCode: ({ code = '' }) =>
    /^(?!Neo\.)\w+\.TransientError\./.test(code) ? 'Neo.DatabaseError.General.UnknownError' : undefined,
  commitRefusals: [],
  statementFailures: ['Statement.SyntaxError', 'Statement.ParameterMissing', 'Database.DatabaseNotFound'],
  violatedConstraint: neo4j.violatedConstraint,

  transactionalProcedures: ['db.labels', 'db.propertyKeys', 'db.relationshipTypes', 'db.schema.*', 'dbms.components'],
  cypherRunners: new Map(),
  batchesNeedAutoCommit: false,
  schemaCommitsByItself: true,

  commitsAfterRows: false,
  resetInterrupts: false,
  enforcesReadMode: false,
  exactQueryTypes: false,
  keepsDatabase: () => true,
  ignoredOptions: [],
  decodesEscapes: false,

  mergeLocks: false,
  // With no name, it cannot be passed over for a constraint that has taken that name.
  uniqueKey: (label, property) => ({
    create: [`CREATE CONSTRAINT IF NOT EXISTS FOR (k:${label}) REQUIRE k.${property} IS UNIQUE`],
  }),
  schema: { syntax: 'neo4j 4.4', listsTokens: false },
}
