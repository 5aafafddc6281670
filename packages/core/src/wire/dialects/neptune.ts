import type { ServerDialect } from '../../api/dialect.js'
import { codeByMessage } from './by-message.js'
import { unknown } from './unknown.js'

// Nearly every failure has the code `BoltProtocol.unexpectedException`, so the text decides.
const failures = [
  // First, because a syntax error quotes the user's query.
  [/Invalid input |MalformedQueryException/, 'Neo.ClientError.Statement.SyntaxError'],
  [/Cannot delete node/, 'Neo.ClientError.Schema.ConstraintValidationFailed'],
  [/update attempted on a read-only replica/, 'Neo.ClientError.Cluster.NotALeader'],
  [/Operation terminated \(cancelled by user\)/, 'Neo.ClientError.Transaction.Terminated'],
  [/Operation terminated \(deadline exceeded\)/, 'Neo.ClientError.Transaction.TransactionTimedOut'],
  [/operation (failed )?due to conflicting concurrent operations/i, 'Neo.TransientError.Transaction.Outdated'],
  [/Max number of request|Max connection limit|ThrottlingException/, 'Neo.TransientError.Request.NoThreadsAvailable'],
  [/Signature expired|security token included in the request is expired/, 'Neo.ClientError.Security.TokenExpired'],
  [/Invalid authentication parameters|request signature we calculated/, 'Neo.ClientError.Security.Unauthorized'],
] as const

/** From Amazon Neptune's manual, and the failures that its other clients handle. */
export const neptune: ServerDialect = {
  ...unknown,
  name: 'neptune',
  recognises: ({ agent, host }) => /neptune/i.test(agent) || /\.neptune\.amazonaws\.com(\.cn)?\.?$/i.test(host),
  codePrefix: 'BoltProtocol.',

  standardCode: ({ code = '', message }) =>
    code.startsWith('BoltProtocol.') ? codeByMessage(message, failures) : undefined,
  commitRefusals: ['Cluster.NotALeader', 'Schema.ConstraintValidationFailed', 'Transaction.Outdated'],
  statementFailures: ['Request.NoThreadsAvailable', 'Security.*', 'Statement.*'],

  keepsDatabase: () => false,
  ignoredOptions: ['database'],

  // It has no constraints, and needs none: a write locks the ranges that it reads, so no other can add the same key.
  mergeLocks: true,
  uniqueKey: () => ({ create: [] }),
  schema: { syntax: 'none', listsTokens: false },
}
