import type { Subscriber } from 'rxjs'
import { driverError } from '../errors.js'
import { mark } from '../marker.js'
import type { Record } from '../result/record.js'
import type { Result } from '../result/result.js'
import type { ResultSummary } from '../result/summary.js'
import { emitting, type Observable, observable } from './observables.js'

/** A statement that runs once, when one of its observables first gets a subscriber. */
export class RxResult {
  private readonly _result: () => Result
  /** Set by the first subscriber to `records` or `consume`. */
  private _summary: Promise<ResultSummary> | undefined
  private _isStreaming = false
  private _isPaused = false
  /** One for each record that `push` or `resume` has asked for. It is called when that record is out. */
  private readonly _requests: (() => void)[] = []
  private _wake = (): void => {}

  constructor(run: () => Result) {
    let result: Result | undefined
    this._result = () => (result ??= run())
  }

  /** Emits the names of the columns, once. */
  keys(): Observable<string[]> {
    return emitting(() => this._result().keys())
  }

  /** Emits each record. It takes one subscriber, whose leaving skips the rest and keeps the statement's effects. */
  records(): Observable<Record> {
    const records = observable<Record>((subscriber) => {
      if (this._summary) throw driverError('Streaming has already started: a result has one subscriber to its records')
      this._summary = this._stream(this._result(), subscriber)
      this._summary.then(
        () => subscriber.complete(),
        (error) => subscriber.error(error),
      )
      return () => this._wake()
    })
    return Object.assign(records, { push: () => this.push() })
  }

  /** Emits the summary, after the last record. Records that have no subscriber yet are skipped. */
  consume(): Observable<ResultSummary> {
    return emitting(() => (this._summary ??= this._result().summary()))
  }

  /** Holds back the records, and with them the server. The first record is always emitted. */
  pause(): void {
    this._isPaused = true
  }

  /** Lets the records flow again. */
  async resume(): Promise<void> {
    const wasPaused = this._isPaused
    this._isPaused = false
    if (wasPaused) await this._request()
  }

  /** Emits one more record, and stays paused. */
  push(): Promise<void> {
    this.pause()
    return this._request()
  }

  private _request(): Promise<void> {
    if (!this._isStreaming) return Promise.resolve()
    this._wake()
    return new Promise((resolve) => this._requests.push(resolve))
  }

  private async _stream(result: Result, subscriber: Subscriber<Record>): Promise<ResultSummary> {
    const requests = this._requests
    let request: (() => void) | undefined
    this._isStreaming = true
    try {
      for await (const record of result) {
        subscriber.next(record)
        request?.()
        while (this._isPaused && requests.length === 0 && !subscriber.closed) {
          await new Promise<void>((resolve) => {
            this._wake = resolve
          })
        }
        if (subscriber.closed) break
        request = requests.shift()
      }
      return await result.summary()
    } finally {
      this._isStreaming = false
      for (const unanswered of [request, ...requests.splice(0)]) unanswered?.()
    }
  }
}

mark(RxResult, 'RxResult')
