import type { ServerDialect } from '../../api/dialect.js'
import { OffsetTime } from '../../values/offset-time.js'
import { codeByMessage } from './by-message.js'

// Memgraph has one code for each class of failure, and versions disagree about the class, so the text decides. A
// message may quote the user's query, so each pattern is tied to its start.
const failures = [
  [/^Replication Exception|^At least one \w+ replica/, 'Neo.DatabaseError.Transaction.TransactionCommitFailed'],
  [/^Transaction was asked to abort because of database shutdown/, 'Neo.TransientError.General.DatabaseUnavailable'],
  [/^Transaction was asked to abort because of transaction timeout/, 'Neo.ClientError.Transaction.TransactionTimedOut'],
  [/^Transaction was asked to abort/, 'Neo.ClientError.Transaction.Terminated'],
  [/^Cannot resolve conflicting transactions/, 'Neo.TransientError.Transaction.Outdated'],
  [/^Unable to commit due to serialization error/, 'Neo.TransientError.Transaction.Outdated'],
  [/^Unable to commit due to \w+ constraint violation/, 'Neo.ClientError.Schema.ConstraintValidationFailed'],
  [/^Failed to remove node because of it'?s existing/, 'Neo.ClientError.Schema.ConstraintValidationFailed'],
  [/^Write quer\w+ (\w+ )?forbidden on the (replica|main)/, 'Neo.ClientError.Cluster.NotALeader'],
  [/^Cannot commit because instance is not main anymore/, 'Neo.ClientError.Cluster.NotALeader'],
  [/^You are not authorized/, 'Neo.ClientError.Security.Forbidden'],
] as const

/** From the source and manual of Memgraph 3.12. */
export const memgraph: ServerDialect = {
  name: 'memgraph',
  family: 'memgraph',
  recognises: ({ agent }) => /memgraph/i.test(agent),
  codePrefix: 'Memgraph.',

  standardCode({ code = '', message }) {
    if (code.endsWith('.Security.Unauthenticated')) return 'Neo.ClientError.Security.Unauthorized'
    const isAboutStatement = code.includes('.ClientError.MemgraphError.') && !/commit|replica/i.test(message)
    return (
      codeByMessage(message, failures) ?? (isAboutStatement ? 'Neo.ClientError.Statement.SemanticError' : undefined)
    )
  },
  commitRefusals: [
    'Cluster.NotALeader',
    'Schema.ConstraintValidationFailed',
    'Transaction.Outdated',
    'Transaction.Terminated',
    'Transaction.TransactionTimedOut',
  ],
  statementFailures: ['Security.*', 'Statement.*'],
  violatedConstraint({ message }) {
    const [, label, properties] = /constraint violation on :(.+?)\((.+)\)/.exec(message) ?? []
    return label && properties ? { label, properties: properties.split(/,\s*/) } : undefined
  },
  advice: ({ message }) =>
    /not allowed in multicommand transactions/.test(message)
      ? 'Memgraph takes this command only outside a transaction: use run().'
      : undefined,

  transactionalProcedures: ['mg.functions', 'mg.procedures', 'text_search.*', 'vector_search.*'],
  cypherRunners: new Map(),
  batchesNeedAutoCommit: false,
  schemaCommitsByItself: false,

  commitsAfterRows: true,
  resetInterrupts: false,
  // It reads the mode from BEGIN alone, and older versions not even from there.
  enforcesReadMode: false,
  exactQueryTypes: false,
  keepsDatabase: () => false,
  ignoredOptions: [],
  refusesValue: (value) =>
    value instanceof Uint8Array ? 'bytes' : value instanceof OffsetTime ? 'an OffsetTime' : undefined,
  decodesEscapes: false,

  mergeLocks: false,
  // A constraint brings no index with it.
  uniqueKey: (label, property) => ({
    create: [
      `CREATE CONSTRAINT ON (k:${label}) ASSERT k.${property} IS UNIQUE`,
      `CREATE INDEX ON :${label}(${property})`,
    ],
  }),
  schema: { syntax: 'memgraph', listsTokens: false },
}
