import type { BatchResult, Query, Result, Row } from '../api/contracts.js'
import { optionsAmong, type PreparedQuery, prepareQueries, prepareQuery, type QueryArguments } from '../cypher/query.js'
import type { Call } from '../execute/call.js'
import { CallSite } from '../execute/call-site.js'
import type { EndOfQuery } from '../execute/observer.js'
import type { TransactionEngine } from '../execute/transaction.js'
import { callSchemas, type StatementOptions } from '../options/call-options.js'
import { checkedOptions } from '../options/check.js'
import { failedResult, resultOf } from '../result/result.js'
import { ResultStream } from '../result/result-stream.js'
import { Cancellation } from '../wire/cancellation.js'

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
    const { scope, options: inherited } = this.call
    const site = new CallSite()
    let options: Options = {}
    try {
      options = checkedOptions(this.#schema, optionsAmong(query), 'run() in a transaction')
      const prepared = prepareQuery(query, scope.runtime.integers)
      const fetchSize = options.fetchSize ?? inherited.fetchSize ?? scope.fetchSize
      const [stream] = this.#send([prepared], { ...options, fetchSize }, site)
      return resultOf(stream as ResultStream, options.lean ?? inherited.lean)
    } catch (error) {
      this.#refuse(site.stamp(error))
      return failedResult(error, site, options.commit ? scope.runtime.observer : undefined)
    }
  }

  batch(queries: Iterable<string | Query>, given: unknown): Promise<BatchResult[]> {
    let results: Promise<BatchResult[]>
    try {
      const options: Options = checkedOptions(this.#schema, given, 'batch() in a transaction')
      results = this.runAll(prepareQueries(queries, this.call.scope.runtime.integers), options, new CallSite())
      if (options.commit) return results
    } catch (error) {
      this.#refuse(error)
      results = Promise.reject(error)
    }
    // Ignoring the promise is allowed: the transaction keeps the failure.
    results.catch(() => {})
    return results
  }

  runAll(queries: readonly PreparedQuery[], options: Options, site: CallSite): Promise<BatchResult[]> {
    if (queries.length === 0) {
      this.engine.checkOpen()
      return options.commit ? this.engine.commit().then(() => []) : Promise.resolve([])
    }
    const streams = this.#send(queries, { ...options, fetchSize: Number.POSITIVE_INFINITY }, site)
    return Promise.all(
      streams.map(async (stream) => {
        const rows = await resultOf<Row>(stream, options.lean ?? this.call.options.lean).list()
        return { columns: stream.columns ?? [], rows, summary: await stream.consume() }
      }),
    )
  }

  #send(queries: readonly PreparedQuery[], options: Options, site: CallSite): ResultStream[] {
    const { call, engine } = this
    const { observer, maxBufferedRows } = call.scope.runtime
    engine.checkOpen()
    const own = options.signal || options.timeout !== undefined ? new Cancellation(options) : undefined
    own?.throwIfCancelled()
    own?.subscribe((reason) => engine.abort(reason))

    const requests = queries.map((query, index) => {
      const report = observer.startQuery(query.text, call.mode, call.database)
      const releaseAndReport: EndOfQuery = (rows, summary, failure) => {
        own?.release()
        report(rows, summary, failure)
      }
      const stream = new ResultStream({
        site,
        maxRows: maxBufferedRows,
        // Rows of a batch are collected at once, and those before its commit must outlive an abort that comes too late.
        cancellation: queries.length === 1 ? (own ?? call.cancellation) : undefined,
        write: call.mode === 'write' ? engine : undefined,
        // No later call on the transaction will bring the failure of its last statement to light.
        unreadFailures: options.commit ? observer : undefined,
        onEnd: own && index === queries.length - 1 ? releaseAndReport : report,
      })
      return { statement: { ...query, fetchSize: options.fetchSize, headers: options.headers }, stream, onEnd: stream }
    })
    engine.run(requests, options.commit === true)
    return requests.map(({ stream }) => stream)
  }

  /** A statement that could not even be sent is still a failed statement, and the rest must not commit without it. */
  #refuse(error: unknown): void {
    if (this.engine.acceptsWork) this.engine.fail(error)
  }
}
