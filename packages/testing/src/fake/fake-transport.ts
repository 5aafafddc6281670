import { ConnectionError, type Cursor, type ServerInfo, type TransportFactory, UsageError } from 'cypherwire'
import type { FakeHandler, FakeQuery } from './answer.js'
import { deadlock, type FakeDatabase, FakeTransaction } from './fake-transaction.js'

/** A transport that answers from a function, and remembers what it was asked. */
export interface FakeTransport extends TransportFactory {
  /** Every statement so far, those of failed attempts included. */
  readonly queries: readonly FakeQuery[]
  /** The statements whose transactions have committed. */
  readonly committed: readonly FakeQuery[]
  /** Fails the next commits with a deadlock, so that the driver runs their work again. */
  forceRetry(times?: number): void
  /** Drops the connection during the next commit, which is `stored` (the default) or not. The driver cannot tell. */
  loseCommitReply(options?: { stored?: boolean | undefined }): void
}

/** A transport that answers each statement from `handler`. All of the driver above it is the real one. */
export function fakeTransport(handler: FakeHandler = () => []): FakeTransport {
  if (typeof handler !== 'function') throw new UsageError('fakeTransport() takes a function from a query to its rows')
  const database: FakeDatabase = { handler, queries: [], committed: [], faults: [], onceKeys: new Map(), commits: 0 }

  const factory: TransportFactory = (url, { integers }) => {
    const server: ServerInfo = { address: url.host, protocol: 'fake', dialect: 'neo4j' }
    return {
      stepwise: true,
      run: (statement, options) =>
        new FakeTransaction(database, options, server, integers).run([statement], { commit: true })[0] as Cursor,
      begin: (options) => new FakeTransaction(database, options, server, integers),
      describe: async () => server,
      close: async () => {},
    }
  }

  return Object.assign(factory, {
    queries: database.queries,
    committed: database.committed,
    forceRetry(times = 1): void {
      if (!Number.isSafeInteger(times) || times < 0) throw new UsageError('forceRetry() takes a number of times')
      for (let count = 0; count < times; count++) database.faults.push({ error: deadlock(), stored: false })
    },
    loseCommitReply({ stored = true }: { stored?: boolean | undefined } = {}): void {
      const error = new ConnectionError('The fake dropped the connection during a commit', { outcome: 'unknown' })
      database.faults.push({ error, stored })
    },
  })
}
