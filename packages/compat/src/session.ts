import type { Mode, SessionControl } from './control/session-control.js'
import type { TransactionControl } from './control/transaction-control.js'
import type { Loose } from './loose.js'
import type { Rules } from './mapping/mapping.js'
import { mark } from './marker.js'
import type { RecordShape } from './result/record.js'
import { Result } from './result/result.js'
import { type Query, type TransactionConfig, toStatement } from './statement.js'
import { ManagedTransaction, Transaction, TransactionPromise } from './transaction.js'
import type { Key, RowOf, TypedParameters, TypedQuery, TypedRules } from './typed-calls.js'

export type TransactionWork<T, Tx = ManagedTransaction> = (tx: Tx) => Promise<T> | T

/** Work that runs in call order, and sees its own writes. It holds a connection only while work is open. */
export class Session {
  private readonly _control: () => SessionControl

  constructor(control: SessionControl) {
    this._control = () => control
  }

  /** One auto-commit statement. */
  run<
    R extends RecordShape = RecordShape,
    Text extends Key = Key,
    Carried extends Key = Key,
    Given = undefined,
    Mapping = undefined,
  >(
    query: TypedQuery<Text, Carried, Given, Mapping>,
    parameters?: TypedParameters<Text, Given, Mapping>,
    transactionConfig?: TransactionConfig,
    parameterRules?: TypedRules<Mapping>,
  ): Result<RowOf<Text, Carried, R>>
  run(query: Query, parameters?: Loose, transactionConfig?: TransactionConfig, parameterRules?: Rules): Result {
    return new Result(this._control().run(toStatement(query, parameters, parameterRules), transactionConfig))
  }

  beginTransaction(transactionConfig?: TransactionConfig): TransactionPromise {
    return new TransactionPromise(this._control().begin(transactionConfig))
  }

  /** A read transaction that is rerun on a transient failure. */
  executeRead<T>(work: TransactionWork<T>, transactionConfig?: TransactionConfig): Promise<T> {
    return execute(this._control(), 'read', ManagedTransaction, work, transactionConfig)
  }

  /** A write transaction that is rerun on a transient failure, but never after a commit that may have happened. */
  executeWrite<T>(work: TransactionWork<T>, transactionConfig?: TransactionConfig): Promise<T> {
    return execute(this._control(), 'write', ManagedTransaction, work, transactionConfig)
  }

  /** @deprecated Version 5's `executeRead`, whose function may end the transaction itself. */
  readTransaction<T>(work: TransactionWork<T, Transaction>, transactionConfig?: TransactionConfig): Promise<T> {
    return execute(this._control(), 'read', Transaction, work, transactionConfig)
  }

  /** @deprecated Version 5's `executeWrite`, whose function may end the transaction itself. */
  writeTransaction<T>(work: TransactionWork<T, Transaction>, transactionConfig?: TransactionConfig): Promise<T> {
    return execute(this._control(), 'write', Transaction, work, transactionConfig)
  }

  lastBookmarks(): string[] {
    return this._control().bookmarks()
  }

  /** @deprecated Version 5's name for `lastBookmarks`. */
  lastBookmark(): string[] {
    return this.lastBookmarks()
  }

  /** Stops running work and rolls back an open transaction. A commit that was asked for is finished. */
  close(): Promise<void> {
    return this._control().close()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }
}

mark(Session, 'Session')

function execute<T, Tx>(
  session: SessionControl,
  mode: Mode,
  View: new (control: TransactionControl) => Tx,
  work: TransactionWork<T, Tx>,
  config: TransactionConfig | undefined,
): Promise<T> {
  const attempt = async (transaction: TransactionControl): Promise<T> => {
    // The function may have effects of its own, so it runs only once the server has taken the transaction.
    await transaction.start()
    return work(new View(transaction))
  }
  return session.execute(mode, attempt, config)
}
