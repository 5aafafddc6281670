import type { ServerDialect, UniqueKeyCommands } from '../../api/dialect.js'
import type { ServerFailure } from '../../api/server-failure.js'
import { cypherRunners, transactionalProcedures } from './neo4j-procedures.js'

export const neo4j: ServerDialect = {
  name: 'neo4j',
  family: 'neo4j',
  // Other servers start their agents in the same way, for the sake of drivers that check, and then say who they are.
  recognises: ({ agent }) => /^Neo4j\/\S+$/.test(agent),

  standardCode: () => undefined,
  commitRefusals: [
    'Cluster.NotALeader',
    'Data.DataUnsupportedByStoreFormat',
    'General.ForbiddenOnReadOnlyDatabase',
    'General.MemoryPoolOutOfMemoryError',
    'General.TransactionMemoryLimit',
    'General.TransactionOutOfMemoryError',
    'General.WriteOnReadOnlyAccessDatabase',
    'Schema.ConstraintValidationFailed',
    'Schema.ConstraintViolation',
    'Security.*',
    'Statement.ConstraintVerificationFailed',
    'Transaction.ConstraintsChanged',
    'Transaction.DeadlockDetected',
    // The leader lost its term, and every member skips a transaction that was prepared under the old lease.
    'Transaction.LeaseExpired',
    'Transaction.LockAcquisitionTimeout',
    'Transaction.LockClientStopped',
    'Transaction.Outdated',
    'Transaction.Terminated',
    'Transaction.TransactionHookFailed',
    'Transaction.TransactionMarkedAsFailed',
    'Transaction.TransactionTimedOut',
    'Transaction.TransactionTimedOutClientConfiguration',
    'Transaction.TransactionValidationFailed',
  ],
  statementFailures: [
    'Database.DatabaseLimitReached',
    'Database.DatabaseNotFound',
    'Database.ExistingAliasFound',
    'Database.ExistingDatabaseFound',
    'Fabric.AccessMode',
    'General.InvalidArguments',
    'Procedure.*',
    'Request.NoThreadsAvailable',
    'Schema.*',
    'Statement.*',
    'Transaction.BookmarkTimeout',
    'Transaction.ForbiddenDueToTransactionType',
    'Transaction.InvalidBookmark',
    'Transaction.InvalidBookmarkMixture',
    'Transaction.MaximumTransactionLimitReached',
    'Transaction.TransactionStartFailed',
  ],
  violatedConstraint,
  advice,

  transactionalProcedures,
  cypherRunners,
  batchesNeedAutoCommit: true,
  schemaCommitsByItself: false,

  commitsAfterRows: true,
  resetInterrupts: true,
  enforcesReadMode: true,
  exactQueryTypes: true,
  keepsDatabase: () => false,
  ignoredOptions: [],
  decodesEscapes: true,

  mergeLocks: true,
  uniqueKey: (label, property) => ({
    find: `SHOW CONSTRAINTS YIELD labelsOrTypes, properties, type
WHERE labelsOrTypes = ['${label}'] AND properties = ['${property}'] AND (type CONTAINS 'UNIQUE' OR type CONTAINS 'KEY')`,
    create: [`CREATE CONSTRAINT cypherwire_once IF NOT EXISTS FOR (k:${label}) REQUIRE k.${property} IS UNIQUE`],
    // A constraint's index has its name. One that is being built is not waited for, since the claim's lock holds it up.
    check: `CALL db.awaitIndex('cypherwire_once', 0)`,
  }),
  schema: { syntax: 'neo4j 4.4', listsTokens: true },
}

const neo4j43: ServerDialect = {
  ...neo4j,
  recognises: ({ agent }) => /^Neo4j\/4\.3\.\S+$/.test(agent),
  uniqueKey: uniqueKeyByAssert,
  schema: { syntax: 'neo4j 4.0', listsTokens: true, missingIndexTypes: ['text', 'point', 'vector'] },
}

const neo4j40: ServerDialect = {
  ...neo4j43,
  recognises: ({ agent }) => /^Neo4j\/4\.[0-2]\.\S+$/.test(agent),
  enforcesReadMode: false,
  decodesEscapes: false,
  schema: { ...neo4j43.schema, missingIndexTypes: ['text', 'point', 'vector', 'relationship range'] },
}

const neo4j35: ServerDialect = {
  ...neo4j40,
  recognises: ({ agent }) => /^Neo4j\/3\.\S+$/.test(agent),
  schema: { ...neo4j40.schema, syntax: 'neo4j 3.5' },
}

/** The last is for every version that the others do not claim. */
export const neo4jVersions: readonly ServerDialect[] = [neo4j35, neo4j40, neo4j43, neo4j]

/** `db.indexes()` has tidier columns, but lists a constraint's index before the constraint is in force. */
function uniqueKeyByAssert(label: string, property: string): UniqueKeyCommands {
  const described = `CONSTRAINT ON [(] [^ ]+:${label} [)] ASSERT [(]?[^ ]+[.]${property}[)]? IS (UNIQUE|NODE KEY)`
  return {
    find: `CALL db.constraints() YIELD description WHERE description =~ '${described}' RETURN description`,
    create: [`CREATE CONSTRAINT ON (k:${label}) ASSERT k.${property} IS UNIQUE`],
  }
}

function violatedConstraint({ message }: ServerFailure): ReturnType<ServerDialect['violatedConstraint']> {
  // Values are dropped first: a string value may itself look like a property.
  const withoutValues = message.replace(/= '.*?'(?=, `|$)/gs, '= _')
  // The server does not escape a backtick in a name, so only the words after the label show where it ends.
  const [, label, rest] = /with (?:label|type) `(.+?)` (?:[a-z]+ )+propert(.*)/s.exec(withoutValues) ?? []
  if (label === undefined || rest === undefined) return undefined
  return { label, properties: Array.from(rest.matchAll(/`(.+?)`/g), (match) => match[1] as string) }
}

function advice({ code = '', message }: ServerFailure): string | undefined {
  if (code.endsWith('.CredentialsExpired')) return 'The password must be changed first: call changePassword().'
  if (code.endsWith('.ProcedureNotFound') && message.includes('.getRoutingTable`')) {
    return 'This server is no router: use bolt://.'
  }
  const name = code.endsWith('.SyntaxError') ? oldStyleParameter(message) : undefined
  return name && `Parameters are written $${name}, not {${name}}.`
}

/** Looks at the quoted line of a syntax error, for a `{name}` under or just before the caret. */
function oldStyleParameter(message: string): string | undefined {
  const [line = '', caretLine = ''] = message.trimEnd().split(/\r?\n/).slice(-2)
  const caret = caretLine.indexOf('^')
  for (const match of line.matchAll(/\{\s*([\p{L}\p{N}_]+)\s*\}/gu)) {
    if (caret >= match.index - 1 && caret <= match.index + match[0].length) return match[1]
  }
  return undefined
}
