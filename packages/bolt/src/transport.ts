import {
  Cancellation,
  cancelled,
  notRun,
  type ServerInfo,
  type Transport,
  type TransportFactory,
  type TxOptions,
} from '@cypherwire/core'
import { AutoCommit } from './auto-commit.js'
import { directSource } from './direct-source.js'
import { refuseHeaders } from './messages.js'
import { routedSource } from './routing/index.js'
import { resolveSettings } from './settings.js'
import type { ConnectionSource } from './source.js'
import { BoltTransaction } from './transaction.js'

/** The transport for `bolt://` and `neo4j://` URLs, and their `+s` and `+ssc` forms. */
export const boltTransport: TransportFactory = (url, context) => {
  const settings = resolveSettings(url, context)
  const source = settings.routed ? routedSource(url, settings) : directSource(settings)
  const transport: Transport & { readonly source: ConnectionSource } = {
    source,
    run: (statement, options) => new AutoCommit(source, options).run(statement),
    begin: (options) => new BoltTransaction(source, options),
    describe: (options) => describe(source, options),
    close: (signal) => source.close(signal),
    metrics: () => source.metrics(),
  }
  return transport
}

async function describe(source: ConnectionSource, options: TxOptions): Promise<ServerInfo> {
  const { signal } = options
  const cancellation = new Cancellation()
  const cancel = (): void => cancellation.cancel(cancelled('not-run'))
  signal?.throwIfAborted()
  signal?.addEventListener('abort', cancel)
  try {
    refuseHeaders(options.headers)
    const lease = await source.acquire({ options, cancellation, purpose: 'verify()', verify: true })
    lease.release()
    return lease.connection.server
  } catch (error) {
    signal?.throwIfAborted()
    throw notRun(error)
  } finally {
    signal?.removeEventListener('abort', cancel)
  }
}
