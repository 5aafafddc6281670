import type { Connection } from './connection.js'
import type { Claim } from './source.js'

/**
 * Sends a claim's work in the same write as a connection's login or check, which saves a round trip. The pool goes on
 * as if nothing had been sent: the replies are held until the claimant has its lease, and if it gets another connection
 * it sends the work again. So only work that is safe to repeat may go early, and it does so at most once.
 */
export class EarlyWork {
  readonly #claim: Claim
  #sentOn: Connection | undefined

  constructor(claim: Claim) {
    this.#claim = claim
  }

  /** Calls `sendOwn`, which sends the login or the check. */
  behind<T>(connection: Connection, sendOwn: () => T): T {
    const { sendEarly, options } = this.#claim
    if (!sendEarly || this.#sentOn || !takesEarlyWork(connection)) return sendOwn()
    const { channel, isLoggedIn } = connection
    const result = channel.pipeline(sendOwn, () => sendEarly(connection, options.database), isLoggedIn)
    if (channel.hasEarlyWork) this.#sentOn = connection
    return result
  }

  isOn(connection: Connection): boolean {
    return connection === this.#sentOn
  }

  /** Closing the connection is the one way to stop work whose replies nobody will read. */
  abandon(): void {
    this.#sentOn?.channel.destroy()
  }
}

/** Until the login is answered, a server that speaks so late a version of Bolt is taken for Neo4j. */
export function takesEarlyWork({ capabilities, dialect }: Connection): boolean {
  return capabilities.promptReplies && dialect.name === 'neo4j'
}
