import type { BatchResult, ManagedTransaction, Query, Result, TransactionFunction } from '../api/contracts.js'
import type { QueryArguments } from '../cypher/query.js'
import type { Call } from '../execute/call.js'
import { ownError } from '../execute/call-site.js'
import type { Body } from '../execute/managed.js'
import type { TransactionEngine } from '../execute/transaction.js'
import { Statements } from './statements.js'

export function transactionFunction<T>(call: Call, work: TransactionFunction<T>): Body<T> {
  return async (engine, attempt) => {
    try {
      return await work(new FunctionTransaction(call, engine, attempt))
    } catch (error) {
      throw ownError(error)
    }
  }
}

/** What the function given to `read` or `write` works with. */
class FunctionTransaction implements ManagedTransaction {
  readonly #engine: TransactionEngine
  readonly #statements: Statements

  constructor(
    call: Call,
    engine: TransactionEngine,
    readonly attempt: number,
  ) {
    this.#engine = engine
    this.#statements = new Statements(call, engine, false)
  }

  get signal(): AbortSignal {
    return this.#engine.cancellation.signal
  }

  run<T>(...query: QueryArguments): Result<T> {
    return this.#statements.run(query)
  }

  batch(queries: Iterable<string | Query>, options?: unknown): Promise<BatchResult[]> {
    return this.#statements.batch(queries, options)
  }
}
