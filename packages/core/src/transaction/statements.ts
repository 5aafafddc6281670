import type { BatchResult, Query, Result, Row } from '../api.js'
import type { Call } from '../call.js'
import { optionsAmong, type PreparedQuery, prepareQueries, prepareQuery, type QueryArguments } from '../cypher/query.js'
import { Deadline } from '../deadline.js'
import { callSchemas, type StatementOptions } from '../options/call-options.js'
import { checkedOptions } from '../options/check.js'
import { Origin } from '../origin.js'
import { resultOf } from '../result/result.js'
import { RowBuffer } from '../result/row-buffer.js'
import type { Request, TransactionEngine } from './engine.js'

type Options = StatementOptions & { commit?: boolean | undefined }

/** The `run` and `batch` of a transaction. */
export class Statements {
  readonly #schema: typeof callSchemas.statement

  constructor(
    private readonly call: Call,
    private readonly engine: TransactionEngine,
    mayCommit: boolean,
  ) {
    this.#schema = mayCommit ? callSchemas.lastStatement : callSchemas.statement
  }

  run<T>(query: QueryArguments): Result<T> {
    const buffer = this.#newBuffer(new Origin())
    let options: Options = {}
    try {
      options = checkedOptions(this.#schema, optionsAmong(query), 'run() in a transaction')
      const prepared = prepareQuery(query, this.call.scope.runtime.integers)
      // No later call on the transaction will bring the failure of its last statement to light.
      if (options.commit) buffer.unreadFailures = this.call.scope.runtime.observer
      const fetchSize = options.fetchSize ?? this.call.options.fetchSize ?? this.call.scope.fetchSize
      this.#send([prepared], [buffer], { ...options, fetchSize })
    } catch (error) {
      this.#refuse(error)
      buffer.fail(error)
    }
    return resultOf(buffer, options.lean ?? this.call.options.lean)
  }

  batch(queries: Iterable<string | Query>, given: unknown): Promise<BatchResult[]> {
    let results: Promise<BatchResult[]>
    try {
      const options: Options = checkedOptions(this.#schema, given, 'batch() in a transaction')
      results = this.runAll(prepareQueries(queries, this.call.scope.runtime.integers), options, new Origin())
      if (options.commit) return results
    } catch (error) {
      this.#refuse(error)
      results = Promise.reject(error)
    }
    // Ignoring the promise is allowed: the transaction keeps the failure.
    results.catch(() => {})
    return results
  }

  runAll(queries: readonly PreparedQuery[], options: Options, origin: Origin): Promise<BatchResult[]> {
    if (queries.length === 0) {
      this.engine.checkOpen()
      return options.commit ? this.engine.commit().then(() => []) : Promise.resolve([])
    }
    const buffers = queries.map(() => this.#newBuffer(origin))
    this.#send(queries, buffers, { ...options, fetchSize: Number.POSITIVE_INFINITY })
    return Promise.all(
      buffers.map(async (buffer) => {
        const rows = await resultOf<Row>(buffer, options.lean ?? this.call.options.lean)
        return { columns: buffer.columns ?? [], rows, summary: await buffer.consume() }
      }),
    )
  }

  #newBuffer(origin: Origin): RowBuffer {
    return new RowBuffer(origin, this.call.scope.runtime.maxBufferedRows)
  }

  #send(queries: readonly PreparedQuery[], buffers: readonly RowBuffer[], options: Options): void {
    const { call, engine } = this
    const own = options.signal || options.timeout !== undefined ? new Deadline(options) : undefined
    if (own?.aborted) throw own.reason
    try {
      engine.checkOpen()
    } catch (error) {
      own?.release()
      throw error
    }
    own?.onAbort(() => engine.abort(own.reason))

    const requests = queries.map((query, index): Request => {
      const buffer = buffers[index] as RowBuffer
      const release = index === queries.length - 1 ? own : undefined
      // Rows of a batch are collected at once, and those before its commit must outlive an abort that comes too late.
      if (queries.length === 1) buffer.deadline = own ?? (call.deadline.isSet ? call.deadline : undefined)
      buffer.onEnd = call.scope.runtime.observer.startQuery(query.text, call.mode, call.database)
      return {
        statement: { ...query, fetchSize: options.fetchSize, headers: options.headers },
        buffer,
        finish(summary) {
          release?.release()
          buffer.finish(summary, false)
        },
        fail(error) {
          release?.release()
          buffer.fail(error)
        },
      }
    })
    engine.run(requests, options.commit === true)
  }

  /** A statement that could not even be sent is still a failed statement, and the rest must not commit without it. */
  #refuse(error: unknown): void {
    if (this.engine.acceptsWork) this.engine.fail(error)
  }
}
