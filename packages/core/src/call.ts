import { Deadline } from './deadline.js'
import { UsageError } from './errors.js'
import type { Turn } from './lane.js'
import type { BeginOptions, ManagedOptions } from './options/call-options.js'
import type { Origin } from './origin.js'
import { prepareParameters } from './parameters.js'
import { mergePolicies, type RetryContext } from './retry.js'
import type { Scope } from './scope.js'
import type { TxOptions } from './transport.js'
import type { WireMap } from './values/value.js'

export type CallOptions = ManagedOptions & BeginOptions

/** One call on a driver or a session, from the moment it is made until the server is done with it. */
export class Call implements Turn {
  readonly deadline: Deadline
  description = 'a transaction'
  /** Whether it waits for the user's own code, which may in turn be waiting for its session. */
  runsFunction = false
  hurry: () => void = ignore
  /** Asks the work to come to an end without its caller, because its session or driver is closing. */
  windDown: () => void = ignore
  readonly #metadata: WireMap | undefined
  #onFinish: (() => void)[] | undefined

  /** Throws, with nothing left to clean up, if the call cannot be made. */
  constructor(
    readonly scope: Scope,
    readonly mode: 'read' | 'write',
    readonly options: CallOptions,
    readonly origin: Origin,
    /** The call that needs this one, and that a closing driver is still waiting for. */
    parent?: Call,
  ) {
    const { runtime, session } = scope
    if (runtime.closed && !(parent && runtime.calls.has(parent))) throw new UsageError('The driver is closed')
    if (session?.closed) throw new UsageError('The session is closed')
    if (session?.explicit?.acceptsWork) {
      throw new UsageError('The session has an open transaction from begin(): use that, or end it first')
    }
    this.#metadata = options.metadata && prepareParameters(options.metadata, runtime.integers, 'metadata')
    this.deadline = new Deadline(options)
    runtime.calls.add(this)
    session?.calls.add(this)
  }

  get database(): string | undefined {
    return this.options.database ?? this.scope.database
  }

  get retrying(): RetryContext {
    const { retry, observer } = this.scope.runtime
    return { policy: mergePolicies(retry, this.options.retry), deadline: this.deadline, observer }
  }

  /** Waits for the session's earlier work. Outside a session, and in an idle one, there is nothing to wait for. */
  takeTurn(): Promise<void> | undefined {
    const turn = this.scope.session?.lane.enter(this)
    return turn && this.deadline.race(turn)
  }

  /** For one attempt: the bookmarks are those of this moment. */
  txOptions(): TxOptions {
    const { options, scope, deadline } = this
    return {
      mode: this.mode,
      database: this.database,
      bookmarks: scope.bookmarks.current,
      auth: scope.auth,
      impersonate: options.impersonate ?? scope.impersonate,
      metadata: this.#metadata,
      serverTimeout: options.serverTimeout === Number.POSITIVE_INFINITY ? 0 : options.serverTimeout,
      notifications: options.notifications ?? scope.notifications,
      headers: options.headers,
      keepAlive: options.keepAlive,
      once: Boolean(options.once),
      inSession: scope.session !== undefined,
      signal: deadline.isSet ? deadline.signal : undefined,
    }
  }

  /** A session keeps to the home database that it first met, even if the user's home changes meanwhile. */
  keepDatabase(home: string | undefined): void {
    if (this.scope.session && !this.options.database && !this.options.impersonate) this.scope.database ??= home
  }

  finish(): void {
    const { runtime, session } = this.scope
    if (!runtime.calls.delete(this)) return
    this.deadline.release()
    session?.calls.delete(this)
    session?.lane.leave(this)
    for (const resolve of this.#onFinish ?? []) resolve()
  }

  /** For a call that has not finished yet. */
  finished(): Promise<void> {
    return new Promise((resolve) => {
      this.#onFinish ??= []
      this.#onFinish.push(resolve)
    })
  }
}

function ignore(): void {}
