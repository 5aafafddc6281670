import { CallSite } from '../api/call-site.js'
import type { BatchResult, Query, Queryable, Result, Transaction, TransactionFunction } from '../api/contracts.js'
import { Unwrappable, unwrapProxies, unwrapped } from '../api/proxies.js'
import type { ServerInfo } from '../api/summary.js'
import { type CallArguments, optionsAmong, prepareQueries, prepareQuery } from '../cypher/query.js'
import { AutoCommitCall } from '../execute/auto-commit.js'
import { Call, type CallOptions } from '../execute/call.js'
import { ManagedCall } from '../execute/managed.js'
import type { Scope } from '../execute/scope.js'
import { startSingleWrite } from '../execute/single-write.js'
import { type BeginOptions, callSchemas, type ManagedOptions, type VerifyOptions } from '../options/call-options.js'
import { checkedOptions } from '../options/check.js'
import { failedResult, resultOf } from '../result/result.js'
import { ResultStream } from '../result/result-stream.js'
import { dialectOf, withDialect } from '../wire/dialects/index.js'
import type { TxOptions } from '../wire/transport.js'
import { transactionFunction } from './managed-transaction.js'
import { Statements } from './statements.js'
import { ExplicitTransaction } from './transaction.js'

/** A write outside a transaction has committed by the time that its result ends well. */
const standaloneWrite = { state: 'committed' } as const

/** The calls that a driver and a session have in common. */
export class BaseQueryable extends Unwrappable implements Queryable {
  readonly #scope: Scope

  constructor(scope: Scope) {
    super()
    this.#scope = scope
  }

  run<T>(...query: CallArguments): Result<T> {
    return unwrapped(this).#statement('run', query, new CallSite(new Error()))
  }

  read<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  read<T>(...query: CallArguments): Result<T>
  read<T>(first: TransactionFunction<T> | string | Query, second?: unknown, third?: unknown): Promise<T> | Result<T> {
    if (typeof first === 'function') return unwrapped(this).#managed('read', first, second, new CallSite(new Error()))
    return unwrapped(this).#statement('read', [first, second, third], new CallSite(new Error()))
  }

  write<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  write<T>(...query: CallArguments): Result<T>
  write<T>(first: TransactionFunction<T> | string | Query, second?: unknown, third?: unknown): Promise<T> | Result<T> {
    if (typeof first === 'function') return unwrapped(this).#managed('write', first, second, new CallSite(new Error()))
    return unwrapped(this).#statement('write', [first, second, third], new CallSite(new Error()))
  }

  async batch(queries: Iterable<string | Query>, given?: ManagedOptions): Promise<BatchResult[]> {
    const options: CallOptions = checkedOptions(callSchemas.write, given, 'batch()')
    const prepared = prepareQueries(queries, this.#scope.runtime.integers)
    const call = new Call(this.#scope, 'write', options, new CallSite(new Error()))
    const managed = new ManagedCall(call, {
      description: 'a batch',
      run: (engine) => Statements.of(call, engine, false).runAll(prepared, {}, call.site),
    })
    return (await managed.run()).value
  }

  begin(given?: BeginOptions): Transaction {
    const options: CallOptions = checkedOptions(callSchemas.begin, given, 'begin()')
    return new ExplicitTransaction(new Call(this.#scope, options.mode ?? 'write', options, new CallSite(new Error())))
  }

  bookmarks(): string[] {
    return [...this.#scope.bookmarks.current]
  }

  async verify(given?: VerifyOptions): Promise<ServerInfo> {
    const options: CallOptions = checkedOptions(callSchemas.verify, given, 'verify()')
    const { runtime } = this.#scope
    const server = await callTransport(this.#scope, options, (txOptions) => runtime.transport.describe(txOptions))
    const dialect = runtime.dialectOf(server)
    return dialect === dialectOf(server) ? server : withDialect(server, dialect)
  }

  async #managed<T>(mode: 'read' | 'write', work: TransactionFunction<T>, given: unknown, site: CallSite): Promise<T> {
    const call = new Call(this.#scope, mode, checkedOptions(callSchemas[mode], given, `${mode}()`), site)
    return (await new ManagedCall(call, transactionFunction(call, work)).run()).value
  }

  /** Never throws: a mistake in the call reaches the caller through the result, like any other failure. */
  #statement<T>(method: 'run' | 'read' | 'write', query: CallArguments, site: CallSite): Result<T> {
    const scope = this.#scope
    const { observer, maxBufferedRows: maxRows } = scope.runtime
    try {
      const options: CallOptions = checkedOptions(callSchemas[method], optionsAmong(query), `${method}()`)
      const { text, parameters } = prepareQuery(query, scope.runtime.integers)
      const call = new Call(scope, method === 'run' ? (options.mode ?? 'write') : method, options, site)
      const stream = new ResultStream({
        site,
        maxRows,
        cancellation: call.cancellation,
        stopsWhenLeft: call.mode === 'read',
        write: call.mode === 'write' ? standaloneWrite : undefined,
        unreadFailures: observer,
        onEnd: observer.startQuery(text, call.mode, call.database),
      })
      if (method === 'write') {
        startSingleWrite(call, { text, parameters, fetchSize: options.fetchSize ?? Number.POSITIVE_INFINITY }, stream)
      } else {
        const statement = { text, parameters, fetchSize: options.fetchSize ?? scope.fetchSize }
        new AutoCommitCall(call, statement, stream, method === 'read' || options.idempotent === true).start()
      }
      return resultOf(stream, options.lean)
    } catch (error) {
      return failedResult(error, site, observer)
    }
  }
}
unwrapProxies(BaseQueryable, ['run', 'read', 'write'])

/** For the calls that run no Cypher. They take no turn in a session, but `close` waits for them and can stop them. */
export async function callTransport<T>(
  scope: Scope,
  options: CallOptions,
  work: (options: TxOptions) => Promise<T>,
): Promise<T> {
  const call = new Call(scope, 'read', options, new CallSite(new Error()))
  const { cancellation } = call
  try {
    cancellation.throwIfCancelled()
    return await cancellation.race(work({ ...call.txOptions(), signal: cancellation.signal }))
  } catch (error) {
    throw call.site.stamp(error)
  } finally {
    call.finish()
  }
}
