/** What an event runs on. Each can be frozen while the others go on. */
export type Machine = 'client' | 'network' | 'server' | 'simulation'

/** Events of one millisecond run in the order of Node's event loop. */
export const Phase = { timer: 0, io: 1, immediate: 2 } as const

export interface Event {
  readonly machine: Machine
  readonly phase: number
  readonly run: () => void
  at: number
}

/** Virtual time, which jumps from one event to the next. */
export class Clock {
  now = 0
  /** The next event is the last. */
  readonly #events: Event[] = []
  readonly #frozenUntil: Record<Machine, number> = { client: 0, network: 0, server: 0, simulation: 0 }

  after(delay: number, machine: Machine, run: () => void, phase: number = Phase.io): Event {
    return this.#insert({ machine, phase, run, at: this.now + delay })
  }

  sleep(delay: number, machine: Machine): Promise<void> {
    return new Promise((resolve) => this.after(delay, machine, resolve))
  }

  cancel(event: Event | undefined): void {
    const index = event ? this.#events.indexOf(event) : -1
    if (index >= 0) this.#events.splice(index, 1)
  }

  /** Holds a machine's events back. They keep their order. */
  freeze(machine: Machine, duration: number): void {
    this.#frozenUntil[machine] = Math.max(this.#frozenUntil[machine], this.now + duration)
  }

  /** Runs at once, unless the machine is frozen. */
  runOn(machine: Machine, run: () => void): void {
    if (this.#frozenUntil[machine] > this.now) this.after(0, machine, run)
    else run()
  }

  /** Runs the next event. Answers false if there is none. */
  step(): boolean {
    for (let event = this.#events.pop(); event; event = this.#events.pop()) {
      const thaw = this.#frozenUntil[event.machine]
      if (thaw > event.at) {
        event.at = thaw
        this.#insert(event)
        continue
      }
      this.now = event.at
      event.run()
      return true
    }
    return false
  }

  #insert(event: Event): Event {
    const events = this.#events
    let index = events.length
    for (; index > 0; index--) {
      const other = events[index - 1] as Event
      if (other.at > event.at || (other.at === event.at && other.phase > event.phase)) break
      events[index] = other
    }
    events[index] = event
    return event
  }
}
