import type { Endpoint } from '../job.js'
import type { Tally } from '../tally.js'
import { encodeQuery } from '../wire/messages.js'
import { RawBolt } from '../wire/raw-bolt.js'
import type { Statement } from '../workloads.js'
import type { Client } from './client.js'

/** Sends requests that were encoded beforehand, and drains the replies. It counts rows, but decodes none. */
export function floorClient(endpoint: Endpoint): Client {
  const requests = new Map<Statement, Uint8Array>()
  const idle: RawBolt[] = []

  async function drain(statement: Statement, tally: Tally): Promise<void> {
    const connection = idle.pop() ?? (await RawBolt.open(endpoint))
    const rows = await connection.exchange(requests.get(statement) as Uint8Array, 2)
    tally.rows += rows
    idle.push(connection)
  }

  return {
    prepare(statements) {
      for (const statement of statements) requests.set(statement, encodeQuery(statement))
    },
    stream: drain,
    read: drain,
    async close() {
      for (const connection of idle) connection.close()
    },
  }
}
