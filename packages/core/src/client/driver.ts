import type { Driver, Session } from '../api/contracts.js'
import { UsageError } from '../api/errors.js'
import type { DriverEvents, Metrics } from '../api/events.js'
import { unwrapProxies } from '../api/proxies.js'
import { Bookmarks } from '../execute/bookmarks.js'
import { Observer } from '../execute/observer.js'
import { pruneKeys } from '../execute/once.js'
import type { Runtime, Scope } from '../execute/scope.js'
import { SessionQueue } from '../execute/session-queue.js'
import { type Auth, toAuthToken } from '../options/auth.js'
import { callSchemas, type SessionOptions, type WaitOptions } from '../options/call-options.js'
import { checkedOptions, isText } from '../options/check.js'
import { createCredentials, type DriverCredentials } from '../options/credentials.js'
import { type ConnectOptions, driverSchema } from '../options/driver-options.js'
import { defaultTimes, timing } from '../options/timing.js'
import { type ParsedUrl, parseUrl } from '../options/url.js'
import { Cancellation } from '../wire/cancellation.js'
import { dialectLookup } from '../wire/dialects/index.js'
import { LinkedList } from '../wire/linked-list.js'
import { requestLocal } from '../wire/request-local.js'
import type { HttpRequest, HttpResponse, TransportContext, TransportFactory } from '../wire/transport.js'
import { asyncDispose } from './dispose.js'
import { BaseQueryable, callTransport } from './queryable.js'
import { OrderedSession } from './session.js'

const defaultMaxBufferedRows = 1_000_000

/** Makes a driver on the given transport, with no I/O. `fallbackAuth` applies when neither options nor URL has a login. */
export function createDriver(
  url: string | URL,
  given: ConnectOptions & { transport: TransportFactory },
  fallbackAuth: Auth = { scheme: 'none' },
): Driver {
  const options: typeof given = checkedOptions(driverSchema, given, 'connect()')
  const address = parseUrl(url)
  const {
    auth,
    database,
    integers = 'auto',
    fetchSize,
    maxBufferedRows = defaultMaxBufferedRows,
    retry,
    onError,
    transport,
    transactionalProcedures = [],
    ...rest
  } = options
  const credentials = createCredentials(auth ?? loginOf(address) ?? fallbackAuth)
  const observer = new Observer(address.url.host, onError)
  const context: TransportContext = {
    credentials,
    integers,
    options: rest,
    maxBufferedRows,
    emit: (event) => observer.emit('pool', event),
  }
  const local = requestLocal<Pick<Runtime, 'transport' | 'calls' | 'onceConstraints'>>(() => ({
    transport: transport(address.url, context),
    calls: new LinkedList(),
    onceConstraints: new Map(),
  }))
  // It may be the one that `once` relies on.
  observer.onConstraintDropped = () => local().onceConstraints.clear()
  const runtime: Runtime = {
    get transport() {
      return local().transport
    },
    get calls() {
      return local().calls
    },
    get onceConstraints() {
      return local().onceConstraints
    },
    address: address.url.host,
    integers,
    maxBufferedRows,
    retry,
    observer,
    dialectOf: dialectLookup(rest.dialect, transactionalProcedures),
    closed: false,
  }
  const queueTimeout = options.pool?.acquireTimeout ?? defaultTimes.acquireTimeout
  return new CoreDriver({ runtime, bookmarks: new Bookmarks(), database, fetchSize }, credentials, queueTimeout)
}

function loginOf({ username, password }: ParsedUrl): Auth | undefined {
  if (username === undefined) return undefined
  if (password === undefined) throw new UsageError('The URL has a user name but no password: add one, or give `auth`')
  return { username, password }
}

class CoreDriver extends BaseQueryable implements Driver {
  readonly #scope: Scope
  readonly #credentials: DriverCredentials
  readonly #queueTimeout: number
  #closing: Promise<void> | undefined

  constructor(scope: Scope, credentials: DriverCredentials, queueTimeout: number) {
    super(scope)
    this.#scope = scope
    this.#credentials = credentials
    this.#queueTimeout = queueTimeout
  }

