import {
  CypherwireError,
  type IntegerMode,
  ProtocolError,
  type ServerFailure,
  type SummaryParts,
  type Value,
} from '@cypherwire/core'
import { type Floats, messageLimit, noFloats } from '@cypherwire/core/internal'
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_MAP,
  COLON,
  COMMA,
  INCOMPLETE,
  OPEN_LIST,
  OPEN_MAP,
  PADDING,
  QUOTE,
  Scanner,
} from './scanner.js'

export interface ReadSettings {
  readonly integers: IntegerMode
  readonly maxMessageBytes: number | undefined
  readonly maxDepth: number
  readonly maxValues?: number | undefined
}

export type StatementReport = Pick<SummaryParts, 'counters' | 'type' | 'plan' | 'profile' | 'timings'>

/** Takes the results of a request's statements, in order. */
export interface ResultSink {
  header(columns: readonly string[]): void
  /** `floats` has the positions of the row's floats. */
  row(values: Value[], floats: Floats): void
  footer(report: StatementReport): void
}

/** What the end of a body says about the whole request. */
export interface Ending {
  failure?: ServerFailure | undefined
  notifications?: SummaryParts['notifications']
  bookmarks?: readonly string[] | undefined
  transactionId?: string | undefined
  /** By the server's clock. */
  expires?: string | undefined
}

const LARGEST_KEPT_BUFFER = 1 << 20

/**
 * Turns a body that is split anywhere into whole steps. A step is simply tried, and taken back if the bytes run out.
 * It is tried again only once its end has been seen, so a huge value in small pieces costs linear time.
 */
export abstract class BodyReader {
  readonly ending: Ending = {}
  /** Set by the step that reads the body's proper end. */
  protected done = false
  protected readonly scanner: Scanner
  protected readonly sink: ResultSink
  protected readonly settings: ReadSettings
  #columnCount = -1
  #rowFloats = noFloats
  #unfinished: Boundary | undefined

  constructor(sink: ResultSink, settings: ReadSettings) {
    this.sink = sink
    this.settings = settings
    this.scanner = new Scanner(settings.maxDepth, settings.integers === 'bigint', settings.maxValues)
  }

  /** Reads a line, a row or a token. It must have no effect before its last byte has been read. */
  protected abstract step(): void

  /** Whether the body has said all that it must. Only that proves success: the status is sent long before. */
  get isComplete(): boolean {
    return this.done && this.scanner.at >= this.scanner.end
  }

  /** Throws only a `ProtocolError`, and keeps no reference to `chunk`. */
  push(chunk: Uint8Array): void {
    const { scanner } = this
    this.#append(chunk)
    const stepEnd = this.#unfinished?.find(scanner.bytes, scanner.end - chunk.length, scanner.end)
    if (stepEnd !== -1) this.#steps()
    this.#checkSize(scanner.end - scanner.at)
  }

  protected header(columns: readonly string[]): void {
    this.#columnCount = columns.length
    this.sink.header(columns)
  }

  protected row(values: Value[]): void {
    if (values.length !== this.#columnCount) throw new ProtocolError('A row of the reply does not fit its columns')
    this.sink.row(values, this.#rowFloats)
  }

  protected footer(report: StatementReport): void {
    this.#columnCount = -1
    this.sink.footer(report)
  }

  /** A row's array. It is made at its final size, since one that grows takes several times the memory. */
  protected readRow(values: { read(depth: number): Value }): Value[] {
    const { scanner } = this
    scanner.expect(OPEN_LIST)
    this.#rowFloats = noFloats
    if (scanner.take(CLOSE_LIST)) return []
    const row = new Array<Value>(Math.max(this.#columnCount, 0))
    let count = 0
    do {
      const value = values.read(0)
      if (scanner.isFloat(value)) this.#rowFloats = this.#rowFloats.with(count)
      row[count++] = value
    } while (scanner.more(CLOSE_LIST))
    if (count < row.length) row.length = count
    return row
  }

  #steps(): void {
    const { scanner } = this
    let start = scanner.at
    this.#unfinished = undefined
    try {
      while (scanner.peek() !== 0 || scanner.at < scanner.end) {
        if (this.done) scanner.fail('nothing after its end')
        start = scanner.at
        scanner.counter.reset()
        this.step()
        this.#checkSize(scanner.at - start)
      }
    } catch (error) {
      if (error instanceof ProtocolError) throw error
      // A value's own class may refuse it, as a date does a thirteenth month.
      if (error !== INCOMPLETE) {
        const detail = error instanceof CypherwireError ? `: ${error.message}` : ''
        throw new ProtocolError(`The reply is malformed${detail}`)
      }
      scanner.at = start
      this.#unfinished = new Boundary()
      while (start >= 0) start = this.#unfinished.find(scanner.bytes, start, scanner.end)
    }
  }

  #append(chunk: Uint8Array): void {
    const { scanner } = this
    const { bytes, at, end } = scanner
    const kept = end - at
    const needed = kept + chunk.length + PADDING
    if (needed > bytes.length || bytes.length > Math.max(LARGEST_KEPT_BUFFER, 4 * needed) || end === 0) {
      scanner.bytes = new Uint8Array(kept === 0 ? needed : 2 * needed)
      scanner.view = new DataView(scanner.bytes.buffer)
      if (kept > 0) scanner.bytes.set(bytes.subarray(at, end))
    } else if (at > 0) {
      bytes.copyWithin(0, at, end)
    }
    scanner.bytes.set(chunk, kept)
    scanner.at = 0
    scanner.end = kept + chunk.length
    scanner.view.setInt32(scanner.end, 0)
  }

  #checkSize(bytes: number): void {
    const limit = messageLimit(this.settings.maxMessageBytes, bytes)
    if (bytes > limit) throw new ProtocolError(`A row of the reply is over limits.maxMessageBytes, which is ${limit}`)
  }
}

/** Follows brackets and strings across chunks, to find where a step may end. */
class Boundary {
  #depth = 0
  #inString = false
  #escaped = false

  /** Gives the position after the first possible end, from where a search can go on, or -1 if there is none. */
  find(bytes: Uint8Array, start: number, end: number): number {
    let depth = this.#depth
    let inString = this.#inString
    let found = false
    let at = this.#escaped ? start + 1 : start
    for (; at < end && !found; at++) {
      const byte = bytes[at] as number
      if (inString) {
        if (byte === BACKSLASH) at++
        else if (byte === QUOTE) inString = false
      } else if (byte === QUOTE) inString = true
      else if (byte === OPEN_LIST || byte === OPEN_MAP) depth++
      else if (byte === CLOSE_LIST || byte === CLOSE_MAP) found = --depth <= 0
      else found = depth <= 0 && (byte === COMMA || byte === COLON)
    }
    this.#depth = depth
    this.#inString = inString
    this.#escaped = at > end
    return found ? at : -1
  }
}
