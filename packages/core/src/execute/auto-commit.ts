import type { Outcome } from '../api/errors.js'
import { createSummary, type ServerInfo, type Summary } from '../api/summary.js'
import { commitsByItself } from '../cypher/classify.js'
import { type ResultStream, readerLeft } from '../result/result-stream.js'
import { dialects, withDialect } from '../wire/dialects/index.js'
import type { Cursor, Statement } from '../wire/transport.js'
import { type Attempt, type FailedAttempt, type RetriedWork, runAttempts } from './attempts.js'
import type { Call } from './call.js'
import { awaitOutcome, outcomeOf, outcomeUnknown, partlyStored, retryableCause } from './failures.js'

/** `run` makes no promise to outlast an outage, so unless told otherwise it gives up soon. */
const attemptsOfRun = 4

/** One auto-commit statement, from `run` or from `read`. */
export class AutoCommitCall implements RetriedWork<Summary> {
  readonly rerunsAfter: Outcome
  readonly maxAttempts: number
  #server: ServerInfo | undefined

  constructor(
    private readonly call: Call,
    private readonly statement: Statement,
    private readonly stream: ResultStream,
    isRepeatable: boolean,
  ) {
    this.rerunsAfter = isRepeatable ? 'unknown' : 'not-run'
    this.maxAttempts = isRepeatable ? Number.POSITIVE_INFINITY : attemptsOfRun
  }

  get description(): string {
    return this.statement.text
  }

  /** The result gets the summary or the failure. */
  start(): void {
    const { stream } = this
    runAttempts(this.call, this).then(
      (summary) => stream.finish(summary),
      (error) => (error === readerLeft ? stream.finish(this.#summaryOfCancelledRead()) : stream.fail(error)),
    )
  }

  bufferRows(): void {
    this.stream.bufferRest()
  }

  onClosing(): void {
    this.stream.bufferRestIfUnread()
  }

  prepareRerun(): boolean {
    return this.stream.restart()
  }

  async attempt(): Promise<Attempt<Summary>> {
    const { call, stream } = this
    const options = call.txOptions()
    let cursor: Cursor | undefined
    try {
      cursor = call.scope.runtime.transport.run(this.statement, options)
      const summary = await awaitOutcome(stream.readFrom(cursor), call.cancellation, () => {
        // The statement may still finish, so its rows are held back until the server has said which.
        stream.hold()
        cursor?.cancel().catch(() => {})
      })
      call.scope.bookmarks.replace(options.bookmarks, summary.bookmarks)
      return { value: summary }
    } catch (error) {
      this.#server = cursor?.server
      return this.#failed(error)
    } finally {
      call.keepDatabase(cursor?.database)
    }
  }

  #failed(failure: unknown): FailedAttempt {
    const { cancellation, mode, scope } = this.call
    const outcome = outcomeOf(failure)
    const error = cancellation.isCancelled ? cancellation.reason : failure
    const retryFor = retryableCause(failure)
    if (mode === 'read' || outcome === 'not-run') return { error, outcome, retryFor }
    if (commitsByItself(this.statement.text, scope.runtime.dialectOf(this.#server))) {
      return { error: partlyStored(error), outcome: 'unknown', retryFor }
    }
    return { error: outcome === 'unknown' ? outcomeUnknown(error) : error, outcome, retryFor }
  }

  /** The server sends none for a cancelled statement, but a read is known to have changed nothing. */
  #summaryOfCancelledRead(): Summary {
    const { address } = this.call.scope.runtime
    const server = this.#server ?? withDialect({ address, protocol: 'unknown' }, dialects.unknown)
    return createSummary({ server, type: 'r', database: this.call.database })
  }
}
