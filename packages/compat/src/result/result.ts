import { driverError } from '../errors.js'
import type { Loose } from '../loose.js'
import { type GenericConstructor, mapObject, type Rules } from '../mapping/mapping.js'
import { mark } from '../marker.js'
import type { Integer, NumberOrInteger } from '../values/integer.js'
import type { Record, RecordOf, RecordShape } from './record.js'
import { type PeekableAsyncIterator, recordIterator } from './record-iterator.js'
import { consumedError, type Reader, type RecordStream } from './record-stream.js'
import type { ResultSummary } from './summary.js'

/** A finished result whose records were mapped to objects. */
export interface MappedQueryResult<R> {
  records: R[]
  summary: ResultSummary
}

/** What awaiting a result gives: every record, and the summary. */
export interface QueryResult<R extends RecordShape = RecordShape> extends MappedQueryResult<RecordOf<R>> {}

interface Observer<R> {
  onKeys?: (keys: string[]) => void
  onNext?: (record: R) => void
  onCompleted?: (summary: ResultSummary) => void
  onError?: (error: Error) => void
}

/** The callbacks that `subscribe` takes. */
export interface ResultObserver<R extends RecordShape = RecordShape> extends Observer<RecordOf<R>> {}

/** A running statement. Await it, iterate it or subscribe to it. Readers that start together each get every record. */
export class GenericResult<R, Whole extends MappedQueryResult<R>> implements Promise<Whole> {
  readonly [Symbol.toStringTag]: string = 'Result'
  private readonly _stream: () => RecordStream
  private _shape = (record: Record): R => record as R
  private _whole: Promise<Whole> | undefined
  private _hasReader = false

  constructor(stream: RecordStream) {
    this._stream = () => stream
  }

  /** From here on the records are objects of the program's own, checked and converted by rules. */
  as<T extends {} = object>(rules: Rules): GenericResult<T, MappedQueryResult<T>>
  as<T extends {} = object>(type: GenericConstructor<T>, rules?: Rules): GenericResult<T, MappedQueryResult<T>>
  as(target: GenericConstructor<object> | Rules, rules?: Rules): unknown {
    if (this._whole) throw driverError('as() must be called before the result is awaited')
    this._shape = (record) => mapObject(record, target, rules) as R
    return this
  }

  /** The names of the columns. */
  keys(): Promise<string[]> {
    return this._stream().keys()
  }

  /** Without a reader, the records of a long result are skipped. */
  summary<T extends NumberOrInteger = Integer>(): Promise<ResultSummary<T>> {
    const stream = this._stream()
    stream.finishForSummary()
    return stream.outcome() as Promise<ResultSummary<Loose>>
  }

  /** True until the program has been given the summary or the failure. */
  isOpen(): boolean {
    return !this._stream().reported
  }

  // biome-ignore lint/suspicious/noThenProperty: awaiting a result gives its records and summary
  then<A = Whole, B = never>(
    onFulfilled?: ((whole: Whole) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this._hasReader = true
    this._whole ??= collect(this._stream(), this._shape) as Promise<Whole>
    return this._whole.then(onFulfilled, onRejected)
  }

  catch<B = never>(onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null): Promise<Whole | B> {
    return this.then(undefined, onRejected)
  }

  finally(onSettled?: (() => void) | null): Promise<Whole> {
    return this.then().finally(onSettled)
  }

  [Symbol.asyncIterator](): PeekableAsyncIterator<R, ResultSummary> {
    const stream = this._stream()
    if (this._hasReader && stream.reported) {
      const refuse = (): Promise<never> => Promise.reject(stream.failure?.error ?? consumedError())
      return { next: refuse, peek: refuse }
    }
    this._hasReader = true
    return recordIterator(stream, this._shape)
  }

  /** Without `onNext` the observer only waits for the end, as `summary()` does. */
  subscribe(observer: Observer<R>): void {
    const stream = this._stream()
    const shape = this._shape
    const reader = observer.onNext ? stream.attach('observer') : undefined
    if (reader) this._hasReader = true
    else stream.finishForSummary()

    const deliver = async (): Promise<void> => {
      if (observer.onKeys) observer.onKeys(await stream.keys())
      if (reader) await eachRecord(stream, reader, (record) => observer.onNext?.(shape(record)))
      const summary = await stream.outcome()
      observer.onCompleted?.(summary)
    }
    deliver().catch((error) => {
      if (reader) stream.detach(reader)
      if (observer.onError) observer.onError(error)
      else console.error('A result failed, and its observer has no onError:', error)
    })
  }
}

/** A running statement. Await it, loop over it with `for await`, or `subscribe` to it. */
export class Result<R extends RecordShape = RecordShape> extends GenericResult<RecordOf<R>, QueryResult<R>> {}

mark(Result, 'Result')

async function collect<R>(stream: RecordStream, shape: (record: Record) => R): Promise<MappedQueryResult<R>> {
  const reader = stream.attach('list')
  const records: R[] = []
  try {
    await eachRecord(stream, reader, (record) => records.push(shape(record)))
  } catch (error) {
    stream.detach(reader)
    throw error
  }
  return { records, summary: await stream.outcome() }
}

async function eachRecord(stream: RecordStream, reader: Reader, visit: (record: Record) => void): Promise<void> {
  for (let batch = await stream.nextBatch(reader); batch; batch = await stream.nextBatch(reader)) {
    for (const record of batch) visit(record)
  }
}
