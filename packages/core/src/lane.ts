import { UsageError } from './errors.js'

/** A piece of work that takes its turn in a session. */
export interface Turn {
  /** Names the work in a timeout's message. */
  readonly description: string
  /** Asks the work to get off the wire, because something waits behind it. */
  hurry(): void
}

interface Place {
  readonly turn: Turn
  readonly admit: () => void
  readonly refuse: (error: unknown) => void
  readonly since: number
  next?: Place
}

/** Runs a session's work one piece at a time, in call order. */
export class Lane {
  #holder: Turn | undefined
  #heldSince = 0
  // A linked list and a set, so that joining, leaving and giving up all take constant time.
  #first: Place | undefined
  #last: Place | undefined
  readonly #waiting = new Set<Turn>()
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(readonly timeout: number) {}

  /** Gives a promise only when there is something to wait for. */
  enter(turn: Turn): Promise<void> | undefined {
    if (!this.#holder) {
      this.#hold(turn)
      return undefined
    }
    this.#holder.hurry()
    this.#waiting.add(turn)
    return new Promise((admit, refuse) => {
      const place = { turn, admit, refuse, since: performance.now() }
      if (this.#last) this.#last.next = place
      this.#last = place
      this.#first ??= place
      if (this.#timer === undefined) this.#watch()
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
        if (this.#waiting.size > 0) next.turn.hurry()
        next.admit()
      }
    }
    if (this.#waiting.size === 0) this.#watch()
  }

  #hold(turn: Turn): void {
    this.#holder = turn
    this.#heldSince = performance.now()
  }

  #front(): Place | undefined {
    while (this.#first && !this.#waiting.has(this.#first.turn)) this.#first = this.#first.next
    if (!this.#first) this.#last = undefined
    return this.#first
  }

  /** The time counts for each holder anew, so that a long queue that moves never fails. */
  #watch(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    for (let place = this.#front(); place && this.timeout !== Number.POSITIVE_INFINITY; place = this.#front()) {
      const left = Math.max(place.since, this.#heldSince) + this.timeout - performance.now()
      if (left > 0) {
        this.#timer = setTimeout(() => this.#watch(), Math.ceil(left))
        return
      }
      this.#waiting.delete(place.turn)
      place.refuse(
        new UsageError(
          `Waited ${this.timeout} ms for the session, which is held by ${this.#holder?.description}. ` +
            'Inside a transaction function, use its transaction and not the session',
          { code: 'Cypherwire.SessionTimeout', outcome: 'not-run' },
        ),
      )
    }
  }
}