  session(given?: SessionOptions): Session {
    const options: SessionOptions = checkedOptions(callSchemas.session, given, 'session()')
    const scope = this.#scope
    return new OrderedSession({
      runtime: scope.runtime,
      bookmarks: options.bookmarks ? new Bookmarks(options.bookmarks) : scope.bookmarks,
      database: options.database ?? scope.database,
      fetchSize: options.fetchSize ?? scope.fetchSize,
      impersonate: options.impersonate,
      auth: options.auth && toAuthToken(options.auth),
      notifications: options.notifications,
      session: { queue: new SessionQueue(this.#queueTimeout), calls: new LinkedList(), closed: false },
    })
  }

  async changePassword(newPassword: string, given?: WaitOptions): Promise<void> {
    const options: WaitOptions = checkedOptions(callSchemas.wait, given, 'changePassword()')
    if (!isText(newPassword)) throw new UsageError('The new password must be a non-empty string')
    const token = await callTransport(this.#scope, options, async () => this.#credentials.get())
    if (token.scheme !== 'basic') throw new UsageError('changePassword() needs a login with a user name and a password')
    const text = 'ALTER CURRENT USER SET PASSWORD FROM $old TO $new'
    await this.run(text, { old: token.credentials, new: newPassword }, { ...options, database: 'system' })
    this.#credentials.replace({ ...token, credentials: newPassword })
  }

  async pruneOnceKeys(given: WaitOptions & { olderThan: number; database?: string | undefined }): Promise<number> {
    const { olderThan, database, ...wait }: typeof given = checkedOptions(
      callSchemas.prune,
      given ?? {},
      'pruneOnceKeys()',
    )
    const age = `PT${(olderThan / 1000).toFixed(3)}S`
    const cancellation = new Cancellation(wait)
    const options = { database, signal: cancellation.signal, idempotent: true }
    try {
      for (let total = 0; ; ) {
        const pruned = Number(await this.write(pruneKeys, { age }, options).value())
        if (pruned === 0) return total
        total += pruned
      }
    } finally {
      cancellation.release()
    }
  }

  async request(given: HttpRequest & WaitOptions): Promise<HttpResponse> {
    const { timeout, signal, ...request }: typeof given = checkedOptions(callSchemas.request, given ?? {}, 'request()')
    const { transport } = this.#scope.runtime
    const send = transport.request?.bind(transport)
    if (!send) throw new UsageError('request() needs an http:// or https:// URL')
    return callTransport(this.#scope, { timeout, signal }, (options) => send({ ...request, signal: options.signal }))
  }

  on<Name extends keyof DriverEvents>(name: Name, listener: (event: DriverEvents[Name]) => void): () => void {
    return this.#scope.runtime.observer.on(name, listener)
  }

  metrics(): Metrics {
    const { observer, transport } = this.#scope.runtime
    const { retries, ...queries } = observer.counts
    return { queries, retries, pool: transport.metrics?.() }
  }

  async close(given?: WaitOptions): Promise<void> {
    const { signal, timeout = defaultTimes.closeTimeout }: WaitOptions = checkedOptions(
      callSchemas.wait,
      given,
      'close()',
    )
    const { calls } = this.#scope.runtime
    this.#closing ??= this.#shutDown()
    // Every call to close has its own deadline, so a second one can cut the first short.
    const cancellation = new Cancellation({ signal, timeout })
    await cancellation.race(this.#closing).catch(() => {
      for (const call of calls.toArray())
        call.cancellation.cancel(new UsageError('The driver was closed before this work finished'))
    })
    cancellation.release()
    await this.#closing
  }

  [asyncDispose](): Promise<void> {
    return this.close()
  }

  async #shutDown(): Promise<void> {
    const { runtime } = this.#scope
    runtime.closed = true
    const calls = runtime.calls.toArray()
    const finished = Promise.all(calls.map((call) => call.finished()))
    for (const { work } of calls) work?.onClosing()
    await finished

    const goodbyes = new Cancellation({ timeout: timing.goodbyeTimeout })
    try {
      await runtime.transport.close(goodbyes.signal)
    } finally {
      goodbyes.release()
      runtime.observer.reportUnread()
    }
  }
}
unwrapProxies(CoreDriver)
