import { boltPatterns, startProxy } from '@cypherwire/testing'
import { type ConnectOptions, connect, type Driver } from 'cypherwire'
import { afterAll, expect, vi } from 'vitest'
import { patiently } from '../support/eventually.js'
import { type Server, type Target, targetOf, uniqueLabel } from '../support/servers.js'

/** Settles with how `work` ended, and after how many milliseconds from now. */
export async function timed(work: PromiseLike<unknown>) {
  const start = performance.now()
  const ending = await work.then(
    (value) => ({ value, error: undefined }),
    (error) => ({ value: undefined, error }),
  )
  return { ...ending, elapsed: performance.now() - start }
}

// Each test file has a user of its own, by which its transactions are told from those of other files.
const label = uniqueLabel()
const auth = { username: label, password: 'test-password' }
const system = { database: 'system', idempotent: true }
const witnesses = new Map<Server, Promise<Driver>>()
let stagesMade = 0
let stagesOpen = 0

async function prepare(server: Server) {
  const direct = connect(server.boltUrl, targetOf(server, 'bolt').options)
  await direct.run('CREATE USER $username IF NOT EXISTS SET PASSWORD $password CHANGE NOT REQUIRED', auth, system)
  return direct
}

afterAll(async () => {
  for (const direct of await Promise.all(witnesses.values())) {
    await direct.write(`MATCH (n:${label}) DELETE n`)
    await direct.run('DROP USER $label IF EXISTS', { label }, system)
    await direct.close()
  }
})

/** Without this, the Query API of Neo4j 5 cannot free the locks of a first statement whose reply is lost. */
export function openingFirst(target: Target): ConnectOptions {
  return target.wire === 'query' ? { http: { api: 'query', openFirst: true } } : {}
}

/** A driver behind a proxy, and a second one that goes straight to the server to see the truth. */
export async function stageFor(target: Target, options: ConnectOptions = {}) {
  if (!witnesses.has(target.server)) witnesses.set(target.server, prepare(target.server))
  const direct = await witnesses.get(target.server)
  const stage = ++stagesMade
  const proxy = await startProxy(target.url)
  const unread: unknown[] = []
  const driverOptions = { ...target.options, auth, ...options }
  const db = connect(proxy.url, { onError: (error) => unread.push(error), ...driverOptions })
  const lockHolders = []
  stagesOpen++

  // A terminated transaction has let go of its locks, but over HTTP it stays listed until it expires.
  const transactions = () =>
    direct.run<{ id: string; status: string; query: string; locks: number }>(
      `SHOW TRANSACTIONS YIELD transactionId, username, status, currentQuery, activeLockCount
       WHERE username = $label AND NOT status STARTS WITH 'Terminated'
       RETURN transactionId AS id, status, currentQuery AS query, activeLockCount AS locks`,
      { label },
    )

  // The Query API has no way to end a transaction whose opening reply was lost. It must be an empty one.
  const isOutOfReach = ({ query, locks }) => target.wire === 'query' && query === '' && locks === 0

  return {
    db,
    direct,
    proxy,
    driverOptions,
    unread,
    transactions,
    /** A name that no other test has. */
    id: `${label}/${stage}`,
    /** A pattern for this test's own nodes. */
    node: (properties = '') => `(n:${label} {stage: ${stage}${properties && `, ${properties}`}})`,
    /** What a commit looks like on this wire. */
    commit: target.wire === 'bolt' ? boltPatterns.COMMIT : '/commit',
    create: `CREATE (n:${label} {stage: ${stage}, n: $n}) RETURN n.n`,
    stored: () => direct.run(`MATCH (n:${label} {stage: $stage}) RETURN n.n ORDER BY n.n`, { stage }).values().list(),

    /** Gives a write that waits, at no cost to the server, until `release` is called. */
    async lock() {
      await direct.run(`CREATE (:${label} {lock: $stage, count: 0})`, { stage })
      const text = `MATCH (n:${label} {lock: ${stage}}) SET n.count = n.count + 1 RETURN n.count`
      const holder = direct.begin()
      lockHolders.push(holder)
      await holder.run(text)
      return {
        text,
        release: () => holder.rollback(),
        count: () => direct.run(text.replace(/SET.*RETURN/, 'RETURN')).value(),
      }
    },

    /** Waits until `count` statements that contain `text` are waiting for a lock. */
    untilBlocked: (text: string, count = 1, timeout = patiently.timeout) =>
      vi.waitFor(
        async () => {
          const blocked = (await transactions()).filter(
            ({ status, query }) => status.startsWith('Blocked') && query.includes(text),
          )
          expect(blocked).toHaveLength(count)
        },
        { ...patiently, timeout },
      ),

    /** Nothing is running or held, in the driver or on the server. Not for concurrent tests. */
    untilIdle: () =>
      vi.waitFor(async () => {
        const { queries, pool = { inUse: 0, waiting: 0 } } = db.metrics()
        expect({ running: queries.running, inUse: pool.inUse, waiting: pool.waiting }).toEqual({
          running: 0,
          inUse: 0,
          waiting: 0,
        })
        expect((await transactions()).filter((each) => !isOutOfReach(each))).toEqual([])
      }, patiently),

    async [Symbol.asyncDispose]() {
      await Promise.all([db.close({ timeout: 0 }), proxy.close(), ...lockHolders.map((holder) => holder.rollback())])
      if (--stagesOpen > 0) return
      const ids = (await transactions()).map(({ id }) => id)
      if (ids.length > 0) await direct.run('TERMINATE TRANSACTIONS $ids', { ids })
    },
  }
}
