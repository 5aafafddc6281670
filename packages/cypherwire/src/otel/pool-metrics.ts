import type { Driver, PoolEvent } from '@cypherwire/core'
import type { Attributes, BatchObservableCallback, Histogram, Meter } from '@opentelemetry/api'

/** In seconds. The conventions give these for a statement's duration, and none for the pool's times. */
export const durationBuckets = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10]

/** Reports the `db.client.connection.*` metrics of each server's pool. Gives a function that stops this. */
export function instrumentPools(
  db: Pick<Driver, 'on'> & Partial<Pick<Driver, 'metrics'>>,
  meter: Meter,
  prefix: string | undefined,
): () => void {
  const level = (name: string, unit: string, description: string) =>
    meter.createObservableUpDownCounter(`db.client.connection.${name}`, { unit, description })
  const time = (name: string, description: string): Histogram =>
    meter.createHistogram(`db.client.connection.${name}`, {
      unit: 's',
      description,
      advice: { explicitBucketBoundaries: durationBuckets },
    })
  const count = level('count', '{connection}', 'Connections that are idle or in use')
  const max = level('max', '{connection}', 'The most connections that the pool may have')
  const pending = level('pending_requests', '{request}', 'Callers who wait for a connection')
  const timeouts = meter.createCounter('db.client.connection.timeouts', {
    unit: '{timeout}',
    description: 'Waits for a connection that passed pool.acquireTimeout',
  })
  const times: Partial<Record<PoolEvent['action'], Histogram>> = {
    open: time('create_time', 'How long it took to connect and log in'),
    acquire: time('wait_time', 'How long it took to get a connection from the pool'),
    release: time('use_time', 'How long a connection was held'),
  }
  const poolOf = (address: string): Attributes => ({
    'db.client.connection.pool.name': prefix ? `${prefix}/${address}` : address,
  })

  let maxSize: number | undefined
  const offPool = db.on('pool', (event) => {
    maxSize = event.maxSize
    if (event.action === 'timeout') timeouts.add(1, poolOf(event.address))
    else if (event.duration !== undefined) times[event.action]?.record(event.duration / 1000, poolOf(event.address))
  })

  const observe: BatchObservableCallback = (result) => {
    for (const [address, { idle, inUse, waiting }] of Object.entries(db.metrics?.().pool?.servers ?? {})) {
      const pool = poolOf(address)
      result.observe(count, idle, { ...pool, 'db.client.connection.state': 'idle' })
      result.observe(count, inUse, { ...pool, 'db.client.connection.state': 'used' })
      result.observe(pending, waiting, pool)
      if (maxSize !== undefined && Number.isFinite(maxSize)) result.observe(max, maxSize, pool)
    }
  }
  meter.addBatchObservableCallback(observe, [count, max, pending])
  return () => {
    offPool()
    meter.removeBatchObservableCallback(observe, [count, max, pending])
  }
}
