import type { ServerInfo, Transport, TransportFactory, TxOptions } from '@cypherwire/core'
import { Cancellation, notRun } from '@cypherwire/core/internal'
import { directSource } from './connection/direct-source.js'
import { type BoltLease, type ConnectionSource, ownRequest } from './connection/source.js'
import { refuseHeaders, Tag, transactionExtra } from './protocol/messages.js'
import { routedSource } from './routing/index.js'
import { resolveSettings } from './settings.js'
import { AutoCommitTransaction } from './transaction/auto-commit.js'
import { BoltTransaction } from './transaction/explicit.js'

/** The transport for `bolt://` and `neo4j://` URLs, and their `+s` and `+ssc` forms. */
export const boltTransport: TransportFactory = (url, context) => {
  const settings = resolveSettings(url, context)
  const source = settings.routed ? routedSource(url, settings) : directSource(settings)
  const transport: Transport & { readonly source: ConnectionSource } = {
    source,
    run: (statement, options) => new AutoCommitTransaction(source, options).run(statement),
    begin: (options) => new BoltTransaction(source, options),
    describe: (options) => describe(source, options, settings.routed),
    close: (signal) => source.close(signal),
    metrics: () => source.metrics(),
  }
  return transport
}

async function describe(source: ConnectionSource, options: TxOptions, isRouted: boolean): Promise<ServerInfo> {
  const cancellation = new Cancellation({ signal: options.signal })
  try {
    refuseHeaders(options.headers)
    const lease = await source.acquire({ options, cancellation, purpose: 'verify()', verify: true })
    try {
      // A router has just vouched for the database and the user. Any other server is asked by an empty transaction.
      const namesMore = options.database !== undefined || options.impersonate !== undefined
      if (namesMore && !isRouted) await openAndRollBack(lease, options, cancellation)
      return lease.connection.server
    } finally {
      lease.release()
    }
  } catch (error) {
    cancellation.throwIfCancelled()
    throw notRun(error)
  } finally {
    cancellation.release()
  }
}

async function openAndRollBack(lease: BoltLease, options: TxOptions, cancellation: Cancellation): Promise<void> {
  const { connection, database } = lease
  const extra = transactionExtra({ ...options, bookmarks: [] }, database, connection)
  await ownRequest(lease, cancellation, () => connection.request([Tag.begin, extra], [Tag.rollback]))
}
