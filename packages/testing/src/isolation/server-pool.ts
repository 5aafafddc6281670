import { UsageError } from '@cypherwire/core'
import type { Neo4jServer } from '../neo4j/api.js'

/** How long callers wait while no server starts and none is given back. */
export const stallLimit = 120_000

export interface Borrower {
  grant(server: Neo4jServer): void
  refuse(error: unknown): void
}

/** Lends each server to one borrower at a time, in the order of asking. It starts one only while somebody waits. */
export class ServerPool {
  readonly #start: () => Promise<Neo4jServer>
  #size: number
  readonly #servers = new Set<Neo4jServer>()
  readonly #idle: Neo4jServer[] = []
  readonly #held = new Map<Borrower, Neo4jServer>()
  readonly waiting = new Set<Borrower>()
  #isStarting = false
  #stallTimer: NodeJS.Timeout | undefined

  constructor(size: number, start: () => Promise<Neo4jServer>) {
    this.#size = size
    this.#start = start
  }

  borrow(borrower: Borrower): void {
    this.waiting.add(borrower)
    this.#serve()
  }

  /** Ends a loan or a wait. A server that is broken is stopped, and another takes its place when one is needed. */
  giveBack(borrower: Borrower, isBroken: boolean): void {
    const server = this.#held.get(borrower)
    this.waiting.delete(borrower)
    this.#held.delete(borrower)
    if (server && !isBroken) this.#idle.push(server)
    if (server && isBroken) {
      this.#servers.delete(server)
      server.stop().catch(() => {})
    }
    this.#serve()
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#servers].map((server) => server.stop()))
  }

  #serve(): void {
    for (const borrower of [...this.waiting].slice(0, this.#idle.length)) {
      const server = this.#idle.pop() as Neo4jServer
      this.waiting.delete(borrower)
      this.#held.set(borrower, server)
      borrower.grant(server)
    }
    clearTimeout(this.#stallTimer)
    if (this.waiting.size === 0 || this.#isStarting) return
    // One start at a time: it takes the machine's cores, and meanwhile a server may come free.
    if (this.#servers.size < this.#size) void this.#grow()
    else this.#stallTimer = setTimeout(() => this.#refuseAll(stalled(this.#size)), stallLimit)
  }

  async #grow(): Promise<void> {
    this.#isStarting = true
    try {
      const server = await this.#start()
      // There is only one such server, however often it is asked for.
      if (server.source === 'external') this.#size = 1
      this.#servers.add(server)
      this.#idle.push(server)
    } catch (error) {
      // With no room for one more, the tests go on with those that run.
      if (this.#servers.size > 0) this.#size = this.#servers.size
      else this.#refuseAll(error)
    }
    this.#isStarting = false
    this.#serve()
  }

  #refuseAll(error: unknown): void {
    for (const borrower of this.waiting) borrower.refuse(error)
    this.waiting.clear()
  }
}

function stalled(size: number): UsageError {
  return new UsageError(
    `No test server came free in ${stallLimit / 1000} s: all ${size} are held by drivers that are still open. ` +
      'Close the driver of each test, and take only one at a time',
    { code: 'Cypherwire.NoTestServer' },
  )
}
