import { CallSite, ownError } from '../api/call-site.js'
import type { BatchResult, ManagedTransaction, Query, Result, TransactionFunction } from '../api/contracts.js'
import { Unwrappable, unwrapProxies, unwrapped } from '../api/proxies.js'
import type { CallArguments } from '../cypher/query.js'
import type { Call } from '../execute/call.js'
import type { Body } from '../execute/managed.js'
import type { TransactionEngine } from '../execute/transaction.js'
import type { ManagedOptions } from '../options/call-options.js'
import { Statements } from './statements.js'

export function transactionFunction<T>(call: Call, work: TransactionFunction<T>): Body<T> {
  return {
    description: `a ${call.mode}() transaction function`,
    runsUserCode: true,
    run: (engine, attempt) => call.cancellation.race(callFunction(work, Statements.of(call, engine, false), attempt)),
  }
}

async function callFunction<T>(work: TransactionFunction<T>, statements: Statements, attempt: number): Promise<T> {
  try {
    return await work(new FunctionTransaction(statements, attempt))
  } catch (error) {
    throw ownError(error)
  }
}

/** The calls that every kind of transaction has. `read` and `write` join it: they neither commit nor retry. */
export class BaseTransaction extends Unwrappable {
  readonly #statements: Statements
  readonly #attempt: number

  constructor(statements: Statements, attempt: number) {
    super()
    this.#statements = statements
    this.#attempt = attempt
  }

  run<T>(...query: CallArguments): Result<T> {
    return unwrapped(this).#statements.run(query, new CallSite(new Error()))
  }

  batch(queries: Iterable<string | Query>, options?: unknown): Promise<BatchResult[]> {
    return this.#statements.batch(queries, options)
  }

  read<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  read<T>(...query: CallArguments): Result<T>
  read<T>(first: TransactionFunction<T> | string | Query, second?: unknown, third?: unknown): Promise<T> | Result<T> {
    return this.#join('read', first, second, third)
  }

  write<T>(work: TransactionFunction<T>, options?: ManagedOptions): Promise<T>
  write<T>(...query: CallArguments): Result<T>
  write<T>(first: TransactionFunction<T> | string | Query, second?: unknown, third?: unknown): Promise<T> | Result<T> {
    return this.#join('write', first, second, third)
  }

  #join<T>(
    mode: 'read' | 'write',
    first: TransactionFunction<T> | string | Query,
    second: unknown,
    third: unknown,
  ): Promise<T> | Result<T> {
    if (typeof first !== 'function')
      return this.#statements.run([first, second, third], new CallSite(new Error()), mode)
    return this.#statements.nest(mode, second, (inner) => callFunction(first, inner, this.#attempt))
  }
}
unwrapProxies(BaseTransaction, ['run'])

/** What the function given to `read` or `write` works with. */
class FunctionTransaction extends BaseTransaction implements ManagedTransaction {
  readonly #engine: TransactionEngine

  constructor(
    statements: Statements,
    readonly attempt: number,
  ) {
    super(statements, attempt)
    this.#engine = statements.engine
  }

  get signal(): AbortSignal {
    return this.#engine.cancellation.signal
  }
}
unwrapProxies(FunctionTransaction)
