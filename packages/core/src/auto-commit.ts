import type { Call } from './call.js'
import { abortGrace } from './deadline.js'
import { OutcomeUnknownError } from './errors.js'
import { isRetryable, outcomeOf, outcomeUnknown } from './outcome.js'
import { pump } from './result/pump.js'
import type { RowBuffer } from './result/row-buffer.js'
import { retryAfter, type Verdict } from './retry.js'
import { createSummary, type Summary } from './summary.js'
import type { Cursor, Statement } from './transport.js'

/** `run` makes no promise to outlast an outage, so unless told otherwise it gives up soon. */
const attemptsOfRun = 4

const readerLeft = new Error('The reader left the loop')

/** One auto-commit statement, from `run` or from `read`, with its attempts. */
export class AutoCommit {
  /** Stops the attempt that is on the wire. */
  #interrupt: (() => void) | undefined
  /** An earlier attempt may have committed, so that no later failure can say that nothing did. */
  #doubt: OutcomeUnknownError | undefined

  constructor(
    private readonly call: Call,
    private readonly statement: Statement,
    private readonly buffer: RowBuffer,
    /** Whether a transient failure is rerun even though the statement had started. */
    private readonly repeatable: boolean,
  ) {}

  /** Never rejects: the buffer gets the outcome. */
  async run(): Promise<void> {
    const { call, buffer } = this
    const { deadline } = call
    deadline.onAbort(() => this.#interrupt?.())
    if (deadline.isSet) buffer.deadline = deadline
    if (call.mode === 'read') {
      buffer.cancel = () => {
        buffer.deadline = undefined
        deadline.abort(readerLeft)
      }
    }

    let verdict: Verdict<Summary>
    try {
      const turn = call.takeTurn()
      if (turn) await turn
      verdict = await this.#attempt()
      if ('error' in verdict) verdict = await this.#retry(verdict)
    } catch (error) {
      verdict = { error }
    }
    call.finish()

    if ('value' in verdict) buffer.finish(verdict.value, call.mode === 'write')
    else if (verdict.error === readerLeft) buffer.finish(this.#summaryOfCancelledRead(), false)
    else if (this.#doubt) buffer.fail(deadline.aborted ? outcomeUnknown(deadline.reason) : this.#doubt)
    else buffer.fail(verdict.error)
  }

  #retry(first: Verdict<Summary>): Promise<Verdict<Summary>> {
    const context = this.call.retrying
    const { policy } = context
    const brief = !this.repeatable && policy !== false && policy.maxAttempts === undefined
    const attempt = (): Promise<Verdict<Summary>> => this.#attempt()
    return retryAfter(
      first,
      attempt,
      brief ? { ...context, policy: { ...policy, maxAttempts: attemptsOfRun } } : context,
    )
  }

  async #attempt(): Promise<Verdict<Summary>> {
    const { call } = this
    if (call.deadline.aborted) return { error: call.deadline.reason }
    const options = call.txOptions()
    let cursor: Cursor | undefined
    try {
      cursor = call.scope.runtime.transport.run(this.statement, options)
      const summary = await this.#read(cursor)
      call.scope.bookmarks.replace(options.bookmarks, summary.bookmarks)
      return { value: summary }
    } catch (error) {
      return this.#judge(error)
    } finally {
      this.#interrupt = undefined
      call.keepDatabase(cursor?.database)
    }
  }

  /** After an abort the statement may still finish, so its rows are held back until the server has said which. */
  #read(cursor: Cursor): Promise<Summary> {
    return new Promise((resolve, reject) => {
      const reading = pump(cursor, this.buffer)
      reading.then(resolve, reject)
      this.#interrupt = () => {
        const timer = setTimeout(() => reject(new Error('The server did not answer the abort')), abortGrace)
        const stopTimer = (): void => clearTimeout(timer)
        reading.then(stopTimer, stopTimer)
        cursor.cancel().catch(reject)
        this.buffer.hold()
      }
    })
  }

  #judge(error: unknown): Verdict<Summary> {
    const { call, buffer } = this
    const outcome = outcomeOf(error)
    const cause = call.deadline.aborted ? call.deadline.reason : error
    if (call.mode === 'write' && outcome === 'unknown') this.#doubt = outcomeUnknown(cause)

    const reason = error instanceof OutcomeUnknownError ? error.cause : error
    const safe = outcome === 'not-run' || this.repeatable
    if (call.deadline.aborted || buffer.delivered || !safe || !isRetryable(reason)) return { error: cause }
    buffer.restart()
    return { error, retryFor: reason }
  }

  /** The server sends none for a cancelled statement, but a read is known to have changed nothing. */
  #summaryOfCancelledRead(): Summary {
    const server = { address: this.call.scope.runtime.address, protocol: 'unknown', dialect: 'neo4j' } as const
    return createSummary({ server, type: 'r', database: this.call.database })
  }
}
