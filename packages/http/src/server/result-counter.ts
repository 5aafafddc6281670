import { ProtocolError, type Value } from '@cypherwire/core'
import type { FailureReply, Floats } from '@cypherwire/core/internal'
import type { ApiRequest, RequestPlan } from '../apis/api.js'
import type { ResultSink, StatementReport } from '../json/body-reader.js'

/** Takes the results of a step's statements, without those of its preamble. */
export interface Receiver extends ResultSink {
  /** Called after each chunk. It gives a promise when no more should be read for now. */
  pace?(bytes: number): Promise<void> | undefined
}

/** Counts a reply's results on their way to the receiver. */
export class ResultCounter implements ResultSink {
  readonly receiver: Receiver
  readonly #step: RequestPlan
  readonly #request: ApiRequest
  #started = 0
  #finished = 0
  #isHidden = false

  constructor(step: RequestPlan, request: ApiRequest, receiver: Receiver) {
    this.receiver = receiver
    this.#step = step
    this.#request = request
  }

  get isComplete(): boolean {
    return this.#finished === this.#step.statements.length
  }

  get isInPreamble(): boolean {
    return this.#step.hasPreamble === true && this.#finished === 0
  }

  header(columns: readonly string[]): void {
    if (this.#started > this.#finished || this.isComplete) throw new ProtocolError('The reply has a result too many')
    const index = this.#started++
    this.#isHidden = index === 0 && this.#step.hasPreamble === true
    if (!this.#isHidden) this.receiver.header(this.#request.renameColumns?.(columns, index) ?? columns)
  }

  row(values: Value[], floats: Floats): void {
    if (!this.#isHidden) this.receiver.row(values, floats)
  }

  footer(report: StatementReport): void {
    if (++this.#finished !== this.#started) throw new ProtocolError('The reply has a summary without a result')
    if (!this.#isHidden) this.receiver.footer(report)
  }

  /** Which request of the outcome table a failure at this point of the reply answers. */
  failedRequest(code: string, isCommitApart: boolean): FailureReply['to'] {
    const { commit, statements } = this.#step
    if (!commit) return 'statement'
    // Before any result, this is a request that could not be read. After one, the Query API reports in this way a row
    // that it cannot write, and commits all the same.
    if (code.includes('.Request.Invalid')) {
      return this.#started === 0 && !this.#request.hidesCommitFailure ? 'statement' : 'commit'
    }
    if (this.isComplete) return 'commit'
    return isCommitApart || this.#finished < statements.length - 1 ? 'statement' : 'statement and commit'
  }
}
