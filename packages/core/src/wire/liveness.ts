import { timing } from '../options/timing.js'
import type { Cancellation } from './cancellation.js'
import { clock, type StopTimer } from './clock.js'
import { connectTimedOut, wentUnanswered } from './connection-errors.js'
import { type Link, LinkedList } from './linked-list.js'
import type { WireSettings } from './settings.js'
import { type Peer, probeTcp } from './tcp-probe.js'
import { within } from './waiting.js'

/** What the liveness policy sees of a connection. */
export interface WatchedConnection {
  /** A reply is owed, and the reader is ready for it. */
  readonly isWaiting: boolean
  /** These grow as bytes leave and arrive. Only their changes count. */
  readonly sent: number
  readonly received: number
  /** The milliseconds within which the server has promised a sign of life, or `Infinity`. */
  readonly promisedSilence: number
  /** The other end of the TCP socket. Absent where the driver cannot see one, as under `fetch` or WebSocket. */
  readonly peer: Peer | undefined
  /** Ends the connection and its work. `finding` completes a sentence that starts with the server's address. */
  cut(finding: string): void
}

/** One server, as its pool presents it. */
export interface WatchedServer {
  /** `host:port`. */
  readonly address: string
  /** Fires when the pool has closed for good. */
  readonly terminated: Cancellation
  /** All that are open, in use or not. */
  connections(): Iterable<WatchedConnection>
  /** Has the server answer on a new connection. */
  greet(cancellation: Cancellation): Promise<unknown>
}

export interface Watch {
  readonly connection: WatchedConnection
  traffic: number
  /** For how long a reply has been owed with no byte moving. */
  silence: number
  /** The part of `silence` since a probe last reached the server. */
  unproven: number
}

/**
 * Decides when a silent connection to one server is lost. Silence alone proves nothing, since the query, the link or
 * the server may be slow. A connection is cut only when the server breaks its promise of a sign of life, or when a new
 * TCP connection to the same peer times out or finds no route. A user who sets `silenceTimeout` asks for more: the new
 * connection must also be answered.
 */
export class Liveness {
  readonly #server: WatchedServer
  readonly #settings: WireSettings
  readonly #tickLength: number
  readonly #watches = new LinkedList<Watch>()
  /** The probes under way, by what they test. */
  readonly #probes = new Map<string, Promise<boolean>>()
  #stopTicking: StopTimer | undefined

  constructor(server: WatchedServer, settings: WireSettings) {
    this.#server = server
    this.#settings = settings
    this.#tickLength = Math.max(10, Math.min(timing.livenessTick, settings.silenceTimeout / 4))
    server.terminated.subscribe(() => this.#stopTicking?.())
  }

  /** Watches a connection until the link is removed. */
  watch(connection: WatchedConnection): Link<Watch> {
    this.#stopTicking ??= clock.after(this.#tickLength, this.#tick, 'background')
    return this.#watches.add({ connection, traffic: -1, silence: 0, unproven: 0 })
  }

  /** Whether the server answers a new connection in time. */
  answers(): Promise<boolean> {
    const { silenceTimeout, connectTimeout } = this.#settings
    const timeout = Math.min(Math.max(silenceTimeout, timing.shortestProbe), connectTimeout)
    return this.#probe(this.#server.address, timeout, this.#server.greet)
  }

  readonly #tick = (): void => {
    const watches = this.#watches.toArray()
    this.#stopTicking = watches.length > 0 ? clock.after(this.#tickLength, this.#tick, 'background') : undefined
    for (const watch of watches) {
      const { connection } = watch
      this.#measure(watch, this.#tickLength)
      // Timers run before sockets are read, so after a block the sign of life may be there unread. One more tick reads it.
      if (watch.silence - this.#tickLength >= connection.promisedSilence) {
        connection.cut(`sent nothing for ${watch.silence} ms, though it promises a sign of life more often`)
      } else if (watch.silence > 0 && watch.unproven >= this.#settings.silenceTimeout) void this.#examine(connection)
    }
  }

  #measure(watch: Watch, elapsed: number): void {
    const { connection } = watch
    const traffic = connection.sent + connection.received
    const isSilent = connection.isWaiting && traffic === watch.traffic
    watch.traffic = traffic
    watch.silence = isSilent ? watch.silence + elapsed : 0
    watch.unproven = isSilent ? watch.unproven + elapsed : 0
  }

  async #examine(suspect: WatchedConnection): Promise<void> {
    const target = this.#targetOf(suspect)
    if (target === undefined || this.#probes.has(target)) return
    const hasHeard = this.#listen()
    const isReached = this.#settings.probeNeedsAnswer
      ? await this.answers()
      : await this.#probe(target, timing.ownRequestTimeout, (limit) => probeTcp(suspect.peer as Peer, limit))
    const isLost = !isReached && !hasHeard()
    for (const watch of this.#watches.toArray()) {
      const { connection } = watch
      if (this.#targetOf(connection) !== target) continue
      this.#measure(watch, 0)
      if (!isLost) watch.unproven = 0
      else if (watch.silence > 0 && watch.silence >= this.#settings.silenceTimeout) {
        connection.cut(`sent nothing for ${watch.silence} ms, and did not answer a second connection`)
      }
    }
  }

  /** A name may stand for several machines, and a probe says something only about the one that it reaches. */
  #targetOf({ peer }: WatchedConnection): string | undefined {
    return this.#settings.probeNeedsAnswer ? this.#server.address : peer && `${peer.host} ${peer.port}`
  }

  /** Gives a function that tells whether any connection has received something since now. */
  #listen(): () => boolean {
    const before = new Map(Array.from(this.#server.connections(), (connection) => [connection, connection.received]))
    return () =>
      [...before.keys(), ...this.#server.connections()].some((each) => each.received > (before.get(each) ?? 0))
  }

  /** Callers at one time share one probe. A refusal, or a failure on this machine, is no evidence and counts as reached. */
  #probe(target: string, timeout: number, connect: WatchedServer['greet']): Promise<boolean> {
    let probe = this.#probes.get(target)
    if (!probe) {
      probe = within(timeout, () => connectTimedOut(this.#server.address, timeout), this.#server.terminated, connect)
        .then(
          () => true,
          (error) => !wentUnanswered(error),
        )
        .finally(() => this.#probes.delete(target))
      this.#probes.set(target, probe)
    }
    return probe
  }
}
