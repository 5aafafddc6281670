import { driverError } from '../errors.js'
import type { Loose } from '../loose.js'
import { mark } from '../marker.js'
import type { Session } from '../session.js'
import { checkTransactionConfig, type Query, type TransactionConfig } from '../statement.js'
import { completing, emitting, type Observable, observable } from './observables.js'
import { requireRxjs } from './require-rxjs.cjs'
import { RxResult } from './rx-result.js'
import { RxManagedTransaction, RxTransaction } from './rx-transaction.js'

/** neo4j-driver declares the `tx` of every such function as an `RxTransaction`, and programs are typed to match. */
type RxWork<T> = (tx: RxTransaction) => Observable<T>

/** A session for RxJS. Nothing happens until an observable gets a subscriber. */
export class RxSession {
  constructor(private readonly _session: Session) {
    // Without RxJS it fails here, and not in the middle of some work.
    requireRxjs()
  }

  /** One auto-commit statement. */
  run(query: Query, parameters?: Loose, transactionConfig?: TransactionConfig): RxResult {
    return new RxResult(() => this._session.run(query, parameters, transactionConfig))
  }

  /** Emits the transaction once the server has opened it. */
  beginTransaction(transactionConfig?: TransactionConfig): Observable<RxTransaction> {
    checkTransactionConfig(transactionConfig)
    return emitting(() => this._session.beginTransaction(transactionConfig).then((tx) => new RxTransaction(tx)))
  }

  /** A read transaction that is rerun on a transient failure. */
  executeRead<T>(work: RxWork<T>, transactionConfig?: TransactionConfig): Observable<T> {
    return managed(this._session, 'executeRead', work, transactionConfig)
  }

  /** Emits the function's values as they come, and completes when they are committed. Unsubscribing rolls back. */
  executeWrite<T>(work: RxWork<T>, transactionConfig?: TransactionConfig): Observable<T> {
    return managed(this._session, 'executeWrite', work, transactionConfig)
  }

  /** @deprecated Version 5's `executeRead`, whose function may end the transaction itself. */
  readTransaction<T>(work: RxWork<T>, transactionConfig?: TransactionConfig): Observable<T> {
    return managed(this._session, 'readTransaction', work, transactionConfig)
  }

  /** @deprecated Version 5's `executeWrite`, whose function may end the transaction itself. */
  writeTransaction<T>(work: RxWork<T>, transactionConfig?: TransactionConfig): Observable<T> {
    return managed(this._session, 'writeTransaction', work, transactionConfig)
  }

  lastBookmarks(): string[] {
    return this._session.lastBookmarks()
  }

  /** @deprecated Version 5's name for `lastBookmarks`. */
  lastBookmark(): string[] {
    return this.lastBookmarks()
  }

  /** Stops running work and rolls back an open transaction. */
  close(): Observable<Loose> {
    return completing(() => this._session.close())
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this._session.close()
  }
}

mark(RxSession, 'RxSession')

function managed<T>(
  session: Session,
  method: 'executeRead' | 'executeWrite' | 'readTransaction' | 'writeTransaction',
  work: RxWork<T>,
  config: TransactionConfig | undefined,
): Observable<T> {
  checkTransactionConfig(config)
  const View = method.startsWith('execute') ? RxManagedTransaction : RxTransaction
  return observable((subscriber) => {
    const attempt = (tx: Loose): Promise<void> =>
      new Promise((complete, error) => {
        subscriber.add(() => error(driverError('The subscriber left before the transaction function had completed')))
        if (subscriber.closed) return
        const values = requireRxjs().from(work(new View(tx) as RxTransaction))
        subscriber.add(values.subscribe({ next: (value) => subscriber.next(value), error, complete }))
      })
    session[method](attempt, config).then(
      () => subscriber.complete(),
      (error) => subscriber.error(error),
    )
  })
}
