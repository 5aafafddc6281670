import { BoltFailure, type BoltServer, type BoltServerOptions, startBoltServer } from '@cypherwire/testing'
import { type ConnectOptions, connect, type Driver, type Queryable, type RunOptions } from 'cypherwire'
import { onTestFinished } from 'vitest'

/** Scripted members whose roles a test changes at will. Each statement answers with the name of its member. */
export class Cluster {
  routers: string[] = []
  readers: string[] = []
  writers: string[] = []
  ttl = 300
  readonly #members = new Map<string, BoltServer>()

  static async start(roles: { routers: string[]; readers: string[]; writers: string[] }, options: OptionsOf = {}) {
    const cluster = Object.assign(new Cluster(), roles)
    for (const name of new Set(Object.values(roles).flat()))
      await cluster.add(name, { ...options.all, ...options[name] })
    return cluster
  }

  async add(name: string, options: BoltServerOptions = {}): Promise<BoltServer> {
    const server = await startBoltServer({
      ...options,
      route: async (request) => ({ ...this.#table(), ...(await options.route?.(request)) }),
      run: async (request) => {
        if (request.transaction.extra.mode !== 'r' && !this.writers.includes(name)) {
          throw new BoltFailure('Neo.ClientError.Cluster.NotALeader', `${name} is not the leader`)
        }
        await options.run?.(request)
        return { columns: ['member'], rows: [[name]] }
      },
    })
    onTestFinished(() => server.close())
    this.#members.set(name, server)
    return server
  }

  member(name: string): BoltServer {
    return this.#members.get(name) as BoltServer
  }

  /** The fields of each request of one kind that a member has received. */
  requests(name: string, kind: string) {
    return this.member(name).received.flatMap((message) => (message.name === kind ? [message.fields] : []))
  }

  connect(seed: string, options: ConnectOptions = {}, query = ''): Driver {
    const db = connect(`neo4j://${this.member(seed).address}${query}`, options)
    onTestFinished(() => db.close())
    return db
  }

  #table() {
    const addresses = (names: string[]) => names.map((name) => this.member(name).address)
    const [routers, readers, writers] = [this.routers, this.readers, this.writers].map(addresses)
    return { routers, readers, writers, ttl: this.ttl }
  }
}

type OptionsOf = Record<string, BoltServerOptions>

/** Neither is retried, so that a test sees what one attempt does. */
export const reader = (db: Queryable, options?: RunOptions) =>
  db.run('read', {}, { mode: 'read', retry: false, ...options }).value<string>()
export const writer = (db: Queryable, options?: RunOptions) =>
  db.run('write', {}, { retry: false, ...options }).value<string>()

/** A promise that the test settles. */
export function gate() {
  let open!: () => void
  const opened = new Promise<undefined>((resolve) => {
    open = () => resolve(undefined)
  })
  return { open, opened }
}
