import { CallSite } from '../api/call-site.js'
import type { BatchResult, Query, Result, Row } from '../api/contracts.js'
import { UsageError } from '../api/errors.js'
import type { Summary } from '../api/summary.js'
import { type CallArguments, optionsAmong, type PreparedQuery, prepareQueries, prepareQuery } from '../cypher/query.js'
import type { Call } from '../execute/call.js'
import { withoutPromiseOfRollback } from '../execute/failures.js'
import type { EndOfQuery } from '../execute/observer.js'
import type { StatementRequest, TransactionEngine } from '../execute/transaction.js'
import { callOptionNames, callSchemas, type StatementOptions } from '../options/call-options.js'
import { checkedOptions, isObject } from '../options/check.js'
import { failedResult, resultOf } from '../result/result.js'
import { ResultStream } from '../result/result-stream.js'
import { Cancellation } from '../wire/cancellation.js'

type Options = StatementOptions & { commit?: boolean | undefined }
type Mode = 'read' | 'write'

/** What statements take from the call that they are inside of. */
interface Level extends Pick<StatementOptions, 'fetchSize' | 'lean' | 'headers'> {
  readonly mode: Mode
  readonly mayCommit: boolean
}

const statementOptionNames = ['signal', 'timeout', 'fetchSize', 'lean', 'headers', 'commit']

/** Sends the statements of a transaction, or of a `read` or `write` that has joined it. */
export class Statements {
  private constructor(
    private readonly call: Call,
    readonly engine: TransactionEngine,
    private readonly level: Level,
  ) {}

  static of(call: Call, engine: TransactionEngine, mayCommit: boolean): Statements {
    const { lean, fetchSize = call.scope.fetchSize } = call.options
    return new Statements(call, engine, { mode: call.mode, mayCommit, lean, fetchSize })
  }

