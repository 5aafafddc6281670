import type { Connection } from './connection.js'
import { Pool, poolMetrics } from './pool.js'
import type { Settings } from './settings.js'
import type { ConnectionSource, Lease } from './source.js'

/** All work goes to the one server that the URL names. */
export function directSource(settings: Settings): ConnectionSource {
  const pool = new Pool(settings.address, settings)
  const lease = (connection: Connection, database: string | undefined): Lease => ({
    connection,
    database,
    release: () => pool.release(connection),
  })
  return {
    acquire(claim) {
      const { database } = claim.options
      const acquired = pool.acquire(claim)
      return 'then' in acquired ? acquired.then((connection) => lease(connection, database)) : lease(acquired, database)
    },
    metrics: () => poolMetrics([pool]),
    close: (signal) => pool.close(signal),
  }
}
