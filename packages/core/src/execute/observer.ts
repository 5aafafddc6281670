import { UsageError } from '../api/errors.js'
import type { DriverEvents, QueryStartEvent } from '../api/events.js'
import type { Summary } from '../api/summary.js'
import { maskPasswords } from '../cypher/mask.js'
import { suggestion } from '../options/nearest.js'
import { timing } from '../options/timing.js'
import { clock } from '../wire/clock.js'

type Listener<Name extends keyof DriverEvents> = (event: DriverEvents[Name]) => void
export type EndOfQuery = (rows: number, summary: Summary | undefined, failure?: { error: unknown }) => void

/** A driver's events, counts and unread failures. */
export class Observer {
  readonly counts = { started: 0, running: 0, failed: 0, retries: 0 }
  readonly #listeners: { [Name in keyof DriverEvents]: Set<Listener<Name>> } = {
    queryStart: new Set(),
    query: new Set(),
    retry: new Set(),
    pool: new Set(),
  }
  readonly #unread = new Set<() => void>()
  /** Called when a statement of this driver has dropped a constraint. */
  onConstraintDropped: (() => void) | undefined
  readonly #address: string
  readonly #onError: (error: unknown) => void

  constructor(address: string, onError: (error: unknown) => void = logError) {
    this.#address = address
    this.#onError = onError
  }

  on<Name extends keyof DriverEvents>(name: Name, listener: Listener<Name>): () => void {
    const names = Object.keys(this.#listeners)
    if (!names.includes(name)) throw new UsageError(`There is no event '${name}'. ${suggestion(String(name), names)}`)
    if (typeof listener !== 'function') throw new UsageError('The listener must be a function')
    this.#listeners[name].add(listener)
    return () => void this.#listeners[name].delete(listener)
  }

  emit<Name extends keyof DriverEvents>(name: Name, event: DriverEvents[Name]): void {
    const listeners = this.#listeners[name]
    if (listeners.size > 0) for (const listener of listeners) this.notify(listener, event)
  }

  /** A fault in a listener must not change what happens to the query. */
  notify<Event>(listener: (event: Event) => unknown, event: Event): void {
    callSafely(listener, event, (error) => this.report(error))
  }

  report(error: unknown): void {
    callSafely(this.#onError, error, logError)
  }

  /** Reports a failure unless a reader has turned up by then. Gives a function for the reader to call. */
  reportUnlessRead(error: unknown): () => void {
    const dismiss = (): void => {
      stopTimer()
      this.#unread.delete(report)
    }
    const report = (): void => {
      dismiss()
      this.report(error)
    }
    const stopTimer = clock.after(timing.unreadFailureWait, report)
    this.#unread.add(report)
    return dismiss
  }

  reportUnread(): void {
    for (const report of this.#unread) report()
  }

  startQuery(text: string, mode: 'read' | 'write', database: string | undefined): EndOfQuery {
    const id = ++this.counts.started
    this.counts.running++
    if (this.#listeners.queryStart.size + this.#listeners.query.size === 0) return this.#count
    const start: QueryStartEvent = { id, text: maskPasswords(text), mode, database, address: this.#address }
    const startedAt = clock.now()
    this.emit('queryStart', start)
    return (rows, summary, failure) => {
      this.#count(rows, summary, failure)
      this.emit('query', { ...start, duration: clock.now() - startedAt, rows, summary, ...failure })
    }
  }

  readonly #count: EndOfQuery = (_rows, summary, failure) => {
    this.counts.running--
    if (summary?.counters.constraintsRemoved) this.onConstraintDropped?.()
    if (failure) this.counts.failed++
  }
}

function callSafely<T>(callback: (argument: T) => unknown, argument: T, onFault: (error: unknown) => void): void {
  try {
    const returned = callback(argument)
    if (typeof (returned as Promise<unknown> | undefined)?.then === 'function') Promise.resolve(returned).catch(onFault)
  } catch (error) {
    onFault(error)
  }
}

function logError(error: unknown): void {
  console.error('cypherwire: a failure that nobody read:', error)
}