  /** `joined` is set for `read(query)` and `write(query)`. */
  run<T>(query: CallArguments, site: CallSite, joined?: Mode): Result<T> {
    const { runtime } = this.call.scope
    let options: Options = {}
    try {
      const level = joined ? this.#inner(joined, {}) : this.level
      options = this.#checked(optionsAmong(query), joined ?? 'run', level.mayCommit)
      const prepared = prepareQuery(query, runtime.integers)
      const [stream] = this.#send(
        [prepared],
        { ...options, fetchSize: options.fetchSize ?? level.fetchSize },
        level,
        site,
      )
      return resultOf(stream as ResultStream, options.lean ?? level.lean)
    } catch (error) {
      return this.#refuse(error, site, options.commit)
    }
  }

  batch(queries: Iterable<string | Query>, given: unknown): Promise<BatchResult[]> {
    const site = new CallSite(new Error())
    try {
      const options = this.#checked(given, 'batch', this.level.mayCommit)
      const prepared = prepareQueries(queries, this.call.scope.runtime.integers)
      const results = this.runAll(prepared, options, site)
      return options.commit ? results : mayBeIgnored(results)
    } catch (error) {
      return this.#refuse<BatchResult>(error, site)
    }
  }

  runAll(queries: readonly PreparedQuery[], options: Options, site: CallSite): Promise<BatchResult[]> {
    if (queries.length === 0) {
      this.engine.checkOpen()
      return options.commit ? this.engine.commit().then(() => []) : Promise.resolve([])
    }
    const streams = this.#send(queries, { ...options, fetchSize: Number.POSITIVE_INFINITY }, this.level, site)
    return Promise.all(
      streams.map(async (stream) => {
        const rows = await resultOf<Row>(stream, options.lean ?? this.level.lean).list()
        return { columns: stream.columns ?? [], rows, summary: await stream.consume() }
      }),
    )
  }

  /** Runs the function of a `read` or `write` that has joined the transaction. */
  nest<T>(mode: Mode, given: unknown, work: (inner: Statements) => Promise<T>): Promise<T> {
    const { call, engine } = this
    let inner: Statements
    let own: Cancellation | undefined
    try {
      const options = this.#checked(given, mode, false)
      inner = new Statements(call, engine, this.#inner(mode, options))
      own = this.#limit(options)
    } catch (error) {
      // It only ever rejects.
      return this.#refuse(error, new CallSite(new Error())) as Promise<unknown> as Promise<T>
    }
    const running = (mode === 'write' ? engine.asOneWrite(() => work(inner)) : work(inner)).finally(() =>
      own?.release(),
    )
    const result = call.cancellation.race(own ? own.race(running) : running).catch((error) => {
      const isAbort = [own, call.cancellation].some((limit) => limit?.isCancelled && limit.reason === error)
      throw engine.state === 'unknown' ? withoutPromiseOfRollback(error, isAbort) : error
    })
    return mode === 'write' ? mayBeIgnored(result) : result
  }

  /** `lean` is not inherited, so that a function gets the same rows from a transaction as from a driver. */
  #inner(mode: Mode, { lean, fetchSize = this.level.fetchSize, headers }: Options): Level {
    if (mode === 'write' && this.level.mode === 'read') {
      throw new UsageError('write() cannot be called inside read(), or in a transaction that was begun in read mode')
    }
    return { mode, mayCommit: false, lean, fetchSize, headers: merged(this.level.headers, headers) }
  }

  #checked(given: unknown, method: string, mayCommit: boolean): Options {
    const owner = `${method}() in a transaction`
    const schema = mayCommit ? callSchemas.lastStatement : callSchemas.statement
    if (!isObject(given)) return checkedOptions(schema, given, owner)
    const { call } = this
    const decided: Record<string, unknown> = {
      database: call.database,
      impersonate: call.options.impersonate ?? call.scope.impersonate,
    }
    const own = { ...given }
    for (const [name, value] of Object.entries(given)) {
      if (!callOptionNames.has(name) || statementOptionNames.includes(name)) continue
      if (value !== undefined && value !== decided[name]) {
        throw new UsageError(`${owner} has no option '${name}': the outermost call decides that for all of its work`)
      }
      delete own[name]
    }
    return checkedOptions(schema, own, owner)
  }

  /** Throws if the work cannot start. An abort of part of a transaction ends all of it. */
  #limit(options: Options): Cancellation | undefined {
    this.engine.checkOpen(options.commit)
    if (!options.signal && options.timeout === undefined) return undefined
    const own = new Cancellation(options)
    own.throwIfCancelled()
    own.subscribe((reason) => this.engine.abort(reason))
    return own
  }

  #send(queries: readonly PreparedQuery[], options: Options, level: Level, site: CallSite): ResultStream[] {
    const { call, engine } = this
    const { observer, maxBufferedRows } = call.scope.runtime
    const own = this.#limit(options)
    const headers = merged(level.headers, options.headers)

    const requests = queries.map((query, index): StatementRequest => {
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
      const onEnd = level.mode === call.mode ? stream : this.#refusingWrites(stream)
      return { statement: { ...query, fetchSize: options.fetchSize, headers }, stream, onEnd }
    })
    engine.run(requests, options.commit === true)
    return requests.map(({ stream }) => stream)
  }

  /** The server knows only that the transaction may write, so a `read` inside it is held to its word here. */
  #refusingWrites(stream: ResultStream): StatementRequest['onEnd'] {
    const finish = (summary: Summary): void => {
      if (!summary.counters.containsUpdates && !summary.counters.containsSystemUpdates) stream.finish(summary)
      else this.engine.fail(new UsageError('A statement inside read() wrote, so the transaction was rolled back'))
    }
    return { finish, fail: (error) => stream.fail(error) }
  }

  /**
   * A statement that could not even be sent is still a failed statement, and the rest must not commit without it. If it
   * came too late for that, or was the last, its failure goes to `onError` unless the result is read.
   */
  #refuse<T>(error: unknown, site: CallSite, isLast = false): Result<T> {
    const { engine } = this
    site.stamp(error)
    const isKept = engine.acceptsWork || error === engine.failure?.error
    if (engine.acceptsWork) engine.fail(error)
    const told = engine.state === 'unknown' ? withoutPromiseOfRollback(error, true) : error
    return failedResult(told, site, isKept && !isLast ? undefined : this.call.scope.runtime.observer)
  }
}

/** The transaction keeps the failure, so its promise need not be awaited. */
function mayBeIgnored<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {})
  return promise
}

function merged(outer: Level['headers'], inner: Level['headers']): Level['headers'] {
  return outer && inner ? { ...outer, ...inner } : (outer ?? inner)
}
