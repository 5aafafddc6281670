import type { CallSite } from '../api/call-site.js'
import { UsageError } from '../api/errors.js'
import type { BeginOptions, ManagedOptions } from '../options/call-options.js'
import { prepareParameters } from '../values/parameters.js'
import type { WireMap } from '../values/value.js'
import { Cancellation } from '../wire/cancellation.js'
import type { Link, LinkedList } from '../wire/linked-list.js'
import type { TxOptions } from '../wire/transport.js'
import { Condition } from '../wire/waiting.js'
import type { RunningCall, Scope, Work } from './scope.js'

export type CallOptions = ManagedOptions & BeginOptions

/** One call on a driver or a session, from the moment it is made until the server is done with it. */
export class Call implements RunningCall {
  readonly cancellation: Cancellation
  readonly #metadata: WireMap | undefined
  /** The driver's running calls, which on Cloudflare Workers are those of one request. */
  readonly #running: LinkedList<RunningCall>
  readonly #inDriver: Link<RunningCall>
  readonly #inSession: Link<RunningCall> | undefined
  #work: Work | undefined
  #finished: Condition | undefined

  /** Throws, with nothing left to clean up, if the call cannot be made. */
  constructor(
    readonly scope: Scope,
    readonly mode: 'read' | 'write',
    readonly options: CallOptions,
    readonly site: CallSite,
    /** The call that needs this one, and that a closing driver is still waiting for. */
    parent?: Call,
  ) {
    const { runtime, session } = scope
    this.#running = parent ? parent.#running : runtime.calls
    const isAwaited = parent ? parent.#inDriver.isListed : false
    if (runtime.closed && !isAwaited) throw new UsageError('The driver is closed')
    if (session?.closed) throw new UsageError('The session is closed')
    if (session?.explicit?.acceptsWork) {
      throw new UsageError('The session has an open transaction from begin(): use that, or end it first')
    }
    this.#metadata = options.metadata && prepareParameters(options.metadata, runtime.integers, 'metadata')
    this.cancellation = new Cancellation(options)
    this.#inDriver = this.#running.add(this)
    this.#inSession = session?.calls.add(this)
  }

  get database(): string | undefined {
    return this.options.database ?? this.scope.database
  }

  /** Absent for a call that runs no Cypher. */
  get work(): Work | undefined {
    return this.#work
  }

  /** Queues the work behind its session's earlier work. Gives a promise only when there is something to wait for. */
  start(work: Work): Promise<void> | undefined {
    this.#work = work
    const turn = this.scope.session?.queue.enter(work)
    return turn && this.cancellation.race(turn)
  }

  /** For one attempt. */
  txOptions(keepAlive = false): TxOptions {
    const { options, scope, cancellation } = this
    const attempt = {
      mode: this.mode,
      database: this.database,
      auth: scope.auth,
      impersonate: options.impersonate ?? scope.impersonate,
      metadata: this.#metadata,
      serverTimeout: options.serverTimeout === Number.POSITIVE_INFINITY ? 0 : options.serverTimeout,
      notifications: options.notifications ?? scope.notifications,
      headers: options.headers,
      keepAlive: options.keepAlive ?? keepAlive,
      once: Boolean(options.once),
      repeatable: this.mode === 'read' || Boolean(options.idempotent || options.once),
      inSession: scope.session !== undefined,
      signal: cancellation.hasLimits ? cancellation.signal : undefined,
    }
    return scope.bookmarks.addTo(attempt)
  }

  /** A session keeps to the home database that it first met, even if the user's home changes meanwhile. */
  keepDatabase(home: string | undefined): void {
    if (this.scope.session && !this.options.database && !this.options.impersonate) this.scope.database ??= home
  }

  finish(): void {
    const { session } = this.scope
    if (!this.#inDriver.remove()) return
    this.cancellation.release()
    this.#inSession?.remove()
    if (this.#work) session?.queue.leave(this.#work)
    this.#finished?.notify()
  }

  /** For a call that has not finished yet. */
  finished(): Promise<void> {
    this.#finished ??= new Condition()
    return this.#finished.wait()
  }
}
