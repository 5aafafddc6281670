import { expect, test, vi } from 'vitest'
import { ClientError, CypherwireError, serverError, TransientError } from '../src/index.js'
import { outcomeOfFailedCommit } from '../src/wire/outcome.js'
import { syntaxError, wire } from './support/wire.js'

test.for([
  ['Neo.TransientError.Transaction.DeadlockDetected', '', 'TransientError', true],
  ['Neo.TransientError.Transaction.Terminated', '', 'ClientError', false],
  ['Neo.ClientError.Cluster.NotALeader', '', 'ClientError', true],
  ['Neo.DatabaseError.General.UnknownError', '', 'DatabaseError', false],
  ['Memgraph.ClientError.MemgraphError.MemgraphError', 'Cannot resolve conflicting transactions.', 'ClientError', true],
  ['66', '', 'DatabaseError', false],
] as const)('classifies %s', ([code, message, name, retryable]) => {
  expect(serverError({ code, message })).toMatchObject({ name, retryable })
})

test.for([
  ['Neo.ClientError.Schema.ConstraintValidationFailed', 'rolled-back'],
  ['Neo.TransientError.Transaction.DeadlockDetected', 'rolled-back'],
  ['Neo.TransientError.General.DatabaseUnavailable', 'unknown'],
  ['Neo.DatabaseError.Transaction.TransactionCommitFailed', 'unknown'],
  [undefined, 'unknown'],
])('a commit that fails with %s is %s', ([code, outcome]) => {
  expect(outcomeOfFailedCommit(code)).toBe(outcome)
})

test("reads Memgraph's constraint violation", () => {
  const message = 'Unable to commit due to unique constraint violation on :Person(first, last)'
  const error = serverError({ code: 'Memgraph.ClientError.MemgraphError.MemgraphError', message })
  expect(error).toMatchObject({ label: 'Person', properties: ['first', 'last'] })
})

test('instanceof holds across two copies of the package, and not for a subclass', async () => {
  vi.resetModules()
  const copy = await import('../src/api/errors.js')
  const error = new copy.ClientError('from the other copy')
  class Own extends ClientError {}
  expect(copy.ClientError).not.toBe(ClientError)
  expect([ClientError, CypherwireError, TransientError, Own].map((kind) => error instanceof kind)).toEqual([
    true,
    true,
    false,
    false,
  ])
})

test.for([[], { frames: 1 }])('an application whose stacks are %j still gets the error', async (stack) => {
  const { prepareStackTrace } = Error
  Error.prepareStackTrace = () => stack
  const failure = await wire({ answer: () => [syntaxError()] })
    .db.read('Q')
    .catch((error) => error)
  Error.prepareStackTrace = prepareStackTrace
  expect(failure).toMatchObject({ name: 'ClientError', stack })
})

test('masks a password in the line that a syntax error quotes', () => {
  const quoting = (password) =>
    `Invalid input 'oops': expected 'SET'\n"ALTER USER a SET PASSWORD '${password}' oops"\n ^`
  const error = serverError({ code: 'Neo.ClientError.Statement.SyntaxError', message: quoting('hush') })
  expect([error.message, error.serverMessage]).toEqual([quoting('******'), quoting('******')])
})
