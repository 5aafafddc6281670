import { poolMetrics } from '@cypherwire/core/internal'
import type { Settings } from '../settings.js'
import { ServerPool } from './server-pool.js'
import type { ConnectionSource } from './source.js'

/** All work goes to the one server that the URL names. */
export function directSource(settings: Settings): ConnectionSource {
  const server = new ServerPool(settings.address, settings)
  return {
    acquire: (claim) => server.acquire(claim),
    metrics: () => poolMetrics([server.pool]),
    close: (signal) => server.close(signal),
  }
}
