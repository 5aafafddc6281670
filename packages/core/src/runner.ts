import type { BatchResult, Query, Queryable, Result, Transaction, TransactionFunction } from './api.js'
import { AutoCommit } from './auto-commit.js'
import { Call, type CallOptions } from './call.js'
import { optionsAmong, prepareQueries, prepareQuery, type QueryArguments } from './cypher/query.js'
import { type BeginOptions, callSchemas, type ManagedOptions, type VerifyOptions } from './options/call-options.js'
import { checkedOptions } from './options/check.js'
import { Origin } from './origin.js'
import { resultOf } from './result/result.js'
import { RowBuffer } from './result/row-buffer.js'
import type { Scope } from './scope.js'
import type { ServerInfo } from './summary.js'
import { ExplicitTransaction } from './transaction/explicit.js'
import { ManagedCall, transactionFunction } from './transaction/managed.js'
import { writeOne } from './transaction/single-write.js'
import { Statements } from './transaction/statements.js'
import type { TxOptions } from './transport.js'

const longestDescription = 120

/** The calls that a driver and a session have in common. */
export class Runner implements Queryable {
  readonly #scope: Scope

  constructor(scope: Scope) {
    this.#scope = scope
  }

  run<T>(...query: QueryArguments): Result<T> {
    return this.#statement('run', query, new Origin())
  }

  read<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  read<T>(...query: QueryArguments): Result<T>
  read<T>(first: TransactionFunction<T> | string | Query, second?: unknown, third?: unknown): Promise<T> | Result<T> {
    if (typeof first === 'function') return this.#managed('read', first, second, new Origin())
    return this.#statement('read', [first, second, third], new Origin())
  }

  write<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  write<T>(...query: QueryArguments): Result<T>
  write<T>(first: TransactionFunction<T> | string | Query, second?: unknown, third?: unknown): Promise<T> | Result<T> {
    if (typeof first === 'function') return this.#managed('write', first, second, new Origin())
    return this.#statement('write', [first, second, third], new Origin())
  }

  async batch(queries: Iterable<string | Query>, given?: ManagedOptions): Promise<BatchResult[]> {
    const options: CallOptions = checkedOptions(callSchemas.write, given, 'batch()')
    const prepared = prepareQueries(queries, this.#scope.runtime.integers)
    const call = new Call(this.#scope, 'write', options, new Origin())
    call.description = 'a batch'
    const managed = new ManagedCall(call, (engine) =>
      new Statements(call, engine, false).runAll(prepared, {}, call.origin),
    )
    return (await managed.run()).value
  }

  begin(given?: BeginOptions): Transaction {
    const options: CallOptions = checkedOptions(callSchemas.begin, given, 'begin()')
    return new ExplicitTransaction(new Call(this.#scope, options.mode ?? 'write', options, new Origin()))
  }

  bookmarks(): string[] {
    return [...this.#scope.bookmarks.current]
  }

  async verify(given?: VerifyOptions): Promise<ServerInfo> {
    const options: CallOptions = checkedOptions(callSchemas.verify, given, 'verify()')
    return callTransport(this.#scope, options, (txOptions) => this.#scope.runtime.transport.describe(txOptions))
  }

  async #managed<T>(mode: 'read' | 'write', work: TransactionFunction<T>, given: unknown, origin: Origin): Promise<T> {
    const call = new Call(this.#scope, mode, checkedOptions(callSchemas[mode], given, `${mode}()`), origin)
    call.description = `a ${mode}() transaction function`
    call.runsFunction = true
    return (await new ManagedCall(call, transactionFunction(call, work)).run()).value
  }

  /** Never throws: a mistake in the call reaches the caller through the result, like any other failure. */
  #statement<T>(method: 'run' | 'read' | 'write', query: QueryArguments, origin: Origin): Result<T> {
    const scope = this.#scope
    const { observer, integers, maxBufferedRows } = scope.runtime
    const buffer = new RowBuffer(origin, maxBufferedRows)
    buffer.unreadFailures = observer
    let options: CallOptions = {}
    try {
      options = checkedOptions(callSchemas[method], optionsAmong(query), `${method}()`)
      const { text, parameters } = prepareQuery(query, integers)
      const call = new Call(scope, method === 'run' ? (options.mode ?? 'write') : method, options, origin)
      call.description = text.slice(0, longestDescription)
      call.hurry = () => buffer.hurry()
      call.windDown = () => buffer.hurryIfUnread()
      buffer.onEnd = observer.startQuery(text, call.mode, call.database)

      if (method === 'write') {
        void writeOne(call, { text, parameters, fetchSize: options.fetchSize ?? Number.POSITIVE_INFINITY }, buffer)
      } else {
        const statement = { text, parameters, fetchSize: options.fetchSize ?? scope.fetchSize }
        void new AutoCommit(call, statement, buffer, method === 'read' || options.idempotent === true).run()
      }
    } catch (error) {
      buffer.fail(error)
    }
    return resultOf(buffer, options.lean)
  }
}

/** For the calls that run no Cypher. They take no turn in a session, but `close` waits for them and can stop them. */
export async function callTransport<T>(
  scope: Scope,
  options: CallOptions,
  work: (options: TxOptions) => Promise<T>,
): Promise<T> {
  const call = new Call(scope, 'read', options, new Origin())
  const { deadline } = call
  try {
    if (deadline.aborted) throw deadline.reason
    return await deadline.race(work({ ...call.txOptions(), signal: deadline.signal }))
  } catch (error) {
    throw call.origin.stamp(error)
  } finally {
    call.finish()
  }
}
