import type { CallState } from '../call-state.js'
import type { World } from '../world.js'
import { type Store, StoredLoad, Transaction } from './transaction.js'

/** What is stored, and the transactions that are open. */
export class Database implements Store {
  readonly world: World
  readonly calls: readonly CallState[]
  readonly stored: string[] = []
  readonly keys = new Map<string, string>()
  readonly load = new StoredLoad()
  readonly open = new Set<Transaction>()
  hasKeyConstraint: boolean
  commits = 0
  #transactions = 0

  constructor(world: World, calls: readonly CallState[]) {
    this.world = world
    this.calls = calls
    this.hasKeyConstraint = world.random.chance(0.8)
  }

  begin(bookmarks: readonly string[] = []): Transaction {
    const seen = Math.max(0, ...bookmarks.map((bookmark) => Number(bookmark.slice('FB:'.length))))
    const transaction = new Transaction(this, `neo4j-transaction-${++this.#transactions}`, seen)
    this.open.add(transaction)
    return transaction
  }

  restart(): void {
    for (const transaction of this.open) transaction.crash()
  }
}
