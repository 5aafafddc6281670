import type { Observable, Subscriber, TeardownLogic } from 'rxjs'
import type { Loose } from '../loose.js'
import { requireRxjs } from './require-rxjs.cjs'

export type { Observable }

export function observable<T>(subscribe: (subscriber: Subscriber<T>) => TeardownLogic): Observable<T> {
  return new (requireRxjs().Observable)(subscribe)
}

/** Starts the action for each subscriber, and emits its value. */
export function emitting<T>(action: () => Promise<T>): Observable<T> {
  return requireRxjs().defer(action)
}

/** Starts the action for each subscriber, and completes without a value. */
export function completing(action: () => Promise<void>): Observable<Loose> {
  return emitting(action).pipe(requireRxjs().ignoreElements())
}
