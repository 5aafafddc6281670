import { connect, createServer, type Server, type Socket } from 'node:net'
import { UsageError } from '@cypherwire/core'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'
import { duration } from '../duration.js'
import { ArmedFault } from './armed-fault.js'
import { checkFault, type Fault, type InjectedFault } from './fault.js'
import { Link } from './link.js'
import { listenOnLoopback, loopback, parseLoopbackUrl } from './loopback.js'

/** Where a fault proxy listens, and the delay that it adds. */
export interface ProxyOptions {
  /** Milliseconds added to each round trip, half each way. Order and throughput are kept. */
  latency?: number | undefined
  /** By default, a free one. */
  port?: number | undefined
}

/** What has passed through a fault proxy. */
export interface ProxyStats {
  /** Connections accepted. */
  readonly connections: number
  /** Connections whose client is still there. */
  readonly open: number
  /** Bytes that reached the proxy, whether or not it forwarded them. */
  readonly bytesToServer: number
  readonly bytesToClient: number
  /** How often a server spoke next after its client, over all connections. */
  readonly roundTrips: number
}

/** A TCP proxy on the loopback interface that breaks on request. It knows no protocol, so it suits Bolt and HTTP. */
export interface FaultProxy extends AsyncDisposable {
  /** The target's URL, with the proxy's host and port. */
  readonly url: string
  /** `host:port`. */
  readonly address: string
  readonly port: number
  inject(fault: Fault): InjectedFault
  /** Closes the connections that are open now. */
  cut(): InjectedFault
  /** Holds the traffic of the connections that are open now. */
  stall(): InjectedFault
  /** Silently loses the traffic of the connections that are open now. */
  blackHole(): InjectedFault
  /** Heals every fault. Held bytes are delivered, and a connection that has lost any is closed. */
  heal(): void
  stats(): ProxyStats
  close(): Promise<void>
}

const optionsSchema = z.strictObject({ latency: duration.optional(), port: z.int().min(0).max(65_535).optional() })

/** Starts a proxy in front of `target`, the URL of a server on this machine. */
export async function startProxy(target: string, options: ProxyOptions = {}): Promise<FaultProxy> {
  const { latency = 0, port } = checked(optionsSchema, options, 'proxy options')
  const upstream = parseLoopbackUrl(target)
  const listener = createServer({ allowHalfOpen: true, noDelay: true })
  return new TcpProxy(listener, await listenOnLoopback(listener, port), upstream, latency)
}

class TcpProxy implements FaultProxy {
  readonly url: string
  readonly address: string
  readonly port: number
  readonly #listener: Server
  readonly #links = new Set<Link>()
  readonly #faults = new Set<ArmedFault>()
  readonly #counts = { connections: 0, bytesToServer: 0, bytesToClient: 0, roundTrips: 0 }
  #closing: Promise<void> | undefined

  constructor(listener: Server, port: number, upstream: ReturnType<typeof parseLoopbackUrl>, latency: number) {
    this.#listener = listener
    this.port = port
    this.address = `${loopback}:${port}`
    upstream.url.host = this.address
    this.url = upstream.url.pathname === '/' ? upstream.url.href.replace(/\/$/, '') : upstream.url.href
    listener.on('connection', (client: Socket) => {
      const server = connect({ host: upstream.host, port: upstream.port, allowHalfOpen: true, noDelay: true })
      this.#add(new Link(client, server, latency, this.#counts))
    })
  }

  inject(fault: Fault): InjectedFault {
    if (this.#closing) throw new UsageError('The proxy is closed')
    checkFault(fault)
    const armed: ArmedFault = new ArmedFault({ ...fault }, () => {
      this.#faults.delete(armed)
      for (const link of this.#links) link.heal(armed)
    })
    this.#faults.add(armed)
    if (fault.connections !== 'new') for (const link of this.#links) link.arm(armed)
    return armed
  }

  cut(): InjectedFault {
    return this.inject({ action: 'cut', connections: 'existing' })
  }

  stall(): InjectedFault {
    return this.inject({ action: 'stall', connections: 'existing' })
  }

  blackHole(): InjectedFault {
    return this.inject({ action: 'blackHole', connections: 'existing' })
  }

  heal(): void {
    for (const armed of this.#faults) armed.heal()
  }

  stats(): ProxyStats {
    return { ...this.#counts, open: [...this.#links].filter((link) => link.hasClient).length }
  }

  close(): Promise<void> {
    this.#closing ??= this.#shutDown()
    return this.#closing
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  #add(link: Link): void {
    this.#counts.connections++
    this.#links.add(link)
    void link.closed.then(() => this.#links.delete(link))
    for (const armed of this.#faults) {
      if (!armed.isSpent && armed.fault.connections !== 'existing') link.arm(armed)
    }
  }

  async #shutDown(): Promise<void> {
    const stopped = new Promise((resolve) => this.#listener.close(resolve))
    for (const link of this.#links) link.destroy()
    this.heal()
    await Promise.all([stopped, ...Array.from(this.#links, (link) => link.closed)])
  }
}
