import { expect, test } from 'vitest'
import { ClientError, isConstraintViolation, serverError } from '../../src/index.js'
import { decideOutcome, dialects, withOutcome } from '../../src/internal.js'

const outcomeOf = (to, code, message = '', dialect = dialects.neo4j) =>
  decideOutcome({ sent: 'commit', reply: { to, failure: { code, message }, dialect } })

test.for([
  ['nothing', 'not-run'],
  ['statements', 'rolled-back'],
  ['commit', 'unknown'],
])('with %s sent and no reply, the outcome is %s', ([sent, outcome]) => {
  expect(decideOutcome({ sent })).toBe(outcome)
})

test.for([
  // The code, then the outcome where it answers a commit, and where it answers an auto-commit statement.
  ['Neo.ClientError.Schema.ConstraintValidationFailed', 'rolled-back', 'rolled-back'],
  ['Neo.TransientError.Transaction.DeadlockDetected', 'rolled-back', 'rolled-back'],
  ['Neo.TransientError.Transaction.Terminated', 'rolled-back', 'rolled-back'],
  ['Neo.ClientError.Cluster.NotALeader', 'rolled-back', 'rolled-back'],
  ['Neo.ClientError.Statement.SyntaxError', 'unknown', 'rolled-back'],
  ['Neo.DatabaseError.Statement.ExecutionFailed', 'unknown', 'rolled-back'],
  ['Neo.DatabaseError.Schema.ConstraintCreationFailed', 'unknown', 'rolled-back'],
  ['Neo.ClientError.Procedure.ProcedureCallFailed', 'unknown', 'rolled-back'],
  ['Neo.TransientError.General.DatabaseUnavailable', 'unknown', 'unknown'],
  ['Neo.ClientError.Transaction.TransactionNotFound', 'unknown', 'unknown'],
  ['Neo.TransientError.Transaction.LeaseExpired', 'rolled-back', 'rolled-back'],
  ['Neo.DatabaseError.Statement.RemoteExecutionFailed', 'unknown', 'unknown'],
  ['Neo.TransientError.Statement.RemoteExecutionTransientError', 'unknown', 'unknown'],
  ['Neo.ClientError.Made.Up', 'unknown', 'unknown'],
  ['Neo.TransientError.Made.Up', 'unknown', 'unknown'],
  ['Neo.DatabaseError.Transaction.TransactionCommitFailed', 'unknown', 'unknown'],
  [undefined, 'unknown', 'unknown'],
])('%s', ([code, ...expected]) => {
  const requests = ['opening', 'statement', 'commit', 'statement and commit']
  expect(requests.map((to) => outcomeOf(to, code))).toEqual(['not-run', 'rolled-back', ...expected])
})

test.for([
  ['Unable to commit due to unique constraint violation on :A(b)', 'rolled-back'],
  ['At least one SYNC replica has not confirmed. The transaction is still committed.', 'unknown'],
])('Memgraph is read by its text: %s', ([message, outcome]) => {
  const code = 'Memgraph.ClientError.MemgraphError.MemgraphError'
  for (const to of ['commit', 'statement and commit']) {
    expect(outcomeOf(to, code, message, dialects.memgraph)).toBe(outcome)
  }
})

test('an error that ends two pieces of work is copied, and never changed', () => {
  const shared = Object.freeze(serverError({ code: 'Neo.ClientError.A.B', message: 'no' }, 'rolled-back'))
  const copy = withOutcome(shared, 'unknown')
  expect(copy).toBeInstanceOf(ClientError)
  expect([copy.outcome, copy.serverMessage, copy.code, shared.outcome]).toEqual([
    'unknown',
    'no',
    shared.code,
    'rolled-back',
  ])
})

test.for([
  ['Memgraph.ClientError.MemgraphError.MemgraphError', "Failed to remove node because of it's existing connections."],
  ['Memgraph.ClientError.MemgraphError.MemgraphError', 'Failed to remove node because of its existing connections.'],
  ['BoltProtocol.unexpectedException', 'Cannot delete node, because it still has relationships.'],
])('%s: %s is a constraint violation', ([code, message]) => {
  expect(isConstraintViolation(serverError({ code, message }))).toBe(true)
})
