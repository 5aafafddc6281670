import type { Loose } from '../loose.js'
import { type GenericConstructor, mapObject, type Rules } from '../mapping/mapping.js'
import type { Integer, NumberOrInteger } from '../values/integer.js'
import type { Record, RecordShape } from './record.js'
import { type PeekableAsyncIterator, RecordIterator } from './record-iterator.js'
import { consumedError, type RecordStream } from './record-stream.js'
import type { ResultSummary } from './summary.js'

export interface MappedQueryResult<R> {
  records: R[]
  summary: ResultSummary
}

export interface QueryResult<R extends RecordShape = RecordShape> extends MappedQueryResult<Record<R>> {}

interface Observer<R> {
  onKeys?: (keys: string[]) => void
  onNext?: (record: R) => void
  onCompleted?: (summary: ResultSummary) => void
  onError?: (error: Error) => void
}

export interface ResultObserver<R extends RecordShape = RecordShape> extends Observer<Record<R>> {}

/** A running statement. Its records are read once: by awaiting it, iterating it, or subscribing to it. */
export class GenericResult<R, Whole extends MappedQueryResult<R>> implements Promise<Whole> {
  readonly [Symbol.toStringTag]: string = 'Result'
  readonly #stream: RecordStream
  #shape = (record: Record): R => record as R
  #whole: Promise<Whole> | undefined
  #reader: 'await' | 'iterator' | 'observer' | undefined

  constructor(stream: RecordStream) {
    this.#stream = stream
  }

  /** From here on the records are objects of the program's own, checked and converted by rules. */
  as<T extends {} = object>(rules: Rules): GenericResult<T, MappedQueryResult<T>>
  as<T extends {} = object>(type: GenericConstructor<T>, rules?: Rules): GenericResult<T, MappedQueryResult<T>>
  as(target: GenericConstructor<object> | Rules, rules?: Rules): unknown {
    this.#shape = (record) => mapObject(record, target, rules) as R
    return this
  }

  keys(): Promise<string[]> {
    return this.#stream.keys()
  }

  /** Without a reader, the records of a long result are skipped. */
  async summary<T extends NumberOrInteger = Integer>(): Promise<ResultSummary<T>> {
    await this.#stream.readAhead()
    if (!this.#reader) this.#stream.skipToSummary()
    // A loop may be waiting for this inside its body, and so would never ask for the rest.
    if (this.#reader === 'iterator') void this.#stream.keepAll()
    return (await this.#stream.outcome()) as ResultSummary<Loose>
  }

  isOpen(): boolean {
    return this.#stream.isOpen
  }

  // biome-ignore lint/suspicious/noThenProperty: awaiting a result gives its records and summary
  then<A = Whole, B = never>(
    onFulfilled?: ((whole: Whole) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#whole ??= this.#collect()
    return this.#whole.then(onFulfilled, onRejected)
  }

  catch<B = never>(onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null): Promise<Whole | B> {
    return this.then(undefined, onRejected)
  }

  finally(onSettled?: (() => void) | null): Promise<Whole> {
    return this.then().finally(onSettled)
  }

  [Symbol.asyncIterator](): PeekableAsyncIterator<R, ResultSummary> {
    if (this.#reader) {
      const refuse = (): Promise<never> => this.#refuseSecondReader()
      return { next: refuse, peek: refuse }
    }
    this.#reader = 'iterator'
    return new RecordIterator(this.#stream, (record) => this.#shape(record))
  }

  /** A later observer gets the keys and the end, but no records. */
  subscribe(observer: Observer<R>): void {
    const isFirst = !this.#reader
    this.#reader ??= 'observer'
    const deliver = async (): Promise<ResultSummary> => {
      if (observer.onKeys) observer.onKeys(await this.keys())
      if (isFirst) await this.#each((record) => observer.onNext?.(record))
      return this.#stream.outcome()
    }
    void deliver().then(
      (summary) => observer.onCompleted?.(summary),
      (error) => {
        if (isFirst) this.#stream.discard()
        if (observer.onError) observer.onError(error)
        else console.error('A result failed, and its observer has no onError:', error)
      },
    )
  }

  async #collect(): Promise<Whole> {
    if (this.#reader) return this.#refuseSecondReader()
    this.#reader = 'await'
    void this.#stream.keepAll()
    const records: R[] = []
    try {
      await this.#each((record) => records.push(record))
    } catch (error) {
      this.#stream.discard()
      throw error
    }
    return { records, summary: await this.#stream.outcome() } as Whole
  }

  async #each(visit: (record: R) => void): Promise<void> {
    for (let batch = await this.#stream.nextBatch(); batch; batch = await this.#stream.nextBatch()) {
      for (const record of batch) visit(this.#shape(record))
    }
  }

  async #refuseSecondReader(): Promise<never> {
    throw this.#stream.failure?.error ?? consumedError()
  }
}

export class Result<R extends RecordShape = RecordShape> extends GenericResult<Record<R>, QueryResult<R>> {}
