import { createServer, type Server, type Socket } from 'node:net'
import { createServer as createTlsServer, type TlsOptions } from 'node:tls'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'
import { listenOnLoopback, loopback } from '../proxy/loopback.js'
import { BoltFailure, Violation } from './failure.js'
import type { BoltConnection, BoltHandlers, BoltMetadata } from './handlers.js'
import { type BoltVersion, boltVersions, Handshake } from './handshake.js'
import type { Host } from './host.js'
import type { BoltMessage } from './messages.js'
import { ServerConnection } from './server-connection.js'

/** The handlers of a Bolt server, and how it listens and presents itself. */
export interface BoltServerOptions extends BoltHandlers {
  /** By default all, from 3.0 to 6.1. */
  versions?: readonly BoltVersion[] | undefined
  /** The name that the server gives, such as `Neo4j/5.26.0`. */
  agent?: string | undefined
  /** Sent in reply to HELLO, such as `connection.recv_timeout_seconds`. */
  hints?: BoltMetadata | undefined
  /** The home database. Default `neo4j`. */
  database?: string | undefined
  /** By default RESET stops the work ahead of it, as on Neo4j. With `false` it waits its turn, as on Memgraph. */
  resetInterrupts?: boolean | undefined
  /** By default, a free one. */
  port?: number | undefined
  tls?: TlsOptions | undefined
}

/** A server on the loopback interface that speaks Bolt, and leaves the meaning of statements to its handlers. */
export interface BoltServer extends AsyncDisposable {
  /** `bolt://host:port`, or `bolt+s://host:port` with TLS. */
  readonly url: string
  /** `host:port`. */
  readonly address: string
  readonly port: number
  /** Those that are open, and past the handshake. */
  readonly connections: readonly BoltConnection[]
  /** The requests so far, in order of arrival. At least the last 10,000 are kept. */
  readonly received: readonly BoltMessage[]
  /** How clients have broken the protocol. Each such client was dropped. */
  readonly violations: readonly string[]
  /** Drops every connection. Rejects with the first exception of a handler that was not a `BoltFailure`. */
  close(): Promise<void>
}

const handler = z.custom((value) => typeof value === 'function', 'expected a function').optional()

export const personalityShape = {
  versions: z.array(z.enum(boltVersions)).min(1).optional(),
  agent: z.string().optional(),
  database: z.string().min(1).optional(),
  resetInterrupts: z.boolean().optional(),
}

const optionsSchema = z.strictObject({
  ...personalityShape,
  hints: z.record(z.string(), z.unknown()).optional(),
  port: z.int().min(0).max(65_535).optional(),
  tls: z.looseObject({}).optional(),
  authenticate: handler,
  begin: handler,
  run: handler,
  commit: handler,
  rollback: handler,
  route: handler,
  onMessage: handler,
})

const messagesKept = 10_000

/** Starts a Bolt server on loopback, whose answers come from the given handlers. */
export async function startBoltServer(options: BoltServerOptions = {}): Promise<BoltServer> {
  checked(optionsSchema, options, 'Bolt server options')
  const listener = options.tls ? createTlsServer({ ...options.tls, noDelay: true }) : createServer({ noDelay: true })
  return new ListeningServer(listener, await listenOnLoopback(listener, options.port), options)
}

class ListeningServer implements BoltServer {
  readonly url: string
  readonly address: string
  readonly port: number
  readonly connections: ServerConnection[] = []
  readonly received: BoltMessage[] = []
  readonly violations: string[] = []
  readonly #listener: Server
  readonly #host: Host
  readonly #sockets = new Set<Socket>()
  #exception: { error: unknown } | undefined
  #connectionCount = 0
  #closing: Promise<void> | undefined

  constructor(listener: Server, port: number, options: BoltServerOptions) {
    this.#listener = listener
    this.port = port
    this.address = `${loopback}:${port}`
    this.url = `${options.tls ? 'bolt+s' : 'bolt'}://${this.address}`
    let commits = 0
    this.#host = {
      handlers: options,
      address: this.address,
      agent: options.agent,
      hints: options.hints ?? {},
      database: options.database ?? 'neo4j',
      resetInterrupts: options.resetInterrupts ?? true,
      nextBookmark: () => `bookmark:${port}:${++commits}`,
      record: (message) => {
        if (this.received.push(message) >= 2 * messagesKept) this.received.splice(0, messagesKept)
      },
      report: (error) => {
        if (error instanceof Violation) this.violations.push(error.message)
        else if (!(error instanceof BoltFailure)) this.#exception ??= { error }
      },
    }
    listener.on('connection', (socket: Socket) => {
      this.#sockets.add(socket)
      socket.on('close', () => this.#sockets.delete(socket))
    })
    listener.on(options.tls ? 'secureConnection' : 'connection', (socket: Socket) =>
      this.#negotiate(socket, new Handshake(options.versions ?? boltVersions)),
    )
  }

  close(): Promise<void> {
    this.#closing ??= this.#shutDown()
    return this.#closing
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  #negotiate(socket: Socket, handshake: Handshake): void {
    // A client may vanish at any time, and 'close' follows every error.
    socket.on('error', () => {})
    const onBytes = (bytes: Buffer): void => {
      const step = handshake.feed(bytes)
      if (step.reply.length > 0) socket.write(step.reply)
      if (step.state === 'open') return
      socket.off('data', onBytes)
      if (step.state === 'agreed') {
        this.#admit(socket, step.version, step.rest)
      } else {
        if (step.reason) this.violations.push(step.reason)
        socket.destroySoon()
      }
    }
    socket.on('data', onBytes)
  }

  #admit(socket: Socket, version: BoltVersion, firstBytes: Buffer): void {
    const connection = new ServerConnection(++this.#connectionCount, socket, version, this.#host)
    this.connections.push(connection)
    socket.on('close', () => this.connections.splice(this.connections.indexOf(connection), 1))
    socket.on('data', (bytes: Buffer) => connection.feed(bytes))
    connection.feed(firstBytes)
  }

  async #shutDown(): Promise<void> {
    const stopped = new Promise((resolve) => this.#listener.close(resolve))
    for (const connection of this.connections) connection.close()
    for (const socket of this.#sockets) socket.destroy()
    await stopped
    if (this.#exception) throw this.#exception.error
  }
}
