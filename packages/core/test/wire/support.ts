import { Cancellation, Pool, wireSettings } from '../../src/internal.js'

/** A pool of connections that exist only in memory. Set `isDead` on one, and its checks go unanswered. */
export function memoryPool(options = {}, greet = async (_: Cancellation) => {}) {
  const events: string[] = []
  const connections = []
  const context = { options, emit: ({ action }) => events.push(action) }
  const pool = new Pool('server:1', wireSettings(context), greet)
  const need = {
    async open(_, onClosed) {
      const connection = {
        isOpen: true,
        isDead: false,
        isWaiting: false,
        sent: 0,
        received: 0,
        checks: 0,
        promisedSilence: Number.POSITIVE_INFINITY,
        peer: { host: '192.0.2.1', port: 1 },
        finding: undefined,
        check(cancellation) {
          connection.checks++
          return cancellation.race(connection.isDead ? new Promise(() => {}) : undefined)
        },
        close() {
          connection.isOpen = false
          onClosed(connection)
        },
        cut(finding) {
          connection.finding = finding
          connection.close()
        },
      }
      connections.push(connection)
      return connection
    },
  }
  async function take(cancellation = new Cancellation()) {
    const lease = await pool.lease('a query', cancellation)
    try {
      return { connection: await pool.connect(lease, need, cancellation), release: () => pool.release(lease) }
    } catch (error) {
      pool.release(lease)
      throw error
    }
  }
  async function fill(size: number) {
    for (const { release } of await Promise.all(Array.from({ length: size }, () => take()))) release()
  }
  return { pool, events, connections, take, fill }
}
