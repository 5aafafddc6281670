import type * as native from 'cypherwire'
import { isRetryableError } from './errors.js'
import type { Loose } from './loose.js'
import type { Rules } from './mapping/mapping.js'
import type { RecordShape } from './result/record.js'
import { type Readers, RecordStream } from './result/record-stream.js'
import { Result } from './result/result.js'
import { type Query, type Statement, toNativeQuery, toStatement } from './statement.js'

export type TransactionWork<T> = (tx: ManagedTransaction) => Promise<T> | T

/** What the function given to `executeRead` or `executeWrite` works with. */
export class ManagedTransaction {
  readonly #start: (statement: Statement) => RecordStream

  constructor(start: (statement: Statement) => RecordStream) {
    this.#start = start
  }

  run<R extends RecordShape = RecordShape>(query: Query, parameters?: Loose, parameterRules?: Rules): Result<R> {
    return new Result(this.#start(toStatement(query, parameters, parameterRules)))
  }
}

/** Carries the function's value past a rollback. */
class HandledFailure extends Error {
  constructor(readonly value: unknown) {
    super('The transaction function caught a failure of its transaction')
  }
}

/** A retryable error of the program's own. The native driver reruns work only for a failure of its transaction. */
class RetryRequest extends Error {}

const firstDelay = 20
const longestDelay = 2000

export interface ManagedContext {
  readonly readers: Readers
  /** In milliseconds. */
  readonly maxRetryTime: number
}

/** Runs `work` inside a native managed transaction. */
export async function manage<T>(
  transact: (attempt: native.TransactionFunction<T>) => Promise<T>,
  work: TransactionWork<T>,
  { readers, maxRetryTime }: ManagedContext,
): Promise<T> {
  let giveUpAt: number | undefined
  for (let delay = firstDelay; ; delay = Math.min(delay * 2, longestDelay)) {
    try {
      return await transact((tx) => attempt(tx, work, readers))
    } catch (error) {
      if (error instanceof HandledFailure) return error.value as T
      if (!(error instanceof RetryRequest)) throw error
      giveUpAt ??= performance.now() + maxRetryTime
      if (performance.now() + delay > giveUpAt) throw error.cause
    }
    await new Promise((resolve) => setTimeout(resolve, delay * (0.5 + Math.random() / 2)))
  }
}

async function attempt<T>(tx: native.ManagedTransaction, work: TransactionWork<T>, readers: Readers): Promise<T> {
  const failed: RecordStream[] = []
  // A statement that could not be sent dooms the transaction, though the native one knows nothing of it.
  let unsent: RecordStream | undefined

  const start = (statement: Statement): RecordStream => {
    try {
      const started = Promise.resolve({ result: tx.run(toNativeQuery(statement)) })
      const stream: RecordStream = new RecordStream(statement, started, readers, () => failed.push(stream))
      return stream
    } catch (error) {
      const stream = new RecordStream(statement, Promise.reject(error), readers)
      unsent ??= stream
      return stream
    }
  }

  let value: T
  try {
    value = await work(new ManagedTransaction(start))
  } catch (cause) {
    // After a failure of the transaction itself, the native driver decides from that.
    if (failed.length > 0 || !isRetryableError(cause)) throw cause
    throw new RetryRequest('The transaction function threw a retryable error', { cause })
  }
  // As in neo4j-driver, a function that was told of a failure and went on gives its value, with nothing committed.
  if (unsent?.reported || failed.some((stream) => stream.reported)) throw new HandledFailure(value)
  await unsent?.outcome()
  return value
}
