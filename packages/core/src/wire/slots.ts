import { ConnectionError } from '../api/errors.js'
import { maskPasswords } from '../cypher/mask.js'
import type { Cancellation } from './cancellation.js'
import { clock } from './clock.js'
import { Queue } from './queue.js'

/** A bounded number of rights to a connection, handed out in the order in which they were asked for. */
export class Slots {
  taken = 0
  waiting = 0
  readonly #size: number
  /** A waiter answers false if it has given up. */
  readonly #waiters = new Queue<() => boolean>()

  constructor(size: number) {
    this.#size = size
  }

  tryTake(): boolean {
    if (this.taken >= this.#size) return false
    this.taken++
    return true
  }

  wait(cancellation: Cancellation): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting++
      const unsubscribe = cancellation.subscribe((reason) => {
        this.waiting--
        if (this.waiting === 0) this.#waiters.truncate(0)
        reject(reason)
      })
      this.#waiters.push(() => {
        if (cancellation.isCancelled) return false
        unsubscribe()
        this.waiting--
        resolve()
        return true
      })
    })
  }

  /** The slot goes straight to the next waiter, so that no newcomer can overtake. */
  free(): void {
    while (this.#waiters.length > 0) if (this.#waiters.shift()?.()) return
    this.taken--
  }
}

/** Why a slot is held and since when, for the message of a pool timeout. */
export interface Hold {
  readonly purpose: string
  readonly since: number
}

const holdsShown = 5

/** The error for a wait that passed `pool.acquireTimeout`. It names what holds the connections. */
export function poolTimeout(address: string, timeout: number, slots: Slots, holds: Iterable<Hold>): ConnectionError {
  const now = clock.wallTime()
  const oldestFirst = [...holds].sort((a, b) => a.since - b.since)
  const lines = oldestFirst.slice(0, holdsShown).map((hold) => `for ${now - hold.since} ms by ${excerpt(hold.purpose)}`)
  if (oldestFirst.length > holdsShown) lines.push(`${oldestFirst.length - holdsShown} more for a shorter time`)
  if (slots.taken > oldestFirst.length) lines.push(`${slots.taken - oldestFirst.length} being opened or checked`)
  const held = slots.taken === 1 ? '1 connection is held' : `${slots.taken} connections are held`
  const message =
    `No connection to ${address} came free within ${timeout} ms (pool.acquireTimeout). ` +
    `${held} (pool.maxSize), with ${slots.waiting} waiting:\n  ${lines.join('\n  ')}`
  return new ConnectionError(message, { code: 'Cypherwire.PoolTimeout', retryable: false })
}

/** The start of a query, on one line, for an error message. */
export function excerpt(text: string): string {
  const line = maskPasswords(text).slice(0, 1000).replace(/\s+/g, ' ').trim()
  return line.length > 120 ? `${line.slice(0, 119)}…` : line
}
