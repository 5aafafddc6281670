import { driverError } from '../errors.js'
import type { GenericConstructor, Rules } from '../mapping/mapping.js'
import { mark } from '../marker.js'
import type { Integer, NumberOrInteger } from '../values/integer.js'
import type { Record, RecordOf, RecordShape } from './record.js'
import type { MappedQueryResult, Result } from './result.js'
import type { ResultSummary } from './summary.js'

/** What `executeQuery` gives by default: the keys, every record and the summary. */
export class EagerResult<Entries extends RecordShape = RecordShape> {
  keys: string[]
  records: RecordOf<Entries>[]
  summary: ResultSummary

  constructor(keys: string[], records: Record<Entries>[], summary: ResultSummary) {
    this.keys = keys
    this.records = records
    this.summary = summary
  }
}

/** Turns the result of `executeQuery` into its return value. It runs again on a retry. */
export type ResultTransformer<T> = (result: Result) => Promise<T>

export interface Mapping<R, T> {
  /** A record that maps to `undefined` is dropped. */
  map?: (record: Record) => R | undefined
  collect?: (records: R[], summary: ResultSummary, keys: string[]) => T
}

function eager<Entries extends RecordShape = RecordShape>(): ResultTransformer<EagerResult<Entries>> {
  return async (result) => {
    const { records, summary } = await result
    return new EagerResult(await result.keys(), records as Record<Entries>[], summary)
  }
}

function mapped<R = Record, T = { records: R[]; keys: string[]; summary: ResultSummary }>(
  mapping: Mapping<R, T>,
): ResultTransformer<T> {
  if (!mapping?.map && !mapping?.collect) throw driverError('A mapped transformer needs map, collect or both')
  return async (result) => {
    const records: R[] = []
    const onNext = (record: Record): void => {
      const value = mapping.map ? mapping.map(record) : (record as R)
      if (value !== undefined) records.push(value)
    }
    const summary = await new Promise<ResultSummary>((onCompleted, onError) => {
      result.subscribe({ onNext, onCompleted, onError })
    })
    const keys = await result.keys()
    return mapping.collect ? mapping.collect(records, summary, keys) : ({ records, summary, keys } as T)
  }
}

function first<Entries extends RecordShape = RecordShape>(): ResultTransformer<Record<Entries> | undefined> {
  return async (result) => {
    for await (const record of result) return record as Record<Entries>
    return undefined
  }
}

function summary<T extends NumberOrInteger = Integer>(): ResultTransformer<ResultSummary<T>> {
  return (result) => result.summary<T>()
}

function hydrated<T extends {} = object>(rules: Rules): ResultTransformer<MappedQueryResult<T>>
function hydrated<T extends {} = object>(
  type: GenericConstructor<T>,
  rules?: Rules,
): ResultTransformer<MappedQueryResult<T>>
function hydrated(target: GenericConstructor<object> | Rules, rules?: Rules): ResultTransformer<unknown> {
  return async (result) => await (typeof target === 'function' ? result.as(target, rules) : result.as(target))
}

/** The forms in which `executeQuery` can give its result. */
export const resultTransformers = Object.freeze({
  eager,
  mapped,
  first,
  summary,
  hydrated,
  /** @deprecated Use `eager`. */
  eagerResultTransformer: eager,
  /** @deprecated Use `mapped`. */
  mappedResultTransformer: mapped,
})

mark(EagerResult, 'EagerResult')
