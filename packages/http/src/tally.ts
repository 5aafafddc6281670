import { type Outcome, outcomeOfFailedCommit, ProtocolError, type Value } from '@cypherwire/core'
import type { ResultSink, StatementReport } from './read/body-reader.js'
import type { Step, WireRequest } from './wires/wire.js'

/** Takes the results of a step's statements, without those of its preamble. */
export interface Receiver extends ResultSink {
  /** Called after each chunk. It gives a promise when no more should be read for now. */
  pace?(bytes: number): Promise<void> | undefined
}

/** Counts a reply's results on their way to the receiver. */
export class Tally implements ResultSink {
  readonly receiver: Receiver
  readonly #step: Step
  readonly #request: WireRequest
  #started = 0
  #finished = 0
  #isHidden = false

  constructor(step: Step, request: WireRequest, receiver: Receiver) {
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

  row(values: Value[]): void {
    if (!this.#isHidden) this.receiver.row(values)
  }

  footer(report: StatementReport): void {
    if (++this.#finished !== this.#started) throw new ProtocolError('The reply has a summary without a result')
    if (!this.#isHidden) this.receiver.footer(report)
  }

  /** What a failure that the server reported means for the transaction. */
  outcomeOf(code: string): Outcome {
    if (!this.#step.commit) return 'rolled-back'
    // The Query API reports a row that it cannot write in this way, and commits all the same.
    if (this.#started > 0 && code.endsWith('.Request.Invalid')) return 'unknown'
    // That API sends no summary before a commit's error, so only the code can show that a statement failed.
    return !this.isComplete && code.includes('.Statement.') ? 'rolled-back' : outcomeOfFailedCommit(code)
  }
}
