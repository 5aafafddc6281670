import { UsageError } from '../api/errors.js'
import { clock, type StopTimer } from '../wire/clock.js'
import { excerpt } from '../wire/slots.js'

/** A piece of work that takes its turn in a session. */
export interface Turn {
  /** Names the work in a timeout's message. */
  readonly description: string
  /** Something waits behind the work, so its unread rows must be taken off the wire. */
  bufferRows(): void
}

interface Place {
  readonly turn: Turn
  readonly admit: () => void
  readonly refuse: (error: unknown) => void
  readonly since: number
  next?: Place
}

/** Runs a session's work one piece at a time, in call order. */
export class SessionQueue {
  #holder: Turn | undefined
  #heldSince = 0
  // A linked list and a set, so that joining, leaving and giving up all take constant time.
  #first: Place | undefined
  #last: Place | undefined
  readonly #waiting = new Set<Turn>()
  #stopTimer: StopTimer | undefined

  constructor(readonly timeout: number) {}

  /** Gives a promise only when there is something to wait for. */
  enter(turn: Turn): Promise<void> | undefined {
    if (!this.#holder) {
      this.#hold(turn)
      return undefined
    }
    this.#holder.bufferRows()
    this.#waiting.add(turn)
    return new Promise((admit, refuse) => {
      const place = { turn, admit, refuse, since: clock.now() }
      if (this.#last) this.#last.next = place
      this.#last = place
      this.#first ??= place
      if (!this.#stopTimer) this.#watch()
    })
  }

  /** Ends a turn, or gives up waiting for one. */
  leave(turn: Turn): void {
    this.#waiting.delete(turn)
    if (this.#holder === turn) {
      this.#holder = undefined
      const next = this.#front()
      if (next) {
        this.#waiting.delete(next.turn)
        this.#hold(next.turn)
        if (this.#waiting.size > 0) next.turn.bufferRows()
        next.admit()
      }
    }
    if (this.#waiting.size === 0) this.#watch()
  }

  #hold(turn: Turn): void {
    this.#holder = turn
    this.#heldSince = clock.now()
  }

  #front(): Place | undefined {
    while (this.#first && !this.#waiting.has(this.#first.turn)) this.#first = this.#first.next
    if (!this.#first) this.#last = undefined
    return this.#first
  }

  /** The time counts for each holder anew, so that a long queue that moves never fails. */
  #watch(): void {
    this.#stopTimer?.()
    this.#stopTimer = undefined
    for (let place = this.#front(); place && this.timeout !== Number.POSITIVE_INFINITY; place = this.#front()) {
      const left = Math.max(place.since, this.#heldSince) + this.timeout - clock.now()
      if (left > 0) {
        this.#stopTimer = clock.after(Math.ceil(left), () => this.#watch())
        return
      }
      this.#waiting.delete(place.turn)
      place.refuse(
        new UsageError(
          `Waited ${this.timeout} ms for the session, which is held by ${excerpt(this.#holder?.description ?? '')}. ` +
            'Inside a transaction function, use its transaction and not the session',
          { code: 'Cypherwire.SessionTimeout', outcome: 'not-run' },
        ),
      )
    }
  }
}
