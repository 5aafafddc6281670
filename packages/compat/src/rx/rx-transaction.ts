import type { Loose } from '../loose.js'
import { mark } from '../marker.js'
import type { Query } from '../statement.js'
import type { ManagedTransaction, Transaction } from '../transaction.js'
import { completing, type Observable } from './observables.js'
import { RxResult } from './rx-result.js'

/** What the function given to a reactive session's `executeRead` or `executeWrite` works with. */
export class RxManagedTransaction {
  constructor(private readonly _tx: ManagedTransaction) {}

  /** A view of the transaction that cannot end it. */
  static fromTransaction(tx: RxTransaction): RxManagedTransaction {
    return new RxManagedTransaction((tx as Loose)._tx)
  }

  /** The statement runs when its result gets a subscriber. */
  run(query: Query, parameters?: Loose): RxResult {
    return new RxResult(() => this._tx.run(query, parameters))
  }
}

/** A reactive transaction that the program ends itself. Nothing happens until an observable gets a subscriber. */
export class RxTransaction {
  constructor(private readonly _tx: Transaction) {}

  run(query: Query, parameters?: Loose): RxResult {
    return new RxResult(() => this._tx.run(query, parameters))
  }

  commit(): Observable<Loose> {
    return completing(() => this._tx.commit())
  }

  rollback(): Observable<Loose> {
    return completing(() => this._tx.rollback())
  }

  isOpen(): boolean {
    return this._tx.isOpen()
  }

  /** Rolls back if the transaction is still open. */
  close(): Observable<Loose> {
    return completing(() => this._tx.close())
  }
}

mark(RxManagedTransaction, 'RxManagedTransaction')
mark(RxTransaction, 'RxTransaction')
