import type { ServerDialect } from '../../api/dialect.js'
import { unknown } from './unknown.js'

// ArcadeDB calls all that it would retry a deadlock, a quorum that was missed after the write had left included. In
// auto-commit it hides which it was behind "Error executing …".
const conflict = /^(?!Error executing).*(concurrent|please retry the operation|timeout on locking)/is

/** As ArcadeDB 26.11 behaves. */
export const arcadedb: ServerDialect = {
  ...unknown,
  name: 'arcadedb',
  recognises: ({ agent }) => /arcadedb/i.test(agent),

  standardCode({ code = '', message }) {
    if (/^Transaction .* is committed cluster-wide/s.test(message)) {
      return 'Neo.DatabaseError.Transaction.TransactionCommitFailed'
    }
    if (message.startsWith('DeleteConnectedNode:')) return 'Neo.ClientError.Schema.ConstraintValidationFailed'
    const isVague = code.endsWith('.DeadlockDetected') && !conflict.test(message)
    return isVague ? 'Neo.TransientError.Transaction.Interrupted' : undefined
  },
  commitRefusals: ['Schema.ConstraintValidationFailed', 'Transaction.DeadlockDetected'],
  statementFailures: ['Database.DatabaseNotFound', 'Schema.*', 'Security.*', 'Statement.*'],
  violatedConstraint({ message }) {
    // The index is named for its label and properties, less any spaces.
    const [, label, properties] = /^Duplicated key .* found on index '(.+?)\[(.+)\]'/s.exec(message) ?? []
    return label && properties ? { label, properties: properties.split(',') } : undefined
  },

  // It has no databases by these two names, and reads them as no name at all.
  keepsDatabase: (database) => database === undefined || database === 'neo4j' || database === 'system',
  ignoredOptions: ['impersonate', 'serverTimeout'],
  // It takes a text index, and makes a range index of it.
  schema: { syntax: 'neo4j 4.4', listsTokens: false, missingIndexTypes: ['text', 'point', 'fulltext', 'vector'] },
}
