import { connect, type Driver, type ManagedTransaction, OutcomeUnknownError } from 'cypherwire'
import neo4j from 'neo4j-driver'

export type Wire = 'bolt' | 'transactional' | 'query'

export interface Login {
  readonly username: string
  readonly password: string
}

/** One driver, used in one way. */
export interface Contender {
  readonly name: string
  readonly wire: Wire
  open(url: string, login: Login): Writer
}

export interface Writer {
  /** Runs `text` with `$id` and `$attempt`, and gives the `attempt` that the statement returned. */
  write(text: string, id: number): Promise<number>
  /** Whether the error says that the write may have been stored. */
  admitsDoubt(error: unknown): boolean
  close(): Promise<void>
}

// Both drivers give up after 30 s by default, which a restart on a busy machine can outlast.
const retryTime = 600_000

type Style = (db: Driver, text: string, id: number, once: boolean) => Promise<number>

const send = (tx: ManagedTransaction, text: string, id: number): Promise<number> =>
  tx.run(text, { id, attempt: tx.attempt }).value<number>()

const transactionFunction: Style = (db, text, id, once) => db.write((tx) => send(tx, text, id), { once })

const managedStyles: Style[] = [
  transactionFunction,
  (db, text, id, once) => db.write(text, { id, attempt: 1 }, { once }).value<number>(),
  async (db, text, id, once) => {
    const results = await db.batch(['RETURN 1', { text, parameters: { id, attempt: 1 } }], { once })
    return results[1]?.rows[0]?.attempt as number
  },
]

const unmanagedStyles: Style[] = [
  (db, text, id) => db.run(text, { id, attempt: 1 }).value<number>(),
  (db, text, id) => db.begin().run(text, { id, attempt: 1 }, { commit: true }).value<number>(),
  async (db, text, id) => {
    const tx = db.begin()
    const attempt = await tx.run(text, { id, attempt: 1 }).value<number>()
    await tx.commit()
    return attempt
  },
]

/** Writes with transaction functions; with `everyStyle`, in turn with each call that can make such a write. */
export function cypherwire(wire: Wire, { once = false, everyStyle = false } = {}): Contender {
  const styles = everyStyle ? [...managedStyles, ...(once ? [] : unmanagedStyles)] : [transactionFunction]
  return {
    name: once ? 'cypherwire, once' : 'cypherwire',
    wire,
    open(url, auth) {
      const db = connect(url, { auth, retry: { maxTime: retryTime }, ...(wire !== 'bolt' && { http: { api: wire } }) })
      return {
        write: (text, id) => (styles[id % styles.length] as Style)(db, text, id, once),
        admitsDoubt: (error) => error instanceof OutcomeUnknownError,
        close: () => db.close(),
      }
    },
  }
}

export const officialDriver: Contender = {
  name: 'neo4j-driver',
  wire: 'bolt',
  open(url, { username, password }) {
    const driver = neo4j.driver(url, neo4j.auth.basic(username, password), { maxTransactionRetryTime: retryTime })
    return {
      async write(text, id) {
        const session = driver.session()
        let attempt = 0
        try {
          const { records } = await session.executeWrite((tx) => tx.run(text, { id, attempt: ++attempt }))
          return records[0]?.get('attempt')
        } finally {
          await session.close()
        }
      },
      // It has no error of that meaning, so every failure gets the benefit of the doubt.
      admitsDoubt: () => true,
      close: () => driver.close(),
    }
  },
}

export interface ChaosServer extends Login {
  readonly boltUrl: string
  readonly httpUrl: string
}
